#include "rarefied/mfs/fit/tikhonov.h"

#include <algorithm>

namespace rarefied::mfs {
namespace {

/// The errors of the compression add up over the clusters along a wall. Past this many pieces they
/// matter, and grow as the count to the power `accumulation`.
constexpr double piecesThatAccumulate = 400, accumulation = 1.5;
constexpr double usualPressure = 3;  ///< on the walls, in units of the viscous stress
/// A term that may cause this share of the estimate is lowered, by the factor `reduction`, after a
/// pass that leaves more than `slowRatio` of the best estimate before it.
constexpr double suspectShare = 0.05, slowRatio = 0.3, reduction = 0.03;
/// One that may cause this share is lowered at once, in a subdomain.
constexpr double guiltyShare = 0.2;
constexpr double rounding = 1e-15;
/// The smooth error is the weight times this share of the strengths' norm, up to a limit.
constexpr double smoothErrorShare = 0.7, smoothErrorLimit = 10;

}  // namespace

TikhonovWeight::TikhonovWeight(const GasDomain& domain, double tolerance)
    : usual_(domain.tuning().tikhonov * tolerance), value_(usual_) {
  const auto ring = [](const Rim& rim) { return rim.ring; };
  const auto pieces = static_cast<double>(domain.edges().size());
  if (std::all_of(domain.rims().begin(), domain.rims().end(), ring)) {
    value_ = domain.tuning().tikhonovOfCircles * tolerance;
  } else if (pieces > piecesThatAccumulate) {
    value_ = usual_ *= std::pow(piecesThatAccumulate / pieces, accumulation);
  }
}

double TikhonovWeight::value() const { return std::max(value_, rounding); }

void TikhonovWeight::allowFor(double pressure) {
  value_ = std::min({value_, usual_, usual_ * usualPressure / pressure});
}

void TikhonovWeight::learn(double estimate, double strength, double bestBefore) {
  const bool suspect = value_ * strength > suspectShare * estimate;
  if (estimate > (suspect ? slowRatio : stallRatio) * bestBefore) value_ *= reduction;
}

void TikhonovWeight::spare(double estimate, double strength) {
  if (value_ * strength > guiltyShare * estimate) value_ *= reduction;
}

double smoothError(double tikhonov, double strength) {
  return tikhonov * std::min(smoothErrorShare * strength, smoothErrorLimit);
}

}  // namespace rarefied::mfs
