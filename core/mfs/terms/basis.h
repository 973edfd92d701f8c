// The terms whose strengths are fitted.
#pragma once

#include <variant>
#include <vector>

#include "rarefied/mfs/terms/smeared_pole.h"
#include "rarefied/mfs/walls/panels.h"
#include "rarefied/mfs/walls/wall_integrals.h"
#include "rarefied/model/expansion.h"

namespace rarefied::mfs {

/// The real and imaginary parts of the strengths in f, g and h.
inline constexpr int poleUnknowns = 6;

/// Which of the basis's smeared poles a term is.
struct SmearedIndex {
  std::size_t pole = 0;
};

/// A point source. In a thin body, strips cancel its singularity and spread it along the chain.
struct BodySource {
  PointSource point;
  std::vector<Strip> strips{};
  std::vector<int> stripIndices{};  ///< in the expansion
};

struct ModeTerm {
  CornerMode mode;
  std::size_t power = 0;  ///< modes that differ only in their strengths have the same
};

/// A pole, single or smeared, has six columns: the real and imaginary parts of f, g and h. Every
/// other term is one column, and holds its own unit strength.
struct Term {
  std::variant<Pole, SmearedIndex, BodySource, ModeTerm, std::vector<Monomial>> unit;
  Point at;
  double spread = 0;  ///< its singularities lie within this distance of `at`
  double depth = 0;   ///< the distance at which it meets the wall; infinite for a polynomial
  int panel = -1;     ///< the panel that owns it, if any
  int column = 0;     ///< its first
  int rim = 0;        ///< that it lies behind; the last for a polynomial

  int columns() const { return unit.index() <= 1 ? poleUnknowns : 1; }
};

class Basis {
public:
  /// `modes` are those of all corners, in the order of the edges.
  Basis(const GasDomain& domain, const Panels& panels, const Gas& gas,
        const std::vector<CornerMode>& modes, const DataSizes& forcing);

  const std::vector<Term>& terms() const { return terms_; }
  int columns() const { return columns_; }

  const SmearedPole& smeared(SmearedIndex index) const { return smeared_[index.pole]; }

  const FadedPower& power(const ModeTerm& term) const { return powers_[term.power]; }

  /// The potentials of a body source or a polynomial.
  Potentials potentialsOf(const Term& term, Point z) const;

  /// The flow with the given strength for each column. Point source i lies in body i.
  Expansion expansion(const std::vector<double>& strengths) const;

private:
  void add(Term term);
  void addChain(const Chain& knots);
  void addBodySources(const Site& core, bool emitting);
  void addSmearedBodySources(const Chain& knots, bool emitting);

  Gas gas_;
  std::vector<Term> terms_;
  std::vector<FadedPower> powers_;
  std::vector<SmearedPole> smeared_;
  std::vector<Strip> strips_;  ///< of no strength
  /// For each smeared pole, the strip on each of its spans, or -1.
  std::vector<std::array<int, Strip::order>> stripsOf_;
  int columns_ = 0;
  int rim_ = 0;  ///< of the terms that are being added
  double polynomialRadius_ = 0;
};

}  // namespace rarefied::mfs
