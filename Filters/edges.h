// The edges of a VTK data set that can be walls.
#pragma once

#include <array>
#include <vector>

#include <vtkType.h>

#include "blocks.h"

namespace rarefied::plugin {

struct CellEdge {
  vtkIdType cell = 0;
  std::array<vtkIdType, 2> ends{};
  int curve = -1;  ///< while edges are collected: the curved edge whose nodes this one joins
};

/// For each block, the segments of its line cells and its share of the boundary of all faces.
/// Curved cells are sampled, and their samples added to the block, which must be a copy.
/// Throws InputError if there are none, or if the faces are not flat.
std::vector<std::vector<CellEdge>> wallEdges(const Blocks& blocks);

inline constexpr vtkIdType maxInputCells = 10000000;

}  // namespace rarefied::plugin
