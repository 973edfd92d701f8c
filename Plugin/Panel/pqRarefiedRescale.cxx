#include "pqRarefiedRescale.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqUndoStack.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <memory>
#include <utility>

#include "pqRarefiedStep.h"

namespace {

/// Rescales the maps that colour a source, and those of the filters that follow it.
void rescaleFrom(pqPipelineSource* source) {
  for (pqOutputPort* port : source->getOutputPorts()) {
    for (pqDataRepresentation* shown : port->getRepresentations(nullptr)) {
      const bool colored =
          shown->isVisible() && shown->getProxy()->GetProperty("LookupTable") != nullptr;
      vtkSMProxy* colors = colored ? shown->getLookupTableProxy() : nullptr;
      if (colors == nullptr || vtkSMPropertyHelper(colors, "IndexedLookup").GetAsInt() != 0 ||
          vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").GetAsInt() !=
              vtkSMTransferFunctionManager::GROW_ON_APPLY)
        continue;
      vtkSMTransferFunctionProxy::RescaleTransferFunctionToDataRange(colors);
      shown->renderViewEventually();
    }
    for (pqPipelineSource* consumer : port->getConsumers()) rescaleFrom(consumer);
  }
}

}  // namespace

void rescaleAfterEachSolve(pqPipelineSource* flow) {
  // The summary tells one solution from another. It is the same at each phase of an oscillation,
  // whose colours must stay comparable. The first solution has the range that ParaView or a saved
  // state gave it.
  followShownStep(flow, flow, [flow, last = std::make_shared<QString>()] {
    const QString summary = shownSummary(flow->getProxy());
    if (summary.isEmpty() || summary.startsWith("Error")) return;
    const QString before = std::exchange(*last, summary);
    SCOPED_UNDO_EXCLUDE();
    if (!before.isEmpty() && before != summary) rescaleFrom(flow);
  });
}
