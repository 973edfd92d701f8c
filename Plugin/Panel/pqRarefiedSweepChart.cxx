#include "pqRarefiedSweepChart.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "pqRarefiedButton.h"
#include "pqRarefiedStep.h"
#include "pqRarefiedSweepRange.h"

namespace {

/// The entries of the table's field data `Chart`.
enum Entry { XColumn, XTitle, XScale, YColumn, YTitle, YScale };
using Chart = std::array<std::string, YScale + 1>;

/// ParaView's numbers for the styles of markers and lines.
constexpr const char *crossMarker = "1", *squareMarker = "3", *circleMarker = "4", *noLine = "0";

/// A series of the table that marks the doubtful points of the result.
struct Doubt {
  const char *suffix, *label, *marker, *pixels;
  std::array<double, 3> color;
};
/// The cross is the larger, so that a point can show both.
constexpr std::array<Doubt, 2> doubts{
    {{"Invalid", "invalid", squareMarker, "12", {1, 0.65, 0}},
     {"Unconverged", "not converged", crossMarker, "22", {0.85, 0, 0}}}};
/// Dark blue, which neither mark can be taken for.
constexpr std::array<double, 3> resultColor{0.1, 0.25, 0.6};

/// An axis whose values span less than this factor is linear. ParaView draws no curve on a
/// logarithmic axis that is very narrow.
constexpr double leastLogSpan = 2;

/// Empty if the sweep failed.
std::optional<Chart> chartOf(pqPipelineSource* table) {
  vtkPVDataInformation* data = table->getSourceProxy()->GetDataInformation();
  vtkPVArrayInformation* entries = data->GetArrayInformation("Chart", vtkDataObject::FIELD);
  if (entries == nullptr || entries->GetNumberOfStringValues() <= YScale) return std::nullopt;
  Chart chart;
  for (int entry = 0; entry <= YScale; ++entry) chart[entry] = entries->GetStringValue(entry);
  for (const auto& [column, scale] : {std::pair{XColumn, XScale}, {YColumn, YScale}}) {
    vtkPVArrayInformation* values =
        data->GetArrayInformation(chart[column].c_str(), vtkDataObject::ROW);
    if (values != nullptr &&
        values->GetComponentRange(0)[1] < leastLogSpan * values->GetComponentRange(0)[0])
      chart[scale] = "linear";
  }
  return chart;
}

/// The doubts that some step of the table has.
std::vector<const Doubt*> doubtsOf(pqPipelineSource* table, const Chart& chart) {
  std::vector<const Doubt*> found;
  vtkPVDataInformation* data = table->getSourceProxy()->GetDataInformation();
  for (const Doubt& doubt : doubts) {
    const std::string name = chart[YColumn] + doubt.suffix;
    if (data->GetArrayInformation(name.c_str(), vtkDataObject::ROW) != nullptr)
      found.push_back(&doubt);
  }
  return found;
}

void drawSeries(vtkSMProxy* shown, const std::string& name, const char* marker,
                std::array<double, 3> color) {
  vtkSMPropertyHelper(shown, "SeriesVisibility").SetStatus(name.c_str(), "1");
  vtkSMPropertyHelper(shown, "SeriesMarkerStyle").SetStatus(name.c_str(), marker);
  vtkSMPropertyHelper(shown, "SeriesColor").SetStatus(name.c_str(), color.data(), color.size());
}

void styleResult(vtkSMProxy* shown, const Chart& chart) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", shown);
  vtkSMPropertyHelper(shown, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(shown, "XArrayName").Set(chart[XColumn].c_str());
  vtkSMPropertyHelper visible(shown, "SeriesVisibility");
  for (unsigned i = 1; i < visible.GetNumberOfElements(); i += 2) visible.Set(i, "0");
  drawSeries(shown, chart[YColumn], circleMarker, resultColor);
  shown->UpdateVTKObjects();
}

void styleMarks(vtkSMProxy* shown, const Chart& chart, const std::vector<const Doubt*>& marks) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", shown);
  for (const Doubt* doubt : marks) {
    const std::string name = chart[YColumn] + doubt->suffix;
    drawSeries(shown, name, doubt->marker, doubt->color);
    vtkSMPropertyHelper(shown, "SeriesLabel").SetStatus(name.c_str(), doubt->label);
    vtkSMPropertyHelper(shown, "SeriesLineStyle").SetStatus(name.c_str(), noLine);
    vtkSMPropertyHelper(shown, "SeriesMarkerSize").SetStatus(name.c_str(), doubt->pixels);
  }
  shown->UpdateVTKObjects();
}

void styleAxes(vtkSMProxy* view, const Chart& chart) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", view);
  const auto isLog = [&](Entry entry) { return chart[entry] == "log" ? 1 : 0; };
  vtkSMPropertyHelper(view, "BottomAxisTitle").Set(chart[XTitle].c_str());
  vtkSMPropertyHelper(view, "LeftAxisTitle").Set(chart[YTitle].c_str());
  vtkSMPropertyHelper(view, "BottomAxisLogScale").Set(isLog(XScale));
  vtkSMPropertyHelper(view, "LeftAxisLogScale").Set(isLog(YScale));
  // In a corner it would hide the first or the last point, which are the likeliest to be marked.
  vtkSMPropertyHelper(view, "LegendLocation").Set("Top");
  view->UpdateVTKObjects();
}

/// Whether a view still has the titles that the button gave it.
bool isTitledAs(vtkSMProxy* view, const Chart& chart) {
  return QString(view->GetXMLName()) == "XYChartView" &&
         vtkSMPropertyHelper(view, "BottomAxisTitle").GetAsString() == chart[XTitle] &&
         vtkSMPropertyHelper(view, "LeftAxisTitle").GetAsString() == chart[YTitle];
}

}  // namespace

void keepChartsCurrent(pqPipelineSource* table) {
  using Content = std::pair<Chart, std::vector<const Doubt*>>;
  const auto restyle = [table, last = std::make_shared<std::optional<Content>>()] {
    const std::optional<Chart> chart = chartOf(table);
    if (!chart) return;
    const Content now{*chart, doubtsOf(table, *chart)};
    const std::optional<Content> before = std::exchange(*last, now);
    if (!before || *before == now) return;
    SCOPED_UNDO_EXCLUDE();
    for (pqDataRepresentation* shown : table->getRepresentations(0, nullptr)) {
      pqView* view = shown->getView();
      if (view == nullptr || !isTitledAs(view->getProxy(), before->first)) continue;
      if (before->first != *chart) {
        styleAxes(view->getProxy(), *chart);
        styleResult(shown->getProxy(), *chart);
      }
      styleMarks(shown->getProxy(), *chart, now.second);
      view->render();
    }
  };
  followShownStep(table, table, restyle);
}

pqRarefiedSweepChart::pqRarefiedSweepChart(vtkSMProxy* proxy, QWidget* parent)
    : pqPropertyWidget(proxy, parent), range_(new pqRarefiedSweepRange(proxy, this)) {
  setShowLabel(false);
  addButton(this, "Chart the Sweep", [this] {
    pqPipelineSource* flow = appliedSource(this);
    if (flow == nullptr) return;
    BEGIN_UNDO_SET("Chart the Sweep");
    chart(flow);
    END_UNDO_SET();
  });
}

void pqRarefiedSweepChart::apply() {
  pqPropertyWidget::apply();
  range_->apply();
}

void pqRarefiedSweepChart::chart(pqPipelineSource* flow) {
  pqView* beside = pqActiveObjects::instance().activeView();
  pqPipelineSource* table = addAppliedFilter("SweepTable", flow);
  table->updatePipeline();
  // The flow's panel says which step failed, or lets the user change the sweep.
  pqActiveObjects::instance().setActiveSource(flow);
  const std::optional<Chart> chart = chartOf(table);
  if (!chart) return;

  pqView* view = pqApplicationCore::instance()->getObjectBuilder()->createView("XYChartView",
                                                                               flow->getServer());
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->AssignViewToLayout(
      view->getViewProxy(),
      beside != nullptr ? vtkSMViewLayoutProxy::FindLayout(beside->getViewProxy()) : nullptr, 0);
  styleAxes(view->getProxy(), *chart);
  if (vtkSMProxy* shown = controller->Show(table->getSourceProxy(), 0, view->getViewProxy())) {
    styleResult(shown, *chart);
    styleMarks(shown, *chart, doubtsOf(table, *chart));
  }
  // The buttons of the flow's panel act on the active view, so that stays the flow's.
  if (beside != nullptr) pqActiveObjects::instance().setActiveView(beside);
  view->render();
}
