#include "rarefied/mfs/fit/fit.h"

namespace rarefied::mfs {
namespace {

/// Up to this many unknowns one dense QR is the faster. Above it, the columns in a leaf cluster.
constexpr int denseUnknowns = 600, leafUnknowns = 180;
/// A subdomain is compact, and so compresses less.
constexpr int denseInSubdomain = 1000;

linalg::FactorOptions withLeaves(linalg::FactorOptions options, const Collocation& matrix,
                                 SolveOptions::Method method) {
  using Method = SolveOptions::Method;
  const bool few = matrix.columns() - matrix.sharedColumns() <=
                   (matrix.sharedColumns() > 0 ? denseInSubdomain : denseUnknowns);
  const bool dense = method == Method::Dense || (method == Method::Automatic && few);
  options.leafColumns = dense ? matrix.columns() : leafUnknowns;
  return options;
}

}  // namespace

Fit::Fit(Panels panelSet, Collocation collocation, SolveOptions::Method method,
         const linalg::FactorOptions& options)
    : panels(std::move(panelSet)),
      matrix(std::move(collocation)),
      factors(matrix, withLeaves(options, matrix, method)),
      tikhonov(options.tikhonov) {}

}  // namespace rarefied::mfs
