#include "rarefied/mfs/subdomains/plan.h"

#include <algorithm>
#include <set>

#include "rarefied/mfs/subdomains/aisles.h"
#include "rarefied/mfs/subdomains/films.h"
#include "rarefied/mfs/subdomains/repeats.h"

namespace rarefied::mfs {
namespace {

/// The smoothness of a neck between round posts that stand five radii apart.
constexpr double betweenPosts = 0.2;
/// Gaps are worth dividing if that leaves at least so many subdomains, of which the largest has no
/// more than this share of the walls' pieces.
constexpr std::size_t leastSubdomains = 3;
constexpr double largestShare = 0.75;
/// So they are with this many necks between different walls, of at least this smoothness, as
/// pressure builds up there.
constexpr int manyLongGaps = 3;
constexpr double inLongGap = 3;
/// A gap with a neck as smooth as this is a thin film, whatever its walls belong to.
constexpr double inThinFilm = 15;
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

/// Whether the pressure in a neck's gap can push two different walls apart.
bool holdsPressure(const Neck& neck, const GasDomain& domain) {
  return neck.smoothness() >= inLongGap &&
         domain.edges()[neck.ends[0].edge].rim != domain.edges()[neck.ends[1].edge].rim;
}

/// A gap between bends is short for its smoothness, as it soon widens. One between two edges that
/// meet is a crevice, which narrows without end and has no second mouth.
bool isInFilm(const Neck& neck, const GasDomain& domain) {
  const RimEdge& edge = domain.edges()[neck.ends[0].edge];
  const int other = neck.ends[1].edge;
  if (!edge.seamless() && (other == edge.next || other == edge.previous)) return false;
  return neck.smoothness() >= inThinFilm || (holdsPressure(neck, domain) && neck.isFlat(domain));
}

/// The gas divided at its gaps, or nothing if that is not worth while.
std::optional<Plan> divideAtGaps(const NeckFinder& finder, const Walls& walls,
                                 const std::function<void()>& pause) {
  const GasDomain& domain = finder.domain();
  std::vector<Neck> necks = finder.find(inGap);
  if (necks.empty()) return std::nullopt;
  Plan plan{divide(domain, walls, necks, pause), {}};
  Partition& partition = plan.partition;
  const auto inFilm = [&](const Neck& neck) { return isInFilm(neck, domain); };
  const bool hasFilms = std::any_of(necks.begin(), necks.end(), inFilm);
  plan.filmPartsWalls = std::any_of(necks.begin(), necks.end(), [&](const Neck& neck) {
    return inFilm(neck) && holdsPressure(neck, domain);
  });
  // One neck divides nothing if the gas also joins its two sides the long way round.
  std::set<std::pair<int, double>> dividing;
  for (const Neck& neck : partition.necks) dividing.emplace(neck.ends[0].edge, neck.ends[0].t);
  const auto needsMouths = [&](const Neck& neck) {
    return inFilm(neck) && (neck.smoothness() >= inThinFilm ||
                            dividing.count({neck.ends[0].edge, neck.ends[0].t}) == 0);
  };
  if (std::any_of(necks.begin(), necks.end(), needsMouths))
    partition = divide(domain, walls, closeFilms(finder, necks, needsMouths), pause);
  const auto longGaps =
      std::count_if(partition.necks.begin(), partition.necks.end(),
                    [&](const Neck& neck) { return holdsPressure(neck, domain); });
  const bool pays = hasFilms || longGaps >= manyLongGaps || isBalanced(partition);
  if (!pays || partition.necks.empty()) return std::nullopt;
  partition = cutAisles(finder, walls, std::move(partition), pause);
  return plan;
}

}  // namespace

std::optional<Plan> planDivision(const GasDomain& domain, const Problem& problem, double tolerance,
                                 engine::Monitor& monitor) {
  const auto pause = [&] { monitor.report(0); };
  const NeckFinder finder(domain, problem.walls, pause);
  const auto withRepeats = [&](Plan plan) {
    pause();
    plan.repeats = findRepeats(plan.partition, domain, problem, shapeShare * tolerance);
    return plan;
  };
  if (sizeOf(problem.walls) >= manyPosts) {
    Partition pores = divide(domain, problem.walls, finder.find(betweenPosts), pause);
    if (isBalanced(pores)) {
      Plan plan = withRepeats({std::move(pores), {}});
      if (plan.partition.subdomains.size() >= leastRepeats * plan.repeats.size()) return plan;
    }
  }
  std::optional<Plan> plan = divideAtGaps(finder, problem.walls, pause);
  if (!plan) return std::nullopt;
  return withRepeats(std::move(*plan));
}

}  // namespace rarefied::mfs
