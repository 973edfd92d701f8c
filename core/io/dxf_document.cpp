#include "rarefied/io/dxf_document.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <set>
#include <tuple>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/dxf_entities.h"

namespace rarefied::io {
namespace {

double metersPerInsertionUnit(int code) {
  constexpr double surveyFoot = 1200.0 / 3937;
  constexpr std::array<double, 25> meters{0,
                                          0.0254,
                                          0.3048,
                                          1609.344,
                                          1e-3,
                                          1e-2,
                                          1,
                                          1e3,
                                          2.54e-8,
                                          2.54e-5,
                                          0.9144,
                                          1e-10,
                                          1e-9,
                                          1e-6,
                                          0.1,
                                          10,
                                          100,
                                          1e9,
                                          1.495978707e11,
                                          9.4607304725808e15,
                                          3.0856775814913673e16,
                                          surveyFoot,
                                          surveyFoot / 12,
                                          3 * surveyFoot,
                                          5280 * surveyFoot};
  return code > 0 && code < static_cast<int>(meters.size()) ? meters[code] : 0;
}

/// iconv's name for a $DWGCODEPAGE such as ANSI_1251 or DOS850.
std::string encodingOf(std::string_view codePage) {
  const std::string name = lowerCase(codePage);
  const std::string digits = name.substr(name.find_last_not_of("0123456789") + 1);
  if (startsWith(name, "iso8859")) return "ISO-8859-" + digits;
  if (name == "big5" || name == "gb2312") return name;
  return digits.size() >= 3 ? "CP" + digits : "CP1252";
}

/// Before 2007, a character outside the code page is \U+ and four hexadecimal digits.
std::string unescape(const std::string& name) {
  std::string result;
  std::string wide;
  for (std::size_t i = 0; i <= name.size(); ++i) {
    unsigned value = 0;
    const char* here = name.data() + i;
    if (i + 7 <= name.size() && lowerCase({here, 3}) == "\\u+" &&
        std::from_chars(here + 3, here + 7, value, 16).ptr == here + 7 && value >= ' ') {
      wide += {static_cast<char>(value >> 8U), static_cast<char>(value & 0xFFU)};
      i += 6;
      continue;
    }
    if (!wide.empty()) result += toUtf8(std::exchange(wide, {}), "UTF-16BE");
    if (i < name.size()) result += name[i];
  }
  return result;
}

bool isCentreLine(std::string_view lineType) { return startsWith(lowerCase(lineType), "center"); }

bool isOneOf(const std::string& type, std::initializer_list<std::string_view> types) {
  return std::find(types.begin(), types.end(), type) != types.end();
}

bool hasWidth(const DxfRecord& entity) {
  return std::any_of(entity.tags.begin(), entity.tags.end(), [](const DxfTag& tag) {
    return (tag.code == 40 || tag.code == 41 || tag.code == 43) && tag.number() > 0;
  });
}

class Parser {
public:
  Parser(std::string_view content, const ReadLimits& limits) : records_(content), limits_(limits) {}

  DxfDocument run() {
    bool sawEntities = false;
    for (advance(); more_;) {
      if (record_.type != "section") {
        advance();
        continue;
      }
      const std::string section = lowerCase(record_.text(2));
      if (section == "header") readHeader();
      block_ = section == "entities" ? &document_.model : nullptr;
      sawEntities = sawEntities || block_ != nullptr;
      for (advance(); more_ && record_.type != "endsec" && record_.type != "section";) {
        readRecord(section);
      }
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
    return std::move(document_);
  }

private:
  void advance() {
    more_ = records_.next(record_);
    // VERTEX records are points, not entities.
    if (record_.type == "vertex") return checkLimit(++vertices_, limits_.points, "points");
    checkLimit(++entities_, limits_.entities, "entities");
  }

  void readHeader() {
    for (std::size_t i = 0; i + 1 < record_.tags.size(); ++i) {
      if (record_.tags[i].code != 9) continue;
      const std::string name = lowerCase(record_.tags[i].text);
      const DxfTag& value = record_.tags[i + 1];
      if (name == "$insunits") document_.metersPerUnit = metersPerInsertionUnit(value.integer());
      if (name == "$dwgcodepage") encoding_ = encodingOf(value.text);
    }
  }

  std::string nameIn(int code) const { return unescape(decodeName(record_.text(code), encoding_)); }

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
    } else if (block_ != nullptr && inModelSpace()) {
      if (record_.type == "polyline") return readPolyline();
      readEntity();
    }
    advance();
  }

  bool inModelSpace() const {
    const std::string_view layout = record_.text(410);
    return record_.integer(67) == 0 && record_.integer(60) == 0 &&
           (layout.empty() || lowerCase(layout) == "model");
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

  /// Edges that two faces share have cancelled; the rest bound the filled area.
  void closeBlock() {
    for (const auto& [layer, a, b] : faceEdges_) {
      Path edge({a[0], a[1], a[2]});
      edge.lineTo({b[0], b[1], b[2]});
      block_->curves.push_back({std::move(edge), layer, DxfRole::Fill});
    }
    faceEdges_.clear();
    block_ = nullptr;
  }

  void addFace(const std::vector<Vec3>& corners, int layer) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Vec3 p = corners[i];
      const Vec3 q = corners[(i + 1) % corners.size()];
      const Corner a{p.x, p.y, p.z};
      const Corner b{q.x, q.y, q.z};
      if (a == b || !(length(p - q) < HUGE_VAL)) continue;
      const auto [edge, isNew] = faceEdges_.emplace(layer, std::min(a, b), std::max(a, b));
      if (!isNew) faceEdges_.erase(edge);
    }
  }

  void addCurve(Path path, const DxfRecord& entity, int layer) {
    const DxfRole role = isCentreLine(entity.text(6)) ? DxfRole::CentreLine : DxfRole::Outline;
    if (contains(entity.type, "polyline") && hasWidth(entity)) {
      block_->notes.emplace("Polylines with a width were read as their middle lines.", layer);
    }
    if (!path.empty()) block_->curves.push_back({std::move(path), layer, role});
  }

  void readEntity() {
    const std::string& type = record_.type;
    const int layer = layerNamedIn(8);
    if (std::optional<Path> path = curveOf(record_)) {
      addCurve(std::move(*path), record_, layer);
    } else if (type == "insert") {
      readInsert(layer);
    } else if (isOneOf(type, {"solid", "trace", "3dface"})) {
      addFace(cornersOf(record_), layer);
    } else if (type == "hatch") {
      try {
        const DxfRole role = record_.integer(71) == 1 ? DxfRole::BoundFill : DxfRole::Fill;
        for (Path& path : boundaryOf(record_)) {
          block_->curves.push_back({std::move(path), layer, role});
        }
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
        addFace(meshFace(vertices), layer);
      } else {
        vertices.push_back({record_.requiredPoint(10), record_.number(42), record_.integer(70)});
      }
    }
    if ((flags & gridMesh) != 0) {
      block_->notes.emplace("Polygon meshes were left out. Explode them into faces.", layer);
    } else if ((flags & faceMesh) == 0) {
      addCurve(polylineOf(header, std::move(vertices)), header, layer);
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

  using Corner = std::array<double, 3>;

  DxfRecords records_;
  ReadLimits limits_;
  DxfRecord record_;
  bool more_ = true;
  double entities_ = 0, vertices_ = 0;
  std::string encoding_ = "CP1252";
  DxfDocument document_;
  DxfBlock* block_ = nullptr;  ///< where entities go; null where they are of no use
  std::map<std::string, int> layerIndex_{{"0", 0}};
  std::set<std::tuple<int, Corner, Corner>> faceEdges_;
};

}  // namespace

DxfDocument parseDxf(std::string_view content, const ReadLimits& limits) {
  return Parser(content, limits).run();
}

}  // namespace rarefied::io
