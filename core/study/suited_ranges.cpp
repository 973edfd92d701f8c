// The ranges of the sweeps over which a flow's forcing stays within the range of its model.
#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "rarefied/study/outputs.h"
#include "rarefied/support/text.h"

namespace rarefied::study {
namespace {

using SweepEnds = std::array<double, 2>;

/// The ends of a range are 1, 2 or 5 times ten to a power that is within this of zero.
constexpr int widestPower = 9;
/// A sweep spans this factor at least, where the model allows. One of frequency spans it each way.
constexpr double leastSweepSpan = 10;
/// Where a Knudsen sweep of the Kinetic model ends. The flow is nearly free molecular there.
constexpr double freeMolecularKnudsen = 10;

/// The lowest and the highest round value that suits, if two do.
std::optional<SweepEnds> roundValuesThat(const std::function<bool(double)>& suits) {
  std::vector<double> found;
  for (int power = -widestPower; power <= widestPower; ++power) {
    const double size = std::pow(10.0, std::abs(power));
    for (const double digit : {1, 2, 5}) {
      const double value = power < 0 ? digit / size : digit * size;
      if (suits(value)) found.push_back(value);
    }
  }
  if (found.size() < 2) return std::nullopt;
  return SweepEnds{found.front(), found.back()};
}

/// The part of `wanted` that suits, or else the nearest range that does. `knudsenAt` gives the
/// Knudsen number of a swept value. Where the linear range and the continuum one do not meet, it
/// keeps to the first, since the Kinetic model lifts the second.
SweepEnds suitedPart(SweepEnds wanted, const StepResult& result,
                     const std::function<double(double)>& knudsenAt) {
  const Gas& gas = result.physics.gas;
  const Forcing given = result.solved->amplitude->strongestForcing();
  const auto isLinear = [&](double value) {
    // The temperature and the Mach number are the same at each step, so they set no limit.
    const Forcing forcing{given.speed, 0, given.pressure * knudsenAt(value) / gas.knudsen,
                          std::numeric_limits<double>::infinity()};
    return !result.physics.state || linearRangeWarnings(forcing, knudsenAt(value)).empty();
  };
  // The default sweep ends at the highest Knudsen number that the continuum models hold for.
  const double highest =
      Properties().KnudsenRange[1] * std::min(1.0, gas.knudsen / result.solved->regime.gapKnudsen);
  std::optional<SweepEnds> suited = roundValuesThat([&](double value) {
    return isLinear(value) && (gas.equations == Equations::Kinetic || knudsenAt(value) <= highest);
  });
  if (!suited) suited = roundValuesThat(isLinear);
  if (!suited) return wanted;
  const auto [low, high] = *suited;
  return {std::max(low, std::min(wanted[0], high / leastSweepSpan)),
          std::min(high, std::max(wanted[1], low * leastSweepSpan))};
}

/// Round the flow's own frequency. A steady flow takes the one at which the gas begins to lag.
SweepEnds suitedFrequencies(const Physics& physics) {
  const double perRadian = physics.scales.vorticity / (2 * pi);
  const double lagging = std::min(1.0, physics.gas.knudsen) * perRadian;
  const double middle = physics.angularFrequency > 0
                            ? physics.angularFrequency * perRadian
                            : std::pow(10.0, std::round(std::log10(lagging)));
  // The scaling leaves rounding in the last digits, which the panel would show.
  const auto rounded = [](double value) {
    const std::string digits = support::withDigits(value, 6);
    std::string_view rest = digits;
    return support::takeNumber(rest).value_or(value);
  };
  return {rounded(middle / leastSweepSpan), rounded(middle * leastSweepSpan)};
}

}  // namespace

PropertyValues suitedRangesOf(const StepResult& result) {
  const Properties defaults;
  const Physics& physics = result.physics;
  PropertyValues ranges;
  const auto offer = [&](const char* name, SweepEnds ends) { ranges[name] = {ends[0], ends[1]}; };
  offer("FrequencyRange", suitedFrequencies(physics));
  const bool kinetic = physics.gas.equations == Equations::Kinetic;
  offer("KnudsenRange", suitedPart({defaults.KnudsenRange[0],
                                    kinetic ? freeMolecularKnudsen : defaults.KnudsenRange[1]},
                                   result, [](double knudsen) { return knudsen; }));
  if (!physics.state) return ranges;
  const double own = physics.state->pressure;
  offer("PressureRange",
        suitedPart(
            {std::min(own, defaults.PressureRange[0]), std::max(own, defaults.PressureRange[1])},
            result, [&](double pressure) { return physics.gas.knudsen * own / pressure; }));
  return ranges;
}

}  // namespace rarefied::study
