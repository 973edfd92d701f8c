#include "rarefied/mfs/sums/series.h"

namespace rarefied::field {
namespace {

using Terms = std::array<Monomial, maxOrder + 1>;

/// The same term about an origin that is `shift` further on.
Monomial moved(Monomial term, Point shift) {
  term.g += std::conj(shift) * term.f;
  return term;
}

double length(Point z) { return std::sqrt(std::norm(z)); }
double bound(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }
Sizes sizesOf(const Monomial& term) { return {bound(term.f), bound(term.g), bound(term.h)}; }
double sumOfProducts(const Sizes& a, const Sizes& b) { return a.f * b.f + a.g * b.g + a.h * b.h; }

/// The most that a term of unit size in f, g or h adds to any field, `lever` from its origin, if a
/// derivative multiplies it by at most `rate`.
Sizes sensitivity(const Gas& gas, double lever, double rate) {
  const double coupling = std::abs(gas.coupling);
  const double g = std::max({1.0, rate, 2 * gas.knudsen * rate * rate});
  return {lever * g + std::max(1.0, 4 * rate * std::max(1.0, gas.knudsen * (1 + coupling))), g,
          1 + gas.conductivity() * (coupling + (1 + coupling) * rate)};
}

constexpr std::size_t longestLead = std::max<std::size_t>(Strip::order, CornerMode::fade);

/// 1 / k
constexpr std::array<double, maxOrder + longestLead + 2> reciprocal = [] {
  std::array<double, maxOrder + longestLead + 2> table{};
  for (std::size_t k = 1; k < table.size(); ++k) table[k] = 1.0 / static_cast<double>(k);
  return table;
}();

/// [l][k] is the coefficient of x^l in (1 - x)^-k.
constexpr std::array<std::array<double, maxOrder + 1>, maxOrder + 1> binomial = [] {
  std::array<std::array<double, maxOrder + 1>, maxOrder + 1> table{};
  for (std::size_t l = 0; l <= maxOrder; ++l) {
    for (std::size_t k = 1; k <= maxOrder; ++k) {
      table[l][k] = l == 0 ? 1 : table[l - 1][k] + table[l][k - 1];
    }
  }
  return table;
}();

/// Adds logarithms that stand `offset` from the centre. With r = Z - s,
/// log r = log Z - sum (s / Z)^k / k, and
/// r (log r - 1) = Z (log Z - 1) - s log Z + s sum (s / Z)^k / (k (k + 1)).
void addLogarithms(Multipole& to, const Monomial& strengths, Point offset) {
  const Monomial logs = moved(strengths, -offset);
  const Complex arm = std::conj(strengths.f) * offset;
  to.terms[0] += {logs.f, logs.g + arm, logs.h};
  if (sizesOf(strengths).f + sizesOf(strengths).g + sizesOf(strengths).h == 0) return;
  const Complex ratio = offset / to.disc.radius;
  Complex power = -1;
  for (std::size_t k = 1; k <= maxOrder; ++k) {
    power *= ratio;
    to.terms[k] +=
        Monomial{logs.f, logs.g + arm * reciprocal[k + 1], logs.h} * (power * reciprocal[k]);
  }
}

/// The reach of sources, widened so that Cauchy's estimate on that circle is not dominated by a
/// tight cluster's own singularity.
double reach(const BoundingDisc& sources, double distance) {
  return std::max(sources.radius, distance / 16);
}

struct Orders {
  std::size_t multipole = 0, local = 0;
};

/// The orders at which each truncation leaves at most half of `error`. They follow from the actual
/// coefficients, so strengths that cancel cost no more than what remains of them.
Orders ordersFor(const Multipole& far, const BoundingDisc& targets, const Gas& gas, double error) {
  const double distance = length(targets.center - far.disc.center);
  const double nearest = distance - targets.radius;
  const double rim = reach(far.disc, distance);
  const Sizes outer = sensitivity(gas, nearest, (maxOrder + 1) / nearest);
  const Sizes inner = sensitivity(gas, distance + targets.radius, maxOrder / (distance - rim));

  std::array<double, maxOrder + 1> effects{};
  double onRim = sumOfProducts(inner, far.sizes[0]) + inner.g * distance * far.sizes[0].f;
  const double decay = far.disc.radius / nearest;
  const double rimDecay = far.disc.radius / rim;
  double power = 1;
  double rimPower = 1;
  for (std::size_t k = 1; k <= far.order; ++k) {
    effects[k] = sumOfProducts(outer, far.sizes[k]) * (power *= decay);
    onRim += sumOfProducts(inner, far.sizes[k]) * (rimPower *= rimDecay);
  }

  Orders orders{far.order, 2};
  for (double tail = 0; orders.multipole > 0; --orders.multipole) {
    tail += effects[orders.multipole];
    if (!(tail <= error / 2)) break;
  }
  // Term l is at most onRim ratio^l, and its second derivative falls as ratio^(l - 2).
  const double ratio = targets.radius / (distance - rim);
  const double wanted = std::max(error / 2, 1e-20 * onRim);
  for (double tail = onRim * ratio / (1 - ratio); tail > wanted && orders.local < maxOrder;
       tail *= ratio) {
    ++orders.local;
  }
  return orders;
}

}  // namespace

void Multipole::add(const Pole& pole, const Gas& /*gas*/) {
  const Point offset = pole.at - disc.center;
  const Complex ratio = offset / disc.radius;
  Monomial term = moved({pole.f, pole.g, pole.h}, -offset) * (1 / disc.radius);
  for (std::size_t k = 1; k <= maxOrder; ++k) {
    terms[k] += term;
    term = term * ratio;
  }
}

void Multipole::add(const PointSource& source, const Gas& gas) {
  const auto [f, g, h] = logarithms(source, gas);
  addLogarithms(*this, {f, g, h}, source.at - disc.center);
}

void Multipole::add(const Strip& strip, const Gas& /*gas*/) {
  const Complex start = (strip.from - disc.center) / disc.radius;
  const Complex end = (strip.to - disc.center) / disc.radius;
  const Complex middle = (start + end) / 2.0;
  const Complex weight = strip.half() / disc.radius;
  Strip::Density g;
  for (std::size_t j = 0; j < Strip::order; ++j) {
    g[j] = strip.g[j] - std::conj(middle) * disc.radius * strip.f[j];
  }
  // With P(s) the scaled position, J(n) = integral of s^j P^n obeys, by parts,
  // (n + j + 1) J(n) = [s^(j + 1) P^n] + n P(0) J(n - 1), which is stable since |P(0)| < 1.
  Strip::Density integrals{};
  Complex atStart = weight;
  Complex atEnd = weight;
  for (std::size_t n = 0; n < maxOrder; ++n) {
    const Complex carry = static_cast<double>(n) * middle;
    Monomial term;
    for (std::size_t j = 0; j < Strip::order; ++j) {
      const Complex ends = j % 2 == 0 ? atEnd + atStart : atEnd - atStart;
      integrals[j] = (ends + carry * integrals[j]) * reciprocal[n + j + 1];
      term += Monomial{strip.f[j], g[j], strip.h[j]} * integrals[j];
    }
    terms[n + 1] += term;
    atStart *= start;
    atEnd *= end;
  }
}

void Multipole::add(const Corner& corner, const Gas& /*gas*/) {
  // About the middle of the cut, with t = 1 / (2 y - 1), F is the part with positive powers of t in
  // (2 t)^-fade (1 - t)^exponent (1 + t)^(fade - exponent), and y - 1 is (1 / t - 1) / 2.
  constexpr std::size_t fade = CornerMode::fade;
  const Point half = (corner.corner - corner.anchor) / 2.0;
  Multipole own{{(corner.corner + corner.anchor) / 2.0, length(half)}};
  for (const CornerMode& mode : corner.modes) {
    std::array<double, fade + maxOrder + 2> series{std::ldexp(1.0, -CornerMode::fade)};
    for (std::size_t k = 0; k + 1 < series.size(); ++k) {
      const double before = k == 0 ? 0 : (static_cast<double>(k - 1) - fade) * series[k - 1];
      series[k + 1] = ((fade - 2 * mode.exponent) * series[k] + before) * reciprocal[k + 1];
    }
    for (std::size_t k = 1; k <= maxOrder; ++k) {
      const double f = series[fade + k];
      own.terms[k] += {mode.f * f, mode.g * ((series[fade + k + 1] - f) / 2), mode.h * f};
    }
  }
  Complex turn = 1;
  for (std::size_t k = 1; k <= maxOrder; ++k) {
    own.terms[k] = moved(own.terms[k], -half) * (turn *= half / own.disc.radius);
  }
  own.order = maxOrder;
  add(own);
}

void Multipole::add(const Multipole& inner) {
  const Point offset = inner.disc.center - disc.center;
  addLogarithms(*this, inner.terms[0], offset);
  Terms shifted{};
  const double shrink = inner.disc.radius / disc.radius;
  double power = 1;
  for (std::size_t k = 1; k <= inner.order; ++k) {
    shifted[k] = moved(inner.terms[k], -offset) * (power *= shrink);
  }
  // These sweeps build the binomial coefficients of 1 / (Z - s)^k without any power of s.
  const Complex ratio = offset / disc.radius;
  for (std::size_t first = maxOrder; first >= 2 && offset != 0.0; --first) {
    for (std::size_t k = first; k <= maxOrder; ++k) shifted[k] += shifted[k - 1] * ratio;
  }
  for (std::size_t k = 1; k <= maxOrder; ++k) terms[k] += shifted[k];
}

void Multipole::finish() {
  for (std::size_t k = 0; k <= maxOrder; ++k) {
    sizes[k] = sizesOf(terms[k]);
    if (sizes[k].f + sizes[k].g + sizes[k].h != 0) order = k;
  }
}

Local Local::within(const BoundingDisc& inner) const {
  Local result{inner, terms, size};
  const Point shift = inner.center - disc.center;
  const Complex ratio = shift / disc.radius;
  const double shrink = inner.radius / disc.radius;
  double power = 1;
  for (std::size_t done = 0; done < size; ++done) {
    for (std::size_t k = size - 1; k > done; --k) result.terms[k - 1] += result.terms[k] * ratio;
    result.terms[done] = moved(result.terms[done], shift) * power;
    power *= shrink;
  }
  return result;
}

void Local::add(const Multipole& far, const Gas& gas, double error) {
  const Orders orders = ordersFor(far, disc, gas, error);
  const Point d = disc.center - far.disc.center;
  const Complex toFar = inverse(d);
  Terms scaled;
  Complex power = 1;
  for (std::size_t k = 1; k <= orders.multipole; ++k) {
    scaled[k] = moved(far.terms[k], d) * (power *= far.disc.radius * toFar);
  }
  // With Z = d + x, log Z = log d - sum (-x / d)^l / l, and
  // Z (log Z - 1) = d (log d - 1) + x log d + d sum (-x / d)^l / (l (l - 1)), from l = 2.
  const Monomial logs = moved(far.terms[0], d);
  const Complex arm = std::conj(logs.f) * d;
  const double logD = 0.5 * std::log(std::norm(d));
  power = 1;
  for (std::size_t l = 0; l <= orders.local; ++l) {
    Monomial sum = logs * (l == 0 ? logD : -reciprocal[l]);
    sum.g += arm * (l == 0 ? 1 - logD : l == 1 ? logD : -reciprocal[l] * reciprocal[l - 1]);
    for (std::size_t k = 1; k <= orders.multipole; ++k) sum += scaled[k] * binomial[l][k];
    terms[l] += sum * power;
    power *= -disc.radius * toFar;
  }
  size = std::max(size, orders.local + 1);
}

void Local::trim(const Gas& gas, double error) {
  const double perRadius = 1 / disc.radius;
  for (double dropped = 0; size > 0; terms[--size] = {}) {
    const double rate = static_cast<double>(size - 1) * perRadius;
    dropped += sumOfProducts(sensitivity(gas, disc.radius, rate), sizesOf(terms[size - 1]));
    if (!(dropped <= error)) break;
  }
}

bool separated(const BoundingDisc& sources, const BoundingDisc& targets) {
  const double distance = length(targets.center - sources.center);
  return sources.radius <= maxRatio * (distance - targets.radius) &&
         targets.radius <= maxRatio * (distance - reach(sources, distance));
}

}  // namespace rarefied::field
