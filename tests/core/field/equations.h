// The field equations of the linear CCR model, checked by finite differences.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "core/field/compare.h"
#include "rarefied/model/gas.h"

namespace rarefied::testing {

inline void expectFieldEquations(const std::function<FlowState(Point)>& flow, const Gas& gas,
                                 Point z) {
  const auto derivative = [&](Point direction) {
    constexpr double step = 1e-3;
    const auto at = [&](int k) { return components(flow(z + k * step * direction)); };
    const std::array values{at(-2), at(-1), at(1), at(2)};
    std::array<double, 10> d{};
    for (std::size_t i = 0; i < d.size(); ++i) {
      d[i] = (values[0][i] - 8 * values[1][i] + 8 * values[2][i] - values[3][i]) / (12 * step);
    }
    return FlowState{{d[0], d[1]}, {d[2], d[3]}, d[4], d[5], d[6], d[7], d[8], d[9]};
  };
  const FlowState here = flow(z);
  const FlowState dx = derivative({1, 0});
  const FlowState dy = derivative({0, 1});
  // The step magnifies the rounding of a corner mode, about 1e-10 of its value, a thousandfold.
  const double tolerance = 1e-6 * (difference(dx, {}) + difference(dy, {}));
  ASSERT_GT(tolerance, 0);

  const Point stressDivergence(dx.stressXX + dy.stressXY, dx.stressXY - dy.stressXX);
  const Point dudx = dx.velocity + gas.coupling * dx.heatFlux;
  const Point dudy = dy.velocity + gas.coupling * dy.heatFlux;
  const Point heatFlux = -gas.conductivity() *
                         (Point(dx.temperature, dy.temperature) + gas.coupling * stressDivergence);
  EXPECT_NEAR(dx.velocity.real() + dy.velocity.imag(), 0, tolerance) << "mass";
  EXPECT_LE(std::abs(Point(dx.pressure, dy.pressure) + stressDivergence), tolerance) << "momentum";
  EXPECT_NEAR(dx.heatFlux.real() + dy.heatFlux.imag(), 0, tolerance) << "energy";
  EXPECT_NEAR(here.stressXX, -2 * gas.knudsen * dudx.real(), tolerance);
  EXPECT_NEAR(here.stressXY, -gas.knudsen * (dudx.imag() + dudy.real()), tolerance);
  EXPECT_LE(std::abs(here.heatFlux - heatFlux), tolerance) << "heat flux";
  EXPECT_NEAR(here.vorticity, dx.velocity.imag() - dy.velocity.real(), tolerance);
  EXPECT_LE(std::abs(here.velocity - Point(dy.streamFunction, -dx.streamFunction)), tolerance)
      << "stream function";
}

}  // namespace rarefied::testing
