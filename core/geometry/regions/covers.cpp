#include "rarefied/geometry/regions/covers.h"

#include <algorithm>
#include <map>
#include <utility>

#include "rarefied/geometry/regions/stages.h"

namespace rarefied::regions {
namespace {

constexpr double onALoop = 1e300;
/// Layers are moved this far apart to be joined separately. The outline spans less than 2.
constexpr double layerSpacing = 4;
/// Readers sample a curve every 2.5 degrees, so a chord is within this share of its length of it.
constexpr double chordShare = 0.006;
/// The sine of the largest angle between two samplings of one curve.
constexpr double samplingSine = 0.2;

using Interval = std::array<double, 2>;

/// The stretch of `line` that lies beside `other`, as parameters of `line`.
std::optional<Interval> stretchBeside(const Segment& line, const Segment& other, double reach) {
  const Point a = line.to - line.from;
  const Point b = other.to - other.from;
  if (std::abs(cross(a, b)) >= samplingSine * magnitude(a) * magnitude(b)) return std::nullopt;
  const auto [low, high] = std::minmax({line.nearest(other.from), line.nearest(other.to)});
  if (high <= low || other.distance(line.at(low)) > reach || other.distance(line.at(high)) > reach)
    return std::nullopt;
  return Interval{low, high};
}

bool fillUnitInterval(std::vector<Interval> intervals, double slack) {
  std::sort(intervals.begin(), intervals.end());
  double reached = 0;
  for (const auto& [low, high] : intervals) {
    if (low <= reached + slack) reached = std::max(reached, high);
  }
  return reached > 0 && reached >= 1 - slack;
}

double sampledBulge(const Outline& outline, int segment, double length) {
  if (outline.kinds.empty()) return 0;
  const auto& [a, b] = outline.segments[segment];
  const bool curved =
      outline.kinds[a] == PointKind::Smooth || outline.kinds[b] == PointKind::Smooth;
  return curved ? chordShare * length : 0;
}

/// The part of a span between two fractions of it.
Span portion(Span span, double low, double high) {
  const Span whole = span;
  span.from = low == 0 ? whole.from : whole.from + low * (whole.to - whole.from);
  span.to = high == 1 ? whole.to : whole.from + high * (whole.to - whole.from);
  const auto along = [&](double u) { return (1 - u) * whole.along[0] + u * whole.along[1]; };
  span.along = {along(low), along(high)};
  return span;
}

}  // namespace

Covers::Covers(const Drawn& drawn, const Context& context)
    : drawn_(drawn), join_(context.tolerances.join) {
  const std::vector<int>& layers = drawn.outline.layers;
  if (std::adjacent_find(layers.begin(), layers.end(), std::not_equal_to()) == layers.end()) return;
  rank(context);
  if (!freeEnds_.empty()) find();
}

Segment Covers::line(int segment) const {
  const auto& [a, b] = drawn_.outline.segments[segment];
  return {drawn_.points[a], drawn_.points[b]};
}

bool Covers::outranks(int cover, int wall) const {
  return ranks_[cover] < ranks_[wall] &&
         drawn_.outline.layers[cover] != drawn_.outline.layers[wall];
}

void Covers::rank(const Context& context) {
  const std::vector<int>& layers = drawn_.outline.layers;
  struct Layer {
    double shift = 0, length = 0;
  };
  std::map<int, Layer> known;
  Outline apart;
  std::vector<Point> points;
  for (int s = 0; s < sizeOf(layers); ++s) {
    Layer& layer = known.try_emplace(layers[s], Layer{layerSpacing * sizeOf(known)}).first->second;
    layer.length += line(s).length();
    apart.segments.push_back({2 * s, 2 * s + 1});
    points.insert(points.end(), {line(s).from + layer.shift, line(s).to + layer.shift});
  }
  Repairs unreported;
  Graph graph = weld(apart, points, unreported);
  closeGaps(graph, context.tolerances, unreported);
  const std::vector<bool> bridges = findBridges(graph);
  const Adjacency adjacency(graph);
  ranks_.assign(layers.size(), onALoop);
  for (int half = 0; half < 2 * sizeOf(graph.edges); ++half) {
    const int s = graph.edges[half / 2].origin.segment;
    if (bridges[half / 2]) ranks_[s] = known[layers[s]].length;
    if (adjacency.degree(graph.tail(half)) > 1) continue;
    freeEnds_.push_back({s, half % 2 == 0 ? line(s).from : line(s).to});
  }
}

void Covers::find() {
  const Outline& outline = drawn_.outline;
  std::vector<Segment> lines(outline.segments.size());
  double mostBulge = 0;
  for (int s = 0; s < sizeOf(lines); ++s) {
    lines[s] = line(s);
    mostBulge = std::max(mostBulge, sampledBulge(outline, s, lines[s].length()));
  }
  const SegmentTree tree(std::move(lines));
  leftOut_.resize(outline.segments.size());
  for (int s = 0; s < sizeOf(ranks_); ++s) {
    if (ranks_[s] == onALoop) continue;
    const double reach = join_ + sampledBulge(outline, s, tree[s].length());
    std::vector<Interval> beside;
    tree.overlapping(tree[s].box().grown(reach + mostBulge), [&](int wall) {
      if (!outranks(s, wall)) return;
      const double both = reach + sampledBulge(outline, wall, tree[wall].length());
      if (const auto stretch = stretchBeside(tree[s], tree[wall], both)) beside.push_back(*stretch);
    });
    if (beside.empty()) continue;
    covers_.push_back(s);
    leftOut_[s] = fillUnitInterval(beside, reach / tree[s].length());
  }
  keepThoseThatClose(tree);
}

/// A line that joins the free ends of another layer is a part of that layer's loop.
void Covers::keepThoseThatClose(const SegmentTree& tree) {
  const std::vector<int>& layers = drawn_.outline.layers;
  std::vector<int> kept;
  const auto keepAt = [&](Point p, const auto& accept) {
    tree.overlapping(Box{p, p}.grown(join_), [&](int s) {
      const double gap = std::min(magnitude(tree[s].from - p), magnitude(tree[s].to - p));
      if (!leftOut_[s] || gap > join_ || !accept(s)) return;
      leftOut_[s] = false;
      kept.push_back(s);
    });
  };
  for (const FreeEnd& end : freeEnds_) {
    if (!leftOut_[end.segment])
      keepAt(end.place, [&](int s) { return layers[s] != layers[end.segment]; });
  }
  while (!kept.empty()) {
    const int last = kept.back();
    kept.pop_back();
    for (const Point p : {tree[last].from, tree[last].to})
      keepAt(p, [&](int s) { return layers[s] == layers[last]; });
  }
}

Joined Covers::findLoops(Context& context) const {
  if (covers_.empty()) return regions::findLoops(drawn_, context);
  const Outline& whole = drawn_.outline;
  Outline rest{{}, {}, whole.kinds};
  std::vector<int> indices;
  for (int s = 0; s < sizeOf(whole.segments); ++s) {
    if (leftOut_[s]) continue;
    indices.push_back(s);
    rest.segments.push_back(whole.segments[s]);
    rest.layers.push_back(whole.layers[s]);
    rest.filled.push_back(s < sizeOf(whole.filled) && whole.filled[s]);
  }
  Joined joined = regions::findLoops({rest, drawn_.points}, context);
  for (std::vector<Loop>* loops : {&joined.loops, &joined.thinLoops}) {
    for (Loop& loop : *loops) {
      for (Origin& origin : loop.origins) origin.segment = indices[origin.segment];
    }
  }
  return joined;
}

std::vector<Span> Covers::covered(const Span& span, const Curve& curve, const SegmentTree& covers,
                                  std::vector<bool>& used) const {
  const Outline& outline = drawn_.outline;
  const Segment chord{curve.at(span.from), curve.at(span.to)};
  const double reach = 2 * join_ + chord.distance(curve.at((span.from + span.to) / 2));
  std::vector<std::pair<Interval, int>> stretches;
  covers.overlapping(chord.box().grown(reach + chord.length()), [&](int k) {
    if (!outranks(covers_[k], span.segment)) return;
    const double both = reach + sampledBulge(outline, covers_[k], covers[k].length());
    if (const auto beside = stretchBeside(chord, covers[k], both))
      stretches.emplace_back(*beside, k);
  });
  std::sort(stretches.begin(), stretches.end());
  // Ends that agree to within the join tolerance leave no sliver of wall between them.
  const double slack = std::min(reach / chord.length(), 0.25);
  std::vector<Span> spans;
  double reached = 0;
  for (const auto& [stretch, k] : stretches) {
    const double low = stretch[0] <= reached + slack ? reached : stretch[0];
    const double high = stretch[1] >= 1 - slack ? 1 : stretch[1];
    if (high <= low + slack) continue;
    if (low > reached) spans.push_back(portion(span, reached, low));
    Span& cover = spans.emplace_back(portion(span, low, high));
    cover.segment = covers_[k];
    cover.firstPoint = outline.segments[cover.segment][0];
    cover.secondPoint = outline.segments[cover.segment][1];
    cover.along = {covers[k].nearest(chord.at(low)), covers[k].nearest(chord.at(high))};
    reached = high;
  }
  for (const auto& stretch : stretches) used[stretch.second] = true;
  if (reached < 1) spans.push_back(portion(span, reached, 1));
  return spans;
}

void Covers::apply(Geometry& geometry, Repairs& repairs) const {
  if (covers_.empty()) return;
  std::vector<Segment> lines;
  lines.reserve(covers_.size());
  for (const int s : covers_) lines.push_back(line(s));
  const SegmentTree covers(std::move(lines));
  std::vector<bool> used(covers_.size());
  for (std::size_t w = 0; w < geometry.walls.size(); ++w) {
    for (std::size_t p = 0; p < geometry.spans[w].size(); ++p) {
      const Curve& curve = *geometry.walls[w].pieces[p].curve;
      std::vector<Span> spans;
      for (const Span& span : geometry.spans[w][p]) {
        for (const Span& part : covered(span, curve, covers, used)) spans.push_back(part);
      }
      geometry.spans[w][p] = std::move(spans);
    }
  }
  std::optional<Point> last;  // the end of the stray that was noted last
  for (int k = 0; k < sizeOf(covers_); ++k) {
    if (used[k] || !leftOut_[covers_[k]]) continue;
    if (last != covers[k].from) repairs.strays.add(covers[k].at(0.5), covers[k].length());
    last = covers[k].to;
  }
}

}  // namespace rarefied::regions
