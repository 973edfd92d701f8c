#include "rarefied/model/expansion.h"

namespace rarefied {
namespace {

/// An analytic function's value and first two derivatives.
struct Jet {
  Complex value, first, second;

  Jet operator*(Complex factor) const { return {value * factor, first * factor, second * factor}; }
};

Potentials combine(const Jet& f, const Jet& g, const Jet& h, Point fromOrigin, const Gas& gas) {
  const Complex mirror = std::conj(fromOrigin);
  return {mirror * f.first + g.first - std::conj(f.value),
          mirror * f.second + g.second,
          f.first,
          h.first,
          h.value.real(),
          (mirror * f.value + g.value + gas.coupling * gas.conductivity() * h.value).imag()};
}

Complex inverse(Complex z) { return std::conj(z) / std::norm(z); }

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

Potentials potentials(const PointSource& source, const Gas& gas, Point z) {
  const Point r = z - source.at;
  const Complex s = inverse(r);
  // The argument of r cancels from every field but the stream function of a mass source.
  const double logR = 0.5 * std::log(std::norm(r));
  const Jet log{logR, s, -s * s};
  const Complex a = source.force / (8 * pi * gas.knudsen);
  Jet g = log * Complex((source.mass + gas.coupling * source.heat) / (2 * pi),
                        -source.torque / (4 * pi * gas.knudsen));
  g.value -= std::conj(a) * r * (logR - 1);
  g.first -= std::conj(a) * logR;
  g.second -= std::conj(a) * s;
  Potentials sum =
      combine(log * a, g, log * (-source.heat / (2 * pi * gas.conductivity())), r, gas);
  if (source.mass != 0) sum.stream += source.mass / (2 * pi) * std::arg(r);
  return sum;
}

Potentials potentials(const CornerMode& mode, const Gas& gas, Point z) {
  const Complex toCorner = inverse(z - mode.corner);
  const Complex toAnchor = inverse(z - mode.anchor);
  const Complex w = (z - mode.corner) * toAnchor;
  const Complex logFirst = (mode.corner - mode.anchor) * toCorner * toAnchor;
  const Complex logSecond = -logFirst * (toCorner + toAnchor);
  const auto jet = [&](Complex power, double exponent) {
    const Complex scaled = exponent * power;
    return Jet{power - 1.0, scaled * logFirst,
               scaled * (exponent * logFirst * logFirst + logSecond)};
  };
  const Complex power =
      std::polar(std::pow(std::norm(w), 0.5 * mode.exponent), mode.exponent * std::arg(w));
  const Jet unit = jet(power, mode.exponent);
  return combine(unit * mode.f, jet(power * w, mode.exponent + 1) * mode.g, unit * mode.h,
                 z - mode.corner, gas);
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
  for (const CornerMode& mode : expansion.cornerModes) sum += potentials(mode, gas, z);
  return flowState(sum, gas);
}

}  // namespace rarefied
