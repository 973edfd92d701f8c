// Holds the kinetic model's estimate against much finer solves of seeded random problems.
//
//   kinetic_estimate_benchmark [PROBLEMS [FIRST_SEED]]
//
// It prints a line for each problem, and then the worst ratios as JSON. The margins in
// core/kinetic/adapt/estimate.cpp are set so that those of the loads stay below 1.
#include <cstdio>

#include "benchmarks/json.h"
#include "core/kinetic/random_problems.h"

int main(int count, char** words) {
  using namespace rarefied;
  using namespace rarefied::testing;
  const int problems = count > 1 ? std::stoi(words[1]) : 50;
  const int first = count > 2 ? std::stoi(words[2]) : 0;
  std::map<std::string, double> worst{{"not converged", 0}};
  for (int seed = first; seed < first + problems; ++seed) {
    const Problem problem = randomKineticProblem(seed);
    const Solution found = solve(problem, {1e-2});
    const Solution better = solve(problem, {std::min(found.errorEstimate / 2, 3e-3)});
    const std::map<std::string, double> figures{
        {"loads over estimate", loadError(found, better) / found.errorEstimate},
        {"each load over its own error", errorOverOwnEstimate(found, better)},
        {"mean velocity over estimate",
         meanVelocityError(problem, found, better) / found.errorEstimate},
        {"peak velocity over estimate",
         velocityError(problem, found, better) / found.errorEstimate},
        {"imbalance", imbalance(problem, found)},
        {"iterations", found.iterations}};
    std::fprintf(stderr, "seed %2d, Kn %.1e: estimate %.1e (finer %.1e)", seed, problem.gas.knudsen,
                 found.errorEstimate, better.errorEstimate);
    for (const auto& [name, figure] : figures) {
      worst[name] = std::max(worst[name], figure);
      std::fprintf(stderr, "; %s %.2g", name.c_str(), figure);
    }
    std::fputs("\n", stderr);
    worst["not converged"] += found.converged ? 0 : 1;
  }
  printAsJson(worst);
}
