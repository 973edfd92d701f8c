#include "rarefied/mfs/sums/expansion_field.h"

#include <algorithm>

#include "rarefied/field/sample.h"

namespace rarefied::mfs {
namespace {

using engine::Source;

/// The pole that a strip looks like from far away.
Pole farPole(const Strip& strip) {
  Pole pole{strip.middle(), {}, {}, {}};
  for (std::size_t k = 0; k < Strip::order; k += 2) {
    const Complex moment = strip.half() * 2.0 / static_cast<double>(k + 1);
    pole.f += moment * strip.f[k];
    pole.g += moment * strip.g[k];
    pole.h += moment * strip.h[k];
  }
  return pole;
}

template <class Term>
Source sourceOf(Source::Kind kind, Point at, const Term& term, double exponent) {
  const double strength = std::sqrt(std::norm(term.f) + std::norm(term.g) + std::norm(term.h));
  return {kind, at, strength, {term.f, term.g, term.h}, exponent};
}

}  // namespace

std::vector<FlowState> ExpansionField::sample(const std::vector<Point>& points) const {
  return rarefied::sample(expansion_, points, error_);
}

double ExpansionField::residual(const FlowState& flow, const WallState& wall, Point normal) const {
  const Conditions found = conditionValues(flow, wall, normal, expansion_.gas);
  const Conditions wanted = conditionTargets(wall, normal);
  double miss = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    miss = std::max(miss, std::abs(found[i] - wanted[i]));
  }
  return miss;
}

std::vector<Source> ExpansionField::sources() const {
  using Kind = Source::Kind;
  std::vector<Source> list;
  for (const PointSource& source : expansion_.pointSources) {
    const double strength = std::sqrt(std::norm(source.force) + std::norm(source.torque) +
                                      std::norm(source.heat) + std::norm(source.mass));
    list.push_back({Kind::PointSource, source.at, strength, {}, 0, source.force, source.heat});
  }
  for (const Pole& pole : expansion_.poles) list.push_back(sourceOf(Kind::Pole, pole.at, pole, -1));
  for (const CornerMode& mode : expansion_.cornerModes) {
    list.push_back(sourceOf(Kind::CornerMode, mode.corner, mode, mode.exponent));
  }
  for (const Strip& strip : expansion_.strips) {
    list.push_back(sourceOf(Kind::LineOfPoles, strip.middle(), farPole(strip), -1));
  }
  return list;
}

}  // namespace rarefied::mfs
