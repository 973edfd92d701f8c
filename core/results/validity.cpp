#include "rarefied/results/validity.h"

#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/segment.h"
#include "rarefied/results/motion.h"
#include "rarefied/solver/open_gas.h"
#include "rarefied/support/text.h"

namespace rarefied::results {
namespace {

using support::text;

/// Past this the Knudsen layer, which the continuum models leave out, is no longer thin.
constexpr double qualitativeKnudsen = 0.2;
/// The change from the frequency that is worth a warning.
constexpr double noticeableChange = 0.02;
/// Up to this Reynolds number, on the bodies' radius, the terms that matching leaves out are
/// smaller.
constexpr double matchedReynolds = 0.3;
/// Samples on the walls give the dissipation to about this share of its parts.
constexpr double dissipationAccuracy = 0.05;
/// Metres. The largest wafers are 0.3 m across, and a part on one is far smaller.
constexpr double implausibleSize = 0.5;
/// Below this Knudsen number the estimate misses the creep that a false temperature drives at a
/// corner which turns by more than `sharpTurn` radians. tests/benchmarks/estimate.cpp measures
/// that.
constexpr double denseForCreep = 0.05, sharpTurn = 0.3;
/// Below this accommodation most of the drag acts at the corners, where the estimate counts a
/// residual for less.
constexpr double slipperyAccommodation = 0.2;
/// Two temperatures that differ by less than this share are one, but for rounding.
constexpr double temperatureJump = 1e-6;

/// Whether `holds(wall, before, after)` is true of the two pieces at some joint.
template <class Holds>
bool anyJoint(const Walls& walls, const Holds& holds) {
  for (int wall = 0; wall < sizeOf(walls); ++wall) {
    const int pieces = sizeOf(walls[wall].pieces);
    for (int piece = 0; piece < pieces; ++piece) {
      if (holds(wall, wrapped(piece - 1, pieces), piece)) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<std::string> convergenceWarning(const Solution& solution, const Frame& frame,
                                              const std::string& property, double tolerance) {
  if (solution.converged) return std::nullopt;
  return text("The solve did not converge: its error estimate is ", solution.errorEstimate,
              ", above the ", property, " of ", tolerance, ", with ", solution.unknowns,
              " unknowns. The error is largest near ", frame.describe(solution.worstPlace), ". ",
              solution.shortfall);
}

std::string unitWarning(const Geometry& geometry, double metersPerUnit) {
  const double units = 2 * enclosingCircle(geometry.walls).radius * geometry.frame.length;
  if (units * metersPerUnit < implausibleSize) return {};
  return text("The ",
              geometry.walls.back().enclosure ? "enclosure is "
              : geometry.walls.size() > 1     ? "bodies are "
                                              : "body is ",
              units * metersPerUnit, " m across, since the input states that one unit is ",
              metersPerUnit,
              " m. If it is drawn in micrometres, set MetersPerUnit to 1e-6. To keep this size, "
              "set MetersPerUnit to ",
              metersPerUnit, ".");
}

std::vector<std::string> modelWarnings(const Results& results, const FlowRegime& regime) {
  std::vector<std::string> list;
  const Gas& gas = results.problem().gas;
  const Problem& problem = results.problem();
  const bool open = problem.outerBoundary == OuterBoundary::Open && !problem.enclosed();
  const bool oscillates = problem.angularFrequency > 0;
  if (open && !oscillates && engine::openGasReynoldsNumber(problem) > matchedReynolds) {
    list.push_back(
        text("Open gas is matched to Oseen's flow, which is over 2% off at Reynolds numbers above ",
             matchedReynolds, ". The real speed matters, in dimensionless units too."));
  }
  if (gas.equations == Equations::Kinetic) return list;
  // None gives its figure, so that each is said once while a slider moves.
  const auto add = [&](const auto&... parts) {
    list.push_back(text(parts..., " Set Model to Kinetic."));
  };
  if (gas.knudsen > qualitativeKnudsen) {
    add("The Knudsen number is above ", qualitativeKnudsen,
        ", where the model is only qualitative near walls.");
  } else if (regime.gapKnudsen > qualitativeKnudsen) {
    add("A gap or body that matters is so small that its own Knudsen number, GapKnudsenNumber, is "
        "above ",
        qualitativeKnudsen, ". The flow and the loads there may be far off.");
  }
  if (regime.heatDriven) {
    add("Heat drives flow along these walls. This model has such flows wrong at every Knudsen "
        "number, and "
        "the forces from them even in sign; its heat rates are sound.");
  }
  if (relativeDissipation(results) < -dissipationAccuracy) {
    add("The loads are invalid: the dissipation is negative, so the gas would do work on its walls "
        "for "
        "nothing. The model fails where the mean free path is longer than the room for the gas.");
  }
  // Open gas has the inertia of all but the gas beside the bodies.
  const double inertia =
      open && oscillates ? std::pow(engine::openGasReynoldsNumber(problem) / 2, 2) : regime.inertia;
  if (std::max(inertia, regime.compression) > noticeableChange) {
    add("This model takes the flow to follow the Frequency without lag, but the gas's ",
        inertia > regime.compression ? "inertia" : "compression",
        " would change the result by over ", 100 * noticeableChange, "%.");
  }
  return list;
}

std::vector<std::string> estimateWarnings(const Problem& problem, const FlowRegime& regime) {
  std::vector<std::string> list;
  if (problem.gas.equations == Equations::Kinetic) return list;
  const auto curve = [&](int wall, int piece) { return problem.walls[wall].pieces[piece].curve; };
  const auto jutsOut = [&](int wall, int before, int after) {
    return std::arg(curve(wall, after)->tangent(0) / curve(wall, before)->tangent(1)) > sharpTurn;
  };
  const auto isSlipperyCorner = [&](int wall, int before, int after) {
    const WallState state = problem.stateAt({wall, after, 0}, curve(wall, after)->at(0));
    return state.type == BoundaryType::Wall && state.accommodation < slipperyAccommodation &&
           jutsOut(wall, before, after);
  };
  if (anyJoint(problem.walls, isSlipperyCorner)) {
    list.push_back(text("With an accommodation below ", slipperyAccommodation,
                        " at a sharp corner, the loads may be off by 10 times ErrorEstimate."));
  }
  // A flow that heat drives has a stronger warning of its own.
  if (problem.gas.wallCoupling == 0 || regime.heatDriven) return list;
  if (regime.creepSetsScale && problem.gas.knudsen < denseForCreep &&
      anyJoint(problem.walls, jutsOut)) {
    list.emplace_back(
        "In so dense a gas, the slow flow that heat drives round sharp corners may be off by 30 "
        "times ErrorEstimate, which can be all of it, and so may the forces from it. The "
        "temperature and heat rates are sound.");
  }
  const auto isWarmMouth = [&](int wall, int before, int after) {
    const Point at = curve(wall, after)->at(0);
    const WallState first = problem.stateAt({wall, before, 1}, at);
    const WallState second = problem.stateAt({wall, after, 0}, at);
    return first.type != second.type && first.type != BoundaryType::Symmetry &&
           second.type != BoundaryType::Symmetry &&
           std::abs(first.temperature - second.temperature) >
               temperatureJump * std::abs(first.temperature + second.temperature);
  };
  if (anyJoint(problem.walls, isWarmMouth)) {
    list.emplace_back(
        "An opening has another temperature than the wall that it meets. The velocity beside that "
        "corner may be off by 6 times ErrorEstimate. The loads and the flow through it are sound.");
  }
  return list;
}

}  // namespace rarefied::results
