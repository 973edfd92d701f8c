// Holds the continuum models' estimate against solves that are ten times tighter.
//
//   estimate_benchmark FAMILY PROBLEMS [FIRST_SEED [TOLERANCE]]
//
// FAMILY is cogs, stacks, films, aisles or gaps. The margins were fitted on seeds below 4000, so
// the first seed is 4000 unless it is given. It prints a line for each problem, and then the worst
// ratios as JSON. A problem whose tighter solve does not converge is counted, and left out of them.
#include <cstdio>

#include "benchmarks/json.h"
#include "core/solver/fresh_problems.h"
#include "core/solver/true_error.h"

int main(int count, char** words) {
  using namespace rarefied;
  using namespace rarefied::testing;
  const std::map<std::string, Problem (*)(unsigned)> families{{"cogs", randomCog},
                                                              {"stacks", randomStack},
                                                              {"films", randomFilm},
                                                              {"aisles", randomAisle},
                                                              {"gaps", randomNarrowGaps}};
  if (count < 3 || families.count(words[1]) == 0) {
    std::fputs("usage: estimate_benchmark FAMILY PROBLEMS [FIRST_SEED [TOLERANCE]]\n", stderr);
    return 2;
  }
  const int first = count > 3 ? std::stoi(words[3]) : 4000;
  std::map<std::string, double> worst{{"not converged", 0}, {"finer solve not converged", 0}};
  for (int seed = first; seed < first + std::stoi(words[2]); ++seed) {
    const Problem problem = families.at(words[1])(seed);
    SolveOptions options{count > 4 ? std::stod(words[4]) : 1e-3};
    options.subdomains = true;
    const Solution found = solve(problem, options);
    options.tolerance = found.errorEstimate / 10;
    const Solution better = solve(problem, options);
    const bool heated = isHeated(problem);
    const double loads = loadError(found, better) / found.errorEstimate;
    const double velocity = velocityError(problem, found, better) / found.errorEstimate;
    std::fprintf(
        stderr,
        "seed %d, Kn %.1e, %s, %s: estimate %.1e (finer %.1e%s); loads %.2f velocity %.2f\n", seed,
        problem.gas.knudsen, heated ? "heated" : "moving",
        found.expansion.polynomial.empty() ? "divided" : "whole", found.errorEstimate,
        better.errorEstimate, better.converged ? "" : ", not converged", loads, velocity);
    worst["not converged"] += found.converged ? 0 : 1;
    worst["finer solve not converged"] += better.converged ? 0 : 1;
    if (!better.converged) continue;
    for (const auto& [name, ratio] : {std::pair{"loads", loads}, {"velocity", velocity}}) {
      double& largest = worst[std::string(name) + (heated ? " when heated" : "")];
      largest = std::max(largest, ratio);
    }
  }
  printAsJson(worst);
}
