#include "rarefied/field/sample.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "core/field/cog.h"
#include "core/field/compare.h"
#include "rarefied/solver/solver.h"

namespace rarefied::testing {
namespace {

/// The size in the fields of a function of that size and length scale, `lever` from its origin.
double fieldSize(const Monomial& size, double scale, double lever, const Gas& gas) {
  const double rate = std::max(1.0, 1 / scale);
  return (1 + gas.knudsen) * rate *
         (std::abs(size.f) + std::abs(size.h) +
          rate * (lever * std::abs(size.f) + std::abs(size.g)));
}

/// Near their cuts, strips and corner modes are small differences of polynomials and end terms.
double closedFormSize(const Strip& strip, const Gas& gas, Point z) {
  const double half = std::abs(strip.half());
  const double x = std::abs(z - strip.middle()) / half;
  const double scale = std::min({half, std::abs(z - strip.from), std::abs(z - strip.to)});
  double sum = 0;
  for (std::size_t k = 0; k < Strip::order; ++k) {
    sum += (x < 4.01 ? std::pow(std::max(1.0, x), k) : 1 / x) *
           fieldSize({strip.f[k], strip.g[k], strip.h[k]}, scale, x * half, gas);
  }
  return sum;
}

double closedFormSize(const CornerMode& mode, const Gas& gas, Point z) {
  const double cut = std::abs(mode.corner - mode.anchor);
  const double y = std::abs(z - mode.anchor) / cut;
  if (y > 2.01) return 0;
  return CornerMode::fade * std::pow(std::max(1.0, y), CornerMode::fade) *
         fieldSize({mode.f, mode.g, mode.h}, cut, cut, gas);
}

/// The scalar sum at some points, and the rounding that any order of summing may leave in it.
class Reference {
public:
  Reference(const Expansion& expansion, const std::vector<Point>& points, std::size_t stride = 1)
      : count_(points.size()), stride_(stride) {
    const Gas& gas = expansion.gas;
    for (std::size_t i = 0; i < points.size(); i += stride) {
      const Point z = points[i];
      double sum = 0;
      const auto addSize = [&](const Potentials& term) {
        sum += difference(flowState(term, gas), {});
      };
      addSize(potentials(expansion.polynomial, expansion.polynomialRadius, gas, z));
      for (const Pole& pole : expansion.poles) addSize(potentials(pole, gas, z));
      for (const PointSource& source : expansion.pointSources) addSize(potentials(source, gas, z));
      for (const Strip& strip : expansion.strips) sum += closedFormSize(strip, gas, z);
      for (const CornerMode& mode : expansion.cornerModes) {
        addSize(potentials(mode, gas, z));
        sum += closedFormSize(mode, gas, z);
      }
      states_.push_back(evaluate(expansion, z));
      rounding_.push_back(2e-14 * sum);
    }
  }

  /// The largest difference, over what `error` and rounding allow.
  double miss(const std::vector<FlowState>& states, double error = 0) const {
    EXPECT_EQ(states.size(), count_);
    double largest = 0;
    for (std::size_t i = 0; i < states_.size(); ++i) {
      const double allowed = error + rounding_[i];
      largest = worse(largest, difference(states.at(i * stride_), states_[i]) / allowed);
    }
    return largest;
  }

private:
  std::size_t count_, stride_;
  std::vector<FlowState> states_;
  std::vector<double> rounding_;
};

TEST(Sample, EveryInstructionSetAgreesWithTheScalarCode) {
  Cog cog(10, 12);
  cog.expansion.pointSources.push_back({{0.1, 0.05}, {1, 2}, 3, 4, 5});
  std::vector<Point> points = cog.wallPoints(21);
  for (const Point z : Cog::gridPoints(41)) points.push_back(z);
  const Reference reference(cog.expansion, points);
  int sets = 0;
  for (std::int64_t left = hwy::SupportedTargets(); left != 0; left &= left - 1, ++sets) {
    const std::int64_t target = left & -left;
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_LE(reference.miss(sampleDirectly(cog.expansion, points)), 1);
    EXPECT_LE(reference.miss(sampleByMultipoles(cog.expansion, points, 1e-8), 1e-8), 1);
  }
  hwy::SetSupportedTargetsForTest(0);
  EXPECT_GE(sets, 1);
}

TEST(Sample, MultipolesMeetTheErrorOnGradedWallsAndGrids) {
  for (const double cancellation : {1.0, 1e6}) {
    const Cog cog(60, 16, cancellation);
    for (const std::vector<Point>& points : {cog.wallPoints(100), Cog::gridPoints(300)}) {
      const Reference reference(cog.expansion, points, points.size() / 700 | 1U);
      for (const double error : {1e-2, 1e-5, 1e-9, 0.0}) {
        EXPECT_LE(reference.miss(sampleByMultipoles(cog.expansion, points, error), error), 1)
            << "cancellation " << cancellation << ", points " << points.size() << ", error "
            << error;
      }
    }
  }
}

TEST(Sample, MultipolesMeetTheErrorForEachKindOfTermAndGas) {
  const Expansion all = Cog(200, 8, 1, 2).expansion;
  const std::vector<Point> points = Cog::gridPoints(200);
  for (const Gas& gas : {Gas::ccr(1e-3), Gas::nsf(0.1), Gas::ccr(30)}) {
    for (const Expansion& part :
         {Expansion{gas, all.poles, {}, {}, {}}, Expansion{gas, {}, all.pointSources, {}, {}},
          Expansion{gas, {}, {}, all.cornerModes, {}},
          Expansion{gas, {}, {}, {}, {}, 1, all.strips}}) {
      const Reference reference(part, points, 101);
      for (const double error : {1e-3, 1e-8}) {
        EXPECT_LE(reference.miss(sampleByMultipoles(part, points, error), error), 1);
      }
    }
  }
}

TEST(Sample, MultipolesMeetTheErrorForTheStrengthsOfARealFit) {
  const std::array<Point, 6> corners{
      {{-0.7, -0.7}, {0.7, -0.7}, {0.7, 0}, {0, 0}, {0, 0.7}, {-0.7, 0.7}}};
  Wall wall;
  std::vector<Point> points = Cog::gridPoints(200);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto edge = std::make_shared<Line>(corners[i], corners[(i + 1) % corners.size()]);
    wall.pieces.push_back({edge});
    for (int k = 0; k < 1000; ++k) {
      const double t = 0.5 * std::pow(0.98, k);
      points.insert(points.end(), {edge->at(t), edge->at(1 - t)});
    }
  }
  const Expansion flow = solve({{wall}, {}}, {1e-6}).expansion;
  const Reference reference(flow, points, 37);
  for (const double error : {1e-4, 1e-7, 1e-10}) {
    EXPECT_LE(reference.miss(sampleByMultipoles(flow, points, error), error), 1) << error;
  }
  // The allowance for rounding is not so wide that it would hide a truncation.
  EXPECT_GT(reference.miss(sampleByMultipoles(flow, points, 1), 1e-10), 1);
}

TEST(Sample, PointsAmongTheSourcesAndAcrossCutsAgree) {
  Cog cog(8, 10);
  cog.expansion.pointSources.push_back({{0.1, 0.05}, {}, 0, 0, 1});
  std::mt19937 random(3);
  std::uniform_real_distribution<double> uniform(-1.1, 1.1);
  std::vector<Point> points(100000);
  for (Point& z : points) z = {uniform(random), uniform(random)};
  const Reference reference(cog.expansion, points, 11);
  EXPECT_LE(reference.miss(sampleByMultipoles(cog.expansion, points, 1e-7), 1e-7), 1);
}

TEST(Sample, TakesTheDirectSumForFewPointsAndMultipolesForMany) {
  const Cog cog(60, 16);
  const auto same = [](const std::vector<FlowState>& a, const std::vector<FlowState>& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const auto& x, const auto& y) { return difference(x, y) == 0; });
  };
  const std::vector<Point> few = Cog::gridPoints(10);
  EXPECT_TRUE(same(sample(cog.expansion, few, 1e-3), sampleDirectly(cog.expansion, few)));
  const std::vector<Point> many = Cog::gridPoints(200);
  const std::vector<FlowState> chosen = sample(cog.expansion, many, 1e-3);
  EXPECT_TRUE(same(chosen, sampleByMultipoles(cog.expansion, many, 1e-3)));
  EXPECT_FALSE(same(chosen, sampleDirectly(cog.expansion, many)));
}

TEST(Sample, CopesWithEmptyRepeatedAndCollinearInput) {
  Cog cog(10, 12);
  EXPECT_TRUE(sampleByMultipoles(cog.expansion, {}, 1e-6).empty());
  EXPECT_TRUE(sample(cog.expansion, {}).empty());
  EXPECT_EQ(difference(sampleByMultipoles({}, Cog::gridPoints(30), 0).at(7), {}), 0);

  cog.expansion.poles.insert(cog.expansion.poles.end(), 100, {0, 0.01, 0.02, 0.03});
  std::vector<Point> line(1000);
  for (std::size_t i = 0; i < line.size(); ++i) line[i] = {1.5, std::pow(0.7, i)};
  for (const auto& points : {std::vector<Point>(1000, {1.5, 0.5}), line, {Point(2, 0)}}) {
    const Reference reference(cog.expansion, points);
    EXPECT_LE(reference.miss(sampleByMultipoles(cog.expansion, points, 1e-9), 1e-9), 1);
  }
}

TEST(Sample, ANanSpoilsOnlyWhatDependsOnIt) {
  Cog cog(10, 12);
  std::vector<Point> points = Cog::gridPoints(60);
  const Reference reference(cog.expansion, points, 2);
  points[1] = std::nan("");
  EXPECT_LE(reference.miss(sampleByMultipoles(cog.expansion, points, 1e-6), 1e-6), 1);

  cog.expansion.poles[5].g = std::nan("");
  for (const FlowState& state : sampleByMultipoles(cog.expansion, Cog::gridPoints(60), 1e-6)) {
    ASSERT_TRUE(std::isnan(state.velocity.real()));
  }
}

}  // namespace
}  // namespace rarefied::testing
