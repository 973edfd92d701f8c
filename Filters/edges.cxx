#include "edges.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/curved_cell.h"
#include "rarefied/study/input.h"
#include "rarefied/support/text.h"

namespace rarefied::plugin {
namespace {

using support::text;

const char* const sliceAdvice = "Apply Slice to it first, to get an outline in one plane.";

/// A curved edge, with its nodes in order along it.
struct CurvedEdge {
  std::vector<vtkIdType> nodes;
  bool bezier;
};
using CurvedEdges = std::vector<CurvedEdge>;

/// A point on a curved edge, and the node whose point data it takes.
struct EdgeSample {
  io::Vec3 point;
  vtkIdType node;
};

/// Appends the segments between the nodes of a one-dimensional cell.
void addSegments(vtkCell* line, vtkIdType cell, CurvedEdges& curves, std::vector<CellEdge>& edges) {
  std::vector<vtkIdType> ids(line->GetPointIds()->begin(), line->GetPointIds()->end());
  int curve = -1;
  // A curved cell lists its two ends first, then the points between them.
  if (line->IsLinear() == 0 && ids.size() > 2) {
    std::rotate(ids.begin() + 1, ids.begin() + 2, ids.end());
    curve = static_cast<int>(curves.size());
    curves.push_back({ids, line->GetCellType() == VTK_BEZIER_CURVE});
  }
  for (std::size_t i = 1; i < ids.size(); ++i) edges.push_back({cell, {ids[i - 1], ids[i]}, curve});
}

/// A cell is hidden by its own mark, or by that of any of its points.
bool hasHiddenPoint(vtkCell* cell, vtkUnsignedCharArray* marks) {
  vtkIdList* ids = cell->GetPointIds();
  return marks != nullptr && std::any_of(ids->begin(), ids->end(), [&](vtkIdType id) {
           return (marks->GetValue(id) & vtkDataSetAttributes::HIDDENPOINT) != 0;
         });
}

/// Sorts a block's cells into the segments of lines and the sides of faces.
void collect(vtkDataSet* block, CurvedEdges& curves, std::vector<CellEdge>& lines,
             std::vector<CellEdge>& sides) {
  vtkUnsignedCharArray* ghosts = block->GetCellGhostArray();
  vtkUnsignedCharArray* pointGhosts = block->GetPointGhostArray();
  constexpr int skipped = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType id = 0; id < block->GetNumberOfCells(); ++id) {
    if (ghosts != nullptr && (ghosts->GetValue(id) & skipped) != 0) continue;
    block->GetCell(id, cell);
    if (hasHiddenPoint(cell, pointGhosts)) continue;
    if (cell->GetCellDimension() == 1) {
      addSegments(cell, id, curves, lines);
    } else if (cell->GetCellDimension() == 2) {
      for (int i = 0; i < cell->GetNumberOfEdges(); ++i)
        addSegments(cell->GetEdge(i), id, curves, sides);
    } else if (cell->GetCellDimension() == 3) {
      throw InputError(text("The input has three-dimensional cells. ", sliceAdvice));
    }
  }
}

/// Adds the sides that occur once. They are matched by position, not by point id, since faces of
/// different blocks or ranks share no ids.
void addFreeSides(const Blocks& blocks, const std::vector<std::vector<CellEdge>>& sides,
                  std::vector<std::vector<CellEdge>>& edges) {
  std::vector<Vector3> corners;
  std::vector<std::size_t> firstCorner;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    firstCorner.push_back(corners.size());
    for (const CellEdge& side : sides[b]) {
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

std::optional<std::vector<io::Vec3>> pointsOn(const CurvedEdge& curve, vtkDataSet* block,
                                              vtkIdType cell) {
  vtkDataArray* weights = block->GetPointData()->GetRationalWeights();
  std::vector<io::Control> nodes;
  for (const vtkIdType node : curve.nodes) {
    const double* p = block->GetPoint(node);
    nodes.push_back({{p[0], p[1], p[2]}, weights != nullptr ? weights->GetComponent(node, 0) : 1});
  }
  try {
    return io::sampleCurvedEdge(nodes, curve.bezier);
  } catch (const InputError& error) {
    throw InputError(text("The curved cell ", cell, " cannot be followed. ", error.what()));
  }
}

void addPoints(vtkPointSet* block, const std::vector<EdgeSample>& samples) {
  vtkPointData* data = block->GetPointData();
  for (const char* name : study::wallArrayNames) {
    if (data->HasArray(name) == 0) continue;
    throw InputError(text("The input has ", name, " on the points of curved cells. Apply ",
                          "Tessellate to it, or give that array on the cells."));
  }
  const vtkIdType count = block->GetNumberOfPoints();
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkPointData> values;
  values->CopyAllocate(data);
  for (vtkIdType id = 0; id < count; ++id)
    values->CopyData(data, id, points->InsertNextPoint(block->GetPoint(id)));
  for (const auto& [p, node] : samples) {
    const vtkIdType id = points->InsertNextPoint(p.x, p.y, p.z);
    values->CopyData(data, node, id);
    if (vtkDataArray* kinds = values->GetArray("PointKind"))
      kinds->SetComponent(id, 0, static_cast<double>(PointKind::Smooth));
  }
  block->SetPoints(points);
  data->ShallowCopy(values);
}

/// Replaces the segments between the nodes of each curve by segments along it.
void followCurves(vtkPointSet* block, const CurvedEdges& curves, std::vector<CellEdge>& edges) {
  std::vector<CellEdge> followed;
  std::vector<EdgeSample> samples;
  for (auto next = edges.begin(); next != edges.end();) {
    const auto first = next;
    next = std::find_if(first, edges.end(),
                        [&](const CellEdge& e) { return e.curve != first->curve; });
    const auto points =
        first->curve < 0 ? std::nullopt : pointsOn(curves[first->curve], block, first->cell);
    if (!points) {
      followed.insert(followed.end(), first, next);
      continue;
    }
    const std::vector<vtkIdType>& nodes = curves[first->curve].nodes;
    vtkIdType from = nodes.front();
    for (const io::Vec3 p : *points) {
      const vtkIdType id = block->GetNumberOfPoints() + static_cast<vtkIdType>(samples.size());
      followed.push_back({first->cell, {std::exchange(from, id), id}});
      samples.push_back({p, nodes[1]});
    }
    followed.push_back({first->cell, {from, nodes.back()}});
    if (static_cast<vtkIdType>(samples.size()) > maxInputCells) {
      throw LimitError(text("The input's curved cells give more than ", maxInputCells,
                            " segments. Give fewer of them."));
    }
  }
  if (!samples.empty()) addPoints(block, samples);
  edges = std::move(followed);
}

}  // namespace

std::vector<std::vector<CellEdge>> wallEdges(const Blocks& blocks) {
  vtkIdType cells = 0;
  for (const auto& block : blocks) cells += block->GetNumberOfCells();
  if (cells > maxInputCells) {
    throw LimitError(text("The input has ", cells, " cells, past the limit of ", maxInputCells,
                          ". Give the outline alone, from Feature Edges or Slice."));
  }

  std::vector<std::vector<CellEdge>> edges(blocks.size());
  std::vector<std::vector<CellEdge>> sides(blocks.size());
  std::vector<CurvedEdges> curves(blocks.size());
  for (std::size_t b = 0; b < blocks.size(); ++b) collect(blocks[b], curves[b], edges[b], sides[b]);
  addFreeSides(blocks, sides, edges);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    auto* block = vtkPointSet::SafeDownCast(blocks[b]);
    if (block != nullptr && !curves[b].empty()) followCurves(block, curves[b], edges[b]);
  }
  if (std::all_of(edges.begin(), edges.end(), [](const auto& list) { return list.empty(); })) {
    throw InputError(
        "The input has no closed loop: it holds no lines, and no surface with a boundary.");
  }
  return edges;
}

}  // namespace rarefied::plugin
