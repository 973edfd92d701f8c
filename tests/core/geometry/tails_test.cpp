// Airfoil tables whose thin tails are rounded until they ripple, touch or run together.
#include <cstdio>

#include "core/geometry/support.h"
#include "rarefied/geometry/search/wall_distance.h"
#include "rarefied/io/drawing.h"
#include "rarefied/setup/conditions.h"
#include "rarefied/solver/solver.h"

namespace rarefied::test {
namespace {

/// A cambered section whose thickness falls as a power of the distance from its tail.
std::vector<Polyline> cuspedAirfoil(Random& random) {
  const int stations = 25 + random.below(50);
  const double thickness = random(0.06, 0.3);
  const double camber = random(0, 0.2);
  const double power = random(1.3, 2.5);
  const double scale = std::pow(10.0, 4 + random.below(4));
  std::string table = "section\n";
  for (int k = -stations; k <= stations; ++k) {
    const double x = (1 - std::cos(pi * k / stations)) / 2;
    const double y =
        camber * x * (1 - x) - std::copysign(thickness, k) * std::sqrt(x) * std::pow(1 - x, power);
    std::array<char, 64> row{};
    std::snprintf(row.data(), row.size(), "%.7f %.7f\n", std::round(x * scale) / scale,
                  std::round(y * scale) / scale);
    table += row.data();
  }
  return parseDrawing(table, "section.dat").visible();
}

TEST(Tails, KeepTheirAreaAndConverge) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Polyline> airfoil = cuspedAirfoil(random);
    const Geometry geometry = build(airfoil);
    ASSERT_EQ(geometry.walls.size(), 1U);
    EXPECT_NEAR(signedArea(geometry.walls[0]) / std::abs(signedArea(airfoil[0].points)), 1, 0.01);
    EXPECT_TRUE(solve(applyConditions(build(airfoil, {}))).converged);
  }
}

TEST(Tails, HoldEveryCircleThatIsInscribedInThem) {
  const Wall wall =
      build(readDrawing(SOURCE_DIR "/tests/data/regions/refine-stalls.dat").visible()).walls.at(0);
  const detail::WallDistance distance(wall);
  const Curve& curve = *wall.pieces.at(0).curve;
  for (int k = 1; k < 100; ++k) {
    const double t = k * 5e-4;
    // Near its tail the section is under a tenth as thick as it is far from the tip.
    EXPECT_LT(distance.inscribedRadius(curve.at(t), -curve.normal(t), 1),
              0.05 * (1 - curve.at(t).real()))
        << t;
  }
}

}  // namespace
}  // namespace rarefied::test
