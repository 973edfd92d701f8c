// From line segments to loops.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "rarefied/geometry/heal/disjoint_sets.h"
#include "rarefied/geometry/heal/part_scale.h"
#include "rarefied/geometry/regions/figures.h"
#include "rarefied/geometry/regions/plates.h"
#include "rarefied/geometry/regions/stages.h"
#include "rarefied/geometry/regions/untangle.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied {
namespace regions {
namespace {

/// Taking off a ring that hangs at one branch point may free another. Longer strings of rings are
/// left to the slower treatment of figures.
constexpr int mostPeels = 4;

/// A loop thinner than this share of its perimeter is a line drawn out and back, and not a beam.
constexpr double slenderest = 2e-4;

/// Rounding beads a thin tail into rings that hang on the body. They have under this area, in
/// squares of the size of their part, and are no wider than a few join tolerances.
constexpr double speckArea = 3e-6, speckWidths = 4;

class Joiner {
public:
  Joiner(const Graph& graph, const Drawn& drawn, Context& context)
      : drawn_(drawn), context_(context), partSizes_(drawn.outline.segments.size()) {
    const std::vector<double> sizes = partSizes(graph);
    for (const Edge& edge : graph.edges) partSizes_[edge.origin.segment] = sizes[edge.nodes[0]];
    context.tolerances.smallestPart = smallestPartOf(sizes, context.tolerances);
  }

  /// Takes the graph's cycles, and leaves it the rest.
  void takeCycles(Graph& graph) {
    std::vector<Edge> open = graph.extract(findBridges(graph));
    const std::size_t before = graph.edges.size();
    dropDoubledCurves(graph, context_.tolerances, context_.repairs);
    if (graph.edges.size() < before) {
      for (const Edge& edge : graph.extract(findBridges(graph))) open.push_back(edge);
    }
    for (int peel = 0; peel < mostPeels && !graph.edges.empty() && takeRings(graph); ++peel) {
    }
    if (!graph.edges.empty()) takeFigures(graph);
    graph.edges = std::move(open);
  }

  /// Closes regions and makes plates with what is still open, and leaves the graph the strays.
  void takeOpenCurves(Graph& forest) {
    Closures closures = closeRegions(forest, loops_, drawn_, context_);
    for (Loop& loop : closures.loops) add(std::move(loop));
    forest.extract(closures.used);
    if (context_.lineThickness == 0) return;
    for (Loop& plate : platesOf(forest, loops_, drawn_, context_))
      loops_.push_back(std::move(plate));
  }

  Joined result() && { return {std::move(loops_), {}, std::move(thinLoops_)}; }

private:
  bool takeRings(Graph& graph) {
    const Adjacency adjacency(graph);
    std::vector<bool> taken(graph.edges.size());
    for (const Walk& walk : walksOf(graph)) {
      if (!isClosed(graph, walk)) continue;
      for (const int half : walk) taken[half / 2] = true;
      Loop loop = loopOf(graph, walk, drawn_);
      if (adjacency.degree(graph.tail(walk[0])) > 2 && isSpeck(loop)) {
        context_.repairs.zeroArea.add(loop.points[0], perimeter(loop.points));
        continue;
      }
      loop.layer = mainLayer(loop, drawn_.outline);
      loop.filled = isFilled(loop);
      noteLayers(graph, {walk});
      add(std::move(loop));
    }
    return !graph.extract(taken).empty();
  }

  bool isFilled(const Loop& loop) const {
    const std::vector<bool>& filled = drawn_.outline.filled;
    return std::all_of(loop.origins.begin(), loop.origins.end(), [&](const Origin& origin) {
      return origin.segment < sizeOf(filled) && filled[origin.segment];
    });
  }

  /// The size of the loop, or of the curves that it is connected to if they are larger.
  double partSizeOf(const Loop& loop) const {
    return std::max(diameterOf(loop.points), partSizes_[loop.origins[0].segment]);
  }

  bool isSpeck(const Loop& loop) const {
    const double partSize = std::min(partSizeOf(loop), context_.tolerances.size);
    return std::abs(signedArea(loop.points)) < speckArea * partSize * partSize &&
           isSliver(loop.points, speckWidths * joinFor(partSize, context_.tolerances));
  }

  void noteLayers(const Graph& graph, const std::vector<Walk>& figure) {
    if (drawn_.outline.layers.empty()) return;
    std::set<int> layers;
    for (const Walk& walk : figure) {
      for (const int half : walk)
        layers.insert(drawn_.outline.layers[graph.edges[half / 2].origin.segment]);
    }
    if (layers.size() > 1) context_.linkedLayers.merge(layers);
  }

  void takeFigures(const Graph& graph) {
    const std::vector<Walk> walks = walksOf(graph);
    detail::DisjointSets parts(graph.nodes.size());
    for (const Edge& edge : graph.edges) parts.unite(edge.nodes[0], edge.nodes[1]);
    std::map<int, std::vector<Walk>> figures;
    for (const Walk& walk : walks) figures[parts.find(graph.tail(walk[0]))].push_back(walk);
    const Adjacency adjacency(graph);
    const std::vector<double> sizes = partSizes(graph);
    for (const auto& [node, itsWalks] : figures) {
      noteLayers(graph, itsWalks);
      const Tolerances whole = context_.tolerances;
      context_.tolerances.join = joinFor(sizes[node], whole);
      std::vector<Loop> loops = loopsOfFigure(graph, adjacency, itsWalks, drawn_, context_);
      context_.tolerances = whole;
      for (Loop& loop : loops) add(std::move(loop));
    }
  }

  void add(Loop loop) {
    const Tolerances& tolerances = context_.tolerances;
    const double size = partSizeOf(loop);
    const bool thin =
        isSliver(loop.points, tolerances.join) && !isSmallPart(loop, size, tolerances);
    const double length = perimeter(loop.points);
    if (thin &&
        (loop.widestGap > 0 ||
         isSliver(loop.points, std::max(slenderest * length, 10 * tolerances.resolution())))) {
      context_.repairs.zeroArea.add(loop.points[0], length);
      return;
    }
    loop.finest = std::min(loop.finest, joinFor(size, tolerances));
    untangleHorns(loop, tolerances.resolution());
    dropSpikes(loop, tolerances.resolution(), context_.repairs);
    if (signedArea(loop.points) < 0) loop.reverse();
    for (Loop& simple : untangle(std::move(loop), context_))
      (thin ? thinLoops_ : loops_).push_back(std::move(simple));
  }

  const Drawn& drawn_;
  Context& context_;
  std::vector<double> partSizes_;  ///< for each segment, that of the curves that it is connected to
  std::vector<Loop> loops_, thinLoops_;
};

/// Flags the chords of marked curves. A line must end on the curve, and not on its chord.
std::vector<bool> chordsOfCurves(const Graph& graph, const Outline& outline) {
  std::vector<bool> chords(graph.edges.size());
  for (std::size_t e = 0; e < chords.size() && !outline.kinds.empty(); ++e) {
    const auto& [a, b] = outline.segments[graph.edges[e].origin.segment];
    chords[e] = outline.kinds[a] == PointKind::Smooth || outline.kinds[b] == PointKind::Smooth;
  }
  return chords;
}

}  // namespace

Joined findLoops(const Drawn& drawn, Context& context) {
  Graph graph = weld(drawn.outline, drawn.points, context.repairs);
  // The free ends of plates are no fault, and a gap wider than the plates are thick is meant.
  Tolerances ofEnds = context.tolerances;
  if (context.lineThickness > 0) {
    const double smallest = smallestPartOf(partSizes(graph), ofEnds);
    ofEnds.join = std::min(ofEnds.join, std::max(context.lineThickness, joinFor(smallest, ofEnds)));
  }
  closeGaps(graph, ofEnds, context.repairs);
  Joiner joiner(graph, drawn, context);
  joiner.takeCycles(graph);
  if (!graph.edges.empty()) {
    // Only what is still open is searched for junctions, so a stray line cannot move a sound loop.
    closeJunctions(graph, chordsOfCurves(graph, drawn.outline), ofEnds, context.repairs);
    joiner.takeCycles(graph);
  }
  if (!graph.edges.empty()) joiner.takeOpenCurves(graph);
  Joined joined = std::move(joiner).result();
  if (!graph.edges.empty()) joined.openCurves = longestPaths(graph);
  return joined;
}

}  // namespace regions

Joined joinLoops(const Outline& outline, const std::vector<Point>& points,
                 const Tolerances& tolerances, Repairs& repairs) {
  regions::Context context{tolerances, {}, repairs};
  return regions::findLoops({outline, points}, context);
}

}  // namespace rarefied
