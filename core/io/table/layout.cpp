#include "rarefied/io/table/layout.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rarefied/error.h"
#include "rarefied/io/table/fields.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Calls `visit` with the fields and number of each line but comments, until it returns false.
template <class Visit>
void forEachRow(std::string_view text, char delimiter, const Visit& visit) {
  Lines lines(text);
  Fields fields;
  for (std::string_view line; lines.next(line);) {
    if (isComment(line)) continue;
    splitFields(line, delimiter, fields);
    if (!visit(fields, lines.number())) return;
  }
}

std::vector<int> numericColumns(const Fields& fields) {
  std::vector<int> columns;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (isNumeric(fields[i])) columns.push_back(static_cast<int>(i));
  }
  return columns;
}

/// The columns that hold numbers in most rows. Sets the first row with numbers in those.
std::vector<int> findUsualRow(std::string_view text, Layout& layout) {
  struct Tally {
    int rows = 0;
    std::size_t first = 0, fields = 0;
  };
  std::map<std::vector<int>, Tally> tallies;
  int rows = 0;
  forEachRow(text, layout.delimiter, [&](const Fields& fields, std::size_t line) {
    const std::vector<int> columns = numericColumns(fields);
    if (columns.size() < 2) return true;
    ++tallies.try_emplace(columns, Tally{0, line, fields.size()}).first->second.rows;
    return ++rows < 2000;
  });
  if (tallies.empty()) {
    throw InputError(
        "No line holds two plain numbers, so this is not a table of points; nor is it DXF, GDSII, "
        "SVG or a SPARTA surface.");
  }
  const auto usual = std::max_element(tallies.begin(), tallies.end(), [](auto& a, auto& b) {
    return a.second.rows < b.second.rows;
  });
  layout.firstRow = usual->second.first;
  layout.numbers = static_cast<int>(usual->first.size());
  layout.columns.count = static_cast<int>(usual->second.fields);
  return usual->first;
}

/// Takes the last header above the rows. Under it, any row with coordinates is data.
void findHeader(std::string_view text, Layout& layout) {
  Lines lines(text);
  Fields fields;
  const int width = layout.columns.count;
  // A title or a count above the header may look like a row; three such lines are data.
  int rows = 0;
  for (std::string_view line; rows < 3 && lines.next(line);) {
    splitFields(line, layout.delimiter, fields);
    const auto numeric = [&](int column) {
      return column < static_cast<int>(fields.size()) && isNumeric(fields[column]);
    };
    if (layout.named && !isComment(line) && numeric(layout.columns.x) &&
        numeric(layout.columns.y)) {
      layout.firstRow = lines.number();
      return;
    }
    if (lines.number() >= layout.firstRow && numericColumns(fields).size() >= 2) {
      ++rows;
      continue;
    }
    const std::optional<Columns> columns = readHeader(line, layout.delimiter, lines.number());
    // Among words parted by spaces, "x and y coordinates" is prose.
    if (columns && (layout.delimiter != ' ' || columns->count == width)) {
      layout.columns = *columns;
      layout.named = true;
      const int known = 2 + (columns->z >= 0 ? 1 : 0) + (columns->lowerY >= 0 ? 1 : 0) +
                        (columns->group >= 0 ? 1 : 0) + (columns->label >= 0 ? 1 : 0);
      layout.namesOthers = columns->count > known;
    } else if (!layout.named && rows == 0 && !fields.empty()) {
      layout.namesOthers = layout.delimiter != ' ' && static_cast<int>(fields.size()) == width &&
                           numericColumns(fields).empty();
    }
  }
}

char findDecimalMark(std::string_view text, const Layout& layout, const std::vector<int>& columns) {
  char proved = 0;
  std::string_view doubt;
  std::size_t doubtLine = 0;
  forEachRow(text, layout.delimiter, [&](const Fields& fields, std::size_t line) {
    for (const int column : columns) {
      if (line < layout.firstRow || column < 0 || column >= static_cast<int>(fields.size()))
        continue;
      const char mark = decimalMarkOf(fields[column]);
      if (mark == '?' && doubt.empty())
        std::tie(doubt, doubtLine) = std::pair(fields[column], line);
      if (mark == '.' || mark == ',') proved = mark;
    }
    return proved == 0;
  });
  if (proved != 0) return proved;
  // Semicolons are the delimiter where the comma is the decimal mark.
  const bool comma = contains(doubt, ",");
  if (!doubt.empty() && comma != (layout.delimiter == ';')) {
    failAtLine(doubtLine, excerpt(doubt) + " is ambiguous: its mark may part decimals or " +
                              "thousands. Save the table with commas between plain numbers.");
  }
  return comma ? ',' : '.';
}

/// Whether the first three rows have one value in this column.
bool repeats(std::string_view text, const Layout& layout, int column) {
  std::vector<std::string_view> values;
  forEachRow(text, layout.delimiter, [&](const Fields& fields, std::size_t line) {
    if (line >= layout.firstRow && column < static_cast<int>(fields.size())) {
      values.push_back(fields[column]);
    }
    return values.size() < 3;
  });
  return values.size() == 3 && values[0] == values[1] && values[0] == values[2];
}

/// What a column does from row to row.
struct Trend {
  int column;
  double first = 0, last = 0;
  bool constant = true, counts = true, rises = true, whole = true, belowPrevious = true;
};

std::vector<Trend> findTrends(std::string_view text, const Layout& layout,
                              const std::vector<int>& columns) {
  std::vector<Trend> trends;
  trends.reserve(columns.size());
  for (const int column : columns) trends.push_back({column});
  forEachRow(text, layout.delimiter, [&](const Fields& fields, std::size_t line) {
    if (line < layout.firstRow || numericColumns(fields) != columns) return true;
    for (std::size_t i = 0; i < trends.size(); ++i) {
      Trend& trend = trends[i];
      const double value = fieldValue(fields[trend.column], layout.decimalMark).value_or(0);
      if (line == layout.firstRow) {
        trend.first = value;
      } else {
        trend.constant = trend.constant && value == trend.first;
        trend.counts = trend.counts && (value == trend.last + 1 || value == trend.first);
        trend.rises = trend.rises && value > trend.last;
      }
      trend.whole = trend.whole && value == std::floor(value);
      trend.belowPrevious = trend.belowPrevious && i > 0 && value <= trends[i - 1].last;
      trend.last = value;
    }
    return true;
  });
  return trends;
}

/// With no header, columns that are constant or count the rows are not the outline.
void guessColumns(std::string_view text, const std::vector<int>& numeric, Layout& layout) {
  std::vector<Trend> trends;
  if (numeric.size() > 2) {
    trends = findTrends(text, layout, numeric);
    if (layout.delimiter == ',' && numeric.size() >= 4 &&
        std::all_of(trends.begin(), trends.end(), [](const Trend& t) { return t.whole; })) {
      failAtLine(layout.firstRow,
                 "the commas are ambiguous: they may part decimals or columns. "
                 "Add a header that names x and y, or use decimal points.");
    }
  } else {
    trends = {{numeric[0]}, {numeric[1]}};
  }
  for (std::size_t i = trends.size(); i-- > 0 && trends.size() > 2;) {
    if (trends[i].constant) trends.erase(trends.begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (trends.size() > 2 && trends[0].counts && trends[0].whole) trends.erase(trends.begin());
  if (trends.size() == 3 && trends[0].rises && trends[2].belowPrevious && trends[0].first == 0 &&
      trends[1].first == trends[2].first) {
    layout.columns.lowerY = trends[2].column;
  } else if (trends.size() > 2) {
    failAtLine(layout.firstRow,
               "the table is ambiguous: " + std::to_string(trends.size()) +
                   " columns could be coordinates. Add a header that names x and y.");
  }
  layout.columns.x = trends[0].column;
  layout.columns.y = trends[1].column;
}

}  // namespace

bool isComment(std::string_view line) {
  line = trim(line);
  const bool spreadsheetError =
      (startsWith(line, "#N/A") || startsWith(line, "#DIV/") || startsWith(line, "#VALUE!") ||
       startsWith(line, "#REF!") || startsWith(line, "#NUM!"));
  return !spreadsheetError && (startsWith(line, "#") || startsWith(line, "%") ||
                               startsWith(line, "!") || startsWith(line, "//"));
}

Layout findLayout(std::string_view text) {
  Layout layout;
  layout.delimiter = findDelimiter(text);
  const std::vector<int> numeric = findUsualRow(text, layout);
  findHeader(text, layout);
  const Columns& named = layout.columns;
  layout.decimalMark = findDecimalMark(
      text, layout, layout.named ? std::vector{named.x, named.y, named.z} : numeric);
  if (!layout.named) guessColumns(text, numeric, layout);
  if (named.group < 0 && named.label >= 0 && repeats(text, layout, named.label)) {
    layout.columns.group = named.label;
  }
  return layout;
}

}  // namespace rarefied::io
