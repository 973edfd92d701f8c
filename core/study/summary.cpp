// The totals as the panel shows them.
#include "rarefied/study/checks.h"
#include "rarefied/study/outputs.h"

namespace rarefied::study {
namespace {

/// In reference lengths. A coordinate that is smaller is rounding noise, and is shown as 0.
constexpr double roundingOfPlaces = 1e-9;

std::string imaginaryPart(double lagging) {
  return lagging == 0 ? "" : text(lagging < 0 ? " - " : " + ", std::abs(lagging), "i");
}

}  // namespace

std::string summaryOf(const NamedArrays& totals, const NamedArrays& openings,
                      const std::vector<std::string>& remarks) {
  const auto has = [&](std::string_view name) { return totals.find(name) != nullptr; };
  const auto value = [&](std::string_view name) { return totals.number(name); };
  const bool si = has("MeanFreePath");
  const auto unit = [&](const char* name) { return si ? text(" ", name) : ""; };
  std::string lines;
  const auto add = [&](const auto&... parts) { lines += text(parts..., "\n"); };

  const auto addIfThere = [&](const char* label, const char* name, const char* siUnit) {
    if (has(name)) add(label, ": ", value(name), unit(siUnit));
  };
  // An iterative engine knows each load's own error, and how far each lags.
  const bool detailed = value("Iterations") > 0;
  const auto detail = [&](const std::string& name) {
    return imaginaryPart(value(name + "Imaginary")) +
           (detailed ? " ± " + support::withDigits(value(name + "Error"), 1) : "");
  };

  if (has("QualityFactor")) add("Quality factor: ", value("QualityFactor"));
  if (has("MovingMass")) add("Moving mass: ", value("MovingMass"), " kg/m");
  const auto addOpenings = [&] {
    const NamedArray* names = openings.find("Name");
    for (std::size_t row = 0; names != nullptr && row < names->rows(); ++row) {
      Vector3 at{};
      std::copy_n(&openings["Center"].numbers[3 * row], 3, at.begin());
      for (double& x : at) x = std::abs(x) < roundingOfPlaces * value("ReferenceLength") ? 0 : x;
      add("Inflow at (", at[0], ", ", at[1], ", ", at[2], "): ", openings.number("MassFlow", row),
          unit("kg/(s m)"), " through ", names->texts[row]);
    }
  };
  // With no body, the loads are all zero.
  const bool leadingOpenings = value("Drag") == 0 && value("Lift") == 0;
  if (leadingOpenings) addOpenings();
  if (const NamedArray* moving = totals.find("MovingBodyId")) {
    const std::size_t count = moving->rows();
    const std::string who =
        count == 1 ? text("moving body ", value("MovingBodyId")) : text(count, " moving bodies");
    const auto load = [&](const std::string& name) {
      const std::string lagging = name + "MovingImaginary";
      return text(value(name + "Moving"), has(lagging) ? imaginaryPart(value(lagging)) : "");
    };
    add("Drag on ", who, ": ", load("Drag"), unit("N/m"));
    add("Lift on ", who, ": ", load("Lift"), unit("N/m"));
    add("Torque on ", who, ": ", load("Torque"), unit("N m/m"));
    add("All bodies together: ");
  }
  add("Drag: ", detailed ? text(value("Drag")) : describe(value("Drag")), detail("Drag"),
      unit("N/m"));
  add("Lift: ", value("Lift"), detail("Lift"), unit("N/m"));
  add("Torque: ", value("Torque"), detail("Torque"), unit("N m/m"));
  add("Heat rate: ", value("HeatRate"), detail("HeatRate"), unit("W/m"));
  addIfThere("Damping", "Damping", "N s/m²");
  addIfThere("Rotational damping", "RotationalDamping", "N m s/m");
  if (value("Frequency") > 0) {
    addIfThere("Stiffness", "Stiffness", "N/m²");
    addIfThere("Rotational stiffness", "RotationalStiffness", "N m/m");
    addIfThere("Frequency", "Frequency", "Hz");
  }
  if (!leadingOpenings) addOpenings();
  add("Error estimate: ", value("ErrorEstimate"),
      value("Converged") != 0 ? "" : " (not converged)");
  if (value("GapKnudsenNumber") > value("KnudsenNumber"))
    add("Gap Knudsen number: ", value("GapKnudsenNumber"));
  if (si) {
    if (has("SweptQuantity")) add("Pressure: ", value("GasPressure"), " Pa");
    add("Knudsen number: ", value("KnudsenNumber"));
    add("Mean free path: ", value("MeanFreePath"), " m");
    add("Mach number: ", value("MachNumber"));
    add("Reynolds number: ", value("ReynoldsNumber"));
  }
  add("Reference length: ", describe(value("ReferenceLength")));
  if (si) {
    add("Length unit: ", value("MetersPerUnit"), " m");
    add("Reference length in metres: ", value("ReferenceLength") * value("MetersPerUnit"));
  }
  for (const std::string& remark : remarks) add(remark);
  if (const NamedArray* notes = totals.find("Notes")) {
    for (const std::string& note : notes->texts) add("Warning: ", note);
  }
  return lines;
}

}  // namespace rarefied::study
