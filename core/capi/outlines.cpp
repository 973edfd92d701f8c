// The functions of the C interface that read or make an outline.
#include <algorithm>
#include <climits>
#include <cmath>

#include "rarefied/capi/call.h"
#include "rarefied/capi/outline_tables.h"
#include "rarefied/io/text.h"
#include "rarefied/study/body.h"
#include "rarefied/support/checks.h"

using namespace rarefied;
using namespace rarefied::capi;
using support::text;

struct rf_drawing {
  Drawing drawing;
};

namespace {

std::vector<std::string> layerNamesOf(const Drawing& drawing) {
  std::vector<std::string> names;
  for (const Layer& layer : drawing.layers) names.push_back(layer.name);
  return names;
}

std::vector<Polyline> polylinesOn(const Drawing& drawing, const std::vector<std::string>& wanted) {
  const std::vector<std::string> names = layerNamesOf(drawing);
  std::vector<bool> chosen(names.size());
  for (const std::string& name : wanted) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
      throw InputError(text("The drawing has no layer \"", name, "\". Choose in Layers from ",
                            io::listed(names), "."));
    }
    chosen[found - names.begin()] = true;
  }
  return drawing.select(chosen);
}

study::BodyShape bodyOf(const rf_data& properties) {
  study::BodyShape body;
  for (const auto& entry : properties.entries) {
    const NamedArray& value = entry->array;
    const auto is = [&](const char* name, std::size_t numbers, const char* kind) {
      if (entry->table != "properties" || value.name != name) return false;
      if (value.numbers.size() != numbers || value.texts.size() != (numbers == 0 ? 1 : 0))
        throw InputError(text(name, " must be ", kind, "."));
      return true;
    };
    const auto real = [&](const char* name, double& member) {
      if (!is(name, 1, "one number")) return false;
      member = value.numbers[0];
      return true;
    };
    const auto whole = [&](const char* name, int& member) {
      double number = 0;
      if (!real(name, number)) return false;
      member = static_cast<int>(
          support::require(number == std::round(number) && std::abs(number) <= INT_MAX, name,
                           number, "a whole number within 32 bits"));
      return true;
    };
    if (is("Designation", 0, "one text")) {
      body.Designation = value.texts[0];
    } else if (is("Center", 3, "3 numbers")) {
      std::copy_n(value.numbers.begin(), 3, body.Center.begin());
    } else if (!whole("Shape", body.Shape) && !real("Radius", body.Radius) &&
               !real("Width", body.Width) && !real("Height", body.Height) &&
               !whole("NumberOfSides", body.NumberOfSides) && !real("Chord", body.Chord) &&
               !real("Rotation", body.Rotation) && !whole("Resolution", body.Resolution) &&
               !whole("SideResolution", body.SideResolution)) {
      throw InputError(text("A body has no \"", value.name, "\" in \"", entry->table, "\"."));
    }
  }
  return body;
}

}  // namespace

rf_status rf_drawing_read(const char* path, const char* top_cell, int line_widths,
                          rf_drawing** drawing) {
  return make(drawing, [&] {
    support::requireWithin("LineWidths", line_widths, 0, 2);
    const ReadOptions options{top_cell != nullptr ? top_cell : "",
                              static_cast<LineWidths>(line_widths)};
    return std::make_unique<rf_drawing>(rf_drawing{readDrawing(given(path, "path"), {}, options)});
  });
}

void rf_drawing_destroy(rf_drawing* drawing) { delete drawing; }

rf_status rf_drawing_layers(const rf_drawing* drawing, rf_data** layers) {
  return make(layers, [&] {
    NamedArray hidden{"Hidden"};
    for (const Layer& layer : given(drawing, "drawing")->drawing.layers)
      hidden.numbers.push_back(layer.hidden ? 1 : 0);
    auto data = std::make_unique<rf_data>();
    data->add("layers", {"Name", 1, {}, layerNamesOf(drawing->drawing)});
    data->add("layers", std::move(hidden));
    return data;
  });
}

rf_status rf_drawing_outline(const rf_drawing* drawing, const char* const* layers, size_t count,
                             rf_data** outline) {
  return make(outline, [&] {
    const Drawing& file = given(drawing, "drawing")->drawing;
    const std::vector<std::string> wanted = copyTexts(layers, count, "layers");
    const std::vector<Polyline> polylines =
        layers == nullptr ? file.visible() : polylinesOn(file, wanted);
    NamedArray layer{"Layer"}, filled{"Filled"};
    for (const Polyline& polyline : polylines) {
      layer.numbers.push_back(polyline.layer);
      filled.numbers.push_back(polyline.filled ? 1 : 0);
    }
    std::unique_ptr<rf_data> data = tablesOf(polylines);
    data->add("cells", std::move(layer));
    data->add("cells", std::move(filled));
    data->add("drawing", {"LayerNames", 1, {}, layerNamesOf(file)});
    if (file.metersPerUnit > 0) data->add("drawing", {"MetersPerUnit", 1, {file.metersPerUnit}});
    if (!file.notes.empty()) data->add("drawing", {"Notes", 1, {}, file.notes});
    return data;
  });
}

int rf_looks_like_drawing(const char* path) {
  bool does = false;
  attempt([&] { does = path != nullptr && looksLikeDrawing(path); });
  return does ? 1 : 0;
}

rf_status rf_body_outline(const rf_data* properties, rf_data** outline) {
  return make(outline, [&] {
    const study::BodyShape body = properties != nullptr ? bodyOf(*properties) : study::BodyShape{};
    return tablesOf({study::polylineOf(body)}, body.Center[2]);
  });
}
