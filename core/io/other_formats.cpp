#include "rarefied/io/other_formats.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "rarefied/error.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// A text format shows itself within this many bytes of the file's start.
constexpr std::size_t telltaleBytes = 1 << 16;

/// Whether one of the statements is one of these letters, and then at least `count` numbers alone.
bool hasCommand(const std::vector<std::string_view>& statements, std::string_view letters,
                std::size_t count) {
  return std::any_of(statements.begin(), statements.end(), [&](std::string_view statement) {
    statement = trim(statement);
    if (statement.empty() || !contains(letters, statement.substr(0, 1))) return false;
    const std::vector<std::string_view> words = split(statement.substr(1), " ,/\t\r\n");
    return words.size() >= count &&
           std::all_of(words.begin(), words.end(), [](auto word) { return toNumber(word); });
  });
}

/// A Gmsh script chooses its geometry kernel, or defines points as in "Point(1) = {0, 0, 0}".
bool isGmshScript(std::string_view start) {
  std::string packed(start);
  packed.erase(std::remove_if(packed.begin(), packed.end(), isSpace), packed.end());
  return contains(packed, "SetFactory(\"") ||
         (contains(packed, "Point(") && contains(packed, ")={") && contains(packed, "};"));
}

/// CIF's commands end in semicolons. They draw boxes, polygons and wires, and the last is E.
bool isCif(std::string_view text, std::string_view start) {
  const std::size_t end = text.find_last_not_of("; \t\r\n");
  const std::size_t before = text.find_last_of(';', end);
  if (end == std::string_view::npos || before == std::string_view::npos) return false;
  const std::string last = lowerCase(trim(text.substr(before + 1, end - before)));
  return (last == "e" || last == "end") && hasCommand(split(start, ";"), "BPW", 4);
}

/// Wavefront OBJ lists its vertices, and then the faces or lines between them.
bool isObj(std::string_view text, std::string_view start) {
  if (!hasCommand(split(start, "\r\n"), "v", 3)) return false;
  Lines lines(text);
  for (std::string_view line; lines.next(line);) {
    if (hasCommand({line}, "fl", 2)) return true;
  }
  return false;
}

/// Each line of IGES has 72 columns of content, the letter of its section, and its number there.
bool isIges(std::string_view text) {
  std::string_view line;
  return Lines(text).next(line) && line.size() >= 80 && (line[72] == 'S' || line[72] == 'C') &&
         line[79] == '1' && line.find_first_not_of(" 0", 73) == 79;
}

/// Binary STL has a header of 80 bytes, a count of triangles in four, and 50 for each triangle.
bool isBinaryStl(std::string_view bytes) {
  constexpr std::size_t header = 80, counted = 84, triangle = 50;
  if (bytes.size() <= counted) return false;
  std::uint64_t count = 0;
  for (std::size_t i = counted; i-- > header;)
    count = count << 8U | static_cast<unsigned char>(bytes[i]);
  return bytes.size() == counted + triangle * count;
}

[[noreturn]] void refuseAs(const char* format, const char* remedy) {
  throw InputError(support::text("This is ", format, ". ", remedy));
}

constexpr const char* exportSection = "Export a section or a sketch of the part as DXF.";
constexpr const char* useOwnReader =
    "Open it with ParaView's own reader, and apply Slice if it is 3D.";

}  // namespace

void refuseOtherBinaryFormats(std::string_view bytes) {
  if (startsWith(bytes, "AC10") && contains(bytes.substr(0, 16), std::string_view("\0", 1))) {
    throw InputError("This is a DWG file. Save the drawing as DXF.");
  }
  if (startsWith(bytes, "%SEMI-OASIS")) {
    throw InputError("This is an OASIS file. Save the layout as GDSII.");
  }
  if (startsWith(bytes, "version https://git-lfs")) {
    throw InputError("This is only a Git LFS pointer to the file. Fetch it with git lfs pull.");
  }
  if (startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "\xD0\xCF\x11\xE0")) {
    throw InputError("This is a workbook or an archive. Save the table as CSV, or unpack it.");
  }
  if (isBinaryStl(bytes)) refuseAs("an STL file", useOwnReader);
}

void refuseOtherTextFormats(std::string_view text) {
  const std::string_view start = trim(text.substr(0, telltaleBytes));
  if (startsWith(start, "ISO-10303-21")) refuseAs("a STEP file", exportSection);
  if (isIges(text)) refuseAs("an IGES file", exportSection);
  if (isCif(text, start)) refuseAs("a CIF layout", "Save it as GDSII or DXF.");
  if (isGmshScript(start)) {
    refuseAs("a Gmsh script",
             "Mesh it in Gmsh, export the mesh as VTK, and open that in ParaView.");
  }
  if (startsWith(start, "$MeshFormat") || (startsWith(start, "$NOD") && contains(text, "$ELM")))
    refuseAs("a Gmsh mesh", "Export it as VTK, and open that in ParaView.");
  if (startsWith(start, "%!PS") || startsWith(start, "%PDF-"))
    refuseAs("a PostScript or PDF file", "Convert it to SVG or DXF.");
  if (startsWith(start, "# vtk DataFile")) refuseAs("a VTK file", useOwnReader);
  if (startsWith(start, "solid") && contains(start, "facet normal"))
    refuseAs("an STL file", useOwnReader);
  if (startsWith(start, "ply") && contains(start, "end_header"))
    refuseAs("a PLY file", useOwnReader);
  if (isObj(text, start)) refuseAs("a Wavefront OBJ file", useOwnReader);
}

}  // namespace rarefied::io
