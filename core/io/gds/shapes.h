// The outlines of single GDSII shapes, in the database units of the cell that holds them.
#pragma once

#include "rarefied/io/areas/area.h"
#include "rarefied/io/gds/grid_curves.h"
#include "rarefied/io/gds/library.h"
#include "rarefied/io/sketch.h"

namespace rarefied::io {

/// A closed loop, or the middle line of a path with no width.
struct GdsOutline {
  Polyline drawn;
  bool boundsArea = false;
  bool areaOnLeft = true;
  bool isHole = false;
  SmoothedLoop smooth{};  ///< as it is read where it abuts nothing
};

/// `magnification` is that of the cell.
std::vector<GdsOutline> outlinesOf(const GdsShape& shape, double magnification,
                                   const Sketch& sketch);

}  // namespace rarefied::io
