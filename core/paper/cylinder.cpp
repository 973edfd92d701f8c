#include "rarefied/paper/cylinder.h"

#include <lapacke.h>

#include <cmath>

#include "rarefied/error.h"
#include "rarefied/model/boundary.h"

namespace rarefied {
namespace {

using Constants = std::array<double, 6>;

/// The paper's polar solution, turned to Cartesian components.
FlowState polarSolution(const Constants& constants, const Gas& gas, Point z) {
  const auto [c1, c2, c3, c4, c5, c6] = constants;
  const double r = std::abs(z);
  const double r2 = r * r;
  const Point radial = z / r;
  const double cosine = radial.real();
  const double sine = radial.imag();
  const double kn = gas.knudsen;
  const double across = c3 - c4 / r2 + c5 * r2 + c6 * std::log(r);
  const double along = -c3 - c4 / r2 - 3 * c5 * r2 - c6 * (1 + std::log(r));
  const double doublet = 4 * (gas.coupling * c1 - c4) / (r2 * r);
  const Complex stress = kn * radial * radial *
                         Complex((doublet - 4 * r * c5 - 2 * c6 / r) * cosine,  // rr
                                 (doublet + 4 * r * c5) * sine);                // r theta

  FlowState state;
  state.velocity = radial * Complex(across * cosine, along * sine);
  state.heatFlux = radial * Complex((c1 / r2 + c2) * cosine, (c1 / r2 - c2) * sine);
  state.pressure = kn * (8 * r * c5 - 2 * c6 / r) * cosine;
  state.temperature =
      (c1 / r - r * c2) / gas.conductivity() * cosine + gas.coupling * state.pressure;
  state.stressXX = stress.real();
  state.stressXY = stress.imag();
  state.vorticity = -(8 * r * c5 + 2 * c6 / r) * sine;
  state.streamFunction = across * r * sine;
  return state;
}

void requireOuterRadius(double outerRadius) {
  if (!(outerRadius > 1 && std::isfinite(outerRadius))) {
    throw InputError("The outer radius must be finite and above the cylinder's radius, 1.");
  }
}

}  // namespace

CylinderFlow::CylinderFlow(const Gas& gas, double outerRadius, double accommodation)
    : gas_(gas), outerRadius_(outerRadius) {
  requireOuterRadius(outerRadius);
  if (!(gas.conductivity() > 0 && gas.knudsen > 0 &&
        std::isfinite(gas.conductivity() + gas.coupling + gas.wallCoupling))) {
    throw InputError("The Knudsen and Prandtl numbers must be positive, and the coupling finite.");
  }
  if (!(accommodation > 0 && accommodation <= 1)) {
    throw InputError("The accommodation must be above 0 and at most 1.");
  }

  // Each condition varies as the sine or cosine of the angle, so it is enough to impose it at one
  // angle where neither vanishes.
  const Point radial(0.6, 0.8);
  WallState wall;
  wall.accommodation = accommodation;
  WallState outer;
  outer.type = BoundaryType::VelocityOpening;
  outer.velocity = 1;

  constexpr int size = 6;
  std::array<double, std::size_t{size} * size> matrix{};
  for (std::size_t column = 0; column < size; ++column) {
    Constants unit{};
    unit[column] = 1;
    const Conditions near = conditionValues(polarSolution(unit, gas, radial), wall, radial, gas);
    const Conditions far =
        conditionValues(polarSolution(unit, gas, outerRadius * radial), outer, -radial, gas);
    for (std::size_t row = 0; row < 3; ++row) {
      matrix[size * column + row] = near[row];
      matrix[size * column + row + 3] = far[row];
    }
  }
  const Conditions stream = conditionTargets(outer, -radial);
  constants_ = {0, 0, 0, stream[0], stream[1], stream[2]};
  std::array<lapack_int, size> pivots{};
  if (LAPACKE_dgesv(LAPACK_COL_MAJOR, size, 1, matrix.data(), size, pivots.data(),
                    constants_.data(), size) != 0) {
    throw InputError("The flow past a cylinder has no unique solution with these coefficients.");
  }
}

FlowState CylinderFlow::at(Point z) const { return polarSolution(constants_, gas_, z); }

double CylinderFlow::drag() const { return 4 * pi * gas_.knudsen * constants_[5]; }

double CylinderFlow::normalisedDrag() const {
  return drag() / (gas_.knudsen * noSlipDragOverKnudsen(outerRadius_));
}

double noSlipDragOverKnudsen(double outerRadius) {
  requireOuterRadius(outerRadius);
  const double squared = outerRadius * outerRadius;
  return 4 * pi / (std::log(outerRadius) - (squared - 1) / (squared + 1));
}

}  // namespace rarefied
