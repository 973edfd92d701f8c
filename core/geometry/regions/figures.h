// Regions that loose lines close: figures that branch, and lines that end on other lines.
#pragma once

#include <vector>

#include "rarefied/geometry/heal/walks.h"
#include "rarefied/geometry/regions/arrangement.h"
#include "rarefied/geometry/regions/context.h"

namespace rarefied::regions {

/// The outside of a connected figure that has no bridge, and any shape that rests on it from
/// within.
std::vector<Loop> loopsOfFigure(const Graph& graph, const Adjacency& adjacency,
                                const std::vector<Walk>& walks, const Drawn& drawn,
                                Context& context);

struct Closures {
  std::vector<Loop> loops;
  std::vector<bool> used;  ///< for each edge of the forest, whether a region has it
};

/// The regions that open curves close by ending on `loops` or on each other.
Closures closeRegions(const Graph& forest, const std::vector<Loop>& loops, const Drawn& drawn,
                      Context& context);

/// The contour of each walk, taken as open.
std::vector<Contour> chainsOf(const Graph& graph, const Adjacency& adjacency,
                              const std::vector<Walk>& walks, const Drawn& drawn,
                              const Context& context);

/// The outside of faces that fit together without a hole.
std::vector<Polygon> outsideOf(const std::vector<Polygon>& faces);

/// Whether the flagged sides of a ring lie on one straight line, and so only divide what it is in.
bool areInLine(const VertexRing& ring, const std::vector<bool>& flagged, double tolerance);

}  // namespace rarefied::regions
