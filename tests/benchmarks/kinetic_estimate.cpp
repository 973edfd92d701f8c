// Holds the kinetic model's estimate against much finer solves of seeded random problems, none of
// which its margins were fitted on.
//
//   kinetic_estimate_benchmark [PROBLEMS [FIRST_SEED]]
//
// It prints a line for each problem, and then the worst ratios as JSON. A problem whose finer solve
// does not converge is counted, and left out of the ratios.
#include <cstdio>

#include "benchmarks/json.h"
#include "core/kinetic/random_problems.h"

int main(int count, char** words) {
  using namespace rarefied;
  using namespace rarefied::testing;
  constexpr double tolerance = 1e-2, tighter = 8;
  const int problems = count > 1 ? std::stoi(words[1]) : 20;
  const int first = count > 2 ? std::stoi(words[2]) : 0;
  std::map<std::string, double> worst{{"not converged", 0}, {"finer solve not converged", 0}};
  for (int seed = first; seed < first + problems; ++seed) {
    const Problem problem = freshKineticProblem(seed);
    const Solution found = solve(problem, {tolerance});
    const Solution better = solve(problem, {found.errorEstimate / tighter});
    const std::map<std::string, double> figures{
        {"loads over estimate", loadError(found, better) / found.errorEstimate},
        {"bodies' loads over estimate", bodyError(problem, found, better) / found.errorEstimate},
        {"each load over its own error", errorOverOwnEstimate(found, better)},
        {"flow through openings over estimate", openingError(found, better) / found.errorEstimate},
        {"mean velocity over estimate",
         meanVelocityError(problem, found, better) / found.errorEstimate},
        {"peak velocity over estimate",
         velocityError(problem, found, better) / found.errorEstimate},
        {"imbalance", imbalance(problem, found)},
        {"iterations", found.iterations}};
    std::fprintf(stderr, "seed %2d, Kn %.1e, omega %.1e: estimate %.1e (finer %.1e%s)", seed,
                 problem.gas.knudsen, problem.angularFrequency, found.errorEstimate,
                 better.errorEstimate, better.converged ? "" : ", not converged");
    for (const auto& [name, figure] : figures) {
      if (better.converged) worst[name] = std::max(worst[name], figure);
      std::fprintf(stderr, "; %s %.2g", name.c_str(), figure);
    }
    std::fputs("\n", stderr);
    worst["not converged"] += found.converged ? 0 : 1;
    worst["finer solve not converged"] += better.converged ? 0 : 1;
  }
  printAsJson(worst);
}
