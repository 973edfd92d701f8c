// What merging joins or hides is warned of, and the holes that it fills are kept for their mass.
#include "core/geometry/regions_support.h"
#include "rarefied/geometry/regions/voids.h"

namespace rarefied::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Shapes = std::vector<Polyline>;

Shapes operator+(Shapes shapes, const Shapes& more) {
  shapes.insert(shapes.end(), more.begin(), more.end());
  return shapes;
}

Polyline filled(Polyline line) {
  line.filled = true;
  return line;
}

GeometrySettings typed(std::optional<int> layer, Fill fill) {
  GeometrySettings settings = asDrawn();
  settings.fills = {{layer, fill}};
  return settings;
}

/// An L of area 7500, which is no plain frame, and a ring of four bars round a pocket of 64.
const Polyline bracket = lines({0, 100, {100, 50}, {50, 50}, {50, 100}, {0, 100}, 0});
const Shapes ring{block(-3, 0, 13, 1), block(0, 9, 10, 10), block(0, 0, 1, 10), block(9, 1, 10, 9)};

TEST(LayerJoins, AreWarnedOfWithTheLayers) {
  const Shapes plates{block(5, 5, 45, 20, 1), block(5, 22, 45, 37, 1)};
  const Shapes fingers{block(5, 5, 25, 9, 1), block(5, 10, 25, 14, 1)};
  GeometrySettings settings = asDrawn();
  settings.layerNames = {"metal", "poly"};
  const auto warning =
      ElementsAre(AllOf(HasSubstr("\"metal\" and \"poly\""),
                        HasSubstr("separate on the layer \"poly\""), HasSubstr("Layers")));
  const Shapes bridged = plates + Shapes{block(20, 0, 25, 40)};
  EXPECT_THAT(build(bridged, settings).warnings, warning);
  EXPECT_THAT(build(plates + Shapes{block(20, 20, 25, 22)}, settings).warnings, warning);
  EXPECT_THAT(build(plates + Shapes{bracket}, settings).warnings, warning);
  EXPECT_THAT(build(fingers + Shapes{bracket}, settings).warnings, warning);
  EXPECT_THAT(build(plates + Shapes{block(0, 0, 50, 50)}, settings).warnings, warning);
  settings.domain = Domain::Enclosed;
  EXPECT_THAT(build(bridged + Shapes{block(-9, -9, 99, 99, 2)}, settings).warnings, warning);
  EXPECT_THAT(build(bridged).warnings, ElementsAre(HasSubstr("the layers 0 and 1")));
  EXPECT_THAT(build(bridged, typed(1, Fill::Solid)).warnings, IsEmpty());
}

TEST(LayerJoins, AreNotSeenInOrdinaryDrawings) {
  const Shapes halves{block(0, 0, 50, 20), block(50, 0, 100, 40)};
  for (const Shapes& shapes :
       {Shapes{block(0, 0, 4, 2, 1), round({4, 1}, 0.5, 2)},
        Shapes{block(0, 0, 4, 2, 1), block(4, 0, 5, 1), block(0, 5, 4, 7, 1), block(4, 5, 5, 6)},
        Shapes{bracket, round({20, 20}, 15, 1), round({20, 70}, 15, 1)},
        Shapes{bracket, block(5, 5, 9, 9, 1), block(13, 5, 17, 9, 1)},
        halves + Shapes{block(48, 3, 52, 7, 1), block(48, 12, 52, 16, 1)},
        halves + Shapes{block(100, 0, 120, 9), block(50, 0, 100, 40, 1)}})
    EXPECT_THAT(build(shapes).warnings, IsEmpty()) << shapes.size();
}

TEST(HiddenBodies, AreWarnedOfWithTheirPlace) {
  const auto warning = ElementsAre(AllOf(HasSubstr("hides a separate body at (5, 5, 0)"),
                                         HasSubstr("Enclosed"), HasSubstr("GasPoint")));
  const Polyline window = block(1, 1, 9, 9);
  for (const int layer : {0, 1}) {
    const Polyline stator = block(4, 3, 6, 7, layer);
    for (const Shapes& shapes : {ring + Shapes{stator}, Shapes{bracket, window, stator},
                                 Shapes{filled(bracket), window, filled(stator)},
                                 Shapes{round({5, 5}, 5), round({5, 5}, 4), stator}}) {
      EXPECT_THAT(build(shapes).warnings, warning);
      const Shapes packaged = shapes + Shapes{round(0, 500, 2)};
      EXPECT_THAT(build(packaged, asDrawn(Domain::Enclosed)).warnings, warning);
      EXPECT_THAT(build(shapes, typed({}, Fill::Solid)).warnings, IsEmpty());
    }
  }
}

TEST(HiddenBodies, AreNotSeenInHolesAndWhatIsAttached) {
  const Shapes holed{filled(bracket), block(1, 1, 9, 9)};
  for (const Shapes& shapes :
       {ring, ring + Shapes{block(4, 1, 6, 7)}, holed, holed + Shapes{filled(block(4, 1, 6, 7))},
        holed + Shapes{filled(block(4, 0.5, 6, 9.5)), filled(block(4.5, 4, 5.5, 5, 1))},
        Shapes{bracket, block(1, 1, 9, 9, 1), block(4, 4, 6, 6, 2)}})
    EXPECT_THAT(build(shapes).warnings, IsEmpty()) << shapes.size();
}

double voidArea(const Shapes& shapes, const GeometrySettings& settings = asDrawn()) {
  const Geometry geometry = build(shapes, settings);
  regions::VertexRing body;
  for (const Chord& chord : flatten({geometry.walls[0]}, 0.005)) body.push_back(chord.line.from);
  double area = 0;
  for (const regions::Polygon& polygon : geometry.voids->within(body)) {
    area += signedArea(polygon.shell);
    for (const regions::VertexRing& hole : polygon.holes) area += signedArea(hole);
  }
  return area;
}

TEST(Voids, AreTheHolesLessWhatCoversThem) {
  const Polyline window = block(1, 1, 9, 9);
  const Polyline spoke = block(4, 0.5, 6, 9.5);
  EXPECT_EQ(voidArea({bracket}), 0);
  EXPECT_NEAR(voidArea({round(0, 5), round(0, 4)}), 16 * pi, 1e-5);
  EXPECT_NEAR(voidArea({round(0, 5), disc(0, 4, 24)}), 16 * pi, 2e-3);
  EXPECT_NEAR(voidArea({round(0, 5), round(0, 4), round(0, 2), round(0, 1)}), 13 * pi, 1e-5);
  EXPECT_NEAR(voidArea({bracket, window, window}), 64, 1e-9);
  EXPECT_NEAR(voidArea({bracket, window, block(5, 5, 13, 13)}), 112, 1e-9);
  EXPECT_NEAR(voidArea({bracket, window, block(4, -5, 6, 9.5)}), 48, 1e-9);
  EXPECT_NEAR(voidArea({filled(bracket), window, filled(spoke)}), 48, 1e-9);
  EXPECT_NEAR(voidArea({filled(bracket), window, filled(window)}), 0, 1e-9);
  EXPECT_EQ(voidArea({filled(bracket), filled(window)}), 0);
  EXPECT_EQ(voidArea({bracket, block(0, 0, 9, 9)}), 0) << "a loop along the edge is no hole";
  EXPECT_NEAR(voidArea({round(0, 5), round(1, 4)}), 16 * pi, 1e-3) << "but a tangent one is";
  EXPECT_NEAR(voidArea({filled(round(0, 5)), round(0, 2), filled(round(0, 4, 1)), round(0, 3, 1)}),
              4 * pi, 1e-5);
  EXPECT_NEAR(voidArea({block(0, 0, 5, 9), block(5, 0, 9, 7), round({5, 3}, 1)}), pi, 1e-5);
}

TEST(Voids, OfAPerforatedPlateAddUp) {
  Shapes shapes{bracket};
  for (int row = 0; row < 40; ++row) {
    for (int column = 0; column < 50; ++column)
      shapes.push_back(round({1.0 + column, 1.0 + row}, 0.3));
  }
  EXPECT_NEAR(voidArea(shapes), 2000 * 0.09 * pi, 1e-4);
}

TEST(Voids, IncludeThePocketsOfMergedShapes) {
  EXPECT_NEAR(voidArea(ring), 64, 1e-9);
  EXPECT_NEAR(voidArea(ring + Shapes{block(4, 3, 6, 7)}), 56, 1e-9);
  EXPECT_NEAR(voidArea(ring + Shapes{round({1, 5}, 0.9)}), 64 - 0.405 * pi, 1e-4);
  EXPECT_NEAR(voidArea(ring + Shapes{round(0, 500, 2)}, asDrawn(Domain::Enclosed)), 64, 1e-9);
}

TEST(Voids, FollowTheTypeOfTheirLayerAndSayWhenItIsGuessed) {
  const Polyline window = block(1, 1, 9, 9, 1);
  const auto guess = [](const Shapes& shapes, const GeometrySettings& settings = asDrawn()) {
    const Geometry geometry = build(shapes, settings);
    return geometry.voids->guesses.empty() ? "" : geometry.voids->guesses[0].warning;
  };
  EXPECT_NEAR(voidArea({bracket, window}), 64, 1e-9);
  EXPECT_THAT(guess({bracket, window}), HasSubstr("for holes"));
  EXPECT_EQ(voidArea({bracket, window}, typed(1, Fill::Solid)), 0);
  EXPECT_EQ(guess({bracket, window}, typed(1, Fill::Solid)), "");
  EXPECT_EQ(voidArea({bracket, filled(window)}), 0);
  EXPECT_THAT(guess({bracket, filled(window)}), HasSubstr("for solid"));
  EXPECT_NEAR(voidArea({bracket, filled(window)}, typed(1, Fill::Gas)), 64, 1e-9);
  EXPECT_EQ(guess({bracket, round({5, 5}, 2, 1)}), "");
  EXPECT_THAT(guess({bracket, round({25, 25}, 20, 1)}), HasSubstr("for holes"));
  EXPECT_THAT(guess({block(0, 0, 10, 5), block(1, 0, 9, 4)}), HasSubstr("for solid"));
  EXPECT_EQ(guess({bracket, block(1, 1, 9, 9)}), "");
}

}  // namespace
}  // namespace rarefied::test
