#include "rarefied/geometry/enclosing_circle.h"

#include <algorithm>

#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/segment.h"

namespace rarefied {
namespace {

/// Grows a circle by taking in the point farthest outside it. The new point is always on the new
/// circle, with one or two of the (at most three) that held the old one.
template <class Farthest>
Circle growCircle(Point start, Farthest farthest) {
  std::vector<Point> support{start};
  Circle circle{start, 0};
  for (int pass = 0; pass < 200; ++pass) {
    const Point p = farthest(circle.center);
    if (magnitude(p - circle.center) <= circle.radius * (1 + 4e-15)) break;
    Circle best{{}, Box().low.real()};
    std::vector<Point> bestSupport;
    const auto consider = [&](Point center, std::vector<Point> held) {
      double radius = magnitude(p - center);
      for (const Point q : support) radius = std::max(radius, magnitude(q - center));
      if (!(radius < best.radius)) return;
      best = {center, radius};
      bestSupport = std::move(held);
    };
    for (std::size_t i = 0; i < support.size(); ++i) {
      consider(0.5 * (p + support[i]), {p, support[i]});
      for (std::size_t j = 0; j < i; ++j) {
        const Point a = support[i] - p;
        const Point b = support[j] - p;
        if (cross(a, b) == 0) continue;
        consider(p + Complex(0, 0.5) * (dot(a, a) * -b + dot(b, b) * a) / cross(a, b),
                 {p, support[i], support[j]});
      }
    }
    circle = best;
    support = bestSupport;
  }
  return circle;
}

/// Finds the farthest point among the vertices of flattened walls, then on the curves near them.
class FarthestSearch {
public:
  explicit FarthestSearch(const Walls& walls) : walls_(walls), chords_(flatten(walls, 0.05)) {}

  Point operator()(Point center) const {
    Point best = center;
    for (const Chord& chord : chords_) {
      if (std::norm(chord.line.from - center) > std::norm(best - center)) best = chord.line.from;
    }
    const double reach = magnitude(best - center);
    for (const Chord& chord : chords_) {
      if (magnitude(chord.line.from - center) + chord.line.length() < reach) continue;
      const Curve& curve = *walls_[chord.wall].pieces[chord.piece].curve;
      const auto recedes = [&](double t) {
        return dot(curve.at(t) - center, curve.derivative(t)) > 0;
      };
      double low = chord.from;
      double high = chord.to;
      if (!recedes(low) || recedes(high)) continue;
      for (int step = 0; step < 40; ++step)
        (recedes((low + high) / 2) ? low : high) = (low + high) / 2;
      const Point p = curve.at(low);
      if (std::norm(p - center) > std::norm(best - center)) best = p;
    }
    return best;
  }

private:
  const Walls& walls_;
  std::vector<Chord> chords_;
};

}  // namespace

Circle enclosingCircle(const std::vector<Point>& points) {
  return growCircle(points.front(), [&](Point center) {
    return *std::max_element(points.begin(), points.end(), [&](Point a, Point b) {
      return dot(a - center, a - center) < dot(b - center, b - center);
    });
  });
}

Circle enclosingCircle(const Walls& walls) {
  const FarthestSearch farthest(walls);
  // Where the circle is one of the arcs, take that arc's own centre: the search finds the centre
  // of a semicircle only to the square root of the rounding error.
  const Circle found = growCircle(walls.front().pieces.front().curve->at(0), farthest);
  for (const Wall& wall : walls) {
    for (const Piece& piece : wall.pieces) {
      const auto* arc = dynamic_cast<const Arc*>(piece.curve.get());
      if (arc != nullptr && std::abs(arc->radius() - found.radius) < 1e-13 * found.radius &&
          magnitude(arc->center() - found.center) < 1e-6 * found.radius) {
        return {arc->center(), arc->radius()};
      }
    }
  }
  return found;
}

Point farthestPoint(const Walls& walls, Point center) { return FarthestSearch(walls)(center); }

}  // namespace rarefied
