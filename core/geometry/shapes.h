// Ready-made bodies, as closed counter-clockwise polylines that mark their corners.
#pragma once

#include <string>

#include "rarefied/geometry/polyline.h"

/// `resolution` is the number of segments on the curved part. Each function throws InputError for
/// a size that is not positive or a resolution out of range.
namespace rarefied::shapes {

inline constexpr int maxResolution = 1000000;

Polyline circle(double radius = 1, int resolution = 128);
/// The half of a disc in y >= 0, with the middle of its flat side at the origin.
Polyline semicircle(double radius = 1, int resolution = 128);
Polyline ellipse(double semiAxisX, double semiAxisY, int resolution = 128);
/// Centred on the origin. `resolution` cuts each side into segments, to carry wall data.
Polyline rectangle(double width, double height, int resolution = 1);
/// With a vertex at (radius, 0). `resolution` cuts each side into segments.
Polyline regularPolygon(int sides, double radius = 1, int resolution = 1);
/// A four-digit section such as "2412", with a sharp trailing edge, along x with its mid-chord at
/// the origin.
Polyline nacaAirfoil(const std::string& digits, double chord = 2, int resolution = 128);

/// Turned counter-clockwise about the origin, then moved.
Polyline placed(Polyline shape, Point position, double degrees = 0);

}  // namespace rarefied::shapes
