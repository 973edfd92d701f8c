#include "pqRarefiedStreamlines.h"

#include <pqActiveObjects.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewProxy.h>

#include <array>

#include "pqRarefiedButton.h"

namespace {

constexpr const char* linesFilter = "FlowStreamlines";
/// Near black, which ParaView's usual colour maps leave free.
constexpr std::array<double, 3> lineColor{0.05, 0.05, 0.05};

bool isCalled(vtkSMProxy* proxy, const char* name) {
  return proxy != nullptr && QString(proxy->GetXMLName()) == name;
}

/// The lines that an earlier press made, or else new ones.
pqPipelineSource* linesOf(pqPipelineSource* flow) {
  for (pqPipelineSource* consumer : flow->getOutputPort(0)->getConsumers()) {
    if (isCalled(consumer->getProxy(), linesFilter)) return consumer;
  }
  return addAppliedFilter(linesFilter, flow);
}

/// In a state of an earlier release, the button's lines are a Stream Tracer on Streamline Seeds.
void hideSeededTracers(pqPipelineSource* flow, pqView* view) {
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  for (pqPipelineSource* consumer : flow->getOutputPort(0)->getConsumers()) {
    vtkSMProxy* tracer = consumer->getProxy();
    if (isCalled(tracer, "ArbitrarySourceStreamTracer") &&
        isCalled(vtkSMPropertyHelper(tracer, "Source").GetAsProxy(), "StreamlineSeeds"))
      controller->Hide(consumer->getSourceProxy(), 0, view->getViewProxy());
  }
}

void showLines(pqPipelineSource* lines, pqView* view) {
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  vtkSMProxy* shown = controller->Show(lines->getSourceProxy(), 0, view->getViewProxy());
  if (shown == nullptr) return;
  if (auto* colored = vtkSMPVRepresentationProxy::SafeDownCast(shown))
    colored->SetScalarColoring(nullptr, vtkDataObject::POINT);
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", shown);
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
  hideSeededTracers(flow, view);
  showLines(linesOf(flow), view);
  pqActiveObjects::instance().setActiveSource(flow);
  END_UNDO_SET();
}
