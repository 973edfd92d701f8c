#include "rarefied/study/mesh.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "rarefied/io/curved_cell.h"
#include "rarefied/study/checks.h"
#include "rarefied/study/input.h"

namespace rarefied::study {
namespace {

const char* const sliceAdvice = "Apply Slice to it first, to get an outline in one plane.";

/// The nodes of each curved edge, in order along it.
using CurveNodes = std::map<int, std::vector<int>>;

CurveNodes curveNodesOf(const InputMesh& mesh) {
  CurveNodes curves;
  for (const MeshEdge& edge : mesh.edges) {
    if (edge.curve < 0) continue;
    std::vector<int>& nodes = curves[edge.curve];
    if (nodes.empty()) nodes.push_back(edge.ends[0]);
    nodes.push_back(edge.ends[1]);
  }
  return curves;
}

/// For each side of a face, mesh after mesh, whether another face has it too. Sides are matched by
/// position, since faces of different meshes share no points.
std::vector<bool> sharedSides(const std::vector<InputMesh>& meshes) {
  std::vector<Vector3> corners;
  for (const InputMesh& mesh : meshes) {
    for (const MeshEdge& edge : mesh.edges) {
      if (edge.dimension != 2) continue;
      const Vector3 &first = mesh.points[edge.ends[0]], &second = mesh.points[edge.ends[1]];
      corners.push_back(std::min(first, second));
      corners.push_back(first < second ? second : first);
    }
  }
  if (corners.empty()) return {};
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
  std::vector<bool> shared(order.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (key(order[i - 1]) == key(order[i])) shared[order[i - 1]] = shared[order[i]] = true;
  }
  return shared;
}

/// Leaves in each mesh its lines, and after them its share of the boundary of all faces.
void dropSharedSides(std::vector<InputMesh>& meshes) {
  const std::vector<bool> shared = sharedSides(meshes);
  std::size_t side = 0;
  for (InputMesh& mesh : meshes) {
    std::vector<MeshEdge> kept, freeSides;
    for (const MeshEdge& edge : mesh.edges) {
      if (edge.dimension != 2) {
        kept.push_back(edge);
      } else if (!shared[side++]) {
        freeSides.push_back(edge);
      }
    }
    kept.insert(kept.end(), freeSides.begin(), freeSides.end());
    mesh.edges = std::move(kept);
  }
}

std::optional<std::vector<io::Vec3>> pointsOnCurve(const InputMesh& mesh,
                                                   const std::vector<int>& nodes,
                                                   const MeshEdge& first) {
  if (nodes.size() < 3) return std::nullopt;
  std::vector<io::Control> controls;
  for (const int node : nodes) {
    const auto [x, y, z] = mesh.points[node];
    controls.push_back({{x, y, z}, mesh.weights.empty() ? 1 : mesh.weights[node]});
  }
  try {
    return io::sampleCurvedEdge(controls, first.bezier);
  } catch (const InputError& error) {
    throw InputError(text("The curved cell ", first.cell, " cannot be followed. ", error.what()));
  }
}

/// Replaces the pieces between the nodes of each curve by segments along it, whose ends are added
/// to the mesh's points. Returns, for each added point, the node whose point data it takes.
std::vector<int> followCurves(InputMesh& mesh, const CurveNodes& curves) {
  std::vector<MeshEdge> followed;
  std::vector<int> donors;
  for (auto next = mesh.edges.begin(); next != mesh.edges.end();) {
    const auto first = next;
    next = std::find_if(first, mesh.edges.end(),
                        [&](const MeshEdge& edge) { return edge.curve != first->curve; });
    const auto points =
        first->curve < 0 ? std::nullopt : pointsOnCurve(mesh, curves.at(first->curve), *first);
    if (!points) {
      followed.insert(followed.end(), first, next);
      continue;
    }
    const std::vector<int>& nodes = curves.at(first->curve);
    int from = nodes.front();
    for (const io::Vec3 point : *points) {
      const int added = static_cast<int>(mesh.points.size());
      mesh.points.push_back({point.x, point.y, point.z});
      followed.push_back({first->cell, {std::exchange(from, added), added}});
      donors.push_back(nodes[1]);
    }
    followed.push_back({first->cell, {from, nodes.back()}});
    if (donors.size() > maxInputCells) {
      throw LimitError(text("The input's curved cells give more than ", maxInputCells,
                            " segments. Give fewer of them."));
    }
  }
  mesh.edges = std::move(followed);
  for (const char* name : wallArrayNames) {
    if (donors.empty() || mesh.onPoints.find(name) == nullptr) continue;
    throw InputError(text("The input has ", name, " on the points of curved cells. Apply ",
                          "Tessellate to it, or give that array on the cells."));
  }
  return donors;
}

/// Copies those rows of each array. One that lacks any of them stays empty.
NamedArrays pickRows(const NamedArrays& arrays, const std::vector<std::size_t>& rows) {
  const std::size_t needed = rows.empty() ? 0 : *std::max_element(rows.begin(), rows.end()) + 1;
  NamedArrays picked;
  for (const NamedArray& array : arrays.list) {
    picked.list.push_back({array.name, array.components, {}, array.texts});
    if (!array.texts.empty() || array.rows() < needed) continue;
    std::vector<double>& numbers = picked.list.back().numbers;
    for (const std::size_t row : rows) {
      const double* tuple = &array.numbers[row * array.components];
      numbers.insert(numbers.end(), tuple, tuple + array.components);
    }
  }
  return picked;
}

InputPart partOf(InputMesh mesh, const CurveNodes& curves) {
  const std::size_t ownPoints = mesh.points.size();
  const std::vector<int> donors = followCurves(mesh, curves);

  // Only the points that end an edge are taken: those of a surface are mostly inside it.
  InputPart part;
  std::vector<std::size_t> pointRows, cellRows, onCurves;
  std::vector<int> index(mesh.points.size(), -1);
  for (const MeshEdge& edge : mesh.edges) {
    for (const std::size_t point : edge.ends) {
      if (index[point] >= 0) continue;
      index[point] = static_cast<int>(pointRows.size());
      if (point >= ownPoints) onCurves.push_back(pointRows.size());
      pointRows.push_back(point < ownPoints ? point : donors[point - ownPoints]);
      part.outline.points.push_back(mesh.points[point]);
    }
    cellRows.push_back(edge.cell);
    part.outline.segments.push_back({index[edge.ends[0]], index[edge.ends[1]]});
  }
  part.onPoints = pickRows(mesh.onPoints, pointRows);
  part.onSegments = pickRows(mesh.onCells, cellRows);
  for (NamedArray& array : part.onPoints.list) {
    if (array.name != "PointKind" || array.numbers.empty()) continue;
    for (const std::size_t row : onCurves)
      array.numbers[row * array.components] = static_cast<double>(PointKind::Smooth);
  }
  part.layerNames = std::move(mesh.layerNames);
  part.metersPerUnit = mesh.metersPerUnit;
  part.notes = std::move(mesh.notes);
  return part;
}

}  // namespace

void checkCellCount(std::size_t cells) {
  if (cells <= maxInputCells) return;
  throw LimitError(text("The input has ", cells, " cells, past the limit of ", maxInputCells,
                        ". Give the outline alone, from Feature Edges or Slice."));
}

std::vector<InputPart> partsOf(std::vector<InputMesh> meshes) {
  std::vector<CurveNodes> curves;
  for (const InputMesh& mesh : meshes) {
    for (const MeshEdge& edge : mesh.edges) {
      if (edge.dimension > 2)
        throw InputError(text("The input has three-dimensional cells. ", sliceAdvice));
    }
    curves.push_back(curveNodesOf(mesh));
  }
  dropSharedSides(meshes);
  if (std::all_of(meshes.begin(), meshes.end(),
                  [](const InputMesh& m) { return m.edges.empty(); })) {
    throw InputError(
        "The input has no closed loop: it holds no lines, and no surface with a boundary.");
  }
  std::vector<InputPart> parts;
  for (std::size_t k = 0; k < meshes.size(); ++k)
    parts.push_back(partOf(std::move(meshes[k]), curves[k]));
  return parts;
}

}  // namespace rarefied::study
