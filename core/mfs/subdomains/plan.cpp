#include "rarefied/mfs/subdomains/plan.h"

#include <algorithm>

#include "rarefied/mfs/subdomains/repeats.h"

namespace rarefied::mfs {
namespace {

/// The smoothness of a neck in a gap that is longer than wide, and of one between round posts that
/// stand five radii apart.
constexpr double inGap = 0.8;
constexpr double betweenPosts = 0.2;
/// Gaps are worth dividing if that leaves at least so many subdomains, of which the largest has no
/// more than this share of the walls' pieces.
constexpr std::size_t leastSubdomains = 3;
constexpr double largestShare = 0.75;
/// So they are with this many necks between different walls, of at least this smoothness, as
/// pressure builds up there.
constexpr int manyLongGaps = 3;
constexpr double inLongGap = 3;
/// A pore between posts has ten times the unknowns of a post, so dividing an array pays only with
/// this many bodies, and if subdomains share each matrix this often on average.
constexpr int manyPosts = 400;
constexpr std::size_t leastRepeats = 4;
/// Subdomains share a matrix if their shapes differ by less than this share of the tolerance. A
/// wall that moves by a share of a gap changes the flow through it by three times that.
constexpr double shapeShare = 0.02;

bool isBalanced(const Partition& partition) {
  double largest = 0;
  double all = 0;
  for (const Subdomain& subdomain : partition.subdomains) {
    double pieces = -sizeOf(subdomain.interfaces());
    for (const SideLoop& loop : subdomain.loops) pieces += sizeOf(loop);
    largest = std::max(largest, pieces);
    all += pieces;
  }
  return partition.subdomains.size() >= leastSubdomains && largest <= largestShare * all;
}

bool holdsPressure(const Partition& partition, const GasDomain& domain) {
  const auto inLong = [&](const Neck& neck) {
    return neck.smoothness() >= inLongGap &&
           domain.edges()[neck.ends[0].edge].rim != domain.edges()[neck.ends[1].edge].rim;
  };
  return std::count_if(partition.necks.begin(), partition.necks.end(), inLong) >= manyLongGaps;
}

}  // namespace

std::optional<Plan> planDivision(const GasDomain& domain, const Problem& problem, double tolerance,
                                 engine::Monitor& monitor) {
  const auto pause = [&] { monitor.report(0); };
  const auto planFor = [&](double smoothness) {
    std::vector<Neck> necks = findNecks(domain, problem.walls, smoothness, pause);
    if (necks.empty()) return Plan{};
    Plan plan{divide(domain, problem.walls, std::move(necks), pause), {}};
    pause();
    plan.repeats = findRepeats(plan.partition, domain, problem, shapeShare * tolerance);
    return plan;
  };
  if (sizeOf(problem.walls) >= manyPosts) {
    Plan plan = planFor(betweenPosts);
    const bool repeats = plan.partition.subdomains.size() >= leastRepeats * plan.repeats.size();
    if (repeats && isBalanced(plan.partition)) return plan;
  }
  Plan plan = planFor(inGap);
  if (isBalanced(plan.partition) || holdsPressure(plan.partition, domain)) return plan;
  return std::nullopt;
}

}  // namespace rarefied::mfs
