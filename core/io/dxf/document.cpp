#include "rarefied/io/dxf/document.h"

#include <algorithm>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/dxf/entities.h"
#include "rarefied/io/dxf/fills.h"
#include "rarefied/io/dxf/header.h"

namespace rarefied::io {
namespace {

bool isCentreLine(std::string_view lineType) { return startsWith(lowerCase(lineType), "center"); }

bool isOneOf(const std::string& type, std::initializer_list<std::string_view> types) {
  return std::find(types.begin(), types.end(), type) != types.end();
}

class DxfParser {
public:
  DxfParser(std::string_view content, const ReadLimits& limits)
      : records_(content, limits.points), limits_(limits) {}

  DxfDocument run() {
    bool sawEntities = false;
    for (advance(); more_;) {
      if (record_.type == "endsec") {
        advance();
        continue;
      }
      // The barest files list their entities with no section round them.
      const bool bare = record_.type != "section";
      const std::string section = bare ? "entities" : lowerCase(record_.text(2));
      if (section == "header") header_ = headerOf(record_);
      block_ = section == "entities" ? &document_.model : nullptr;
      sawEntities = sawEntities || block_ != nullptr;
      if (!bare) advance();
      while (more_ && record_.type != "endsec" && record_.type != "section") readRecord(section);
      // Small exporters go straight from their last entity to EOF.
      if (!more_ && (record_.type != "eof" || section != "entities")) {
        records_.place().fail("the file ends inside its section " + excerpt(section) +
                              ". It is truncated.");
      }
      closeBlock();
    }
    if (!sawEntities && record_.type != "eof") {
      records_.place().fail("the file ends with no ENTITIES section. It is truncated, or not DXF.");
    }
    document_.metersPerUnit = header_.metersPerUnit;
    return std::move(document_);
  }

private:
  void advance() {
    more_ = records_.next(record_);
    // A control point takes two or three groups, and gives at least eight samples.
    if (record_.type == "spline" || record_.type == "hatch") {
      checkLimit(2 * static_cast<double>(record_.tags.size()), limits_.points, "points");
    }
    // VERTEX records are points, not entities.
    if (record_.type == "vertex") return checkLimit(++vertices_, limits_.points, "points");
    checkLimit(++entities_, limits_.entities, "entities");
  }

  std::string nameIn(int code) const { return header_.decode(record_.text(code)); }

  /// Names differ only if they differ in more than case.
  int layerNamedIn(int code) {
    const std::string name = nameIn(code);
    if (name.empty()) return 0;
    const auto [entry, isNew] =
        layerIndex_.try_emplace(lowerCase(name), static_cast<int>(document_.layers.size()));
    // Defpoints holds the anchors of dimensions, and is never plotted.
    if (isNew) document_.layers.push_back({name, entry->first == "defpoints"});
    return entry->second;
  }

  void readRecord(const std::string& section) {
    if (section == "tables" && record_.type == "layer") {
      DxfLayer& layer = document_.layers[layerNamedIn(2)];
      layer.off = layer.off || record_.integer(62) < 0;
      layer.frozen = (record_.integer(70) & 1) != 0;
      layer.centreLine = isCentreLine(record_.text(6));
    } else if (section == "blocks" && record_.type == "block") {
      openBlock();
    } else if (section == "blocks" && record_.type == "endblk") {
      closeBlock();
    } else if (block_ != nullptr && isDrawn()) {
      if (record_.type == "polyline") return readPolyline();
      readEntity();
    }
    advance();
  }

  bool isDrawn() const {
    const std::string_view layout = record_.text(410);
    const bool onPaper =
        record_.integer(67) != 0 || (!layout.empty() && lowerCase(layout) != "model");
    return record_.integer(60) == 0 && (!onPaper || block_ != &document_.model);
  }

  void openBlock() {
    closeBlock();
    const std::string name = lowerCase(nameIn(2));
    if (name == "*model_space" || name == "$model_space") {
      block_ = &document_.model;
      return;
    }
    DxfBlock& block = document_.blocks[name] = {};
    block.base = record_.point(10);
    if ((record_.integer(70) & 4) != 0) {
      block.notes.emplace("The external reference " + excerpt(nameIn(2)) +
                              " was not opened. Bind it to the drawing to include it.",
                          0);
    }
    // *D1, *D2 and so on are the pictures of dimensions.
    block_ = startsWith(name, "*d") ? nullptr : &block;
  }

  void closeBlock() {
    for (const auto& [layer, faces] : faces_) {
      for (Path& edge : edgesRound(faces)) keep(std::move(edge), layer, DxfRole::Fill);
    }
    faces_.clear();
    block_ = nullptr;
  }

  void keep(Path path, int layer, DxfRole role) {
    checkLimit(points_ += path.leastPoints(), limits_.points, "points");
    if (!path.empty()) block_->curves.push_back({std::move(path), layer, role});
  }

  void addCurve(Path path, const DxfRecord& entity, int layer) {
    const DxfRole role = isCentreLine(entity.text(6)) ? DxfRole::CentreLine : DxfRole::Outline;
    keep(std::move(path), layer, role);
  }

  void addPolyline(DxfPolyline polyline, const DxfRecord& entity, int layer) {
    Path path = polyline.middle;
    if (path.empty()) return;
    path.transform(polyline.plane);
    addCurve(std::move(path), entity, layer);
    if (polyline.widest() > 0)
      block_->curves.back().wide = std::make_unique<DxfPolyline>(std::move(polyline));
  }

  void readEntity() {
    const std::string& type = record_.type;
    const int layer = layerNamedIn(8);
    if (std::optional<Path> path = curveOf(record_)) {
      addCurve(std::move(*path), record_, layer);
    } else if (type == "lwpolyline") {
      addPolyline(lightPolylineOf(record_), record_, layer);
    } else if (type == "insert") {
      readInsert(layer);
    } else if (isOneOf(type, {"solid", "trace", "3dface"})) {
      faces_[layer].push_back(cornersOf(record_));
    } else if (type == "hatch") {
      try {
        const DxfRole role = record_.integer(71) == 1      ? DxfRole::BoundFill
                             : record_.integer(70, 1) == 1 ? DxfRole::Fill
                                                           : DxfRole::Pattern;
        for (Path& path : boundaryOf(record_)) keep(std::move(path), layer, role);
      } catch (const InputError& error) {
        block_->notes.emplace(std::string("A hatch was left out. ") + error.what(), layer);
      }
    } else if (isOneOf(type, {"region", "3dsolid", "body", "surface", "planesurface", "mesh",
                              "mline", "helix", "mpolygon", "acad_proxy_entity"})) {
      block_->notes.emplace("Entities of type " + excerpt(type) +
                                " were left out. Explode them into lines and curves.",
                            layer);
    }
  }

  void readInsert(int layer) {
    const Affine axes =
        record_.objectAxes() * translation(record_.point(10)) * rotation(record_.number(50));
    const Vec3 scale{record_.number(41, 1), record_.number(42, 1), record_.number(43, 1)};
    block_->inserts.push_back({lowerCase(nameIn(2)), layer, axes * scaling(scale),
                               std::max(1, record_.integer(70)), std::max(1, record_.integer(71)),
                               record_.number(44) * axes.x, record_.number(45) * axes.y,
                               record_.place});
  }

  void readPolyline() {
    constexpr int gridMesh = 16, faceMesh = 64;
    const DxfRecord header = record_;
    const int layer = layerNamedIn(8);
    const int flags = header.integer(70);
    std::vector<DxfVertex> vertices;
    for (advance(); more_ && record_.type == "vertex"; advance()) {
      if ((flags & faceMesh) != 0 && record_.integer(71) != 0) {
        faces_[layer].push_back(meshFace(vertices));
      } else {
        vertices.push_back(vertexOf(record_, header));
      }
    }
    if ((flags & gridMesh) != 0) {
      block_->notes.emplace("Polygon meshes were left out. Explode them into faces.", layer);
    } else if ((flags & faceMesh) == 0) {
      addPolyline(polylineOf(header, std::move(vertices)), header, layer);
    }
  }

  std::vector<Vec3> meshFace(const std::vector<DxfVertex>& vertices) const {
    std::vector<Vec3> corners;
    for (int code = 71; code <= 74; ++code) {
      const auto index = static_cast<std::size_t>(std::abs(record_.integer(code)));
      if (index > vertices.size()) record_.place.fail("this face names a vertex that is absent.");
      if (index > 0) corners.push_back(vertices[index - 1].point);
    }
    return corners;
  }

  DxfRecords records_;
  ReadLimits limits_;
  DxfRecord record_;
  bool more_ = true;
  double entities_ = 0, vertices_ = 0, points_ = 0;
  DxfHeader header_;
  DxfDocument document_;
  DxfBlock* block_ = nullptr;  ///< where entities go; null where they are of no use
  std::map<std::string, int> layerIndex_{{"0", 0}};
  std::map<int, std::vector<FaceCorners>> faces_;  ///< of the open block, by layer
};

}  // namespace

DxfDocument parseDxf(std::string_view content, const ReadLimits& limits) {
  return DxfParser(content, limits).run();
}

}  // namespace rarefied::io
