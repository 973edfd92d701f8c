// The lines and flat faces of a mesh, and the outline that they stand for.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/study/study.h"

namespace rarefied::study {

/// A straight piece of a line cell, or of an edge of a face or a solid.
struct MeshEdge {
  std::size_t cell = 0;
  std::array<int, 2> ends{};
  int dimension = 1;  ///< of its cell
  /// The pieces between the nodes of one curved edge follow each other, and share this number. It
  /// is negative on a straight edge.
  int curve = -1;
  bool bezier = false;  ///< whether that curve's inner nodes are control points, and not on it
};

struct InputMesh {
  std::vector<Vector3> points;
  std::vector<MeshEdge> edges;  ///< their ends must be indices of `points`
  /// The input arrays. One that has too few rows is reported when a study reads it.
  NamedArrays onPoints{}, onCells{};
  std::vector<double> weights{};  ///< of the points of rational curves: one for each point, or none
  std::vector<std::string> layerNames{};
  std::optional<double> metersPerUnit{};
  std::vector<std::string> notes{};
};

inline constexpr std::size_t maxInputCells = 10000000;

/// Throws LimitError if an input has more cells than that. Ask before listing their edges.
void checkCellCount(std::size_t cells);

/// A part for each mesh: its lines, and those sides of its faces that no other face of any mesh
/// shares. Curved edges are sampled. Throws InputError if there is a solid, if the faces are not
/// flat, or if nothing is left.
std::vector<InputPart> partsOf(std::vector<InputMesh> meshes);

}  // namespace rarefied::study
