#include "rarefied/model/expansion.h"

#include "rarefied/model/cut_functions.h"

namespace rarefied {
namespace {

[[gnu::always_inline]] inline Potentials combine(const Jet& f, const Jet& g, const Jet& h,
                                                 Point fromOrigin, const Gas& gas) {
  const Complex mirror = std::conj(fromOrigin);
  return {mirror * f.first + g.first - std::conj(f.value),
          mirror * f.second + g.second,
          f.first,
          h.first,
          h.value.real(),
          (mirror * f.value + g.value + gas.coupling * gas.conductivity() * h.value).imag()};
}

}  // namespace

Potentials& Potentials::operator+=(const Potentials& other) {
  flow += other.flow;
  strain += other.strain;
  fPrime += other.fPrime;
  hPrime += other.hPrime;
  theta += other.theta;
  stream += other.stream;
  return *this;
}

Potentials potentials(const Pole& pole, const Gas& gas, Point z) {
  const Complex s = inverse(z - pole.at);
  const Jet unit{s, -s * s, 2.0 * s * s * s};
  return combine(unit * pole.f, unit * pole.g, unit * pole.h, z - pole.at, gas);
}

Logarithms logarithms(const PointSource& source, const Gas& gas) {
  return {source.force / (8 * pi * gas.knudsen),
          {(source.mass + gas.coupling * source.heat) / (2 * pi),
           -source.torque / (4 * pi * gas.knudsen)},
          -source.heat / (2 * pi * gas.conductivity())};
}

Potentials potentials(const PointSource& source, const Gas& gas, Point z) {
  const Point r = z - source.at;
  const Complex s = inverse(r);
  // The argument of r cancels from every field but the stream function of a mass source.
  const double logR = 0.5 * std::log(std::norm(r));
  const Jet log{logR, s, -s * s};
  const Logarithms factors = logarithms(source, gas);
  Jet g = log * factors.g;
  g += Jet{r * (logR - 1), logR, s} * -std::conj(factors.f);
  Potentials sum = combine(log * factors.f, g, log * factors.h, r, gas);
  if (source.mass != 0) sum.stream += source.mass / (2 * pi) * std::arg(r);
  return sum;
}

Potentials potentials(const Strip& strip, const Gas& gas, Point z) {
  const Complex scale = inverse(strip.half());
  const Complex fromStart = (z - strip.from) * scale;
  const Complex fromEnd = (z - strip.to) * scale;
  const Strip::Density moments = stripMoments(fromStart, fromEnd);
  const Complex high = inverse(fromEnd);
  const Complex low = inverse(fromStart);
  // By parts: the integral of the density's derivative, and terms from its two ends.
  Jet power, f, g, h;
  for (std::size_t k = 0; k < Strip::order; ++k) {
    const double sign = k % 2 == 0 ? 1 : -1;
    const auto n = static_cast<double>(k);
    power = {moments[k], n * power.value - high + sign * low,
             n * power.first + high * high - sign * low * low};
    f += power * strip.f[k];
    g += power * strip.g[k];
    h += power * strip.h[k];
  }
  return combine(f.stretched(scale), g.stretched(scale), h.stretched(scale),
                 z - strip.from - strip.half(), gas);
}

Potentials potentials(const CornerMode& mode, const Gas& gas, Point z) {
  const Complex scale = inverse(mode.corner - mode.anchor);
  const auto [f, g] = FadedPower(mode.exponent).at((z - mode.corner) * scale);
  const Jet unit = f.stretched(scale);
  return combine(unit * mode.f, g.stretched(scale) * mode.g, unit * mode.h, z - mode.corner, gas);
}

Potentials potentials(const std::vector<Monomial>& polynomial, double radius, const Gas& gas,
                      Point z) {
  const Complex x = z / radius;
  const auto horner = [&](Complex Monomial::*part) {
    Jet jet;
    for (auto term = polynomial.rbegin(); term != polynomial.rend(); ++term) {
      jet.second = jet.second * x + 2.0 * jet.first / radius;
      jet.first = jet.first * x + jet.value / radius;
      jet.value = jet.value * x + (*term).*part;
    }
    return jet;
  };
  return combine(horner(&Monomial::f), horner(&Monomial::g), horner(&Monomial::h), z, gas);
}

FlowState evaluate(const Expansion& expansion, Point z) {
  const Gas& gas = expansion.gas;
  Potentials sum = potentials(expansion.polynomial, expansion.polynomialRadius, gas, z);
  for (const Pole& pole : expansion.poles) sum += potentials(pole, gas, z);
  for (const PointSource& source : expansion.pointSources) sum += potentials(source, gas, z);
  for (const Strip& strip : expansion.strips) sum += potentials(strip, gas, z);
  for (const CornerMode& mode : expansion.cornerModes) sum += potentials(mode, gas, z);
  return flowState(sum, gas);
}

}  // namespace rarefied
