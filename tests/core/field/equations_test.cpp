#include "core/field/equations.h"

#include "rarefied/field/sample.h"

namespace rarefied::testing {
namespace {

void expectSolution(Expansion expansion) {
  for (const Gas& gas : {Gas::ccr(0.3), Gas::nsf(0.05), Gas{1, 0.32, 0.32, 0.66}}) {
    expansion.gas = gas;
    for (const Point z : {Point(1.3, 0.4), Point(-0.9, 1.1), Point(-1.2, -0.8), Point(0.2, -2)}) {
      expectFieldEquations([&](Point x) { return sample(expansion, {x})[0]; }, gas, z);
    }
  }
}

const Point place(0.1, -0.2);
const Complex strength(0.7, -0.4);
const std::array<Monomial, 3> strengths{{{strength, 0, 0}, {0, strength, 0}, {0, 0, strength}}};

TEST(FieldEquations, HoldForPoles) {
  for (const auto& [f, g, h] : strengths) expectSolution({{}, {{place, f, g, h}}, {}, {}, {}});
}

TEST(FieldEquations, HoldForPointSources) {
  for (const PointSource& source : {PointSource{place, strength}, PointSource{place, 0, 1},
                                    PointSource{place, 0, 0, 1}, PointSource{place, 0, 0, 0, 1}}) {
    expectSolution({{}, {}, {source}, {}, {}});
  }
}

TEST(FieldEquations, HoldForStrips) {
  for (const auto& [f, g, h] : strengths) {
    Strip strip{place, {0.6, 0.3}};
    strip.f.fill(f);
    strip.g.fill(g);
    strip.h.fill(h);
    expectSolution({{}, {}, {}, {}, {}, 1, {strip}});
  }
}

TEST(FieldEquations, HoldForCornerModes) {
  for (const auto& [f, g, h] : strengths) {
    expectSolution({{}, {}, {}, {{place, {-0.5, 0.5}, 0.544, f, g, h}}, {}});
  }
}

TEST(FieldEquations, HoldForPolynomials) {
  for (const Monomial& term : strengths) {
    expectSolution({{}, {}, {}, {}, std::vector<Monomial>(6, term), 2});
  }
}

}  // namespace
}  // namespace rarefied::testing
