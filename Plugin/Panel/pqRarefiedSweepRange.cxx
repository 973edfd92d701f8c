#include "pqRarefiedSweepRange.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMSession.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <array>

#include "pqRarefiedStep.h"

namespace {

/// The property that holds the range of the Sweep in the panel. Empty if any range suits that
/// sweep.
QByteArray chosenRange(vtkSMProxy* flow) {
  static const QMap<QByteArray, QByteArray> ranges{{"Knudsen Number", "KnudsenRange"},
                                                   {"Pressure", "PressureRange"},
                                                   {"Frequency", "FrequencyRange"}};
  auto* choices = flow->GetProperty("Sweep")->FindDomain<vtkSMEnumerationDomain>();
  return ranges.value(
      choices->GetEntryTextForValue(vtkSMUncheckedPropertyHelper(flow, "Sweep").GetAsInt()));
}

}  // namespace

pqRarefiedSweepRange::pqRarefiedSweepRange(vtkSMProxy* flow, QObject* parent)
    : QObject(parent), flow_(flow) {
  pqCoreUtilities::connect(flow->GetProperty("Sweep"), vtkCommand::UncheckedPropertyModifiedEvent,
                           this, SLOT(onSweepChosen()));
}

std::vector<double> pqRarefiedSweepRange::suited() const {
  const vtkClientServerStream reply = askFilter(flow_, [&](vtkClientServerStream& call) {
    call << "GetSuitedRange" << waiting_.constData();
  });
  std::array<double, 2> ends{};
  if (reply.GetArgument(0, 0, ends.data(), ends.size()) == 0 || ends[1] <= ends[0]) return {};
  return {ends.begin(), ends.end()};
}

void pqRarefiedSweepRange::onSweepChosen() {
  // A script, a state and Apply itself set the value that the panel shows and the applied one
  // alike.
  if (vtkSMUncheckedPropertyHelper(flow_, "Sweep").GetAsInt() ==
      vtkSMPropertyHelper(flow_, "Sweep").GetAsInt())
    return;
  waiting_ = chosenRange(flow_);
  vtkSMProperty* range = flow_->GetProperty(waiting_);
  if (range == nullptr) return;
  vtkSMUncheckedPropertyHelper shown(range);
  const std::vector<double> ends = shown.GetDoubleArray();
  const bool isDefault =
      range->IsValueDefault() && ends == vtkSMPropertyHelper(range).GetDoubleArray();
  if (!isDefault && ends != offers_.value(waiting_)) {
    waiting_.clear();
    return;
  }
  if (const std::vector<double> offer = suited(); !offer.empty()) shown.Set(offer.data(), 2);
  offers_[waiting_] = shown.GetDoubleArray();
}

void pqRarefiedSweepRange::apply() {
  const vtkSMPropertyHelper input(flow_, "Input");
  auto* outline = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (outline != nullptr && !waiting_.isEmpty() && waiting_ == chosenRange(flow_) &&
      vtkSMPropertyHelper(flow_, waiting_).GetDoubleArray() == offers_[waiting_]) {
    flow_->UpdateVTKObjects();
    outline->UpdatePipeline(shownTime(flow_));
    flow_->GetSession()->PrepareProgress();
    askFilter(flow_, [](vtkClientServerStream& call) { call << "UpdateSuitedRanges"; });
    flow_->GetSession()->CleanupPendingProgress();
    if (const std::vector<double> offer = suited(); !offer.empty()) {
      vtkSMPropertyHelper(flow_, waiting_).Set(offer.data(), 2);
      flow_->UpdateVTKObjects();
      offers_[waiting_] = offer;
    }
  }
  waiting_.clear();
}
