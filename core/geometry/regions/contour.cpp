#include "rarefied/geometry/regions/contour.h"
#include "rarefied/geometry/heal/part_scale.h"

#include <algorithm>
#include <array>
#include <utility>

namespace rarefied::regions {
namespace {

/// A gap wider than this share of a shape's mean width is a feature of the drawing.
constexpr double widthShare = 0.1;
/// An open line is only a piece of a part, which is taken to be this many times its size.
constexpr double linesInAPart = 10;
/// With the side's two ends, four neighbours fix a curve of fifth degree.
constexpr int mostNeighbours = 4;
/// Unmarked points pass for samples of a curve if at least three neighbours show nearly the same
/// curvature, and their sides are of like length.
constexpr int fewestWitnesses = 3;
constexpr double curvatureSpread = 0.35, lengthRatio = 3;
/// The tangent of half the widest arc that one side may stand for, which is a quarter circle.
constexpr double steepest = 1.001;
/// Below this a side bulges by less than single precision can show.
constexpr double flattest = 1e-6;
/// Radians. As in the search for corners, it makes all twelve turns of a dodecagon alike.
constexpr double angleSlack = 1e-4;

std::vector<Segment> sidesOf(const Loop& chain) {
  std::vector<Segment> sides(chain.origins.size());
  for (int i = 0; i < sizeOf(sides); ++i) sides[i] = sideOf(chain.points, i);
  return sides;
}

}  // namespace

/// Each neighbour lies on one circle with the side's ends. `slopes` are the tangents of the angles
/// at which those circles leave the side, and `places` are measured along it.
struct Contour::Bend {
  int count = 0;
  std::array<double, mostNeighbours> places{}, slopes{};

  double slopeAt(double u) const {
    double sum = 0;
    for (int i = 0; i < count; ++i) {
      double weight = 1;
      for (int j = 0; j < count; ++j)
        weight *= i == j ? 1 : (u - places[j]) / (places[i] - places[j]);
      sum += weight * slopes[i];
    }
    return std::clamp(sum, -steepest, steepest);
  }

  bool isSteady() const {
    const double middle = slopeAt(0.5);
    return count >= fewestWitnesses &&
           std::all_of(slopes.begin(), slopes.begin() + count, [&](double slope) {
             return std::abs(slope - middle) <= curvatureSpread * std::abs(middle);
           });
  }
};

Contour::Contour(Loop chain, double featureAngle, const Tolerances& tolerances,
                 std::array<std::vector<Point>, 2> beyond)
    : chain_(std::move(chain)),
      beyond_(std::move(beyond)),
      leastCosine_(std::cos(featureAngle - angleSlack)),
      tree_(sidesOf(chain_)),
      bulges_(chain_.origins.size()) {
  double length = 0;
  for (int i = 0; i < sides(); ++i) {
    length += side(i).length();
    if (featureAngle == 0) continue;
    const Bend bend = bendOf(i);
    if (!isMarked(i) && !bend.isSteady()) continue;
    const double slope = std::max(std::abs(bend.slopeAt(0.25)), std::abs(bend.slopeAt(0.75)));
    if (slope > flattest) bulges_[i] = slope * side(i).length() / 3;
    largestBulge_ = std::max(largestBulge_, bulges_[i]);
  }
  const double width = isClosed() ? 2 * std::abs(signedArea(chain_.points)) / length : length;
  const double partSize = (isClosed() ? 1 : linesInAPart) * diameterOf(chain_.points);
  reach_ = std::min(joinFor(partSize, tolerances), widthShare * width);
  box_ = boxOf(chain_.points).grown(largestBulge_ + reach_);
}

/// Whether a curve may run on through the vertex, to judge by that vertex alone.
bool Contour::passes(int vertex) const {
  if (isEnd(vertex) || kind(vertex) == PointKind::Corner) return false;
  if (kind(vertex) == PointKind::Smooth) return true;
  const Point before = this->vertex(vertex) - this->vertex(vertex - 1);
  const Point after = this->vertex(vertex + 1) - this->vertex(vertex);
  const auto [shorter, longer] = std::minmax({magnitude(before), magnitude(after)});
  return dot(before, after) > leastCosine_ * shorter * longer && longer < lengthRatio * shorter;
}

/// The next sample along a curve that runs on through the vertex; `way` is 1 or -1.
std::optional<Point> Contour::sampleAfter(int vertex, int way) const {
  if (!isEnd(vertex))
    return passes(vertex) ? std::optional(this->vertex(vertex + way)) : std::nullopt;
  const std::vector<Point>& samples = beyond_[way > 0 ? 1 : 0];
  const int past = way > 0 ? vertex - sides() : -vertex;
  return past < sizeOf(samples) ? std::optional(samples[past]) : std::nullopt;
}

Contour::Bend Contour::bendOf(int side) const {
  Bend bend;
  const Segment chord = this->side(side);
  std::array<bool, 2> open{true, true};
  std::array<double, 2> beyond{};  // how far the last neighbour each way lay past the side
  for (int step = 0; step < 2 * mostNeighbours && bend.count < mostNeighbours; ++step) {
    const int way = step % 2;
    const int through = way == 0 ? side - step / 2 : side + 1 + step / 2;
    const std::optional<Point> sample =
        open[way] ? sampleAfter(through, 2 * way - 1) : std::nullopt;
    open[way] = sample.has_value();
    if (!sample) continue;
    const Point local = (*sample - chord.from) / (chord.to - chord.from);
    const double slope = local.imag() / (std::norm(local) - local.real());
    const double past = way == 0 ? -local.real() : local.real() - 1;
    // Interpolation needs neighbours that move on along the side, by a tenth of it at least.
    open[way] = std::abs(slope) <= steepest && (past > beyond[way] + 0.1 || bend.count == 0);
    if (!open[way]) continue;
    beyond[way] = std::max(past, 0.0);
    bend.places[bend.count] = local.real();
    bend.slopes[bend.count++] = slope;
  }
  return bend;
}

bool Contour::isSmoothAt(int vertex) const {
  return passes(vertex) &&
         (kind(vertex) == PointKind::Smooth || (isCurved(vertex - 1) && isCurved(vertex)));
}

Point Contour::at(ContourPlace station) const {
  const auto [i, u] = station;
  if (u == 0 || u == 1) return vertex(i + static_cast<int>(u));
  const Segment chord = side(i);
  if (!isCurved(i)) return chord.at(u);
  const double slope = bendOf(i).slopeAt(u);
  const double rise = slope * u * (1 - u);
  const double height = 2 * rise / (1 + std::sqrt(std::max(0.0, 1 + 4 * slope * rise)));
  return chord.from + Point(u, -height) * (chord.to - chord.from);
}

Point Contour::derivative(ContourPlace station) const {
  const auto [i, u] = station;
  if (!isCurved(i)) return vertex(i + 1) - vertex(i);
  constexpr double step = 1e-3;  // leaves the direction good to about 1e-9
  return (at({i, u + step}) - at({i, u - step})) / (2 * step);
}

double Contour::curvature(int side) const {
  if (!isCurved(side)) return 0;
  return 2 * std::sin(std::atan(bendOf(side).slopeAt(0.5))) / this->side(side).length();
}

double Contour::project(int side, Point p) const {
  const Segment chord = this->side(side);
  if (p == chord.from || p == chord.to) return p == chord.to ? 1 : 0;
  double u = dot(p - chord.from, chord.to - chord.from) / std::norm(chord.to - chord.from);
  for (int step = 0; step < 3 && isCurved(side) && std::abs(u - 0.5) < 1.5; ++step) {
    const Point along = derivative({side, u});
    u += dot(p - at({side, u}), along) / std::norm(along);
  }
  return u;
}

ContourPlace Contour::settled(ContourPlace station) const {
  if (station.u >= 0 && station.u <= 1) return station;
  const int way = station.u < 0 ? -1 : 1;
  if (!isSmoothAt(station.side + std::max(way, 0))) return station;
  return {station.side + way, project(station.side + way, at(station))};
}

SegmentTree boxTree(const std::vector<Box>& boxes) {
  std::vector<Segment> diagonals;
  diagonals.reserve(boxes.size());
  for (const Box& box : boxes) diagonals.push_back({box.low, box.high});
  return SegmentTree(std::move(diagonals));
}

}  // namespace rarefied::regions
