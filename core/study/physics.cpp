#include "rarefied/study/physics.h"

#include <algorithm>

#include "rarefied/study/checks.h"
#include "rarefied/study/settings.h"
#include "rarefied/units/gas_limits.h"
#include "rarefied/units/polyatomic.h"

namespace rarefied::study {
namespace {

GasState referenceState(const Properties& p, double pressure) {
  requirePositive("GasPressure", pressure);
  requirePositive("GasTemperature", p.GasTemperature);
  if (p.Gas != Properties::CUSTOM_GAS) return gasState(speciesOf(p), pressure, p.GasTemperature);
  const GasState gas{requirePositive("MolarMass", p.MolarMass),
                     requirePositive("Viscosity", p.Viscosity), pressure, p.GasTemperature};
  const double ratio = p.HeatCapacityRatio;
  return units::withInternalEnergy(
      gas,
      require(ratio > 1 && ratio <= 1.67, "HeatCapacityRatio", ratio, "above 1 and at most 5/3"),
      requireWithin("CollisionNumber", p.CollisionNumber, 1, 1e6),
      p.Conductivity == 0 ? std::nullopt
                          : std::optional(requirePositive("Conductivity", p.Conductivity)));
}

double metersPerUnit(const Properties& p, const std::vector<double>& inputUnits) {
  if (p.MetersPerUnit != 0) return requirePositive("MetersPerUnit", p.MetersPerUnit);
  if (inputUnits.empty()) {
    throw InputError(
        "The input states no length unit, which SI units need. Set MetersPerUnit: 1e-6 for "
        "micrometres, 0.001 for millimetres, 0.0254 for inches.");
  }
  for (const double unit : inputUnits) requirePositive("The input's MetersPerUnit", unit);
  const auto [least, most] = std::minmax_element(inputUnits.begin(), inputUnits.end());
  if (*least != *most) {
    throw InputError(text("The input's blocks state different length units, ", *least, " m and ",
                          *most, " m. Scale them to one unit, and set MetersPerUnit."));
  }
  return *least;
}

Gas model(const Properties& p, double knudsen, const GasState& state) {
  // Only the heat that translation carries is coupled to the stress.
  const double coupling = Gas{}.coupling * state.translationalShare;
  Gas gas{knudsen,
          coupling,
          coupling,
          state.prandtl,
          Equations::Continuum,
          state.internalHeat,
          state.translationalShare,
          state.collisionNumber};
  switch (static_cast<Properties::Models>(p.Model)) {
    case Properties::CCR:
      break;
    case Properties::NSF:
      gas.coupling = gas.wallCoupling = 0;
      break;
    case Properties::NSF_SECOND_ORDER:
      gas.coupling = 0;
      break;
    case Properties::CUSTOM_MODEL:
      gas.coupling = gas.wallCoupling =
          requireWithin("CouplingCoefficient", p.CouplingCoefficient, 0, 1);
      gas.prandtl = requirePositive("PrandtlNumber", p.PrandtlNumber);
      break;
    case Properties::KINETIC:
      gas.equations = Equations::Kinetic;
      break;
  }
  return gas;
}

void setStream(const Properties& p, const Frame& frame, Physics& result) {
  if (!isEnclosed(p)) {
    const std::string name = "FreeStreamVelocity";
    result.freeStream = frame.inPlane(finiteVector(name, p.FreeStreamVelocity), name) /
                        result.scales.velocity * std::polar(1.0, result.streamAngle * pi / 180);
  } else if (p.Sweep == Properties::ANGLE_SWEEP) {
    throw InputError("An Enclosed domain has no stream whose angle Sweep could turn.");
  }
  const Point motion = frame.inPlane(finiteVector("WallVelocity", p.WallVelocity), "WallVelocity");
  const Point wind = result.freeStream != 0.0 ? result.freeStream : -motion;
  if (wind != 0.0) result.dragDirection = wind / std::abs(wind);
}

struct SweepKind {
  const char *result, *range;
  std::array<double, 2> ends;
  bool logarithmic;
};

SweepKind sweepKind(const Properties& p) {
  const std::array<SweepKind, 5> kinds{{{"KnudsenNumber", "KnudsenRange", p.KnudsenRange, true},
                                        {"StreamAngle", "AngleRange", p.AngleRange, false},
                                        {"GasPressure", "PressureRange", p.PressureRange, true},
                                        {"Frequency", "FrequencyRange", p.FrequencyRange, true},
                                        {"Phase", "", {0, 360}, false}}};
  return kinds.at(p.Sweep - 1);
}

}  // namespace

Species speciesOf(const Properties& p) {
  return static_cast<Species>(p.Gas > Properties::CUSTOM_GAS ? p.Gas - 1 : p.Gas);
}

Physics physics(const Properties& p, const Frame& frame, const std::vector<double>& inputUnits,
                std::optional<double> sweptValue) {
  Physics result;
  if (const std::vector<double> steps = sweepSteps(p); !steps.empty()) {
    result.swept = sweepKind(p).result;
    // A scene's time may lie outside the sweep, which then stays at its nearer end.
    result.sweptValue = std::clamp(sweptValue.value_or(steps.front()), steps.front(), steps.back());
  }
  const auto swept = [&](Properties::Sweeps sweep, double otherwise) {
    return p.Sweep == sweep ? result.sweptValue : otherwise;
  };

  double knudsen = swept(Properties::KNUDSEN_SWEEP, p.KnudsenNumber);
  if (p.Units == Properties::SI) {
    GasState state = referenceState(p, swept(Properties::PRESSURE_SWEEP, p.GasPressure));
    result.metersPerUnit = metersPerUnit(p, inputUnits);
    const double length = frame.length * result.metersPerUnit;
    if (p.Sweep == Properties::KNUDSEN_SWEEP)
      state.pressure *= knudsenNumber(state, length) / knudsen;
    knudsen = knudsenNumber(state, length);
    result.scales = siScales(state, length);
    result.state = state;
    if (p.Gas != Properties::CUSTOM_GAS)
      result.condensation = units::condensationWarning(speciesOf(p), state);
    result.bodyDensity = requirePositive("BodyDensity", p.BodyDensity) / result.scales.density;
  } else if (p.Sweep == Properties::PRESSURE_SWEEP) {
    throw InputError(
        "A Sweep of pressure needs SI units. Set Units to SI, or sweep the Knudsen number.");
  }
  result.gas =
      model(p, requirePositive("KnudsenNumber", knudsen), result.state.value_or(GasState{}));

  const double frequency = swept(Properties::FREQUENCY_SWEEP, p.Frequency);
  require(frequency >= 0 && std::isfinite(frequency), "Frequency", frequency, "0 or more");
  if (frequency == 0 && p.Sweep == Properties::PHASE_SWEEP) {
    throw InputError("A Sweep of phase needs an oscillation. Set Frequency above 0.");
  }
  result.angularFrequency = 2 * pi * frequency / result.scales.vorticity;
  if (frequency > 0) result.phase = requireFinite("Phase", swept(Properties::PHASE_SWEEP, p.Phase));
  result.streamAngle = swept(Properties::ANGLE_SWEEP, 0);
  setStream(p, frame, result);
  return result;
}

std::vector<double> sweepSteps(const Properties& p) {
  if (p.Sweep == Properties::NO_SWEEP) return {};
  const auto [result, name, ends, logarithmic] = sweepKind(p);
  const double first = logarithmic ? requirePositive(name, ends[0]) : requireFinite(name, ends[0]);
  double last = requireFinite(name, ends[1]);
  require(last > first, text("The end of ", name), last, text("above ", first));
  requireWithin("SweepSteps", p.SweepSteps, 2, 10000);
  // A cycle ends one step short of its start, so that an animation loops evenly.
  if (p.Sweep == Properties::PHASE_SWEEP) last -= last / p.SweepSteps;

  std::vector<double> steps(p.SweepSteps, last);
  for (int i = 0; i + 1 < p.SweepSteps; ++i) {
    const double fraction = i / (p.SweepSteps - 1.0);
    steps[i] =
        logarithmic ? first * std::pow(last / first, fraction) : first + fraction * (last - first);
  }
  return steps;
}

}  // namespace rarefied::study
