// Draws the top cell of a GDSII library in user units, with every reference in its place.
#include <cmath>
#include <map>
#include <utility>

#include "rarefied/io/formats.h"
#include "rarefied/io/gds/hierarchy.h"
#include "rarefied/io/gds/records.h"
#include "rarefied/io/gds/seams.h"
#include "rarefied/io/gds/shapes.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// From a cell to the top cell, in the order of GdsReference.
struct Placement {
  bool mirrored = false;
  double magnification = 1, degrees = 0;
  Vec3 origin;

  Affine map() const {
    return translation(origin) * rotation(degrees) *
           scaling({magnification, mirrored ? -magnification : magnification, 1});
  }

  /// That of a cell which this one places at `at`.
  Placement inner(const GdsReference& reference, Point at) const {
    const double turned = degrees + (mirrored ? -reference.degrees : reference.degrees);
    return {mirrored != reference.mirrored,
            reference.magnification * (reference.absoluteMagnification ? 1 : magnification),
            reference.absoluteAngle ? reference.degrees : turned, map()(inSpace(at))};
  }
};

class GdsPainter {
public:
  GdsPainter(const GdsLibrary& library, Sketch& sketch) : library_(library), sketch_(sketch) {}

  void draw(const GdsCell& cell, const Placement& placement) {
    checkCoordinates({placement.magnification, 1 / placement.magnification, 0});
    const Affine map = placement.map();
    for (const GdsShape& shape : cell.shapes) {
      for (const GdsOutline& outline : outlines(shape, placement.magnification))
        keep({&shape, &outline, map}, placement);
    }
    for (const GdsReference& reference : cell.references) {
      const GdsCell& inner = library_.cells.at(reference.cell);
      noteAbsolute(reference, placement);
      for (int row = 0; row < reference.rows; ++row) {
        for (int column = 0; column < reference.columns; ++column) {
          const Point step = 1.0 * column * reference.columnSpan / (1.0 * reference.columns) +
                             1.0 * row * reference.rowSpan / (1.0 * reference.rows);
          draw(inner, placement.inner(reference, reference.origin + step));
        }
      }
    }
  }

  /// Layers come in the order of their numbers.
  void finish() {
    const Seams seams(loops_);
    for (const auto& [layer, copies] : copies_) {
      const int index =
          sketch_.layer(std::to_string(layer.first) + "/" + std::to_string(layer.second));
      for (const Copy& copy : copies) {
        // Units change last, so that shapes which abut on the grid still do so exactly.
        Stroke stroke = strokeOf(copy, seams);
        const double steps = library_.stepsPerUnit;
        for (Vec3& p : stroke.points) p = {p.x / steps, p.y / steps, 0};
        stroke.filled = copy.outline->boundsArea && !copy.outline->isHole;
        sketch_.add(std::move(stroke), index);
      }
    }
  }

private:
  /// An outline in one of the places where its cell is put.
  struct Copy {
    const GdsShape* shape;
    const GdsOutline* outline;
    Affine map;
    int loop = -1;  ///< its index among those that bound an area
  };

  /// Some writers set these flags on every reference and mean nothing by them, and some editors
  /// ignore them. So the user is told wherever one changes the layout.
  void noteAbsolute(const GdsReference& reference, const Placement& parent) {
    const bool angle =
        reference.absoluteAngle && (std::fmod(parent.degrees, 360) != 0 ||
                                    (parent.mirrored && std::fmod(reference.degrees, 180) != 0));
    const bool magnification = reference.absoluteMagnification && parent.magnification != 1;
    if (!(angle || magnification) || std::exchange(notedAbsolute_, true)) return;
    sketch_.note(support::text(
        "The nested reference to ", excerpt(reference.cell), " at byte ", reference.offset,
        " has an absolute ", angle ? "angle" : "magnification",
        ", so it does not follow the cell that places it. Some layout editors take it as relative. "
        "Check the outline, and if it is wrong, flatten the layout in your editor."));
  }

  /// A shape is outlined once, however often its cell is placed.
  const std::vector<GdsOutline>& outlines(const GdsShape& shape, double magnification) {
    const auto [entry, isNew] =
        outlines_.try_emplace({&shape, shape.width < 0 ? magnification : 1});
    if (isNew) entry->second = outlinesOf(shape, magnification, sketch_);
    return entry->second;
  }

  void keep(Copy copy, const Placement& placement) {
    const GdsOutline& outline = *copy.outline;
    checkLimit(points_ += sizeOf(outline.drawn.points), sketch_.limits().points, "points");
    if (outline.boundsArea) {
      const Stroke stroke = placed(outline.drawn, copy.map);
      for (const Vec3 p : stroke.points) checkCoordinates(p);
      copy.loop = sizeOf(loops_);
      loops_.push_back({flat(stroke).points, outline.areaOnLeft != placement.mirrored,
                        placement.magnification,
                        outline.smooth.line.points != outline.drawn.points});
    }
    copies_[copy.shape->layer].push_back(copy);
  }

  static Stroke strokeOf(const Copy& copy, const Seams& seams) {
    const GdsOutline& outline = *copy.outline;
    if (!outline.boundsArea) return placed(outline.drawn, copy.map);
    const std::vector<bool>& pinned = seams.pinned(copy.loop);
    if (pinned.empty()) return placed(outline.smooth.line, copy.map);
    const SmoothedLoop smooth = smoothed(outline.drawn, !copy.shape->isPath, pinned);
    Polyline line = flat(placed(smooth.line, copy.map));
    seams.close(copy.loop, smooth.sources, line);
    return placed(line, {});
  }

  const GdsLibrary& library_;
  Sketch& sketch_;
  std::map<std::pair<const GdsShape*, double>, std::vector<GdsOutline>> outlines_;
  std::map<GdsLayer, std::vector<Copy>> copies_;
  std::vector<PlacedLoop> loops_;
  double points_ = 0;
  bool notedAbsolute_ = false;
};

}  // namespace

bool isGds(std::string_view bytes) { return startsWith(bytes, std::string_view("\0\6\0\2", 4)); }

void readGds(std::string_view bytes, Sketch& sketch) {
  if (!isGds(bytes)) {
    failAtByte(0, "a GDSII file starts with a HEADER record. This is truncated, or not GDSII.");
  }
  const GdsLibrary library = parseGds(bytes, sketch.limits());
  sketch.setUnit(library.metersPerUnit);
  GdsPainter painter(library, sketch);
  painter.draw(chooseTopCell(library, sketch), {});
  painter.finish();
}

}  // namespace rarefied::io
