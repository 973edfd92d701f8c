// The boundary of a HATCH. Its group codes repeat, so their order carries the structure.
#include <cmath>
#include <utility>

#include "rarefied/io/dxf/entities.h"
#include "rarefied/io/dxf/polyline.h"

namespace rarefied::io {
namespace {

class Cursor {
public:
  explicit Cursor(const DxfRecord& hatch) : hatch_(hatch) {}

  bool at(int code) const { return next_ < hatch_.tags.size() && hatch_.tags[next_].code == code; }
  void skipTo(int code) {
    while (next_ < hatch_.tags.size() && !at(code)) ++next_;
  }
  const DxfTag& take(int code) {
    if (!at(code)) hatch_.place.fail("this hatch lacks group " + std::to_string(code) + ".");
    return hatch_.tags[next_++];
  }
  double number(int code) { return take(code).number(); }
  double number(int code, double absent) { return at(code) ? number(code) : absent; }
  Vec3 point(int code) { return {number(code), number(code + 10), 0}; }

private:
  const DxfRecord& hatch_;
  std::size_t next_ = 0;
};

Path polylineLoop(Cursor& cursor) {
  cursor.skipTo(93);
  std::vector<DxfVertex> vertices;
  for (int i = cursor.take(93).integer(); i > 0; --i) {
    vertices.push_back({cursor.point(10), cursor.number(42, 0)});
  }
  return polylineThrough(vertices, true).middle;
}

/// A clockwise edge counts its angles clockwise, and an elliptic one gives true angles.
Path arcEdge(Cursor& cursor, bool elliptic) {
  const Vec3 centre = cursor.point(10);
  const Vec3 major = elliptic ? cursor.point(11) : Vec3{cursor.number(40), 0, 0};
  const double ratio = elliptic ? cursor.number(40) : 1;
  const double from = cursor.number(50);
  const double to = cursor.number(51);
  const double side = cursor.number(73, 1) != 0 ? ratio : -ratio;
  const auto parameter = [&](double degrees) {
    return std::atan2(heading(degrees).y, ratio * heading(degrees).x);
  };
  const double sweep = sweepBetween(parameter(from), parameter(to), 2 * pi);
  return Path::ellipse(centre, major, side * Vec3{-major.y, major.x, 0}, parameter(from),
                       sweep > 0 ? sweep : 2 * pi);
}

Path splineEdge(Cursor& cursor) {
  Nurbs spline;
  spline.degree = cursor.take(94).integer();
  cursor.take(73);
  spline.closed = cursor.number(74) != 0;
  cursor.take(95);
  cursor.take(96);
  while (cursor.at(40)) spline.knots.push_back(cursor.number(40));
  while (cursor.at(10)) spline.controls.push_back({cursor.point(10), cursor.number(42, 1)});
  cursor.number(97, 0);
  while (cursor.at(11)) spline.fitPoints.push_back(cursor.point(11));
  if (cursor.at(12)) spline.startTangent = cursor.point(12);
  if (cursor.at(13)) spline.endTangent = cursor.point(13);
  return toPath(std::move(spline));
}

Path edge(Cursor& cursor) {
  const int type = cursor.take(72).integer();
  if (type == 2 || type == 3) return arcEdge(cursor, type == 3);
  if (type == 4) return splineEdge(cursor);
  Path line(cursor.point(10));
  line.lineTo(cursor.point(11));
  return line;
}

}  // namespace

std::vector<Path> boundaryOf(const DxfRecord& hatch) {
  constexpr int isPolyline = 2, roundText = 8;
  std::vector<Path> paths;
  Cursor cursor(hatch);
  cursor.skipTo(91);
  for (int loop = cursor.take(91).integer(); loop > 0; --loop) {
    cursor.skipTo(92);
    const int flags = cursor.take(92).integer();
    if ((flags & roundText) != 0) continue;
    if ((flags & isPolyline) != 0) {
      paths.push_back(polylineLoop(cursor));
    } else {
      for (int i = cursor.take(93).integer(); i > 0; --i) paths.push_back(edge(cursor));
    }
  }
  const Affine map = hatch.objectAxes() * translation({0, 0, hatch.number(30)});
  for (Path& path : paths) path.transform(map);
  return paths;
}

}  // namespace rarefied::io
