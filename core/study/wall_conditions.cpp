#include "rarefied/study/wall_conditions.h"

#include <algorithm>

#include "rarefied/setup/condition_table.h"
#include "rarefied/study/checks.h"

namespace rarefied::study {
namespace {

Vector3 over(const Vector3& vector, double scale) {
  return {vector[0] / scale, vector[1] / scale, vector[2] / scale};
}

/// Which of the outline's points, or segments, lie on the enclosure.
std::vector<bool> onEnclosure(const Geometry& geometry, bool points) {
  std::vector<bool> result(points ? geometry.pointCount : geometry.segmentCount);
  if (!geometry.walls.back().enclosure) return result;
  for (const std::vector<Span>& piece : geometry.spans.back()) {
    for (const Span& span : piece) {
      result[points ? span.firstPoint : span.segment] = true;
      result[points ? span.secondPoint : span.segment] = true;
    }
  }
  return result;
}

/// A part without the array has the uniform value, which differs between bodies and enclosure.
WallArray<Vector3> vectors(const InputArray& input, const Geometry& geometry, double scale,
                           const Vector3& bodies, const Vector3& enclosure) {
  WallArray<Vector3> result;
  if (input.values.empty()) return result;
  const std::vector<bool> enclosing = onEnclosure(geometry, input.onPoints);
  std::vector<Vector3>& values = input.onPoints ? result.onPoints : result.onSegments;
  for (std::size_t i = 0; i < input.values.size(); ++i) {
    values.push_back(input.values[i] ? over(*input.values[i], scale)
                     : enclosing[i]  ? enclosure
                                     : bodies);
  }
  return result;
}

WallArray<double> scalars(const InputArray& input, const Geometry& geometry, double scale,
                          double bodies, double enclosure) {
  const WallArray<Vector3> wide = vectors(input, geometry, scale, {bodies}, {enclosure});
  WallArray<double> result;
  for (const Vector3& value : wide.onPoints) result.onPoints.push_back(value[0]);
  for (const Vector3& value : wide.onSegments) result.onSegments.push_back(value[0]);
  return result;
}

/// Bodies whose part has no WallVelocity array keep their rigid motion, spin included.
void restoreRigidMotion(const InputArray& input, const Geometry& geometry, WallConditions& c) {
  if (input.values.empty()) return;
  for (std::size_t wall = 0; wall < geometry.walls.size(); ++wall) {
    const Span& span = geometry.spans[wall].front().front();
    if (geometry.walls[wall].enclosure ||
        input.values[input.onPoints ? span.firstPoint : span.segment])
      continue;
    ConditionRule rule;
    rule.body = static_cast<int>(wall);
    rule.velocity = c.velocity;
    rule.angularVelocity = c.angularVelocity;
    c.rules.insert(c.rules.begin(), rule);
  }
}

}  // namespace

WallConditions wallConditions(const Properties& p, const JoinedInput& input,
                              const Geometry& geometry, const Scales& scales) {
  WallConditions c;
  c.temperature = requireFinite("WallTemperature", p.WallTemperature) / scales.temperature;
  c.accommodation = require(p.Accommodation > 0 && p.Accommodation <= 1, "Accommodation",
                            p.Accommodation, "above 0 and at most 1");
  c.velocity = over(p.WallVelocity, scales.velocity);
  c.angularVelocity =
      requireFinite("WallAngularVelocity", p.WallAngularVelocity) / scales.vorticity;

  const auto& arrays = input.arrays;
  c.temperatures =
      scalars(arrays[JoinedInput::Temperature], geometry, scales.temperature, c.temperature, 0);
  c.velocities = vectors(arrays[JoinedInput::Velocity], geometry, scales.velocity, c.velocity, {});
  c.accommodations =
      scalars(arrays[JoinedInput::Accommodation], geometry, 1, c.accommodation, c.accommodation);
  c.pressures = scalars(arrays[JoinedInput::Pressure], geometry, scales.pressure, 0, 0);
  const auto& types = input.types;
  if (std::any_of(types.begin(), types.end(), [](int type) { return type != 0; })) c.types = types;
  c.layers = input.outline.layers;
  setup::addTableRules(p.Conditions, input.layerNames, geometry, scales, c);
  if (c.angularVelocity != 0) restoreRigidMotion(arrays[JoinedInput::Velocity], geometry, c);
  return c;
}

}  // namespace rarefied::study
