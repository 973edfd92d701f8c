#include "rarefied/results/motion.h"

#include <algorithm>

#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/regions/voids.h"

namespace rarefied::results {
namespace {

/// A part of a wall's velocity below this share of its largest is rounding, as from single
/// precision.
constexpr double rounding = 1e-5;
/// Radians. Chords that turn so little give a circle's moments to 1e-5.
constexpr double fineTurn = 0.005;
/// An array of like bodies would otherwise give one warning for each.
constexpr std::size_t mostMassWarnings = 3;

Point velocityAt(const Motion& motion, Point z) {
  return motion.velocity + Complex(0, motion.spin) * z;
}

Motion fit(const std::vector<const WallValue*>& values) {
  const auto sum = [&](const auto& term) {
    decltype(term(*values[0])) total{};
    for (const WallValue* value : values) {
      if (value->wall.type == BoundaryType::Wall) total += value->length * term(*value);
    }
    return total;
  };
  const double length = sum([](const WallValue& /*v*/) { return 1.0; });
  if (length == 0) return {};
  const Point center = sum([](const WallValue& v) { return v.at; }) / length;
  const Point mean = sum([](const WallValue& v) { return v.wall.velocity; }) / length;
  const double inertia = sum([&](const WallValue& v) { return std::norm(v.at - center); });
  const double spin =
      sum([&](const WallValue& v) { return cross(v.at - center, v.wall.velocity); }) / inertia;
  Motion motion{mean - Complex(0, spin) * center, spin,
                sum([](const WallValue& v) { return v.wall.temperature; }) / length};
  const double noise =
      rounding * rounding * sum([](const WallValue& v) { return std::norm(v.wall.velocity); });
  motion.rigid = sum([&](const WallValue& v) {
                   return std::norm(v.wall.velocity - velocityAt(motion, v.at));
                 }) <= noise;
  if (spin * spin * inertia <= noise) motion = {mean, 0, motion.temperature, motion.rigid};
  if (std::norm(motion.velocity) * length <= noise) motion.velocity = 0;
  return motion;
}

/// A body's wall; or that of a cut body, closed along its lines of symmetry.
Wall outlineOf(const Results& results, int solid) {
  const Walls& walls = results.problem().walls;
  if (!results.solids().isCutBody(solid)) return walls[solid];
  const std::vector<Piece>& pieces = walls.back().pieces;
  const auto owns = [&](int piece) {
    return results.solids().of(sizeOf(walls) - 1, wrapped(piece, sizeOf(pieces))) == solid;
  };
  const auto curve = [&](int piece) -> const Curve& {
    return *pieces[wrapped(piece, sizeOf(pieces))].curve;
  };
  int first = 0;
  while (!owns(first) || owns(first - 1)) ++first;
  Wall wall;
  int end = first;
  for (; owns(end); ++end) wall.pieces.push_back(pieces[end % pieces.size()]);
  const Point start = curve(first).at(0), stop = curve(end).at(0);
  const Point before = curve(first - 1).tangent(1), after = curve(end).tangent(0);
  constexpr double parallel = 1e-3;
  const Point corner = std::abs(cross(before, after)) < parallel
                           ? (start + stop) / 2.0
                           : start + before * cross(stop - start, after) / cross(before, after);
  wall.pieces.push_back({std::make_shared<Line>(stop, corner)});
  wall.pieces.push_back({std::make_shared<Line>(corner, start)});
  return wall;
}

/// Integrals over the solid that moves.
struct Inertia {
  double area = 0, squaredSpeed = 0;

  /// Adds the inside of a counter-clockwise ring, or with a `sign` of -1 takes it away.
  void add(const regions::VertexRing& ring, const Motion& motion, double sign) {
    const Point origin = ring[0];
    const auto at = [&](Point p, Point q) { return std::norm(velocityAt(motion, (p + q) / 2.0)); };
    for (int i = 0; i < sizeOf(ring); ++i) {
      // The midpoints of a triangle's sides integrate a quadratic exactly.
      const auto [a, b] = sideOf(ring, i);
      const double triangle = sign * cross(a - origin, b - origin) / 2;
      area += triangle;
      squaredSpeed += triangle / 3 * (at(origin, a) + at(a, b) + at(b, origin));
    }
  }
};

void addBody(const Wall& body, const Motion& motion, const regions::Voids* voids, Inertia& inertia,
             std::vector<std::string>& warnings) {
  regions::VertexRing ring;
  for (const Chord& chord : flatten({body}, fineTurn)) ring.push_back(chord.line.from);
  inertia.add(ring, motion, 1);
  if (voids == nullptr) return;
  for (const regions::Polygon& empty : voids->within(ring)) {
    inertia.add(empty.shell, motion, -1);
    for (const regions::VertexRing& island : empty.holes) inertia.add(island, motion, -1);
  }
  if (voids->guesses.empty()) return;
  const SegmentTree edge = SegmentTree::ofPolygon(ring);
  for (const regions::Voids::Guess& guess : voids->guesses) {
    if (warnings.size() < mostMassWarnings && edge.surrounds(guess.place))
      warnings.push_back(guess.warning);
  }
}

}  // namespace

std::vector<Motion> motionsOf(const Results& results) {
  std::vector<std::vector<const WallValue*>> bySolid(results.solids().count());
  for (const WallValue& value : results.wallValues()) bySolid[value.solid].push_back(&value);
  std::vector<Motion> motions(bySolid.size());
  std::transform(bySolid.begin(), bySolid.end(), motions.begin(), fit);
  return motions;
}

Resonance resonanceOf(const Results& results, const regions::Voids* voids) {
  const Problem& problem = results.problem();
  const Solution& solution = results.solution();
  const std::vector<Motion> motions = motionsOf(results);
  Complex pushing, turning;  // the power of the force, and of the torque
  double speed = 0, spin = 0;
  Inertia inertia;
  std::vector<std::string> warnings;
  for (std::size_t wall = 0; wall < motions.size(); ++wall) {
    const Motion& motion = motions[wall];
    if (results.solids().isEnclosure(static_cast<int>(wall)) || !motion.rigid ||
        (motion.velocity == 0.0 && motion.spin == 0))
      continue;
    const Loads& real = solution.loads[wall];
    const Loads lagging = solution.imaginaryLoads.empty() ? Loads{} : solution.imaginaryLoads[wall];
    pushing += Complex(dot(real.force, motion.velocity), dot(lagging.force, motion.velocity));
    turning += Complex(real.torque, lagging.torque) * motion.spin;
    speed = std::max(speed, std::abs(motion.velocity));
    spin = std::max(spin, std::abs(motion.spin));
    if (problem.angularFrequency > 0)
      addBody(outlineOf(results, static_cast<int>(wall)), motion, voids, inertia, warnings);
  }
  const auto impedance = [&](Complex power, double rate) -> std::optional<Impedance> {
    if (rate == 0) return std::nullopt;
    return Impedance{-power.real() / (rate * rate),
                     problem.angularFrequency * power.imag() / (rate * rate) + 0.0};
  };
  Resonance resonance{impedance(pushing, speed), impedance(turning, spin)};
  if (const double lost = -(pushing + turning).real(); inertia.squaredSpeed > 0 && lost > 0) {
    resonance.qualityPerDensity = problem.angularFrequency * inertia.squaredSpeed / lost;
    resonance.movingArea = inertia.area;
    resonance.massWarnings = std::move(warnings);
  }
  return resonance;
}

double relativeDissipation(const Results& results) {
  const Problem& problem = results.problem();
  const Solution& solution = results.solution();
  const std::vector<Motion> motions = motionsOf(results);
  double sum = 0, sizes = 0;
  const auto add = [&](double power) {
    sum += power;
    sizes += std::abs(power);
  };
  // The loads are exact, so the samples have to carry only what is not rigid and uniform. In a
  // stream, the outer circle is at rest in the frame that is used.
  const Point stream = problem.enclosed() ? 0 : problem.freeStream;
  for (std::size_t wall = 0; wall < motions.size(); ++wall) {
    const Loads& loads = solution.loads[wall];
    add(motions[wall].temperature * loads.heatRate - motions[wall].spin * loads.torque -
        dot(motions[wall].velocity - stream, loads.force));
  }
  for (const WallValue& value : results.wallValues()) {
    if (value.wall.type == BoundaryType::Symmetry) continue;
    const int wall = value.solid;
    const bool solid = value.wall.type == BoundaryType::Wall;
    const bool inLoads = solid || !results.solids().isEnclosure(wall);
    const bool reservoir = value.wall.type == BoundaryType::PressureOpening;
    const Point velocity = (reservoir ? value.flow.velocity : value.wall.velocity) -
                           (inLoads ? velocityAt(motions[wall], value.at) : 0);
    const double temperature = value.wall.temperature - (solid ? motions[wall].temperature : 0);
    add(value.length * (temperature * dot(value.flow.heatFlux, value.normal) -
                        dot(velocity, value.flow.traction(value.normal))));
  }
  const double idle = std::min(1.0, problem.gas.knudsen) * solution.errorEstimate *
                      std::pow(std::max(solution.velocityScale, solution.temperatureScale), 2);
  return sizes > idle ? sum / sizes : 0;
}

}  // namespace rarefied::results
