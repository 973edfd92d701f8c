// Tolerances for a part that is small beside the whole outline, such as a beam in its package.
#pragma once

#include <vector>

#include "rarefied/geometry/graph.h"
#include "rarefied/geometry/loop.h"

namespace rarefied::regions {

/// The diameter of the smallest circle round the points.
double diameterOf(const std::vector<Point>& points);

/// For each node, the diagonal of the box round the edges that are connected to it.
std::vector<double> partSizes(const Graph& graph);

/// The smallest of those sizes that is more than a speck, for `Tolerances`.
double smallestPartOf(const std::vector<double>& sizes, const Tolerances& tolerances);

/// The widest gap that is closed in or beside a part of this size. It is the join tolerance, but at
/// most a small share of the part, so that distant shapes cannot turn a real gap into a fault. A
/// user who raises `JoinTolerance` above its default asks for wider gaps to close, and gets it in
/// full.
double joinFor(double partSize, const Tolerances& tolerances);

/// Whether a loop that is thinner than the join tolerance is a sound shape at the scale of the
/// curves that it is connected to, which have this size.
bool isSmallPart(const Loop& loop, double size, const Tolerances& tolerances);

/// Lowers the loop's `finest`, so that the fitting of walls keeps the end of each narrow beam or
/// slot.
void keepNarrowEnds(Loop& loop, const Tolerances& tolerances);

}  // namespace rarefied::regions
