// A flow as a sum of exact solutions of the field equations.
//
// With u = v + alpha0 q and theta = T - alpha0 p, (u, p) is Stokes flow and theta is harmonic. So
// each term is three analytic functions f, g and h, written about an origin o of its own: the
// stream function of u is Im(conj(z - o) f + g), and theta is Re h.
#pragma once

#include <array>
#include <vector>

#include "rarefied/model/flow_state.h"
#include "rarefied/model/gas.h"

namespace rarefied {

/// f, g and h are these strengths over (z - at); the origin is `at`.
struct Pole {
  Point at;
  Complex f, g, h;
};

/// The logarithmic fundamental solutions, by what they give to the gas. With r = z - at and
/// A = force / (8 pi Kn): f = A log r, h = -heat log r / (2 pi kappa), and
/// g = -conj(A) r (log r - 1) + ((mass + alpha0 heat) / (2 pi) - i torque / (4 pi Kn)) log r.
struct PointSource {
  Point at;
  Point force;
  double torque = 0;
  double heat = 0;
  double mass = 0;  ///< makes the stream function jump on the ray from `at` toward -x
};

/// The factors of log r in a point source's f, g and h, apart from the r log r in g.
struct Logarithms {
  Complex f, g, h;
};
Logarithms logarithms(const PointSource& source, const Gas& gas);

/// Poles smeared along a straight line, for solids too thin to hide single ones. With
/// x = (z - middle) / half, f is the integral over -1 < s < 1 of (sum of f[k] s^k) / (x - s), and
/// likewise g and h; the origin is `middle`. Its ends are singular, but cancel in a chain,
/// as long as neighbours share them exactly and distances are taken from the ends themselves.
struct Strip {
  static constexpr std::size_t order = 6;
  using Density = std::array<Complex, order>;

  Point from, to;
  Density f{}, g{}, h{};

  Point middle() const { return (from + to) / 2.0; }
  Point half() const { return (to - from) / 2.0; }
};

/// A singularity at a corner, cut along the straight line to `anchor` inside the solid, where it
/// fades smoothly. With y = (z - anchor) / (corner - anchor), let F be what is left of
/// y^fade (1 - 1 / y)^exponent without its polynomial part at infinity. Then f and h are their
/// strengths times F, and g is its strength times (y - 1) F less the value of that at infinity; the
/// origin is `corner`. The exponent is not an integer.
struct CornerMode {
  static constexpr int fade = 8;

  Point corner, anchor;
  double exponent = 0.5;
  Complex f, g, h;
};

/// The strengths of (z / radius)^k in f, g and h, for one k; the origin is 0.
struct Monomial {
  Complex f, g, h;
};

struct Expansion {
  Gas gas;
  std::vector<Pole> poles;
  std::vector<PointSource> pointSources;
  std::vector<CornerMode> cornerModes;
  std::vector<Monomial> polynomial;  ///< from k = 0 upward
  double polynomialRadius = 1;
  std::vector<Strip> strips{};
};

/// The combinations of f, g, h and their derivatives that add over terms and give every field.
struct Potentials {
  Complex flow;       ///< ux - i uy = conj(z - o) f' + g' - conj(f)
  Complex strain;     ///< conj(z - o) f'' + g''
  Complex fPrime;     ///< pressure and vorticity
  Complex hPrime;     ///< heat flux
  double theta = 0;   ///< Re h
  double stream = 0;  ///< Im(conj(z - o) f + g + alpha0 kappa h)

  Potentials& operator+=(const Potentials& other);
};

Potentials potentials(const Pole& pole, const Gas& gas, Point z);
Potentials potentials(const PointSource& source, const Gas& gas, Point z);
Potentials potentials(const Strip& strip, const Gas& gas, Point z);
Potentials potentials(const CornerMode& mode, const Gas& gas, Point z);
Potentials potentials(const std::vector<Monomial>& polynomial, double radius, const Gas& gas,
                      Point z);

inline FlowState flowState(const Potentials& sum, const Gas& gas) {
  FlowState state;
  state.heatFlux = -gas.conductivity() * std::conj(sum.hPrime);
  state.velocity = std::conj(sum.flow) - gas.coupling * state.heatFlux;
  state.pressure = 4 * gas.knudsen * sum.fPrime.real();
  state.temperature = sum.theta + gas.coupling * state.pressure;
  state.stressXX = -2 * gas.knudsen * sum.strain.real();
  state.stressXY = 2 * gas.knudsen * sum.strain.imag();
  state.vorticity = -4 * sum.fPrime.imag();
  state.streamFunction = sum.stream;
  return state;
}

/// The plain scalar sum of all terms: the reference for every faster way.
FlowState evaluate(const Expansion& expansion, Point z);

}  // namespace rarefied
