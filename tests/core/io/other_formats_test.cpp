// Compressed files, and the formats that must not pass for a table of points.
#include <cstdint>

#include "core/io/drawings.h"

namespace rarefied::test {
namespace {

std::string littleEndian(std::uint32_t value, int size) {
  std::string bytes;
  for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

/// A gzip file of one block that is stored as it is.
std::string gzipped(const std::string& content) {
  std::uint32_t crc = ~0U;
  for (const char byte : content) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ (0xEDB88320U * (crc & 1U));
  }
  const auto size = static_cast<std::uint32_t>(content.size());
  return std::string("\x1F\x8B\x08\0\0\0\0\0\0\x03\x01", 11) + littleEndian(size, 2) +
         littleEndian(~size, 2) + content + littleEndian(~crc, 4) + littleEndian(size, 4);
}

TEST(Gzip, AnyFormatIsUnpackedFromOnePartOrSeveral) {
  for (const char* name : {"gds/cells.gds", "dxf/curves.dxf", "points/selig.dat"}) {
    const std::string file = dataFile(name);
    expectSamePoints(gzipped(file), file);
    expectSamePoints(gzipped(file.substr(0, 99)) + gzipped(file.substr(99)), file);
  }
}

TEST(Gzip, DamageAndTooMuchContentAreRefused) {
  const std::string file = dataFile("gds/cells.gds");
  const std::string packed = gzipped(file);
  for (std::size_t length = 2; length < packed.size(); ++length)
    ASSERT_THAT(refusal(packed.substr(0, length)), HasSubstr("damaged or truncated")) << length;
  std::string changed = packed;
  ++changed[packed.size() / 2];
  EXPECT_THAT(refusal(changed), HasSubstr("compressed file is damaged"));
  EXPECT_THAT(refusal(packed + "\x1F\x8C"), HasSubstr("compressed file is damaged"));
  expectSamePoints(packed + std::string(9, '\0'), file);
  EXPECT_THAT(refusal(gzipped(packed)), HasSubstr("compressed twice"));

  // This is a million zeros, in a kilobyte.
  ReadLimits limits;
  limits.bytes = 100'000;
  EXPECT_THAT(refusal<LimitError>(dataFile("faults/zeros.gz"), limits), HasSubstr("once unpacked"));
}

TEST(OtherFormats, AreNamedWithWhatToExport) {
  const std::string rows = "0 0 0\n4 0 0\n4 3 0\n0 3 0\n";
  const std::vector<std::array<std::string, 3>> cases{
      {dataFile("faults/other-format.cif"), "CIF", "GDSII"},
      {"(by hand); L CMF; P 0 0 40 0 40 30;\r\nEnd\r\n", "CIF", "GDSII"},
      {dataFile("faults/other-format.geo"), "Gmsh script", "VTK"},
      {"SetFactory(\"OpenCASCADE\");\nDisk(1) = {0, 0, 0, 1};\n", "Gmsh script", "VTK"},
      {"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + rows, "Gmsh mesh", "VTK"},
      {"ISO-10303-21;\nHEADER;\n#1=CARTESIAN_POINT('',(0.,1.,2.,3.));\n", "STEP", "DXF"},
      {std::string(72, ' ') + "S      1\n110,0.,0.,0.,1.,1.,0.;\n", "IGES", "DXF"},
      {std::string(72, 'a') + "S0000001\r\n", "IGES", "DXF"},
      {"%!PS-Adobe-3.0\n0 0 moveto\n4 0 lineto\n4 3 lineto\n0 3 lineto\n", "PostScript", "SVG"},
      {"# vtk DataFile Version 3.0\nPOINTS 4 float\n" + rows, "VTK", "own reader"},
      {"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n", "STL", "Slice"},
      {std::string(80, ' ') + littleEndian(2, 4) + std::string(100, '\1'), "STL", "Slice"},
      {"ply\nformat ascii 1.0\nend_header\n" + rows, "PLY", "Slice"},
      {"v 0 0 0\nv 4 0 0\nv 4 3 0\nv 0 3 0\nf 1 2 3 4\n", "OBJ", "Slice"}};
  for (const auto& [content, format, remedy] : cases)
    EXPECT_THAT(refusal(content), AllOf(HasSubstr(format), HasSubstr(remedy))) << content;
}

TEST(OtherFormats, AnUnknownOneIsReadWithAWarning) {
  for (const char* content : {"RECT 0 0 ;\nRECT 4 0 ;\nRECT 4 3 ;\n", "a = 0 0\nb = 4 0\nc = 4 3\n",
                              "<p> 0 0 </p>\n<p> 4 0 </p>\n<p> 4 3 </p>\n",
                              "0 0\nend\nnode b\nfixed\n4 0\nend\nnode c\nfixed\n4 3\nend\n"}) {
    EXPECT_THAT(parseDrawing(content).notes, ::testing::Contains(HasSubstr("some other format")))
        << content;
  }
}

TEST(OtherFormats, ATableThatResemblesOneIsRead) {
  for (const char* content :
       {"Point (mm);x;y\nP1;0;0\nP2;4;0\nP3;4;3\nEnd\n", "solid wedge\n0 0\n4 0\n4 3\n",
        "L 0 0\nM 4 0\nN 4 3\n", "0 0 ;\n4 0 ;\n4 3 ;\n", "A 0 0 <-\nB 4 0 -\nC 4 3 -\n",
        "t = 20 C; p = 1 bar\nand\nfour\nmore\nlines\n0 0\n4 0\n4 3\n",
        "x,y,note\n0,0,a=1\n4,0,b=2\n4,3,c=3\n", "v = 0.1 m/s\nf = 32 kHz\n0 0\n4 0\n4 3\n",
        "$NODES\n0 0\n4 0\n4 3\n", "Point (x, y) in {mm}\n0 0\n4 0\n4 3\n",
        "x;y;name\n0;0;L 1\n4;0;L 2\n4;3;E\n"}) {
    EXPECT_THAT(parseDrawing(content).notes, Not(::testing::Contains(HasSubstr("other format"))))
        << content;
    EXPECT_EQ(area(shown(content)), 6) << content;
  }
}

}  // namespace
}  // namespace rarefied::test
