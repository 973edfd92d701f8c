#include "rarefied/grid/crowding.h"

#include <map>

#include "rarefied/grid/gaps.h"
#include "rarefied/grid/line_spacing.h"
#include "rarefied/support/watch.h"

namespace rarefied::detail {
namespace {

using Lines = std::array<std::vector<double>, 2>;

/// Interpolating a parabola on n cells loses 1 / n^2 of its flow. So a gap with fewer cells than
/// the first number starts the crowding, and one left with fewer than the second is reported.
constexpr double enoughCells = 5, fewestCells = 3.9;
/// A lattice with fewer lines is asked for when only the loads matter. It stays even, and reports
/// only the gaps that one of the default size would have to crowd into.
constexpr int fewestLines = 33;
/// Along a gap the flow changes over its width at a corner, and over sqrt(width x radius) between
/// curved walls. That length gets this share of the cells that the width gets.
constexpr double alongShare = 0.5;
/// A cut whose direction is within this of an axis is along it.
constexpr double aligned = 1e-6;

/// What is tried in turn, until the lines suffice. Smooth grading is given up first.
struct Effort {
  double cells, growth;
};
constexpr std::array<Effort, 10> efforts{{{16, 0.25},
                                          {16, 0.5},
                                          {14, 0.8},
                                          {12, 1.2},
                                          {10, 1.6},
                                          {8, 2},
                                          {6.5, 2},
                                          {5, 2},
                                          {4, 2},
                                          {3.3, 2}}};

double part(Point p, int axis) { return axis == 0 ? p.real() : p.imag(); }

Lines evenLines(const Box& bounds, std::array<int, 2> resolution) {
  Lines lines;
  for (const int axis : {0, 1}) {
    const std::vector<double> ends{part(bounds.low, axis), part(bounds.high, axis)};
    for (int k = 0; k < resolution[axis]; ++k)
      lines[axis].push_back(placeAt(ends, k / (resolution[axis] - 1.0)));
  }
  return lines;
}

/// The gap's width over the extent of a cell in that direction.
double cellsAcross(const Gap& gap, const Lines& lines) {
  double inverse = 0;
  for (const int axis : {0, 1}) {
    const double from = part(gap.across.from, axis);
    const double to = part(gap.across.to, axis);
    const double crossed = std::abs(indexAt(lines[axis], to) - indexAt(lines[axis], from));
    if (crossed > 0) inverse += std::pow((to - from) / gap.across.length(), 2) / crossed;
  }
  return inverse > 0 ? 1 / inverse : 0;
}

void addDemands(const Gap& gap, int axis, double cells, LineRequest& request) {
  const double width = gap.across.length();
  const Point normal = (gap.across.to - gap.across.from) / width;
  const double from = part(gap.across.from, axis);
  const double to = part(gap.across.to, axis);
  const double next = gap.radius > 0 ? part(gap.next, axis) : from;
  const double even = (request.high - request.low) / (request.count - 1);
  const auto add = [&](double low, double high, double length, double slant) {
    if (length < efforts[0].cells * even * slant)
      request.demands.push_back({low, high, length / (cells * slant)});
  };
  add(std::min({from, to, next}), std::max({from, to, next}), width, std::abs(part(normal, axis)));
  add(from - width / 2, from + width / 2, std::max(width, std::sqrt(width * gap.radius)),
      alongShare * std::abs(part(normal, 1 - axis)));
  // A line on the wall itself spares the cells beside it from stretching.
  if (std::abs(part(normal, 1 - axis)) < aligned && std::isinf(gap.radius))
    request.anchors.push_back(from);
}

std::optional<Lines> linesFor(const std::vector<Gap>& gaps, const Lines& even) {
  Lines lines;
  for (const int axis : {0, 1}) {
    for (const Effort& effort : efforts) {
      support::checkpoint();
      LineRequest request{even[axis].front(), even[axis].back(), sizeOf(even[axis])};
      request.growth = effort.growth;
      for (const Gap& gap : gaps) addDemands(gap, axis, effort.cells, request);
      if (auto spaced = spaceLines(request)) {
        lines[axis] = std::move(*spaced);
        break;
      }
    }
    if (lines[axis].empty()) return std::nullopt;
  }
  return lines;
}

/// Drops the passages that take over half as many lines as the dearest: the long, slanting ones.
void dropDearest(std::vector<Gap>& gaps) {
  std::map<int, double> costs;
  double dearest = 0;
  for (const Gap& gap : gaps) {
    const Point step = gap.next - gap.across.from;
    const double slant = std::abs(step.real() * step.imag()) / magnitude(step);
    dearest = std::max(dearest, costs[gap.passage] += slant / gap.across.length());
  }
  const auto isDear = [&](const Gap& gap) { return costs[gap.passage] >= dearest / 2; };
  gaps.erase(std::remove_if(gaps.begin(), gaps.end(), isDear), gaps.end());
}

/// The cells that all gaps together lack.
double shortfall(const std::vector<Gap>& gaps, const Lines& lines) {
  double sum = 0;
  for (const Gap& gap : gaps) sum += std::max(0.0, enoughCells - cellsAcross(gap, lines));
  return sum;
}

/// Empty unless crowding does better than the even lines.
std::optional<Lines> bestLines(const std::vector<Gap>& gaps, const Lines& even) {
  for (std::vector<Gap> served = gaps; shortfall(served, even) > 0; dropDearest(served)) {
    std::optional<Lines> lines = linesFor(served, even);
    if (lines) return shortfall(gaps, *lines) < shortfall(gaps, even) ? lines : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

Crowding crowdLines(const Walls& walls, const Box& bounds, std::array<int, 2> resolution) {
  const bool coarse = std::min(resolution[0], resolution[1]) < fewestLines;
  if (coarse) {
    for (int& count : resolution) count = std::max(count, GridSettings{}.resolution[0]);
  }
  Lines lines = evenLines(bounds, resolution);
  const double cell = std::hypot(lines[0][1] - lines[0][0], lines[1][1] - lines[1][0]);
  std::vector<Gap> gaps = findGaps(walls, bounds, cell / 2, enoughCells * cell);

  Crowding crowding;
  if (!coarse && shortfall(gaps, lines) > 0) {
    // Wider gaps now need a say too, or they would lose their lines to the narrow ones.
    gaps = findGaps(walls, bounds, cell / 2, 2 * enoughCells * cell);
    if (auto crowded = bestLines(gaps, lines)) lines = crowding.lines = std::move(*crowded);
  }
  const Gap* narrowest = nullptr;
  for (const Gap& gap : gaps) {
    if (cellsAcross(gap, lines) >= fewestCells) continue;
    if (narrowest == nullptr || gap.across.length() < narrowest->across.length()) narrowest = &gap;
  }
  if (narrowest != nullptr) crowding.missedGap = {narrowest->across.from, narrowest->across.to};
  return crowding;
}

}  // namespace rarefied::detail
