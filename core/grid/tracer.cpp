#include "rarefied/grid/tracer.h"

namespace rarefied::detail {
namespace {

/// In spacings. A line ends where it comes this near to another, so lines never merge into a blot.
constexpr double leastLineGap = 0.4;
/// In margins. A line that runs along a border ends where it comes this near to it.
constexpr double leastBorderGap = 0.3;
/// A line whose direction has a cosine above this to a border's normal runs into it, not along it.
constexpr double headOnCosine = 0.5;
/// Two borders face each other if the cosine between the directions to them is below this.
constexpr double facingCosine = -0.5;
/// In spacings, the longest and the shortest step along a line.
constexpr double longestTraceStep = 1.0 / 8, shortestTraceStep = 1e-4;
/// Radians. A step that turns by more is halved, so that curves look smooth.
constexpr double mostTraceTurn = 0.1;
/// Radians. A line that has turned by more than this since one of its points may come back beside
/// it, as a hairpin or a spiral does.
constexpr double returningTurn = 0.9 * pi;
/// Ends a line that nothing else does. The rest of it then gets a seed of its own.
constexpr std::size_t mostTracePoints = 10000;

std::vector<NearestSegments::Entry> bordersOf(const GasCells& cells) {
  std::vector<NearestSegments::Entry> sides;
  for (int cell = 0; cell < cells.count(); ++cell) {
    for (int k = 0; k < 4 && cells.isVisible(cell); ++k) {
      if (!cells.across(cell, k)) sides.push_back({cells.side(cell, k), cell});
    }
  }
  return sides;
}

std::vector<NearestSegments::Entry> middlesOf(const GasCells& cells,
                                              const NearestSegments& borders) {
  std::vector<Point> toBorder(cells.count());
  for (int cell = 0; cell < cells.count(); ++cell) {
    if (cells.isVisible(cell)) toBorder[cell] = borders.toNearest({cells.center(cell), cell});
  }
  std::vector<NearestSegments::Entry> middles;
  for (int cell = 0; cell < cells.count(); ++cell) {
    for (int k = 0; k < 4 && cells.isVisible(cell); ++k) {
      const std::optional<int> next = cells.across(cell, k);
      const Point a = toBorder[cell];
      const Point b = next ? toBorder[*next] : cells.side(cell, k).at(0.5) - cells.center(cell);
      if (dot(a, b) >= facingCosine * magnitude(a) * magnitude(b)) continue;
      middles.push_back({{cells.center(cell), cells.center(cell)}, cell});
      break;
    }
  }
  return middles;
}

}  // namespace

StreamlineTracer::StreamlineTracer(const GasCells& cells, const std::vector<Point>& velocities,
                                   double spacing, double stillSpeed)
    : cells_(cells),
      velocities_(velocities),
      spacing_(spacing),
      stillSpeed_(stillSpeed),
      borders_(cells),
      middles_(cells),
      lines_(cells) {
  borders_.add(bordersOf(cells));
  middles_.add(middlesOf(cells, borders_));
}

std::optional<Point> StreamlineTracer::direction(const CellPoint& place) const {
  const Point velocity = cells_.interpolate(velocities_, place);
  const double speed = std::abs(velocity);
  return speed > stillSpeed_ ? std::optional(velocity / speed) : std::nullopt;
}

double StreamlineTracer::margin(int cell) const {
  return std::min(spacing_ / 2, borders_.distance(cell) + middles_.distance(cell));
}

/// One Runge-Kutta step of fourth order, against the flow if `length` is negative. It fails if it
/// leaves the moving gas or turns too sharply.
std::optional<StreamlineTracer::Vertex> StreamlineTracer::step(const Vertex& from,
                                                               double length) const {
  const auto reach = [&](Point shift) -> std::optional<Vertex> {
    const std::optional<CellPoint> place = cells_.walk(from.place.cell, from.place.at + shift);
    if (!place) return std::nullopt;
    const std::optional<Point> there = direction(*place);
    if (!there) return std::nullopt;
    const double turn = turnBetween(from.direction, *there);
    if (std::abs(turn) > mostTraceTurn) return std::nullopt;
    return Vertex{*place, *there, from.heading + turn};
  };
  Point slope = from.direction;
  Point sum = slope;
  for (const double share : {0.5, 0.5, 1.0}) {
    const std::optional<Vertex> stage = reach(share * length * slope);
    if (!stage) return std::nullopt;
    slope = stage->direction;
    sum += slope / share;
  }
  return reach(length / 6 * sum);
}

bool StreamlineTracer::isCrowded(const Vertex& vertex) const {
  if (lines_.distance(vertex.place) < leastLineGap * spacing_) return true;
  const Point toBorder = borders_.toNearest(vertex.place);
  const double distance = magnitude(toBorder);
  return distance < leastBorderGap * margin(vertex.place.cell) &&
         std::abs(dot(toBorder, vertex.direction)) < headOnCosine * distance;
}

/// Whether a new vertex would lie close beside an earlier one, with no wall between them.
bool StreamlineTracer::doubles(const std::vector<Vertex>& line, const Vertex& next) const {
  const double gap = leastLineGap * spacing_;
  const Vertex& first = line.front();
  // A loop must be let near its first point, to close.
  const bool mayClose = std::abs(std::abs(next.heading - first.heading) - 2 * pi) < pi / 2 &&
                        magnitude(next.place.at - first.place.at) < 2 * gap;
  return !mayClose && std::any_of(line.begin(), line.end(), [&](const Vertex& earlier) {
    const double turn = std::abs(next.heading - earlier.heading);
    const double least = turn > 3 * pi / 2 ? gap : gap / 2;
    return turn > returningTurn && std::norm(next.place.at - earlier.place.at) < least * least &&
           cells_.walk(next.place.cell, earlier.place.at);
  });
}

/// Adds vertices to the end of a line. Returns whether it came back round to its first.
bool StreamlineTracer::extend(std::vector<Vertex>& line, double sign) const {
  const Vertex first = line.front();
  const auto ahead = [&](const Vertex& vertex) {
    return sign * dot(vertex.place.at - first.place.at, first.direction);
  };
  double length = longestTraceStep * spacing_;
  while (length > shortestTraceStep * spacing_ && line.size() < mostTracePoints) {
    const std::optional<Vertex> next = step(line.back(), sign * length);
    if (!next) {
      length /= 2;
      continue;
    }
    if (isCrowded(*next) || doubles(line, *next)) break;
    const bool passesFirst =
        ahead(line.back()) < 0 && ahead(*next) >= 0 && std::abs(next->heading - first.heading) > pi;
    line.push_back(*next);
    if (passesFirst && magnitude(next->place.at - first.place.at) < leastLineGap * spacing_ &&
        cells_.walk(next->place.cell, first.place.at))
      return true;
    length = std::min(2 * length, longestTraceStep * spacing_);
  }
  return false;
}

/// A loop misses its first point by the error of the grid's velocities. This spreads the miss along
/// the loop. Where the gas is faster the lines are closer together, so there it is moved less.
void StreamlineTracer::close(std::vector<Vertex>& line) const {
  const Vertex first = line.front();
  const double miss = cross(first.direction, first.place.at - line.back().place.at);
  const auto speedAt = [&](const Vertex& vertex) {
    return std::abs(cells_.interpolate(velocities_, vertex.place));
  };
  for (std::size_t k = 1; k < line.size(); ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(line.size() - 1);
    const double shift = miss * share * std::min(1.0, speedAt(first) / speedAt(line[k]));
    const Point moved = line[k].place.at + Complex(0, shift) * line[k].direction;
    line[k].place = cells_.walk(line[k].place.cell, moved).value_or(line[k].place);
  }
  line.back() = first;
}

std::vector<CellPoint> StreamlineTracer::trace(const CellPoint& seed) const {
  const std::optional<Point> first = direction(seed);
  if (!first) return {};
  std::vector<Vertex> line{{seed, *first}};
  bool closed = extend(line, 1);
  if (!closed) {
    std::reverse(line.begin(), line.end());
    closed = extend(line, -1);
    std::reverse(line.begin(), line.end());
  }
  if (closed) close(line);
  std::vector<CellPoint> places;
  places.reserve(line.size());
  for (const Vertex& vertex : line) places.push_back(vertex.place);
  return places;
}

void StreamlineTracer::keep(const std::vector<CellPoint>& line) {
  std::vector<NearestSegments::Entry> entries;
  for (std::size_t k = 1; k < line.size(); ++k) {
    // A cell keeps one segment of the line, so that segment is made long enough to span the cell.
    const Segment chord{line[k - 1].at, line[k].at};
    const double half = std::max(1.0, cells_.diameter(line[k].cell) / chord.length()) / 2;
    if (std::isfinite(half))
      entries.push_back({{chord.at(0.5 - half), chord.at(0.5 + half)}, line[k].cell});
  }
  lines_.add(entries);
}

}  // namespace rarefied::detail
