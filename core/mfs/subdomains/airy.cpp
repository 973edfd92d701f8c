#include "rarefied/mfs/subdomains/airy.h"

#include <algorithm>

#include "rarefied/field/sample.h"
#include "rarefied/mfs/walls/wall_integrals.h"

namespace rarefied::mfs {
namespace {

struct Airy {
  double value = 0;
  Point gradient;
  double conjugateTemperature = 0;  ///< Im h
};

/// The flow, less its point sources, with f and g times i and h times -i. Its stream function is
/// Airy's function, and its temperature Im h.
Expansion conjugate(Expansion flow) {
  const Complex i(0, 1);
  const auto turn = [&](auto& terms) {
    for (auto& term : terms)
      std::tie(term.f, term.g, term.h) = std::tuple{i * term.f, i * term.g, -i * term.h};
  };
  turn(flow.poles);
  turn(flow.cornerModes);
  turn(flow.polynomial);
  for (Strip& strip : flow.strips) {
    for (std::size_t k = 0; k < Strip::order; ++k) {
      strip.f[k] *= i;
      strip.g[k] *= i;
      strip.h[k] *= -i;
    }
  }
  flow.pointSources.clear();
  flow.gas.coupling = 0;
  return flow;
}

/// Adds a point source's part, where the argument of z less its place is `angle`.
void add(const PointSource& source, const Gas& gas, Point z, double angle, Airy& sum) {
  const Logarithms strengths = logarithms(source, gas);
  const Point r = z - source.at;
  const Complex log(std::log(magnitude(r)), angle);
  const Complex f = strengths.f * log;
  const Complex g = -std::conj(strengths.f) * r * (log - 1.0) + strengths.g * log;
  const Complex gPrime = -std::conj(strengths.f) * log + strengths.g / r;
  sum.value += (std::conj(r) * f + g).real();
  sum.gradient += f + r * std::conj(strengths.f / r) + std::conj(gPrime);
  sum.conjugateTemperature += (strengths.h * log).imag();
}

/// The sides of a loop between each two of its necks.
std::vector<std::vector<const SubdomainSide*>> stretchesOf(const SideLoop& loop) {
  const auto neck = std::find_if(loop.begin(), loop.end(),
                                 [](const SubdomainSide& side) { return side.neck >= 0; });
  std::vector<std::vector<const SubdomainSide*>> stretches;
  for (std::size_t k = 0; neck != loop.end() && k < loop.size(); ++k) {
    const SubdomainSide& side = loop[(neck - loop.begin() + k) % loop.size()];
    if (side.neck >= 0) {
      stretches.emplace_back();
    } else {
      stretches.back().push_back(&side);
    }
  }
  return stretches;
}

Loads loadsOn(const std::vector<const SubdomainSide*>& stretch, const Expansion& flow,
              const Expansion& conjugateFlow) {
  const std::vector<Point> ends{stretch.front()->curve->at(0), stretch.back()->curve->at(1)};
  std::vector<Airy> airy;
  for (const FlowState& state : sampleDirectly(conjugateFlow, ends)) {
    airy.push_back({state.streamFunction, Complex(0, 1) * state.velocity, state.temperature});
  }
  for (const PointSource& source : flow.pointSources) {
    double angle = std::arg(ends[0] - source.at);
    add(source, flow.gas, ends[0], angle, airy[0]);
    for (const SubdomainSide* side : stretch) angle += turnAround(*side->curve, source.at);
    add(source, flow.gas, ends[1], angle, airy[1]);
  }
  const auto moment = [&](int end) { return dot(ends[end], airy[end].gradient) - airy[end].value; };
  const double twice = 2 * flow.gas.knudsen;
  return {Complex(0, twice) * (airy[1].gradient - airy[0].gradient),
          twice * (moment(1) - moment(0)),
          flow.gas.conductivity() * (airy[0].conjugateTemperature - airy[1].conjugateTemperature)};
}

}  // namespace

void addLoads(const Subdomain& subdomain, const Expansion& flow, const GasDomain& domain,
              std::vector<Loads>& loads) {
  const Expansion conjugateFlow = conjugate(flow);
  const auto addOn = [&](const SubdomainSide& side, const auto& find) {
    const int rim = domain.edges()[side.edge].rim;
    if (rim >= sizeOf(loads)) return;
    const Loads part = find();
    loads[rim].force += part.force;
    loads[rim].torque += part.torque + cross(subdomain.origin, part.force);
    loads[rim].heatRate += part.heatRate;
  };
  for (std::size_t index = 0; index < subdomain.loops.size(); ++index) {
    const SideLoop& loop = subdomain.loops[index];
    const auto stretches = stretchesOf(loop);
    if (stretches.empty()) addOn(loop[0], [&] { return loadsOf(flow.pointSources[index]); });
    for (const auto& stretch : stretches) {
      addOn(*stretch[0], [&] { return loadsOn(stretch, flow, conjugateFlow); });
    }
  }
}

}  // namespace rarefied::mfs
