// The terms whose strengths are fitted.
#pragma once

#include <variant>
#include <vector>

#include "rarefied/model/expansion.h"
#include "rarefied/solver/panels.h"

namespace rarefied::detail {

/// A pole has six columns: the real and imaginary parts of f, g and h. Every other term is one
/// column, and holds its own unit strength.
struct Term {
  std::variant<Pole, PointSource, CornerMode, std::vector<Monomial>> unit;
  Point at;
  double spread = 0;  ///< its singularities lie within this distance of `at`
  double depth = 0;   ///< the distance at which it meets the wall; infinite for a polynomial
  int panel = -1;     ///< the panel that owns it, if any
  int column = 0;     ///< its first

  int columns() const { return std::holds_alternative<Pole>(unit) ? 6 : 1; }
};

class Basis {
public:
  /// `modes` are those of all corners; `emitting` says which bodies may give off mass.
  Basis(const Domain& domain, const Panels& panels, const std::vector<CornerMode>& modes,
        const std::vector<bool>& emitting);

  const std::vector<Term>& terms() const { return terms_; }
  int columns() const { return columns_; }

  /// The potentials of a term that is not a pole.
  Potentials potentialsOf(const Term& term, const Gas& gas, Point z) const;

  /// The flow with the given strength for each column. Point source i lies in body i.
  Expansion expansion(const Gas& gas, const std::vector<double>& strengths) const;

private:
  void add(Term term);

  std::vector<Term> terms_;
  int columns_ = 0;
  double polynomialRadius_ = 0;
};

}  // namespace rarefied::detail
