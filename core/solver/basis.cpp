#include "rarefied/solver/basis.h"

#include <limits>

namespace rarefied::detail {
namespace {

template <class Strengths>
void addScaled(Strengths& sum, const Strengths& unit, double factor) {
  sum.f += factor * unit.f;
  sum.g += factor * unit.g;
  sum.h += factor * unit.h;
}

/// Unit monomials, less those that give no flow or repeat another's.
std::vector<std::vector<Monomial>> unitPolynomials(std::size_t degree) {
  std::vector<std::vector<Monomial>> units;
  for (std::size_t k = 0; k <= degree; ++k) {
    for (const auto part : {&Monomial::f, &Monomial::g, &Monomial::h}) {
      for (const Complex strength : {Complex(1, 0), Complex(0, 1)}) {
        if (k == 0 && (part != &Monomial::h || strength.imag() != 0)) continue;
        units.emplace_back(k + 1).back().*part = strength;
      }
    }
  }
  return units;
}

}  // namespace

Basis::Basis(const Domain& domain, const Panels& panels, const std::vector<CornerMode>& modes,
             const std::vector<bool>& emitting) {
  const auto addPole = [&](const Site& site, int panel) {
    add({Pole{site.at, {}, {}, {}}, site.at, 0, site.depth, panel});
  };
  for (std::size_t i = 0; i < panels.list().size(); ++i) {
    for (const Site& site : panels.poleSites(panels.list()[i])) addPole(site, static_cast<int>(i));
  }
  for (const Site& site : panels.deepSites()) addPole(site, -1);
  for (std::size_t body = 0; body + 1 < domain.rims().size(); ++body) {
    const auto [at, depth] = panels.cores()[body];
    add({PointSource{at, {1, 0}}, at, 0, depth});
    add({PointSource{at, {0, 1}}, at, 0, depth});
    add({PointSource{at, {}, 1}, at, 0, depth});
    add({PointSource{at, {}, 0, 1}, at, 0, depth});
    if (emitting[body]) add({PointSource{at, {}, 0, 0, 1}, at, 0, depth});
  }
  for (const CornerMode& mode : modes) {
    const double half = std::abs(mode.anchor - mode.corner) / 2;
    add({mode, (mode.corner + mode.anchor) / 2.0, half, half});
  }
  for (const Point z : domain.rims().back().distance.vertices()) {
    polynomialRadius_ = std::max(polynomialRadius_, std::abs(z));
  }
  // A low degree carries streams, shear and channel flow exactly; poles outside do the rest.
  for (auto& unit : unitPolynomials(4)) {
    add({std::move(unit), {}, 0, std::numeric_limits<double>::infinity()});
  }
}

void Basis::add(Term term) {
  term.column = columns_;
  columns_ += term.columns();
  terms_.push_back(std::move(term));
}

Potentials Basis::potentialsOf(const Term& term, const Gas& gas, Point z) const {
  if (const auto* mode = std::get_if<CornerMode>(&term.unit)) return potentials(*mode, gas, z);
  if (const auto* point = std::get_if<PointSource>(&term.unit)) return potentials(*point, gas, z);
  return potentials(std::get<std::vector<Monomial>>(term.unit), polynomialRadius_, gas, z);
}

Expansion Basis::expansion(const Gas& gas, const std::vector<double>& strengths) const {
  Expansion sum{gas, {}, {}, {}, {}, polynomialRadius_};
  for (const Term& term : terms_) {
    const double* x = &strengths[term.column];
    if (std::holds_alternative<Pole>(term.unit)) {
      sum.poles.push_back({term.at, {x[0], x[1]}, {x[2], x[3]}, {x[4], x[5]}});
    } else if (const auto* point = std::get_if<PointSource>(&term.unit)) {
      if (sum.pointSources.empty() || sum.pointSources.back().at != point->at) {
        sum.pointSources.push_back({point->at, {}});
      }
      PointSource& body = sum.pointSources.back();
      body.force += *x * point->force;
      body.torque += *x * point->torque;
      body.heat += *x * point->heat;
      body.mass += *x * point->mass;
    } else if (const auto* mode = std::get_if<CornerMode>(&term.unit)) {
      if (sum.cornerModes.empty() || sum.cornerModes.back().corner != mode->corner ||
          sum.cornerModes.back().exponent != mode->exponent) {
        sum.cornerModes.push_back({mode->corner, mode->anchor, mode->exponent, {}, {}, {}});
      }
      addScaled(sum.cornerModes.back(), *mode, *x);
    } else {
      const auto& unit = std::get<std::vector<Monomial>>(term.unit);
      sum.polynomial.resize(std::max(sum.polynomial.size(), unit.size()));
      addScaled(sum.polynomial[unit.size() - 1], unit.back(), *x);
    }
  }
  return sum;
}

}  // namespace rarefied::detail
