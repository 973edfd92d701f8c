#include "edges.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <numeric>

#include "checks.h"

namespace rarefied::plugin {
namespace {

const char* const sliceAdvice = "Apply Slice to it first, to get an outline in one plane.";

/// Appends the straight segments of a one-dimensional cell.
void addSegments(vtkCell* line, vtkIdType cell, std::vector<Edge>& edges) {
  std::vector<vtkIdType> ids(line->GetPointIds()->begin(), line->GetPointIds()->end());
  // A curved cell lists its two ends first, then the points between them.
  if (line->IsLinear() == 0 && ids.size() > 2) {
    std::rotate(ids.begin() + 1, ids.begin() + 2, ids.end());
  }
  for (std::size_t i = 1; i < ids.size(); ++i) edges.push_back({cell, {ids[i - 1], ids[i]}});
}

/// Sorts a block's cells into the segments of lines and the sides of faces.
void collect(vtkDataSet* block, std::vector<Edge>& lines, std::vector<Edge>& sides) {
  vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
  constexpr int skipped = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType id = 0; id < block->GetNumberOfCells(); ++id) {
    if (ghosts != nullptr && (ghosts->GetValue(id) & skipped) != 0) continue;
    block->GetCell(id, cell);
    if (cell->GetCellDimension() == 1) {
      addSegments(cell, id, lines);
    } else if (cell->GetCellDimension() == 2) {
      for (int i = 0; i < cell->GetNumberOfEdges(); ++i) addSegments(cell->GetEdge(i), id, sides);
    } else if (cell->GetCellDimension() == 3) {
      throw InputError(text("The input has three-dimensional cells. ", sliceAdvice));
    }
  }
}

/// Adds the sides that occur once. They are matched by position, not by point id, since faces of
/// different blocks or ranks share no ids.
void addFreeSides(const Blocks& blocks, const std::vector<std::vector<Edge>>& sides,
                  std::vector<std::vector<Edge>>& edges) {
  std::vector<Vector3> corners;
  std::vector<std::size_t> firstCorner;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    firstCorner.push_back(corners.size());
    for (const Edge& side : sides[b]) {
      std::array<Vector3, 2> ends{};
      for (int i = 0; i < 2; ++i) blocks[b]->GetPoint(side.ends[i], ends[i].data());
      corners.push_back(std::min(ends[0], ends[1]));
      corners.push_back(ends[0] < ends[1] ? ends[1] : ends[0]);
    }
  }
  if (corners.empty()) return;
  try {
    findPlane(corners);  // also refuses NaN, which would break the sort
  } catch (const InputError& error) {
    throw InputError(
        text("The input's faces are not one flat surface. ", sliceAdvice, " ", error.what()));
  }

  const auto key = [&](std::size_t side) {
    return std::tie(corners[2 * side], corners[2 * side + 1]);
  };
  std::vector<std::size_t> order(corners.size() / 2);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return key(a) < key(b); });
  std::vector<bool> inner(order.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (key(order[i - 1]) == key(order[i])) inner[order[i - 1]] = inner[order[i]] = true;
  }
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (std::size_t i = 0; i < sides[b].size(); ++i) {
      if (!inner[firstCorner[b] / 2 + i]) edges[b].push_back(sides[b][i]);
    }
  }
}

}  // namespace

std::vector<std::vector<Edge>> wallEdges(const Blocks& blocks) {
  vtkIdType cells = 0;
  for (const auto& block : blocks) cells += block->GetNumberOfCells();
  if (cells > maxInputCells) {
    throw LimitError(text("The input has ", cells, " cells, past the limit of ", maxInputCells,
                          ". Give the outline alone, from Feature Edges or Slice."));
  }

  std::vector<std::vector<Edge>> edges(blocks.size());
  std::vector<std::vector<Edge>> sides(blocks.size());
  for (std::size_t b = 0; b < blocks.size(); ++b) collect(blocks[b], edges[b], sides[b]);
  addFreeSides(blocks, sides, edges);
  if (std::all_of(edges.begin(), edges.end(), [](const auto& list) { return list.empty(); })) {
    throw InputError(
        "The input has no closed loop: it holds no lines, and no surface with a boundary.");
  }
  return edges;
}

}  // namespace rarefied::plugin
