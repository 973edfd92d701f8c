// Regions that open curves close by ending on loops, or on the curves of each other.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "rarefied/geometry/heal/disjoint_sets.h"
#include "rarefied/geometry/regions/figures.h"
#include "rarefied/geometry/regions/neighbours.h"
#include "rarefied/geometry/regions/shape.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// The chains and loops that lie on a cycle, in connected groups. Lines that only cross close
/// nothing, so that centre lines and leaders stay strays.
std::vector<std::vector<int>> groupsOnCycles(const Graph& forest, const std::vector<Walk>& walks,
                                             Neighbours& all) {
  // Each chain and loop is a node. So is each end, which all that meet there share.
  Graph links;
  links.nodes.resize(all.size() + forest.nodes.size());
  std::set<std::array<int, 2>> known;
  const auto link = [&](int part, int node) {
    if (known.insert({part, node}).second) links.edges.push_back({{part, all.size() + node}, {}});
  };
  std::vector<bool> copies(walks.size());
  for (int c = 0; c < sizeOf(walks); ++c) copies[c] = all.liesOnLoops(c);
  const auto endsAt = [&](int c, int node) {
    return forest.tail(walks[c].front()) == node || forest.head(walks[c].back()) == node;
  };
  for (int c = 0; c < sizeOf(walks); ++c) {
    for (int end = 0; end < 2 && !copies[c]; ++end) {
      const int node = end == 0 ? forest.tail(walks[c].front()) : forest.head(walks[c].back());
      link(c, node);
      for (const int other : all.atEnd(c, end)) {
        if (all.isLoop(other) || (!copies[other] && !endsAt(other, node))) link(other, node);
      }
    }
  }
  links.extract(findBridges(links));
  detail::DisjointSets sets(links.nodes.size());
  for (const Edge& edge : links.edges) sets.unite(edge.nodes[0], edge.nodes[1]);
  std::vector<std::vector<int>> groups;
  for (std::vector<int>& group : sets.groups()) {
    group.erase(std::lower_bound(group.begin(), group.end(), all.size()), group.end());
    if (group.size() > 1 && !all.isLoop(group[0])) groups.push_back(std::move(group));
  }
  return groups;
}

/// One group of loops and chains, and the faces that they make.
class Closer {
public:
  /// The loops come first in `parts`.
  Closer(const Contours& parts, int loops, Context& context)
      : loops_(loops),
        context_(context),
        arrangement_(parts, context.tolerances.resolution(), unreported_),
        used_(parts.size()) {}

  bool isUsed(int part) const { return used_[part]; }

  void close(const Outline& outline, std::vector<Loop>& result) {
    const std::vector<Polygon> faces = arrangement_.faces();
    if (loops_ == 0) {
      for (const Polygon& outside : outsideOf(faces)) {
        if (!take(outside.shell, 0, result)) continue;
        result.back().layer = mainLayer(result.back(), outline);
      }
      return;
    }
    for (const Polygon& face : faces) read(face, result);
  }

private:
  void read(const Polygon& face, std::vector<Loop>& result) {
    const VertexRing& ring = face.shell;
    const std::vector<ContourPart> sources = arrangement_.sources(ring);
    std::vector<bool> open(ring.size());
    std::set<int> walls;
    std::optional<int> layer;
    for (int i = 0; i < sizeOf(ring); ++i) {
      open[i] = sources[i].contour >= loops_;
      if (open[i]) layer = arrangement_.contour(sources[i].contour).chain().layer;
      if (!open[i]) walls.insert(sources[i].contour);
    }
    if (!layer) return;
    const bool straight = areInLine(ring, open, joinOf(ring));
    const Point inside = interiorPoint(face);
    const int host = hostOf(inside);
    if (host < 0) {
      if (straight && walls.size() == 1 && joinsCorners(sources, open)) return;
      if (take(ring, *layer, result) && walls.size() == 1) context_.repairs.additions.add(inside);
      return;
    }
    const Contour& wall = arrangement_.contour(host);
    const bool holdsGas =
        context_.gasPoint && SegmentTree::ofPolygon(ring).surrounds(*context_.gasPoint);
    if (holdsGas) {
      // A channel whose sides end on the edge of its chip.
      if (context_.domain == Domain::Enclosed && *layer == wall.chain().layer && !straight &&
          2 * signedArea(ring) < areaOf(wall))
        take(ring, *layer, result);
    } else if (!straight && walls == std::set{host} && 2 * signedArea(ring) < areaOf(wall) &&
               stretchesOf(open) == 1 && context_.insetsMatter(*layer)) {
      take(ring, *layer, result);
    }
  }

  /// The join tolerance of the finest of the parts that bound a face.
  double joinOf(const VertexRing& ring) const {
    double join = context_.tolerances.join;
    for (const ContourPart& source : arrangement_.sources(ring))
      join = std::min(join, arrangement_.contour(source.contour).reach());
    return join;
  }

  /// The smallest of the loops that are round the point, or -1.
  int hostOf(Point p) const {
    int host = -1;
    for (int c = 0; c < loops_; ++c) {
      const Contour& loop = arrangement_.contour(c);
      if (!loop.box().holds({p, p}) || !surrounds(loop, p)) continue;
      if (host < 0 || areaOf(loop) < areaOf(arrangement_.contour(host))) host = c;
    }
    return host;
  }

  static int stretchesOf(const std::vector<bool>& open) {
    int count = 0;
    for (int i = 0; i < sizeOf(open); ++i) count += open[i] && !open[wrapped(i - 1, sizeOf(open))];
    return count;
  }

  /// A straight line between two corners of a loop is a construction line.
  bool joinsCorners(const std::vector<ContourPart>& sources, const std::vector<bool>& open) const {
    const int n = sizeOf(open);
    const auto isCorner = [&](const ContourPart& source, double place) {
      return place == std::floor(place) &&
             !arrangement_.contour(source.contour).isSmoothAt(static_cast<int>(place));
    };
    for (int i = 0; i < n; ++i) {
      if (open[i]) continue;
      if (open[wrapped(i - 1, n)] && !isCorner(sources[i], sources[i].from)) return false;
      if (open[wrapped(i + 1, n)] && !isCorner(sources[i], sources[i].to)) return false;
    }
    return true;
  }

  bool take(const VertexRing& ring, int layer, std::vector<Loop>& result) {
    if (isSliver(ring, joinOf(ring))) return false;
    for (const ContourPart& source : arrangement_.sources(ring)) used_[source.contour] = true;
    result.emplace_back(recoverLoop(arrangement_, ring)).layer = layer;
    return true;
  }

  int loops_;
  Context& context_;
  Tally unreported_;  ///< the gaps between loops are noted when those are merged
  Arrangement arrangement_;
  std::vector<bool> used_;
};

/// Lines on a layer of their own with loose ends, such as a dimension, annotate the loops.
bool isAnnotation(const std::vector<int>& group, const Graph& forest,
                  const std::vector<Walk>& walks, const Adjacency& adjacency, Neighbours& all) {
  if (!all.isLoop(group.back())) return false;
  std::set<int> layers;
  std::map<int, int> chainsAt;
  for (const int part : group) {
    if (all.isLoop(part)) layers.insert(all[part].chain().layer);
  }
  for (const int part : group) {
    if (all.isLoop(part)) continue;
    if (layers.count(all[part].chain().layer) > 0) return false;
    ++chainsAt[forest.tail(walks[part].front())];
    ++chainsAt[forest.head(walks[part].back())];
  }
  return std::any_of(chainsAt.begin(), chainsAt.end(),
                     [&](const auto& at) { return adjacency.degree(at.first) > at.second; });
}

}  // namespace

Closures closeRegions(const Graph& forest, const std::vector<Loop>& loops, const Drawn& drawn,
                      Context& context) {
  const std::vector<Walk> walks = walksOf(forest);
  const Adjacency adjacency(forest);
  const std::vector<Contour> chains = chainsOf(forest, adjacency, walks, drawn, context);
  Neighbours all(chains, loops, context);
  Closures closures{{}, std::vector<bool>(forest.edges.size())};
  for (std::vector<int>& group : groupsOnCycles(forest, walks, all)) {
    if (isAnnotation(group, forest, walks, adjacency, all)) continue;
    std::reverse(group.begin(), group.end());
    Contours parts;
    int closed = 0;
    for (const int part : group) {
      parts.push_back(&all[part]);
      closed += all.isLoop(part) ? 1 : 0;
    }
    Closer closer(parts, closed, context);
    closer.close(drawn.outline, closures.loops);
    for (int k = closed; k < sizeOf(group); ++k) {
      for (const int half : walks[group[k]]) closures.used[half / 2] = closer.isUsed(k);
    }
  }
  return closures;
}

}  // namespace rarefied::regions
