#include "rarefied/solver/open_gas.h"

#include <Eigen/LU>

#include "rarefied/error.h"
#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/flatten.h"
#include "rarefied/support/text.h"
#include "rarefied/support/watch.h"

namespace rarefied::engine {
namespace {

constexpr double eulerGamma = 0.5772156649015329;

/// A circle disturbs the flow at a distance r by about (r / radius)^2. It is made far enough for
/// that to be a tenth of the tolerance within `nearField` radii of the bodies, and no farther than
/// this.
constexpr double nearField = 10, disturbanceShare = 0.1, farthest = 1e6;
/// An oscillating body drags gas along out to this many viscous lengths.
constexpr double viscousReach = 3;
/// A circle closer than this many radians of sound has no resonance, and needs no absorbing layer.
constexpr double compactPhase = 0.5;
/// The thickness of that layer, in wavelengths.
constexpr double absorberWavelengths = 1.5;

double radiusOf(const Problem& problem) { return std::abs(farthestPoint(problem.walls, 0)); }

/// The stream as the bodies see it, which is the one that sweeps their disturbance away.
Point windOf(const Problem& problem) {
  constexpr double fineTurn = 0.01;
  Point sum;
  double length = 0, fastest = 0;
  for (const Chord& chord : flatten(problem.walls, fineTurn)) {
    const double t = (chord.from + chord.to) / 2;
    const WallState state = problem.stateAt(
        {chord.wall, chord.piece, t}, problem.walls[chord.wall].pieces[chord.piece].curve->at(t));
    if (state.type != BoundaryType::Wall) continue;
    sum += state.velocity * chord.line.length();
    length += chord.line.length();
    fastest = std::max(fastest, std::abs(state.velocity));
  }
  // What quadrature leaves of a spin is no translation.
  const Point motion = std::abs(sum) > fineTurn * fineTurn * fastest * length ? sum / length : 0;
  return problem.freeStream - motion;
}

/// Runs several solves under one progress bar and one time limit.
class Series {
public:
  Series(Engine& engine, const SolveOptions& options, int solves)
      : engine_(engine), options_(options), solves_(solves) {}

  Solution solve(const Problem& problem, double tolerance) {
    SolveOptions options = options_;
    options.tolerance = tolerance;
    options.progress = [&](double part) {
      return !options_.progress || options_.progress((done_ + part) / solves_);
    };
    if (options.timeLimit > 0) {
      const double left = options.timeLimit - clock_.seconds();
      if (left <= 0) throw Aborted();
      // The later solves often reuse the work of this one, so it may take half of what is left.
      options.timeLimit = done_ + 1 < solves_ ? left / 2 : left;
    }
    Solution solution = engine_.solve(problem, options);
    ++done_;
    if (!(solution.errorEstimate <= worst.errorEstimate)) worst = solution;
    return solution;
  }

  Solution worst;

private:
  Engine& engine_;
  const SolveOptions& options_;
  int solves_, done_ = 0;
  support::Stopwatch clock_;
};

/// The force on all bodies, and their heat rate.
Eigen::Vector3d totalOf(const Solution& solution) {
  Eigen::Vector3d total = Eigen::Vector3d::Zero();
  for (const Loads& loads : solution.loads)
    total += Eigen::Vector3d(loads.force.real(), loads.force.imag(), loads.heatRate);
  return total;
}

/// The problem with given values on its circle, and with its walls' data or without.
Problem withCircle(Problem problem, const Eigen::Vector3d& values, bool driven) {
  problem.freeStream = {values[0], values[1]};
  problem.outerTemperature = values[2];
  if (driven || !problem.wallData) return problem;
  problem.wallData = [data = problem.wallData](const WallPoint& place, Point at) {
    const WallState state = data(place, at);
    return WallState{state.type, 0, 0, state.accommodation};
  };
  return problem;
}

/// The circle's velocity and temperature must be the stream's plus this times the total loads.
Eigen::Matrix3cd matchingOf(const Problem& problem, double circle) {
  const Gas& gas = problem.gas;
  const Point wind = windOf(problem);
  const bool oscillates = problem.angularFrequency > 0;
  // The wavenumbers with which vorticity and heat fade.
  const Complex shear = oscillates ? std::sqrt(Complex(0, problem.angularFrequency / gas.knudsen))
                                   : std::abs(wind) / (2 * gas.knudsen);
  const Complex heat = shear * (oscillates ? std::sqrt(gas.prandtl) : gas.prandtl);
  const auto logarithm = [&](Complex wavenumber) {
    return std::log(wavenumber * circle / 2.0) + eulerGamma;
  };
  Eigen::Matrix2d direction = Eigen::Matrix2d::Identity() / 2;
  if (!oscillates) {
    const Eigen::Vector2d across = Eigen::Vector2d(-wind.imag(), wind.real()).normalized();
    direction = across * across.transpose();
  }
  Eigen::Matrix3cd matching = Eigen::Matrix3cd::Zero();
  matching.topLeftCorner<2, 2>() =
      ((logarithm(shear) - 1.5) * Eigen::Matrix2cd::Identity() + direction) /
      (4 * pi * gas.knudsen);
  matching(2, 2) = -logarithm(heat) / (2 * pi * gas.conductivity());
  return matching;
}

void judge(Solution& solution, const Solution& worst, double estimate, double tolerance) {
  const double growth =
      solution.errorEstimate > 0 ? std::max(1.0, estimate / solution.errorEstimate) : 1;
  for (Loads& errors : solution.loadErrors) {
    errors = {errors.force * growth, errors.torque * growth, errors.heatRate * growth};
  }
  solution.errorEstimate = estimate;
  solution.converged = estimate <= tolerance;
  solution.worstPlace = worst.worstPlace;
  if (solution.converged)
    solution.shortfall.clear();
  else
    solution.shortfall = worst.converged
                             ? "Matching to the open gas magnifies the error of each solve."
                             : worst.shortfall;
}

Solution solveByMatching(Engine& engine, Problem problem, const SolveOptions& options) {
  const double radius = radiusOf(problem);
  const double reynolds = openGasReynoldsNumber(problem);
  if (reynolds == 0) {
    throw InputError(
        "Open gas has no answer without a stream, a translation or a Frequency: velocity and "
        "temperature "
        "then grow without limit far away. Give one of those, or set OuterBoundary to Circle.");
  }
  // A kinetic circle also lets the gas slip.
  const double slip =
      problem.gas.equations == Equations::Kinetic ? std::min(problem.gas.knudsen, radius) : 0;
  const double allowed = disturbanceShare * options.tolerance;
  const double near = std::max(nearField * radius, problem.outerRadius / nearField);
  const double circle =
      std::min(std::max(near / std::sqrt(allowed), slip / allowed), farthest * radius);
  const Eigen::Matrix3cd matching = matchingOf(problem, circle);
  problem.outerRadius = circle;

  // An error in the circle's logarithm is magnified in the shorter one of the open gas.
  const double expected =
      std::max(1.0, std::log(circle / radius) / std::max(std::log(4 / reynolds), 1.0));
  const double tolerance = (1 - 2 * disturbanceShare) * options.tolerance / expected;
  const bool oscillates = problem.angularFrequency > 0;
  Series series(engine, options, oscillates ? 6 : 5);
  const Eigen::Vector3d stream(problem.freeStream.real(), problem.freeStream.imag(), 0);
  const Eigen::Vector3d driven =
      totalOf(series.solve(withCircle(problem, stream, true), tolerance));
  Eigen::Matrix3d response;
  for (int k = 0; k < 3; ++k) {
    response.col(k) =
        totalOf(series.solve(withCircle(problem, Eigen::Vector3d::Unit(k), false), tolerance));
  }
  const Eigen::Matrix3cd system = Eigen::Matrix3cd::Identity() - matching * response;
  if (!oscillates &&
      !(system.real().topLeftCorner<2, 2>().trace() > 0 &&
        system.real().topLeftCorner<2, 2>().determinant() > 0 && system(2, 2).real() > 0)) {
    throw InputError(support::text(
        "The Reynolds number is ", reynolds,
        ", too high for open gas: inertia reaches the bodies. With OuterBoundary Open "
        "the real speed matters, in dimensionless units too, so lower it."));
  }
  const Eigen::Matrix3cd inverse = system.inverse();
  const Eigen::Vector3cd change = inverse * matching * driven;

  Solution solution = series.solve(withCircle(problem, stream + change.real(), true), tolerance);
  if (oscillates) {
    const Solution lagging = series.solve(withCircle(problem, change.imag(), false), tolerance);
    solution.imaginaryLoads = lagging.loads;
    solution.imaginaryField = lagging.field;
    for (std::size_t i = 0; i < solution.openings.size(); ++i) {
      solution.openings[i].imaginaryMassFlow = lagging.openings[i].massFlow;
      solution.openings[i].imaginaryHeatFlow = lagging.openings[i].heatFlow;
    }
  }
  const double magnified = std::max(1.0, inverse.diagonal().cwiseAbs().maxCoeff());
  const double truncation = std::pow(nearField * radius / circle, 2) + slip / circle;
  judge(solution, series.worst, magnified * series.worst.errorEstimate + truncation,
        options.tolerance);
  return solution;
}

Solution solveWithoutEcho(Engine& engine, Problem problem, const SolveOptions& options) {
  if (problem.freeStream != 0.0) {
    throw InputError(
        "In open gas at a Frequency, the kinetic model has the bodies move and the far gas at "
        "rest. Set "
        "FreeStreamVelocity to 0, and give the bodies a WallVelocity.");
  }
  const Gas& gas = problem.gas;
  const double omega = problem.angularFrequency;
  const double wavenumber = omega * std::sqrt((1.5 + gas.internalHeat) / (2.5 + gas.internalHeat));
  const double moved =
      radiusOf(problem) + viscousReach * std::min(std::sqrt(gas.knudsen / omega), 1 / omega);
  const double allowed = disturbanceShare * options.tolerance;
  const double quiet = std::max(moved, problem.outerRadius) / std::sqrt(allowed);
  if (wavenumber * quiet < compactPhase) {
    problem.outerRadius = quiet;
  } else {
    problem.absorberRadius = std::max({moved, problem.outerRadius, 1 / wavenumber});
    problem.outerRadius = problem.absorberRadius + absorberWavelengths * 2 * pi / wavenumber;
  }
  SolveOptions inner = options;
  inner.tolerance -= allowed;
  Solution solution = engine.solve(problem, inner);
  judge(solution, solution, solution.errorEstimate + allowed, options.tolerance);
  return solution;
}

}  // namespace

double openGasReynoldsNumber(const Problem& problem) {
  const double knudsen = problem.gas.knudsen, radius = radiusOf(problem);
  if (problem.angularFrequency > 0)
    return 2 * radius * std::sqrt(problem.angularFrequency / knudsen);
  return radius * std::abs(windOf(problem)) / knudsen;
}

Solution solveInOpenGas(Engine& engine, const Problem& problem, const SolveOptions& options) {
  const bool ownInertia =
      problem.gas.equations == Equations::Kinetic && problem.angularFrequency > 0;
  return ownInertia ? solveWithoutEcho(engine, problem, options)
                    : solveByMatching(engine, problem, options);
}

}  // namespace rarefied::engine
