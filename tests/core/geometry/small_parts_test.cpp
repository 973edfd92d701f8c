// No repair removes a real gap or part, however large the rest of the drawing is.
#include "core/geometry/regions_support.h"

namespace rarefied::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr double far = 1e6;
const Polyline die = block(-far, -far, far, far, 9);

GeometrySettings framed(Domain domain = Domain::External) {
  GeometrySettings settings = asDrawn(domain);
  settings.gasPoint = {-20, -20, 0};
  return settings;
}

/// The parts must have the same walls alone, in a frame that is left out, in one that is kept, and
/// beside a distant body. Their loose lines may also miss each other a little.
void expectKept(const std::vector<Polyline>& parts, std::size_t bodies, double area) {
  const Geometry alone = build(parts);
  ASSERT_EQ(alone.walls.size(), bodies);
  const std::vector<std::pair<Polyline, GeometrySettings>> surroundings{
      {die, framed()}, {die, asDrawn(Domain::Enclosed)}, {round(2 * far, far / 10), asDrawn()}};
  Random random(1);
  for (const auto& [other, settings] : surroundings) {
    std::vector<Polyline> shapes = parts;
    shapes.push_back(other);
    Outline rough = scattered(toOutline(shapes), random);
    for (Vector3& p : rough.points) p[0] += random(-1e-4, 1e-4);
    for (const Outline& outline : {toOutline(shapes), rough}) {
      const bool whole = outline.points.size() < rough.points.size();
      SCOPED_TRACE(testing::Message() << (settings.gasPoint ? "left out" : "kept") << ", "
                                      << other.points.size() << (whole ? ", whole" : ", rough"));
      Geometry geometry = buildGeometry(outline, settings);
      const auto isOther = [](const Wall& wall) { return std::abs(signedArea(wall)) > 1e3 * far; };
      Walls& walls = geometry.walls;
      walls.erase(std::remove_if(walls.begin(), walls.end(), isOther), walls.end());
      EXPECT_EQ(walls.size(), bodies);
      EXPECT_NEAR(areaOf(geometry), area, whole ? 1e-4 : 0.1);
      if (!whole) continue;
      EXPECT_EQ(lettersOf(geometry), lettersOf(alone));
      EXPECT_EQ(geometry.repairs, "");
    }
  }
}

TEST(SmallParts, KeepTheirGaps) {
  for (const double gap : {2.0, 0.2})
    expectKept({block(0, 0, 200, 40), block(0, 40 + gap, 200, 80 + gap)}, 2, 16000);
  expectKept({round(50, 50), round(150.2, 50)}, 2, 5000 * pi);
}

TEST(SmallParts, KeepTheirBeamsAndSlots) {
  expectKept({block(0, 0, 60, 40), block(0, 60, 60, 61)}, 2, 2460);
  expectKept({block(0, 0, 200, 0.5)}, 1, 100);
  expectKept({lines({0, 200, {200, 40}, {101, 40}, {101, 9}, {100, 9}, {100, 40}, {0, 40}, 0})}, 1,
             7969);
  expectKept({block(0, 0, 200, 40), block(90, 40, 99, 90), block(100, 40, 101, 90)}, 1, 8500);
}

TEST(SmallParts, KeepTheirShapeBesideALargeOne) {
  const Polyline substrate = block(-1e4, -1e4, 1e4, 0);
  expectWalls({substrate, block(0, 2, 200, 42)}, four + " " + four, 2e8 + 8000, asDrawn(), 1e-4);
  expectWalls({substrate, block(0, 0, 9, 50), block(10, 0, 19, 50)}, eight + four, 2e8 + 900,
              asDrawn(), 1e-4);
  expectWalls({lines({-1e4, {0, -1e4}, 1e4, 1, {1, 60}, {0, 60}, 0, -1e4})}, "LLLLLLL", 1e8 + 60,
              asDrawn(), 1e-4);
}

TEST(SmallParts, APostAtTheEndOfACutIsNoKnot) {
  const Polyline chamber = closed({0,
                                   900,
                                   {900, 900},
                                   {0, 900},
                                   {0, 400},
                                   {400, 400},
                                   {400, 402},
                                   {402, 402},
                                   {402, 400},
                                   {400, 400},
                                   {0, 400}});
  EXPECT_NEAR(areaOf(build({chamber}, asDrawn(Domain::Enclosed))), 4 - 81e4, 1e-6);
}

TEST(SmallParts, PlatesKeepTheGapBetweenTheirEnds) {
  for (GeometrySettings settings : {framed(), asDrawn(Domain::Enclosed)}) {
    settings.lineThickness = 0.5;
    const Geometry geometry = build({lines({0, 100}), lines({102, 200}), die}, settings);
    EXPECT_NEAR(signedArea(geometry.walls.at(0)), 50, 1e-6);
    EXPECT_NEAR(signedArea(geometry.walls.at(1)), 49, 1e-6);
  }
}

TEST(SmallParts, AFrameThatIsLeftOutDoesNotScaleJoinTolerance) {
  const Polyline open = lines({{-50, -48}, {-50, 0}, {50, 0}, {50, -50}, {-50, -50}});
  const Polyline chip =
      lines({{-far, 20 - far}, {-far, far}, {far, far}, {far, -far}, {-far, -far}});
  GeometrySettings settings = framed();
  settings.gasPoint = {0, 9, 0};
  const std::string alone = errorOf([&] { build({open}); });
  const std::string advice = alone.substr(alone.find("raise JoinTolerance"));
  for (const Polyline& frame : {die, chip})
    EXPECT_THAT(errorOf([&] { build({open, frame}, settings); }), HasSubstr(advice));

  for (const Domain domain : {Domain::External, Domain::Enclosed}) {
    settings = framed(domain);
    settings.joinTolerance = 1e-3;
    std::vector<Polyline> shapes{block(0, 0, 200, 40), block(0, 42, 200, 82), chip};
    if (domain == Domain::Enclosed) shapes.push_back(block(-100, -100, 300, 200));
    const Geometry geometry = build(shapes, settings);
    EXPECT_EQ(geometry.walls.size(), shapes.size() - 1);
    EXPECT_EQ(geometry.repairs, "");
  }
}

TEST(SmallParts, ARaisedJoinToleranceAppliesInFull) {
  GeometrySettings settings = asDrawn();
  const std::vector<Polyline> shapes{block(0, 0, 1000, 9), block(0, 9.05, 5, 19)};
  EXPECT_EQ(build(shapes, settings).walls.size(), 2U);
  settings.joinTolerance = 2e-4;
  EXPECT_EQ(build(shapes, settings).walls.size(), 1U);
}

TEST(SmallParts, DiscsInAVastFrameAreNotItsDrilledHoles) {
  EXPECT_THAT(build({block(-900, -900, 900, 900), round(0, 1), round(3, 1)}).warnings,
              ElementsAre(HasSubstr("frame")));
}

}  // namespace
}  // namespace rarefied::test
