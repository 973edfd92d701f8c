// The edges of a VTK data set that can be walls.
#pragma once

#include <array>
#include <vector>

#include <vtkType.h>

#include "boundary.h"

namespace rarefied::plugin {

struct Edge {
  vtkIdType cell = 0;
  std::array<vtkIdType, 2> ends{};
};

/// For each block, the segments of its line cells and its share of the boundary of all faces.
/// Throws InputError if there are none, or if the faces are not flat.
std::vector<std::vector<Edge>> wallEdges(const Blocks& blocks);

inline constexpr vtkIdType maxInputCells = 10000000;

}  // namespace rarefied::plugin
