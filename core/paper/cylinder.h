// The closed-form flow past a circular cylinder (Himanshi, Rana and Gupta 2025, section III).
#pragma once

#include <array>

#include "rarefied/model/flow_state.h"
#include "rarefied/model/gas.h"

namespace rarefied {

/// A unit stream along +x past a fixed cylinder of radius 1 at the reference temperature, inside
/// the artificial circle. It shares no formula with the solvers, so it can judge them.
class CylinderFlow {
public:
  /// Throws InputError for a value out of range.
  explicit CylinderFlow(const Gas& gas, double outerRadius = 10, double accommodation = 1);

  /// The stream function is zero on the x axis.
  FlowState at(Point z) const;
  double drag() const;
  /// The drag over that of no-slip Stokes flow with the same viscosity and outer circle.
  double normalisedDrag() const;

private:
  Gas gas_;
  double outerRadius_;
  std::array<double, 6> constants_{};  ///< the paper's c1 to c6
};

/// The limit of drag / Kn as Kn falls to zero: Stokes flow with no slip.
double noSlipDragOverKnudsen(double outerRadius);

}  // namespace rarefied
