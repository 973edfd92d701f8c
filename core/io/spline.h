// Splines as CAD files describe them, turned into Bezier spans.
#pragma once

#include <vector>

#include "rarefied/io/path.h"

namespace rarefied::io {

struct Nurbs {
  int degree = 3;
  bool closed = false;
  std::vector<Control> controls;
  std::vector<double> knots;      ///< the full vector, one period of it, or none for uniform knots
  std::vector<Vec3> fitPoints;    ///< used when there are no controls
  Vec3 startTangent, endTangent;  ///< zero leaves that end free
};

/// Throws InputError with a cause that lacks only the place.
Path toPath(Nurbs spline);

}  // namespace rarefied::io
