// The discretisation that a set of equal subdomains shares.
#pragma once

#include "rarefied/mfs/adapt/estimate.h"
#include "rarefied/mfs/fit/fit.h"
#include "rarefied/mfs/fit/tikhonov.h"
#include "rarefied/mfs/subdomains/partition.h"

namespace rarefied::mfs {

struct Pattern {
  /// `problem` is that in `first`, the first of the members.
  Pattern(std::vector<int> subdomains, const Subdomain& first, const Problem& problem,
          const GasDomain& whole, const SolveOptions& options);

  /// The size of the longest trace that a member has on each interface.
  Indices traceSizesFor(const Partition& partition, const Indices& byNeck) const;
  /// Sets `fit`, `traceRows` and `ownsPressure`. `forcing` is that of the whole problem.
  void factor(const Problem& problem, const DataSizes& forcing, const ErrorScales& scales,
              SolveOptions::Method method, linalg::FactorOptions options);

  /// The unknowns of the fit's shared columns, for a member's traces.
  Vector sharedUnknowns(const std::vector<Trace>& traces) const;

  std::vector<int> members;
  Walls walls;
  GasDomain domain;
  Panels panels;
  std::vector<CornerMode> modes;
  TikhonovWeight tikhonov;
  double bestEstimate = std::numeric_limits<double>::infinity();

  Indices traceSizes;        ///< for each interface
  std::unique_ptr<Fit> fit;  ///< null when it must be made anew
  /// `LeastSquares::sharedRows`, for the coefficients of the traces themselves.
  Matrix traceRows;
  /// Whether an opening sets the pressure. If none does, the fit is of the flow less a uniform
  /// pressure, which is an unknown of its own and costs nothing however high it is.
  bool ownsPressure = false;
};

}  // namespace rarefied::mfs
