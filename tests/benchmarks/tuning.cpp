// Fits the constants of core/mfs/tuning.h.
//
//   tuning_benchmark [PROBLEMS [ROUNDS]]
//
// Each round tries every constant a step lower and a step higher on seeded random problems, and
// keeps a change that saves work while every solve converges with an estimate above its true
// error. Work is counted, not timed, so the result is the same on any machine.
#include <cstdio>
#include <string>

#include "core/solver/shapes.h"
#include "core/solver/true_error.h"
#include "rarefied/mfs/engine.h"

namespace rarefied::testing {
namespace {

using mfs::Tuning;

constexpr double step = 1.15;
/// A smaller saving is put down to the choice of problems.
constexpr double leastSaving = 0.05;

struct Case {
  Problem problem;
  Solution exact;
};

std::vector<Case> randomCases(int count) {
  std::vector<Case> cases;
  for (int seed = 0; seed < count; ++seed) {
    RandomShapes random(seed);
    const Walls walls = seed % 4 == 3 ? random.fibres(random.integer(2, 12)) : random.bodies();
    const Gas gas = Gas::ccr(std::pow(10.0, random.uniform(-3, 0)));
    const Point stream = std::polar(1.0, random.uniform(0, 2 * pi));
    const Problem problem{walls, gas, stream, 10, driveFirstWall(0, seed % 2)};
    cases.push_back({problem, solve(problem, {1e-7})});
  }
  return cases;
}

struct Score {
  double work = 0;   ///< unknowns times passes, as a geometric mean
  double worst = 0;  ///< true error over estimate
  int misses = 0;
};

Score scoreOf(const Tuning& tuning, const std::vector<Case>& cases) {
  Score score;
  int solves = 0;
  for (const auto& [problem, exact] : cases) {
    for (const double tolerance : {1e-3, 1e-4}) {
      mfs::MfsEngine engine(tuning);
      const Solution flow = engine.solve(problem, {tolerance});
      const double error = std::max(loadError(flow, exact), velocityError(problem, flow, exact));
      score.work += std::log(1.0 * flow.unknowns * engine.factorisations());
      score.worst = std::max(score.worst, error / flow.errorEstimate);
      score.misses += flow.converged ? 0 : 1;
      ++solves;
    }
  }
  score.work = std::exp(score.work / solves);
  return score;
}

void fit(int problems, int rounds) {
#define CONSTANT(name) std::pair(#name, &Tuning::name)
  const std::array constants{
      CONSTANT(estimateMargin), CONSTANT(ringError),        CONSTANT(ringDecay),
      CONSTANT(chainDensity),   CONSTANT(chainRate),        CONSTANT(jointRelief),
      CONSTANT(tipError),       CONSTANT(tipRate),          CONSTANT(longestPanel),
      CONSTANT(jointGrading),   CONSTANT(chainDepth),       CONSTANT(aim),
      CONSTANT(tipOrder),       CONSTANT(chainOrder),       CONSTANT(ringOrder),
      CONSTANT(tikhonov),       CONSTANT(tikhonovOfCircles)};
  const std::vector<Case> cases = randomCases(problems);
  Tuning tuning;
  Score best = scoreOf(tuning, cases);
  std::printf("as built: work %.0f, error over estimate %.2f, %d missed\n", best.work, best.worst,
              best.misses);
  for (int round = 0; round < rounds; ++round) {
    for (const auto& [name, member] : constants) {
      const double value = tuning.*member;
      for (const double factor : {1 / step, step}) {
        Tuning trial = tuning;
        trial.*member = factor * value;
        const Score score = scoreOf(trial, cases);
        const bool kept = score.misses <= best.misses && score.worst < 1 &&
                          score.work < (1 - leastSaving) * best.work;
        std::printf("%-18s %-9.3g work %.0f, error over estimate %.2f, %d missed%s\n", name,
                    trial.*member, score.work, score.worst, score.misses, kept ? ": kept" : "");
        if (kept) std::tie(tuning, best) = std::pair{trial, score};
      }
    }
  }
}

}  // namespace
}  // namespace rarefied::testing

int main(int count, char** words) {
  rarefied::testing::fit(count > 1 ? std::stoi(words[1]) : 24, count > 2 ? std::stoi(words[2]) : 1);
}
