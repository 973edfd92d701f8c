#include "rarefied/io/drawing.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "rarefied/error.h"
#include "rarefied/io/formats.h"
#include "rarefied/io/gzip.h"
#include "rarefied/io/other_formats.h"
#include "rarefied/io/table/table.h"
#include "rarefied/io/text.h"

namespace rarefied {
namespace {

using namespace io;

/// File names are UTF-8. Windows would take a plain string to be in its local code page.
std::filesystem::path nativePath(const std::string& name) {
  try {
    return std::filesystem::u8path(name);
  } catch (const std::system_error&) {
    throw InputError("The file cannot be opened: its name is not valid UTF-8.");
  }
}

std::size_t fileSize(const std::string& name) {
  const std::filesystem::path path = nativePath(name);
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (error) throw InputError("The file cannot be opened: " + error.message() + ".");
  // A pipe or a device could block, or never end.
  if (!std::filesystem::is_regular_file(status)) throw InputError("This is not a regular file.");
  const std::size_t size = std::filesystem::file_size(path, error);
  return error ? 0 : size;
}

std::string readBytes(const std::string& path, std::size_t count) {
  std::ifstream file(nativePath(path), std::ios::binary);
  std::string bytes(count, '\0');
  if (!file.read(bytes.data(), static_cast<std::streamsize>(count))) {
    throw InputError("The file cannot be read. Check its permissions.");
  }
  return bytes;
}

bool hasExtension(std::string_view fileName, std::string_view extension) {
  return fileName.size() >= extension.size() &&
         lowerCase(fileName.substr(fileName.size() - extension.size())) == extension;
}

bool isNamedGds(std::string_view fileName) {
  return hasExtension(fileName, ".gds") || hasExtension(fileName, ".gds2") ||
         hasExtension(fileName, ".gds.gz");
}

constexpr std::array<std::string_view, 5> tableExtensions{".dat", ".csv", ".tsv", ".txt", ".xy"};

using Reader = void (*)(std::string_view, Sketch&);

Reader chooseReader(std::string_view text, std::string_view fileName) {
  if (isTextDxf(text)) return readDxf;
  if (startsWith(trim(text), "<") && (contains(text, "<svg") || contains(text, ":svg")))
    return readSvg;
  if (isSparta(text)) return readSparta;
  refuseOtherTextFormats(text);
  if (hasExtension(fileName, ".dxf")) return readDxf;
  if (hasExtension(fileName, ".svg")) return readSvg;
  return isNamedGds(fileName) ? readGds : readPoints;
}

}  // namespace

std::vector<Polyline> Drawing::visible() const {
  std::vector<bool> chosen;
  chosen.reserve(layers.size());
  for (const Layer& layer : layers) chosen.push_back(!layer.hidden);
  return select(chosen);
}

std::vector<Polyline> Drawing::select(const std::vector<bool>& chosenLayers) const {
  std::vector<Polyline> chosen;
  for (const Polyline& polyline : polylines) {
    const auto layer = static_cast<std::size_t>(polyline.layer);
    if (layer >= chosenLayers.size() || !chosenLayers[layer]) continue;
    if (!layers[layer].fault.empty()) throw InputError(layers[layer].fault);
    chosen.push_back(polyline);
  }
  if (chosen.empty()) {
    std::vector<std::string> names;
    names.reserve(layers.size());
    for (const Layer& layer : layers) names.push_back(layer.name);
    throw InputError("No layer with curves is selected. Choose in Layers from " + listed(names) +
                     ".");
  }
  return chosen;
}

Drawing parseDrawing(std::string_view bytes, std::string_view fileName, const ReadLimits& limits) {
  return parseDrawing(bytes, fileName, limits, {});
}

Drawing parseDrawing(std::string_view bytes, std::string_view fileName, const ReadLimits& limits,
                     const ReadOptions& options) {
  checkLimit(static_cast<double>(bytes.size()), limits.bytes, "bytes");
  std::string unpacked;
  if (isGzip(bytes)) bytes = unpacked = gunzip(bytes, limits.bytes);
  if (isGzip(bytes)) throw InputError("The file is compressed twice. Unpack it first.");
  Sketch sketch(limits, options);
  if (isBinaryDxf(bytes)) {
    readDxf(bytes, sketch);
  } else if (isGds(bytes)) {
    readGds(bytes, sketch);
  } else {
    refuseOtherBinaryFormats(bytes);
    std::string storage;
    const std::string_view text = decodeText(bytes, storage);
    if (trim(text).empty()) throw InputError("The file is empty.");
    chooseReader(text, fileName)(text, sketch);
  }
  return sketch.finish();
}

Drawing readDrawing(const std::string& path, const ReadLimits& limits) {
  return readDrawing(path, limits, {});
}

Drawing readDrawing(const std::string& path, const ReadLimits& limits, const ReadOptions& options) {
  const std::size_t size = fileSize(path);
  checkLimit(static_cast<double>(size), limits.bytes, "bytes");
  return parseDrawing(readBytes(path, size), path, limits, options);
}

bool looksLikeDrawing(const std::string& path) {
  if (hasExtension(path, ".dxf") || hasExtension(path, ".svg") || isNamedGds(path)) return true;
  try {
    constexpr std::size_t sample = 1 << 20;
    const std::size_t size = fileSize(path);
    const std::string bytes = readBytes(path, std::min(size, sample));
    if (isBinaryDxf(bytes) || isGds(bytes)) return true;
    std::string storage;
    std::string_view text = decodeText(bytes, storage);
    if (isTextDxf(text) || isSparta(text)) return true;
    // SPARTA's names, data.*, also bring data.vtk and its like here.
    const auto named = [&](std::string_view extension) { return hasExtension(path, extension); };
    if (std::none_of(tableExtensions.begin(), tableExtensions.end(), named)) return false;
    if (size > sample) text = text.substr(0, text.find_last_of("\r\n"));
    return holdsOnlyAnOutline(readTable(text, {}));
  } catch (const Error&) {
    return false;
  }
}

}  // namespace rarefied
