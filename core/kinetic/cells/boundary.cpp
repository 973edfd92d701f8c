#include "rarefied/kinetic/cells/boundary.h"

#include <Eigen/Core>
#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <map>

#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/geometry.h"
#include "rarefied/solver/checks.h"

namespace rarefied::kinetic {
namespace {

/// Angles in radians. A curve is scanned in steps that turn by `scanTurn`, and cut into arcs that
/// turn by about `arcTurn`.
constexpr double scanTurn = 0.05, arcTurn = 0.5;
/// Walls whose directions differ by less than this many radians count as parallel.
constexpr double parallel = 1e-3;
/// The longest family of parallel and perpendicular straight walls sets the axes, if it makes up
/// more than `guidingShare` of the walls' length. Above `alignedShare` the boundary is `aligned()`.
constexpr double guidingShare = 0.1, alignedShare = 0.5;
/// The boundary data is sampled in `dataSteps` steps along each piece. An arc is halved while a
/// fourth difference of the data across it is over `dataRoughness` times the data's largest
/// magnitude, or while it is far from a quartic, until it has too few samples to test.
constexpr int dataSteps = 256;
constexpr double dataRoughness = 0.02;

template <class Function>
double root(const Function& function, double from, double to) {
  const double first = function(from);
  const double last = function(to);
  if (!(first * last < 0)) return std::abs(first) < std::abs(last) ? from : to;
  std::uintmax_t mostSteps = 100;
  const auto [low, high] = boost::math::tools::toms748_solve(
      function, from, to, first, last, boost::math::tools::eps_tolerance<double>(), mostSteps);
  return (low + high) / 2;
}

using DataSamples = Eigen::Array<double, Eigen::Dynamic, 5>;

/// Bisects the samples from `first` to `last` until the data is smooth on each part, and appends
/// the curve parameters of the bisections to `cuts`.
void cutRoughData(const DataSamples& values, const Eigen::Array<double, 1, 5>& allowed, int first,
                  int last, std::vector<double>& cuts) {
  const int stride = (last - first) / 4;
  if (stride == 0) return;
  // The quartic through five of the samples must be nearly a cubic, and pass near all the others.
  Eigen::Array<double, 5, 5> differences = values(Eigen::seqN(first, 5, stride), Eigen::all);
  for (int order = 1; order < 5; ++order) {
    for (int k = 4; k >= order; --k) differences.row(k) -= differences.row(k - 1);
  }
  bool rough = (differences.row(4).abs() > allowed).any();
  for (int i = first; i < last && !rough; ++i) {
    Eigen::Array<double, 1, 5> fit = differences.row(4);
    for (int k = 3; k >= 0; --k) {
      fit = differences.row(k) + fit * ((1.0 * (i - first) / stride - k) / (k + 1));
    }
    rough = ((fit - values.row(i)).abs() > dataRoughness * allowed).any();
  }
  if (!rough) return;
  const int middle = (first + last) / 2;
  cuts.push_back(1.0 * middle / dataSteps);
  cutRoughData(values, allowed, first, middle, cuts);
  cutRoughData(values, allowed, middle, last, cuts);
}

}  // namespace

GasBoundary::GasBoundary(const Problem& problem)
    : walls_(problem.walls), outerRadius_(problem.enclosed() ? 0 : problem.outerRadius) {
  if (!problem.enclosed()) {
    walls_.push_back({{{std::make_shared<Arc>(Point{}, Point{outerRadius_, 0}, -2 * pi)}}, true});
  }
  measure();
  chooseAxis(problem.walls.size());
  for (int wall = 0; wall < rarefied::sizeOf(walls_); ++wall) {
    for (int piece = 0; piece < rarefied::sizeOf(walls_[wall].pieces); ++piece) {
      cutPiece(problem, wall, piece);
    }
  }
  findSingularities(problem);
}

void GasBoundary::findSingularities(const Problem& problem) {
  for (const SimpleArc& arc : arcs_) {
    const Wall& wall = walls_[arc.wall];
    if (arc.from > 0 || isSeamless(wall)) continue;
    const WallState after = stateAt(problem, arc, 0);
    const WallState before =
        stateAt(problem, {arc.wall, wrapped(arc.piece - 1, rarefied::sizeOf(wall.pieces))}, 1);
    const auto jumps = [&](auto WallState::*value) {
      return std::abs(after.*value - before.*value) > dataRoughness * std::abs(after.*value);
    };
    if (kinkBefore(wall, arc.piece) > leastTurn || after.type != before.type ||
        jumps(&WallState::velocity) || jumps(&WallState::temperature) ||
        jumps(&WallState::pressure) || jumps(&WallState::accommodation)) {
      singularities_.push_back(at(arc, 0));
    }
  }
  std::sort(singularities_.begin(), singularities_.end(),
            [](Point a, Point b) { return a.real() < b.real(); });
}

bool GasBoundary::isSingularIn(const Box& box) const {
  const Box wide = box.grown(2 * coincidence * extent_);
  auto z = std::partition_point(singularities_.begin(), singularities_.end(),
                                [&](Point p) { return p.real() < wide.low.real(); });
  for (; z != singularities_.end() && z->real() <= wide.high.real(); ++z) {
    if (wide.overlaps({*z, *z})) return true;
  }
  return false;
}

void GasBoundary::measure() {
  double total = 0;
  for (const Wall& wall : walls_) {
    double length = 0;
    for (const Chord& chord : flatten({wall}, 2 * scanTurn)) length += chord.line.length();
    perimeters_.push_back(length);
    sizes_.push_back(enclosingCircle(Walls{wall}).radius);
    gasArea_ -= signedArea(wall);
    total += length;
  }
  extent_ = 2 * sizes_.back();
  for (double& size : sizes_) size = std::min(size, 4 * gasArea_ / total);
  size_ = *std::min_element(sizes_.begin(), sizes_.end());
}

void GasBoundary::chooseAxis(std::size_t ownWalls) {
  // The fourth power of a direction is the same for walls that are parallel or perpendicular.
  std::map<long, std::pair<double, Point>> families;
  const long bins = std::lround(pi / 2 / parallel);
  double total = 0;
  for (std::size_t wall = 0; wall < ownWalls; ++wall) {
    total += perimeters_[wall];
    for (const Piece& piece : walls_[wall].pieces) {
      if (dynamic_cast<const Line*>(piece.curve.get()) == nullptr) continue;
      const double length = std::abs(piece.curve->derivative(0));
      const Point fourth = std::pow(piece.curve->tangent(0), 4);
      auto& [sum, direction] =
          families[(std::lround(std::arg(fourth) / (2 * pi) * bins) + bins) % bins];
      sum += length;
      direction += length * fourth;
    }
  }
  double longest = guidingShare * total;
  for (const auto& [bin, family] : families) {
    if (family.first <= longest) continue;
    longest = family.first;
    axis_ = std::polar(1.0, std::arg(family.second) / 4);
  }
  aligned_ = longest > alignedShare * total;
}

void GasBoundary::cutPiece(const Problem& problem, int wall, int piece) {
  SimpleArc arc{wall, piece};
  const Curve& curve = curveOf(arc);
  arc.straight = dynamic_cast<const Line*>(&curve) != nullptr;
  std::vector<double> cuts{1};
  double turned = 0;
  for (const Chord& chord : flatten({Wall{{walls_[wall].pieces[piece]}}}, scanTurn)) {
    const Point first = derivative(arc, chord.from);
    const Point last = derivative(arc, chord.to);
    turned += std::abs(turnBetween(first, last));
    const std::size_t before = cuts.size();
    for (const int axis : {0, 1}) {
      if ((coordinate(first, axis) > 0) == (coordinate(last, axis) > 0)) continue;
      const auto slope = [&](double t) { return coordinate(derivative(arc, t), axis); };
      cuts.push_back(root(slope, chord.from, chord.to));
    }
    if (cuts.size() == before && turned > arcTurn) cuts.push_back(chord.to);
    if (cuts.size() > before) turned = 0;
  }

  DataSamples values(dataSteps + 1, 5);
  for (int i = 0; i <= dataSteps; ++i) {
    const WallState state = stateAt(problem, arc, 1.0 * i / dataSteps);
    values.row(i) << state.velocity.real(), state.velocity.imag(), state.temperature,
        state.pressure, state.accommodation;
  }
  Eigen::Array<double, 1, 5> range = values.abs().colwise().maxCoeff();
  range[0] = range[1] = std::max(range[0], range[1]);
  cutRoughData(values, dataRoughness * range, 0, dataSteps, cuts);

  std::sort(cuts.begin(), cuts.end());
  // A cut closer than this, in the curve's parameter, to the previous cut or to the end is dropped.
  constexpr double shortest = 1e-7;
  for (const double cut : cuts) {
    if (cut - arc.from < shortest || (cut < 1 && 1 - cut < shortest)) continue;
    arc.to = cut;
    arcs_.push_back(arc);
    arc.from = cut;
  }
}

double GasBoundary::crossing(const SimpleArc& arc, double from, double to, int axis,
                             double value) const {
  return root([&](double t) { return coordinate(at(arc, t), axis) - value; }, from, to);
}

WallState GasBoundary::stateAt(const Problem& problem, const SimpleArc& arc, double t) const {
  const Point position = curveOf(arc).at(t);
  WallState state = isOuterCircle(arc.wall) ? problem.stateOnCircle()
                                            : problem.stateAt({arc.wall, arc.piece, t}, position);
  engine::checkState(state, position);
  state.velocity *= std::conj(axis_);
  return state;
}

bool GasBoundary::operator==(const GasBoundary& other) const {
  const auto sameCurve = [&](const SimpleArc& arc) {
    return isOuterCircle(arc.wall) || &curveOf(arc) == &other.curveOf(arc);
  };
  return outerRadius_ == other.outerRadius_ && arcs_ == other.arcs_ &&
         singularities_ == other.singularities_ &&
         std::all_of(arcs_.begin(), arcs_.end(), sameCurve);
}

}  // namespace rarefied::kinetic
