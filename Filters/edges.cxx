#include "edges.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace rarefied::plugin {
namespace {

/// Appends the pieces between the nodes of a line cell, or of one edge of a face.
void addPieces(vtkCell* line, vtkIdType cell, int dimension, std::vector<study::MeshEdge>& edges) {
  std::vector<int> ids(line->GetPointIds()->begin(), line->GetPointIds()->end());
  study::MeshEdge piece{static_cast<std::size_t>(cell), {}, dimension};
  // A curved cell lists its two ends first, then the points between them.
  if (line->IsLinear() == 0 && ids.size() > 2) {
    std::rotate(ids.begin() + 1, ids.begin() + 2, ids.end());
    piece.curve = static_cast<int>(edges.size());
    piece.bezier = line->GetCellType() == VTK_BEZIER_CURVE;
  }
  for (std::size_t i = 1; i < ids.size(); ++i) {
    piece.ends = {ids[i - 1], ids[i]};
    edges.push_back(piece);
  }
}

/// A cell is hidden by its own mark, or by that of any of its points.
bool hasHiddenPoint(vtkCell* cell, vtkUnsignedCharArray* marks) {
  vtkIdList* ids = cell->GetPointIds();
  return marks != nullptr && std::any_of(ids->begin(), ids->end(), [&](vtkIdType id) {
           return (marks->GetValue(id) & vtkDataSetAttributes::HIDDENPOINT) != 0;
         });
}

}  // namespace

std::vector<study::MeshEdge> edgesOf(vtkDataSet* block) {
  vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
  vtkUnsignedCharArray* pointGhosts = block->GetPointGhostArray();
  constexpr int skipped = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  std::vector<study::MeshEdge> edges;
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType id = 0; id < block->GetNumberOfCells(); ++id) {
    if (ghosts != nullptr && (ghosts->GetValue(id) & skipped) != 0) continue;
    block->GetCell(id, cell);
    if (hasHiddenPoint(cell, pointGhosts)) continue;
    if (cell->GetCellDimension() == 1) {
      addPieces(cell, id, 1, edges);
    } else if (cell->GetCellDimension() == 2) {
      for (int i = 0; i < cell->GetNumberOfEdges(); ++i) addPieces(cell->GetEdge(i), id, 2, edges);
    } else if (cell->GetCellDimension() == 3) {
      edges.push_back({static_cast<std::size_t>(id), {}, 3});
      break;
    }
  }
  return edges;
}

}  // namespace rarefied::plugin
