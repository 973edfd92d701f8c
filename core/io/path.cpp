#include "rarefied/io/path.h"

#include <algorithm>
#include <cmath>

#include "rarefied/error.h"
#include "rarefied/io/sampling.h"

namespace rarefied::io {
namespace {

void check(const Control& control) {
  checkCoordinates(control.point);
  if (!(control.weight > 1e-12 && control.weight < 1e12)) {
    throw InputError("A spline has weights too far apart to compute with.");
  }
}

/// Drawing programs often write a line as a Bezier span with its handles on the chord.
bool isStraight(const std::vector<Control>& controls) {
  const Vec3 chord = controls.back().point - controls.front().point;
  const double square = dot(chord, chord);
  return std::all_of(controls.begin(), controls.end(), [&](const Control& control) {
    const Vec3 offset = control.point - controls.front().point;
    return length(cross(offset, chord)) <= 1e-7 * square && dot(offset, chord) >= 0 &&
           dot(offset, offset) <= (1 + 1e-12) * square;
  });
}

}  // namespace

void checkCoordinates(Vec3 point) {
  if (!(length(point) < 1e60))
    throw InputError("A curve has coordinates too large to compute with.");
}

Path Path::ellipse(Vec3 centre, Vec3 u, Vec3 v, double from, double sweep) {
  const auto radius = [&](double t) {
    const Vec3 direction = heading(t * (180 / pi));
    return direction.x * u + direction.y * v;
  };
  const bool full = sweep > 2 * pi - 1e-9;
  Path path(centre + radius(from));
  path.arcTo(full ? path.start() : centre + radius(from + sweep), radius(from),
             radius(from + pi / 2), full ? 2 * pi : sweep);
  return path;
}

double Path::size() const {
  Box3 box;
  for (const Segment& segment : segments_) {
    const PathSpan span{&controls_[segment.first], segment.degree, segment.sweep};
    box.add(span.controls[0].point);
    if (segment.form != Form::Line) box.add(span.at(0.5).point);
  }
  box.add(end());
  return box.size();
}

double Path::leastPoints() const {
  double count = 1;
  for (const Segment& segment : segments_) {
    const double curved = std::max<double>(leastIntervals, std::floor(segment.sweep / largestTurn));
    count += segment.form == Form::Line ? 1 : curved;
  }
  return count;
}

void Path::beginSegment(Form form, std::size_t degree, double sweep) {
  segments_.push_back({form, static_cast<std::uint32_t>(controls_.size() - 1),
                       static_cast<std::uint32_t>(degree), sweep});
}

void Path::lineTo(Vec3 to) {
  if (to == end()) return;
  beginSegment(Form::Line, 1);
  controls_.push_back({to});
}

void Path::arcTo(Vec3 to, Vec3 u, Vec3 v, double sweep) {
  if (!(sweep > 1e-7) || length(u) + length(v) == 0) return lineTo(to);
  const Vec3 from = end();
  beginSegment(Form::Arc, 3, std::min(sweep, 2 * pi));
  controls_.insert(controls_.end(), {{from + u}, {from + v}, {to}});
}

void Path::bulgeTo(Vec3 to, double bulge) {
  if (std::abs(bulge) < 1e-7) return lineTo(to);
  const Vec3 chord = to - end();
  const Vec3 left{-chord.y, chord.x, 0};
  const Vec3 u = -0.5 * chord - ((1 / bulge - bulge) / 4) * left;
  arcTo(to, u, std::copysign(1.0, bulge) * Vec3{-u.y, u.x, 0}, 4 * std::atan(std::abs(bulge)));
}

void Path::bezierTo(const std::vector<Control>& controls) {
  if (controls.size() == 2 || isStraight(controls)) return lineTo(controls.back().point);
  // Neighbours share a control, so the weights are scaled to agree there. Multiplying weight i by
  // r^i changes only the parameter; r is chosen to make the last weight 1, like the first.
  const std::size_t degree = controls.size() - 1;
  const double first = controls.front().weight;
  const double ratio = std::pow(first / controls.back().weight, 1 / static_cast<double>(degree));
  beginSegment(Form::Bezier, degree);
  double factor = 1 / first;
  for (std::size_t i = 1; i <= degree; ++i) {
    factor *= ratio;
    controls_.push_back({controls[i].point, i < degree ? factor * controls[i].weight : 1});
  }
}

void Path::close() {
  if (empty()) return;
  const double extent = size();
  const double slack = std::clamp(10 * rounding_, 1e-9 * extent, 1e-4 * extent);
  if (!(length(end() - start()) < slack)) return lineTo(start());
  controls_.back().point = start();
}

void Path::transform(const Affine& map) {
  for (Control& control : controls_) control.point = map(control.point);
}

/// The direction of travel at one end, as long as the handle that sets it.
Vec3 Path::handle(const Segment& segment, bool atEnd) const {
  const PathSpan span{&controls_[segment.first], segment.degree, segment.sweep};
  if (segment.form == Form::Arc) return span.at(atEnd ? 1 : 0).tangent;
  const Vec3 tip = span.controls[atEnd ? span.degree : 0].point;
  const double least = 1e-9 * length(span.controls[span.degree].point - span.controls[0].point);
  for (std::size_t i = 1; i <= span.degree; ++i) {
    const Vec3 arm =
        atEnd ? tip - span.controls[span.degree - i].point : span.controls[i].point - tip;
    if (length(arm) > least) return arm;
  }
  return {};
}

PointKind Path::joint(const Segment& before, const Segment& after) const {
  if (before.form != after.form) return PointKind::Corner;
  if (before.form == Form::Line) return vertexKind_;
  const Vec3 in = handle(before, true);
  const Vec3 out = handle(after, false);
  if (before.form == Form::Arc) {
    // Parts of one ellipse have the same centre and the same conjugate radius where they meet.
    const auto centre = [&](const Segment& arc) {
      return 2 * controls_[arc.first].point - controls_[arc.first + 1].point;
    };
    const double mismatch = length(centre(before) - centre(after)) + length(in - out);
    return mismatch <= 1e-7 * length(in) ? PointKind::Smooth : PointKind::Corner;
  }
  const double blur = 2 * rounding_ * (1 / length(in) + 1 / length(out));
  const double allowed = std::max(1e-4, std::min(pi / 180, blur));
  return angleBetween(in, out) <= allowed ? PointKind::Smooth : PointKind::Corner;
}

/// Of the point where that segment starts, or where the last one ends.
PointKind Path::kindAt(std::size_t vertex) const {
  const std::size_t n = segments_.size();
  if ((vertex > 0 && vertex < n) || start() == end())
    return joint(segments_[(vertex + n - 1) % n], segments_[vertex % n]);
  const bool plain = segments_[std::min(vertex, n - 1)].form == Form::Line;
  return plain && vertexKind_ == PointKind::Unknown ? PointKind::Unknown : PointKind::Corner;
}

Stroke Path::sampleSegment(std::size_t index, std::size_t mostPoints) const {
  const Segment& segment = segments_[index];
  const PathSpan span{&controls_[segment.first], segment.degree, segment.sweep};
  std::for_each(span.controls, span.controls + span.degree + 1, check);
  Stroke stroke{{span.controls[0].point}, {kindAt(index)}, {handle(segment, false)}};
  if (segment.form == Form::Line) {
    stroke.points.push_back(span.controls[1].point);
  } else {
    sampleSpans({span}, mostPoints, stroke);
  }
  stroke.kinds.resize(stroke.points.size());
  stroke.tangents.resize(stroke.points.size());
  stroke.kinds.back() = kindAt(index + 1);
  stroke.tangents.back() = handle(segment, true);
  return stroke;
}

Stroke Path::sample(const Affine& map, std::size_t mostPoints) const {
  std::vector<Control> placed = controls_;
  for (Control& control : placed) {
    control.point = map(control.point);
    check(control);
  }
  if (empty()) return {};
  Stroke stroke{{placed.front().point}, {kindAt(0)}};
  std::vector<PathSpan> spans;
  for (std::size_t i = 0; i < segments_.size(); ++i) {
    const Segment& segment = segments_[i];
    const bool last = i + 1 == segments_.size();
    const PointKind kind = kindAt(i + 1);
    if (segment.form == Form::Line) {
      stroke.points.push_back(placed[segment.first + 1].point);
      stroke.kinds.push_back(kind);
      continue;
    }
    spans.push_back({&placed[segment.first], segment.degree, segment.sweep});
    if (kind == PointKind::Smooth && !last) continue;
    sampleSpans(spans, mostPoints, stroke);
    stroke.kinds.back() = kind;
    spans.clear();
  }
  return stroke;
}

}  // namespace rarefied::io
