// Evenly spaced points on the boundaries of the paper's scheme.
#pragma once

#include <vector>

#include "rarefied/solver/problem.h"

namespace rarefied::paper {

struct CircleNode {
  Point at, normal;
  WallState state;
};

/// Where in each of its equal intervals a boundary has a node to be fitted.
inline constexpr double midway = 0.5;

/// Cuts the body's pieces into `count` intervals in all, by their lengths, and takes the point at
/// `fraction` of each. So no node falls on a corner, where there is no normal.
std::vector<CircleNode> bodyNodes(const Problem& problem, int count, double fraction = midway);

/// Likewise on the outer circle, where velocity and temperature are given.
std::vector<CircleNode> outerNodes(const Problem& problem, int count, double fraction = midway);

/// Points all round the body, with some on every piece however short.
std::vector<CircleNode> bodyOutline(const Problem& problem);

/// Whether z is inside the polygon, and not on it.
bool encloses(const std::vector<CircleNode>& polygon, Point z);

}  // namespace rarefied::paper
