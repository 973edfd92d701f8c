#include "rarefied/study/notes.h"

#include <algorithm>

#include "rarefied/results/validity.h"
#include "rarefied/study/checks.h"
#include "rarefied/study/remarks.h"
#include "rarefied/study/settings.h"
#include "rarefied/units/gas_limits.h"

namespace rarefied::study {

std::vector<std::string> notesOn(const StepResult& result, const Properties& p,
                                 const Geometry& geometry) {
  std::vector<std::string> list{geometry.repairs};
  const auto add = [&](const std::vector<std::string>& more) {
    list.insert(list.end(), more.begin(), more.end());
  };
  add(geometry.warnings);
  const Solution& solution = result.flow->solution();
  if (!solution.converged && result.solved->effectiveConditionNumber) {
    list.push_back(text("Concentric Circles did not converge: its wall residual is ",
                        solution.errorEstimate, ", above the Tolerance of ", p.Tolerance,
                        ". Use more nodes and sources, or set SourcePlacement to Adaptive."));
  } else if (auto miss = results::convergenceWarning(
                 solution, result.frame,
                 p.Model == Properties::KINETIC ? "KineticTolerance" : "Tolerance",
                 solveOptions(p).tolerance)) {
    list.push_back(std::move(*miss));
  }
  add(results::modelWarnings(*result.solved->amplitude, result.solved->regime));
  add(results::estimateWarnings(result.flow->problem(), result.solved->regime));
  if (result.physics.angularFrequency > 0 && result.physics.freeStream != 0.0 &&
      (result.solved->resonance.translation || result.solved->resonance.rotation)) {
    list.emplace_back(
        "The stream oscillates too, and its force is in Damping and QualityFactor. For a resonator "
        "in gas at rest, set FreeStreamVelocity to 0.");
  }
  // Dimensionless results are per unit forcing, so only SI values can be too large.
  if (result.physics.state) {
    add(result.solved->resonance.massWarnings);
    if (p.MetersPerUnit == 0)
      list.push_back(results::unitWarning(geometry, result.physics.metersPerUnit));
    if (p.Gas != Properties::CUSTOM_GAS) {
      list.push_back(viscosityWarning(speciesOf(p), p.GasTemperature));
      list.push_back(result.physics.condensation);
      if (p.Model == Properties::KINETIC && result.physics.angularFrequency > 0)
        list.push_back(units::vibrationWarning(speciesOf(p), *result.physics.state));
    }
    add(linearRangeWarnings(result.solved->amplitude->strongestForcing(),
                            result.physics.gas.knudsen));
  }
  const auto& hidden = result.grid->hiddenCells;
  if (std::find(hidden.begin(), hidden.end(), 0) == hidden.end()) {
    list.emplace_back(
        "No cell of the grid lies in the gas. Raise GridResolution, or check GridBounds.");
  }
  if (const auto& gap = result.grid->missedGap) {
    const auto [from, to] = *gap;
    list.push_back(
        text("The grid is too coarse to show the gap, ", std::abs(to - from) * result.frame.length,
             " wide, at ", result.frame.describe((from + to) / 2.0),
             ". The loads do not depend on it. To see the flow there, raise GridResolution, "
             "narrow GridBounds, or use Sample Flow."));
  }
  add(result.solved->arrayWarnings);
  add(conditionWarnings(result, p));
  list.erase(std::remove(list.begin(), list.end(), ""), list.end());
  return list;
}

}  // namespace rarefied::study
