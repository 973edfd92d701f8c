// Vector forms of the functions with a cut. Highway compiles this file once for each instruction
// set.
#if defined(RAREFIED_CUTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef RAREFIED_CUTS_INL_H
#undef RAREFIED_CUTS_INL_H
#else
#define RAREFIED_CUTS_INL_H
#endif

#include "rarefied/linalg/unroll-inl.h"
#include "rarefied/mfs/sums/sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::field::HWY_NAMESPACE {

using Mask = hn::Mask<Tag>;

HWY_INLINE Complexes choose(Mask mask, Complexes yes, Complexes no) {
  return {hn::IfThenElse(mask, yes.re, no.re), hn::IfThenElse(mask, yes.im, no.im)};
}

HWY_INLINE Jets choose(Mask mask, const Jets& yes, const Jets& no) {
  return {choose(mask, yes.value, no.value), choose(mask, yes.first, no.first),
          choose(mask, yes.second, no.second)};
}

/// The terms that the series in 1 / x needs in the lanes that are not near. Lanes with a NaN are
/// left out, since a minimum with one depends on the order in which the compiler compares.
HWY_INLINE std::size_t farTerms(Mask near, Reals normOfX) {
  const Mask ignored = hn::Or(near, hn::IsNaN(normOfX));
  const Reals least = hn::MinOfLanes(Tag(), hn::IfThenElse(ignored, all(1e30), normOfX));
  return termsFor(std::sqrt(hn::GetLane(least)));
}

constexpr std::size_t order = Strip::order;
using Moments = std::array<Complexes, order>;

/// As `stripMoments`; `toEnd` is 1 / (x - 1).
HWY_INLINE Moments momentsAt(Complexes fromStart, Complexes fromEnd, Complexes toEnd) {
  const Complexes x = (fromStart + fromEnd) * all(0.5);
  const Mask near = norm(x) < all(16.0);
  Moments moments;
  RAREFIED_UNROLL
  for (std::size_t k = 0; k < order; ++k) moments[k] = zero();
  if (!hn::AllTrue(Tag(), near)) {
    const Complexes u = inverse(x);
    const Complexes squared = u * u;
    Complexes moment = zero();
    const std::size_t even = (order + 1) / 2 * 2;
    for (std::size_t k = even + farTerms(near, norm(x)) / 2 * 2; k >= even; k -= 2) {
      moment = mulAdd(moment, squared, all(Complex(plainMoments[k])));
    }
    moment = moment * (even == order ? u : squared);
    RAREFIED_UNROLL
    for (std::size_t k = order; k > 0; --k) {
      moment.re = moment.re + all(plainMoments[k - 1]);
      moments[k - 1] = moment = moment * u;
    }
  }
  if (!hn::AllFalse(Tag(), near)) {
    const Complexes ratio = fromStart * toEnd;
    Complexes moment{logAbs(ratio), arg(ratio)};
    RAREFIED_UNROLL
    for (std::size_t k = 0; k < order; ++k) {
      moments[k] = choose(near, moment, moments[k]);
      moment = mulAdd(moment, x, all(Complex(-plainMoments[k])));
    }
  }
  return moments;
}

/// u times a polynomial in u = 1 / y.
HWY_INLINE Jets inverted(const Jets& inU, Complexes u) {
  const Complexes first = mulAdd(u, inU.first, inU.value);
  const Complexes second = mulAdd(u, inU.second, inU.first);
  return {u * inU.value, zero() - u * u * first, u * u * u * mulAdd(u, second, first) * all(2.0)};
}

HWY_INLINE Jets stretched(const Jets& jets, Complex scale) {
  return {jets.value, jets.first * all(scale), jets.second * all(scale * scale)};
}

}  // namespace rarefied::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
