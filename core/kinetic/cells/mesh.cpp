#include "rarefied/kinetic/cells/mesh.h"

#include <algorithm>
#include <tuple>

#include "rarefied/error.h"
#include "rarefied/geometry/segment.h"
#include "rarefied/kinetic/cells/basis.h"
#include "rarefied/kinetic/cells/cuts.h"
#include "rarefied/support/text.h"

namespace rarefied::kinetic {
namespace {

/// In the first mesh, cells grow by this much for each unit of distance from a feature.
constexpr double growth = 1.5;
/// A cell that fills less of the ellipse with its own second moments is a bent sliver, on which
/// polynomials are nearly dependent and fit the flow badly.
constexpr double leastFullness = 0.5;
/// Cells narrower than this part of the domain would be spoilt by rounding.
constexpr double narrowest = 1e-9;

double distance(const Box& box, Point z) {
  return std::hypot(std::max({box.low.real() - z.real(), z.real() - box.high.real(), 0.0}),
                    std::max({box.low.imag() - z.imag(), z.imag() - box.high.imag(), 0.0}));
}

/// The interval of a cut that one cell borders.
struct Stretch {
  Cut cut;
  double from = 0, to = 0;
  int cell = 0;

  auto key() const { return std::tie(cut.id, from); }
};

}  // namespace

Mesh::Mesh(std::shared_ptr<const GasBoundary> boundary, const Problem& problem,
           std::size_t mostCells)
    : boundary_(std::move(boundary)), mostCells_(mostCells) {
  const auto gas = std::make_shared<Cell>(*boundary_);
  nodes_.push_back({gas, gas->box()});
  grade(0, featuresOf(*boundary_, problem));
  numberLeaves();
}

bool Mesh::split(int node, Cut cut) {
  const int axis = cut.axis;
  cut.id = cuts_++;
  const std::shared_ptr<const Cell> cell = nodes_[node].cell;
  if (cell->extent(axis) < narrowest * boundary_->extent()) {
    return false;
  }
  auto pieces = cell->split(*boundary_, cut);
  cells_ += pieces[0].size() + pieces[1].size() - 1;
  if (cells_ > mostCells_) {
    throw LimitError(
        support::text("The walls have too much detail for the memory limit: the "
                      "kinetic model needs more than ",
                      mostCells_, " cells. Simplify the outline."));
  }
  const int first = sizeOf(nodes_);
  for (std::vector<Cell>& side : pieces) {
    for (Cell& piece : side) {
      const Box box = piece.box();
      nodes_.push_back({std::make_shared<Cell>(std::move(piece)), box});
    }
  }
  nodes_[node] = {{}, cell->box(), axis, {first, first + sizeOf(pieces[0]), sizeOf(nodes_)}};
  return true;
}

void Mesh::grade(int node, const std::vector<Feature>& features) {
  const Cell& cell = *nodes_[node].cell;
  const int axis = cell.extent(0) >= cell.extent(1) ? 0 : 1;
  std::vector<Feature> near;
  for (const Feature& feature : features) {
    if (cell.extent(axis) > feature.size + growth * distance(cell.box(), feature.at)) {
      near.push_back(feature);
    }
  }
  const bool sound =
      near.empty() && cell.loops().size() == 1 && fullness(*boundary_, cell) >= leastFullness;
  const std::optional<Cut> cut =
      sound ? cutThroughCorner(*boundary_, cell) : cutNearMiddle(*boundary_, cell, axis);
  if (!cut || !split(node, *cut)) return;
  const std::array<int, 3> children = nodes_[node].children;
  for (int child = children[0]; child < children[2]; ++child) grade(child, near);
}

void Mesh::halve(int node, Halvings halvings, Halvings done, bool towardPoint) {
  const Cell& cell = *nodes_[node].cell;
  const bool goesOn = towardPoint ? boundary_->isSingularIn(cell.box()) : touchesWall(cell);
  const auto wanted = [&](int axis) {
    return done[axis] < (goesOn ? halvings[axis] : std::min(halvings[axis], 1));
  };
  int axis =
      done[0] != done[1] ? (done[0] < done[1] ? 0 : 1) : (cell.extent(0) >= cell.extent(1) ? 0 : 1);
  if (!wanted(axis)) axis = 1 - axis;
  if (!wanted(axis) || !split(node, cutNearMiddle(*boundary_, cell, axis))) {
    grade(node, {});
    return;
  }
  ++done[axis];
  const std::array<int, 3> children = nodes_[node].children;
  for (int child = children[0]; child < children[2]; ++child)
    halve(child, halvings, done, towardPoint);
}

void Mesh::refine(const std::vector<Halvings>& halvings, std::size_t mostCells) {
  mostCells_ = mostCells;
  for (int cell = 0; cell < size(); ++cell) {
    const auto [x, y] = halvings[cell];
    if (x + y == 0) continue;
    halve(leaves_[cell], {x, y}, {},
          x > 0 && y > 0 && boundary_->isSingularIn((*this)[cell].box()));
  }
  numberLeaves();
}

void Mesh::numberLeaves() {
  leaves_.clear();
  addInOrder(0, 0, leaves_);
  for (int cell = 0; cell < size(); ++cell) nodes_[leaves_[cell]].number = cell;
}

void Mesh::addInOrder(int node, int quadrant, std::vector<int>& nodes) const {
  const Node& own = nodes_[node];
  if (own.cell) nodes.push_back(node);
  const bool rising = risesAlong(own.axis, quadrant);
  for (const int side : {rising ? 0 : 1, rising ? 1 : 0}) {
    for (int child = own.children[side]; child < own.children[side + 1]; ++child) {
      addInOrder(child, quadrant, nodes);
    }
  }
}

std::vector<int> Mesh::upwindOrder(int quadrant) const {
  std::vector<int> order;
  addInOrder(0, quadrant, order);
  for (int& node : order) node = nodes_[node].number;
  return order;
}

std::vector<Face> Mesh::faces() const {
  std::array<std::vector<Stretch>, 2> stretches;
  for (int cell = 0; cell < size(); ++cell) {
    for (const CellSide& side : (*this)[cell].loops()[0]) {
      if (side.isWall()) continue;
      const int along = 1 - side.cut.axis;
      const auto [from, to] =
          std::minmax({coordinate(side.start, along), coordinate(side.end, along)});
      const bool above = coordinate((*this)[cell].box().center(), side.cut.axis) > side.cut.value;
      stretches[above ? 1 : 0].push_back({side.cut, from, to, cell});
    }
  }
  for (std::vector<Stretch>& list : stretches) {
    std::sort(list.begin(), list.end(),
              [](const Stretch& a, const Stretch& b) { return a.key() < b.key(); });
  }
  std::vector<Face> faces;
  auto low = stretches[0].begin();
  auto high = stretches[1].begin();
  while (low != stretches[0].end() && high != stretches[1].end()) {
    const Cut& cut = low->cut;
    const double from = std::max(low->from, high->from);
    const double to = std::min(low->to, high->to);
    if (cut.id == high->cut.id && to > from) {
      const auto at = [&](double v) {
        return cut.axis == 0 ? Point(cut.value, v) : Point(v, cut.value);
      };
      faces.push_back({{low->cell, high->cell}, cut.axis, at(from), at(to)});
    }
    ++(std::tie(cut.id, low->to) < std::tie(high->cut.id, high->to) ? low : high);
  }
  return faces;
}

int Mesh::locate(Point z) const {
  // Bounding boxes overlap only where a thin wall parts two cells, so the search seldom finds more
  // than one candidate.
  const double slack = 1e-3 * narrowest * boundary_->extent();
  std::vector<int> found;
  for (double reach = slack; found.empty(); reach *= 16) {
    for (std::vector<int> pending{0}; !pending.empty();) {
      const Node& node = nodes_[pending.back()];
      pending.pop_back();
      if (std::isfinite(reach) && !node.box.grown(reach).overlaps({z, z})) continue;
      if (node.cell) found.push_back(node.number);
      for (int child = node.children[0]; child < node.children[2]; ++child) {
        pending.push_back(child);
      }
    }
  }
  if (found.size() == 1) return found[0];
  for (const int cell : found) {
    if ((*this)[cell].contains(*boundary_, z)) return cell;
  }
  return *std::min_element(found.begin(), found.end(), [&](int a, int b) {
    return (*this)[a].distance(*boundary_, z) < (*this)[b].distance(*boundary_, z);
  });
}

}  // namespace rarefied::kinetic
