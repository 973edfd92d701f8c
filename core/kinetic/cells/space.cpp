#include "rarefied/kinetic/cells/space.h"

#include "rarefied/geometry/segment.h"
#include "rarefied/support/threads.h"

namespace rarefied::kinetic {
namespace {

/// A curved side that turns by more than this many radians gets one more Gauss point.
constexpr double gentleTurn = 0.1;
/// In a cell of more than `manySides` sides, a wall side shorter than `shortSide` of the cell's
/// extent gets only `pointsOnShortSide` Gauss points.
constexpr double shortSide = 0.05;
constexpr int pointsOnShortSide = 2, manySides = 16;

void addNodes(Space& space, int cell) {
  const GasBoundary& boundary = space.boundary();
  const Cell& shape = space.mesh[cell];
  const std::vector<CellSide>& outside = shape.loops()[0];
  for (const CellSide& side : outside) {
    if (!side.isWall() || side.start == side.end) continue;
    const SimpleArc& arc = boundary.arcs()[side.arc];
    const double turn =
        turnBetween(boundary.derivative(arc, side.from), boundary.derivative(arc, side.to));
    const Point chord = side.end - side.start;
    const bool brief = sizeOf(outside) > manySides &&
                       std::abs(chord.real()) < shortSide * shape.extent(0) &&
                       std::abs(chord.imag()) < shortSide * shape.extent(1);
    const int points =
        brief ? pointsOnShortSide : space.degree + (std::abs(turn) > gentleTurn ? 2 : 1);
    for (const auto& [at, step, t] : pointsOn(boundary, side, points)) {
      const double length = std::abs(step);
      space.nodes.push_back({at, step * Complex(0, -1) / length, length, cell, side.arc, t});
    }
  }
}

void fillElement(Space& space, int cell) {
  const CellBasis basis(space.boundary(), space.mesh[cell], space.degree);
  const int size = polynomials(space.degree);
  Element& element = space.elements[cell];
  element.frame = basis.frame();
  element.singular = space.boundary().isSingularIn(space.mesh[cell].box());
  element.penalty.fill(Matrix::Zero(size, size));
  // The integrals of n B B_0 round the cell, with n outward.
  std::array<Vector, 2> outflow{Vector::Zero(size), Vector::Zero(size)};
  for (const int index : element.faces) {
    const Face& face = space.faces[index];
    const int side = face.cells[0] == cell ? 0 : 1;
    Matrix& trace = space.traces[index][side];
    trace = traceOn(space.boundary(), face, basis, space.degree + 1);
    const Matrix mass = trace * trace.transpose();
    element.penalty[face.axis] += mass / 2;
    outflow[face.axis] += (side == 0 ? 1 : -1) * mass.col(0);
  }
  for (int index = element.firstNode; index < element.endNode; ++index) {
    const WallNode& node = space.nodes[index];
    const BasisValues values = basis.at(node.at);
    space.nodeValues.col(index) = values;
    for (const int axis : {0, 1}) {
      outflow[axis] -= coordinate(node.normal, axis) * node.length * values[0] * values;
    }
  }
  std::array<Vector, 2> variation;
  for (const int axis : {0, 1}) {
    const Matrix derivative = basis.derivative(axis);
    Matrix& skew = element.skew[axis];
    skew = (derivative - derivative.transpose()) / 2;
    // The entries of the constant basis function are computed with the same boundary quadrature as
    // the fluxes, so that each cell conserves mass, momentum and energy exactly.
    skew.col(0) = -outflow[axis] / 2;
    skew.row(0) = outflow[axis].transpose() / 2;
    skew(0, 0) = 0;
    variation[axis] = (space.mesh[cell].extent(axis) * derivative.rightCols(space.degree + 1))
                          .colwise()
                          .squaredNorm();
  }
  element.alongX = variation[0].cwiseQuotient(variation[0] + variation[1]);
}

SweepOrder orderOf(const Space& space, int quadrant) {
  SweepOrder order{space.mesh.upwindOrder(quadrant), std::vector<int>(space.elements.size())};
  std::vector<int> readers(space.elements.size());
  for (const Face& face : space.faces) ++readers[face.cells[upwindSide(face, quadrant)]];
  std::vector<int> vacant;
  for (const int cell : order.cells) {
    if (vacant.empty()) vacant.push_back(order.slotCount++);
    order.slots[cell] = vacant.back();
    if (readers[cell] > 0) vacant.pop_back();
    for (const int index : space.elements[cell].faces) {
      const Face& face = space.faces[index];
      const int upwind = face.cells[upwindSide(face, quadrant)];
      if (upwind != cell && --readers[upwind] == 0) vacant.push_back(order.slots[upwind]);
    }
  }
  return order;
}

}  // namespace

Matrix traceOn(const GasBoundary& boundary, const Face& face, const CellBasis& basis, int points) {
  Matrix trace(basis.toMonomials().cols(), points);
  int column = 0;
  for (const SidePoint& point : pointsOn(boundary, {face.start, face.end}, points)) {
    trace.col(column++) = std::sqrt(std::abs(point.step)) * basis.at(point.at);
  }
  return trace;
}

Space::Space(Mesh cells, int highestDegree)
    : mesh(std::move(cells)),
      degree(highestDegree),
      faces(mesh.faces()),
      traces(faces.size()),
      elements(mesh.size()) {
  std::vector<std::vector<int>> graph(mesh.size());
  for (int index = 0; index < sizeOf(faces); ++index) {
    for (const int side : {0, 1}) {
      elements[faces[index].cells[side]].faces.push_back(index);
      graph[faces[index].cells[side]].push_back(faces[index].cells[1 - side]);
    }
  }
  for (int cell = 0; cell < mesh.size(); ++cell) {
    elements[cell].firstNode = sizeOf(nodes);
    addNodes(*this, cell);
    elements[cell].endNode = sizeOf(nodes);
  }
  nodeValues.resize(polynomials(degree), count(nodes));
  support::parallelFor(elements.size(),
                       [&](std::size_t cell) { fillElement(*this, static_cast<int>(cell)); });
  for (int quadrant = 0; quadrant < 4; ++quadrant) orders[quadrant] = orderOf(*this, quadrant);
  pattern = std::make_shared<linalg::BlockPattern>(std::move(graph));
}

}  // namespace rarefied::kinetic
