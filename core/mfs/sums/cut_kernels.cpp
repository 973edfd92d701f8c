// The kernels of strips and corner modes. Each has a closed form near its cut, and a series farther
// out, where the closed form would cancel; they switch where the scalar code does.
#include "rarefied/mfs/sums/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/mfs/sums/cut_kernels.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/mfs/sums/cuts-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::field::HWY_NAMESPACE {
namespace {

/// A density and its derivatives along z. By parts, the derivative of its integral is the integral
/// of its derivative, and a pole at each end.
class Density {
public:
  Density(const Strip::Density& density, Complex scale) : parts_{density} {
    for (std::size_t n = 0; n < 2; ++n) {
      for (std::size_t k = 0; k < order; ++k) {
        const Complex term = parts_[n][k] * scale;
        if (k > 0) parts_[n + 1][k - 1] = static_cast<double>(k) * term;
        atEnd_[n] -= term;
        atStart_[n] += k % 2 == 0 ? term : -term;
      }
    }
    bendAtStart_ = -atStart_[0] * scale;
    bendAtEnd_ = -atEnd_[0] * scale;
  }

  HWY_INLINE Jets integral(const Moments& moments, Complexes toStart, Complexes toEnd) const {
    Jets sum{zero(), mulAdd(toStart, all(atStart_[0]), toEnd * all(atEnd_[0])),
             mulAdd(toStart, mulAdd(toStart, all(bendAtStart_), all(atStart_[1])),
                    toEnd * mulAdd(toEnd, all(bendAtEnd_), all(atEnd_[1])))};
    RAREFIED_UNROLL
    for (std::size_t k = 0; k < order; ++k) {
      sum.value = mulAdd(moments[k], all(parts_[0][k]), sum.value);
      if (k + 1 < order) sum.first = mulAdd(moments[k], all(parts_[1][k]), sum.first);
      if (k + 2 < order) sum.second = mulAdd(moments[k], all(parts_[2][k]), sum.second);
    }
    return sum;
  }

private:
  std::array<Strip::Density, 3> parts_;
  std::array<Complex, 2> atStart_{}, atEnd_{};
  Complex bendAtStart_, bendAtEnd_;
};

/// A corner's F, with derivatives in y, summed over its modes with the strengths of f, g and h.
struct Faded {
  Jets f, g, h;
};

/// Polynomials in x with the first `count` coefficients; `second` is half the second derivative.
HWY_INLINE Faded horner(const Monomial* coefficients, std::size_t count, Complexes x) {
  Faded sum{};
  for (std::size_t k = count; k-- > 0;) {
    hornerStep(sum.f, x, coefficients[k].f);
    hornerStep(sum.g, x, coefficients[k].g);
    hornerStep(sum.h, x, coefficients[k].h);
  }
  return sum;
}

HWY_INLINE Faded farFromCut(const Corner& corner, std::size_t terms, Complexes u) {
  const Faded sum = horner(corner.tail.data(), terms, u);
  return {inverted(sum.f, u), inverted(sum.g, u), inverted(sum.h, u)};
}

/// Adds c, c lambda and c lambda (lambda - 1).
HWY_INLINE void addFactorials(Jets& sums, Complexes c, double lambda) {
  sums.value = sums.value + c;
  sums.first = mulAdd(c, all(lambda), sums.first);
  sums.second = mulAdd(c, all(lambda * (lambda - 1)), sums.second);
}

HWY_INLINE Faded nearCut(const Corner& corner, Complexes fromCorner, Complexes y, Complexes u) {
  const Complexes w = fromCorner * u;
  const Complexes logW{logAbs(w), arg(w)};
  Faded powers{};
  Complexes power = all(Complex(1));
  double exponent = 0;
  for (const CornerMode& mode : corner.modes) {
    if (mode.exponent != exponent) {
      exponent = mode.exponent;
      power = exp(logW * all(exponent));
    }
    addFactorials(powers.f, power * all(mode.f), exponent);
    addFactorials(powers.g, power * all(mode.g), exponent);
    addFactorials(powers.h, power * all(mode.h), exponent);
  }
  // The derivatives of y^fade w^lambda, with w' / w = u / (y - 1) and w'' / w' = -2 u.
  constexpr double fade = CornerMode::fade;
  Complexes lead = y;
  for (int k = 1; k < CornerMode::fade; ++k) lead = lead * y;
  const Complexes rate = u * inverse(fromCorner);
  const auto less = [&](const Jets& sums, const Jets& head) HWY_ATTR {
    const Complexes first = sums.first * rate;
    const Complexes second =
        mulAdd(sums.second, rate * rate,
               u * mulAdd(first, all(2 * fade - 2), u * sums.value * all(fade * (fade - 1))));
    return Jets{lead * sums.value - head.value,
                lead * mulAdd(u * sums.value, all(fade), first) - head.first,
                lead * second - head.second * all(2.0)};
  };
  const Faded head = horner(corner.head.data(), corner.head.size(), y);
  return {less(powers.f, head.f), less(powers.g, head.g), less(powers.h, head.h)};
}

}  // namespace

void addStrips(Slice<Strip> strips, const Gas& gas, Block& block) {
  for (const Strip& strip : strips) {
    const Complex scale = rarefied::inverse(strip.half());
    const Density f(strip.f, scale), g(strip.g, scale), h(strip.h, scale);
    for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
      const Complexes z = pointsAt(block, i);
      const Complexes fromStart = (z - all(strip.from)) * all(scale);
      const Complexes fromEnd = (z - all(strip.to)) * all(scale);
      const Complexes toStart = inverse(fromStart);
      const Complexes toEnd = inverse(fromEnd);
      const Moments moments = momentsAt(fromStart, fromEnd, toEnd);
      addTo(block, i,
            combine(f.integral(moments, toStart, toEnd), g.integral(moments, toStart, toEnd),
                    h.integral(moments, toStart, toEnd), z - all(strip.from) - all(strip.half()),
                    gas));
    }
  }
}

void addCorners(Slice<Corner> corners, const Gas& gas, Block& block) {
  for (const Corner& corner : corners) {
    const Complex scale = rarefied::inverse(corner.corner - corner.anchor);
    for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
      const Complexes r = pointsAt(block, i) - all(corner.corner);
      const Complexes fromCorner = r * all(scale);
      const Complexes y{fromCorner.re + all(1.0), fromCorner.im};
      const Complexes u = inverse(y);
      const Mask near = norm(y) < all(4.0);
      Faded sum{};
      if (!hn::AllTrue(Tag(), near)) sum = farFromCut(corner, farTerms(near, norm(y)), u);
      if (!hn::AllFalse(Tag(), near)) {
        const Faded close = nearCut(corner, fromCorner, y, u);
        sum = {choose(near, close.f, sum.f), choose(near, close.g, sum.g),
               choose(near, close.h, sum.h)};
      }
      const Jets g{mulAdd(fromCorner, sum.g.value, all(-corner.tail[0].g)),
                   mulAdd(fromCorner, sum.g.first, sum.g.value),
                   mulAdd(fromCorner, sum.g.second, sum.g.first * all(2.0))};
      addTo(block, i,
            combine(stretched(sum.f, scale), stretched(g, scale), stretched(sum.h, scale), r, gas));
    }
  }
}

}  // namespace rarefied::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rarefied::field {

HWY_EXPORT(addStrips);
HWY_EXPORT(addCorners);

void add(Slice<Strip> strips, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addStrips)(strips, gas, block);
}

void add(Slice<Corner> corners, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addCorners)(corners, gas, block);
}

std::vector<Corner> groupByCorner(const std::vector<CornerMode>& modes) {
  std::vector<Corner> corners;
  for (const CornerMode& mode : modes) {
    if (corners.empty() || corners.back().corner != mode.corner ||
        corners.back().anchor != mode.anchor) {
      corners.push_back({mode.corner, mode.anchor, {&mode, 0}});
    }
    Corner& corner = corners.back();
    ++corner.modes.size;
    const FadedPower power(mode.exponent);
    const Monomial strengths{mode.f, mode.g, mode.h};
    for (std::size_t k = 0; k <= CornerMode::fade; ++k) {
      corner.head[k] += strengths * power.head()[CornerMode::fade - k];
    }
    for (std::size_t k = 0; k < mostTerms; ++k) corner.tail[k] += strengths * power.tail()[k];
  }
  return corners;
}

}  // namespace rarefied::field
#endif
