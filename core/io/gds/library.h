// What a GDSII file defines: cells of shapes that place one another. Lengths are in database units.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rarefied/geometry/point.h"
#include "rarefied/io/drawing.h"

namespace rarefied::io {

/// A layer number and a datatype.
using GdsLayer = std::pair<std::uint32_t, std::uint32_t>;

/// A boundary, a box or a path.
struct GdsShape {
  enum Ends { Flush = 0, Round = 1, Square = 2, Extended = 4 };

  GdsLayer layer;
  std::vector<Point> points;
  bool isPath = false;
  double width = 0;  ///< negative if no magnification applies to it
  int ends = Flush;
  std::array<double, 2> extensions{};
};

/// The cell is mirrored in its x axis, magnified, turned, and then moved.
struct GdsReference {
  std::string cell;
  std::size_t offset = 0;  ///< in the file
  bool mirrored = false;
  double magnification = 1, degrees = 0;
  bool absoluteMagnification = false, absoluteAngle = false;  ///< whatever the parent's are
  Point origin;
  int columns = 1, rows = 1;
  Point columnSpan, rowSpan;  ///< all the steps together, in the parent's axes
};

struct GdsCell {
  std::vector<GdsShape> shapes;
  std::vector<GdsReference> references;
};

struct GdsLibrary {
  double stepsPerUnit = 0;  ///< database units in a user unit
  double metersPerUnit = 0;
  std::map<std::string, GdsCell> cells;
};

/// Throws InputError with the byte, or LimitError.
GdsLibrary parseGds(std::string_view bytes, const ReadLimits& limits);

}  // namespace rarefied::io
