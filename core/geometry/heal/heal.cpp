// The repairs that are declared with the graph.
#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>

#include "rarefied/geometry/graph.h"
#include "rarefied/geometry/heal/disjoint_sets.h"
#include "rarefied/geometry/heal/part_scale.h"
#include "rarefied/geometry/nearby_pairs.h"
#include "rarefied/geometry/segment_tree.h"

namespace rarefied {
namespace {

using detail::DisjointSets;

/// The cell of a lattice much finer than any drawing, shifted so that round numbers are far from
/// its lines. The rare pair that a line separates is joined later, as a gap.
std::array<std::int64_t, 2> cellOf(Point p) {
  constexpr double scale = 0x1p34;
  return {std::llround(p.real() * scale + 0.1372), std::llround(p.imag() * scale + 0.1372)};
}

/// For each point, the name of its polyline if that is closed by itself, and otherwise -1.
std::vector<int> closedGroups(const Outline& outline, const std::vector<Point>& points) {
  DisjointSets sets(points.size());
  std::vector<int> degrees(points.size());
  for (const auto& [a, b] : outline.segments) {
    sets.unite(a, b);
    ++degrees[a];
    ++degrees[b];
  }
  struct Group {
    int points = 0, ends = 0, firstEnd = 0, lastEnd = 0;
  };
  std::vector<Group> groups(points.size());
  for (int i = 0; i < sizeOf(points); ++i) {
    Group& group = groups[sets.find(i)];
    ++group.points;
    if (degrees[i] % 2 == 1) (group.ends++ == 0 ? group.firstEnd : group.lastEnd) = i;
  }
  std::vector<bool> open(points.size());
  for (int i = 0; i < sizeOf(points); ++i) {
    const Group& group = groups[i];
    open[i] = group.ends == 0 ? group.points < 3
                              : group.ends > 2 || group.points < 4 ||
                                    cellOf(points[group.firstEnd]) != cellOf(points[group.lastEnd]);
  }
  // An open polyline drawn twice over the same points has no free end either, but it has a point
  // with only one neighbour.
  std::vector<int> neighbour(points.size(), -1);
  for (const auto& [a, b] : outline.segments) {
    if (a == b) continue;
    neighbour[a] = neighbour[a] == -1 || neighbour[a] == b ? b : -2;
    neighbour[b] = neighbour[b] == -1 || neighbour[b] == a ? a : -2;
  }
  for (int i = 0; i < sizeOf(points); ++i) {
    if (neighbour[i] >= 0 && groups[sets.find(i)].ends == 0) open[sets.find(i)] = true;
  }
  std::vector<int> names(points.size());
  for (int i = 0; i < sizeOf(points); ++i) names[i] = open[sets.find(i)] ? -1 : sets.find(i);
  return names;
}

/// Drops edges that start where they end, and all but the first between the same two nodes.
void dropDegenerate(Graph& graph, Repairs& repairs) {
  std::vector<bool> dropped(graph.edges.size());
  const Adjacency adjacency(graph);
  std::vector<int> reachedBy(graph.nodes.size(), -1);
  for (int node = 0; node < sizeOf(graph.nodes); ++node) {
    for (int k = 0; k < adjacency.degree(node); ++k) {
      const int half = adjacency.leaving(node, k);
      const int other = graph.head(half);
      if (other < node || dropped[half / 2]) continue;
      if (other == node) {
        repairs.zeroLength.add(graph.nodes[node]);
        dropped[half / 2] = true;
      } else if (reachedBy[other] >= 0 && graph.tail(reachedBy[other]) == node) {
        repairs.doubled.add(graph.line(half).at(0.5), graph.line(half).length());
        graph.edges[reachedBy[other] / 2].doubled = true;
        graph.edges[reachedBy[other] / 2].copies += graph.edges[half / 2].copies;
        dropped[half / 2] = true;
      } else {
        reachedBy[other] = half;
      }
    }
  }
  graph.extract(dropped);
}

void mergeNodes(Graph& graph, DisjointSets& sets, Repairs& repairs) {
  for (Edge& edge : graph.edges) {
    for (int& node : edge.nodes) node = sets.find(node);
  }
  dropDegenerate(graph, repairs);
}

void noteGap(Point place, double width, const Tolerances& tolerances, Repairs& repairs) {
  if (width > std::max(1e-9 * tolerances.size, 3 * tolerances.rounding)) {
    repairs.gaps.add(place, width);
  }
}

/// Where to join two lines that start near each other: where they cross, so that neither tilts, or
/// midway if that is far off.
Point meetingPoint(const Segment& a, const Segment& b) {
  const Point middle = 0.5 * (a.from + b.from);
  const double skew = cross(a.to - a.from, b.to - b.from);
  if (std::abs(skew) < 0.1 * a.length() * b.length()) return middle;
  const double t = cross(b.from - a.from, b.to - b.from) / skew;
  const Point crossing = a.at(t);
  double reach = 0.25 * std::min(a.length(), b.length());
  // Ends that overshoot at a sharp angle are nearer to each other than to their crossing.
  const bool overshoot = t > 0 && b.nearest(crossing) > 0;
  if (!overshoot) reach = std::min(reach, magnitude(a.from - b.from));
  return magnitude(crossing - middle) <= reach ? crossing : middle;
}

/// The edges that lead away from a free end until they are out of its reach.
std::vector<int> ownEdges(const Graph& graph, const Adjacency& adjacency, int end, double reach) {
  std::vector<int> own;
  for (int half = adjacency.leaving(end, 0);; half = adjacency.onward(graph.head(half), half)) {
    own.push_back(half / 2);
    if (magnitude(graph.line(half).to - graph.nodes[end]) > reach) break;
    if (adjacency.degree(graph.head(half)) != 2) {
      for (int k = 0; k < adjacency.degree(graph.head(half)); ++k) {
        own.push_back(adjacency.leaving(graph.head(half), k) / 2);
      }
      break;
    }
  }
  std::sort(own.begin(), own.end());
  return own;
}

}  // namespace

Graph weld(const Outline& outline, const std::vector<Point>& points, Repairs& repairs) {
  const std::vector<int> groups = closedGroups(outline, points);
  std::vector<std::tuple<std::array<std::int64_t, 2>, int, int>> keys(points.size());
  for (int i = 0; i < sizeOf(points); ++i) keys[i] = {cellOf(points[i]), groups[i], i};
  std::sort(keys.begin(), keys.end());
  DisjointSets sets(points.size());
  for (std::size_t k = 1; k < keys.size(); ++k) {
    const auto& [cell, group, point] = keys[k];
    const auto& [lastCell, lastGroup, lastPoint] = keys[k - 1];
    if (cell == lastCell && group == lastGroup) sets.unite(lastPoint, point);
  }
  Graph graph{points, {}};
  graph.edges.reserve(outline.segments.size());
  for (int s = 0; s < sizeOf(outline.segments); ++s) {
    graph.edges.push_back({outline.segments[s], {s, {0, 1}}, false});
  }
  mergeNodes(graph, sets, repairs);
  return graph;
}

void closeGaps(Graph& graph, const Tolerances& tolerances, Repairs& repairs) {
  const Adjacency adjacency(graph);
  std::vector<int> halves;
  std::vector<Point> ends;
  for (int node = 0; node < sizeOf(graph.nodes); ++node) {
    if (adjacency.degree(node) != 1) continue;
    halves.push_back(adjacency.leaving(node, 0));
    ends.push_back(graph.nodes[node]);
  }
  if (ends.empty()) return;
  DisjointSets sets(graph.nodes.size());
  std::vector<bool> joined(ends.size());
  const auto close = [&](double width, int i, int j) {
    const int a = sets.find(graph.tail(halves[i]));
    const int b = sets.find(graph.tail(halves[j]));
    if (a == b) return;
    graph.nodes[a] = joined[i] || joined[j]
                         ? graph.nodes[joined[i] ? a : b]
                         : meetingPoint(graph.line(halves[i]), graph.line(halves[j]));
    sets.unite(a, b);
    joined[i] = joined[j] = true;
    noteGap(graph.nodes[a], width, tolerances, repairs);
  };
  std::vector<NearbyPair> betweenJoints;
  for (const NearbyPair& pair : nearbyPairs(ends, tolerances.join)) {
    const auto& [width, i, j] = pair;
    if (halves[i] / 2 == halves[j] / 2) continue;
    // A third end joins a pair only if it cannot be the next point of a finely sampled curve.
    const double shorter = std::min(graph.line(halves[i]).length(), graph.line(halves[j]).length());
    if ((joined[i] || joined[j]) && width > 0.1 * shorter) continue;
    if (joined[i] && joined[j]) {
      betweenJoints.push_back(pair);
    } else {
      close(width, i, j);
    }
  }
  if (!betweenJoints.empty()) {
    // Two joints may be corners that face each other across a real gap.
    Graph parts = graph;
    for (Edge& edge : parts.edges) {
      for (int& node : edge.nodes) node = sets.find(node);
    }
    const std::vector<double> sizes = regions::partSizes(parts);
    const auto sizeAt = [&](int end) { return sizes[parts.tail(halves[end])]; };
    for (const auto& [width, i, j] : betweenJoints) {
      if (width <= regions::joinFor(std::min(sizeAt(i), sizeAt(j)), tolerances)) close(width, i, j);
    }
  }
  mergeNodes(graph, sets, repairs);
}

void closeJunctions(Graph& graph, const Tolerances& tolerances, Repairs& repairs) {
  closeJunctions(graph, std::vector<bool>(graph.edges.size()), tolerances, repairs);
}

void closeJunctions(Graph& graph, const std::vector<bool>& uncut, const Tolerances& tolerances,
                    Repairs& repairs) {
  const Adjacency adjacency(graph);
  std::vector<Segment> lines(graph.edges.size());
  for (int e = 0; e < sizeOf(lines); ++e) lines[e] = graph.line(2 * e);
  const SegmentTree tree(std::move(lines));
  DisjointSets sets(graph.nodes.size());
  std::vector<std::tuple<int, double, int>> cuts;  // edge, parameter, node
  for (int end = 0; end < sizeOf(graph.nodes); ++end) {
    if (adjacency.degree(end) != 1) continue;
    const Point p = graph.nodes[end];
    const std::vector<int> own = ownEdges(graph, adjacency, end, 2 * tolerances.join);
    const int e = tree.nearest(p, tolerances.join, [&](int candidate) {
      return !std::binary_search(own.begin(), own.end(), candidate);
    });
    if (e < 0) continue;
    const double t = tree[e].nearest(p);
    const int nearer = graph.edges[e].nodes[t < 0.5 ? 0 : 1];
    if (magnitude(graph.nodes[nearer] - p) <= tolerances.join) {
      sets.unite(nearer, end);
    } else if (uncut[e]) {
      continue;
    } else {
      cuts.emplace_back(e, t, end);
      graph.nodes[end] = tree[e].at(t);
    }
    noteGap(p, tree[e].distance(p), tolerances, repairs);
  }
  std::sort(cuts.rbegin(), cuts.rend());
  std::vector<Origin> whole;
  whole.reserve(cuts.size());
  for (const auto& cut : cuts) whole.push_back(graph.edges[std::get<0>(cut)].origin);
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    const auto& [e, t, node] = cuts[k];
    Edge rest = graph.edges[e];
    rest.nodes[0] = graph.edges[e].nodes[1] = node;
    rest.origin.along[0] = graph.edges[e].origin.along[1] =
        (1 - t) * whole[k].along[0] + t * whole[k].along[1];
    graph.edges.push_back(rest);
  }
  mergeNodes(graph, sets, repairs);
}

void dropDoubledCurves(Graph& graph, const Tolerances& tolerances, Repairs& repairs) {
  struct Curve {
    double length = 0, area = 0;  // the area is that between the curve and its chord
    int firstEdge = 0;
  };
  const Adjacency adjacency(graph);
  std::multimap<std::tuple<int, int>, Curve> seen;
  std::vector<double> sizes;
  std::vector<bool> dropped(graph.edges.size());
  for (int first = 0; first < 2 * sizeOf(graph.edges); ++first) {
    const int start = graph.tail(first);
    if (adjacency.degree(start) <= 2) continue;
    Curve curve{0, 0, first / 2};
    std::vector<int> halves{first};
    while (adjacency.degree(graph.head(halves.back())) == 2) {
      halves.push_back(adjacency.onward(graph.head(halves.back()), halves.back()));
    }
    const int end = graph.head(halves.back());
    if (end <= start) continue;
    for (const int half : halves) {
      const Segment line = graph.line(half);
      curve.length += line.length();
      curve.area += cross(line.from - graph.nodes[start], line.to - graph.nodes[start]) / 2;
    }
    // Two samplings of one curve differ by their sagittas.
    if (sizes.empty()) sizes = regions::partSizes(graph);
    const double width =
        regions::joinFor(sizes[start], tolerances) + 0.01 * std::abs(curve.area) / curve.length;
    auto [twin, last] = seen.equal_range({start, end});
    for (int tries = 0; twin != last; ++twin) {
      if (std::abs(twin->second.area - curve.area) <= width * curve.length &&
          std::abs(twin->second.length - curve.length) <= 0.01 * curve.length) {
        break;
      }
      if (++tries == 16) last = std::next(twin);
    }
    if (twin == last) {
      seen.insert({{start, end}, curve});
      continue;
    }
    graph.edges[twin->second.firstEdge].doubled = true;
    graph.edges[twin->second.firstEdge].copies += graph.edges[first / 2].copies;
    for (const int half : halves) {
      dropped[half / 2] = true;
      repairs.doubled.add(graph.line(half).at(0.5), graph.line(half).length());
    }
  }
  graph.extract(dropped);
}

}  // namespace rarefied
