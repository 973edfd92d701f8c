#include "core/io/drawings.h"

namespace rarefied::test {
namespace {

const std::string triangle = " 0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 10 0 20 1 ";
const std::string circle = " 0 CIRCLE 10 0 20 0 40 1 ";

std::string block(const std::string& name, const std::string& words) {
  return " 0 BLOCK 2 " + name + " " + words + " 0 ENDBLK ";
}

TEST(Dxf, LinesLeaveTheirEndsUndecidedAndCirclesAreSmooth) {
  const auto lines = shown(dxf("0 LINE 10 1 20 2 11 3 21 4 0 CIRCLE 10 5 20 0 40 2"));
  EXPECT_THAT(lines[0].points, ElementsAre(Point(1, 2), Point(3, 4)));
  EXPECT_THAT(lines[0].kinds, ::testing::Each(PointKind::Unknown));
  EXPECT_THAT(lines[1].kinds, ::testing::Each(PointKind::Smooth));
  EXPECT_EQ(lines[1].points.front(), lines[1].points.back());
  for (const Point p : lines[1].points) EXPECT_NEAR(std::abs(p - 5.0), 2, 1e-14);
}

TEST(Dxf, ArcsRunCounterClockwiseThroughZero) {
  const auto arc = shown(dxf("0 ARC 10 0 20 0 40 1 50 270 51 90"));
  expectBounds(arc, {0, -1}, {1, 1});
  EXPECT_THAT(pointsOfKind(arc[0], PointKind::Corner), ElementsAre(Point(0, -1), Point(0, 1)));
  expectBounds(shown(dxf("0 ARC 10 0 20 0 40 1 50 -180 51 180")), {-1, -1}, {1, 1});
}

TEST(Dxf, ObjectCoordinatesMirrorArcsAndPolylinesButNotLinesOrEllipses) {
  const std::string down = " 210 0 220 0 230 -1";
  expectBounds(shown(dxf("0 ARC 10 5 20 0 40 1 50 0 51 90" + down)), {-6, 0}, {-5, 1});
  expectBounds(shown(dxf(triangle + down)), {-2, 0}, {0, 1});
  expectBounds(shown(dxf("0 LINE 10 1 20 0 11 2 21 1" + down)), {1, 0}, {2, 1});
  expectBounds(shown(dxf("0 ELLIPSE 10 5 20 0 11 2 21 0 40 0.5 41 0 42 1.5707963267948966" + down)),
               {5, -1}, {7, 0});
}

TEST(Dxf, AnEllipseClosesThoughTwoPiIsRounded) {
  for (const std::string end : {"6.2832", "6.283185", "6.283185307179586"}) {
    const auto ellipse = shown(dxf("0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.1 41 0 42 " + end));
    EXPECT_NEAR(area(ellipse) / (pi * 2.5), 1, chordDeficit);
    EXPECT_THAT(ellipse[0].kinds, ::testing::Each(PointKind::Smooth));
  }
}

TEST(Dxf, BulgesBendEitherWayAndOnTheClosingEdge) {
  const auto bitten =
      shown(dxf("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 10 2 20 4 42 -1 10 0 20 4"));
  expectBounds(bitten, {0, -1}, {2, 4});
  EXPECT_NEAR(area(bitten), 8, 1e-12);
  EXPECT_EQ(corners(bitten[0]), 4);
  const auto disc =
      shown(dxf("0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND"));
  EXPECT_NEAR(area(disc) / pi, 1, chordDeficit);
  EXPECT_EQ(corners(disc[0]), 0);
}

TEST(Dxf, ASplineFitPolylineDropsItsFrame) {
  expectBounds(shown(dxf("0 POLYLINE 70 4 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 0 20 0 70 8 0 "
                         "VERTEX 10 1 20 1 70 8 0 SEQEND")),
               {0, 0}, {1, 1});
}

TEST(Dxf, ARationalSplineIsAnExactCircle) {
  std::string words = "0 SPLINE 70 5 71 2";
  for (const int knot : {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4})
    words += " 40 " + std::to_string(knot);
  for (int i = 0; i < 9; ++i) words += i % 2 == 0 ? " 41 1" : " 41 0.7071067811865476";
  words +=
      " 10 1 20 0 10 1 20 1 10 0 20 1 10 -1 20 1 10 -1 20 0 10 -1 20 -1 10 0 20 -1 10 1 20 -1 10 1 "
      "20 0";
  const auto lines = shown(dxf(words));
  for (const Point p : lines[0].points) EXPECT_NEAR(std::abs(p), 1, 1e-14);
  EXPECT_THAT(lines[0].kinds, ::testing::Each(PointKind::Smooth));
  EXPECT_NEAR(area(lines) / pi, 1, chordDeficit);
}

TEST(Dxf, APeriodicSplineIsOneCurveHoweverItIsWritten) {
  // Each of the four spans is a parabola that cuts a third of a triangle off the square.
  const std::string square = " 10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2";
  for (const std::string& rest :
       {square, " 40 0 40 1 40 2 40 3 40 4" + square,
        " 40 0 40 0 40 0 40 1 40 2 40 2 40 2" + square,
        " 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8" + square + " 10 0 20 0 10 2 20 0"}) {
    const auto lines = shown(dxf("0 SPLINE 70 3 71 2" + rest));
    EXPECT_NEAR(area(lines) * 0.3, 1, chordDeficit) << rest;
    EXPECT_THAT(lines[0].kinds, ::testing::Each(PointKind::Smooth));
  }
}

TEST(Dxf, AKinkInsideASplineIsACorner) {
  const auto lines =
      shown(dxf("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 10 0 20 0 10 1 20 1 10 2 20 "
                "0 10 3 20 1 10 4 20 0"));
  EXPECT_THAT(pointsOfKind(lines[0], PointKind::Corner), ElementsAre(0.0, 2.0, 4.0));
}

TEST(Dxf, FitPointsAreInterpolated) {
  // With chord 4 and these tangents the one span is x = 4 (3 t^2 - 2 t^3), y = 4 t (1 - t).
  const auto arch = shown(dxf("0 SPLINE 12 0 22 1 13 0 23 -1 11 0 21 0 11 4 21 0"));
  EXPECT_NEAR(area(arch) / -3.2, 1, chordDeficit);
  // Free ends have no curvature.
  const auto natural = shown(dxf("0 SPLINE 11 -1 21 0 11 0 21 1 11 1 21 0"));
  for (const Point p : natural[0].points) {
    const double x = std::abs(p.real());
    EXPECT_NEAR(p.imag(), 1 - 1.5 * x * x + 0.5 * x * x * x, 1e-14);
  }
  std::string words = "0 SPLINE 70 1";
  for (int i = 0; i < 24; ++i) {
    words += " 11 " + std::to_string(std::cos(i * pi / 12)) + " 21 " +
             std::to_string(std::sin(i * pi / 12));
  }
  const auto ring = shown(dxf(words));
  for (const Point p : ring[0].points) EXPECT_NEAR(std::abs(p), 1, 2e-5);
  EXPECT_EQ(corners(ring[0]), 0);
}

TEST(Dxf, InsertsNestScaleTurnAndMirrorAboutTheBasePoint) {
  const std::string blocks =
      section("BLOCKS", block("Tri", "10 2 20 0" + triangle) +
                            block("Outer", "0 INSERT 2 TRI 10 1 20 0 41 -1"));
  const auto lines = shown(dxf("0 INSERT 2 outer 10 10 20 20 41 2 42 3 50 90", blocks));
  EXPECT_THAT(lines[0].points,
              ElementsAre(Point(10, 26), Point(10, 22), Point(7, 26), Point(10, 26)));
  expectBounds(shown(dxf("0 INSERT 2 Tri 10 5 20 0 230 -1", blocks)), {-5, 0}, {-3, 1});
}

TEST(Dxf, AnArrayTurnsWithItsInsertAndKeepsItsSpacing) {
  const auto lines = shown(dxf("0 INSERT 2 C 41 2 42 2 50 90 70 3 71 2 44 10 45 5",
                               section("BLOCKS", block("C", circle))));
  EXPECT_EQ(lines.size(), 6);
  expectBounds(lines, {-7, -2}, {2, 22});
}

TEST(Dxf, LayersHideAsTheyDoInCad) {
  const std::string earlier =
      section("TABLES", "0 LAYER 2 Off 62 -1 0 LAYER 2 Frozen 70 1 0 LAYER 2 Axes 6 CENTER2") +
      section("BLOCKS", block("B", circle + circle + "8 Own"));
  EXPECT_THAT(layers(dxf("0 INSERT 2 B 8 Part", earlier)), ElementsAre("Part", "Own"));
  EXPECT_THAT(layers(dxf("0 INSERT 2 B 8 OFF", earlier)), ElementsAre("[Off]", "Own"));
  EXPECT_THAT(layers(dxf("0 INSERT 2 B 8 Frozen", earlier)), ElementsAre("[Frozen]"));
  EXPECT_THAT(layers(dxf(circle + circle + "8 Axes" + circle + "6 Center" + circle + "8 Defpoints",
                         earlier)),
              ElementsAre("0", "[Axes]", "[0 (center lines)]", "[Defpoints]"));
  EXPECT_THAT(refusal(dxf(circle + "8 Off", earlier)),
              AllOf(HasSubstr("Layers"), HasSubstr("Off")));
}

TEST(Dxf, AnnotationPaperSpaceAndApplicationDataAreLeftOut) {
  const std::string blocks = section(
      "BLOCKS", block("*D1", circle) + block("*Paper_Space", circle) + block("Unused", circle));
  expectSamePoints(
      dxf("0 DIMENSION 2 *D1 0 INSERT 2 *D1 0 TEXT 1 a 0 MTEXT 1 b 0 LEADER 10 0 20 0" + circle +
              "67 1" + circle + "60 1" + triangle +
              "102 {MINE 10 7 20 7 102 } 1001 APP 1010 5 999 comment",
          blocks),
      dxf(triangle));
  EXPECT_THAT(parseDrawing(dxf(triangle + "0 REGION")).notes, ElementsAre(HasSubstr("region")));
}

TEST(Dxf, FillsAreOutlinesOnlyWhenNothingElseIs) {
  // A disc of radius 1; a strip with a half disc, a parabola and a half ellipse; a square; a
  // triangle.
  EXPECT_EQ(shown(dataFile("dxf/fills.dxf")).size(), 12);
  auto hatch = shown(dataFile("dxf/fills.dxf"));
  hatch.resize(5);
  EXPECT_NEAR(area(hatch) / (pi + 8 + pi / 2 + 8.0 / 3 + pi / 4), 1, chordDeficit);
  const std::string faces =
      "0 SOLID 10 0 20 0 11 1 21 0 12 0 22 1 0 SOLID 10 1 20 1 11 1 21 0 12 0 22 1";
  EXPECT_EQ(shown(dxf(faces)).size(), 4);
  EXPECT_THAT(layers(dxf(triangle + faces)), ElementsAre("0", "[0 (fills)]"));
  EXPECT_THAT(parseDrawing(dxf(triangle + faces)).notes, ElementsAre(HasSubstr("0 (fills)")));
}

TEST(Dxf, FillsThatNoOutlineTracesAreShapes) {
  const auto hatch = [](const std::string& flags, const std::string& x) {
    return " 0 HATCH " + flags + " 91 1 92 1 93 1 72 2 10 " + x + " 20 0 40 1 50 0 51 360 73 1 ";
  };
  EXPECT_THAT(layers(dxf(circle + hatch("70 1", "1.5"))), ElementsAre("0", "0 (fills)"));
  EXPECT_THAT(parseDrawing(dxf(circle + hatch("70 1", "1.5"))).notes,
              ElementsAre(HasSubstr("read as shapes")));
  EXPECT_THAT(layers(dxf(circle + hatch("70 1", "0"))), ElementsAre("0", "[0 (fills)]"));
  EXPECT_THAT(layers(dxf(circle + hatch("70 0", "1.5"))), ElementsAre("0", "[0 (fills)]"));
  const std::string pad = block("Pad", "0 SOLID 10 0 20 0 11 1 21 0 12 0 22 1 13 1 23 1");
  EXPECT_THAT(layers(dxf(circle + "0 INSERT 2 Pad 8 Metal 10 5 20 0", section("BLOCKS", pad))),
              ElementsAre("0", "Metal (fills)"));
}

TEST(Dxf, FacesThatOverlapOrRepeatGiveTheirUnion) {
  const std::string wide = " 0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1 ";
  const std::string narrow = " 0 TRACE 10 0 20 0 11 0 21 1 12 1 22 0 13 1 23 1 ";
  const std::string upright = " 0 SOLID 10 1 20 -1 11 1.5 21 -1 12 1 22 2 13 1.5 23 2 ";
  EXPECT_EQ(area(shown(dxf(wide + wide))), 2);
  EXPECT_EQ(area(shown(dxf(wide + narrow))), 2);
  EXPECT_EQ(area(shown(dxf(wide + upright))), 3);
}

TEST(Dxf, ACurveALittleOffItsPlaneIsFlattenedWithANote) {
  const std::string loop =
      " 0 SPLINE 70 1 11 0 21 0 11 .1 21 0 31 @ 11 .1 21 .1 11 0 21 .1 31 -@ 11 -.05 21 .05 ";
  for (const std::string& entities : {loop, loop + circle}) {
    const Drawing drawing = parseDrawing(dxf(replaced(entities, "@", "2.5e-4")));
    EXPECT_THAT(drawing.notes, ElementsAre(AllOf(HasSubstr("(0, 0, 0)"), HasSubstr("flattened"))));
    EXPECT_NEAR(area(drawing.visible()) / area(shown(dxf(replaced(entities, "@", "0")))), 1, 1e-4);
    EXPECT_THAT(parseDrawing(dxf(replaced(entities, "@", "1e-9"))).notes, IsEmpty());
    EXPECT_THAT(refusal(dxf(replaced(entities, "@", ".05"))), HasSubstr("not planar"));
  }
}

TEST(Dxf, UnitsAndCodePagesComeFromTheHeader) {
  const auto header = [](const std::string& words) { return section("HEADER", words); };
  EXPECT_EQ(parseDrawing(dxf(circle)).metersPerUnit, 0);
  EXPECT_EQ(parseDrawing(dxf(circle, header("9 $INSUNITS 70 1"))).metersPerUnit, 0.0254);
  EXPECT_EQ(parseDrawing(dxf(circle, header("9 $INSUNITS 70 13"))).metersPerUnit, 1e-6);
  EXPECT_THAT(layers(dxf(circle + "8 \xD1\xEB\xEE\xE9", header("9 $DWGCODEPAGE 3 ANSI_1251"))),
              ElementsAre("Слой"));
  EXPECT_THAT(layers(dxf(circle + "8 \x95\x5C", header("9 $DWGCODEPAGE 3 ANSI_932"))),
              ElementsAre("表"));
  EXPECT_THAT(layers(dxf(circle + "8 Fl\\U+00FCgel" + circle + "8 Düse")),
              ElementsAre("Flügel", "Düse"));
}

TEST(Dxf, BareAndUnfinishedFramesAreAccepted) {
  const std::string whole = dxf(triangle);
  expectSamePoints(replaced(whole, "0\nEOF\n", ""), whole);
  expectSamePoints(replaced(whole, "0\nENDSEC\n", ""), whole);
  expectSamePoints(
      "\xEF\xBB\xBF"
      "999\nmade by hand\n" +
          replaced(whole, "\n", " \r\n"),
      whole);
  const std::string bare = "0\nLINE\n10\n0\n20\n0\n11\n1,5\n21\n2\n0\nEOF";
  expectBounds(parseDrawing(bare, "a.dxf").visible(), {0, 0}, {1.5, 2});
}

TEST(Dxf, BinaryFilesOfBothAgesEqualTheirText) {
  for (const std::string name : {"blocks.dxf", "curves.dxf", "splines.dxf", "fills.dxf"}) {
    expectSamePoints(dataFile("binary_dxf/" + name), dataFile("dxf/" + name));
  }
}

TEST(Dxf, AnotherPlaneIsTurnedAndNoPlaneIsRefused) {
  const Drawing upright = parseDrawing(dxf(triangle + "210 0 220 -1 230 0"));
  expectBounds(upright.visible(), {0, 0}, {2, 1});
  EXPECT_THAT(upright.notes, ElementsAre(HasSubstr("not in the xy plane")));
  EXPECT_NEAR(std::abs(area(shown(dxf(triangle + "210 1 220 2 230 3")))), 1, 1e-12);
  EXPECT_THAT(parseDrawing(dxf(triangle + "38 7")).notes, IsEmpty());
  EXPECT_THAT(parseDrawing(dxf(triangle + "38 7" + circle)).notes,
              ElementsAre(HasSubstr("heights")));
  const std::string bent = dxf(triangle + "0 LINE 8 Post 10 0 20 0 11 0 21 0 31 3");
  EXPECT_THAT(refusal(bent), AllOf(HasSubstr("not planar"), HasSubstr("Post")));
  EXPECT_EQ(area(parseDrawing(bent).select({true, false})), 1);
}

TEST(Dxf, DamageGivesItsLine) {
  EXPECT_THAT(refusal(dxf("0 CIRCLE 10 0 20 zero 40 1")),
              AllOf(HasSubstr("Line 10:"), HasSubstr("zero")));
  EXPECT_THAT(refusal(dxf("0 CIRCLE 10 nan 20 0 40 1")), HasSubstr("Line 8:"));
  EXPECT_THAT(refusal(dxf("0 CIRCLE ten 0")), AllOf(HasSubstr("Line 7:"), HasSubstr("group code")));
  EXPECT_THAT(refusal(dxf("0 CIRCLE 10 0 20 0")), HasSubstr("Line 6: this circle lacks group 40"));
  EXPECT_THAT(refusal(dxf("0 INSERT 2 Lost")),
              AllOf(HasSubstr("Line 6:"), HasSubstr("not defined")));
  EXPECT_THAT(refusal(dxf("0 SPLINE 71 1 40 0 40 1 40 2 10 0 20 0 10 1 20 1")),
              HasSubstr("needs 4 knots and has 3"));
}

TEST(Dxf, EveryTruncationIsRefusedWithAPlace) {
  for (const std::string name : {"dxf/blocks.dxf", "binary_dxf/curves.dxf"}) {
    const std::string whole = dataFile(name);
    for (std::size_t length = 24; length + 1 < whole.rfind("ENDSEC") + 6; ++length) {
      EXPECT_THAT(refusal(whole.substr(0, length)),
                  ::testing::AnyOf(::testing::ContainsRegex("^Line " DIGITS ":"),
                                   ::testing::ContainsRegex("^Byte " DIGITS ":")))
          << length;
    }
  }
}

TEST(Dxf, CyclesAndBombsAreRefusedBeforeTheyAreDrawn) {
  const auto inserting = [](const std::string& blocks) {
    return dxf("0 INSERT 2 B0", section("BLOCKS", blocks));
  };
  EXPECT_THAT(refusal(inserting(block("B0", "0 INSERT 2 B1") + block("B1", "0 INSERT 2 B0"))),
              HasSubstr("cycle"));
  const auto chain = [&](int depth, const std::string& array, const std::string& leaf) {
    std::string blocks = block("B" + std::to_string(depth), leaf);
    for (int i = 0; i < depth; ++i)
      blocks += block("B" + std::to_string(i), "0 INSERT 2 B" + std::to_string(i + 1) + array);
    return inserting(blocks);
  };
  EXPECT_THAT(refusal<LimitError>(chain(60, " 70 2", circle)), HasSubstr("limit of"));
  EXPECT_THAT(refusal<LimitError>(chain(3, " 70 32767 71 32767", "")), HasSubstr("entities"));
  EXPECT_THAT(refusal<LimitError>(chain(1, " 70 1000 71 1000", circle)), HasSubstr("points"));
  EXPECT_THAT(refusal<LimitError>(chain(5000, "", circle)), HasSubstr("nested"));
  EXPECT_EQ(shown(chain(100, "", circle)).size(), 1);
}

}  // namespace
}  // namespace rarefied::test
