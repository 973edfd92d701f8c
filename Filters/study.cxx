#include "study.h"

#include <algorithm>

#include "checks.h"
#include "rarefied/field/sample.h"
#include "wall_conditions.h"

namespace rarefied::plugin {
namespace {

/// Past this the Knudsen layer, which the model leaves out, is no longer thin.
constexpr double qualitativeKnudsen = 0.2;

std::vector<double> solveValues(const Properties& p, const Physics& physics) {
  const Gas& gas = physics.gas;
  const Scales& scales = physics.scales;
  std::vector<double> values{gas.knudsen, gas.coupling, gas.wallCoupling, gas.prandtl};
  const auto add = [&](auto... more) { (values.push_back(more), ...); };
  add(physics.freeStream.real(), physics.freeStream.imag(), p.OuterRadius);
  add(scales.velocity, scales.temperature, scales.pressure, scales.vorticity);
  add(p.WallTemperature, p.Accommodation, p.WallAngularVelocity);
  add(p.WallVelocity[0], p.WallVelocity[1], p.WallVelocity[2]);
  add(p.Tolerance, p.MemoryLimit, p.SourcePlacement);
  add(p.WallNodes, p.OuterNodes, p.InnerSources, p.OuterSources);
  add(p.InnerSourceCenter[0], p.InnerSourceCenter[1], p.InnerSourceRadius, p.OuterSourceRadius);
  return values;
}

bool sameCurves(const Walls& a, const Walls& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Wall& v, const Wall& w) {
    return std::equal(v.pieces.begin(), v.pieces.end(), w.pieces.begin(), w.pieces.end(),
                      [](const Piece& p, const Piece& q) { return p.curve == q.curve; });
  });
}

std::vector<WallValue> wallValues(const Result& result) {
  const Walls& walls = result.problem.walls;
  // Many bodies are each small on the screen, so their bends alone may set their samples.
  constexpr std::size_t manyWalls = 50;
  const double spacing = walls.size() > manyWalls ? defaultBounds(walls).width() / 500 : 0;

  std::vector<WallValue> values;
  std::vector<Point> points;
  for (const std::vector<WallSample>& wall : sampleWalls(walls, spacing)) {
    for (const WallSample& sample : wall) {
      const WallPoint& place = sample.place;
      const Curve& curve = *walls[place.wall].pieces[place.piece].curve;
      points.push_back(curve.at(place.t));
      values.push_back(
          {sample, curve.normal(place.t), result.problem.stateAt(place, points.back()), {}});
    }
  }
  const std::vector<FlowState> flow = sample(result.solution.expansion, points, result.sampleError);
  for (std::size_t i = 0; i < values.size(); ++i) values[i].flow = flow[i];
  return values;
}

/// The stream function is free up to a constant. This makes it zero on the enclosure, or else on
/// the first body; of a wall with openings, on the first solid stretch.
void levelStreamFunction(Result& result) {
  const int wall =
      result.problem.enclosed() ? static_cast<int>(result.problem.walls.size()) - 1 : 0;
  std::vector<double> levels;
  for (const WallValue& value : result.wallValues) {
    if (value.sample.place.wall == wall && value.wall.type == BoundaryType::Wall) {
      levels.push_back(value.flow.streamFunction);
    } else if (!levels.empty()) {
      break;
    }
  }
  if (levels.empty()) return;
  const auto median = levels.begin() + static_cast<std::ptrdiff_t>(levels.size() / 2);
  std::nth_element(levels.begin(), median, levels.end());
  for (WallValue& value : result.wallValues) value.flow.streamFunction -= *median;
  std::vector<Monomial>& polynomial = result.solution.expansion.polynomial;
  if (polynomial.empty()) polynomial.emplace_back();
  polynomial.front().g -= Complex(0, *median);
}

Forcing strongestForcing(const Result& result) {
  Forcing forcing{std::abs(result.physics.freeStream)};
  for (const WallValue& value : result.wallValues) {
    const bool driven = value.wall.type == BoundaryType::PressureOpening;
    // The gas's speed is singular at a corner, so it counts only away from the ends of pieces.
    const double t = value.sample.place.t;
    const double gasSpeed = t > 0.05 && t < 0.95 ? std::abs(value.flow.velocity) : 0;
    forcing.speed = std::max({forcing.speed, gasSpeed, std::abs(value.wall.velocity)});
    forcing.temperature = std::max(forcing.temperature, std::abs(value.wall.temperature));
    if (driven) forcing.pressure = std::max(forcing.pressure, std::abs(value.wall.pressure));
  }
  return forcing;
}

std::vector<std::string> warnings(const Result& result, const Properties& p, std::string repairs) {
  std::vector<std::string> list{std::move(repairs)};
  const double estimate = result.solution.errorEstimate;
  if (!result.solution.converged && result.effectiveConditionNumber) {
    list.push_back(text("Concentric Circles did not converge: its wall residual is ", estimate,
                        ", above the Tolerance of ", p.Tolerance,
                        ". Use more nodes and sources, or set SourcePlacement to Adaptive."));
  } else if (!result.solution.converged) {
    list.push_back(text(
        "The solve did not converge: its error estimate is ", estimate, ", above the Tolerance of ",
        p.Tolerance, ", with ", result.solution.unknowns, " unknowns. The error is largest near ",
        result.frame.describe(result.solution.worstPlace), ". ", result.solution.shortfall));
  }
  const double knudsen = result.physics.gas.knudsen;
  if (knudsen > qualitativeKnudsen) {
    list.push_back(text("The Knudsen number is above ", qualitativeKnudsen,
                        ", where the model is only qualitative near walls."));
  }
  // Dimensionless results are per unit forcing, so only SI values can be too large.
  if (result.physics.state) {
    if (p.Gas != Properties::CUSTOM_GAS) {
      list.push_back(viscosityWarning(static_cast<Species>(p.Gas), p.GasTemperature));
    }
    for (std::string& line : linearRangeWarnings(result.forcing, knudsen))
      list.push_back(std::move(line));
  }
  const auto& hidden = result.grid.hiddenCells;
  if (std::find(hidden.begin(), hidden.end(), 0) == hidden.end()) {
    list.emplace_back(
        "No cell of the grid lies in the gas. Raise GridResolution, or check GridBounds.");
  }
  list.erase(std::remove(list.begin(), list.end(), ""), list.end());
  return list;
}

}  // namespace

const Result& Study::run(Boundary boundary, const Properties& properties,
                         std::optional<double> time, const Progress& progress) {
  SolveOptions options = solveOptions(properties);
  options.progress = progress;
  gridSettings(properties);
  updateGeometry(std::move(boundary), geometrySettings(properties));
  checkOuterRadius(geometry_, properties.OuterRadius);
  result_.physics = physics(properties, geometry_.frame, boundary_.metersPerUnit, time);

  SolveKey key{solveValues(properties, result_.physics), properties.Conditions};
  if (solveKey_ != key) updateProblem(properties);
  // The grid comes first, so that its faults are reported before a long solve.
  updateGrid(gridSettings(properties, &geometry_.frame));
  if (!solveKey_) {
    solve(properties, options);
    solveKey_ = std::move(key);
  }
  result_.warnings = warnings(result_, properties, geometry_.repairs);
  return result_;
}

void Study::updateGeometry(Boundary boundary, const GeometrySettings& settings) {
  if (!(boundary.outline == boundary_.outline)) geometryKey_.reset();
  if (!boundary.sameWallData(boundary_)) solveKey_.reset();
  boundary_ = std::move(boundary);
  if (geometryKey_ == settings) return;
  geometryKey_.reset();
  solveKey_.reset();
  geometry_ = buildGeometry(boundary_.outline, settings);
  result_.frame = geometry_.frame;
  geometryKey_ = settings;
  ++geometries_;
}

void Study::updateProblem(const Properties& properties) {
  solveKey_.reset();
  const Physics& physics = result_.physics;
  Problem problem =
      applyConditions(geometry_, wallConditions(properties, boundary_, geometry_, physics.scales),
                      result_.problem.walls);
  problem.gas = physics.gas;
  problem.freeStream = physics.freeStream;
  if (!problem.enclosed()) problem.outerRadius = properties.OuterRadius;
  if (!sameCurves(problem.walls, result_.problem.walls)) gridKey_.reset();
  result_.problem = std::move(problem);
}

void Study::updateGrid(const GridSettings& settings) {
  const auto key = [](const GridSettings& s) {
    return std::tie(s.type, s.resolution, s.bounds, s.outerRadius);
  };
  if (gridKey_ && key(*gridKey_) == key(settings)) return;
  gridKey_.reset();
  result_.grid = buildGrid(result_.problem.walls, settings);
  gridKey_ = settings;
  ++grids_;
}

void Study::solve(const Properties& properties, const SolveOptions& options) {
  ++solves_;
  if (properties.SourcePlacement == Properties::CONCENTRIC_CIRCLES) {
    ConcentricSolution paper =
        solveConcentric(result_.problem, concentricCircles(properties), options);
    result_.solution = std::move(paper.solution);
    result_.effectiveConditionNumber = paper.effectiveConditionNumber;
    result_.sampleError = 0;  // its accuracy does not follow the tolerance
  } else {
    result_.solution = solver_.solve(result_.problem, options);
    result_.effectiveConditionNumber.reset();
    // Stress and heat flux are smaller than velocity and temperature by a factor of Kn.
    const double speed = result_.solution.velocityScale;
    const double heat = result_.solution.temperatureScale;
    const double scale = speed > 0 && heat > 0 ? std::min(speed, heat) : std::max(speed, heat);
    result_.sampleError =
        0.1 * options.tolerance * scale * std::min(1.0, result_.physics.gas.knudsen);
  }
  result_.wallValues = wallValues(result_);
  levelStreamFunction(result_);
  result_.forcing = strongestForcing(result_);
}

}  // namespace rarefied::plugin
