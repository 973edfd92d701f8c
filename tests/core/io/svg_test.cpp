#include <random>

#include "core/io/drawings.h"

namespace rarefied::test {
namespace {

/// With no page size, (x, y) is read as (x, -y).
std::string svg(const std::string& body, const std::string& attributes = "") {
  return "<svg " + attributes + ">" + body + "</svg>";
}
std::string path(const std::string& data) {
  return svg("<path fill='none' stroke='red' d='" + data + "'/>");
}
const std::string box = "<rect width='2' height='1'/>";

TEST(Svg, RelativeShortAndPackedCommandsEqualPlainOnes) {
  expectSamePoints(path("m1 1 2 0v2h-1.5.5z l1-1"), path("M1,1 L3,1 L3,3 L1.5,3 L2,3 Z M1,1 L2,0"));
  expectSamePoints(path("M0 0H1e1V+.5E1"), path("M0 0L10 0 10 5"));
  expectSamePoints(path("M1 1c0 1 1 2 2 2s2-1 2-2"), path("M1 1C1 2 2 3 3 3C4 3 5 2 5 1"));
  expectSamePoints(path("M1 1q1 1 2 0t2 0T7 1"), path("M1 1Q2 2 3 1Q4 0 5 1Q6 2 7 1"));
  expectSamePoints(path("M0 0L1 0S2 1 3 0"), path("M0 0L1 0C1 0 2 1 3 0"));
  expectSamePoints(path("M1 0a1 1 0 01.5.5"), path("M1 0A1,1 0 0,1 1.5,0.5"));
}

TEST(Svg, ArcFlagsPickOneOfFourArcs) {
  expectBounds(shown(path("M0 0A1 1 0 0 1 1 1")), {0, -1}, {1, 0});
  EXPECT_NEAR(area(shown(path("M0 0A1 1 0 0 1 1 1z"))), 0.5 - pi / 4, 1e-3);
  EXPECT_NEAR(area(shown(path("M0 0A1 1 0 0 0 1 1z"))), pi / 4 - 0.5, 1e-3);
  expectBounds(shown(path("M0 0A1 1 0 1 1 1 1")), {0, -1}, {2, 1});
  expectBounds(shown(path("M0 0A1 1 0 1 0 1 1")), {-1, -2}, {1, 0});
  // Radii that are too small grow; here the long axis is turned to lie along the chord.
  expectBounds(shown(path("M0 0A.2 .1 90 0 1 0 4")), {0, -4}, {1, 0}, 1e-3);
  expectSamePoints(path("M0 0A0 1 0 0 0 1 1"), path("M0 0L1 1"));
}

TEST(Svg, OnlyTrueKinksAndEndsOfCurvesAreCorners) {
  EXPECT_EQ(corners(shown(path("M0 0C1 1 2 1 3 0S5-1 6 0"))[0]), 2);
  EXPECT_EQ(corners(shown(path("M0 0C1 1 2 1 3 0C4 1 5 1 6 0"))[0]), 3);
  EXPECT_EQ(
      corners(shown(path("M0 0C1.000 1.000 2.000 0.333 3 0C3.500 -0.167 5.000 1.000 6 0"))[0]), 2);
  EXPECT_EQ(corners(shown(path("M0 0C2 1 0 1 2 0"))[0]), 3);  // a cusp
  EXPECT_EQ(shown(path("M0 0C1 1 2 2 3 3"))[0].points.size(), 2);
  EXPECT_EQ(corners(shown(path("M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0z"))[0]), 0);
}

TEST(Svg, BasicShapesHaveTheirAreas) {
  const auto size = [](const std::string& shape) {
    return std::abs(area(shown(svg(shape, "viewBox='0 0 10 10'"))));
  };
  EXPECT_NEAR(size("<rect x='1' width='50%' height='2'/>"), 10, 1e-12);
  EXPECT_NEAR(size("<rect width='6' height='4' rx='1'/>"), 20 + pi, 2e-3);
  EXPECT_NEAR(size("<rect width='6' height='4' rx='9'/>") / (6 * pi), 1, chordDeficit);
  EXPECT_NEAR(size("<circle r='1in'/>") / (96 * 96 * pi), 1, chordDeficit);
  EXPECT_NEAR(size("<ellipse rx='50' ry='1'/>") / (50 * pi), 1, chordDeficit);
  EXPECT_NEAR(size("<polygon points='0,0 4,0 0,3'/>"), 6, 1e-12);
  expectBounds(shown(svg("<line x1='1' y1='2' x2='3' y2='4'/>")), {1, -4}, {3, -2});
}

TEST(Svg, TransformsNestAndApplyFromTheRight) {
  const auto under = [](const std::string& attributes) {
    return shown(svg("<g transform='translate(10)'><g " + attributes + ">" + box + "</g></g>"));
  };
  expectBounds(under("transform='rotate(90) scale(2 3)'"), {7, -4}, {10, 0});
  expectBounds(under("transform='rotate(180,2,1)'"), {12, -2}, {14, -1});
  expectBounds(under("transform='skewX(45)'"), {10, -1}, {13, 0});
  expectBounds(under("transform='skewY(45)'"), {10, -3}, {12, 0});
  expectBounds(under("transform='matrix(0 1 1 0 1 2)'"), {11, -4}, {12, -2});
  expectBounds(under("style='transform: rotate(0.5turn); transform-origin: 2px 1px'"), {12, -2},
               {14, -1});
}

TEST(Svg, ThePageSetsTheUnitAndTheOutlineStandsUpright) {
  const std::string roof = "<polygon points='10,60 50,60 30,20'/>";
  const Drawing drawing =
      parseDrawing(svg(roof, "width='50mm' height='25mm' viewBox='10 10 100 50'"));
  EXPECT_EQ(drawing.metersPerUnit, 1e-3);
  expectPoint(drawing.polylines[0].points[0], {0, 0});
  expectPoint(drawing.polylines[0].points[2], {10, 20});
  expectBounds(shown(svg("<rect width='96' height='48'/>", "width='2in' height='1in'")), {0, 0.5},
               {1, 1});
  const std::string pixels = svg(box, "width='40px' height='40px' viewBox='0 0 4 4'");
  EXPECT_EQ(parseDrawing(pixels).metersPerUnit, 0);
  expectBounds(shown(pixels), {0, 3}, {2, 4});
  const std::string wide = "width='8cm' height='4cm' viewBox='0 0 4 4' ";
  expectBounds(shown(svg(box, wide)), {2, 3}, {4, 4});
  expectBounds(shown(svg(box, wide + "preserveAspectRatio='none'")), {0, 3}, {4, 4});
}

TEST(Svg, UseDrawsDefinitionsAndSymbols) {
  expectBounds(shown(svg("<use xlink:href='#a' x='1' transform='scale(2)'/><defs><g id='a'>" + box +
                         "</g></defs>")),
               {2, -2}, {6, 0});
  expectBounds(shown(svg("<symbol id='s' viewBox='0 0 2 1'>" + box +
                         "</symbol><use href='#s' y='1' width='8' height='4'/>")),
               {0, -5}, {8, -1});
  expectBounds(shown(svg("<svg x='5' width='4' height='2' viewBox='0 0 2 1'>" + box + "</svg>")),
               {5, -2}, {9, 0});
}

TEST(Svg, NothingOutsideTheFileIsRead) {
  const std::string other = SOURCE_DIR "/tests/data/svg/uses.svg";
  const Drawing drawing = parseDrawing("<!DOCTYPE svg [<!ENTITY e SYSTEM '" + other + "'>]>" +
                                       svg(box + "&e;<use href='" + other + "#c'/>"));
  EXPECT_EQ(drawing.polylines.size(), 1);
  EXPECT_THAT(drawing.notes, ElementsAre(HasSubstr("not in this file")));
}

TEST(Svg, WhatIsNotSeenIsNotShown) {
  EXPECT_THAT(
      layers(svg("<style>.a{display:none}</style><rect width='100%' height='100%' fill='#fff'/>"
                 "<g inkscape:groupmode='layer' inkscape:label='Part'>" +
                     box +
                     "<circle class='b a' r='1'/><circle r='1' fill='none'/></g>"
                     "<g id='Guides' style='display:none'>" +
                     box + "</g><clipPath>" + box + "</clipPath><text>a</text>",
                 "viewBox='0 0 9 9'")),
      ElementsAre("[(background)]", "Part", "[Part (hidden)]", "[Part (unpainted)]", "[Guides]"));
  EXPECT_THAT(layers(svg(replaced("<g id='A' display='none'>@</g><g id='A'>@</g>", "@", box))),
              ElementsAre("[A]", "A 2"));
  EXPECT_THAT(layers(svg("<circle r='1' fill='none'/>")), ElementsAre("outline (unpainted)"));
  EXPECT_THAT(layers("<?xml version='1.0' encoding='windows-1251'?>" +
                     svg("<g id='\xD1\xEB\xEE\xE9'>" + box + "</g>")),
              ElementsAre("Слой"));
}

TEST(Svg, AFillClosesALonePathButNotThePiecesOfALoop) {
  EXPECT_EQ(shown(svg("<path d='M0 0h1v1'/>"))[0].points.size(), 4);
  EXPECT_EQ(shown(path("M0 0h1v1"))[0].points.size(), 3);
  EXPECT_EQ(shown(svg("<path d='M0 0h1v1'/><path d='M1 1H0V0'/>"))[0].points.size(), 3);
}

TEST(Svg, DamageGivesItsLine) {
  EXPECT_THAT(refusal("<svg>\n<g>\n<path d='M0 0"),
              AllOf(HasSubstr("Line 3:"), HasSubstr("truncated")));
  EXPECT_THAT(refusal(svg("\n\n<path d='M0 0L1 x'/>")),
              AllOf(HasSubstr("Line 3:"), HasSubstr("number")));
  EXPECT_THAT(refusal(svg("\n<g transform='spin(3)'/>")),
              AllOf(HasSubstr("Line 2:"), HasSubstr("spin")));
  EXPECT_THAT(refusal(path("M0 0h1z 4 4")), HasSubstr("path command"));
  EXPECT_THAT(refusal(path("M0 0L1e300 1")), HasSubstr("too large"));
  EXPECT_THAT(refusal(svg("<text>a</text>")), HasSubstr("no lines or curves"));
}

TEST(Svg, CyclesAndBombsAreRefusedBeforeTheyAreDrawn) {
  EXPECT_THAT(refusal(svg("<g id='a'><use href='#b'/></g><use id='b' href='#a'/>")),
              HasSubstr("cycle"));
  const auto doubling = [](int levels, const std::string& leaf) {
    std::string groups = "<g id='0'>" + leaf + "</g>";
    for (int i = 1; i <= levels; ++i) {
      const std::string use = "<use href='#" + std::to_string(i - 1) + "'/>";
      groups += replaced("<g id='" + std::to_string(i) + "'>@@</g>", "@", use);
    }
    return svg(groups);
  };
  EXPECT_THAT(refusal<LimitError>(doubling(60, box)), HasSubstr("entities"));
  EXPECT_THAT(refusal<LimitError>(doubling(18, "<circle r='1'/>")), HasSubstr("points once"));
  EXPECT_THAT(refusal<LimitError>(svg(replaced(std::string(100000, '<'), "<", "<g>") +
                                      replaced(std::string(100000, '>'), ">", "</g>"))),
              HasSubstr("nested"));
}

/// Random cubics under random shears: samples lie on the curve, turn little and are evenly graded.
TEST(Sampling, FollowsRandomCurves) {
  std::mt19937 random(4);
  const auto digit = [&] { return static_cast<int>(random() % 19) - 9; };
  for (int trial = 0; trial < 200; ++trial) {
    // x = 3 t, so that y(x) is known.
    const int a = digit(), b = digit(), c = digit(), shear = digit(),
              stretch = 1 + std::abs(digit());
    std::ostringstream text;
    text << "<path stroke='red' transform='matrix(1 0 " << shear << " " << -stretch
         << " 0 0)' d='M0 0C1 " << a << " 2 " << b << " 3 " << c << "'/>";
    SCOPED_TRACE(text.str());
    const Polyline line = shown(svg(text.str()))[0];
    double length = 0;
    for (std::size_t i = 1; i < line.points.size(); ++i)
      length += std::abs(line.points[i] - line.points[i - 1]);
    for (std::size_t i = 0; i < line.points.size(); ++i) {
      const double y = line.points[i].imag() / stretch;
      const double t = (line.points[i].real() - shear * y) / 3;
      ASSERT_NEAR(y, 3 * t * (1 - t) * (a * (1 - t) + b * t) + c * t * t * t, 1e-11);
      if (i == 0 || i + 1 == line.points.size()) continue;
      const Point ratio =
          (line.points[i + 1] - line.points[i]) / (line.points[i] - line.points[i - 1]);
      ASSERT_EQ(line.kinds[i], PointKind::Smooth);
      // A hook at the very end of a span is not followed.
      const double toEnd =
          std::min(std::abs(line.points[i]), std::abs(line.points[i] - line.points.back()));
      if (toEnd < 2e-4 * length) continue;
      ASSERT_LT(std::abs(std::arg(ratio)), 3 * pi / 180);
      ASSERT_LT(std::abs(std::log(std::abs(ratio))), std::log(1.5));
    }
  }
}

}  // namespace
}  // namespace rarefied::test
