// The shapes of the BodyOutline source: closed, counter-clockwise, with every point's kind known.
#pragma once

#include <string>

#include "rarefied/geometry/polyline.h"

namespace rarefied::plugin {

Polyline ellipse(double halfWidth, double halfHeight, int segments);
/// The upper half of the disk about the origin.
Polyline semicircle(double radius, int segments);
Polyline rectangle(double width, double height);
/// With a vertex on the positive x axis.
Polyline regularPolygon(double radius, int sides);
/// A NACA four-digit section with a sharp trailing edge toward +x, and mid-chord at the origin.
Polyline nacaAirfoil(const std::string& digits, double chord, int segments);

}  // namespace rarefied::plugin
