#include "pqRarefiedWallColors.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionProxy.h>

#include <QTimer>
#include <array>
#include <memory>

namespace {

constexpr const char* arrayName = "WallKind";
constexpr double lineWidth = 4;        // pixels
constexpr double legendLength = 0.25;  // of the view's height

struct Kind {
  const char* name;
  std::array<double, 3> color;
};
/// By the values of the array. The colours stand out from a field that runs from blue to red.
constexpr std::array<Kind, 6> kinds{{{"wall", {1, 1, 1}},
                                     {"given velocity", {0, 0.9, 0.9}},
                                     {"given pressure", {0.1, 0.8, 0.1}},
                                     {"symmetry", {0.6, 0.6, 0.6}},
                                     {"moving", {1, 0.9, 0}},
                                     {"heated or cooled", {1, 0.3, 0.9}}}};

void nameKinds(vtkSMProxy* colors) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", colors);
  vtkSMPropertyHelper names(colors, "Annotations");
  vtkSMPropertyHelper values(colors, "IndexedColors");
  names.SetNumberOfElements(2 * kinds.size());
  values.SetNumberOfElements(3 * kinds.size());
  for (unsigned k = 0; k < kinds.size(); ++k) {
    names.Set(2 * k, std::to_string(k).c_str());
    names.Set(2 * k + 1, kinds[k].name);
    for (unsigned c = 0; c < 3; ++c) values.Set(3 * k + c, kinds[k].color[c]);
  }
  vtkSMPropertyHelper(colors, "IndexedLookup").Set(1);
  colors->UpdateVTKObjects();
}

void widen(vtkSMProxy* shown) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", shown);
  vtkSMPropertyHelper(shown, "LineWidth").Set(lineWidth);
  shown->UpdateVTKObjects();
}

void colour(pqDataRepresentation* walls) {
  auto* shown = vtkSMPVRepresentationProxy::SafeDownCast(walls->getProxy());
  auto* view = qobject_cast<pqRenderView*>(walls->getView());
  if (shown == nullptr || view == nullptr || shown->GetUsingScalarColoring()) return;
  SCOPED_UNDO_EXCLUDE();
  shown->SetScalarColoring(arrayName, vtkDataObject::POINT);
  widen(shown);
  vtkSMProxy* colors = vtkSMPropertyHelper(shown, "LookupTable").GetAsProxy();
  nameKinds(colors);
  shown->SetScalarBarVisibility(view->getProxy(), walls->isVisible());
  if (vtkSMProxy* legend =
          vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view->getProxy())) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", legend);
    vtkSMPropertyHelper(legend, "Title").Set("");
    vtkSMPropertyHelper(legend, "ScalarBarLength").Set(legendLength);
    legend->UpdateVTKObjects();
  }
  view->render();
}

}  // namespace

void colourWallsByKind(pqPipelineSource* flow) {
  // Apply shows the walls after the filter has run, so this waits for Apply to finish.
  const auto afterApply = [flow, done = std::make_shared<bool>(false)] {
    pqOutputPort* walls = flow->getOutputPort(1);
    vtkPVArrayInformation* found =
        walls->getDataInformation()->GetArrayInformation(arrayName, vtkDataObject::POINT);
    if (*done || found == nullptr || found->GetComponentRange(0)[1] <= 0) return;
    for (pqDataRepresentation* shown : walls->getRepresentations(nullptr)) {
      colour(shown);
      *done = true;
    }
  };
  QObject::connect(flow, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), flow,
                   [flow, afterApply] { QTimer::singleShot(0, flow, afterApply); });
}
