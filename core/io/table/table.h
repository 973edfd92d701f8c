// The points in a text table, with the breaks between them. Which of them form loops comes later.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rarefied/io/affine.h"
#include "rarefied/io/drawing.h"

namespace rarefied::io {

/// Rows that follow one another with no blank line or text between them.
struct RowRun {
  std::vector<Vec3> points;
  std::string title;      ///< the text above it, or its value in a group column
  std::size_t line = 0;   ///< of its first row
  bool separate = false;  ///< the file says that a new loop starts here
};

struct Table {
  std::vector<RowRun> runs;
  double metersPerUnit = 0;
  bool namesOthers = false;  ///< it has a header, or columns, that are not coordinates
  std::vector<std::string> notes;
};

/// Throws InputError for a damaged row and for whatever could be read in two ways.
Table readTable(std::string_view text, const ReadLimits& limits);

/// Whether the table is better opened as an outline than as general data.
bool holdsOnlyAnOutline(const Table& table);

}  // namespace rarefied::io
