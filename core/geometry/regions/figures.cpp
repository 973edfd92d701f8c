#include "rarefied/geometry/regions/figures.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "rarefied/geometry/regions/shape.h"
#include "rarefied/geometry/regions/windings.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// Radians. A wall runs on past a junction if it turns by less there, as a sampled curve does.
constexpr double straightOn = 0.1;

using Key = std::array<double, 4>;

Key keyOf(Point from, Point to) { return {from.real(), from.imag(), to.real(), to.imag()}; }

/// Which face lies on the left of each directed side.
class FaceIndex {
public:
  explicit FaceIndex(const std::vector<Polygon>& faces) {
    for (int f = 0; f < sizeOf(faces); ++f) {
      const auto add = [&](const VertexRing& ring) {
        for (int i = 0; i < sizeOf(ring); ++i) faces_[keyOf(ring[i], sideOf(ring, i).to)] = f;
      };
      add(faces[f].shell);
      std::for_each(faces[f].holes.begin(), faces[f].holes.end(), add);
    }
  }

  /// The face across a side of another, or -1 for the outside.
  int across(const Segment& side) const {
    const auto found = faces_.find(keyOf(side.to, side.from));
    return found == faces_.end() ? -1 : found->second;
  }

private:
  std::map<Key, int> faces_;
};

std::vector<Strand> strandsOf(const Graph& graph, const std::vector<Walk>& walks) {
  std::vector<Strand> strands;
  for (const Walk& walk : walks) {
    Strand& strand =
        strands.emplace_back(Strand{graph.tail(walk.front()), graph.head(walk.back())});
    for (const int half : walk)
      strand.copies = std::max(strand.copies, graph.edges[half / 2].copies);
  }
  return strands;
}

class Figure {
public:
  Figure(const Graph& graph, const Adjacency& adjacency, const std::vector<Walk>& walks,
         const Drawn& drawn, Context& context)
      : outline_(drawn.outline),
        context_(context),
        chains_(chainsOf(graph, adjacency, walks, drawn, context)),
        arrangement_(pointersTo(chains_), context.tolerances.resolution(), context.repairs.gaps),
        faces_(arrangement_.faces()),
        index_(faces_),
        strands_(strandsOf(graph, walks)),
        whole_(areWholeShapes(strands_)) {}

  std::vector<Loop> loops() {
    std::vector<Loop> loops;
    for (const Polygon& polygon : outsideOf(faces_)) {
      const VertexRing& ring = polygon.shell;
      for (int i = 0; i < sizeOf(ring); ++i) {
        if (std::abs(turnAt(ring, i)) > straightOn) corners_.insert(keyOf(ring[i], 0));
      }
      for (const ContourPart& source : arrangement_.sources(ring)) {
        Strand& strand = strands_[source.contour];
        strand.flow = source.to > source.from ? strand.copies : -strand.copies;
      }
      Loop& loop = loops.emplace_back(recoverLoop(arrangement_, ring));
      layer_ = loop.layer = mainLayer(loop, outline_);
    }
    if (loops.empty()) context_.repairs.zeroArea.add(chains_[0].vertex(0));
    const std::size_t outsides = loops.size();
    for (const Polygon& face : faces_) readFace(face, loops);
    if (whole_ && !loops.empty() && context_.domain == Domain::Enclosed)
      findHoles(loops, loops.size() > outsides);
    return loops;
  }

private:
  /// A face rests on the wall from within if a bent line cuts it out of one larger face, and that
  /// line is on a layer of its own or the wall runs straight past its ends.
  void readFace(const Polygon& face, std::vector<Loop>& loops) const {
    const VertexRing& ring = face.shell;
    const std::vector<ContourPart> sources = arrangement_.sources(ring);
    std::set<int> neighbours;
    std::vector<bool> inner(ring.size());
    std::optional<Segment> single;  // an inner side that is drawn only once
    int layer = layer_;
    bool wallRunsOn = true;
    for (int i = 0; i < sizeOf(ring); ++i) {
      const int other = index_.across(sideOf(ring, i));
      neighbours.insert(other);
      inner[i] = other >= 0;
      if (!inner[i]) continue;
      layer = chains_[sources[i].contour].chain().layer;
      if (sources[i].copies == 1 && strands_[sources[i].contour].copies == 1)
        single = sideOf(ring, i);
      for (const Point end : {ring[i], sideOf(ring, i).to})
        wallRunsOn = wallRunsOn && corners_.count(keyOf(end, 0)) == 0;
    }
    if (!single) return;
    const bool onWall = neighbours.count(-1) > 0;
    if (onWall && neighbours.size() == 2 && !areInLine(ring, inner, context_.tolerances.join)) {
      const bool smaller = signedArea(ring) < signedArea(faces_[*neighbours.rbegin()].shell);
      if (smaller && (layer != layer_ || wallRunsOn) && context_.insetsMatter(layer)) {
        loops.emplace_back(recoverLoop(arrangement_, ring)).layer = layer;
        return;
      }
    }
    if (whole_ || (onWall && isLargestOf(ring, neighbours))) return;
    loops[0].innerLines.push_back({*single, false});
    if (!onWall) loops[0].tiedFace = interiorPoint(face);
  }

  /// A ring of whole shapes leaves a face that none of them covers. An even number of lines lies
  /// between it and the outside, but so it does for a face that two of them cover.
  /// If there is such a hole, the faces that are covered take the place of the outside.
  void findHoles(std::vector<Loop>& loops, bool hasInsets) {
    const bool certain = balance(strands_);
    std::vector<Segment> sides;
    for (int c = 0; c < sizeOf(chains_); ++c) {
      const int flow = strands_[c].flow.value_or(strands_[c].copies);
      const std::vector<Point>& path = arrangement_.path(c);
      for (int k = 0; k < std::abs(flow) * (sizeOf(path) - 1); ++k) {
        const Segment side = sideOf(path, k / std::abs(flow));
        sides.push_back(flow > 0 ? side : Segment{side.to, side.from});
      }
    }
    const SegmentTree tree(std::move(sides));
    std::vector<const VertexRing*> covered;
    for (const Polygon& face : faces_) {
      const Point inside = interiorPoint(face);
      const int covers = windingNumber(tree, inside);
      if ((certain ? covers : covers % 2) != 0 || touchesOutside(face.shell) ||
          isSliver(face.shell, context_.tolerances.join)) {
        covered.push_back(&face.shell);
      } else if (hasInsets || (!certain && mayBeOverlap(face.shell))) {
        loops[0].tiedFace = inside;
        return;
      }
    }
    if (covered.size() == faces_.size()) return;
    loops.clear();
    for (const VertexRing* ring : covered)
      loops.emplace_back(recoverLoop(arrangement_, *ring)).layer = layer_;
  }

  bool touchesOutside(const VertexRing& ring) const {
    for (int i = 0; i < sizeOf(ring); ++i) {
      if (index_.across(sideOf(ring, i)) < 0) return true;
    }
    return false;
  }

  /// Where two shapes overlap, their lines either cross or run together.
  bool mayBeOverlap(const VertexRing& ring) const {
    const std::vector<ContourPart> sources = arrangement_.sources(ring);
    const auto inSide = [](double place) { return place != std::floor(place); };
    for (int i = 0; i < sizeOf(ring); ++i) {
      const ContourPart& before = sources[wrapped(i - 1, sizeOf(ring))];
      const ContourPart& after = sources[i];
      if (after.copies > 1 || strands_[after.contour].copies > 1) return true;
      if (inSide(before.to) && inSide(after.from) &&
          !before.leadsTo(after, chains_[before.contour]))
        return true;
    }
    return false;
  }

  /// The lines round such a face are judged from their other side.
  bool isLargestOf(const VertexRing& ring, const std::set<int>& neighbours) const {
    return std::all_of(neighbours.begin(), neighbours.end(), [&](int other) {
      return other < 0 || signedArea(faces_[other].shell) < signedArea(ring);
    });
  }

  const Outline& outline_;
  Context& context_;
  std::vector<Contour> chains_;
  Arrangement arrangement_;
  std::vector<Polygon> faces_;
  FaceIndex index_;
  std::vector<Strand> strands_;  ///< one for each chain
  bool whole_;
  std::set<Key> corners_;  ///< of the outside
  int layer_ = 0;          ///< of the outside
};

}  // namespace

std::vector<Contour> chainsOf(const Graph& graph, const Adjacency& adjacency,
                              const std::vector<Walk>& walks, const Drawn& drawn,
                              const Context& context) {
  std::vector<Contour> chains;
  chains.reserve(walks.size());
  for (const Walk& walk : walks) {
    Loop chain = chainOf(graph, walk, drawn);
    chain.layer = mainLayer(chain, drawn.outline);
    chains.emplace_back(std::move(chain), context.featureAngle, context.tolerances,
                        samplesBeyond(graph, adjacency, walk, drawn.outline));
  }
  return chains;
}

std::vector<Loop> loopsOfFigure(const Graph& graph, const Adjacency& adjacency,
                                const std::vector<Walk>& walks, const Drawn& drawn,
                                Context& context) {
  return Figure(graph, adjacency, walks, drawn, context).loops();
}

std::vector<Polygon> outsideOf(const std::vector<Polygon>& faces) {
  const FaceIndex index(faces);
  std::vector<std::vector<Point>> outer;
  for (const Polygon& face : faces) {
    for (int i = 0; i < sizeOf(face.shell); ++i) {
      const Segment side = sideOf(face.shell, i);
      if (index.across(side) < 0) outer.push_back({side.from, side.to});
    }
  }
  return facesOf(outer);
}

bool areInLine(const VertexRing& ring, const std::vector<bool>& flagged, double tolerance) {
  std::vector<Point> ends;
  for (int i = 0; i < sizeOf(ring); ++i) {
    if (flagged[i]) ends.insert(ends.end(), {ring[i], sideOf(ring, i).to});
  }
  const auto farthest = [&](Point from) {
    return *std::max_element(ends.begin(), ends.end(), [&](Point a, Point b) {
      return std::norm(a - from) < std::norm(b - from);
    });
  };
  const Segment line{farthest(ends[0]), farthest(farthest(ends[0]))};
  return std::all_of(ends.begin(), ends.end(),
                     [&](Point p) { return line.distance(p) <= tolerance; });
}

}  // namespace rarefied::regions
