#include "rarefied/mfs/subdomains/refinement.h"

#include <algorithm>

namespace rarefied::mfs {
namespace {

/// What a trace leaves out is taken to be this share of its last polynomials. It gains
/// `moreDegrees` at a time, up to `mostDegrees`.
constexpr double tailShare = 0.3;
constexpr int moreDegrees = 2, mostDegrees = 40;

/// The last polynomials of the trace on an edge, as a residual.
double tailOf(const Trace& trace, const GasDomain& domain, int edge, const ErrorScales& scales) {
  const int degrees = static_cast<int>(trace.size()) / traceQuantities;
  double square = 0;
  for (const Match match : {Match::Values, Match::Fluxes}) {
    const Node node{{}, {}, 0, domain.edges()[edge].length / 2, 0, edge, 0, match};
    const Conditions weights = conditionWeights(domain, domain.gas(), scales, node, {});
    for (int degree = degrees - moreDegrees; degree < degrees; ++degree) {
      for (int k = 0; k < int{conditionsPerNode}; ++k) {
        const double term = weights[k] * trace[degree * traceQuantities + firstQuantity(match) + k];
        square += term * term / (2 * degree + 1);
      }
    }
  }
  return std::sqrt(square);
}

}  // namespace

void raiseDegrees(const DividedOutcome& outcome, double tolerance, Division& division) {
  const double allowed = division.domain.tuning().aim * tolerance;
  for (int index = 0; index < sizeOf(outcome.parts); ++index) {
    const DividedOutcome::Part& part = outcome.parts[index];
    if (outcome.isSound(part.assessment.estimate, tolerance)) continue;
    const GasDomain& domain = division.patternOf[index]->domain;
    const std::vector<const SubdomainSide*> sides =
        division.partition.subdomains[index].interfaces();
    for (int edge = 0; edge < sizeOf(domain.edges()); ++edge) {
      if (domain.edges()[edge].interface < 0) continue;
      const int neck = sides[domain.edges()[edge].interface]->neck;
      const Trace& trace = outcome.coupling.traces[neck];
      if (tailShare * part.gain * tailOf(trace, domain, edge, part.assessment.scales) <= allowed)
        continue;
      division.traceSizes[neck] =
          std::min(static_cast<int>(trace.size()) + traceQuantities * moreDegrees,
                   traceQuantities * mostDegrees);
    }
  }
}

void reweigh(const DividedOutcome& outcome, Division& division) {
  for (std::size_t index = 0; index < outcome.parts.size(); ++index) {
    const DividedOutcome::Part& part = outcome.parts[index];
    division.weights[index] = part.gain * outcome.given.velocity / part.assessment.scales.velocity;
  }
}

void refinePattern(const DividedOutcome& outcome, double tolerance, Pattern& pattern) {
  std::vector<PanelError> errors(pattern.panels.list().size());
  const DividedOutcome::Part* worst = &outcome.parts[pattern.members[0]];
  for (const int member : pattern.members) {
    const DividedOutcome::Part& part = outcome.parts[member];
    if (part.assessment.estimate > worst->assessment.estimate) worst = &part;
    for (std::size_t i = 0; i < errors.size(); ++i) {
      if (part.assessment.panels[i].checked > errors[i].checked)
        errors[i] = part.assessment.panels[i];
    }
  }
  const double estimate = worst->assessment.estimate;
  if (outcome.isSound(estimate, tolerance)) return;
  pattern.tikhonov.spare(estimate, worst->strength);
  pattern.tikhonov.allowFor(worst->assessment.pressure);
  if (!worst->assessment.swings)
    pattern.tikhonov.learn(estimate, worst->strength, pattern.bestEstimate);
  pattern.bestEstimate = std::min(pattern.bestEstimate, estimate);
  pattern.fit.reset();
  Panels finer = pattern.panels;  // a copy, so that running out of memory changes nothing
  finer.refine(errors, tolerance);
  pattern.panels = std::move(finer);
}

}  // namespace rarefied::mfs
