#include "rarefied/grid/gaps.h"

#include <limits>

#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/search/gap_search.h"
#include "rarefied/support/threads.h"

namespace rarefied::detail {
namespace {

/// Radians: the turn along one chord, how far a cut may lean from the normal, and the least kink
/// that is a corner. The lean exceeds the turn, so that some cut finds each neck.
constexpr double gapChordTurn = 0.2, lean = 0.25, cornerTurn = 0.3;
/// Along one wall, the two ends of a cut are at least this many widths apart. So a slot counts
/// once it is 2.5 times as deep as it is wide.
constexpr double leastDetour = 6;
constexpr int chordsPerTask = 128;

Point normalOf(const Segment& line) {
  return (line.to - line.from) * Complex(0, -1 / line.length());
}

/// Chords that are at most `step` long within `area`, and may be longer outside it.
std::vector<Chord> chordsIn(const Walls& walls, const Box& area, double step) {
  std::vector<Chord> chords;
  std::vector<Chord> pending = flatten(walls, gapChordTurn);
  std::reverse(pending.begin(), pending.end());
  while (!pending.empty()) {
    Chord first = pending.back();
    pending.pop_back();
    const double length = first.line.length();
    if (length <= step || !first.line.box().grown(gapChordTurn * length).overlaps(area)) {
      if (length > 0) chords.push_back(first);
      continue;
    }
    Chord second = first;
    second.from = first.to = (first.from + first.to) / 2;
    second.line.from = first.line.to = walls[first.wall].pieces[first.piece].curve->at(first.to);
    pending.insert(pending.end(), {second, first});
  }
  return chords;
}

/// Keeps those of the search's gaps that are passages for the gas.
class PassageFinder {
public:
  PassageFinder(const Walls& walls, std::vector<Chord> chords)
      : walls_(walls), search_({walls, std::move(chords)}), arcs_{0} {
    for (int k = 0; k < count(); ++k) {
      if (k == 0 || chords_[k].wall != chords_[k - 1].wall) starts_.push_back(k);
      arcs_.push_back(arcs_.back() + tree_[k].length());
    }
    starts_.push_back(count());
  }

  int count() const { return sizeOf(chords_); }
  const Chord& chord(int k) const { return chords_[k]; }

  /// The cut from the start of chord k, if there is one.
  std::optional<Gap> cutFrom(int k, double widest) const {
    const Point start = tree_[k].from;
    const Point before = normalOf(tree_[neighbour(k, -1)]);
    const double turn = turnBetween(before, normalOf(tree_[k]));
    const Point normal = before * std::polar(1.0, turn / 2);
    const double cone = std::cos(std::max(turn, 0.0) / 2 + lean);
    const auto other = search_.facingChord({start, normal, cone, widest});
    if (!other) return std::nullopt;
    const Segment across{start, footOn(*other, start)};
    if (!isNeck(across, *other) || isDent(k, *other, across.length()) || search_.isBlocked(across))
      return std::nullopt;
    const double bend = std::abs(curveOf(k).curvature(chords_[k].from));
    const double radius = bend > 0 ? 1 / bend : std::numeric_limits<double>::infinity();
    return Gap{across, tree_[k].to, std::abs(turn) > cornerTurn ? 0 : radius};
  }

private:
  const Curve& curveOf(int k) const {
    return *walls_[chords_[k].wall].pieces[chords_[k].piece].curve;
  }
  Point footOn(int k, Point p) const { return tree_[k].at(tree_[k].nearest(p)); }
  int neighbour(int k, int way) const {
    const int first = starts_[chords_[k].wall];
    return first + wrapped(k + way - first, starts_[chords_[k].wall + 1] - first);
  }

  /// Whether the far wall comes no nearer on either side of the cut.
  bool isNeck(const Segment& across, int other) const {
    const double nearest = std::min(tree_[neighbour(other, -1)].distance(across.from),
                                    tree_[neighbour(other, 1)].distance(across.from));
    return nearest >= (1 - gapChordTurn * gapChordTurn / 2) * across.length();
  }

  /// Whether two chords face each other across a shallow notch, or a wedge that closes.
  bool isDent(int a, int b, double width) const {
    const int wall = chords_[a].wall;
    if (chords_[b].wall != wall) return false;
    const double apart = std::abs(arcs_[a] - arcs_[b]);
    const double round = arcs_[starts_[wall + 1]] - arcs_[starts_[wall]];
    if (std::min(apart, round - apart) < leastDetour * width) return true;
    const auto closes = [&](int first, int second) {
      const int piece = chords_[second].piece;
      return wrapped(chords_[first].piece + 1, sizeOf(walls_[wall].pieces)) == piece &&
             kinkBefore(walls_[wall], piece) < 2 * lean - pi;
    };
    // The start of a chord is also the end of the one before it.
    const int before = neighbour(a, -1);
    return closes(a, b) || closes(b, a) || closes(before, b) || closes(b, before);
  }

  const Walls& walls_;
  GapSearch search_;
  const std::vector<Chord>& chords_ = search_.walls().chords();
  const SegmentTree& tree_ = search_.walls().lines();
  std::vector<double> arcs_;  ///< the length of all chords before each one
  std::vector<int> starts_;   ///< the first chord of each wall
};

}  // namespace

std::vector<Gap> findGaps(const Walls& walls, const Box& bounds, double step, double widest) {
  const Box area = bounds.grown(widest);
  const PassageFinder finder(walls, chordsIn(walls, area, step));
  std::vector<std::optional<Gap>> cuts(finder.count());
  support::parallelChunks(cuts.size(), chordsPerTask, [&](std::size_t first, std::size_t end) {
    for (auto k = static_cast<int>(first); k < static_cast<int>(end); ++k) {
      const Point start = finder.chord(k).line.from;
      if (area.overlaps({start, start})) cuts[k] = finder.cutFrom(k, widest);
    }
  });
  std::vector<Gap> gaps;
  for (int k = 0, passage = 0; k < finder.count(); ++k) {
    if (finder.chord(k).from == 0) ++passage;
    if (!cuts[k] || !bounds.overlaps(cuts[k]->across.box())) continue;
    gaps.emplace_back(*cuts[k]).passage = passage;
  }
  return gaps;
}

}  // namespace rarefied::detail
