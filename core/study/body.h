// A ready-made body, by the properties of the source Body Outline.
#pragma once

#include <array>
#include <string>

#include "rarefied/geometry/polyline.h"

namespace rarefied::study {

/// XML/BodyOutline.xml describes each member.
struct BodyShape {
  enum Shapes { CIRCLE, SEMICIRCLE, ELLIPSE, RECTANGLE, REGULAR_POLYGON, NACA_AIRFOIL };

  int Shape = CIRCLE;
  double Radius = 1;
  double Width = 2;
  double Height = 1;
  int NumberOfSides = 6;
  double Chord = 2;
  std::string Designation = "0012";
  std::array<double, 3> Center{};
  double Rotation = 0;
  int Resolution = 128;
  int SideResolution = 1;
};

/// A closed polyline, in the plane of the centre's z. Throws InputError that names the property.
Polyline polylineOf(const BodyShape& body);

}  // namespace rarefied::study
