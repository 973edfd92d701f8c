#include "rarefied/io/table/table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rarefied/io/table/fields.h"
#include "rarefied/io/table/layout.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Old airfoil tables print dots where there is no ordinate.
bool isPlaceholder(std::string_view field) {
  return field.size() > 1 && field.find_first_not_of(".-") == std::string_view::npos;
}

bool isMissingValue(std::string_view field) {
  const std::string name = lowerCase(field);
  return name == "nan" || name == "-nan" || name == "inf" || name == "-inf" || name == "na" ||
         name == "n/a" || name == "null" || (name.size() > 1 && name[0] == '#');
}

bool startsLikeNumber(std::string_view field) { return takeNumber(field).has_value(); }

/// A row may start with a label, but with these signs it may be a statement in some language.
bool isStatement(const Fields& fields) {
  return !isNumeric(fields[0]) && std::any_of(fields.begin(), fields.end(), [](auto field) {
    return field.find_first_of("={}<>;") != std::string_view::npos;
  });
}

class RowReader {
public:
  RowReader(const Layout& layout, const ReadLimits& limits) : layout_(layout), limits_(limits) {}

  Table read(std::string_view text) {
    Lines lines(text);
    for (std::string_view line; lines.next(line);) {
      line_ = lines.number();
      if (isComment(line)) continue;
      splitFields(line, layout_.delimiter, fields_);
      if (fields_.empty()) {
        broken_ = true;
      } else if (line_ >= layout_.firstRow && hasCoordinates()) {
        addRow();
      } else {
        readOtherLine(line);
      }
    }
    if (linesAmongRows_ > rows_ || 2 * statements_ > rows_) {
      table_.notes.push_back(
          "Most lines from line " + std::to_string(layout_.firstRow) +
          " on are not plain points, so this may be some other format. It was read as a table of "
          "points. Check the outline, and if it is wrong, export the drawing as DXF, GDSII or "
          "SVG.");
    }
    if (!lower_.empty()) table_.runs.push_back({std::move(lower_), {}, line_, false});
    return std::move(table_);
  }

private:
  std::string_view field(int column) const {
    return column >= 0 && column < static_cast<int>(fields_.size()) ? fields_[column] : "";
  }

  bool hasCoordinates() const {
    return isNumeric(field(layout_.columns.x)) && isNumeric(field(layout_.columns.y));
  }

  double value(int column) const {
    const std::string_view text = field(column);
    const std::optional<double> number = fieldValue(text, layout_.decimalMark);
    if (!number) {
      failAtLine(line_, isNumeric(text) ? excerpt(text) + " has another decimal mark than the " +
                                              "rest of the table. Use one mark throughout."
                                        : "expected a finite number, not " + excerpt(text) + ".");
    }
    if (text[0] == '(' && layout_.delimiter != ' ' && *number > 0) {
      failAtLine(line_, excerpt(text) + " is ambiguous: brackets may mean a minus. Remove them.");
    }
    if (std::abs(*number) > 1e60) failAtLine(line_, excerpt(text) + " is too large.");
    return *number;
  }

  void addRow() {
    const Columns& columns = layout_.columns;
    const auto numbers = std::count_if(fields_.begin(), fields_.end(), isNumeric);
    if (afterProse_ && static_cast<int>(fields_.size()) > columns.count) return;
    if (numbers > columns.count || (!layout_.named && numbers != layout_.numbers)) {
      if (afterProse_) return;
      failAtLine(
          line_,
          "this row has " + std::to_string(numbers) + " numbers where " +
              std::to_string(layout_.named ? columns.count : layout_.numbers) + " are expected." +
              (layout_.delimiter == ',' ? " A comma cannot be both delimiter and decimal mark."
                                        : ""));
    }
    if (!layout_.named && isStatement(fields_)) ++statements_;
    linesAmongRows_ += std::exchange(linesSinceRow_, 0);
    const Vec3 point{value(columns.x), value(columns.y), columns.z >= 0 ? value(columns.z) : 0};
    checkLimit(++rows_, limits_.points, "points");
    if (point.x == 999 && point.y == 999 && largest_ < 200 && rows_ > 3) {
      separate_ = true;  // MSES and XFOIL end an element so
      return;
    }
    largest_ = std::max({largest_, std::abs(point.x), std::abs(point.y)});
    if (const std::string_view group = field(columns.group); !group.empty() && group != group_) {
      group_ = group;
      title_ = decodeName(group);
      separate_ = true;
    }
    if (broken_ || separate_) {
      checkLimit(static_cast<double>(table_.runs.size()), limits_.entities, "entities");
      table_.runs.push_back({{}, std::exchange(title_, {}), line_, separate_});
    }
    broken_ = separate_ = afterProse_ = false;
    table_.runs.back().points.push_back(point);
    if (columns.lowerY >= 0) lower_.push_back({point.x, value(columns.lowerY), point.z});
  }

  /// Whether a line that gives no point was meant to, rather than being a title, count or remark.
  bool isDamaged(std::string_view x, std::string_view y) const {
    const bool spaced = layout_.delimiter == ' ';
    const bool inData = line_ > layout_.firstRow && !afterProse_;
    if (!inData && line_ + 1 != layout_.firstRow) return false;
    const bool wordless = std::all_of(fields_.begin(), fields_.end(), startsLikeNumber);
    if (inData && !broken_ && wordless && !x.empty()) return true;
    if (static_cast<int>(fields_.size()) > layout_.columns.count) return false;
    if (isMissingValue(x) || isMissingValue(y)) return true;
    if (isNumeric(x)) {
      if (!inData) return !spaced && fields_.size() > 1;
      const bool sentence = split(y).size() > 2 || (broken_ && !y.empty() && isLetter(y[0]));
      const bool count = broken_ && y.empty() && x.find_first_not_of("0123456789") >= x.size() - 1;
      return !sentence && !count;
    }
    if (!isNumeric(y)) return inData && !broken_ && startsLikeNumber(x) && startsLikeNumber(y);
    // "NACA 2412" is a title.
    return spaced ? startsLikeNumber(x) : inData || layout_.named;
  }

  void readOtherLine(std::string_view line) {
    const std::string_view x = field(layout_.columns.x);
    const std::string_view y = field(layout_.columns.y);
    const bool spaced = layout_.delimiter == ' ';
    if (isNumeric(x) && isPlaceholder(y)) return note("has no y and was skipped.");
    if (isDamaged(x, y)) {
      failAtLine(line_, "expected two finite coordinates, not " + excerpt(trim(line)) +
                            ". The row is damaged, or the file is truncated.");
    }
    const bool besideRows = !broken_ || (!spaced && line_ + 1 == layout_.firstRow);
    if (besideRows && fields_.size() > 1 && (isNumeric(x) || isNumeric(y))) {
      note("was read as text, not as a point.");
    }
    broken_ = true;
    afterProse_ = line_ > layout_.firstRow;
    if (rows_ > 0) ++linesSinceRow_;
    if (title_.empty() && !isNumeric(fields_[0]) && !readHeader(line, layout_.delimiter, line_)) {
      title_ = decodeName((spaced ? trim(line) : fields_[0]).substr(0, 80));
    }
  }

  void note(const char* predicate) {
    if (table_.notes.size() < 5)
      table_.notes.push_back("Line " + std::to_string(line_) + " " + predicate);
  }

  const Layout& layout_;
  const ReadLimits& limits_;
  Table table_;
  Fields fields_;
  std::size_t line_ = 0;
  double rows_ = 0;
  /// The lines of text between the first row and the latest, and those after the latest.
  double linesAmongRows_ = 0, linesSinceRow_ = 0;
  double statements_ = 0;  ///< the rows for which `isStatement` holds, where there is no header
  double largest_ = 0;
  std::vector<Vec3> lower_;
  std::string title_;
  std::string_view group_;
  bool broken_ = true, separate_ = false, afterProse_ = false;
};

}  // namespace

Table readTable(std::string_view text, const ReadLimits& limits) {
  std::string storage;
  text = plainSigns(text, storage);
  const Layout layout = findLayout(text);
  Table table = RowReader(layout, limits).read(text);
  table.metersPerUnit = layout.columns.metersPerUnit;
  table.namesOthers = layout.namesOthers;
  return table;
}

}  // namespace rarefied::io
