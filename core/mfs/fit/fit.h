// A discretisation with its factorised matrix.
#pragma once

#include <optional>

#include "rarefied/mfs/fit/two_level.h"

namespace rarefied::mfs {

struct Fit {
  Panels panels;
  Collocation matrix;
  linalg::LeastSquares factors;
  double tikhonov;
  /// If there is one, `factors` is only its rough level.
  std::optional<TwoLevel> iteration{};

  /// Chooses the size of the leaf clusters, which `options` need not give.
  Fit(Panels panelSet, Collocation collocation, SolveOptions::Method method,
      const linalg::FactorOptions& options);
};

/// Once factorised, a panel takes at least this many bytes.
inline constexpr std::size_t leastPanelBytes = 54'000;

}  // namespace rarefied::mfs
