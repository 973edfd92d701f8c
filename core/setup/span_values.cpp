#include "rarefied/setup/span_values.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "rarefied/error.h"
#include "rarefied/setup/labels.h"

namespace rarefied {
namespace {

void checkLength(std::size_t length, std::size_t expected, const std::string& name,
                 const std::string& items) {
  if (length == 0 || length == expected) return;
  throw InputError("The array " + name + " has " + std::to_string(length) + " values for " +
                   std::to_string(expected) + " " + items + ".");
}

template <class Value>
void checkLengths(const WallArray<Value>& array, const Geometry& geometry,
                  const std::string& name) {
  checkLength(array.onPoints.size(), geometry.pointCount, name, "points");
  checkLength(array.onSegments.size(), geometry.segmentCount, name, "segments");
}

bool isAccommodation(double value) { return value > 0 && value <= 1; }
constexpr const char* accommodationRule = "Accommodation must be above 0 and at most 1";
constexpr const char* typeRule =
    "BoundaryType must be 0 (wall), 1 (given velocity), 2 (given pressure) or 3 (symmetry)";

void require(bool met, const std::string& rule, double value, const std::string& place = "") {
  if (!met) throw InputError(rule + ", but is " + describe(value) + place + ".");
}

void requireFinite(double value, const std::string& name, const std::string& place = "") {
  require(std::isfinite(value), name + " must be finite", value, place);
}

/// The array's values at the two ends of a span, if it has any.
template <class Value, class Convert>
void read(const WallArray<Value>& array, const Span& span, Convert convert,
          Profile::Sample& sample) {
  if (!array.onSegments.empty()) {
    const double value = convert(array.onSegments[span.segment]);
    sample = {{value, value}, true};
  } else if (!array.onPoints.empty()) {
    const double first = convert(array.onPoints[span.firstPoint]);
    const double second = convert(array.onPoints[span.secondPoint]);
    for (const int end : {0, 1}) {
      const double t = span.along[end];
      sample.values[end] = t == 0 ? first : t == 1 ? second : first + t * (second - first);
    }
  }
}

void set(SpanValues& values, Channel channel, double value) {
  values.channels[channel] = {{value, value}, false};
}

void setMotion(SpanValues& values, Point velocity, double angularVelocity, double inflow) {
  set(values, VelocityX, velocity.real());
  set(values, VelocityY, velocity.imag());
  values.regime.angularVelocity = angularVelocity;
  values.regime.inflow = inflow;
}

void applyRule(const ConditionRule& rule, const Frame& frame, SpanValues& values) {
  values.regime.type = rule.type.value_or(values.regime.type);
  if (rule.temperature) set(values, Temperature, *rule.temperature);
  if (rule.accommodation) set(values, Accommodation, *rule.accommodation);
  if (rule.pressure) set(values, Pressure, *rule.pressure);
  if (rule.velocity || rule.angularVelocity || rule.inflow) {
    setMotion(values, frame.vectorToPlane(rule.velocity.value_or(Vector3{})),
              rule.angularVelocity.value_or(0), rule.inflow.value_or(0));
  }
}

/// An array's vectors may leave the plane by a rounding error of the largest of them.
void checkVelocities(const Geometry& geometry, const WallArray<Vector3>& array) {
  if (array.onPoints.empty() && array.onSegments.empty()) return;
  const Vector3& normal = geometry.frame.normal;
  double largest = 0;
  double worst = 0;
  Point place;
  Vector3 culprit{};
  for (std::size_t w = 0; w < geometry.spans.size(); ++w) {
    for (std::size_t p = 0; p < geometry.spans[w].size(); ++p) {
      for (const Span& span : geometry.spans[w][p]) {
        for (const int end : {0, 1}) {
          const int point = span.along[end] < 0.5 ? span.firstPoint : span.secondPoint;
          const Vector3& v =
              array.onSegments.empty() ? array.onPoints[point] : array.onSegments[span.segment];
          const double across = std::abs(v[0] * normal[0] + v[1] * normal[1] + v[2] * normal[2]);
          largest = std::max(largest, std::hypot(v[0], v[1], v[2]));
          if (!(across > worst)) continue;
          worst = across;
          culprit = v;
          place = geometry.walls[w].pieces[p].curve->at(end == 0 ? span.from : span.to);
        }
      }
    }
  }
  if (worst > 1e-3 * largest) {
    geometry.frame.inPlane(culprit, "At " + geometry.frame.describe(place) + ", WallVelocity");
  }
}

}  // namespace

bool setup::reaches(const ConditionRule& rule, const WallConditions& conditions, int wall,
                    int piece, const Span& span) {
  const std::vector<int>& pieces = rule.pieces;
  return rule.body.value_or(wall) == wall &&
         (!rule.layer ||
          (!conditions.layers.empty() && conditions.layers[span.segment] == *rule.layer)) &&
         (pieces.empty() || std::find(pieces.begin(), pieces.end(), piece) != pieces.end());
}

void checkConditions(const Geometry& geometry, const WallConditions& conditions) {
  checkLengths(conditions.temperatures, geometry, "WallTemperature");
  checkLengths(conditions.velocities, geometry, "WallVelocity");
  checkLengths(conditions.accommodations, geometry, "Accommodation");
  checkLengths(conditions.pressures, geometry, "OpeningPressure");
  checkLength(conditions.types.size(), geometry.segmentCount, "BoundaryType", "segments");
  checkLength(conditions.layers.size(), geometry.segmentCount, "of layers", "segments");
  requireFinite(conditions.temperature, "WallTemperature");
  requireFinite(conditions.angularVelocity, "WallAngularVelocity");
  require(isAccommodation(conditions.accommodation), accommodationRule, conditions.accommodation);
  geometry.frame.inPlane(conditions.velocity, "WallVelocity");
  checkVelocities(geometry, conditions.velocities);

  for (std::size_t r = 0; r < conditions.rules.size(); ++r) {
    const ConditionRule& rule = conditions.rules[r];
    const std::string row =
        rule.column > 0 ? " in number " + std::to_string(rule.column) + " of Conditions"
                        : " in row " + std::to_string(r + 1) + " of the table of conditions";
    const int walls = static_cast<int>(geometry.walls.size());
    const int body = rule.body.value_or(0);
    require(body >= 0 && body < walls, "BodyId must be from 0 to " + std::to_string(walls - 1),
            body, row);
    const int type = static_cast<int>(rule.type.value_or(BoundaryType::Wall));
    require(type <= 3, typeRule, type, row);
    const double accommodation = rule.accommodation.value_or(1);
    require(isAccommodation(accommodation), accommodationRule, accommodation, row);
    requireFinite(rule.temperature.value_or(0), "The temperature", row);
    requireFinite(rule.pressure.value_or(0), "The pressure", row);
    requireFinite(rule.angularVelocity.value_or(0), "The spin", row);
    requireFinite(rule.inflow.value_or(0), "The inflow speed", row);
    geometry.frame.inPlane(rule.velocity.value_or(Vector3{}), "The velocity" + row);
  }
}

SpanValues valuesOn(const Geometry& geometry, const WallConditions& conditions, int wall, int piece,
                    const Span& span) {
  const Frame& frame = geometry.frame;
  const auto place = [&](double t) {
    return " at " + frame.describe(geometry.walls[wall].pieces[piece].curve->at(t));
  };
  SpanValues values;
  set(values, Accommodation, conditions.accommodation);
  if (!geometry.walls[wall].enclosure) {
    set(values, Temperature, conditions.temperature);
    setMotion(values, frame.vectorToPlane(conditions.velocity), conditions.angularVelocity, 0);
  }

  const auto same = [](double value) { return value; };
  read(conditions.temperatures, span, same, values.channels[Temperature]);
  read(conditions.accommodations, span, same, values.channels[Accommodation]);
  read(conditions.pressures, span, same, values.channels[Pressure]);
  if (!conditions.velocities.onPoints.empty() || !conditions.velocities.onSegments.empty()) {
    values.regime.angularVelocity = 0;
    read(
        conditions.velocities, span,
        [&](const Vector3& v) { return frame.vectorToPlane(v).real(); },
        values.channels[VelocityX]);
    read(
        conditions.velocities, span,
        [&](const Vector3& v) { return frame.vectorToPlane(v).imag(); },
        values.channels[VelocityY]);
  }
  if (!conditions.types.empty()) {
    const int type = conditions.types[span.segment];
    if (type < 0 || type > 3) require(false, typeRule, type, place((span.from + span.to) / 2));
    values.regime.type = static_cast<BoundaryType>(type);
  }
  for (const ConditionRule& rule : conditions.rules) {
    if (setup::reaches(rule, conditions, wall, piece, span)) applyRule(rule, frame, values);
  }

  if (values.regime.type != BoundaryType::Wall) set(values, Accommodation, 1);
  if (values.regime.type >= BoundaryType::PressureOpening) setMotion(values, 0, 0, 0);
  if (values.regime.type != BoundaryType::PressureOpening) set(values, Pressure, 0);
  if (values.regime.type == BoundaryType::Symmetry) set(values, Temperature, 0);
  constexpr std::array<const char*, Channels> names{
      "WallTemperature", "WallVelocity", "WallVelocity", "Accommodation", "OpeningPressure"};
  for (int channel = 0; channel < Channels; ++channel) {
    const Profile::Sample& sample = values.channels[channel];
    for (const int end : {0, 1}) {
      const double value = sample.values[end];
      if (channel == Accommodation ? isAccommodation(value) : std::isfinite(value)) continue;
      const double share = sample.cellValued ? 0.5 : end;
      const std::string where = place(span.from + share * (span.to - span.from));
      requireFinite(value, names[channel], where);
      require(false, accommodationRule, value, where);
    }
  }
  return values;
}

}  // namespace rarefied
