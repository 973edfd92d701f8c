// From the properties to the gas, the stream and the sweep. Each function checks the
// properties that it uses, and throws InputError with the name of one that is out of range.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/frame.h"
#include "rarefied/model/gas.h"
#include "rarefied/study/properties.h"
#include "rarefied/units/scales.h"

namespace rarefied::study {

/// The gas and the stream, dimensionless, with the scales that lead back to the user's units.
struct Physics {
  Gas gas;
  Point freeStream;
  Point dragDirection{1, 0};
  double angularFrequency = 0;
  double phase = 0;             ///< degrees
  double streamAngle = 0;       ///< degrees by which a sweep has turned the stream
  double bodyDensity = 0;       ///< over that of the gas; in SI units only
  const char* swept = nullptr;  ///< the name of the result that holds the swept value
  double sweptValue = 0;
  Scales scales;
  std::optional<GasState> state;  ///< in SI units only
  double metersPerUnit = 0;       ///< likewise
  std::string condensation;       ///< the warning, if that state is above the vapour pressure
};

/// Of any gas but the custom one.
Species speciesOf(const Properties& properties);

/// `inputUnits` are the values of MetersPerUnit found on the input. A sweep is at its first step
/// unless `sweptValue` is given.
Physics physics(const Properties& properties, const Frame& frame,
                const std::vector<double>& inputUnits, std::optional<double> sweptValue);

/// The swept values; empty without a sweep.
std::vector<double> sweepSteps(const Properties& properties);

}  // namespace rarefied::study
