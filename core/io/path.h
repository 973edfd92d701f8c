// A chain of exact lines, elliptic arcs and rational Bezier spans. All three keep their form under
// an affine map, so a path is sampled only where it is finally placed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "rarefied/geometry/polyline.h"
#include "rarefied/io/affine.h"

namespace rarefied::io {

struct Control {
  Vec3 point;
  double weight = 1;
};

/// A polyline in space.
struct Stroke {
  std::vector<Vec3> points;
  std::vector<PointKind> kinds;
  std::vector<Vec3> tangents{};  ///< empty but from Path::sampleSegment
  bool filled = false;           ///< as in Polyline
};

/// Throws InputError for a point so far out that squares of lengths would overflow.
void checkCoordinates(Vec3 point);

class Path {
public:
  explicit Path(Vec3 start) : controls_{{start}} {}
  /// centre + u cos t + v sin t, for t from `from` through `sweep`. A full turn closes it.
  static Path ellipse(Vec3 centre, Vec3 u, Vec3 v, double from, double sweep);

  Vec3 start() const { return controls_.front().point; }
  Vec3 end() const { return controls_.back().point; }
  bool empty() const { return segments_.empty(); }
  std::size_t segmentCount() const { return segments_.size(); }
  double size() const;
  /// A lower bound on the points that sampling gives.
  double leastPoints() const;

  void lineTo(Vec3 to);
  /// Along end() + u (cos t - 1) + v sin t, for t from 0 to `sweep` > 0, which arrives at `to`.
  void arcTo(Vec3 to, Vec3 u, Vec3 v, double sweep);
  /// A circular arc parallel to the xy plane. The bulge is the tangent of a quarter of its sweep.
  void bulgeTo(Vec3 to, double bulge);
  /// The first control stands for end(). Weights are positive.
  void bezierTo(const std::vector<Control>& controls);
  /// Returns to the start: by a line, unless only rounding parts the two ends.
  void close();
  void transform(const Affine& map);

  /// How far the file's rounding may have moved a control point.
  void setRounding(double distance) { rounding_ = distance; }
  /// What the points are where only lines meet.
  void setVertexKind(PointKind kind) { vertexKind_ = kind; }

  /// Points exactly on the mapped path. Throws LimitError past `mostPoints`.
  Stroke sample(const Affine& map, std::size_t mostPoints) const;
  /// One line, arc or span by itself, with the direction of travel at each point.
  Stroke sampleSegment(std::size_t index, std::size_t mostPoints) const;

private:
  enum class Form : std::uint8_t { Line, Arc, Bezier };
  /// Its controls are first to first + degree. An arc's are start, start + u, start + v and end.
  struct Segment {
    Form form;
    std::uint32_t first;
    std::uint32_t degree;
    double sweep;
  };

  void beginSegment(Form form, std::size_t degree, double sweep = 0);
  Vec3 handle(const Segment& segment, bool atEnd) const;
  PointKind joint(const Segment& before, const Segment& after) const;
  PointKind kindAt(std::size_t vertex) const;

  std::vector<Control> controls_;
  std::vector<Segment> segments_;
  double rounding_ = 0;
  PointKind vertexKind_ = PointKind::Unknown;
};

}  // namespace rarefied::io
