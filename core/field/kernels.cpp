#include "rarefied/field/kernels.h"

// Vectors whose size is known only at run time cannot be members of a struct.
#define HWY_DISABLED_TARGETS \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/field/kernels.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/field/complex_lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::field::HWY_NAMESPACE {
namespace {

/// `Potentials` at one vector of points.
struct Sums {
  Complexes flow, strain, fPrime, hPrime;
  Reals theta, stream;
};

/// An analytic function's value and first two derivatives.
struct Jets {
  Complexes value, first, second;
};

HWY_INLINE Complexes zero() { return all(Complex()); }
HWY_INLINE Jets zeroJets() { return {zero(), zero(), zero()}; }
HWY_INLINE Sums zeroSums() { return {zero(), zero(), zero(), zero(), all(0.0), all(0.0)}; }

HWY_INLINE Complexes pointsAt(const Block& block, std::size_t i) {
  return {hn::Load(Tag(), &block.x[i]), hn::Load(Tag(), &block.y[i])};
}

HWY_INLINE void addTo(Block::Row& row, std::size_t i, Reals value) {
  hn::Store(hn::Load(Tag(), &row[i]) + value, Tag(), &row[i]);
}

HWY_INLINE void addTo(Block& block, std::size_t i, const Sums& sums) {
  addTo(block.sums[0], i, sums.flow.re);
  addTo(block.sums[1], i, sums.flow.im);
  addTo(block.sums[2], i, sums.strain.re);
  addTo(block.sums[3], i, sums.strain.im);
  addTo(block.sums[4], i, sums.fPrime.re);
  addTo(block.sums[5], i, sums.fPrime.im);
  addTo(block.sums[6], i, sums.hPrime.re);
  addTo(block.sums[7], i, sums.hPrime.im);
  addTo(block.sums[8], i, sums.theta);
  addTo(block.sums[9], i, sums.stream);
}

HWY_INLINE Sums combine(const Jets& f, const Jets& g, const Jets& h, Complexes fromOrigin,
                        const Gas& gas) {
  const Complexes mirror = conj(fromOrigin);
  return {
      mulAdd(mirror, f.first, g.first) - conj(f.value),
      mulAdd(mirror, f.second, g.second),
      f.first,
      h.first,
      h.value.re,
      mulAdd(mirror, f.value, g.value).im + all(gas.coupling * gas.conductivity()) * h.value.im};
}

/// Adds c, c lambda and c lambda^2.
HWY_INLINE void addMoments(Jets& moments, Complexes c, double lambda) {
  moments.value = moments.value + c;
  moments.first = mulAdd(c, all(lambda), moments.first);
  moments.second = mulAdd(c, all(lambda * lambda), moments.second);
}

/// The sum of c (w^lambda - 1), from the moments of c w^lambda and the derivatives of log w.
HWY_INLINE Jets powerJets(const Jets& moments, Complex strengths, Complexes logFirst,
                          Complexes logSecond) {
  return {moments.value - all(strengths), moments.first * logFirst,
          mulAdd(moments.second, logFirst * logFirst, moments.first * logSecond)};
}

HWY_INLINE Sums cornerSums(const Corner& corner, const Gas& gas, Complexes z) {
  const Complexes r = z - all(corner.corner);
  const Complexes toCorner = inverse(r);
  const Complexes toAnchor = inverse(z - all(corner.anchor));
  const Complexes w = r * toAnchor;
  const Complexes logW{logAbs(w), arg(w)};
  Jets f = zeroJets(), g = zeroJets(), h = zeroJets();
  Monomial strengths;
  Complexes power = all(Complex(1));
  double exponent = 0;
  for (const CornerMode& mode : corner.modes) {
    if (mode.exponent != exponent) {
      exponent = mode.exponent;
      power = exp(logW * all(exponent));
    }
    addMoments(f, power * all(mode.f), exponent);
    addMoments(g, power * all(mode.g), exponent + 1);
    addMoments(h, power * all(mode.h), exponent);
    strengths = {strengths.f + mode.f, strengths.g + mode.g, strengths.h + mode.h};
  }
  g = {g.value * w, g.first * w, g.second * w};
  const Complexes logFirst = all(corner.corner - corner.anchor) * toCorner * toAnchor;
  const Complexes logSecond = zero() - logFirst * (toCorner + toAnchor);
  return combine(powerJets(f, strengths.f, logFirst, logSecond),
                 powerJets(g, strengths.g, logFirst, logSecond),
                 powerJets(h, strengths.h, logFirst, logSecond), r, gas);
}

/// One step of Horner's rule; `second` holds half the second derivative.
HWY_INLINE void hornerStep(Jets& jets, Complexes x, Complex coefficient) {
  jets.second = mulAdd(jets.second, x, jets.first);
  jets.first = mulAdd(jets.first, x, jets.value);
  jets.value = mulAdd(jets.value, x, all(coefficient));
}

HWY_INLINE Jets unscaled(const Jets& jets, double radius) {
  return {jets.value, jets.first * all(1 / radius), jets.second * all(2 / (radius * radius))};
}

}  // namespace

void addPoles(Span<Pole> poles, const Gas& gas, Block& block) {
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

void addPointSources(Span<PointSource> sources, const Gas& gas, Block& block) {
  for (const PointSource& source : sources) {
    const Monomial strengths = logStrengths(source, gas);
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

void addCorners(Span<Corner> corners, const Gas& gas, Block& block) {
  for (const Corner& corner : corners) {
    for (std::size_t i = 0; i < block.size; i += hn::Lanes(Tag())) {
      addTo(block, i, cornerSums(corner, gas, pointsAt(block, i)));
    }
  }
}

void addPolynomial(Span<Monomial> polynomial, Point origin, double radius, const Gas& gas,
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
HWY_EXPORT(addCorners);
HWY_EXPORT(addPolynomial);
HWY_EXPORT(lanes);

std::vector<Corner> groupByCorner(const std::vector<CornerMode>& modes) {
  std::vector<Corner> corners;
  for (const CornerMode& mode : modes) {
    if (corners.empty() || corners.back().corner != mode.corner ||
        corners.back().anchor != mode.anchor) {
      corners.push_back({mode.corner, mode.anchor, {&mode, 0}});
    }
    ++corners.back().modes.size;
  }
  return corners;
}

void add(Span<Pole> poles, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPoles)(poles, gas, block);
}

void add(Span<PointSource> sources, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPointSources)(sources, gas, block);
}

void add(Span<Corner> corners, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addCorners)(corners, gas, block);
}

void add(Span<Monomial> polynomial, Point origin, double radius, const Gas& gas, Block& block) {
  HWY_DYNAMIC_DISPATCH(addPolynomial)(polynomial, origin, radius, gas, block);
}

double cost(const Pole& /*pole*/) { return 40 / HWY_DYNAMIC_DISPATCH(lanes)(); }

double cost(const PointSource& /*source*/) { return 60 / HWY_DYNAMIC_DISPATCH(lanes)(); }

double cost(const Corner& corner) {
  return (250 + 85 * static_cast<double>(corner.modes.size)) / HWY_DYNAMIC_DISPATCH(lanes)();
}

}  // namespace rarefied::field
#endif
