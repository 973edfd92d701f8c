#include "rarefied/kinetic/flow/loads.h"

#include <map>

namespace rarefied::kinetic {
namespace {

Eigen::ArrayXcd sectionsOf(const Space& space, const Flow& flow, int parts) {
  const Eigen::Index size = polynomials(flow.degree);
  const Eigen::Index rows = flow.moments.rows() / count(space.elements);
  Eigen::ArrayXcd sections = Eigen::ArrayXcd::Zero(count(space.faces));
  for (Eigen::Index index = 0; index < sections.size(); ++index) {
    const Face& face = space.faces[index];
    if (index > 0 && space.faces[index - 1].end == face.start &&
        space.faces[index - 1].axis == face.axis) {
      sections[index] = sections[index - 1];
    }
    for (const int side : {0, 1}) {
      const Eigen::Index cell = face.cells[side];
      const Matrix& trace = space.traces[index][side];
      const Vector integrals = trace.topRows(size) * trace.row(0).transpose() *
                               std::sqrt(space.elements[cell].frame.area);
      const Vector flux =
          flow.moments.block(cell * rows + (VelocityX + face.axis) * size, 0, size, parts)
              .transpose() *
          integrals;
      sections[index] += Complex(flux[0], parts == 2 ? flux[1] : 0) / 2.0;
    }
  }
  return sections;
}

}  // namespace

Totals::Totals(const Space& space, const NodeData& data, const Flow& flow, int parts)
    : loads(LoadTable::Zero(data.bodies() + 1, LoadCount)),
      flows(Eigen::ArrayXcd::Zero(data.pressureOpenings())),
      sections(sectionsOf(space, flow, parts)),
      gross(Eigen::ArrayXd::Zero(loads.rows())) {
  const GasBoundary& boundary = space.boundary();
  const auto flux = [&](Eigen::Index i, int value) { return fluxAt(flow, i, value, 0, parts); };
  const auto push = [&](Eigen::Index i, Point along) {
    return along.real() * flux(i, 1) + along.imag() * flux(i, 2);
  };
  std::vector<Complex> meanPressures(loads.rows());
  for (Eigen::Index i = 0; i < count(space.nodes); ++i) {
    const WallNode& node = space.nodes[i];
    const int wall = boundary.arcs()[node.arc].wall;
    meanPressures[wall] += push(i, node.normal) * node.length / boundary.perimeter(wall);
  }

  std::map<std::pair<int, int>, std::array<Complex, 2>> byPiece;
  for (Eigen::Index i = 0; i < count(space.nodes); ++i) {
    const WallNode& node = space.nodes[i];
    const SimpleArc& arc = boundary.arcs()[node.arc];
    const WallState& state = data.states()[i];
    if (state.type == BoundaryType::Symmetry) continue;
    const int row = data.rowOfNode(i);
    const Complex mass = node.length * flux(i, 0);
    const Complex heat = node.length * flux(i, 3);
    const bool solid = state.type == BoundaryType::Wall;
    const bool reservoir = state.type == BoundaryType::PressureOpening;
    power += state.temperature * heat +
             (reservoir ? state.pressure * mass : node.length * push(i, state.velocity));
    gross[row] += std::abs(heat) +
                  node.length * std::hypot(std::abs(push(i, node.normal) - meanPressures[arc.wall]),
                                           std::abs(push(i, node.normal * Complex(0, 1))));
    if (reservoir) flows[data.kinds()[i].opening] += mass;
    if (solid) {
      loads(row, HeatRate) += heat;
    } else if (!boundary.isOuterCircle(arc.wall)) {
      auto& sums = byPiece[{arc.wall, arc.piece}];
      sums = {sums[0] + mass, sums[1] + heat};
    }
    // The momentum flux through an opening in a body is a force on that body. That through an
    // opening in the enclosure acts on the gas beyond it, and is no load.
    if (!solid && boundary.walls()[arc.wall].enclosure) continue;
    const Point x = std::conj(boundary.axis());
    loads(row, ForceX) -= node.length * push(i, x);
    loads(row, ForceY) -= node.length * push(i, x * Complex(0, 1));
    loads(row, Torque) -= node.length * push(i, node.at * Complex(0, 1));
  }
  for (const auto& [place, sums] : byPiece) {
    pieces.push_back({place.first, place.second, sums[0].real(), sums[1].real(), sums[0].imag(),
                      sums[1].imag()});
  }
}

}  // namespace rarefied::kinetic
