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

using Statements = std::vector<std::string_view>;

/// A Gmsh script chooses its geometry kernel, or defines points as in "Point(1) = {0, 0, 0}".
bool isGmshScript(const Statements& statements) {
  return std::any_of(statements.begin(), statements.end(), [](std::string_view statement) {
    const std::string_view name = trim(statement.substr(0, statement.find('(')));
    return contains(statement, "(") &&
           (name == "SetFactory" || (name == "Point" && contains(statement, "{")));
  });
}

/// CIF's commands end in semicolons. One names a layer, and the last is E.
bool isCif(std::string_view text, const Statements& statements) {
  const std::size_t end = text.find_last_not_of("; \t\r\n");
  const std::size_t before = text.find_last_of(';', end);
  if (end == std::string_view::npos || before == std::string_view::npos) return false;
  const std::string last = lowerCase(trim(text.substr(before + 1, end - before)));
  return (last == "e" || last == "end") &&
         std::any_of(statements.begin(), statements.end(), [](std::string_view statement) {
           const std::vector<std::string_view> words = split(statement);
           return !words.empty() && (words[0] == "DS" || (words[0] == "L" && words.size() == 2));
         });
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
  const Statements statements = split(start, ";\r\n");
  if (startsWith(start, "ISO-10303-21")) refuseAs("a STEP file", exportSection);
  if (isIges(text)) refuseAs("an IGES file", exportSection);
  if (isCif(text, statements)) refuseAs("a CIF layout", "Save it as GDSII or DXF.");
  if (isGmshScript(statements)) {
    refuseAs("a Gmsh script",
             "Mesh it in Gmsh, export the mesh as VTK, and open that in ParaView.");
  }
  if (startsWith(start, "$MeshFormat") || startsWith(start, "$NOD"))
    refuseAs("a Gmsh mesh", "Export it as VTK, and open that in ParaView.");
  if (startsWith(start, "%!PS") || startsWith(start, "%PDF-"))
    refuseAs("a PostScript or PDF file", "Convert it to SVG or DXF.");
  if (startsWith(start, "# vtk DataFile")) refuseAs("a VTK file", useOwnReader);
  if (startsWith(start, "solid") && contains(start, "facet normal"))
    refuseAs("an STL file", useOwnReader);
  if (startsWith(start, "ply") && contains(start, "end_header"))
    refuseAs("a PLY file", useOwnReader);
  if ((startsWith(start, "v ") || contains(start, "\nv ")) &&
      (contains(text, "\nf ") || contains(text, "\nl ")))
    refuseAs("a Wavefront OBJ file", useOwnReader);
}

}  // namespace rarefied::io
