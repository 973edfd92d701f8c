#include "rarefied/kinetic/transport/absorber.h"

#include "rarefied/support/quadrature.h"

namespace rarefied::kinetic {
namespace {

/// The damping rate at the outer circle is `strength` times the angular frequency, but at most
/// `collisionShare` times the collision rate, because the damping is subtracted from the collision
/// source. A gas rarefied enough to meet that limit damps sound by itself.
constexpr double strength = 1.5, collisionShare = 0.5;

}  // namespace

std::vector<Matrix> absorberOf(const Space& space, const Problem& problem) {
  const double inner = problem.absorberRadius;
  if (inner == 0) return {};
  const double highest =
      std::min(strength * problem.angularFrequency, collisionShare / problem.gas.knudsen);
  const int points = space.degree + 3;
  const std::vector<support::RulePoint> rule = support::gaussRule(points);
  std::vector<Matrix> integrals(space.elements.size());
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    const std::vector<CellSide>& outside = space.mesh[cell].loops()[0];
    const auto beyond = [&](const CellSide& side) { return std::abs(side.start) > inner; };
    if (std::none_of(outside.begin(), outside.end(), beyond)) continue;
    const CellBasis basis(space.boundary(), space.mesh[cell], space.degree);
    const Point center = basis.frame().center;
    integrals[cell].setZero(polynomials(space.degree), polynomials(space.degree));
    for (const CellSide& side : outside) {
      for (const SidePoint& point : pointsOn(space.boundary(), side, points)) {
        for (const auto& [u, weight] : rule) {
          const Point z = center + u * (point.at - center);
          const double depth = std::max(std::abs(z) - inner, 0.0) / (problem.outerRadius - inner);
          const BasisValues values = basis.at(z);
          integrals[cell].noalias() += highest * depth * depth * u * weight *
                                       cross(point.step, point.at - center) * values *
                                       values.transpose();
        }
      }
    }
  }
  return integrals;
}

}  // namespace rarefied::kinetic
