// What the second release added to the installed headers.
#include "rarefied/geometry/graph.h"
#include "rarefied/grid/lattice.h"
#include "rarefied/grid/standoffs.h"
#include "rarefied/io/drawing.h"
#include "rarefied/setup/conditions.h"
#include "rarefied/solver/solver.h"
#include "rarefied/units/scales.h"
#include "support.h"

namespace rarefied::release {
namespace {

Outline nestedSquares() {
  Polyline outer = shapes::rectangle(8, 8, 1), inner = shapes::rectangle(2, 2, 1);
  inner.layer = 1;
  return toOutline({outer, inner});
}

TEST(SecondRelease, SettingsSayWhereTheGasIs) {
  const Outline outline = nestedSquares();
  EXPECT_EQ(outline.layers.back(), 1);
  GeometrySettings settings;
  settings.gasPoint = Vector3{3, 0, 0};
  EXPECT_NEAR(buildGeometry(outline, settings).frame.length, std::sqrt(2.0), 1e-9);

  settings = {Domain::Enclosed};
  settings.fills = {LayerFill{1, Fill::Solid}};
  const Geometry geometry = buildGeometry(outline, settings);
  EXPECT_EQ(geometry.walls.size(), 2U);
  EXPECT_TRUE(geometry.warnings.empty());
  EXPECT_FALSE((settings.fills[0] == LayerFill{std::nullopt, Fill::Gas}));

  settings = {};
  settings.lineThickness = 0.1;
  EXPECT_EQ(
      buildGeometry({{{0, 0, 0}, {2, 1, 0}, {3, 0, 0}}, {{0, 1}, {1, 2}}}, settings).walls.size(),
      1U);
}

TEST(SecondRelease, ALineIsReadWithOrWithoutItsWidth) {
  const std::string dxf =
      "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n43\n1\n10\n0\n20\n0\n10\n5\n20\n0\n0\nENDSEC\n0\nEOF"
      "\n";
  const auto points = [&](LineWidths widths) {
    return parseDrawing(dxf, "line.dxf", {}, ReadOptions{"", widths}).visible().at(0).points.size();
  };
  EXPECT_EQ(points(LineWidths::MiddleLines), 2U);
  EXPECT_EQ(points(LineWidths::Areas), 5U);
  EXPECT_TRUE((ReadOptions{} == ReadOptions{"", LineWidths::Automatic}));
  EXPECT_THROW(readDrawing("missing.gds", {}, {"top"}), std::runtime_error);
}

TEST(SecondRelease, PolyatomicGases) {
  for (const Species species : {Species::Air, Species::Nitrogen, Species::Oxygen, Species::Hydrogen,
                                Species::CarbonDioxide}) {
    const GasState state = gasState(species, 1e5, 300);
    EXPECT_NEAR(state.prandtl, 0.72, 0.06);
    EXPECT_GT(state.internalHeat, 0.9);
    EXPECT_LT(state.translationalShare, 1);
    EXPECT_GT(state.collisionNumber, 1);
  }
  Gas gas;
  gas.internalHeat = 1;
  gas.translationalShare = 0.8;
  gas.collisionNumber = 3;
  EXPECT_DOUBLE_EQ(heatTransferCoefficient(gas, 1), 1.5 * jumpCoefficient(1));
  Forcing forcing{1};
  forcing.heatCapacityRatio = 4;
  EXPECT_DOUBLE_EQ(forcing.machNumber(), 0.5);
}

TEST(SecondRelease, TheKineticModelLags) {
  Problem problem{{circleWall()}, Gas::kinetic(1), {1, 0}, 3};
  EXPECT_EQ(problem.gas.equations, Equations::Kinetic);
  problem.angularFrequency = 0.1;
  problem.outerTemperature = problem.absorberRadius = 0;
  EXPECT_EQ(problem.stateOnCircle().velocity, problem.freeStream);
  SolveOptions options{0.03};
  options.timeLimit = 600;
  int passes = 0;
  options.passEnded = [&](int count, double /*estimate*/) { passes = count; };
  const Solution flow = solve(problem, options);
  EXPECT_TRUE(flow.converged && flow.field && flow.imaginaryField);
  EXPECT_GT(passes, 0);
  EXPECT_GT(flow.iterations, 0);
  EXPECT_GT(std::abs(flow.imaginaryLoads.at(0).force), 0.03 * std::abs(flow.loads[0].force));
  EXPECT_LT(flow.loadErrors.at(0).force.real(), 0.03 * flow.loads[0].force.real());
  EXPECT_NE(flow.sample({{1.2, 0.1}}).at(0).stressZZ, 0);
}

TEST(SecondRelease, OpenGasHasLessDragThanACircleOfTenRadii) {
  Problem problem{{circleWall()}, Gas::ccr(0.1), {1e-3, 0}};
  const double confined = solve(problem).loads[0].force.real();
  problem.outerBoundary = OuterBoundary::Open;
  EXPECT_LT(solve(problem).loads[0].force.real(), 0.5 * confined);
}

TEST(SecondRelease, RulesNamePiecesAndLinesOfSymmetry) {
  const Geometry box = buildGeometry(toOutline({shapes::rectangle(4, 1, 1)}), {Domain::Enclosed});
  WallConditions conditions;
  for (int piece = 0; piece < 4; ++piece) {
    const Point middle = box.walls[0].pieces[piece].curve->at(0.5);
    ConditionRule& rule = conditions.rules.emplace_back();
    rule.body = 0;
    rule.pieces = {piece};
    rule.name = "side";
    rule.column = piece + 1;
    const bool end = std::abs(middle.real()) > 0.5;
    if (end) rule.pressure = middle.real();
    rule.type = end                 ? BoundaryType::PressureOpening
                : middle.imag() < 0 ? BoundaryType::Symmetry
                                    : BoundaryType::Wall;
  }
  SolveOptions options;
  options.subdomains = true;
  const Solution flow = solve(applyConditions(box, conditions), options);
  ASSERT_EQ(flow.openings.size(), 2U);
  EXPECT_NEAR(flow.openings[0].massFlow / flow.openings[1].massFlow, -1, 1e-3);
  EXPECT_EQ(flow.openings[0].imaginaryMassFlow + flow.openings[0].imaginaryHeatFlow, 0);
  EXPECT_LT(flow.at({0, -0.24}).velocity.real(), flow.at({0, 0}).velocity.real());
}

TEST(SecondRelease, LatticesMayBeCrowded) {
  const Box bounds{{-2, -2}, {2, 2}};
  EXPECT_TRUE(bounds.holds({{0, 0}, {1, 1}}));
  const Walls walls{circleWall(), circleWall(0, 5, true)};
  const Lattice lattice(walls, bounds, 3, 3, {{{-2, 1.5, 2}, {-2, 0.1, 2}}});
  EXPECT_TRUE(lattice.isCrowded());
  EXPECT_TRUE(isClose(lattice.cellSize({1.5, 0.5}), {0.5, 2.1}));
  Grid grid = buildGrid({circleWall()});
  EXPECT_FALSE(grid.missedGap);
  findLocalStandoffs(
      walls, flatten(walls, 0.1), [](Point /*place*/) { return 0.1; }, {}, grid);
  EXPECT_TRUE(grid.standoffs.empty());
}

TEST(SecondRelease, LoopsAndRepairsRecordMore) {
  const Loop loop = loopOf(square());
  EXPECT_FALSE(loop.layer != 0 || loop.plate || loop.merged || loop.crossing || loop.tiedFace);
  EXPECT_GT(loop.finest, 1);
  EXPECT_TRUE(Joined{}.thinLoops.empty());
  EXPECT_EQ(Edge{}.copies, 1);
  Graph graph;
  Repairs repairs;
  closeJunctions(graph, {}, Tolerances{}, repairs);
  EXPECT_EQ(repairs.knots.count + repairs.welds.count + repairs.additions.count, 0);
}

}  // namespace
}  // namespace rarefied::release
