#include "rarefied/field/series.h"

namespace rarefied::field {
namespace {

using Terms = std::array<Monomial, maxOrder + 1>;

template <class Factor>
Monomial operator*(const Monomial& term, Factor factor) {
  return {term.f * factor, term.g * factor, term.h * factor};
}

void operator+=(Monomial& sum, const Monomial& term) {
  sum.f += term.f;
  sum.g += term.g;
  sum.h += term.h;
}

/// The same term about an origin that is `shift` further on.
Monomial moved(Monomial term, Point shift) {
  term.g += std::conj(shift) * term.f;
  return term;
}

double length(Point z) { return std::sqrt(std::norm(z)); }
Complex inverse(Complex z) { return std::conj(z) / std::norm(z); }
double bound(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }
Sizes sizesOf(const Monomial& term) { return {bound(term.f), bound(term.g), bound(term.h)}; }
double dot(const Sizes& a, const Sizes& b) { return a.f * b.f + a.g * b.g + a.h * b.h; }

/// The most that a term of unit size in f, g or h adds to any field, `lever` from its origin, if a
/// derivative multiplies it by at most `rate`.
Sizes sensitivity(const Gas& gas, double lever, double rate) {
  const double coupling = std::abs(gas.coupling);
  const double g = std::max({1.0, rate, 2 * gas.knudsen * rate * rate});
  return {lever * g + std::max(1.0, 4 * rate * std::max(1.0, gas.knudsen * (1 + coupling))), g,
          1 + gas.conductivity() * (coupling + (1 + coupling) * rate)};
}

/// 1 / k
constexpr std::array<double, maxOrder + 2> reciprocal = [] {
  std::array<double, maxOrder + 2> table{};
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

/// Steps through the Taylor coefficients of y = scale ((1 - a t) / (1 - b t))^exponent, by the
/// recurrence that follows from (1 - a t)(1 - b t) y' = exponent (b - a) y.
class PowerSeries {
public:
  PowerSeries(Complex a, Complex b, double exponent, Complex scale)
      : sum_(a + b), product_(a * b), drive_(exponent * (b - a)), current_(scale) {}

  Complex next() {
    const auto k = static_cast<double>(index_++);
    const Complex value =
        ((k * sum_ + drive_) * current_ - (k - 1) * product_ * previous_) * reciprocal[index_];
    previous_ = current_;
    return current_ = value;
  }

private:
  Complex sum_, product_, drive_, previous_, current_;
  std::size_t index_ = 0;
};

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
double reach(const Disc& sources, double distance) {
  return std::max(sources.radius, distance / 16);
}

struct Orders {
  std::size_t multipole = 0, local = 0;
};

/// The orders at which each truncation leaves at most half of `error`. They follow from the actual
/// coefficients, so strengths that cancel cost no more than what remains of them.
Orders ordersFor(const Multipole& far, const Disc& targets, const Gas& gas, double error) {
  const double distance = length(targets.center - far.disc.center);
  const double nearest = distance - targets.radius;
  const double rim = reach(far.disc, distance);
  const Sizes outer = sensitivity(gas, nearest, (maxOrder + 1) / nearest);
  const Sizes inner = sensitivity(gas, distance + targets.radius, maxOrder / (distance - rim));

  std::array<double, maxOrder + 1> effects{};
  double onRim = dot(inner, far.sizes[0]) + inner.g * distance * far.sizes[0].f;
  const double decay = far.disc.radius / nearest;
  const double rimDecay = far.disc.radius / rim;
  double power = 1;
  double rimPower = 1;
  for (std::size_t k = 1; k <= far.order; ++k) {
    effects[k] = dot(outer, far.sizes[k]) * (power *= decay);
    onRim += dot(inner, far.sizes[k]) * (rimPower *= rimDecay);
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
  addLogarithms(*this, logStrengths(source, gas), source.at - disc.center);
}

void Multipole::add(const Corner& corner, const Gas& /*gas*/) {
  const Point offset = corner.corner - disc.center;
  const Complex a = offset / disc.radius;
  const Complex b = (corner.anchor - disc.center) / disc.radius;
  for (const CornerMode& mode : corner.modes) {
    PowerSeries power(a, b, mode.exponent, 1);
    PowerSeries higher(a, b, mode.exponent + 1, 1);
    for (std::size_t k = 1; k <= maxOrder; ++k) {
      const Complex y = power.next();
      terms[k] += moved({mode.f * y, mode.g * higher.next(), mode.h * y}, -offset);
    }
  }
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
  for (std::size_t first = maxOrder; first >= 2; --first) {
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

Local Local::within(const Disc& inner) const {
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

void Local::add(const Corner& corner, const Gas& gas, double error) {
  const Point r = disc.center - corner.corner;
  const Complex a = -disc.radius * inverse(r);
  const Complex b = -disc.radius * inverse(disc.center - corner.anchor);
  const Complex w = r * inverse(disc.center - corner.anchor);
  const Complex logW(0.5 * std::log(std::norm(w)), std::arg(w));
  const Sizes weights = sensitivity(gas, disc.radius, maxOrder / disc.radius);
  // Two small terms in a row bound the rest of a three-term recurrence, whose ratio is below 0.4.
  const double small = error / (4 * static_cast<double>(corner.modes.size));
  for (const CornerMode& mode : corner.modes) {
    const Complex y0 = std::exp(mode.exponent * logW);
    terms[0] += moved({mode.f * (y0 - 1.0), mode.g * (y0 * w - 1.0), mode.h * (y0 - 1.0)}, r);
    PowerSeries power(a, b, mode.exponent, y0);
    PowerSeries higher(a, b, mode.exponent + 1, y0 * w);
    std::size_t k = 0;
    for (int smallInARow = 0; smallInARow < 2 && k < maxOrder;) {
      const Complex y = power.next();
      const Monomial term = moved({mode.f * y, mode.g * higher.next(), mode.h * y}, r);
      terms[++k] += term;
      smallInARow = dot(weights, sizesOf(term)) <= small ? smallInARow + 1 : 0;
    }
    size = std::max(size, k + 1);
  }
}

void Local::trim(const Gas& gas, double error) {
  const double perRadius = 1 / disc.radius;
  for (double dropped = 0; size > 0; terms[--size] = {}) {
    const double rate = static_cast<double>(size - 1) * perRadius;
    dropped += dot(sensitivity(gas, disc.radius, rate), sizesOf(terms[size - 1]));
    if (!(dropped <= error)) break;
  }
}

bool separated(const Disc& sources, const Disc& targets) {
  const double distance = length(targets.center - sources.center);
  return sources.radius <= maxRatio * (distance - targets.radius) &&
         targets.radius <= maxRatio * (distance - reach(sources, distance));
}

bool separated(const Corner& corner, const Disc& targets) {
  const Point cut = corner.anchor - corner.corner;
  const Point r = targets.center - corner.corner;
  const double along = std::clamp(rarefied::dot(r, cut) / std::norm(cut), 0.0, 1.0);
  return targets.radius < length(r - along * cut) &&
         targets.radius <= maxRatio * std::min(length(r), length(r - cut));
}

}  // namespace rarefied::field
