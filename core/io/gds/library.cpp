#include "rarefied/io/gds/library.h"

#include <cmath>

#include "rarefied/io/gds/records.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// KLayout keeps its notes on parametric cells in a cell of this name, which is no part of a
/// layout.
constexpr std::string_view editorNotes = "$$$CONTEXT_INFO$$$";

bool startsElement(GdsType type) {
  return (type >= GdsType::Boundary && type <= GdsType::Text) || type == GdsType::TextNode ||
         type == GdsType::Node || type == GdsType::Box;
}

bool isOfLibrary(GdsType type) { return type <= GdsType::BeginCell; }

/// Base 16 does not hold 0.001 exactly, and writers round it in several ways.
double tidy(double value) { return toNumber(support::withDigits(value, 12)).value_or(0); }

class GdsParser {
public:
  GdsParser(std::string_view bytes, const ReadLimits& limits) : bytes_(bytes), limits_(limits) {}

  GdsLibrary run() {
    for (advance(); record_.type != GdsType::EndLibrary; advance()) {
      if (record_.type == GdsType::Units) readUnits();
      if (record_.type == GdsType::BeginCell) readCell();
      if (startsElement(record_.type)) fail("this element is in no cell.");
    }
    if (library_.stepsPerUnit == 0) fail("the file ends with no UNITS record.");
    library_.cells.erase(std::string(editorNotes));
    return std::move(library_);
  }

private:
  void advance() { record_ = takeGdsRecord(bytes_, offset_); }
  [[noreturn]] void fail(const std::string& cause) const { failAtByte(record_.offset, cause); }

  void readUnits() {
    if (!(record_.real(0) > 0 && record_.real(1) > 0)) fail("the units are not positive.");
    library_.stepsPerUnit = tidy(1 / record_.real(0));
    library_.metersPerUnit = tidy(record_.real(1) / record_.real(0));
  }

  void readCell() {
    advance();
    if (record_.type != GdsType::CellName) fail("a cell starts here with no name.");
    checkLimit(++entities_, limits_.entities, "entities");
    const auto [entry, isNew] = library_.cells.try_emplace(record_.text());
    const std::string name = excerpt(entry->first);
    if (!isNew) fail("the cell " + name + " is defined twice.");
    for (advance(); record_.type != GdsType::EndCell; advance()) {
      if (isOfLibrary(record_.type)) fail("the cell " + name + " lacks its ENDSTR record.");
      if (record_.type == GdsType::Points) fail("these points are in no element.");
      if (startsElement(record_.type)) readElement(entry->second);
    }
  }

  void readElement(GdsCell& cell) {
    checkLimit(++entities_, limits_.entities, "entities");
    const GdsType type = record_.type;
    GdsShape shape;
    GdsReference reference;
    reference.offset = record_.offset;
    for (advance(); record_.type != GdsType::EndElement; advance()) {
      if (record_.type <= GdsType::EndCell || startsElement(record_.type))
        failAtByte(reference.offset, "this element lacks its ENDEL record.");
      readShapeValue(shape);
      readReferenceValue(reference);
    }
    shape.isPath = type == GdsType::Path;
    if (type == GdsType::Reference || type == GdsType::Array) {
      cell.references.push_back(located(std::move(reference), shape.points, type));
    } else if (type == GdsType::Boundary || type == GdsType::Box || shape.isPath) {
      if (shape.points.empty()) failAtByte(reference.offset, "this shape has no points.");
      cell.shapes.push_back(std::move(shape));
    }
  }

  void readShapeValue(GdsShape& shape) {
    const GdsType type = record_.type;
    if (type == GdsType::Layer) shape.layer.first = record_.tag();
    if (type == GdsType::Datatype || type == GdsType::BoxType) shape.layer.second = record_.tag();
    if (type == GdsType::Width) shape.width = record_.integer();
    if (type == GdsType::BeginExtension) shape.extensions[0] = record_.integer();
    if (type == GdsType::EndExtension) shape.extensions[1] = record_.integer();
    if (type == GdsType::PathType) {
      shape.ends = record_.word();
      if (shape.ends > GdsShape::Square && shape.ends != GdsShape::Extended)
        fail("the path type " + std::to_string(shape.ends) + " is not 0, 1, 2 or 4.");
    }
    // A polygon of more than 8191 points goes on in further records.
    for (std::size_t i = 0; type == GdsType::Points && 4 * i < record_.data.size(); i += 2) {
      checkLimit(++points_, limits_.points, "points");
      shape.points.emplace_back(record_.integer(i), record_.integer(i + 1));
    }
  }

  void readReferenceValue(GdsReference& reference) const {
    const GdsType type = record_.type;
    if (type == GdsType::ReferenceName) reference.cell = record_.text();
    if (type == GdsType::Magnification) reference.magnification = tidy(record_.real());
    if (type == GdsType::Angle) reference.degrees = tidy(record_.real());
    if (type == GdsType::TransformFlags) {
      reference.mirrored = (record_.word() & 0x8000) != 0;
      reference.absoluteMagnification = (record_.word() & 4) != 0;
      reference.absoluteAngle = (record_.word() & 2) != 0;
    }
    if (type == GdsType::ColumnsAndRows) {
      reference.columns = record_.word(0);
      reference.rows = record_.word(1);
    }
  }

  static GdsReference located(GdsReference reference, const std::vector<Point>& points,
                              GdsType type) {
    const auto refuse = [&](const std::string& cause) {
      failAtByte(reference.offset, "this reference to " + excerpt(reference.cell) + cause);
    };
    const bool array = type == GdsType::Array;
    if (points.size() != (array ? 3U : 1U)) refuse(array ? " needs 3 points." : " needs 1 point.");
    if (!(reference.magnification > 0)) refuse(" has a magnification that is not positive.");
    if (!array) reference.columns = reference.rows = 1;
    if (reference.columns == 0 || reference.rows == 0) refuse(" has no columns or no rows.");
    reference.origin = points[0];
    reference.columnSpan = array ? points[1] - points[0] : 0;
    reference.rowSpan = array ? points[2] - points[0] : 0;
    return reference;
  }

  std::string_view bytes_;
  ReadLimits limits_;
  std::size_t offset_ = 0;
  GdsRecord record_;
  double entities_ = 0, points_ = 0;
  GdsLibrary library_;
};

}  // namespace

GdsLibrary parseGds(std::string_view bytes, const ReadLimits& limits) {
  return GdsParser(bytes, limits).run();
}

}  // namespace rarefied::io
