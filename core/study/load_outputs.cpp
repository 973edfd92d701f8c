// The outputs that are tables: the loads, the openings and the totals.
#include <set>

#include "rarefied/setup/openings.h"
#include "rarefied/study/columns.h"
#include "rarefied/study/outputs.h"
#include "rarefied/study/remarks.h"

namespace rarefied::study {
namespace {

/// The columns of one kind of loads, whose names end in `suffix`. Errors are sizes, so their
/// components do not cancel when they are turned.
void addLoads(const std::vector<Loads>& loads, const std::string& suffix, const StepResult& result,
              NamedArrays& data, std::optional<Point> dragDirection = {}) {
  const Point wind = dragDirection.value_or(result.physics.dragDirection);
  const Scales& scales = result.physics.scales;
  const ColumnMaker column(data, loads.size(), result);
  const Column force = column("Force" + suffix, unit::force, 3);
  const Column torque = column("Torque" + suffix, unit::torque);
  const Column heatRate = column("HeatRate" + suffix, unit::heatRate);
  const Column drag = column("Drag" + suffix, unit::force);
  const Column lift = column("Lift" + suffix, unit::force);
  for (std::size_t row = 0; row < loads.size(); ++row) {
    const auto along = [&](Point direction) {
      if (suffix == "Error") direction = {std::abs(direction.real()), std::abs(direction.imag())};
      return scales.force * dot(direction, loads[row].force);
    };
    const Frame& frame = result.frame;
    force.set(row, std::array{along(frame.vectorToPlane({1, 0, 0})),
                              along(frame.vectorToPlane({0, 1, 0})),
                              along(frame.vectorToPlane({0, 0, 1}))});
    torque.set(row, scales.torque * loads[row].torque);
    heatRate.set(row, scales.heatRate * loads[row].heatRate);
    drag.set(row, along(wind));
    lift.set(row, along(wind * Complex(0, 1)));
  }
}

std::vector<Loads> imaginaryLoads(const Solution& solution) {
  std::vector<Loads> loads = solution.imaginaryLoads;
  loads.resize(solution.loads.size());
  return loads;
}

void addResonance(const StepResult& result, NamedArrays& data) {
  const Scales& scales = result.physics.scales;
  const ColumnMaker column(data, 1, result);
  if (const auto& translation = result.solved->resonance.translation) {
    column("Damping", unit::damping).set(0, translation->damping * scales.force / scales.velocity);
    column("Stiffness", unit::stiffness)
        .set(0, translation->stiffness * scales.force / scales.length);
  }
  if (const auto& rotation = result.solved->resonance.rotation) {
    column("RotationalDamping", unit::rotationalDamping)
        .set(0, rotation->damping * scales.torque / scales.vorticity);
    column("RotationalStiffness", unit::rotationalStiffness)
        .set(0, rotation->stiffness * scales.torque);
  }
  if (result.solved->resonance.qualityPerDensity && result.physics.state) {
    column("QualityFactor")
        .set(0, *result.solved->resonance.qualityPerDensity * result.physics.bodyDensity);
    const double density = result.physics.bodyDensity * scales.density;
    column("MovingMass", unit::mass)
        .set(0, density * result.solved->resonance.movingArea * scales.length * scales.length);
  }
}

std::vector<setup::Opening> joinedOpenings(const StepResult& result) {
  return setup::joinOpenings(result.flow->problem(), result.flow->solution().openings);
}

/// The columns' names start with `prefix`.
void addOpenings(const StepResult& result, const std::string& prefix, NamedArrays& data) {
  const std::vector<setup::Opening> openings = joinedOpenings(result);
  if (openings.empty()) return;
  const ColumnMaker column(data, openings.size(), result);
  const Column edge = column(prefix + "EdgeId");
  const Column body = column(prefix + "BodyId");
  const Column center = column(prefix + "Center", unit::input, 3);
  const Column mass = column(prefix + "MassFlow", unit::massFlow);
  const Column heat = column(prefix + "HeatFlow", unit::heatRate);
  const Column laggingMass = column(prefix + "MassFlowImaginary", unit::massFlow);
  const Column laggingHeat = column(prefix + "HeatFlowImaginary", unit::heatRate);
  for (std::size_t row = 0; row < openings.size(); ++row) {
    edge.set(row, result.solved->labels[openings[row].wall][openings[row].firstPiece].edge);
    body.set(row, openings[row].wall);
    center.set(row, result.frame.toSpace(openings[row].center()));
    mass.set(row, result.physics.scales.massFlow * openings[row].massFlow);
    heat.set(row, result.physics.scales.heatRate * openings[row].heatFlow);
    laggingMass.set(row, result.physics.scales.massFlow * openings[row].imaginaryMassFlow);
    laggingHeat.set(row, result.physics.scales.heatRate * openings[row].imaginaryHeatFlow);
  }
}

/// Where only some bodies move, the sum over all of them hides their loads: the gas pushes the
/// fixed ones the other way.
void addMovingLoads(const StepResult& result, NamedArrays& data) {
  const engine::Solids& solids = result.flow->solids();
  std::set<int> moving, bodies;
  for (const results::WallValue& value : result.solved->amplitude->wallValues()) {
    if (solids.isEnclosure(value.solid) || value.wall.type != BoundaryType::Wall) continue;
    bodies.insert(value.solid);
    if (value.wall.velocity != 0.0) moving.insert(value.solid);
  }
  if (moving.empty() || moving == bodies) return;
  const Column ids = ColumnMaker(data, moving.size(), result)("MovingBodyId");
  std::size_t row = 0;
  for (const int wall : moving) ids.set(row++, wall);

  // With no stream, drag is against their own motion.
  Point direction = result.physics.dragDirection;
  const Point velocity = results::motionsOf(*result.solved->amplitude)[*moving.begin()].velocity;
  if (result.physics.freeStream == 0.0 && velocity != 0.0)
    direction = -velocity / std::abs(velocity);
  const auto add = [&](std::vector<Loads> loads, const char* suffix) {
    for (int wall = 0; wall < static_cast<int>(loads.size()); ++wall) {
      if (moving.count(wall) == 0) loads[wall] = {};
    }
    addLoads({result.flow->sumOverBodies(loads)}, suffix, result, data, direction);
  };
  add(result.flow->solution().loads, "Moving");
  if (!result.flow->solution().imaginaryLoads.empty())
    add(result.flow->solution().imaginaryLoads, "MovingImaginary");
}

}  // namespace

NamedArrays loadsOf(const StepResult& result) {
  const engine::Solids& solids = result.flow->solids();
  NamedArrays data;
  const ColumnMaker column(data, solids.count(), result);
  const Column bodyId = column("BodyId");
  addLoads(result.flow->solution().loads, "", result, data);
  const Column enclosure = column("Enclosure");
  for (int row = 0; row < solids.count(); ++row) {
    bodyId.set(row, row);
    enclosure.set(row, solids.isEnclosure(row) ? 1 : 0);
  }
  addLoads(imaginaryLoads(result.flow->solution()), "Imaginary", result, data);
  addLoads(result.flow->loadErrors(), "Error", result, data);
  requireFiniteArrays(data);
  return data;
}

NamedArrays openingsOf(const StepResult& result) {
  NamedArrays data;
  addTexts(data, "Name", setup::namesOf(joinedOpenings(result), result.solved->labels));
  addOpenings(result, "", data);
  return data;
}

NamedArrays totalsOf(const StepResult& result) {
  NamedArrays output;
  const Solution& solution = result.flow->solution();
  addLoads({result.flow->sumOverBodies(solution.loads)}, "", result, output);

  const ColumnMaker column(output, 1, result);
  const auto add = [&](const char* name, double value, ResultUnit itsUnit = {}) {
    column(name, itsUnit).set(0, value);
  };
  const double knudsen = result.physics.gas.knudsen;
  add("ErrorEstimate", solution.errorEstimate);
  add("Converged", solution.converged ? 1 : 0);
  add("Unknowns", solution.unknowns);
  add("KnudsenNumber", knudsen);
  add("ReferenceLength", result.frame.length, unit::input);
  column("Center", unit::input, 3).set(0, result.frame.origin);
  if (result.solved->effectiveConditionNumber)
    add("EffectiveConditionNumber", *result.solved->effectiveConditionNumber);
  if (result.physics.state) {
    const Forcing forcing = result.solved->amplitude->strongestForcing();
    add("MetersPerUnit", result.physics.metersPerUnit, unit::meters);
    add("GasPressure", result.physics.state->pressure, unit::pressure);
    add("MeanFreePath", meanFreePath(*result.physics.state), unit::meters);
    add("MachNumber", forcing.machNumber());
    add("ReynoldsNumber", reynoldsNumber(forcing.speed, knudsen));
  }
  addOpenings(result, "Opening", output);
  addLoads({result.flow->sumOverBodies(imaginaryLoads(solution))}, "Imaginary", result, output);
  addLoads({result.flow->sumOverBodies(result.flow->loadErrors())}, "Error", result, output);
  addResonance(result, output);
  add("GapKnudsenNumber", result.solved->regime.gapKnudsen);
  add("Frequency", result.physics.angularFrequency * result.physics.scales.vorticity / (2 * pi),
      unit::frequency);
  add("Phase", result.physics.phase, unit::degrees);
  add("StreamAngle", result.physics.streamAngle, unit::degrees);
  add("Iterations", solution.iterations);
  addMovingLoads(result, output);
  add("Valid", isWithinModel(result) ? 1 : 0);
  requireFiniteArrays(output);

  addTexts(output, "Notes", result.warnings);
  if (result.physics.swept != nullptr) addTexts(output, "SweptQuantity", {result.physics.swept});
  return output;
}

}  // namespace rarefied::study
