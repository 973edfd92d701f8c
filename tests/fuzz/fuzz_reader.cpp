// A libFuzzer target, built once for each parser: FUZZ_READER names its function. With none, it
// reads whole files, and so also unpacks gzip, chooses the parser and refuses other formats.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "rarefied/error.h"
#include "rarefied/io/formats.h"
#include "rarefied/io/table/table.h"
#include "rarefied/io/text.h"

namespace {

using namespace rarefied;
using namespace rarefied::io;

/// Low, so that time goes into parsing rather than into drawing what is allowed.
constexpr ReadLimits limits{1 << 20, 2000, 20000, 100, 20};

void require(bool holds) {
  if (!holds) std::abort();
}

/// What the plugin relies on.
void check(const Drawing& drawing) {
  require(!drawing.polylines.empty() && std::isfinite(drawing.metersPerUnit));
  for (const Layer& layer : drawing.layers) require(isUtf8(layer.name) && isUtf8(layer.fault));
  for (const std::string& note : drawing.notes) require(isUtf8(note));
  for (const Polyline& polyline : drawing.polylines) {
    require(polyline.points.size() >= 2);
    require(polyline.kinds.empty() || polyline.kinds.size() == polyline.points.size());
    require(polyline.layer >= 0 && polyline.layer < static_cast<int>(drawing.layers.size()));
    for (const Point p : polyline.points)
      require(std::isfinite(p.real()) && std::isfinite(p.imag()));
  }
}

[[maybe_unused]] void readBinaryDxf(std::string_view bytes, Sketch& sketch) {
  if (isBinaryDxf(bytes)) readDxf(bytes, sketch);
}

/// Also what decides whether ParaView is offered this reader.
[[maybe_unused]] void readAndJudgePoints(std::string_view text, Sketch& sketch) {
  holdsOnlyAnOutline(readTable(text, limits));
  readPoints(text, sketch);
}

Drawing read(std::string_view bytes) {
#ifdef FUZZ_READER
  std::string storage;
  const std::string_view text =
      isBinaryDxf(bytes) || isGds(bytes) ? bytes : decodeText(bytes, storage);
  static_cast<void>(isTextDxf(text) || isSparta(text));
  Sketch sketch(limits);
  FUZZ_READER(text, sketch);
  return sketch.finish();
#else
  return parseDrawing(bytes, "", limits);
#endif
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    check(read(bytes));
  } catch (const Error& error) {
    require(isUtf8(error.what()));
  }
  return 0;
}
