#include "rarefied/mfs/subdomains/division.h"

#include "rarefied/mfs/subdomains/repeats.h"
#include "rarefied/support/threads.h"

namespace rarefied::mfs {
namespace {

/// The first trace has this share of the degree that the nearest singularity would need if the
/// flow were as large there as anywhere, and at least enough for a channel's parabola.
constexpr double degreeShare = 0.85;
constexpr int leastDegrees = 4;

int firstTraceSize(const Neck& neck, double tolerance) {
  // Legendre series converge within the ellipse through the singularity that has the ends as foci.
  const Complex singularity(1, 2 * neck.smoothness());
  const double ellipse = std::abs(singularity + std::sqrt(singularity * singularity - 1.0));
  const double degrees = 1 + degreeShare * std::log(1 / tolerance) / std::log(ellipse);
  return traceQuantities * std::max(leastDegrees, static_cast<int>(std::lround(degrees)));
}

}  // namespace

Division::Division(Plan plan, const GasDomain& whole, const Problem& problem,
                   const SolveOptions& options, engine::Monitor& monitor)
    : domain(whole),
      tolerance(options.tolerance),
      partition(std::move(plan.partition)),
      locator(std::make_shared<Locator>(partition, whole, problem.walls)),
      patternOf(partition.subdomains.size()),
      rotated(partition.subdomains.size()),
      weights(partition.subdomains.size(), 1) {
  for (const Neck& neck : partition.necks)
    traceSizes.push_back(firstTraceSize(neck, options.tolerance));
  const auto& repeats = plan.repeats;
  patterns.resize(repeats.size());
  support::parallelFor(repeats.size(), [&](std::size_t index) {
    if (support::isCallingThread()) monitor.report(0);
    const Subdomain& first = partition.subdomains[repeats[index][0]];
    patterns[index] = std::make_unique<Pattern>(
        repeats[index], first, mfs::problemIn(first, first.walls(), whole, problem), whole,
        options);
    for (const int member : repeats[index]) patternOf[member] = patterns[index].get();
  });
}

Problem Division::problemIn(int subdomain, const Problem& whole) const {
  return mfs::problemIn(partition.subdomains[subdomain], patternOf[subdomain]->walls, domain,
                        whole);
}

std::size_t Division::bytes() const {
  std::size_t sum = 0;
  for (const auto& pattern : patterns) sum += pattern->fit ? pattern->fit->factors.bytes() : 0;
  return sum;
}

}  // namespace rarefied::mfs
