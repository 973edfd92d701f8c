// Times the evaluation of the flow round an outline, and prints the medians as one line of JSON.
//
//   evaluation_benchmark FILE [NODES_ACROSS [REPEATS]]
#include <omp.h>

#include <algorithm>
#include <cstdio>
#include <string>

#include "benchmarks/timing.h"
#include "core/field/compare.h"
#include "rarefied/error.h"
#include "rarefied/field/sample.h"
#include "rarefied/grid/grid.h"
#include "rarefied/io/drawing.h"
#include "rarefied/setup/conditions.h"
#include "rarefied/solver/solver.h"

namespace rarefied {
namespace {

std::vector<Point> gasNodes(const Problem& problem, int across) {
  const Grid grid = buildGrid(problem.walls, {GridType::Cartesian, {across, across}});
  std::vector<Point> nodes;
  for (std::size_t i = 0; i < grid.nodes.size(); ++i) {
    if (grid.valid[i] != 0) nodes.push_back(grid.nodes[i]);
  }
  return nodes;
}

void run(const std::string& path, int across, int repeats) {
  if (repeats < 1) throw InputError("REPEATS must be at least 1.");
  const Problem problem = applyConditions(buildGeometry(toOutline(readDrawing(path).visible())));
  const SolveOptions options;
  const Solution solution = solve(problem, options);
  const Expansion& flow = solution.expansion;
  const std::vector<Point> nodes = gasNodes(problem, across);
  const double allowed = 0.1 * options.tolerance * solution.velocityScale;

  std::vector<FlowState> fast;
  std::vector<FlowState> direct;
  const std::vector<double> grid =
      medians(repeats, {[&] { fast = sample(flow, nodes, allowed); },
                        [&] { direct = sampleDirectly(flow, nodes); }});
  double difference = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    difference = testing::worse(difference, testing::difference(fast[i], direct[i]));
  }

  // The scalar code would take minutes over the whole grid.
  std::vector<Point> some;
  for (std::size_t i = 0; i < nodes.size(); i += nodes.size() / 10000 + 1) some.push_back(nodes[i]);
  const int threads = omp_get_max_threads();
  const auto scalar = [&] {
    for (std::size_t i = 0; i < some.size(); ++i) direct[i] = evaluate(flow, some[i]);
  };
  const auto onThreads = [&](int count) {
    omp_set_num_threads(count);
    fast = sampleDirectly(flow, some);
  };
  const std::vector<double> sums =
      medians(repeats, {scalar, [&] { onThreads(1); }, [&] { onThreads(2); }});

  std::printf(
      R"({"poles": %zu, "strips": %zu, "corner_modes": %zu, "grid_points": %zu, "threads": %d, )"
      R"("fast_seconds": %.4g, "direct_seconds": %.4g, "difference": %.3g, )"
      R"("tolerance": %g, "sum_points": %zu, "scalar_seconds": %.4g, )"
      R"("one_core_seconds": %.4g, "two_core_seconds": %.4g})"
      "\n",
      flow.poles.size(), flow.strips.size(), flow.cornerModes.size(), nodes.size(), threads,
      grid[0], grid[1], difference, options.tolerance, some.size(), sums[0], sums[1], sums[2]);
}

}  // namespace
}  // namespace rarefied

int main(int count, char** arguments) {
  if (count < 2 || count > 4) {
    std::fputs("usage: evaluation_benchmark FILE [NODES_ACROSS [REPEATS]]\n", stderr);
    return 2;
  }
  try {
    rarefied::run(arguments[1], count > 2 ? std::stoi(arguments[2]) : 1024,
                  count > 3 ? std::stoi(arguments[3]) : 5);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
