#include "rarefied/mfs/terms/basis.h"

#include <limits>

namespace rarefied::mfs {
namespace {

/// A low degree carries streams, shear and channel flow exactly; poles outside do the rest.
constexpr std::size_t polynomialDegree = 4;

template <class Strengths>
void addScaled(Strengths& sum, const Strengths& unit, double factor) {
  sum.f += factor * unit.f;
  sum.g += factor * unit.g;
  sum.h += factor * unit.h;
}

/// Unit monomials, less those that give no flow or repeat another's. Uniform pressure is one of
/// them only if an opening fixes it.
std::vector<std::vector<Monomial>> unitPolynomials(std::size_t degree, bool withPressure) {
  std::vector<std::vector<Monomial>> units;
  for (std::size_t k = 0; k <= degree; ++k) {
    for (const auto part : {&Monomial::f, &Monomial::g, &Monomial::h}) {
      for (const Complex strength : {Complex(1, 0), Complex(0, 1)}) {
        if (k == 0 && (part != &Monomial::h || strength.imag() != 0)) continue;
        if (k == 1 && part == &Monomial::f && strength.imag() == 0 && !withPressure) continue;
        units.emplace_back(k + 1).back().*part = strength;
      }
    }
  }
  return units;
}

std::vector<PointSource> unitSources(Point at, bool emitting) {
  std::vector<PointSource> units{{at, {1, 0}}, {at, {0, 1}}, {at, {}, 1}, {at, {}, 0, 1}};
  if (emitting) units.push_back({at, {}, 0, 0, 1});
  return units;
}

void addScaled(Strip& sum, const Strip& unit, double factor) {
  for (std::size_t n = 0; n < Strip::order; ++n) {
    sum.f[n] += factor * unit.f[n];
    sum.g[n] += factor * unit.g[n];
    sum.h[n] += factor * unit.h[n];
  }
}

}  // namespace

Basis::Basis(const GasDomain& domain, const Panels& panels, const Gas& gas,
             const std::vector<CornerMode>& modes, const DataSizes& forcing)
    : gas_(gas) {
  const auto addPole = [&](const Site& site, int panel) {
    add({Pole{site.at, {}, {}, {}}, site.at, 0, site.depth, panel});
  };
  for (const auto& [site, rim] : panels.deepSites()) {
    rim_ = rim;
    addPole(site, -1);
  }
  const std::vector<Chain>& chains = panels.chains();
  for (std::size_t rim = 0; rim < chains.size(); ++rim) {
    rim_ = static_cast<int>(rim);
    if (domain.rims()[rim].ring) {
      for (const Knot& knot : chains[rim]) addPole({knot.at, knot.depth}, knot.panel);
    } else {
      addChain(chains[rim]);
    }
    if (domain.rims()[rim].outermost) continue;
    if (domain.rims()[rim].thin()) {
      addSmearedBodySources(chains[rim], forcing.emitting[rim]);
    } else {
      addBodySources(domain.rims()[rim].core, forcing.emitting[rim]);
    }
  }
  auto edge = domain.edges().begin();
  for (std::size_t i = 0; i < modes.size(); ++i) {
    const CornerMode& mode = modes[i];
    while (edge->start.at != mode.corner) ++edge;
    rim_ = edge->rim;
    if (i == 0 || mode.corner != modes[i - 1].corner || mode.exponent != modes[i - 1].exponent) {
      powers_.emplace_back(mode.exponent);
    }
    const double half = std::abs(mode.anchor - mode.corner) / 2;
    add({ModeTerm{mode, powers_.size() - 1}, (mode.corner + mode.anchor) / 2.0, half, half});
  }
  rim_ = static_cast<int>(chains.size()) - 1;
  for (const Point z : domain.rims().back().distance.vertices()) {
    polynomialRadius_ = std::max(polynomialRadius_, std::abs(z));
  }
  for (auto& unit : unitPolynomials(polynomialDegree, forcing.setsPressure)) {
    add({std::move(unit), {}, 0, std::numeric_limits<double>::infinity()});
  }
}

void Basis::add(Term term) {
  term.column = columns_;
  term.rim = rim_;
  columns_ += term.columns();
  terms_.push_back(std::move(term));
}

void Basis::addChain(const Chain& knots) {
  const std::size_t count = knots.size();
  std::vector<int> strips(count, -1);
  for (std::size_t i = 0; i < count; ++i) {
    const Point from = knots[i].at;
    const Point to = knots[(i + 1) % count].at;
    if (from == to) continue;
    strips[i] = static_cast<int>(strips_.size());
    strips_.push_back({from, to});
  }
  for (std::size_t first = 0; first < count; ++first) {
    SmearedPole::Knots own;
    for (std::size_t k = 0; k <= Strip::order; ++k) own[k] = knots[(first + k) % count].at;
    auto& spans = stripsOf_.emplace_back();
    for (std::size_t k = 0; k < Strip::order; ++k) spans[k] = strips[(first + k) % count];
    const SmearedPole& pole = smeared_.emplace_back(own);
    const Knot& middle = knots[(first + Strip::order / 2) % count];
    add({SmearedIndex{smeared_.size() - 1}, pole.center(), pole.radius(),
         std::max(middle.depth, pole.radius() / 2), middle.panel});
  }
}

void Basis::addBodySources(const Site& core, bool emitting) {
  for (const PointSource& unit : unitSources(core.at, emitting)) {
    add({BodySource{unit}, core.at, 0, core.depth});
  }
}

void Basis::addSmearedBodySources(const Chain& knots, bool emitting) {
  constexpr std::size_t order = Strip::order;
  const std::size_t count = knots.size();
  const auto knot = [&](std::size_t i) { return knots[i % count].at; };
  std::size_t home = 0;
  double best = -1;
  for (std::size_t i = count; i < 2 * count; ++i) {
    const double room =
        knots[i % count].depth * std::abs(knot(i + 1) - knot(i)) * std::abs(knot(i) - knot(i - 1));
    if (room > best * 1.001) std::tie(best, home) = std::pair{room, i};
  }
  const Point at = knot(home);
  double spread = 0;
  for (std::size_t k = 1; k < order; ++k) spread = std::max(spread, std::abs(knot(home + k) - at));

  // The splines that reach over a knot sum to 1 there, and to z - at when weighted by the means of
  // their inner knots. Cut off at the knot, those sums have the singularities log r and r log r.
  for (const PointSource& unit : unitSources(at, emitting)) {
    const Logarithms logs = logarithms(unit, gas_);
    BodySource source{unit};
    for (std::size_t span = home; span + 1 < home + order; ++span) {
      const int index = stripsOf_[smeared_.size() - count + span % count][0];
      if (index < 0) continue;
      Strip strip = strips_[index];
      for (std::size_t first = span + 1 - order; first < home; ++first) {
        const SmearedPole& pole = smeared_[smeared_.size() - count + first % count];
        const Complex height = (knot(first + order) - knot(first)) / double{order};
        Point mean;
        for (std::size_t k = 1; k < order; ++k) mean += knot(first + k) / double{order - 1};
        const Complex g =
            std::conj(logs.f) * (mean - at) - logs.g - std::conj(pole.center() - at) * logs.f;
        pole.addTo(strip, span - first, {{}, -height * logs.f, height * g, -height * logs.h});
      }
      source.strips.push_back(strip);
      source.stripIndices.push_back(index);
    }
    add({std::move(source), at, spread, spread / 2});
  }
}

Potentials Basis::potentialsOf(const Term& term, Point z) const {
  if (const auto* source = std::get_if<BodySource>(&term.unit)) {
    Potentials sum = potentials(source->point, gas_, z);
    for (const Strip& strip : source->strips) sum += potentials(strip, gas_, z);
    return sum;
  }
  return potentials(std::get<std::vector<Monomial>>(term.unit), polynomialRadius_, gas_, z);
}

Expansion Basis::expansion(const std::vector<double>& strengths) const {
  Expansion sum{gas_, {}, {}, {}, {}, polynomialRadius_, strips_};
  for (const Term& term : terms_) {
    const double* x = &strengths[term.column];
    if (std::holds_alternative<Pole>(term.unit)) {
      sum.poles.push_back({term.at, {x[0], x[1]}, {x[2], x[3]}, {x[4], x[5]}});
    } else if (const auto* index = std::get_if<SmearedIndex>(&term.unit)) {
      const Pole pole{term.at, {x[0], x[1]}, {x[2], x[3]}, {x[4], x[5]}};
      for (std::size_t span = 0; span < Strip::order; ++span) {
        const int strip = stripsOf_[index->pole][span];
        if (strip >= 0) smeared(*index).addTo(sum.strips[strip], span, pole);
      }
    } else if (const auto* source = std::get_if<BodySource>(&term.unit)) {
      const PointSource* point = &source->point;
      for (std::size_t k = 0; k < source->strips.size(); ++k) {
        addScaled(sum.strips[source->stripIndices[k]], source->strips[k], *x);
      }
      if (sum.pointSources.empty() || sum.pointSources.back().at != point->at) {
        sum.pointSources.push_back({point->at, {}});
      }
      PointSource& body = sum.pointSources.back();
      body.force += *x * point->force;
      body.torque += *x * point->torque;
      body.heat += *x * point->heat;
      body.mass += *x * point->mass;
    } else if (const auto* modeTerm = std::get_if<ModeTerm>(&term.unit)) {
      const CornerMode* mode = &modeTerm->mode;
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

}  // namespace rarefied::mfs
