#include "rarefied/setup/edges.h"

#include <algorithm>
#include <optional>

#include "rarefied/error.h"
#include "rarefied/geometry/flatten.h"
#include "rarefied/support/text.h"

namespace rarefied::setup {
namespace {

/// Radians. Curves that were drawn tangent meet with less of a kink than this, about a degree.
constexpr double leastCorner = 0.02;
/// Radians along one chord, which then strays from a circle by 1e-5 of its radius.
constexpr double fineTurn = 0.01;
/// Within this share of a wall's extent, a point is at its extreme. It is the default gap that
/// healing closes, so it covers the same sloppiness of drawing.
constexpr double extremeShare = 1e-4;
/// Distances that differ by less than this share are equal but for rounding.
constexpr double tie = 1e-9;

std::vector<std::vector<int>> piecesByEdge(const Wall& wall) {
  const int count = sizeOf(wall.pieces);
  const auto isCorner = [&](int piece) { return std::abs(kinkBefore(wall, piece)) > leastCorner; };
  int first = 0;
  while (first < count && !isCorner(first)) ++first;
  std::vector<std::vector<int>> edges;
  for (int k = 0; k < count; ++k) {
    const int piece = (first + k) % count;
    if (k == 0 || isCorner(piece)) edges.emplace_back();
    edges.back().push_back(piece);
  }
  return edges;
}

/// A piece, turned so that the direction asked for is +x.
struct Extent {
  Box box;
  Point run;  ///< from start to end; +y where the outside of the loop is toward +x
};

std::vector<Extent> extentsOf(const Wall& wall, Point direction) {
  std::vector<Extent> extents(wall.pieces.size());
  for (const Chord& chord : flatten({wall}, fineTurn)) {
    Extent& extent = extents[chord.piece];
    extent.box.add(chord.line.from / direction);
    extent.box.add(chord.line.to / direction);
    extent.run += (wall.enclosure ? -1.0 : 1.0) * (chord.line.to - chord.line.from) / direction;
  }
  return extents;
}

/// The nearest of `count` groups of pieces, and a second that is as near if there is one.
template <class GroupOf>
std::pair<int, std::optional<int>> nearestGroup(const Walls& walls, Point place, std::size_t count,
                                                GroupOf groupOf) {
  std::vector<std::pair<double, int>> distances(count, {1e300, 0});
  for (const Chord& chord : flatten(walls, fineTurn)) {
    const int id = groupOf(chord);
    distances[id] = std::min(distances[id], {chord.line.distance(place), id});
  }
  std::sort(distances.begin(), distances.end());
  if (count == 1 || distances[1].first - distances[0].first > tie * (1 + distances[0].first))
    return {distances[0].second, std::nullopt};
  return std::minmax(distances[0].second, distances[1].second);
}

}  // namespace

std::vector<WallPart> edgesOf(const Walls& walls) {
  std::vector<WallPart> edges;
  for (int wall = 0; wall < sizeOf(walls); ++wall) {
    for (std::vector<int>& pieces : piecesByEdge(walls[wall]))
      edges.push_back({wall, std::move(pieces)});
  }
  return edges;
}

std::vector<std::vector<int>> edgeIdsOf(const Walls& walls) {
  std::vector<std::vector<int>> ids;
  for (const Wall& wall : walls) ids.emplace_back(wall.pieces.size());
  const std::vector<WallPart> edges = edgesOf(walls);
  for (int id = 0; id < sizeOf(edges); ++id) {
    for (const int piece : edges[id].pieces) ids[edges[id].wall][piece] = id;
  }
  return ids;
}

WallPart edgeNearest(const Walls& walls, Point place) {
  const std::vector<WallPart> edges = edgesOf(walls);
  const std::vector<std::vector<int>> ids = edgeIdsOf(walls);
  const auto [edge, rival] = nearestGroup(
      walls, place, edges.size(), [&](const Chord& chord) { return ids[chord.wall][chord.piece]; });
  if (rival) {
    throw InputError(support::text("the point is as near to edge ", edge, " as to edge ", *rival,
                                   ". Move it toward the middle of the one that you mean."));
  }
  return edges[edge];
}

WallPart bodyNearest(const Walls& walls, Point place) {
  const auto [wall, rival] =
      nearestGroup(walls, place, walls.size(), [](const Chord& chord) { return chord.wall; });
  if (walls[wall].enclosure) {
    throw InputError(
        "the point is nearer to the enclosure than to any body. Move it into the body that you "
        "mean. A solid that touches the enclosure is a part of it, so name its edges.");
  }
  if (rival) {
    throw InputError(support::text("the point is as near to body ", wall,
                                   " as to another wall. Move it into the body that you mean."));
  }
  return {wall};
}

std::vector<int> piecesToward(const Wall& wall, Point direction) {
  const std::vector<Extent> extents = extentsOf(wall, direction);
  Box whole;
  for (const Extent& extent : extents) {
    whole.add(extent.box.low);
    whole.add(extent.box.high);
  }
  const double extreme = whole.high.real() - extremeShare * whole.width();
  const auto faces = [](Point run) { return run.imag() > (1 + tie) * std::abs(run.real()); };
  std::vector<int> found;
  for (int piece = 0; piece < sizeOf(extents); ++piece) {
    if (extents[piece].box.low.real() >= extreme && faces(extents[piece].run))
      found.push_back(piece);
  }
  if (!found.empty()) return found;

  const std::vector<std::vector<int>> edges = piecesByEdge(wall);
  if (edges.size() == 1) return {};
  for (const std::vector<int>& edge : edges) {
    Point run;
    bool reaches = false;
    for (const int piece : edge) {
      run += extents[piece].run;
      reaches = reaches || extents[piece].box.high.real() >= extreme;
    }
    if (reaches && faces(run)) found.insert(found.end(), edge.begin(), edge.end());
  }
  return found;
}

}  // namespace rarefied::setup
