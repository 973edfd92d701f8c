#include "rarefied/mfs/sums/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/mfs/sums/kernels.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/mfs/sums/sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::field::HWY_NAMESPACE {
namespace {

HWY_INLINE Jets unscaled(const Jets& jets, double radius) {
  return {jets.value, jets.first * all(1 / radius), jets.second * all(2 / (radius * radius))};
}

}  // namespace

void addPoles(Slice<Pole> poles, const Gas& gas, Block& block) {
  const Reals heatStream = all(gas.coupling * gas.conductivity());
  for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
    const Complexes z = pointsAt(block, i);
    // Each derivative is a factor -k s. Signs and constants wait until after the loop.
    Sums sums = zeroSums();
    for (const Pole& pole : poles) {
      const Complexes r = z - all(pole.at);
      const Complexes s = inverse(r);
      const Complexes f = all(pole.f) * s;
      const Complexes h = all(pole.h) * s;
      const Complexes stream = mulAdd(f, conj(r), all(pole.g) * s);
      const Complexes slope = stream * s;
      sums.flow = sums.flow + (slope + conj(f));
      sums.strain = mulAdd(slope, s, sums.strain);
      sums.fPrime = mulAdd(f, s, sums.fPrime);
      sums.hPrime = mulAdd(h, s, sums.hPrime);
      sums.theta = sums.theta + h.re;
      sums.stream = sums.stream + hn::MulAdd(heatStream, h.im, stream.im);
    }
    addTo(block, i,
          {zero() - sums.flow, sums.strain * all(2.0), zero() - sums.fPrime, zero() - sums.hPrime,
           sums.theta, sums.stream});
  }
}

void addPointSources(Slice<PointSource> sources, const Gas& gas, Block& block) {
  for (const PointSource& source : sources) {
    const Logarithms strengths = logarithms(source, gas);
    const Complexes a = all(strengths.f);
    const Complexes b = all(strengths.g);
    const Reals c = all(strengths.h.real());
    for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
      const Complexes r = pointsAt(block, i) - all(source.at);
      const Complexes s = inverse(r);
      const Reals logR = logAbs(r);
      const Complexes moment = conj(r) * a;
      const Complexes slope = (moment + b) * s;
      Reals stream = moment.im * (logR + logR - all(1.0)) + b.im * logR;
      if (source.mass != 0) stream = stream + all(source.mass / (2 * pi)) * arg(r);
      addTo(block, i,
            {slope - conj(a) * (logR + logR), zero() - (slope + conj(a)) * s, a * s, s * c,
             c * logR, stream});
    }
  }
}

void addPolynomial(Slice<Monomial> polynomial, Point origin, double radius, const Gas& gas,
                   Block& block) {
  for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
    const Complexes r = pointsAt(block, i) - all(origin);
    const Complexes x = r * all(1 / radius);
    Jets f = zeroJets(), g = zeroJets(), h = zeroJets();
    for (std::size_t k = polynomial.size; k-- > 0;) {
      hornerStep(f, x, polynomial.first[k].f);
      hornerStep(g, x, polynomial.first[k].g);
      hornerStep(h, x, polynomial.first[k].h);
    }
    addTo(block, i, combine(unscaled(f, radius), unscaled(g, radius), unscaled(h, radius), r, gas));
  }
}

double lanes() { return static_cast<double>(hn::Lanes(Tag())); }

}  // namespace rarefied::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rarefied::field {

HWY_EXPORT(addPoles);
HWY_EXPORT(addPointSources);
HWY_EXPORT(addPolynomial);
HWY_EXPORT(lanes);

void add(Slice<Pole> poles, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPoles)(poles, gas, block);
}

void add(Slice<PointSource> sources, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPointSources)(sources, gas, block);
}

void add(Slice<Monomial> polynomial, Point origin, double radius, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPolynomial)(polynomial, origin, radius, gas, block);
}

double cost(const Pole& /*pole*/) { return 40 / HWY_DYNAMIC_DISPATCH(lanes)(); }

double cost(const PointSource& /*source*/) { return 60 / HWY_DYNAMIC_DISPATCH(lanes)(); }

double cost(const Strip& /*strip*/) { return 450 / HWY_DYNAMIC_DISPATCH(lanes)(); }

double cost(const Corner& corner) {
  return (600 + 85 * static_cast<double>(corner.modes.size)) / HWY_DYNAMIC_DISPATCH(lanes)();
}

}  // namespace rarefied::field
#endif
