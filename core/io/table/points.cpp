// Turns the rows of a point table or an airfoil file into closed loops.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "rarefied/io/formats.h"
#include "rarefied/io/table/airfoil.h"
#include "rarefied/io/table/table.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

using Points = std::vector<Vec3>;
using Runs = std::vector<RowRun>;

bool isClosed(const Points& points) { return points.size() > 3 && points.front() == points.back(); }

Points concatenate(Runs::const_iterator first, Runs::const_iterator last) {
  Points points;
  for (; first != last; ++first)
    points.insert(points.end(), first->points.begin(), first->points.end());
  return points;
}

bool isFarFrom(const Points& points, Vec3 p, double sizes) {
  const Box3 box = boxOf(points);
  const double margin = sizes * box.size();
  return p.x < box.low.x - margin || p.x > box.high.x + margin || p.y < box.low.y - margin ||
         p.y > box.high.y + margin;
}

/// Two whole numbers above an airfoil count its points, rightly or not.
bool startsWithCounts(const Points& points) {
  const Vec3 counts = points[0];
  if (points.size() < 7 || counts.x != std::floor(counts.x) || counts.y != std::floor(counts.y) ||
      counts.x < 1 || counts.y < 0) {
    return false;
  }
  Points rest(points.begin() + 1, points.end());
  const bool twoSurfaces = joinSurfaces(rest);
  if (twoSurfaces && counts.y >= 1) return true;
  const double gap = std::min(length(counts - rest.front()), length(counts - rest.back()));
  return gap > 0.15 * boxOf(rest).size() && isAirfoil(rest);
}

/// Takes the points as one airfoil if they are one, once a count line and a stray last row are off.
bool tidyAirfoil(Points& points, Sketch& sketch) {
  if (points.size() < 6) return false;
  Points tidy = points;
  const Vec3 last = tidy.back();
  tidy.pop_back();
  const bool stray = isFarFrom({tidy.begin() + 1, tidy.end()}, last, 5);
  if (!stray) tidy.push_back(last);
  if (startsWithCounts(tidy)) tidy.erase(tidy.begin());
  if (!joinSurfaces(tidy) && !isAirfoil(tidy)) return false;
  if (stray) {
    sketch.note("The last row, (" + printed(last.x) + ", " + printed(last.y) +
                "), lies far from the airfoil and was skipped.");
  }
  points = std::move(tidy);
  return true;
}

bool crosses(const Points& points, Vec3 a, Vec3 b) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vec3 c = points[i];
    const Vec3 d = points[(i + 1) % points.size()];
    if (cross(b - a, c - a).z * cross(b - a, d - a).z < 0 &&
        cross(d - c, a - c).z * cross(d - c, b - c).z < 0) {
      return true;
    }
  }
  return false;
}

/// Whether open runs are a loop each, or one loop with empty rows in it.
bool areSeparateLoops(const Runs& runs, const Points& all) {
  if (runs.size() < 2 || isClosed(all)) return false;
  double closings = 0;
  double jumps = 0;
  bool crossed = false;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Points& points = runs[i].points;
    if (points.size() < 3) return false;
    const Vec3 next = runs[(i + 1) % runs.size()].points.front();
    closings += length(points.back() - points.front());
    jumps += length(points.back() - next);
    crossed = crossed || (i < 32 && crosses(all, points.back(), next));
  }
  if (crossed || closings < 0.25 * jumps) return true;
  if (jumps <= closings) return false;
  failAtLine(runs[1].line,
             "the break above this row is ambiguous: it may start a new loop, or not. Remove it, "
             "or end each loop with its first point.");
}

/// A loop ends where it returns to its first point, unless that is only a repeat or the end.
Runs splitAtReturns(RowRun run) {
  Runs loops;
  const Points points = std::exchange(run.points, {});
  loops.push_back(std::move(run));
  bool moved = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    Points& loop = loops.back().points;
    loop.push_back(points[i]);
    moved = moved || !(points[i] == loop.front());
    if (moved && isClosed(loop) && i + 3 < points.size() && !(points[i + 1] == points[i])) {
      loops.push_back({{}, {}, loops.back().line, true});
      moved = false;
    }
  }
  return loops;
}

/// Airfoil plotters list these under the surface.
bool isConstructionLine(const RowRun& run) {
  const std::string title = lowerCase(run.title);
  return title == "camber line" || title == "chord line" || title == "mean line";
}

class LoopFinder {
public:
  explicit LoopFinder(Sketch& sketch) : sketch_(sketch) {}

  Runs find(Runs runs) {
    bool whole = false;
    for (RowRun& run : runs) {
      if (!open_.empty() && isConstructionLine(run)) continue;
      const bool remark = !run.separate && !open_.empty() && isRemark(run);
      whole = remark && (whole || isWhole());
      if (whole) {
        sketch_.note("The numbers after the text at line " + std::to_string(run.line) +
                     " were skipped.");
        continue;
      }
      if (run.separate || (!open_.empty() && startsLoop(run))) flush();
      open_.push_back(std::move(run));
    }
    flush();
    return std::move(loops_);
  }

private:
  /// A row or two under a line of text.
  bool isRemark(const RowRun& run) const {
    const Vec3 start = open_.front().points.front();
    return run.points.size() < 3 && !run.title.empty() && !(run.points.back() == start);
  }

  /// Whether the open runs are a closed loop, or an airfoil that is back at its trailing edge.
  bool isWhole() const {
    const Points& last = open_.back().points;
    if (open_.front().points.front() == last.back() && (last.size() > 3 || open_.size() > 2))
      return true;
    // An airfoil comes in at most three runs: its counts and two surfaces.
    if (open_.size() > 3) return false;
    Points points = concatenate(open_.begin(), open_.end());
    if (isClosed(points)) return true;
    Sketch unused({});
    return tidyAirfoil(points, unused) &&
           std::abs(points.front().x - points.back().x) < 0.02 * boxOf(points).size();
  }

  /// An empty row just short of the trailing edge is followed by the few points that are left.
  bool startsLoop(const RowRun& run) const {
    return run.points.size() >= 3 && isWhole() &&
           (open_.back().points.back() == open_.front().points.front() ||
            boxOf(run.points).size() > 0.03 * boxOf(open_.back().points).size());
  }

  void flush() {
    if (open_.empty()) return;
    RowRun whole{concatenate(open_.begin(), open_.end()), open_[0].title, open_[0].line, true};
    const Runs parts = std::exchange(open_, {});
    Runs pieces = splitAtReturns(whole);
    const auto closed = [](const RowRun& run) { return isClosed(run.points); };
    const bool severalClosed =
        pieces.size() > 1 && std::all_of(pieces.begin(), pieces.end(), closed);
    if (!severalClosed && tidyAirfoil(whole.points, sketch_)) {
      loops_.push_back(std::move(whole));
    } else {
      if (pieces.size() == 1 && areSeparateLoops(parts, whole.points)) pieces = parts;
      std::move(pieces.begin(), pieces.end(), std::back_inserter(loops_));
    }
  }

  Sketch& sketch_;
  Runs open_;
  Runs loops_;
};

/// An edge much longer than the rest, or the longest of many and as long as the body, suggests
/// that the table gives half a profile.
void noteLongChord(const RowRun& loop, Sketch& sketch) {
  const Points& points = loop.points;
  const double chord = length(points.back() - points.front());
  const double size = boxOf(points).size();
  double longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i)
    longest = std::max(longest, length(points[i] - points[i - 1]));
  const bool stands = chord > 2 * longest && chord > 0.25 * size;
  if (!stands && !(points.size() > 4 && chord > 1.01 * longest && chord > 0.8 * size)) return;
  const auto at = [](Vec3 p) { return "(" + printed(p.x + 0.0) + ", " + printed(p.y + 0.0) + ")"; };
  sketch.note("The points that start at line " + std::to_string(loop.line) +
              " were closed by a long straight edge from " + at(points.back()) + " to " +
              at(points.front()) +
              ". If they are half of a profile, add the other half. If the edge is meant, repeat "
              "the first point at the end.");
}

void close(RowRun& loop, Sketch& sketch) {
  Points& points = loop.points;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const Box3 box = boxOf(points);
  // Computed coordinates seldom return exactly, and a sharp trailing edge may be a digit off.
  const double slack = (isAirfoil(points) ? 2e-5 : 1e-9) * box.size();
  const bool returns = points.size() > 1 && length(points.back() - points[0]) <= slack;
  if (returns) points.pop_back();
  if (points.size() < 3) {
    failAtLine(loop.line, "the loop " + (loop.title.empty() ? "" : excerpt(loop.title) + " ") +
                              "that starts here has fewer than three different points.");
  }
  if (!returns) noteLongChord(loop, sketch);
  points.push_back(points.front());
}

}  // namespace

bool holdsOnlyAnOutline(const Table& table) {
  if (table.namesOthers || table.runs.empty()) return false;
  Sketch unused({});
  const Points points = LoopFinder(unused).find(table.runs).front().points;
  if (points.size() < 3) return false;
  // A signal or a graph runs one way in x; an outline comes back.
  const auto byX = [](Vec3 a, Vec3 b) { return a.x < b.x; };
  if (std::is_sorted(points.begin(), points.end(), byX) && !(points[0].x == points[1].x) &&
      points.size() > 3) {
    return false;
  }
  // Scattered points, taken in order, cross their own path.
  for (std::size_t i = 1; i < std::min<std::size_t>(points.size(), 64); ++i) {
    if (crosses(points, points[i - 1], points[i])) return isAirfoil(points);
  }
  return true;
}

void readPoints(std::string_view text, Sketch& sketch) {
  Table table = readTable(text, sketch.limits());
  for (const std::string& note : table.notes) sketch.note(note);
  sketch.setUnit(table.metersPerUnit);
  Runs loops = LoopFinder(sketch).find(std::move(table.runs));
  std::set<std::string> names;
  std::string name = "outline";
  Points firstAirfoil;
  for (RowRun& loop : loops) {
    close(loop, sketch);
    const bool airfoil = isAirfoil(loop.points);
    const bool alternative = airfoil && loops.size() <= 1000 && !firstAirfoil.empty() &&
                             areAlternatives(firstAirfoil, loop.points);
    if (airfoil && firstAirfoil.empty()) firstAirfoil = loop.points;
    if (loops.size() > 1 && !loop.title.empty()) name = loop.title;
    std::string own = name;
    if (alternative && names.count(own) > 0) own += " (line " + std::to_string(loop.line) + ")";
    names.insert(own);
    if (alternative) {
      sketch.note("The airfoil " + excerpt(own) +
                  " overlaps the first one, so it is off by default. Choose one in Layers.");
    }
    std::vector<PointKind> kinds = airfoil ? airfoilKinds(loop.points) : std::vector<PointKind>();
    sketch.add({std::move(loop.points), std::move(kinds)},
               sketch.layer(own, alternative ? Visibility::Hidden : Visibility::Shown));
  }
}

}  // namespace rarefied::io
