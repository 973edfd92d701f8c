// Multipole and local expansions of f, g and h, and the translations between them.
//
// Each is written about the centre of a disc, which is also its origin. Moving the origin from o to
// c leaves f and h as they are and adds conj(c - o) f to g. Logarithms use |z| alone, since their
// argument cancels from every field of a source that gives no mass.
#pragma once

#include <array>

#include "rarefied/mfs/sums/kernels.h"
#include "rarefied/mfs/sums/tree.h"

namespace rarefied::field {

/// A series is used only where its terms fall by `maxRatio` or faster, so that `maxOrder` terms
/// reach rounding, second derivatives included.
inline constexpr double maxRatio = 0.4;
inline constexpr std::size_t maxOrder = 48;

/// A bound on the moduli of one term in f, g and h.
struct Sizes {
  double f = 0, g = 0, h = 0;
};

/// The flow outside a disc: logarithms at its centre, and powers of radius / (z - center).
struct Multipole {
  BoundingDisc disc;
  std::array<Monomial, maxOrder + 1> terms{};  ///< the first holds the `logarithms`
  std::array<Sizes, maxOrder + 1> sizes{};     ///< of the terms, once `finish` has been called
  std::size_t order = 0;                       ///< of the last term that is not zero, likewise

  /// Each adds what lies inside the disc.
  void add(const Pole& pole, const Gas& gas);
  void add(const PointSource& source, const Gas& gas);
  void add(const Strip& strip, const Gas& gas);
  void add(const Corner& corner, const Gas& gas);
  void add(const Multipole& inner);
  void finish();
};

/// The flow inside a disc: powers of (z - center) / radius. Every `error` is the absolute error
/// that the step may leave in any field.
struct Local {
  BoundingDisc disc;
  std::array<Monomial, maxOrder + 1> terms{};
  std::size_t size = 0;  ///< the terms from here on are zero

  /// The same polynomials about a disc whose points lie in this one.
  Local within(const BoundingDisc& inner) const;
  /// Needs `separated(far.disc, disc)`.
  void add(const Multipole& far, const Gas& gas, double error);
  /// Drops the highest terms.
  void trim(const Gas& gas, double error);
};

bool separated(const BoundingDisc& sources, const BoundingDisc& targets);

}  // namespace rarefied::field
