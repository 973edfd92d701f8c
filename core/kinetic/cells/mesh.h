// The mesh: a tree of cut cells, made by bisecting the gas recursively with cuts parallel to the
// axes.
//
// Every face between cells is parallel to an axis, so for any direction all cells on one side of a
// cut can be swept before all cells on the other. Four orders of the cells, one for each quadrant,
// therefore serve all molecular directions, and there is no mesher that could fail.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/kinetic/cells/cell.h"
#include "rarefied/kinetic/cells/features.h"

namespace rarefied::kinetic {

/// Where two cells meet. `cells` are the one below the cut and the one above it.
struct Face {
  std::array<int, 2> cells{};
  int axis = 0;
  Point start, end;
};

/// Whether molecules in a quadrant of directions, counted from +x toward +y, move up an axis.
inline bool risesAlong(int axis, int quadrant) {
  return axis == 0 ? quadrant == 0 || quadrant == 3 : quadrant < 2;
}

/// How often to halve a cell along each axis. After the first halving, only the pieces that touch a
/// wall are halved again. If the cell has a singularity and is halved along both axes, only the
/// pieces that touch a singularity are.
using Halvings = std::array<int, 2>;

class Mesh {
public:
  /// A first mesh, graded toward corners and bends. Past `mostCells`, this and `refine` throw
  /// LimitError.
  Mesh(std::shared_ptr<const GasBoundary> boundary, const Problem& problem, std::size_t mostCells);

  const GasBoundary& boundary() const { return *boundary_; }
  const Box& box() const { return nodes_[0].box; }
  int size() const { return static_cast<int>(leaves_.size()); }
  const Cell& operator[](int cell) const { return *nodes_[leaves_[cell]].cell; }

  std::vector<Face> faces() const;
  /// The cells, each after all that lie upwind of it for molecules that move into a quadrant.
  std::vector<int> upwindOrder(int quadrant) const;
  /// The cell that holds a point, or else one close to it.
  int locate(Point z) const;

  /// `halvings` has an entry for each cell. The cells get new numbers.
  void refine(const std::vector<Halvings>& halvings, std::size_t mostCells);

private:
  struct Node {
    std::shared_ptr<const Cell> cell;  ///< of a leaf
    Box box;
    int axis = 0;
    /// The index of the first child below the cut, that of the first above it, and one past the
    /// last.
    std::array<int, 3> children{};
    int number = 0;  ///< of a leaf
  };

  /// False if the cell is too small to split.
  bool split(int node, Cut cut);
  void grade(int node, const std::vector<Feature>& features);
  void halve(int node, Halvings halvings, Halvings done, bool towardPoint);
  void numberLeaves();
  void addInOrder(int node, int quadrant, std::vector<int>& nodes) const;

  std::shared_ptr<const GasBoundary> boundary_;
  std::vector<Node> nodes_;
  std::vector<int> leaves_;
  std::size_t cells_ = 1, mostCells_;
  int cuts_ = 0;
};

}  // namespace rarefied::kinetic
