#include "pqRarefiedMarks.h"

#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <array>

namespace {

/// A red dot, in pixels: large enough to find in a crowded layout, and the same at any zoom.
constexpr double markSize = 16;
constexpr std::array<double, 3> markColor{1, 0.1, 0.1};

/// Representations in this property of a view are drawn, but not listed or saved with the state.
constexpr const char* unlisted = "HiddenRepresentations";

}  // namespace

void pqRarefiedMarks::add(pqView* view, const std::vector<double>& places) {
  if (places.empty()) return;
  SCOPED_UNDO_EXCLUDE();
  vtkSMSessionProxyManager* manager = view->proxyManager();
  const auto points = vtk::TakeSmartPointer(manager->NewProxy("sources", "PolyPointSource"));
  const auto dots =
      vtk::TakeSmartPointer(manager->NewProxy("representations", "SurfaceRepresentation"));
  if (points == nullptr || dots == nullptr) return;
  vtkSMPropertyHelper(points, "Points").Set(places.data(), places.size());
  points->UpdateVTKObjects();
  vtkSMPropertyHelper(dots, "Input").Set(points);
  vtkSMPropertyHelper(dots, "PointSize").Set(markSize);
  vtkSMPropertyHelper(dots, "RenderPointsAsSpheres").Set(1);
  vtkSMPropertyHelper(dots, "Pickable").Set(0);
  for (const char* color : {"AmbientColor", "DiffuseColor"})
    vtkSMPropertyHelper(dots, color).Set(markColor.data(), markColor.size());
  dots->UpdateVTKObjects();
  vtkSMPropertyHelper(view->getProxy(), unlisted).Add(dots);
  view->getProxy()->UpdateVTKObjects();
  marks_.append({view, dots});
}

void pqRarefiedMarks::removeLast() {
  if (marks_.isEmpty()) return;
  const Dots marks = marks_.takeLast();
  if (marks.view == nullptr) return;
  SCOPED_UNDO_EXCLUDE();
  vtkSMPropertyHelper(marks.view->getProxy(), unlisted).Remove(marks.representation);
  marks.view->getProxy()->UpdateVTKObjects();
  marks.view->render();
}

void pqRarefiedMarks::clear() {
  while (!marks_.isEmpty()) removeLast();
}
