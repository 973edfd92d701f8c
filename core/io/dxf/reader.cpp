// Draws a DXF document's model space, with every block in its place.
#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "rarefied/io/areas/line_widths.h"
#include "rarefied/io/dxf/document.h"
#include "rarefied/io/dxf/fills.h"
#include "rarefied/io/expanded_size.h"
#include "rarefied/io/formats.h"

namespace rarefied::io {
namespace {

class DxfPainter {
public:
  DxfPainter(const DxfDocument& document, Sketch& sketch) : document_(document), sketch_(sketch) {}

  void draw() {
    measure(document_.model, 0);
    if (hasWidths_ || hasFills_) survey();
    std::size_t count = 0;
    walk([&](const DxfCurve& curve, const Affine& map, int index) {
      const int layer = sketchLayer(index, curve.role);
      if (!curve.wide || !isArea_[count++]) return sketch_.add(curve.path, map, layer);
      const auto [entry, isNew] = covers_.try_emplace(&curve);
      if (isNew) entry->second = curve.wide->covered(sketch_.limits().points);
      for (const Polyline& line : entry->second)
        sketch_.add(placed(line, map * curve.wide->plane), layer);
    });
  }

private:
  using Visit = std::function<void(const DxfCurve&, const Affine&, int layer)>;

  /// Refuses cycles and excess in time that is linear in the file, before anything is drawn.
  ExpandedSize measure(const DxfBlock& block, double depth) {
    const ReadLimits& limits = sketch_.limits();
    checkLimit(depth, limits.depth, "levels of nested blocks");
    expansions_[&block].reset();
    ExpandedSize total;
    total.entities += static_cast<double>(block.curves.size() + block.notes.size());
    for (const DxfCurve& curve : block.curves) {
      total.points += curve.path.leastPoints();
      hasWidths_ = hasWidths_ || curve.wide;
      hasFills_ = hasFills_ || curve.role == DxfRole::Fill;
    }
    for (const DxfInsert& insert : block.inserts) {
      const DxfBlock& inner = blockOf(insert);
      const auto known = expansions_.find(&inner);
      if (known != expansions_.end() && !known->second) {
        insert.place.fail("the block " + excerpt(insert.block) + " inserts itself, in a cycle.");
      }
      const ExpandedSize one =
          known != expansions_.end() ? *known->second : measure(inner, depth + 1);
      total.include(one, 1.0 * insert.columns * insert.rows);
    }
    total.check(limits, "blocks");
    expansions_[&block] = total;
    return total;
  }

  /// What a width or a fill means depends on the other lines, so they are all looked at first.
  void survey() {
    std::vector<DrawnLine> lines;
    std::vector<int> wide;  // for each curve with a width, its place in `lines`, or -1
    std::map<int, Loops> fills;
    double points = 0;
    walk([&](const DxfCurve& curve, const Affine& map, int layer) {
      const bool outline =
          curve.role == DxfRole::Outline && !isHidden(layer) && !document_.layers[layer].centreLine;
      if (curve.wide) wide.push_back(outline ? sizeOf(lines) : -1);
      if (!outline && (curve.role != DxfRole::Fill || isHidden(layer))) return;
      Polyline line = flat(curve.path.sample(map, sketch_.limits().points));
      checkLimit(points += sizeOf(line.points), sketch_.limits().points, "points");
      if (!outline) return fills[layer].push_back(std::move(line));
      const double width = curve.wide ? curve.wide->widest() * scaleOf(map * curve.wide->plane) : 0;
      lines.push_back({std::move(line.points), width});
    });
    if (hasWidths_) {
      const std::vector<bool> areas = chooseCadAreas(lines, sketch_);
      const bool otherwise = sketch_.options().lineWidths != LineWidths::MiddleLines;
      for (const int line : wide) isArea_.push_back(line < 0 ? otherwise : areas[line]);
    }
    if (!lines.empty() && !fills.empty()) shapeFills_ = untracedFills(fills, lines);
    for (const int layer : shapeFills_) {
      sketch_.note("The fills of layer " + excerpt(document_.layers[layer].name) +
                   " have no outlines, and were read as shapes. Leave them out of Layers if they "
                   "are only marks.");
    }
  }

  void walk(const Visit& visit) { walk(document_.model, {}, 0, false, visit); }

  /// `outer` is the layer of the insert. If that is `frozen`, it takes all of the block.
  void walk(const DxfBlock& block, const Affine& map, int outer, bool frozen, const Visit& visit) {
    const auto resolve = [&](int layer) { return frozen || layer == 0 ? outer : layer; };
    for (const auto& [note, layer] : block.notes) {
      if (!isHidden(resolve(layer))) sketch_.note(note);
    }
    for (const DxfCurve& curve : block.curves) visit(curve, map, resolve(curve.layer));
    for (const DxfInsert& insert : block.inserts) {
      const DxfBlock& inner = blockOf(insert);
      const int layer = resolve(insert.layer);
      const Affine first = insert.map * translation(-1 * inner.base);
      for (int row = 0; row < insert.rows; ++row) {
        for (int column = 0; column < insert.columns; ++column) {
          const Affine step = translation(column * insert.columnStep + row * insert.rowStep);
          walk(inner, map * step * first, layer, document_.layers[layer].frozen, visit);
        }
      }
    }
  }

  const DxfBlock& blockOf(const DxfInsert& insert) const {
    const auto found = document_.blocks.find(insert.block);
    if (found == document_.blocks.end()) {
      insert.place.fail("the block " + excerpt(insert.block) + " is inserted but not defined.");
    }
    return found->second;
  }

  bool isHidden(int layer) const {
    return document_.layers[layer].off || document_.layers[layer].frozen;
  }

  int fillLayer(int index, DxfRole role, Visibility aside) {
    const std::string name = document_.layers[index].name + " (fills)";
    if (shapeFills_.count(index) > 0) {
      if (role == DxfRole::Fill) return sketch_.layer(name);
      return sketch_.layer(document_.layers[index].name + " (hatches)", aside);
    }
    const int layer = sketch_.layer(name, aside);
    if (role != DxfRole::BoundFill && !isHidden(index)) sketch_.noteIfLeftOut(layer);
    return layer;
  }

  /// Fills and centre lines get layers of their own, so that the user can still choose them.
  int sketchLayer(int index, DxfRole role) {
    const DxfLayer& layer = document_.layers[index];
    const Visibility aside = isHidden(index) ? Visibility::Hidden : Visibility::LastResort;
    if (role != DxfRole::Outline && role != DxfRole::CentreLine)
      return fillLayer(index, role, aside);
    if (layer.centreLine) return sketch_.layer(layer.name, aside);
    if (role == DxfRole::CentreLine) return sketch_.layer(layer.name + " (center lines)", aside);
    return sketch_.layer(layer.name, isHidden(index) ? Visibility::Hidden : Visibility::Shown);
  }

  const DxfDocument& document_;
  Sketch& sketch_;
  std::map<const DxfBlock*, std::optional<ExpandedSize>>
      expansions_;  ///< empty while being measured
  bool hasWidths_ = false, hasFills_ = false;
  std::vector<bool> isArea_;  ///< for each curve with a width, in the order of the walk
  std::map<const DxfCurve*, Loops> covers_;
  std::set<int> shapeFills_;  ///< the layers whose fills are shapes in their own right
};

}  // namespace

void readDxf(std::string_view content, Sketch& sketch) {
  const DxfDocument document = parseDxf(content, sketch.limits());
  sketch.setUnit(document.metersPerUnit);
  DxfPainter(document, sketch).draw();
}

}  // namespace rarefied::io
