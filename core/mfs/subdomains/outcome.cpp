#include "rarefied/mfs/subdomains/outcome.h"

#include <algorithm>

#include "rarefied/support/threads.h"

namespace rarefied::mfs {
namespace {

// The first six keep the estimate above the true error on `randomNarrowGaps` and `randomFilm` of
// the tests. tests/benchmarks/estimate.cpp checks them on other seeds.

/// On top of `Tuning::estimateMargin`, as each subdomain also takes errors from its neighbours.
constexpr double interfaceMargin = 1.25;
/// The error in a gap's pressure, over what a speed as large as the residual would need along it.
constexpr double pressureShare = 0.1;
/// Likewise, over the stress that such a speed makes at a neck.
constexpr double stressShare = 0.25;
/// The false pressure at the mouth of a film, over what such a speed would need along the stub of
/// gap outside the neck.
constexpr double stubShare = 4;
/// On the false force where thermal creep sets the scale of velocity, since a false temperature at
/// a corner drives more creep than its residual shows.
constexpr double creepMargin = 5;
/// On the error from the Tikhonov term, which all subdomains make in the same direction.
constexpr double smoothMargin = 2;
/// A subdomain is wide if its hydraulic diameter is over this many widths of a neck. That of a
/// plain gap is two.
constexpr double wideSubdomain = 8;
/// The length of film that the gap behind such a neck counts as, over that of the stub.
constexpr double stubAsFilm = 0.4;
/// Loads that cancel are judged against this share of the viscous force.
constexpr double idleShare = 0.1;
/// Least squares spreads a large error over sound subdomains, so those below this share of the
/// worst wait for a later pass.
constexpr double subdomainSpreadShare = 0.03;
/// While others are refined, so is a subdomain above this share of the tolerance.
constexpr double soundShare = 0.8;

/// alpha0 times the mean heat flux on the boundary.
double creepSpeed(const Readings& at, const Gas& gas) {
  double sum = 0;
  double length = 0;
  for (std::size_t i = 0; i < at.checked; ++i) {
    sum += std::abs(at.flows[i].heatFlux) * at.nodes[i].length;
    length += at.nodes[i].length;
  }
  return std::abs(gas.wallCoupling) * sum / length;
}

/// The mean speed in a gap for a unit gradient of pressure, with slip and thermal cross effects.
double mobilityOf(double width, const Gas& gas) {
  return width * width / (12 * gas.knudsen) + width / (2 * slipCoefficient(1)) +
         gas.coupling * gas.coupling * gas.conductivity();
}

/// A residual leaves a false pressure in a gap, which pushes its walls apart. This is the force
/// from a unit residual, if those walls belong to different bodies.
double forceFromUnitError(const Subdomain& subdomain, const GasDomain& own,
                          const Partition& partition, const GasDomain& whole) {
  const Gas& gas = own.gas();
  double force = 0;
  // A false stress on a neck raises the pressure in all that lies behind it.
  for (const SubdomainSide* side : subdomain.interfaces()) {
    const Neck& neck = partition.necks[side->neck];
    const int first = whole.edges()[neck.ends[0].edge].rim;
    const int second = whole.edges()[neck.ends[1].edge].rim;
    if (first == second) continue;
    const double size = 2 * std::min(whole.rims()[first].radius, whole.rims()[second].radius);
    const double width = neck.line().length();
    // A leak must be driven through the stub of gap on this side of the neck. Where that opens into
    // a far wider subdomain, the term below misses it, and the rest of the gap acts as a film.
    const double stub = neck.smoothness() * width;
    const bool opens = own.hydraulicDiameter() > wideSubdomain * width;
    const double film = std::max(neck.filmLength, opens ? stubAsFilm * stub : 0);
    force = std::max({force, stressShare * size / (1 + width / (8 * gas.knudsen)),
                      stubShare * film * stub / mobilityOf(width, gas)});
  }
  if (force == 0 || !subdomain.enclosed) return force;
  // What leaks through the walls must be driven along the gap.
  const double mobility = mobilityOf(own.hydraulicDiameter() / 2, gas);
  return force + pressureShare * std::pow(2 * own.rims().back().radius, 2) / mobility;
}

double largestLoad(const std::vector<Loads>& bodies) {
  double largest = 0;
  for (const Loads& loads : bodies) {
    largest = std::max(
        {largest, std::abs(loads.force), std::abs(loads.torque), std::abs(loads.heatRate)});
  }
  return largest;
}

}  // namespace

void DividedOutcome::judge(const Division& division, const Problem& problem,
                           const DataSizes& forcing, double error,
                           const std::function<void()>& pause) {
  const Partition& partition = division.partition;
  const Gas& gas = problem.gas;
  const auto read = [&](int index) {
    const Pattern& pattern = *division.patternOf[index];
    return Readings(pattern.domain, pattern.panels, division.problemIn(index, problem),
                    parts[index].expansion, error);
  };
  Throughput throughput;
  for (int index = 0; forcing.pressureSpread > 0 && index < sizeOf(parts); ++index) {
    if (division.patternOf[index]->ownsPressure) throughput.add(read(index));
  }
  whole.scales = given = scalesOf(forcing, gas, throughput.speed());
  const double loadScale =
      std::max(largestLoad(loads), idleShare * std::min(1.0, gas.knudsen) * given.velocity);

  support::parallelFor(parts.size(), [&](std::size_t task) {
    if (support::isCallingThread()) pause();
    const auto index = static_cast<int>(task);
    const Pattern& pattern = *division.patternOf[index];
    const Readings at = read(index);
    const std::vector<Trace> traces = coupling.tracesOf(partition, index);
    // Gas that is squeezed through a gap is far faster than the walls that drive it, and the heat
    // flux across a gap far above that round a body.
    double speed =
        std::max(throughput.speed(), forcing.temperatureSpread > 0 ? creepSpeed(at, gas) : 0);
    for (const Trace& trace : traces) speed = std::max(speed, std::abs(meanSpeed(trace, gas)));
    const ErrorScales scales = scalesOf(forcing, gas, speed);
    const bool creeps = forcing.temperatureSpread > 0 && forcing.speed < given.velocity &&
                        forcing.pressureSpread == 0;
    const double force =
        (creeps ? creepMargin : 1) *
        forceFromUnitError(partition.subdomains[index], pattern.domain, partition, division.domain);
    const double gain = std::max(interfaceMargin, force * scales.velocity / loadScale);

    Part& part = parts[index];
    Assessment& own = part.assessment;
    own = assess(pattern.domain, pattern.panels, at, part.expansion, scales, traces);
    own.estimate = gain * std::hypot(own.estimate,
                                     smoothMargin * smoothError(pattern.fit->tikhonov,
                                                                part.strength / scales.velocity));
    for (PanelError& panel : own.panels) panel = {gain * panel.fitted, gain * panel.checked};
    part.strength *= gain / scales.velocity;
    part.gain = gain;
  });
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const Assessment& own = parts[index].assessment;
    if (own.scales.velocity > whole.scales.velocity) whole.scales = own.scales;
    if (own.estimate <= whole.estimate || std::isnan(whole.estimate)) continue;
    whole.estimate = own.estimate;
    whole.worstPlace = partition.subdomains[index].origin + own.worstPlace;
  }
}

bool DividedOutcome::isSound(double estimate, double tolerance) const {
  return estimate <= std::max(soundShare * tolerance, subdomainSpreadShare * whole.estimate);
}

}  // namespace rarefied::mfs
