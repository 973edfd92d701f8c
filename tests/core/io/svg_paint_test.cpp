// What an SVG file shows: paint, style sheets and clipping paths.
#include <random>

#include "core/io/areas.h"

namespace rarefied::test {
namespace {

using ::testing::Contains;

const std::string body = "<rect x='40' y='40' width='20' height='10'/>";

/// Whether a second shape, with these attributes and after this markup, is read.
bool isSeen(const std::string& attributes, const std::string& before = "") {
  const std::string content =
      page(before + "<g id='g' class='outer'>" + body + "<circle r='5' " + attributes + "/></g>");
  const std::vector<Polyline> lines = shown(content);
  return lines.back().points.size() > 5;
}

bool hides(const std::string& css) {
  return !isSeen("id='c' class='a b' data-role='guide-line'", "<style>" + css + "</style>");
}

TEST(SvgPaint, PaintThatShowsNothingIsLeftOut) {
  for (const char* attributes :
       {"fill-opacity='0.0'", "style='fill-opacity: 0%'", "opacity='0%'", "fill='rgba(0,0,0,0)'",
        "fill='#1230'", "fill='#11223300'", "fill='hsl(9 9% 9% / 0)'", "fill='TRANSPARENT'",
        "fill='none' stroke='red' stroke-width='0px'",
        "fill='none' stroke='red' stroke-opacity='0'", "fill='url(#lost) none'",
        "fill='url(#clear)'", "fill='currentColor' color='transparent'", "display='NONE'",
        "visibility='collapse'"}) {
    EXPECT_FALSE(isSeen(attributes,
                        "<radialGradient id='clear'><stop stop-opacity='0'/>"
                        "</radialGradient>"))
        << attributes;
  }
  for (const char* attributes : {"fill-opacity='.01'", "fill='#12345601'", "fill='url(#lost)'",
                                 "fill-opacity='0' stroke='red'", "fill='#fff' stroke='#000'",
                                 "fill='rgb(255,255,0)'", "fill='currentColor'", "fill='#eee'"}) {
    EXPECT_TRUE(isSeen(attributes)) << attributes;
  }
}

TEST(SvgPaint, EverySpellingOfWhiteIsPaper) {
  const std::string swatch =
      "<linearGradient id='w'><stop style='stop-color:#fff'/></linearGradient>"
      "<linearGradient id='paper' href='#w'/>";
  for (const std::string white :
       {"White", "#FFF", "#ffff", "#ffffffff", "#fefefe", "rgb( 255 , 255 , 255 )",
        "rgb(100%, 100%, 100%)", "rgb(99.998474%,99.998474%,99.998474%)", "rgba(255,255,255,1)",
        "rgb(255 255 255 / 50%)", "hsl(120, 30%, 100%)", "hwb(0 100% 0%)", "color(srgb 1 1 1)",
        "oklch(1 0 0)", "device-cmyk(0 0 0 0)", "#ffffff icc-color(x, 0, 0, 0, 0)", "url(#paper)",
        "light-dark(#fff, #121212)", "var(--page, #fff)"}) {
    const std::string sheet = "<rect x='-1' y='-1' width='102' height='102' fill='" + white + "'/>";
    const std::string content = page(std::string(swatch).append(sheet).append(body));
    EXPECT_THAT(layers(content), ElementsAre("[(background)]", "outline")) << white;
    EXPECT_THAT(notes(content), IsEmpty());
  }
  EXPECT_EQ(coveredArea(page("<path d='M0 0H100V100H0z' fill='#fff' stroke='#fff'/>" + body)), 200);
}

TEST(SvgPaint, WhiteShowsOnlyOnInk) {
  const auto white = [](const std::string& place) { return "<rect fill='#fff' " + place + "/>"; };
  const std::string panel = page(white("x='9' y='9' width='80' height='80'") + body);
  EXPECT_THAT(layers(panel), ElementsAre("[outline (white)]", "outline"));
  EXPECT_THAT(notes(panel), ElementsAre(HasSubstr("outline (white)")));
  EXPECT_EQ(shown(page(body + white("x='45' y='42' width='2' height='2'"))).size(), 2);
  EXPECT_EQ(coveredArea(page(body + white("x='45' y='30' width='2' height='15'"))), 190);
  EXPECT_EQ(coveredArea(page(body + white("x='45' y='40' width='2' height='5'"))), 190);
  EXPECT_EQ(coveredArea(page(body + "<path d='M50 0V99' stroke='#fff' stroke-width='4'/>")), 160);
  const std::string part = white("width='3' height='2'");
  EXPECT_EQ(coveredArea(page("<path d='M0 0H100V100H0z' fill='none'/>" + part)), 6);
  EXPECT_EQ(coveredArea(page("<rect width='100%' height='100%'/>" + body + part)), 206);
}

TEST(SvgCss, SelectorsMatchAsInABrowser) {
  for (const std::string selector :
       {".a.b", "circle#c.b", "g circle", "svg>g > .a", "#g.outer .b", "rect + circle", "rect~.a",
        "[data-role]", "[data-role='guide-line']", "[data-role^=guide]", "[data-role$=line]",
        "[data-role|=guide]", "g > :not(rect)", "g :last-child", ":root g :nth-child(2n)",
        ":is(.x, .a)", "text, circle:first-of-type"}) {
    EXPECT_TRUE(hides(selector + "{display:none}")) << selector;
  }
  for (const std::string selector : {".a.x", "svg > circle", "circle + circle", "[data-role=guide]",
                                     "circle:first-child", ".a:hover", ".a::after", ".a .b"}) {
    EXPECT_FALSE(hides(selector + "{display:none}")) << selector;
    EXPECT_THAT(notes(page(replaced("<style>@{display:none}</style>" + body, "@", selector))),
                IsEmpty());
  }
}

TEST(SvgCss, TheCascadeDecides) {
  EXPECT_FALSE(hides("#c{display:inline} g .a.b{display:none}"));
  EXPECT_FALSE(hides(".a{display:none} .b{display:inline}"));
  EXPECT_TRUE(hides(".a{display:none !important} #c{display:inline}"));
  EXPECT_TRUE(hides("<![CDATA[ <!-- .a{ DISPLAY : None } --> ]]>"));
  EXPECT_TRUE(hides("@font-face{src:url(data:a;b})} @media screen{.x{fill:red} .a{display:none}}"));
  EXPECT_FALSE(hides("@media print{.x{fill:red} .a{display:none}}"));
  EXPECT_TRUE(hides(":root{--ink:none} .a{fill:var(--ink, red)}"));
  EXPECT_TRUE(isSeen("class='a' style='display:inline'", "<style>.a{display:none}</style>"));
  EXPECT_FALSE(isSeen("style='font-family:\"a;fill:red\"; /* b */ fill:none'"));
  EXPECT_THAT(layers("<!DOCTYPE svg [<!ENTITY st0 'display:none;'>]>" +
                     page(body + "<circle r='1' style='&st0;'/>")),
              ElementsAre("outline", "[outline (hidden)]"));
}

TEST(SvgCss, WhatIsNotSupportedIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"<style>g:has(a){display:none}</style>", "g:has(a)"},
      {"<style>@media (min-width: 9px){a{fill:none}}</style>", "min-width"},
      {"<style>@import 'part.css';</style>", "part.css"},
      {"<circle r='1' style='r:9px'/>", "\"r\""},
      {"<circle r='1' mask='url(#m)'/>", "Masks"},
      {"<circle r='1' filter='url(#f)'/>", "Filters"},
      {"<circle r='1' clip-path='inset(1px)'/>", "inset(1px)"},
      {"<circle r='1'><set attributeName='r' to='5'/></circle>", "Animations"},
      {"<path d='M0 0h9v9z' marker-end='url(#a)'/>", "Markers"},
      {"<image width='9' height='9'/>", "Images"},
      {"<svg width='9' height='9'><circle r='5'/></svg>", "nested svg"}};
  for (const auto& [markup, word] : cases)
    EXPECT_THAT(notes(page(markup + body)), ElementsAre(HasSubstr(word)));
}

TEST(SvgCss, ASelectorThatWouldTakeForeverIsRefused) {
  const std::string groups = replaced(std::string(150, '<'), "<", "<g>") + body +
                             replaced(std::string(150, '>'), ">", "</g>");
  EXPECT_THAT(
      refusal<LimitError>(page("<style>a g g g g g g g g rect{fill:none}</style>" + groups)),
      HasSubstr("style rules"));
}

TEST(SvgPage, OldInkscapeHasNinetyUnitsAnInch) {
  const std::string old = dataFile("faults/svg-90dpi.svg");
  const auto diameter = [](const std::string& content) {
    return 2 * std::sqrt(Rebuilt(content).area / pi);
  };
  EXPECT_NEAR(diameter(old), 25.4, 1e-9);
  EXPECT_NEAR(diameter(replaced(old, "0.48.4", "0.91 r13725")), 25.4, 1e-9);
  EXPECT_NEAR(diameter(replaced(old, "r=\"45\"", "r=\"5mm\"")), 10, 1e-9);
  EXPECT_NEAR(diameter(replaced(old, "0.48.4", "0.92.1")), 25.4 * 90 / 96, 1e-9);
  EXPECT_NEAR(diameter(replaced(old, " width", " viewBox='0 0 210 297' width")), 90, 1e-9);
  expectPoint(shown(old)[0].points[0], {145 * 25.4 / 90, 297 - 100 * 25.4 / 90}, 1e-9);
}

std::string clipped(const std::string& clip, const std::string& shapes,
                    const std::string& more = "") {
  return page("<g clip-path='url(#c)'>" + shapes + "</g><clipPath id='c' " + more + ">" + clip +
              "</clipPath>");
}

TEST(SvgClip, ACutCircleKeepsItsArc) {
  const Rebuilt segment(
      clipped("<rect x='3' y='-20' width='40' height='40'/>", "<circle r='10'/>"));
  EXPECT_NEAR(segment.area, 100 * std::acos(0.3) - 3 * std::sqrt(91.0), 1e-9);
  EXPECT_EQ(segment.arcs, 1);
  EXPECT_EQ(segment.lines, 1);
  const Rebuilt lens(clipped("<circle cx='10' r='10'/>", "<circle r='10'/>"));
  EXPECT_NEAR(lens.area, 200 * pi / 3 - 50 * std::sqrt(3.0), 1e-9);
  EXPECT_EQ(lens.arcs, 2);
  EXPECT_NEAR(Rebuilt(dataFile("faults/clip.svg")).area, 100 * pi, 1e-9);
  EXPECT_THAT(notes(dataFile("faults/clip.svg")), IsEmpty());
}

TEST(SvgClip, UnitsTransformsRulesAndNestingApply) {
  const std::string left = "<rect width='45' height='99'/>";
  EXPECT_EQ(coveredArea(clipped(left, body, "transform='translate(5)'")), 100);
  EXPECT_EQ(coveredArea(clipped("<rect width='.5' height='.5'/>", body,
                                "clipPathUnits='objectBoundingBox'")),
            50);
  EXPECT_EQ(coveredArea(clipped(left + "<use href='#r' x='55'/>" +
                                    "<rect id='r' width='9' height='99' fill='none'/>",
                                body)),
            100);
  const std::string nested = "d='M0 0H99V99H0zM45 42H50V44H45z'/>";
  EXPECT_EQ(coveredArea(clipped("<path " + nested, body)), 200);
  EXPECT_EQ(coveredArea(clipped("<path clip-rule='evenodd' " + nested, body)), 190);
  const std::string top = "<clipPath id='t'><rect width='99' height='44'/></clipPath>";
  EXPECT_EQ(coveredArea(clipped(left, top + "<g clip-path='url(#t)'>" + body + "</g>")), 20);
  EXPECT_EQ(coveredArea(clipped(left, top + body, "clip-path='url(\"#t\")'")), 20);
  EXPECT_EQ(
      coveredArea(clipped(left, "<path fill-rule='evenodd' d='M40 0h9v9h-9zM43 3h3v3h-3z'/>")), 39);
}

TEST(SvgClip, WhatIsInsideIsUntouchedAndLinesAreCut) {
  const std::string window = "<rect x='10' y='10' width='80' height='80'/>";
  expectSamePoints(clipped(window, body + "<circle r='3'/>"), page(body));
  EXPECT_THAT(layers(clipped(window, body + "<circle r='3'/>")), Contains("[outline (hidden)]"));
  const auto line = shown(clipped(window, "<path stroke='red' d='M0 50H50V10H99'/>"));
  ASSERT_EQ(line.size(), 1);
  EXPECT_EQ(line[0].points.size(), 4);
  expectBounds(line, {10, 50}, {90, 90});
  EXPECT_EQ(coveredArea(clipped(window, "<path stroke='red' stroke-width='5' d='M0 50H99'/>")),
            400);
}

TEST(SvgClip, ACycleGivesItsLine) {
  for (const std::string& content :
       {clipped(body, body, "clip-path='url(#c)'"),
        clipped("<circle r='1' clip-path='url(#c)'/>", body), clipped("<use href='#c'/>", body)}) {
    EXPECT_THAT(refusal(content), AllOf(HasSubstr("Line 1:"), HasSubstr("cycle")));
  }
}

TEST(SvgClip, RandomShapesShowWhereBothAre) {
  std::mt19937 random(7);
  const auto shape = [&] {
    std::ostringstream text;
    text << "<rect x='" << random() % 9 << "' y='" << random() % 9 << "' rx='" << random() % 12
         << "' width='" << 15 + random() % 15 << "' height='" << 15 + random() % 15
         << "' transform='rotate(" << 15 * (random() % 6) << " 12 12)'/>";
    return text.str();
  };
  std::uniform_real_distribution<double> place(0, 35);
  for (int trial = 0; trial < 40; ++trial) {
    const std::array<std::string, 2> shapes{shape(), shape()};
    SCOPED_TRACE(shapes[0] + shapes[1]);
    const auto both = shown(clipped(shapes[0], shapes[1]));
    const auto first = shown(page(shapes[0]));
    const auto second = shown(page(shapes[1]));
    for (int k = 0; k < 100; ++k) {
      const Point p{place(random), 100 - place(random)};
      if (std::min(distanceTo(first[0], p), distanceTo(second[0], p)) < 0.01) continue;
      ASSERT_EQ(covers(both, p), covers(first, p) && covers(second, p)) << p;
    }
  }
}

TEST(SvgPaint, ADarkPageUnderBrightShapesStartsOff) {
  const std::string part = "<rect x='10' y='10' width='20' height='30' ";
  const auto paper = [](const std::string& colour) {
    return "<rect width='100' height='100' fill='" + colour + "'/>";
  };
  for (const char* colour : {"#222", "black"}) {
    const std::string layout = page(paper(colour) + part + "fill='gold' fill-opacity='50%'/>");
    EXPECT_THAT(layers(layout), ElementsAre("[(background)]", "outline"));
    EXPECT_EQ(coveredArea(layout), 600);
    EXPECT_THAT(notes(layout), IsEmpty());
  }
  for (const char* style : {"fill='gold'/>", "fill='none' stroke='red'/>"}) {
    const std::string drawing = page(paper("#1E1E2e") + part + style);
    EXPECT_EQ(coveredArea(drawing), 600);
    EXPECT_THAT(notes(drawing), ElementsAre(HasSubstr("taken for the paper")));
  }
  // These are plates, and a channel with a post.
  EXPECT_THAT(layers(page(paper("#222"))), ElementsAre("outline"));
  for (const auto& [under, over] : {std::pair{"#222", "white"},
                                    {"#000", "black"},
                                    {"black", "gold"},
                                    {"lightblue", "gray"},
                                    {"#808080", "gold"}}) {
    EXPECT_THAT(layers(page(paper(under) + part + "fill='" + over + "'/>")), ElementsAre("outline"))
        << under;
  }
}

TEST(SvgPaint, AShapeOfAnyInkIsFilledAndAWhiteOneIsNot) {
  const std::vector<Polyline> lines =
      shown(page("<circle cx='50' cy='50' r='40' fill='gray'/><circle cx='30' cy='50' r='9' "
                 "fill='gold'/><circle cx='70' cy='50' r='9' fill='white'/>"));
  ASSERT_EQ(lines.size(), 3);
  EXPECT_TRUE(lines[0].filled && lines[1].filled);
  EXPECT_FALSE(lines[2].filled);
}

TEST(SvgPaint, ASmallFilledPathIsClosedInALargeFrame) {
  const std::string frame = "<path d='M-9e4-9e4H9e4V9e4H-9e4z' fill='none' stroke='red'/>";
  const std::string marks = "<path d='M9e4 9e4h9v9z'/>";
  const Polyline triangle = shown(page(frame + marks + "<path d='M0 0h30v30'/>")).back();
  EXPECT_EQ(triangle.points.front(), triangle.points.back());
}

}  // namespace
}  // namespace rarefied::test
