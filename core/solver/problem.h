// A flow problem, in the scaling of the model: lengths in L, measured from the centre.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "rarefied/model/boundary.h"

namespace rarefied {

/// The numbers are those of the property `OuterBoundary`.
enum class OuterBoundary : std::uint8_t {
  Circle = 0,  ///< the stream is given on a circle
  Open = 1,    ///< the gas is unbounded, and the stream's real speed matters
};

struct Problem {
  Walls walls;
  Gas gas;
  Point freeStream{1, 0};   ///< on the outer circle; unused inside an enclosure
  double outerRadius = 10;  ///< of the artificial boundary; unused inside an enclosure
  WallData wallData{};      ///< empty for fixed, fully diffuse walls at the reference temperature
  /// The stream and the wall data go as the cosine of this times the time, in L / sqrt(R T). The
  /// continuum models take the flow to follow them without lag.
  double angularFrequency = 0;
  /// With `Open`, `outerRadius` says only how far out the flow is wanted.
  OuterBoundary outerBoundary = OuterBoundary::Circle;
  double outerTemperature = 0;  ///< on the circle
  /// If above 0, the kinetic model absorbs sound between this radius and the circle.
  double absorberRadius = 0;

  bool enclosed() const { return !walls.empty() && walls.back().enclosure; }
  WallState stateOnCircle() const {
    return {BoundaryType::VelocityOpening, freeStream, outerTemperature};
  }
  WallState stateAt(const WallPoint& place, Point position) const {
    const WallState state = wallData ? wallData(place, position) : WallState{};
    return state.type == BoundaryType::Symmetry ? WallState{BoundaryType::Symmetry} : state;
  }
};

struct SolveOptions {
  /// The error wanted in loads and velocity, relative to their scale.
  double tolerance = 1e-4;
  /// Bytes that the factorisation may take. A first pass beyond it throws LimitError; refinement
  /// stops short of it and reports that it has not converged.
  std::size_t memoryLimit = std::size_t{4} << 30U;
  /// Called on the calling thread with the fraction done; returning false throws Aborted.
  std::function<bool(double)> progress{};
  /// For tests and benchmarks: the automatic choice is the faster one.
  enum class Method { Automatic, Dense, Structured } method = Method::Automatic;
  /// Seconds after which the best solution so far is returned; 0 sets no limit. With none to
  /// return, the solve throws Aborted. Under a limit, looser tolerances are solved for first.
  double timeLimit = 0;
  /// Called on the calling thread after each pass of refinement, with their count and the estimate.
  std::function<void(int, double)> passEnded{};
  /// Lets the continuum models divide the gas at narrow gaps, which is far faster on combs, long
  /// channels and arrays. The flow of a divided solve is in `Solution::at` and `Solution::sample`
  /// alone, and `Solution::expansion` is empty.
  bool subdomains = false;
};

}  // namespace rarefied
