#include "rarefied/io/sketch.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

Vec3 inAxes(const Affine& axes, Vec3 p) { return {dot(p, axes.x), dot(p, axes.y), dot(p, axes.z)}; }

/// Of the drawing's size. Less than this off the plane is rounding, and passes without a word.
constexpr double roundedOff = 1e-5;
/// Of the drawing's size. A curve drawn by hand in a 3D view may stray so far, and is flattened.
constexpr double drawnOff = 0.01;

Box3 boxIn(const Affine& axes, const Stroke& stroke) {
  Box3 box;
  for (const Vec3 p : stroke.points) box.add(inAxes(axes, p));
  return box;
}

/// A tilt of 1e-3 shortens the projection by less than 1e-6. `slack` is a height allowed besides.
bool isLevel(const Stroke& stroke, const Affine& axes, double slack) {
  const Box3 box = boxIn(axes, stroke);
  return box.extent().z <= 1e-3 * box.size() + slack;
}

std::string printedPoint(Vec3 p) {
  return "(" + printed(p.x + 0.0) + ", " + printed(p.y + 0.0) + ", " + printed(p.z + 0.0) + ")";
}

/// Axes with z upward in the picture, so that xz gives (x, z) and yz gives (y, z).
Affine viewAxes(Vec3 normal) {
  const double facing = std::abs(normal.z) > 1e-6   ? normal.z
                        : std::abs(normal.y) > 1e-6 ? -normal.y
                                                    : normal.x;
  const Vec3 z = std::copysign(1.0, facing) * normal;
  const Vec3 along = std::abs(z.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  const Vec3 x = unit(along - dot(along, z) * z);
  return {x, cross(z, x), z, {}};
}

}  // namespace

int Sketch::layer(const std::string& name, Visibility visibility) {
  const auto [entry, isNew] =
      layerIndex_.try_emplace({name, visibility}, static_cast<int>(visibility_.size()));
  if (isNew) {
    checkLimit(static_cast<double>(layerIndex_.size()), limits_.layers, "layers");
    std::string unique = name;
    for (int i = 2; !layerNames_.insert(unique).second; ++i)
      unique = name + " " + std::to_string(i);
    drawing_.layers.push_back({unique, visibility != Visibility::Shown, {}});
    visibility_.push_back(visibility);
  }
  return entry->second;
}

void Sketch::add(const Path& path, const Affine& map, int layer) {
  add(path.sample(map, limits_.points), layer);
}

void Sketch::add(Stroke stroke, int layer) {
  if (stroke.points.size() < 2) return;
  for (const Vec3 p : stroke.points) checkCoordinates(p);
  points_ += stroke.points.size();
  checkLimit(static_cast<double>(points_), limits_.points, "points");
  checkLimit(static_cast<double>(strokes_.size() + 1), limits_.entities, "entities");
  strokes_.push_back(std::move(stroke));
  strokeLayers_.push_back(layer);
}

void Sketch::note(const std::string& sentence) {
  std::vector<std::string>& notes = drawing_.notes;
  if (notes.size() < 12 && std::find(notes.begin(), notes.end(), sentence) == notes.end()) {
    notes.push_back(sentence);
  }
}

void Sketch::showLastResorts() {
  for (const int layer : strokeLayers_) {
    if (visibility_[layer] == Visibility::Shown) return;
  }
  for (std::size_t i = 0; i < visibility_.size(); ++i) {
    drawing_.layers[i].hidden = visibility_[i] == Visibility::Hidden;
  }
}

/// The xy plane, unless all that is shown lies in one other plane.
Affine Sketch::findPlane() const {
  std::vector<const Stroke*> shown;
  for (std::size_t i = 0; i < strokes_.size(); ++i) {
    if (!drawing_.layers[strokeLayers_[i]].hidden) shown.push_back(&strokes_[i]);
  }
  if (shown.empty()) return {};
  const Vec3 origin = shown[0]->points[0];
  const auto farthest = [&](const auto& distance) {
    Vec3 best;
    double largest = 0;
    for (const Stroke* stroke : shown) {
      for (const Vec3 p : stroke->points) {
        const double value = distance(p - origin);
        if (value > largest) std::tie(largest, best) = std::pair(value, p - origin);
      }
    }
    return best;
  };
  const Vec3 first = farthest([](Vec3 p) { return dot(p, p); });
  const double size = length(first);
  const auto allLevel = [&](double slack) {
    return std::all_of(shown.begin(), shown.end(),
                       [&](const Stroke* stroke) { return isLevel(*stroke, {}, slack * size); });
  };
  const double height = std::abs(farthest([](Vec3 p) { return std::abs(p.z); }).z);
  if (height <= 1e-6 * size || allLevel(1e-6)) return {};
  const Vec3 second = farthest([&](Vec3 p) { return length(cross(p, first)); });
  const Vec3 normal = unit(cross(first, second));
  const Vec3 worst = farthest([&](Vec3 p) { return std::abs(dot(p, normal)); });
  // A drawing that is nearly level keeps its axes, unless it is exactly flat in another plane.
  const double slack = allLevel(drawnOff) ? 1e-4 : drawnOff / 2;
  const bool flat = length(normal) > 0.5 && std::abs(dot(worst, normal)) <= slack * size;
  return flat ? viewAxes(normal) : Affine{};
}

/// Names the shown curve that strays most from the plane, if it is flattened all the same.
/// Returns by how much.
double Sketch::noteUneven(const Affine& plane, const Box3& shown) {
  double most = roundedOff * shown.size();
  const Stroke* worst = nullptr;
  for (std::size_t i = 0; i < strokes_.size() && shown.extent().z > most; ++i) {
    const double height = boxIn(plane, strokes_[i]).extent().z;
    if (drawing_.layers[strokeLayers_[i]].hidden || height <= most) continue;
    if (isLevel(strokes_[i], plane, drawnOff * shown.size()))
      std::tie(most, worst) = std::pair(height, &strokes_[i]);
  }
  if (worst == nullptr) return 0;
  note("The curve from " + printedPoint(worst->points[0]) + " is off its plane by " +
       printed(most) + ". It was flattened.");
  return most;
}

void Sketch::flatten(const Affine& plane) {
  Box3 shown;
  for (std::size_t i = 0; i < strokes_.size(); ++i) {
    if (drawing_.layers[strokeLayers_[i]].hidden) continue;
    for (const Vec3 p : strokes_[i].points) shown.add(inAxes(plane, p));
  }
  const double uneven = noteUneven(plane, shown);
  if (!(plane.z == Vec3{0, 0, 1})) {
    note("The drawing is not in the xy plane. It was turned so that " + printedPoint(plane.x) +
         " is x and " + printedPoint(plane.y) + " is y.");
  } else if (shown.extent().z > 1e-3 * shown.size() + uneven) {
    note("The curves lie at heights from z = " + printed(shown.low.z) + " to " +
         printed(shown.high.z) + ". They were all moved to z = 0.");
  }
  drawing_.polylines.reserve(strokes_.size());
  for (std::size_t i = 0; i < strokes_.size(); ++i) {
    Stroke stroke = std::move(strokes_[i]);
    Layer& layer = drawing_.layers[strokeLayers_[i]];
    if (layer.fault.empty() && !isLevel(stroke, plane, drawnOff * shown.size())) {
      layer.fault = "The drawing is not planar: the curve from " + printedPoint(stroke.points[0]) +
                    " on layer " + excerpt(layer.name) +
                    " leaves the plane. Flatten the drawing, or leave that layer out of Layers.";
    }
    Polyline& polyline = drawing_.polylines.emplace_back();
    polyline.points.reserve(stroke.points.size());
    for (const Vec3 p : stroke.points)
      polyline.points.emplace_back(dot(p, plane.x), dot(p, plane.y));
    polyline.kinds = std::move(stroke.kinds);
    polyline.layer = strokeLayers_[i];
    polyline.filled = stroke.filled;
  }
}

Drawing Sketch::finish() {
  if (strokes_.empty()) {
    std::string message = "The file holds no lines or curves.";
    for (const std::string& sentence : drawing_.notes) message += " " + sentence;
    throw InputError(message);
  }
  showLastResorts();
  for (const int layer : doubtful_) {
    if (!drawing_.layers[layer].hidden) continue;
    note("The layer " + excerpt(drawing_.layers[layer].name) +
         " is off by default. Choose it in Layers if it holds a body.");
  }
  flatten(findPlane());
  std::vector<Layer> used;
  std::vector<int> newIndex(drawing_.layers.size(), -1);
  for (Polyline& polyline : drawing_.polylines) {
    int& index = newIndex[polyline.layer];
    if (index < 0) {
      index = static_cast<int>(used.size());
      used.push_back(drawing_.layers[polyline.layer]);
    }
    polyline.layer = index;
  }
  drawing_.layers = std::move(used);
  return std::move(drawing_);
}

}  // namespace rarefied::io
