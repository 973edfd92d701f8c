#include "rarefied/mfs/terms/shape_jets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/mfs/terms/shape_jets.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/mfs/sums/cuts-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::field::HWY_NAMESPACE {
namespace {

using mfs::ShapeJets;

HWY_INLINE Complexes load(const ShapeJets& points, std::size_t i) {
  return {hn::LoadU(Tag(), &points.x[i]), hn::LoadU(Tag(), &points.y[i])};
}

HWY_INLINE void store(const Jets& jets, ShapeJets& out, std::size_t i) {
  hn::StoreU(jets.value.re, Tag(), &out.parts[0][i]);
  hn::StoreU(jets.value.im, Tag(), &out.parts[1][i]);
  hn::StoreU(jets.first.re, Tag(), &out.parts[2][i]);
  hn::StoreU(jets.first.im, Tag(), &out.parts[3][i]);
  hn::StoreU(jets.second.re, Tag(), &out.parts[4][i]);
  hn::StoreU(jets.second.im, Tag(), &out.parts[5][i]);
}

/// The sum of coefficients[k] / x^(k + 1), in the lanes that are not near.
template <class Coefficients>
HWY_INLINE Jets farSeries(const Coefficients& coefficients, Complexes x, Mask near) {
  const Complexes u = inverse(x);
  Jets sum = zeroJets();
  if (hn::AllTrue(Tag(), near)) return sum;
  for (std::size_t k = farTerms(near, norm(x)); k-- > 0;) hornerStep(sum, u, coefficients[k]);
  return inverted(sum, u);
}

}  // namespace

void smearedPoleJets(const mfs::SmearedPole& pole, ShapeJets& out) {
  for (std::size_t i = 0; i < out.x.size(); i += hn::Lanes(Tag())) {
    const Complexes z = load(out, i);
    const Complexes x = (z - all(pole.center())) * all(1 / pole.radius());
    const Mask near = norm(x) < all(4.0);
    Jets jets = stretched(farSeries(pole.moments(), x, near), 1 / pole.radius());
    if (!hn::AllFalse(Tag(), near)) {
      // The density and its slope are continuous, so derivatives pass under the integral by parts.
      Jets sum = zeroJets();
      for (const mfs::SmearedPole::Span& span : pole.spans()) {
        if (span.scale == Complex{}) continue;
        const Complexes fromEnd = (z - all(span.to)) * all(span.scale);
        const Moments moments =
            momentsAt((z - all(span.from)) * all(span.scale), fromEnd, inverse(fromEnd));
        for (std::size_t n = 0; n < Strip::order; ++n) {
          sum.value = mulAdd(moments[n], all(span.density[n]), sum.value);
          sum.first = mulAdd(moments[n], all(span.slope[n]), sum.first);
          sum.second = mulAdd(moments[n], all(span.bend[n]), sum.second);
        }
      }
      jets = choose(near, sum, jets);
    }
    store(jets, out, i);
  }
}

void cornerModeJets(const CornerMode& mode, const FadedPower& power, ShapeJets& out) {
  const Complex scale = rarefied::inverse(mode.corner - mode.anchor);
  const Reals atCorner = all(mode.exponent);
  const Reals atAnchor = all(CornerMode::fade - mode.exponent);
  for (std::size_t i = 0; i < out.x.size(); i += hn::Lanes(Tag())) {
    const Complexes fromCorner = (load(out, i) - all(mode.corner)) * all(scale);
    const Complexes y{fromCorner.re + all(1.0), fromCorner.im};
    const Mask near = norm(y) < all(4.0);
    Jets jets = farSeries(power.tail(), y, near);
    if (!hn::AllFalse(Tag(), near)) {
      Jets head = zeroJets();
      for (const double coefficient : power.head()) hornerStep(head, y, coefficient);
      const Complexes u = inverse(y);
      const Complexes toCorner = inverse(fromCorner);
      const Complexes w = fromCorner * u;
      Complexes whole = exp(Complexes{logAbs(w), arg(w)} * atCorner);
      for (int k = 0; k < CornerMode::fade; ++k) whole = whole * y;
      const Complexes slope = mulAdd(toCorner, atCorner, u * atAnchor);
      const Complexes bend =
          slope * slope - mulAdd(toCorner * toCorner, atCorner, u * u * atAnchor);
      jets = choose(near,
                    Jets{whole - head.value, whole * slope - head.first,
                         whole * bend - head.second * all(2.0)},
                    jets);
    }
    store(stretched(jets, scale), out, i);
  }
}

}  // namespace rarefied::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rarefied::field {

HWY_EXPORT(smearedPoleJets);
HWY_EXPORT(cornerModeJets);

namespace {

auto smearedPoleKernel() { return &HWY_DYNAMIC_DISPATCH(smearedPoleJets); }
auto cornerModeKernel() { return &HWY_DYNAMIC_DISPATCH(cornerModeJets); }

}  // namespace
}  // namespace rarefied::field

namespace rarefied::mfs {

ShapeJets::ShapeJets(const std::vector<Point>& points) {
  constexpr std::size_t lanes = field::Block::widestVector;
  const std::size_t padded = (points.size() + lanes - 1) / lanes * lanes;
  x.resize(padded);
  y.resize(padded);
  for (std::size_t i = 0; i < padded; ++i) {
    const Point z = points[std::min(i, points.size() - 1)];
    x[i] = z.real();
    y[i] = z.imag();
  }
  for (std::vector<double>& part : parts) part.resize(padded);
}

void ShapeJets::evaluate(const SmearedPole& pole) { field::smearedPoleKernel()(pole, *this); }

void ShapeJets::evaluate(const CornerMode& mode, const FadedPower& power) {
  field::cornerModeKernel()(mode, power, *this);
}

}  // namespace rarefied::mfs
#endif
