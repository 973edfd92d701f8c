#include "rarefied/kinetic/adapt/refinement.h"

#include <utility>

namespace rarefied::kinetic {
namespace {

/// The target for a small load is an error of `smallLoadFactor` times the tolerance, relative to
/// the load itself, but no less than `finestShare` of the usual target. This applies only to a load
/// above `significance` times its error; a smaller one may be just the noise round a true zero.
constexpr double smallLoadFactor = 100, finestShare = 0.1, significance = 0.5;
/// The target for the stream function's change between two degrees or two velocity sets, with no
/// safety factor applied, is `streamFactor` times the tolerance, relative to its range. It is no
/// less than `finestStream`, which refinement can reach in a few passes, and applies only if the
/// range is above `streamSignificance` times the change.
constexpr double streamFactor = 2, finestStream = 5e-3, streamSignificance = 4;
/// In a rarefied gas, cell edges show in a picture of temperature while its change between the two
/// degrees is more than `pictureShare` of the tolerance. That is the target for the change, but no
/// less than `finestPicture`.
constexpr double pictureShare = 0.4, finestPicture = 4e-3;
/// On a mesh of more cells than this, the three optional targets above are dropped, because further
/// passes would take too long for the accuracy that they add.
constexpr int mostCellsForWishes = 600;
/// The velocity set is refined while its error is above this share of the allowed error, or of the
/// mesh's error if that is larger.
constexpr double velocityShare = 0.35;

/// Refinement aims at this share of the allowed error, so that one more pass is seldom needed.
constexpr double aim = 0.55;
/// Halving a cell leaves about this share of its error: at a singularity, and elsewhere.
constexpr double leftAtSingularity = 0.35, leftElsewhere = 0.15;
/// The most halvings of a cell along one axis in one pass: at a singularity, and elsewhere.
constexpr int mostAtSingularity = 4, mostElsewhere = 2;
/// Cells with less than this share of the largest error wait for a later pass.
constexpr double leastErrorShare = 1e-3;
/// A marked cell is halved along each axis that accounts for at least this share of its error.
constexpr double leastAxisShare = 0.25;

/// In a rarefied gas, a cell is split if it has `mostAreaRatio` times the area of a neighbour or
/// more (see `gradeAround`). This pays only at tolerances below `gradingTolerance`, or after a
/// stall.
constexpr double mostAreaRatio = 3, gradingTolerance = 7e-3;

/// A cell resolves an oscillating viscous layer on its wall if it is at most this many times as
/// thick as the layer. Until then, halving it gains little.
constexpr double layersPerCell = 8;

bool grantsWishes(const Estimate& estimate) { return estimate.alongX.size() <= mostCellsForWishes; }

/// The absolute error allowed in a goal, which is tighter for a small load.
double allowed(const Estimate& estimate, std::size_t index, double tolerance) {
  const Goal& goal = estimate.goals[index];
  const double usual = tolerance * estimate.scales.of(goal);
  if (goal.kind != Goal::Kind::Load || !grantsWishes(estimate)) return usual;
  const double load = estimate.bodyLoads[goal.load];
  if (load <= significance * (estimate.ofGoal(index) + estimate.velocities.bodies[goal.load]))
    return usual;
  return std::clamp(smallLoadFactor * tolerance * load, finestShare * usual, usual);
}

double allowedInStream(const Estimate& estimate, double tolerance) {
  const double change = std::max(estimate.degrees.stream, estimate.velocities.stream);
  if (!grantsWishes(estimate) || estimate.stream <= streamSignificance * change ||
      estimate.stream < estimate.scales.leastStream) {
    return std::numeric_limits<double>::infinity();
  }
  return std::max(streamFactor * tolerance, finestStream) * estimate.stream;
}

double allowedInPicture(const Estimate& estimate, double tolerance) {
  if (!grantsWishes(estimate)) return std::numeric_limits<double>::infinity();
  return std::max(pictureShare * tolerance, finestPicture);
}

class Marks {
public:
  explicit Marks(const Space& space) : halvings(space.elements.size()), space_(space) {}

  /// Marks each cell with the halvings that are predicted to bring its error below `level`.
  void lowerEach(const ByAxis& errors, double level) {
    for (Eigen::Index cell = 0; cell < errors.rows(); ++cell) {
      const double error = errors.row(cell).sum();
      for (const int axis : {0, 1}) {
        if (errors(cell, axis) < leastAxisShare * error) continue;
        halvings[cell][axis] = std::max(halvings[cell][axis], halvingsFor(cell, error, level));
      }
    }
  }

  /// A cell is least accurate at its edges, and free flight carries that error into a much smaller
  /// neighbour, whose own refinement cannot remove it. So this marks the much larger neighbours of
  /// the `exposed` cells too.
  void gradeAround(const std::vector<bool>& exposed) {
    const auto areaAfter = [&](int cell) {
      const auto [x, y] = halvings[cell];
      return std::ldexp(space_.elements[cell].frame.area, -std::min(x, 1) - std::min(y, 1));
    };
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Face& face : space_.faces) {
        for (const int side : {0, 1}) {
          const int fine = face.cells[side], coarse = face.cells[1 - side];
          if (!exposed[fine] || areaAfter(coarse) < mostAreaRatio * areaAfter(fine)) continue;
          const LocalFrame& frame = space_.elements[coarse].frame;
          int axis = frame.thickness(1) > frame.thickness({0, 1}) ? 0 : 1;
          if (halvings[coarse][axis] > 0) axis = 1 - axis;
          if (halvings[coarse][axis] > 0) continue;
          halvings[coarse][axis] = 1;
          changed = true;
        }
      }
    }
  }

  /// Calls `lowerEach` with the highest level that is predicted to bring the sum of the errors down
  /// to `target`.
  void lowerSum(const ByAxis& errors, double target) {
    constexpr double step = 0.85;
    const Eigen::ArrayXd sizes = errors.rowwise().sum();
    double level = sizes.maxCoeff();
    for (const double lowest = leastErrorShare * level; level > lowest; level *= step) {
      double sum = 0;
      for (Eigen::Index cell = 0; cell < sizes.size(); ++cell) {
        sum += sizes[cell] * std::pow(leftBy(cell), halvingsFor(cell, sizes[cell], level));
      }
      if (sum <= target) break;
    }
    lowerEach(errors, level);
  }

  /// Gives more halvings to the wall cells that are already marked along the wall's normal, so that
  /// they resolve a viscous layer of this thickness.
  void reachLayer(double layer) {
    for (int cell = 0; cell < space_.mesh.size(); ++cell) {
      const Element& element = space_.elements[cell];
      for (int i = element.firstNode; i < element.endNode; ++i) {
        const Point normal = space_.nodes[i].normal;
        const int axis = std::abs(normal.real()) >= std::abs(normal.imag()) ? 0 : 1;
        if (halvings[cell][axis] == 0) continue;
        const double needed = std::log2(element.frame.thickness(normal) / (layersPerCell * layer));
        halvings[cell][axis] = static_cast<int>(
            std::clamp<double>(std::ceil(needed), halvings[cell][axis], mostAtSingularity));
      }
    }
  }

  std::vector<Halvings> halvings;

private:
  double leftBy(Eigen::Index cell) const {
    return space_.elements[cell].singular ? leftAtSingularity : leftElsewhere;
  }
  int halvingsFor(Eigen::Index cell, double error, double level) const {
    if (!(error > level)) return 0;
    const double most = space_.elements[cell].singular ? mostAtSingularity : mostElsewhere;
    return static_cast<int>(
        std::min(std::ceil(std::log(level / error) / std::log(leftBy(cell))), most));
  }

  const Space& space_;
};

}  // namespace

bool wantsFinerVelocities(const Estimate& estimate, double tolerance) {
  const double cells = estimate.ofCells();
  if (estimate.total() > tolerance)
    return estimate.ofVelocities() > velocityShare * std::max(tolerance, cells);
  if (!grantsWishes(estimate)) return false;
  for (std::size_t goal = 0; goal < estimate.goals.size(); ++goal) {
    if (estimate.goals[goal].kind != Goal::Kind::Load) continue;
    const double change = estimate.velocities.bodies[estimate.goals[goal].load];
    if (change > velocityShare * allowed(estimate, goal, tolerance)) return true;
  }
  return estimate.velocities.stream > allowedInStream(estimate, tolerance) ||
         2 * estimate.velocities.temperatures.maxCoeff() > allowedInPicture(estimate, tolerance);
}

bool wishesForFinerCells(const Estimate& estimate, double tolerance) {
  for (std::size_t goal = 0; goal < estimate.goals.size(); ++goal) {
    if (estimate.ofGoal(goal) > allowed(estimate, goal, tolerance)) return true;
  }
  return estimate.degrees.stream > allowedInStream(estimate, tolerance) ||
         estimate.blemishes.maxCoeff() > allowedInPicture(estimate, tolerance);
}

std::vector<Halvings> refinementOf(const Space& space, const Estimate& estimate, double tolerance,
                                   double layer, bool stalled) {
  Marks marks(space);
  marks.lowerEach(estimate.fieldErrors, aim * tolerance);
  for (std::size_t goal = 0; goal < estimate.goals.size(); ++goal) {
    double target = aim * allowed(estimate, goal, tolerance);
    // A result with no adjoint of its own, such as the load on one body of many, is assumed to
    // converge as the power does. So the power's target is tightened to bring such results within
    // the tolerance.
    const double direct = estimate.margin * estimate.degrees.results;
    if (goal == 0 && direct > 0)
      target = std::min(target, estimate.ofGoal(0) * aim * tolerance / direct);
    marks.lowerSum(estimate.goalErrors[goal], target);
  }
  const double excess = estimate.degrees.stream / allowedInStream(estimate, tolerance);
  if (excess > 1) {
    ByAxis flows(space.mesh.size(), 2);
    for (int cell = 0; cell < space.mesh.size(); ++cell) {
      flows.row(cell) << estimate.alongX[cell], 1 - estimate.alongX[cell];
      flows.row(cell) *=
          estimate.degrees.velocities[cell] * std::sqrt(space.elements[cell].frame.area);
    }
    marks.lowerEach(flows,
                    flows.rowwise().sum().maxCoeff() * aim / std::min(excess, 1 / leftElsewhere));
  }
  marks.lowerEach(estimate.blemishes.replicate(1, 2) / 2, allowedInPicture(estimate, tolerance));
  marks.reachLayer(layer);
  if (stalled || tolerance < gradingTolerance) marks.gradeAround(estimate.exposed);
  return std::move(marks.halvings);
}

}  // namespace rarefied::kinetic
