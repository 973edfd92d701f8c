// The parts of an input, joined into one outline with its wall data.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/study/study.h"

namespace rarefied::study {

/// The input arrays of wall data, in the order of `JoinedInput::Quantity`.
inline constexpr std::array wallArrayNames{"WallTemperature", "WallVelocity", "Accommodation",
                                           "OpeningPressure"};
/// The other input arrays that a study reads, which say what points and segments are.
inline constexpr std::array labelArrayNames{"PointKind", "BoundaryType", "Layer", "Filled"};

/// An input array, in the user's units. A number is kept as a vector's first component.
struct InputArray {
  bool onPoints = false;  ///< or else on segments
  /// Empty if no part has the array; an entry is empty where its own part has none.
  std::vector<std::optional<Vector3>> values;

  bool operator==(const InputArray& other) const {
    return onPoints == other.onPoints && values == other.values;
  }
};

struct JoinedInput {
  enum Quantity { Temperature, Velocity, Accommodation, Pressure, QuantityCount };

  Outline outline;  ///< each of its layers is an index in `layerNames`, or -1
  std::array<InputArray, QuantityCount> arrays;
  std::vector<int> types;  ///< the BoundaryType of each segment
  bool typesOnPoints = false;
  std::vector<std::string> layerNames;
  std::vector<double> metersPerUnit;  ///< each value that the input states

  bool sameShape(const JoinedInput& other) const {
    return outline == other.outline && outline.layers == other.outline.layers &&
           outline.filled == other.outline.filled && layerNames == other.layerNames;
  }
  bool sameData(const JoinedInput& other) const {
    return arrays == other.arrays && types == other.types && typesOnPoints == other.typesOnPoints &&
           metersPerUnit == other.metersPerUnit;
  }
};

/// Throws InputError for an array or an index that does not fit its outline.
JoinedInput join(const std::vector<InputPart>& parts);

}  // namespace rarefied::study
