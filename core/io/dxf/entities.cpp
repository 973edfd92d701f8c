#include "rarefied/io/dxf/entities.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rarefied/error.h"

namespace rarefied::io {
namespace {

Path lineOf(const DxfRecord& entity) {
  Path path(entity.requiredPoint(10));
  path.lineTo(entity.requiredPoint(11));
  return path;
}

Path arcOf(const DxfRecord& entity, double from, double sweep) {
  const double radius = std::abs(entity.required(40));
  Path path = Path::ellipse(entity.requiredPoint(10), {radius, 0, 0}, {0, radius, 0},
                            from * oneDegree, sweep * oneDegree);
  path.transform(entity.objectAxes());
  return path;
}

/// Unlike an arc, an ellipse is given in world coordinates; its normal sets only the direction.
Path ellipseOf(const DxfRecord& entity) {
  const Vec3 major = entity.requiredPoint(11);
  const Vec3 minor = entity.required(40) * cross(entity.objectAxes().z, major);
  const double from = entity.number(41);
  const double to = entity.number(42, 2 * pi);
  // 2 pi is often written with few digits, and may then be a little more than a turn.
  const bool full = from == to || std::abs(std::abs(to - from) - 2 * pi) < 1e-4;
  return Path::ellipse(entity.requiredPoint(10), major, minor, from,
                       full ? 2 * pi : sweepBetween(from, to, 2 * pi));
}

Path splineOf(const DxfRecord& entity) {
  Nurbs spline;
  spline.degree = entity.integer(71, 3);
  spline.closed = (entity.integer(70) & 3) != 0;
  spline.fitPoints = pointsOf(entity, 11);
  spline.startTangent = entity.point(12);
  spline.endTangent = entity.point(13);
  for (const Vec3 p : pointsOf(entity, 10)) spline.controls.push_back({p});
  std::size_t weights = 0;
  for (const DxfTag& tag : entity.tags) {
    if (tag.code == 40) spline.knots.push_back(tag.number());
    if (tag.code == 41 && weights++ < spline.controls.size()) {
      spline.controls[weights - 1].weight = tag.number();
    }
  }
  try {
    if (weights != 0 && weights < spline.controls.size())
      throw InputError("it lacks some weights.");
    return toPath(std::move(spline));
  } catch (const InputError& error) {
    entity.place.fail(std::string("this spline cannot be drawn: ") + error.what());
  }
}

}  // namespace

double sweepBetween(double from, double to, double turn) {
  if (std::abs(to - from) < 1e-12 * turn) return 0;
  const double sweep = std::fmod(to - from, turn);
  return sweep > 1e-12 * turn ? sweep : std::min(turn, sweep + turn);
}

std::vector<Vec3> pointsOf(const DxfRecord& entity, int code) {
  std::vector<Vec3> points;
  std::size_t withY = 0;
  for (const DxfTag& tag : entity.tags) {
    if (tag.code == code) points.push_back({tag.number(), 0, 0});
    if (points.empty()) continue;
    if (tag.code == code + 10) {
      points.back().y = tag.number();
      ++withY;
    }
    if (tag.code == code + 20) points.back().z = tag.number();
  }
  if (withY != points.size())
    entity.place.fail("a point of this " + entity.type + " lacks x or y.");
  return points;
}

std::optional<Path> curveOf(const DxfRecord& entity) {
  if (entity.type == "line") return lineOf(entity);
  if (entity.type == "circle") return arcOf(entity, 0, 360);
  if (entity.type == "arc") {
    const double from = entity.number(50);
    return arcOf(entity, from, sweepBetween(from, entity.number(51, 360), 360));
  }
  if (entity.type == "ellipse") return ellipseOf(entity);
  if (entity.type == "spline") return splineOf(entity);
  return std::nullopt;
}

std::vector<Vec3> cornersOf(const DxfRecord& face) {
  const Vec3 third = face.point(12);
  std::vector<Vec3> corners{face.point(10), face.point(11), third, face.point(13, third)};
  if (face.type == "3dface") return corners;
  std::swap(corners[2], corners[3]);  // a SOLID lists its corners in a zigzag
  for (Vec3& corner : corners) corner = face.objectAxes()(corner);
  return corners;
}

}  // namespace rarefied::io
