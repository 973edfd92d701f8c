#include "rarefied/study/input.h"

#include <algorithm>
#include <map>

#include "rarefied/study/checks.h"

namespace rarefied::study {
namespace {

/// A part's array of some name: the segments' if there are both.
struct FoundArray {
  const NamedArray* array = nullptr;
  bool onPoints = false;

  Vector3 at(std::size_t segment, std::size_t point) const {
    Vector3 value{};
    std::copy_n(&array->numbers[(onPoints ? point : segment) * array->components],
                array->components, value.begin());
    return value;
  }
};

FoundArray findArray(const InputPart& part, const char* name, bool vector = false) {
  FoundArray found{part.onSegments.find(name), false};
  if (found.array == nullptr) found = {part.onPoints.find(name), true};
  if (found.array == nullptr) return {};
  const int components = found.array->components;
  if (vector ? components < 2 || components > 3 : components != 1) {
    throw InputError(text("The input array ", name, " must have ",
                          vector ? "3 components" : "1 component", ", but has ", components, "."));
  }
  const std::size_t rows =
      found.onPoints ? part.outline.points.size() : part.outline.segments.size();
  if (found.array->numbers.size() != rows * components) {
    throw InputError(text("The input array ", name, " has too ",
                          found.array->numbers.size() < rows * components ? "few" : "many",
                          " values."));
  }
  return found;
}

/// A misspelt array would otherwise leave its walls at their defaults, in silence.
void checkNames(const NamedArrays& arrays) {
  std::vector<std::string> known(wallArrayNames.begin(), wallArrayNames.end());
  known.insert(known.end(), labelArrayNames.begin(), labelArrayNames.end());
  for (const NamedArray& array : arrays.list) {
    if (std::find(known.begin(), known.end(), array.name) == known.end()) {
      std::string names;
      for (const std::string& name : known) names += (names.empty() ? "" : ", ") + name;
      throw InputError(
          text("There is no input array \"", array.name, "\". They are: ", names, "."));
    }
    if (!array.texts.empty())
      throw InputError(text("The input array ", array.name, " must hold numbers, not texts."));
  }
}

void checkIndices(const Outline& outline) {
  if (!outline.kinds.empty() && outline.kinds.size() != outline.points.size())
    throw InputError("The outline must have one kind for each point, or none at all.");
  if (!outline.layers.empty() && outline.layers.size() != outline.segments.size())
    throw InputError("The outline must have one layer for each segment, or none at all.");
  for (std::size_t segment = 0; segment < outline.segments.size(); ++segment) {
    for (const int point : outline.segments[segment]) {
      if (point >= 0 && static_cast<std::size_t>(point) < outline.points.size()) continue;
      throw InputError(text("Segment ", segment, " ends at point ", point,
                            ", but the outline has only ", outline.points.size(), " points."));
    }
  }
}

PointKind pointKindOf(double value) {
  if (value == 1) return PointKind::Corner;
  return value == 2 ? PointKind::Smooth : PointKind::Unknown;
}

/// Given on points, a type holds where both ends agree on it; other segments are walls.
int boundaryTypeOf(const FoundArray& types, const Outline& outline, std::size_t segment) {
  std::array<double, 2> type{};
  for (int end = 0; end < 2; ++end) {
    const int point = outline.segments[segment][end];
    type[end] = types.at(segment, point)[0];
    if (type[end] != 0 && type[end] != 1 && type[end] != 2 && type[end] != 3) {
      require(false, "BoundaryType at " + describe(outline.points[point]), type[end],
              "0, 1, 2 or 3");
    }
  }
  return type[0] == type[1] ? static_cast<int>(type[0]) : 0;
}

class Joiner {
public:
  explicit Joiner(const std::vector<InputPart>& parts) {
    std::vector<WallArrays> arrays;
    for (const InputPart& part : parts) {
      checkIndices(part.outline);
      checkNames(part.onPoints);
      checkNames(part.onSegments);
      WallArrays& found = arrays.emplace_back();
      for (int q = 0; q < JoinedInput::QuantityCount; ++q) {
        found[q] = findArray(part, wallArrayNames[q], q == JoinedInput::Velocity);
        present_[q] = present_[q] || found[q].array != nullptr;
        joined_.arrays[q].onPoints = joined_.arrays[q].onPoints || found[q].onPoints;
      }
    }
    for (std::size_t k = 0; k < parts.size(); ++k) {
      addShape(parts[k], arrays[k]);
      addLabels(parts[k]);
    }
  }

  JoinedInput take() { return std::move(joined_); }

private:
  using WallArrays = std::array<FoundArray, JoinedInput::QuantityCount>;

  void addShape(const InputPart& part, const WallArrays& arrays) {
    // Where another part has a quantity on its points, this part's values move from its segments
    // to points too, so each segment needs ends of its own.
    bool ownEnds = false;
    for (int q = 0; q < JoinedInput::QuantityCount; ++q) {
      ownEnds = ownEnds ||
                (arrays[q].array != nullptr && !arrays[q].onPoints && joined_.arrays[q].onPoints);
    }
    const FoundArray kinds = findArray(part, "PointKind");
    const auto kindAt = [&](int point) {
      if (kinds.onPoints) return pointKindOf(kinds.at(0, point)[0]);
      return part.outline.kinds.empty() ? PointKind::Unknown : part.outline.kinds[point];
    };

    Outline& outline = joined_.outline;
    std::vector<int> index(part.outline.points.size(), -1);
    for (std::size_t segment = 0; segment < part.outline.segments.size(); ++segment) {
      std::array<int, 2>& ends = outline.segments.emplace_back();
      for (int end = 0; end < 2; ++end) {
        const int point = part.outline.segments[segment][end];
        if (index[point] < 0 || ownEnds) {
          index[point] = static_cast<int>(outline.points.size());
          outline.points.push_back(part.outline.points[point]);
          outline.kinds.push_back(kindAt(point));
          addValues(arrays, true, segment, point);
        }
        ends[end] = index[point];
      }
      addValues(arrays, false, segment, 0);
    }
    if (!part.outline.segments.empty() && part.metersPerUnit)
      joined_.metersPerUnit.push_back(*part.metersPerUnit);
  }

  void addValues(const WallArrays& arrays, bool onPoints, std::size_t segment, std::size_t point) {
    for (int q = 0; q < JoinedInput::QuantityCount; ++q) {
      if (!present_[q] || joined_.arrays[q].onPoints != onPoints) continue;
      auto& value = joined_.arrays[q].values.emplace_back();
      if (arrays[q].array != nullptr) value = arrays[q].at(segment, point);
    }
  }

  /// Adds the boundary type and the layer of each segment, and whether it is on a filled shape.
  void addLabels(const InputPart& part) {
    const Outline& outline = part.outline;
    const FoundArray types = findArray(part, "BoundaryType");
    const FoundArray layers = findArray(part, "Layer");
    const FoundArray filled = findArray(part, "Filled");
    joined_.typesOnPoints = joined_.typesOnPoints || types.onPoints;
    for (std::size_t segment = 0; segment < outline.segments.size(); ++segment) {
      joined_.types.push_back(types.array != nullptr ? boundaryTypeOf(types, outline, segment) : 0);
      int layer = -1;
      if (layers.array != nullptr) {
        layer = layerOf(layers.at(segment, outline.segments[segment][0])[0], part.layerNames);
      } else if (!outline.layers.empty()) {
        layer = layerOf(outline.layers[segment], part.layerNames);
      }
      joined_.outline.layers.push_back(layer);
      joined_.outline.filled.push_back(
          filled.array != nullptr ? filled.at(segment, outline.segments[segment][0])[0] == 1
                                  : segment < outline.filled.size() && outline.filled[segment]);
    }
  }

  /// Parts number their layers separately, so layers are matched by name. One without a name is
  /// called by its number.
  int layerOf(double number, const std::vector<std::string>& names) {
    const bool named = number >= 0 && number < static_cast<double>(names.size());
    const std::string name = named ? names[static_cast<std::size_t>(number)] : describe(number);
    const auto [entry, added] = layers_.try_emplace(name, static_cast<int>(layers_.size()));
    if (added) joined_.layerNames.push_back(name);
    return entry->second;
  }

  JoinedInput joined_;
  std::array<bool, JoinedInput::QuantityCount> present_{};
  std::map<std::string, int> layers_;
};

}  // namespace

JoinedInput join(const std::vector<InputPart>& parts) { return Joiner(parts).take(); }

}  // namespace rarefied::study

rarefied::InputPart rarefied::inputOf(const Drawing& drawing) {
  InputPart part;
  for (const Layer& layer : drawing.layers) part.layerNames.push_back(layer.name);
  part.notes = drawing.notes;
  part.outline = toOutline(drawing.visible());
  part.outline.layers.resize(part.outline.segments.size());  // none are given if all are layer 0
  if (drawing.metersPerUnit > 0) part.metersPerUnit = drawing.metersPerUnit;
  return part;
}
