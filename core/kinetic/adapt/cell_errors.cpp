#include "rarefied/kinetic/adapt/cell_errors.h"

#include "rarefied/support/threads.h"

namespace rarefied::kinetic {
namespace {

/// The error in the slip velocity per unit shear stress, or in the temperature jump per unit heat
/// flux, when the Knudsen layer is not resolved at all.
constexpr double unresolvedSlip = 0.015;
/// Half of that error remains in a cell whose thickness is this many times Kn (degree + 1)^2.
constexpr double halfResolved = 2;

/// Sizes of the shear stress and of the heat flux across and along a wall.
struct WallFluxes {
  double shear, across, along;
};

}  // namespace

std::vector<ByAxis> residualErrors(const Space& space, const Transport& transport,
                                   const Velocities& velocities, const Goals& goals,
                                   const Flow& low, const Flow& high) {
  const Eigen::Index cells = count(space.elements), columns = goals.given.cols();
  const Eigen::Index parts = columns / count(goals.list), profiles = velocities.speeds.size();
  const int top = high.degree + 1, batch = batchSize(), directions = velocities.directionCount();
  // Each thread sums into its own matrix, with a row for each basis function of the highest degree,
  // and a column for each cell, goal, and real or imaginary part.
  std::vector<Matrix> sums(std::min(support::threadCount(), directions / batch),
                           Matrix::Zero(top, cells * columns));
  support::parallelFor(sums.size(), [&](std::size_t share) {
    for (auto first = static_cast<int>(share) * batch; first < directions;
         first += batch * count(sums)) {
      Vector residuals =
          transport.record(low, goals.given.leftCols(parts), first, Record::Residuals);
      const Vector adjoints = transport.record(
          high, goals.given, (first + directions / 2) % directions, Record::Coefficients);
      const Eigen::Map<const Vector> weights(&velocities.directionWeights[first], batch);
      const Eigen::Index length = Eigen::Index{top} * batch;
      for (Eigen::Index row = 0; row < cells * parts * profiles; ++row) {
        const Eigen::Index k = row % profiles, part = row / profiles % parts,
                           cell = row / (profiles * parts);
        Eigen::Map<Matrix> residual(&residuals[row * length], batch, top);
        residual =
            velocities.speedWeights[k] * velocities.speeds[k] * weights.asDiagonal() * residual;
        for (Eigen::Index column = 0; column < columns; ++column) {
          const Eigen::Map<const Matrix> adjoint(
              &adjoints[((cell * columns + column) * profiles + k) * length], batch, top);
          const Eigen::Index other = column % parts;
          sums[share].col(cell * columns + column - other + (part + other) % 2) +=
              (part + other == 2 ? -1 : 1) * residual.cwiseProduct(adjoint).colwise().sum();
        }
      }
    }
  });
  for (std::size_t share = 1; share < sums.size(); ++share) sums[0] += sums[share];

  std::vector<ByAxis> errors(goals.list.size(), ByAxis::Zero(cells, 2));
  for (Eigen::Index goal = 0; goal < count(errors); ++goal) {
    for (Eigen::Index cell = 0; cell < cells; ++cell) {
      const auto own = sums[0].middleCols(cell * columns + goal * parts, parts);
      const Vector sizes = own.rowwise().norm();
      if (!(sizes.sum() > 0)) continue;
      const double alongX = sizes.dot(space.elements[cell].alongX) / sizes.sum();
      errors[goal].row(cell) << alongX, 1 - alongX;
      errors[goal].row(cell) *= own.colwise().sum().norm();
    }
  }
  return errors;
}

ByAxis addLayerErrors(const Space& space, const NodeData& data, const Gas& gas, const Flow& high,
                      std::vector<ByAxis>& errors) {
  const auto parts = static_cast<int>(high.fluxes.cols() / count(errors));
  const Matrix toHeatFlux =
      FlowFromMoments(gas).matrix.middleRows(FlowFromMoments::Qx, 2).transpose();
  ByAxis slips = ByAxis::Zero(count(space.elements), 2);
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    const Element& element = space.elements[cell];
    std::vector<Matrix> heatFluxes;
    for (Eigen::Index column = 0;
         column < high.fluxes.cols() && element.endNode > element.firstNode; ++column) {
      heatFluxes.emplace_back(high.coefficients(cell, column) * toHeatFlux);
    }
    double wallLength = 0;
    for (int i = element.firstNode; i < element.endNode; ++i) {
      const WallNode& node = space.nodes[i];
      const BoundaryType type = data.kinds()[i].type;
      if (type == BoundaryType::PressureOpening || type == BoundaryType::Symmetry) continue;
      const Point tangent = node.normal * Complex(0, 1);
      const auto fluxesOf = [&](Eigen::Index goal) {
        const auto flux = [&](int value) { return fluxAt(high, i, value, parts * goal, parts); };
        WallFluxes found{std::abs(tangent.real() * flux(1) + tangent.imag() * flux(2)),
                         std::abs(flux(3)), 0};
        for (int part = 0; part < parts; ++part) {
          const Eigen::RowVector2d q =
              space.nodeValues.col(i).transpose() * heatFluxes[parts * goal + part];
          found.along = std::hypot(found.along, dot({q[0], q[1]}, tangent));
        }
        return found;
      };
      const double depth = element.frame.thickness(node.normal) /
                           (halfResolved * gas.knudsen * std::pow(high.degree + 1, 2));
      Eigen::Array<double, 1, 2> weight(std::norm(node.normal.real()),
                                        std::norm(node.normal.imag()));
      weight *= node.length * unresolvedSlip * depth * depth / (1 + depth * depth);
      const WallFluxes own = fluxesOf(0);
      slips.row(cell) += weight * (own.shear + own.along);
      wallLength += node.length;
      for (Eigen::Index goal = 0; goal < count(errors); ++goal) {
        const WallFluxes other = fluxesOf(goal);
        errors[goal].row(cell) += weight * (own.shear * (other.shear + other.along) +
                                            own.along * other.shear + own.across * other.across);
      }
    }
    if (wallLength > 0) slips.row(cell) /= wallLength;
  }
  return slips;
}

double shareAlongX(const Space& space, int cell, const Flow& high) {
  const Vector squares = high.coefficients(cell, 0)
                             .block(polynomials(high.degree - 1), Energy, high.degree + 1, 3)
                             .rowwise()
                             .squaredNorm();
  return squares.sum() > 0 ? squares.dot(space.elements[cell].alongX) / squares.sum() : 0.5;
}

}  // namespace rarefied::kinetic
