// Differences between flow states.
#pragma once

#include <array>
#include <cmath>

#include "rarefied/model/flow_state.h"

namespace rarefied::testing {

inline std::array<double, 10> components(const FlowState& state) {
  return {state.velocity.real(), state.velocity.imag(), state.heatFlux.real(),
          state.heatFlux.imag(), state.pressure,        state.temperature,
          state.stressXX,        state.stressXY,        state.vorticity,
          state.streamFunction};
}

/// The larger of the two, or NaN if either is.
inline double worse(double a, double b) { return std::isnan(a) || a > b ? a : b; }

/// The largest difference in any field.
inline double difference(const FlowState& a, const FlowState& b) {
  const auto first = components(a);
  const auto second = components(b);
  double largest = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    largest = worse(largest, std::abs(first[i] - second[i]));
  }
  return largest;
}

}  // namespace rarefied::testing
