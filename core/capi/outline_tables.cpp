#include "rarefied/capi/outline_tables.h"

#include <algorithm>
#include <climits>
#include <cmath>

#include "rarefied/error.h"
#include "rarefied/support/text.h"

namespace rarefied::capi {
namespace {

using support::text;

/// One table of an outline, from which the arrays are taken as they are understood.
class OutlineTable {
public:
  OutlineTable(const rf_data& outline, const char* name)
      : name_(name), arrays_(outline.copyOf(name)) {}

  std::optional<NamedArray> take(std::string_view name) {
    const auto found = std::find_if(arrays_.list.begin(), arrays_.list.end(),
                                    [&](const NamedArray& array) { return array.name == name; });
    if (found == arrays_.list.end()) return std::nullopt;
    NamedArray array = std::move(*found);
    arrays_.list.erase(found);
    return array;
  }

  /// Empty if there is no such array.
  std::vector<double> takeNumbers(std::string_view name, std::size_t count) {
    std::optional<NamedArray> array = take(name);
    if (!array) return {};
    if (array->numbers.size() != count) refuse(name, text("must hold ", count, " numbers"));
    return std::move(array->numbers);
  }

  std::vector<std::string> takeTexts(std::string_view name) {
    NamedArray array = take(name).value_or(NamedArray{});
    if (!array.numbers.empty()) refuse(name, "must hold texts");
    return std::move(array.texts);
  }

  /// The arrays that are left, which the study checks as its input arrays.
  NamedArrays takeRest(std::size_t mostRows) {
    for (const NamedArray& array : arrays_.list) {
      if (array.rows() > mostRows)
        throw InputError(text("The input array ", array.name, " has too many values."));
    }
    return std::move(arrays_);
  }

  void expectNoMore() const {
    if (!arrays_.list.empty()) refuse(arrays_.list[0].name, "is none that an outline can have");
  }

  int wholeNumber(std::string_view name, double value, double least, double most) const {
    if (!(value >= least && value <= most) || value != std::floor(value)) {
      refuse(name, text("holds ", value, ", but must hold whole numbers from ",
                        static_cast<int>(least), " to ", static_cast<int>(most)));
    }
    return static_cast<int>(value);
  }

  [[noreturn]] void refuse(std::string_view name, const std::string& fault) const {
    throw InputError(text("The array ", name, " of the outline's \"", name_, "\" ", fault, "."));
  }

private:
  const char* name_;
  NamedArrays arrays_;
};

std::vector<Vector3> takePoints(OutlineTable& table) {
  const std::optional<NamedArray> array = table.take("Points");
  if (!array || array->components < 2 || array->components > 3)
    table.refuse("Points", "must be given, with 2 or 3 components");
  std::vector<Vector3> points(array->rows());
  for (std::size_t row = 0; row < points.size(); ++row)
    std::copy_n(&array->numbers[row * array->components], array->components, points[row].begin());
  return points;
}

/// With no Ends, the points are joined in one closed loop.
std::vector<study::MeshEdge> takeEnds(OutlineTable& table, std::size_t points) {
  const std::optional<NamedArray> ends = table.take("Ends");
  if (ends && ends->components != 2) table.refuse("Ends", "must have 2 components");
  std::vector<study::MeshEdge> edges(ends ? ends->rows() : points);
  for (std::size_t row = 0; row < edges.size(); ++row) {
    edges[row].cell = row;
    for (std::size_t end = 0; end < 2; ++end) {
      const double point = ends ? ends->numbers[2 * row + end] : double((row + end) % points);
      edges[row].ends[end] = table.wholeNumber("Ends", point, 0, static_cast<double>(points) - 1);
    }
  }
  return edges;
}

}  // namespace

std::unique_ptr<rf_data> tablesOf(const std::vector<Polyline>& polylines, double z) {
  std::vector<Vector3> points;
  NamedArray kinds{"PointKind"}, ends{"Ends", 2}, cells{"Cell"};
  for (std::size_t cell = 0; cell < polylines.size(); ++cell) {
    const Polyline& polyline = polylines[cell];
    const std::size_t first = points.size(), segments = polyline.points.size() - 1;
    const std::size_t count =
        segments + (polyline.points.front() == polyline.points.back() ? 0 : 1);
    for (std::size_t i = 0; i < count; ++i) {
      points.push_back({polyline.points[i].real(), polyline.points[i].imag(), z});
      const PointKind kind = polyline.kinds.empty() ? PointKind::Unknown : polyline.kinds[i];
      kinds.numbers.push_back(static_cast<double>(kind));
    }
    for (std::size_t i = 0; i < segments; ++i) {
      ends.numbers.push_back(static_cast<double>(first + i));
      ends.numbers.push_back(static_cast<double>(first + (i + 1) % count));
      cells.numbers.push_back(static_cast<double>(cell));
    }
  }
  auto outline = std::make_unique<rf_data>();
  outline->addPoints("points", points);
  outline->add("points", std::move(kinds));
  outline->add("segments", std::move(ends));
  outline->add("segments", std::move(cells));
  return outline;
}

study::InputMesh meshOf(const rf_data& outline) {
  for (const auto& entry : outline.entries) {
    const std::string& name = entry->table;
    if (name == "points" || name == "segments" || name == "cells" || name == "drawing") continue;
    throw InputError(text("An outline has no table \"", name,
                          "\". Its tables are: points, segments, cells, drawing."));
  }
  OutlineTable points(outline, "points"), segments(outline, "segments"), cells(outline, "cells"),
      drawing(outline, "drawing");
  study::InputMesh mesh;
  mesh.points = takePoints(points);
  mesh.weights = points.takeNumbers("RationalWeights", mesh.points.size());
  mesh.onPoints = points.takeRest(mesh.points.size());

  mesh.edges = takeEnds(segments, mesh.points.size());
  const auto fill = [&](const char* name, auto member, int least, int most) {
    const std::vector<double> values = segments.takeNumbers(name, mesh.edges.size());
    for (std::size_t row = 0; row < values.size(); ++row)
      mesh.edges[row].*member = segments.wholeNumber(name, values[row], least, most);
    return !values.empty();
  };
  const bool namesCells = fill("Cell", &study::MeshEdge::cell, 0, INT_MAX);
  fill("Dimension", &study::MeshEdge::dimension, 1, 3);
  fill("Curve", &study::MeshEdge::curve, -1, INT_MAX);
  fill("Bezier", &study::MeshEdge::bezier, 0, 1);
  segments.expectNoMore();
  mesh.onCells = cells.takeRest(namesCells || mesh.edges.empty() ? INT_MAX : mesh.edges.size());

  mesh.layerNames = drawing.takeTexts("LayerNames");
  mesh.notes = drawing.takeTexts("Notes");
  for (const double unit : drawing.takeNumbers("MetersPerUnit", 1)) mesh.metersPerUnit = unit;
  drawing.expectNoMore();
  return mesh;
}

}  // namespace rarefied::capi
