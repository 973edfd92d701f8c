#include "rarefied/solver/checks.h"

#include <algorithm>

#include "rarefied/error.h"
#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/geometry.h"
#include "rarefied/solver/solids.h"
#include "rarefied/support/text.h"

namespace rarefied::engine {
namespace {

using support::text;

std::string place(Point at) {
  return text(" at (", describe(at.real()), ", ", describe(at.imag()),
              "), in reference lengths from the centre.");
}

void require(bool holds, const char* rule, double value) {
  if (!holds) throw InputError(text(rule, ", but is ", describe(value), "."));
}

void checkGas(const Gas& gas) {
  require(gas.knudsen > 0 && std::isfinite(gas.knudsen), "The Knudsen number must be positive",
          gas.knudsen);
  require(gas.prandtl > 0 && std::isfinite(gas.prandtl), "The Prandtl number must be positive",
          gas.prandtl);
  for (const double coupling : {gas.coupling, gas.wallCoupling}) {
    require(std::isfinite(coupling), "The coupling coefficient must be finite", coupling);
  }
  require(gas.internalHeat >= 0 && std::isfinite(gas.internalHeat),
          "The internal heat capacity must not be negative", gas.internalHeat);
  const double share = gas.translationalShare;
  require(
      gas.internalHeat > 0 ? share > 0 && share < 1 : share == 1,
      "Translation's share of the conductivity must be 1 in a monatomic gas, and else between 0 "
      "and 1",
      share);
  require(gas.collisionNumber >= 1, "The collision number must be at least 1", gas.collisionNumber);
}

/// Returns the area of solid that the wall holds, which is negative for an enclosure.
double checkWall(const Walls& walls, std::size_t index) {
  const Wall& wall = walls[index];
  if (wall.pieces.empty()) throw InputError("A wall has no pieces.");
  if (wall.enclosure && index + 1 != walls.size()) {
    throw InputError("Only the last wall can be an enclosure.");
  }
  for (const Piece& piece : wall.pieces) {
    const double speed = std::abs(piece.curve->derivative(0.5));
    if (speed > 0 && std::isfinite(speed * speed + std::norm(piece.curve->at(0.5)))) continue;
    throw InputError(text("A piece of wall ", index, " has no length, or is not finite."));
  }
  const double area = signedArea(wall);
  if ((area < 0) != wall.enclosure) {
    throw InputError(text("Wall ", index,
                          " runs the wrong way: a body is counter-clockwise, an enclosure "
                          "clockwise."));
  }
  return area;
}

void checkSymmetryEdges(const Problem& problem) {
  constexpr double mostBend = 1e-4;  // radians
  for (int wall = 0; wall < static_cast<int>(problem.walls.size()); ++wall) {
    for (int piece = 0; piece < static_cast<int>(problem.walls[wall].pieces.size()); ++piece) {
      if (typeOf(problem, wall, piece) != BoundaryType::Symmetry) continue;
      const Curve& curve = *problem.walls[wall].pieces[piece].curve;
      if (!problem.walls[wall].enclosure) {
        throw InputError("A symmetry edge must be part of an enclosure, but one is on a body" +
                         place(curve.at(0.5)));
      }
      for (const double t : {0.3, 0.6, 1.0}) {
        if (std::abs(curve.tangent(t) - curve.tangent(0)) < mostBend) continue;
        throw InputError("A symmetry edge must be straight, but one bends" +
                         place(curve.at(t / 2)));
      }
    }
  }
}

}  // namespace

void checkProblem(const Problem& problem, const SolveOptions& options) {
  checkGas(problem.gas);
  require(options.tolerance > 0 && options.tolerance < 1, "The tolerance must lie between 0 and 1",
          options.tolerance);
  require(problem.enclosed() || (problem.outerRadius > 0 && std::isfinite(problem.outerRadius)),
          "The outer radius must be positive", problem.outerRadius);
  require(problem.angularFrequency >= 0 && std::isfinite(problem.angularFrequency),
          "The frequency must not be negative", problem.angularFrequency);
  if (problem.walls.empty()) throw InputError("The problem has no wall.");
  double solid = 0;
  for (std::size_t i = 0; i < problem.walls.size(); ++i) solid += checkWall(problem.walls, i);
  checkSymmetryEdges(problem);
  if (problem.enclosed()) {
    if (solid < 0) return;
    throw InputError("The walls leave no gas: an enclosure must hold the bodies.");
  }
  if (const Point far = farthestPoint(problem.walls, 0); std::abs(far) >= problem.outerRadius) {
    throw InputError(text("A body reaches the outer circle of radius ",
                          describe(problem.outerRadius), place(far)));
  }
}

void checkSize(const Walls& walls, std::size_t memoryLimit) {
  // However the gas is solved, a body and a piece of wall take at least this many bytes.
  constexpr std::size_t leastBodyBytes = 60'000, leastPieceBytes = 10'000;
  std::size_t pieces = 0;
  for (const Wall& wall : walls) pieces += wall.pieces.size();
  if (walls.size() * leastBodyBytes + pieces * leastPieceBytes <= memoryLimit) return;
  throw LimitError(support::text("The walls have too much detail for the memory limit of ",
                                 static_cast<double>(memoryLimit) / (1U << 30U), " GiB: there are ",
                                 walls.size(), ", with ", pieces,
                                 " pieces. Simplify the outline, or solve one cell of an array."));
}

void checkSize(const Outline& outline, std::size_t memoryLimit) {
  constexpr std::size_t segmentBytes = 400;  // measured on an array of circles
  if (outline.segments.size() * segmentBytes <= memoryLimit) return;
  throw LimitError(support::text(
      "The outline has too much detail for the memory limit of ",
      static_cast<double>(memoryLimit) / (1U << 30U), " GiB: it has ", outline.segments.size(),
      " segments. Simplify the outline, or solve one cell of an array."));
}

void checkState(const WallState& state, Point at) {
  if (!std::isfinite(std::norm(state.velocity) + state.temperature * state.temperature +
                     state.pressure * state.pressure)) {
    throw InputError("A velocity, temperature or pressure is not finite" + place(at));
  }
  if (!(state.accommodation > 0 && state.accommodation <= 1)) {
    throw InputError("Accommodation must be above 0 and at most 1, but is " +
                     describe(state.accommodation) + place(at));
  }
}

void checkMassBalance(double inflow, double outflow, double allowed) {
  if (std::abs(inflow - outflow) <= allowed) return;
  throw InputError(
      text("The given velocities do not conserve mass: the inflow is ", describe(inflow),
           " and the outflow ", describe(outflow), ", an imbalance of ", describe(inflow - outflow),
           " (", describe(100 * std::abs(inflow - outflow) / std::max(inflow, outflow)),
           "%; all dimensionless). Balance them, or give one opening a pressure (BoundaryType 2). "
           "To move a body, give the velocity to all of it, and not to one edge."));
}

}  // namespace rarefied::engine
