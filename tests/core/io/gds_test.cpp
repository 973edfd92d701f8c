#include <cstdint>
#include <random>

#include "core/io/areas.h"
#include "core/io/gds_writer.h"

namespace rarefied::test {
namespace {

using namespace gds;

constexpr int mirrored = 0x8000, absoluteScale = 4, absoluteAngle = 2;
const Points triangle{0, 2, {0, 1}};
const std::string tooth = cell("tooth", boundary(triangle));

Points arc(Point centre, double radius, double from, double sweep, int sides) {
  Points points;
  for (int i = 0; i <= sides; ++i)
    points.push_back(centre + std::polar(radius, (from + sweep * i / sides) * pi / 180));
  return points;
}

TEST(Gds, UnitsAndLayersAreThoseOfTheFile) {
  const std::string box =
      element(0x2D00, word(0x0D02, 2) + word(0x2E02, 5), {0, 1, {1, 1}, {0, 1}, 0});
  const std::string text = element(0x0C00, word(0x0D02, 9) + name(0x1906, "label"), {0});
  const std::string file =
      layout(boundary(triangle, 40000, 1) + box + text + boundary(triangle, 2)) +
      std::string(99, '\0');
  EXPECT_THAT(layers(file), ElementsAre("2/0", "2/5", "40000/1"));
  EXPECT_EQ(area(shown(file)), 3);
  EXPECT_EQ(parseDrawing(file).metersPerUnit, 1e-6);
  EXPECT_EQ(parseDrawing(library(tooth, 1e-6)).metersPerUnit, 1e-3);
  expectBounds(shown(library(tooth, 1e-6)), 0, {2e-3, 1e-3}, 0);
}

TEST(Gds, PathsHaveTheirEndsAndCorners) {
  const Points bend{0, 10, {10, 6}};
  EXPECT_EQ(coveredArea(layout(path(bend, 2))), 32);
  EXPECT_NEAR(Rebuilt(layout(path(bend, 2, 1))).area, 32 + pi, 1e-9);
  EXPECT_EQ(coveredArea(layout(path(bend, 2, 2))), 36);
  const std::string extensions = record(0x3003, nanometres(3)) + record(0x3103, nanometres(-2));
  expectBounds(shown(layout(path(bend, 2, 4, extensions))), {-3, -1}, {11, 4});
  EXPECT_EQ(coveredArea(layout(path(bend, 2, 0, extensions))), 32);
  EXPECT_EQ(shown(layout(path(bend, 0)))[0].points, bend);
  EXPECT_NEAR(Rebuilt(layout(path({5}, 2, 1))).area, pi, 1e-9);
  // A sharp corner is cut off half a width past its vertex.
  expectBounds(shown(layout(path({0, 10, 5}, 2))), {0, -1}, {11, 1});
  EXPECT_EQ(shown(layout(path(arc(0, 10, 0, 360, 64), 2))).size(), 2);
}

TEST(Gds, AHoleIsFreedOfItsCut) {
  const auto loops = shown(
      layout(boundary({0, 6, {6, 6}, {0, 6}, {0, 2}, {2, 2}, {2, 4}, {4, 4}, {4, 2}, {0, 2}})));
  EXPECT_EQ(loops.size(), 2);
  EXPECT_EQ(area(loops), 32);
}

TEST(Gds, SampledCurvesAreCurvesAndCornersAreCorners) {
  for (const double radius : {0.05, 0.5, 5.0, 500.0}) {
    for (const int sides : {64, 200, 1000}) {
      const Rebuilt circle(layout(boundary(arc({0.1234, 7}, radius, 3, 360, sides))));
      EXPECT_EQ(circle.arcs, 1) << radius << " " << sides;
      EXPECT_EQ(circle.lines + circle.splines, 0);
      EXPECT_NEAR(std::sqrt(circle.area / pi), radius, 3e-4);
    }
  }
  for (const int sides : {16, 200, 4000}) {
    const Rebuilt half(layout(boundary(arc(0, 2, 10, 180, sides))));
    EXPECT_EQ(std::pair(half.lines, half.curves()), std::pair(1, 1)) << sides;
    Points middle = arc(0, 10, 0, 90, sides);
    middle.insert(middle.begin(), Point(10, -20));
    middle.emplace_back(-20, 10);
    const Rebuilt channel(layout(path(middle, 4)));
    EXPECT_EQ(std::pair(channel.lines, channel.curves()), std::pair(6, 2)) << sides;
    EXPECT_NEAR(channel.area / (160 + 20 * pi), 1, 1e-4);
  }
  EXPECT_EQ(Rebuilt(layout(boundary(arc(0, 5, 0, 360, 8)))).lines, 8);
  EXPECT_EQ(
      Rebuilt(layout(boundary({0, 10, {20, 1}, {30, 1}, {30, 2}, {20, 2}, {10, 3}, {0, 3}}))).lines,
      8);
}

TEST(Gds, FilletsOfAFewGridUnitsAreArcs) {
  for (const double radius : {0.1, 0.2, 1.0, 50.0}) {
    for (const int sides : {8, 16, 30, 300}) {
      Points outline;
      double from = 0;
      for (const Point centre : {Point(4, 2), Point(-4, 2), Point(-4, -2), Point(4, -2)}) {
        for (const Point p : arc(radius * centre, radius, from, 90, sides)) outline.push_back(p);
        from += 90;
      }
      const Rebuilt plate(layout(boundary(outline)));
      EXPECT_EQ(std::pair(plate.lines, plate.arcs), std::pair(4, 4)) << radius << " " << sides;
      // On average the wall is within a tenth of a grid unit.
      EXPECT_NEAR(plate.area, (56 + pi) * radius * radius, 1e-4 * (24 + 2 * pi) * radius);
    }
  }
}

TEST(Gds, TheTeethOfACombAreNotPixels) {
  for (const double pitch : {2.0, 0.002}) {
    Points comb{39, 0};
    for (double x = 0; x < 40; x += 2)
      comb.insert(comb.end(), {{x, 1}, {x, 3}, {x + 1, 3}, {x + 1, 1}});
    for (Point& p : comb) p *= pitch / 2;
    EXPECT_NEAR(Rebuilt(layout(boundary(comb))).area / (pitch * pitch), 79.0 / 4, 1e-9);
  }
}

TEST(Gds, RandomReferencesAndArraysLandWhereTheyShould) {
  std::mt19937 random(3);
  const auto point = [&] { return Point{1.0 * (random() % 50), 1.0 * (random() % 50)}; };
  for (int trial = 0; trial < 50; ++trial) {
    std::string cells = cell("0", boundary(triangle));
    Points expected = triangle;
    for (int level = 1; level <= 3; ++level) {
      const bool mirror = random() % 2 == 0;
      const double degrees = 22.5 * (random() % 32) - 360;
      const double scale = 0.25 * (1 + random() % 8);
      const std::array<Point, 3> at{point(), point(), point()};
      const std::array<int, 2> counts{1 + (trial + level) % 3, 1 + trial % 2};
      Points copies;
      for (int k = 0; k < counts[0] * counts[1]; ++k) {
        const int row = k / counts[0];
        const Point origin = at[0] + 1.0 * (k % counts[0]) * at[1] + 1.0 * row * at[2];
        for (const Point p : expected)
          copies.push_back(origin + std::polar(scale, degrees * pi / 180) * (mirror ? conj(p) : p));
      }
      expected = copies;
      const std::string how = transform(degrees, scale, mirror ? mirrored : 0);
      const std::string inner = std::to_string(level - 1);
      const Points corners{at[0], at[0] + 1.0 * counts[0] * at[1], at[0] + 1.0 * counts[1] * at[2]};
      cells.insert(
          0, cell(std::to_string(level), counts[0] * counts[1] == 1
                                             ? reference(inner, at[0], how)
                                             : array(inner, counts[0], counts[1], corners, how)));
    }
    const std::vector<Polyline> found = shown(library(cells));
    ASSERT_EQ(3 * found.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i)
      expectPoint(found[i / 3].points[i % 3], expected[i], 1e-10);
  }
}

TEST(Gds, AbsoluteValuesIgnoreTheParents) {
  const auto under = [](const std::string& elements) {
    return shown(
        library(tooth + cell("a", elements) + cell("b", reference("a", 0, transform(90, 3)))));
  };
  expectBounds(under(reference("tooth", 1, transform(0, 2, absoluteScale))), {-2, 3}, {0, 7});
  expectBounds(under(reference("tooth", 1, transform(0, 1, absoluteAngle))), {0, 3}, {6, 6});
  expectBounds(under(reference("tooth") + path({0, 10}, -8)), {-4, 0}, {4, 30});
}

TEST(Gds, TheFullestTopCellIsReadUnlessAnotherIsNamed) {
  const std::string file =
      library(tooth + cell("mark", boundary(triangle)) + cell("empty", "") +
              cell("wafer", reference("tooth") + reference("tooth", 5)) +
              cell("$$$CONTEXT_INFO$$$", reference("wafer") + reference("mark")));
  EXPECT_EQ(shown(file).size(), 2);
  EXPECT_THAT(notes(file), ElementsAre(HasSubstr("TopCell to choose from \"wafer\", \"mark\".")));
  const Drawing chosen = parseDrawing(file, "", {}, {"tooth"});
  EXPECT_EQ(chosen.polylines.size(), 1);
  EXPECT_THAT(chosen.notes, IsEmpty());
  EXPECT_THAT(
      [&] { parseDrawing(file, "", {}, {"Wafer"}); },
      ::testing::ThrowsMessage<InputError>(AllOf(HasSubstr("no cell"), HasSubstr("wafer"))));
}

TEST(Gds, AnAbsoluteValueIsNotedWhereItChangesTheLayout) {
  const auto notesFor = [](const std::string& inner, const std::string& outer) {
    return notes(library(tooth + cell("a", reference("tooth", 1, inner)) +
                         cell("b", reference("a", 0, outer))));
  };
  const auto says = [](const char* what) { return ElementsAre(HasSubstr(what)); };
  EXPECT_THAT(notesFor(transform(90, 1, absoluteAngle), transform(90)), says("absolute angle"));
  EXPECT_THAT(notesFor(transform(90, 1, absoluteAngle), transform(0, 1, mirrored)), says("angle"));
  EXPECT_THAT(notesFor(transform(0, 1, absoluteScale), transform(0, 2)), says("magnification"));
  EXPECT_THAT(notesFor(transform(90, 1, absoluteAngle), transform(360, 2)), IsEmpty());
  EXPECT_THAT(notesFor(transform(0, 2, absoluteScale), transform(90)), IsEmpty());
  EXPECT_THAT(notes(dataFile("faults/absolute-flag.gds")), says("has an absolute angle"));
}

TEST(Gds, LayersAndDatatypesMayHaveFourBytes) {
  EXPECT_THAT(layers(dataFile("faults/layer32.gds")), ElementsAre("1/0", "70000/0", "70001/0"));
  const std::string tags = word(0x0D02, 1) + record(0x0E03, bigEndian(4'000'000'000, 4));
  EXPECT_THAT(layers(layout(element(0x0800, tags, triangle))), ElementsAre("1/4000000000"));
}

TEST(Gds, AnUndefinedCellMattersOnlyToThoseThatPlaceIt) {
  const std::string file = dataFile("faults/ghost-elsewhere.gds");
  expectBounds(shown(file), 0, {3, 2});
  EXPECT_THAT(notes(file), ElementsAre(HasSubstr("\"OTHER\" needs the cell \"LOGO\"")));
  EXPECT_THAT([&] { parseDrawing(file, "", {}, {"OTHER"}); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("\"LOGO\", which is not defined")));
  EXPECT_THAT(refusal(library(tooth + cell("a", reference("tooth") + reference("lost")) +
                              cell("b", reference("a")))),
              HasSubstr("\"a\" places \"lost\", which is not defined"));
}

TEST(Gds, ShortenedEndsOpenARing) {
  const std::string file = dataFile("faults/split-ring.gds");
  EXPECT_EQ(shown(file).size(), 1);
  EXPECT_EQ(coveredArea(file), 31);
  const std::string overlap = record(0x3003, nanometres(-1)) + record(0x3103, nanometres(2));
  EXPECT_EQ(coveredArea(layout(path({5, 10, {10, 6}, {0, 6}, 0, 5}, 1, 4, overlap))), 32);
}

Geometry geometryOf(const std::string& file, Domain domain = Domain::External) {
  return buildGeometry(toOutline(shown(file)), {domain, 1, Vector3{}});
}

TEST(Gds, ShapesThatAbutAlongAnArcStayTogether) {
  for (const double radius : {0.05, 0.5, 1.9}) {
    for (const int sides : {16, 64, 400}) {
      for (const int layer : {1, 2}) {
        SCOPED_TRACE(testing::Message() << radius << " " << sides << " " << layer);
        const Points disc = arc({0.0123, 0.0456}, radius, -45, 360, 4 * sides);
        Points arm(disc.begin(), disc.begin() + sides + 1);
        arm.insert(arm.end(), {arm.back() + radius, arm[0] + radius});
        const Geometry geometry = geometryOf(layout(boundary(disc) + boundary(arm, layer)));
        ASSERT_EQ(geometry.walls.size(), 1);
        EXPECT_EQ(geometry.repairs, "");
        EXPECT_EQ(geometry.filledHoles, 0);
        // The arm adds a rectangle, less the segment of the disc that reaches into it.
        const double area = (pi + std::sqrt(2) - (pi / 4 - 0.5)) * radius * radius;
        EXPECT_NEAR(signedArea(geometry.walls[0]), area, 3e-3 * radius);
      }
    }
  }
}

TEST(Gds, TurnedShapesThatAbutToWithinTheGridStayTogether) {
  const Points tile{0, 1, {1, 0.5}, {0, 0.5}};
  for (double degrees = 1; degrees < 360; degrees += 7) {
    const Point turn = std::polar(1.0, degrees * pi / 180);
    for (const Point step : {Point(1, 0), Point(1, 0.2), Point(0.3, 0.5)}) {
      SCOPED_TRACE(testing::Message() << degrees << " " << step);
      std::string placed;
      std::string flattened;
      for (const double k : {0, 1, 2}) {
        placed += reference("tile", k * step * turn, transform(degrees));
        Points moved = tile;
        for (Point& p : moved) p = (p + k * step) * turn;
        flattened += boundary(moved);
      }
      for (const std::string& file :
           {library(cell("tile", boundary(tile)) + cell("top", placed)), layout(flattened)}) {
        const Geometry geometry = geometryOf(file);
        ASSERT_EQ(geometry.walls.size(), 1);
        EXPECT_EQ(geometry.repairs, "");
        EXPECT_NEAR(signedArea(geometry.walls[0]), 1.5, 4e-3);
      }
    }
  }
}

TEST(Gds, AGapThatTheGridCanHoldStaysOpen) {
  const auto bodies = [](Point side, Point gap) {
    const Points first{0, side, side * Point(1, -1), side * Point(0, -1)};
    const Points second{gap, gap + side, gap + side * Point(1, 1), gap + side * Point(0, 1)};
    return geometryOf(layout(boundary(first) + boundary(second))).walls.size();
  };
  EXPECT_EQ(bodies(1, {0, 0.001}), 2);
  EXPECT_EQ(bodies({1, 1}, {-0.002, 0.002}), 2);
  EXPECT_EQ(bodies({1, 1}, {0, 0.001}), 1);
  EXPECT_EQ(bodies({0.02, 0.02}, {0, 0.001}), 2) << "the grid is coarse beside these shapes";
}

TEST(Gds, ABoundaryCoversAllThatItWindsRound) {
  const Points bowTie{0, {4, 4}, 4, {0, 4}};
  const Points throughAVertex{0, {2, 2}, {4, 4}, 4, {2, 2}, {0, 4}};
  for (const Points& points : {bowTie, throughAVertex}) {
    const Geometry geometry = geometryOf(layout(boundary(points)));
    ASSERT_EQ(geometry.walls.size(), 1);
    EXPECT_NEAR(signedArea(geometry.walls[0]), 8, 1e-4);
    EXPECT_THAT(geometry.repairs, HasSubstr("welded 1 point contact at (2, 2, 0)"));
  }
  const Points curled{0, 6, {6, 4}, {2, 4}, {2, -2}, {4, -2}, {4, 6}, {0, 6}};
  EXPECT_NEAR(signedArea(geometryOf(layout(boundary(curled))).walls.at(0)), 36, 1e-9);
}

TEST(Gds, AHeapOfShapesIsReadQuickly) {
  const std::string heap = array("tooth", 200, 200, {0, 0.2, {0, 0.2}}, transform(20));
  EXPECT_EQ(shown(library(tooth + cell("top", heap))).size(), 40000);
}

TEST(Gds, DamageGivesItsByte) {
  for (const char* file : {"gds/cells.gds", "gds/shapes.gds"}) {
    const std::string whole = dataFile(file);
    for (std::size_t length = 4; length < whole.size(); ++length) {
      ASSERT_THAT(refusal(whole.substr(0, length)),
                  ::testing::ContainsRegex("^Byte " DIGITS ":.*truncated"));
    }
  }
  const std::string shape = boundary(triangle);
  const std::vector<std::pair<std::string, std::string>> cases{
      {layout(shape.substr(0, shape.size() - 4) + shape), "Byte 62: this element lacks its ENDEL"},
      {layout(shape + std::string(8, '\0')), "0 bytes long"},
      {layout(path(triangle, 1, 3)), "path type 3"},
      {layout(element(0x0800, record(0x0D02), triangle)), "Byte 66: this record is too short"},
      {layout(reference("lost")),
       "Byte 62: the cell \"top\" places \"lost\", which is not defined"},
      {layout(array("top", 2, 2, {0})), "needs 3 points"},
      {layout(reference("top", 0, transform(0, 0))), "magnification"},
      {library(tooth + tooth), "defined twice"},
      {library(tooth, 0), "units"},
      {layout(""), "no boundary"},
      {"%SEMI-OASIS\r\n", "OASIS"},
      {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
      {"0 0\n1 0\n0 1\n", "Byte 0:"}};
  for (const auto& [file, cause] : cases) EXPECT_THAT(refusal(file, {}, "a.GDS"), HasSubstr(cause));
}

TEST(Gds, CyclesAndBombsAreRefusedBeforeTheyAreDrawn) {
  EXPECT_THAT(refusal(library(tooth + cell("a", reference("b")) + cell("b", reference("a")))),
              AllOf(HasSubstr("\"b\" places \"a\""), HasSubstr("cycle")));
  const auto chain = [](int depth, int count, const std::string& leaf) {
    std::string cells = cell("0", leaf);
    for (int i = 1; i <= depth; ++i)
      cells += cell(std::to_string(i), array(std::to_string(i - 1), count, count, {0, 1, 1}));
    return library(cells);
  };
  EXPECT_THAT(refusal<LimitError>(chain(100, 32767, boundary(triangle))),
              AllOf(HasSubstr("entities"), HasSubstr("TopCell")));
  EXPECT_THAT(refusal<LimitError>(chain(1, 1000, boundary(arc(0, 1, 0, 360, 64)))),
              HasSubstr("points"));
  EXPECT_THAT(refusal<LimitError>(chain(5000, 1, boundary(triangle))), HasSubstr("nested"));
  EXPECT_EQ(shown(chain(100, 1, boundary(triangle))).size(), 1);
  ReadLimits limits;
  limits.layers = 1;
  EXPECT_THAT(refusal<LimitError>(dataFile("gds/shapes.gds"), limits), HasSubstr("layers"));
}

}  // namespace
}  // namespace rarefied::test
