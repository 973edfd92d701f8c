#include "pqRarefiedStreamlines.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>

#include <array>

#include "pqRarefiedButton.h"

namespace {

constexpr const char* tracerName = "ArbitrarySourceStreamTracer";
/// Near black, which ParaView's usual colour maps leave free.
constexpr std::array<double, 3> lineColor{0.05, 0.05, 0.05};
/// In cells, short enough not to cut a corner; and enough of them for a long serpentine.
constexpr double stepLength = 0.2;
constexpr int mostSteps = 50000;
/// The tracer's number for fixed steps of fourth order. Its adaptive steps stall in crowded cells.
constexpr int rungeKutta4 = 1;

/// The tracer that an earlier press made, if it is still there.
pqPipelineSource* tracerOf(pqPipelineSource* flow) {
  for (pqPipelineSource* consumer : flow->getOutputPort(0)->getConsumers()) {
    if (QString(consumer->getProxy()->GetXMLName()) != tracerName) continue;
    vtkSMProxy* seeds = vtkSMPropertyHelper(consumer->getProxy(), "Source").GetAsProxy();
    if (seeds != nullptr && QString(seeds->GetXMLName()) == "StreamlineSeeds") return consumer;
  }
  return nullptr;
}

pqPipelineSource* addTracer(pqPipelineSource* flow) {
  pqObjectBuilder* builder = pqApplicationCore::instance()->getObjectBuilder();
  pqPipelineSource* seeds = builder->createFilter("filters", "StreamlineSeeds", flow);
  seeds->setModifiedState(pqProxy::UNMODIFIED);
  pqPipelineSource* tracer = builder->createFilter(
      "filters", tracerName,
      {{"Input", {flow->getOutputPort(0)}}, {"Source", {seeds->getOutputPort(0)}}},
      flow->getServer());
  tracer->rename("Streamlines");
  vtkSMProxy* proxy = tracer->getProxy();
  vtkSMPropertyHelper(proxy, "SelectInputVectors")
      .SetInputArrayToProcess(vtkDataObject::POINT, "Velocity");
  vtkSMPropertyHelper(proxy, "IntegratorType").Set(rungeKutta4);
  vtkSMPropertyHelper(proxy, "InitialIntegrationStep").Set(stepLength);
  vtkSMPropertyHelper(proxy, "MaximumNumberOfSteps").Set(mostSteps);
  vtkSMPropertyHelper(proxy, "TerminalSpeed").Set(0.0);
  vtkSMPropertyHelper(proxy, "ComputeVorticity").Set(0);
  return tracer;
}

void fitLength(pqPipelineSource* tracer, double time) {
  vtkSMProxy* proxy = tracer->getProxy();
  auto* seeds = vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(proxy, "Source").GetAsProxy());
  seeds->UpdatePipeline(time);
  if (auto* longest =
          seeds->GetDataInformation()->GetArrayInformation("LongestLine", vtkDataObject::FIELD))
    vtkSMPropertyHelper(proxy, "MaximumPropagation").Set(longest->GetComponentRange(0)[1]);
  proxy->UpdateVTKObjects();
  tracer->setModifiedState(pqProxy::UNMODIFIED);
}

void showLines(pqPipelineSource* tracer, pqView* view) {
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  vtkSMProxy* shown = controller->Show(tracer->getSourceProxy(), 0, view->getViewProxy());
  if (shown == nullptr) return;
  if (auto* colored = vtkSMPVRepresentationProxy::SafeDownCast(shown))
    colored->SetScalarColoring(nullptr, vtkDataObject::POINT);
  for (const char* color : {"AmbientColor", "DiffuseColor"})
    vtkSMPropertyHelper(shown, color).Set(lineColor.data(), lineColor.size());
  shown->UpdateVTKObjects();
  view->render();
}

}  // namespace

pqRarefiedStreamlines::pqRarefiedStreamlines(vtkSMProxy* proxy, QWidget* parent)
    : pqPropertyWidget(proxy, parent) {
  setShowLabel(false);
  addButton(this, "Streamlines", [this] { trace(); });
}

void pqRarefiedStreamlines::trace() {
  pqPipelineSource* flow = appliedSource(this);
  auto* view = qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView());
  if (flow == nullptr || flow->getOutputPort(0)->getDataInformation()->GetNumberOfPoints() == 0)
    return;
  for (pqView* other : flow->getViews()) {
    if (view == nullptr) view = qobject_cast<pqRenderView*>(other);
  }
  if (view == nullptr) return;
  BEGIN_UNDO_SET("Streamlines");
  pqPipelineSource* tracer = tracerOf(flow);
  if (tracer == nullptr) tracer = addTracer(flow);
  fitLength(tracer, vtkSMPropertyHelper(view->getProxy(), "ViewTime").GetAsDouble());
  showLines(tracer, view);
  pqActiveObjects::instance().setActiveSource(flow);
  END_UNDO_SET();
}
