#include "rarefied/study/body.h"

#include "rarefied/geometry/shapes.h"
#include "rarefied/study/checks.h"

namespace rarefied::study {
namespace {

Polyline centredPolyline(const BodyShape& body) {
  switch (body.Shape) {
    case BodyShape::CIRCLE:
      return shapes::circle(requirePositive("Radius", body.Radius), body.Resolution);
    case BodyShape::SEMICIRCLE:
      return shapes::semicircle(requirePositive("Radius", body.Radius), body.Resolution);
    case BodyShape::ELLIPSE:
      return shapes::ellipse(requirePositive("Width", body.Width) / 2,
                             requirePositive("Height", body.Height) / 2, body.Resolution);
    case BodyShape::RECTANGLE:
      return shapes::rectangle(requirePositive("Width", body.Width),
                               requirePositive("Height", body.Height), body.SideResolution);
    case BodyShape::REGULAR_POLYGON:
      requireWithin("NumberOfSides", body.NumberOfSides, 3, shapes::maxResolution);
      return shapes::regularPolygon(body.NumberOfSides, requirePositive("Radius", body.Radius),
                                    body.SideResolution);
    case BodyShape::NACA_AIRFOIL:
      return shapes::nacaAirfoil(body.Designation, requirePositive("Chord", body.Chord),
                                 body.Resolution);
    default:
      throw InputError("Shape is not one of the choices.");
  }
}

}  // namespace

Polyline polylineOf(const BodyShape& body) {
  requireWithin("Resolution", body.Resolution, 8, shapes::maxResolution);
  requireWithin("SideResolution", body.SideResolution, 1, shapes::maxResolution);
  for (const double coordinate : body.Center) requireFinite("Center", coordinate);
  const Polyline centred = centredPolyline(body);
  return shapes::placed(centred, {body.Center[0], body.Center[1]},
                        requireFinite("Rotation", body.Rotation));
}

}  // namespace rarefied::study
