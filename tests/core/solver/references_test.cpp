// The solver against the closed-form cylinder, and against values from an independent program.
#include <gtest/gtest.h>

#include "core/paper/bodies.h"
#include "core/solver/errors.h"
#include "core/solver/shapes.h"

namespace rarefied::testing {
namespace {

TEST(References, CylinderMatchesItsClosedForm) {
  // Kn, outer radius, accommodation and drag.
  const std::vector<std::array<double, 4>> rows{
      {0.009, 10, 1, 0.0847522143953}, {0.009, 20, 1, 0.0561794119892},
      {0.009, 30, 1, 0.0468135184933}, {0.1, 10, 1, 0.875200251501},
      {0.1, 20, 1, 0.593470065133},    {0.1, 30, 1, 0.498516309678},
      {0.5, 10, 1, 3.57854491072},     {0.5, 20, 1, 2.5723977412},
      {0.5, 30, 1, 2.20709519979},     {1, 10, 1, 5.89000562567},
      {1, 20, 1, 4.46332783637},       {1, 30, 1, 3.90402200165},
      {0.1, 10, 0.5, 0.810373019636},
  };
  for (const auto& [knudsen, radius, accommodation, drag] : rows) {
    SCOPED_TRACE(drag);
    const Gas gas = Gas::ccr(knudsen);
    const Solution flow = solve(cylinder(Row{gas, radius, accommodation, drag, 0, 0}), {1e-10});
    EXPECT_TRUE(flow.converged);
    EXPECT_NEAR(flow.loads[0].force.real(), drag, 1e-9 * drag);
    EXPECT_LE(fieldError(flow, CylinderFlow(gas, radius, accommodation), radius), 1e-9);
  }
}

struct Case {
  Wall body;
  double knudsen;
  Point velocity;  ///< of the stream, or of the body inside a wall
  double temperature;
  Loads loads;
  double uncertainty;
  std::vector<std::pair<Point, FlowState>> probes;
};

std::vector<Case> freeStreamCases() {
  return {
      {halfDisc(),
       0.1,
       {1, 0},
       0,
       {{0.6741128, 0.0}, -0.1944699, 0.0},
       2e-06,
       {
           {{0.0, 2.0}, {{0.7833292, 0.0}, {-0.0050497, 0.0}, 0.0, 0.0, 0.0, -0.0087789}},
           {{-2.0, 0.0},
            {{0.412828, -0.0782929},
             {0.0033468, 0.0022332},
             0.0606465,
             0.0037723,
             0.0469856,
             0.0210494}},
           {{1.5, -1.5},
            {{0.8135515, 0.1810771},
             {-0.0013529, -0.0018243},
             -0.0246015,
             -0.0007821,
             0.0027024,
             0.0170396}},
       }},
      {halfDisc(),
       0.1,
       {0, -1},
       0,
       {{0.0, -0.8359966}, 0.0, -0.0005665},
       2e-06,
       {
           {{0.0, 2.0},
            {{0.0, -0.2711778}, {0.0, -0.0046065}, 0.0751863, 0.0021526, -0.0530756, 0.0}},
           {{-2.0, 0.0},
            {{0.0563029, -0.8318558},
             {-0.0014528, 0.0054316},
             -0.0070214,
             0.0004848,
             -0.004941,
             -0.0034752}},
           {{1.5, -1.5},
            {{-0.2715064, -0.5869641},
             {0.0028692, -0.0005917},
             -0.0501481,
             -0.0031694,
             0.0121045,
             0.0367588}},
       }},
      {halfDisc(), 0.3, {1, 0}, 0, {{1.758597, 0.0}, -0.4369051, 0.0}, 2e-06, {}},
      {halfDisc(), 0.3, {0, -1}, 0, {{0.0, -2.2929525}, 0.0, -0.0056702}, 2e-06, {}},
      {halfDisc(), 0.5, {1, 0}, 0, {{2.6056282, 0.0}, -0.5932525, 0.0}, 2e-06, {}},
      {halfDisc(), 0.5, {0, -1}, 0, {{0.0, -3.5276863}, 0.0, -0.0128304}, 2e-06, {}},
      {halfDisc(),
       0.1,
       {0, 0},
       1,
       {{0.0, -0.0005665}, 0.0, 0.8003218},
       2e-06,
       {
           {{0.0, 2.0}, {{0.0, 0.0008144}, {0.0, 0.0736257}, 9.85e-05, 0.6026392, -0.003121, 0.0}},
           {{-2.0, 0.0},
            {{0.0026926, 0.0002658},
             {-0.0661332, -0.0131314},
             -0.0003842,
             0.5525965,
             0.0024591,
             0.0014173}},
           {{1.5, -1.5},
            {{0.0002804, 0.0003978},
             {0.0302285, -0.0422214},
             -2.72e-05,
             0.4834636,
             -0.0003945,
             -0.0016691}},
       }},
      {square(),
       0.1,
       {1, 0},
       0,
       {{1.0486423, 0.0}, 0.0, 0.0},
       2e-06,
       {
           {{0.0, 2.0}, {{0.704188, 0.0}, {-0.0036369, 0.0}, 0.0, 0.0, 0.0, -0.0338403}},
           {{-2.0, 0.0}, {{0.1545469, 0.0}, {0.005085, 0.0}, 0.0948697, 0.0044273, 0.0497546, 0.0}},
           {{1.5, -1.5},
            {{0.5203772, 0.2659994},
             {-0.0021249, -0.0061825},
             -0.0561291,
             -0.0016015,
             -0.001921,
             0.0358255}},
       }},
      {wedge(), 0.1, {1, 0}, 0, {{0.5335373, -1e-07}, -2e-07, -0.0058295}, 2e-05, {}},
  };
}

/// The error of loads relative to the largest, and of fields relative to the unit forcing, less and
/// plus the uncertainty of the reference.
std::pair<double, double> errorBounds(const Solution& flow, const Case& reference) {
  const double scale = difference(reference.loads, {});
  const double inLoads = difference(flow.loads[0], reference.loads);
  double inFields = 0;
  for (const auto& [at, expected] : reference.probes) {
    FlowState state = flow.at(at);
    state.vorticity = state.streamFunction = 0;
    inFields = worse(inFields, difference(state, expected));
  }
  const auto bound = [&](double slack) {
    return worse((inLoads + slack) / scale, inFields + slack);
  };
  return {bound(-reference.uncertainty), bound(reference.uncertainty)};
}

TEST(References, FreeStreamCasesMeetEachToleranceWithATightEstimate) {
  for (const Case& reference : freeStreamCases()) {
    for (const double tolerance : {1e-3, 1e-4, 1e-6}) {
      SCOPED_TRACE(::testing::Message() << reference.loads.force << " at " << tolerance);
      const Solution flow = solve({{reference.body},
                                   Gas::ccr(reference.knudsen),
                                   reference.velocity,
                                   10,
                                   driveFirstWall(0, reference.temperature)},
                                  {tolerance});
      const auto [least, most] = errorBounds(flow, reference);
      EXPECT_TRUE(flow.converged);
      EXPECT_LE(least, flow.errorEstimate);
      if (least > 0) {
        EXPECT_LE(flow.errorEstimate, 100 * (least + most) / 2);
      }
    }
  }
}

TEST(References, BodiesInsideAFixedCircularWall) {
  const std::vector<Case> cases{
      {halfDisc(), 0.1, {-1, 0}, 0, {{0.6691351, 0.0}, -0.1931009, 0.0}, 2e-06, {}},
      {halfDisc(), 0.1, {0, 0}, 1, {{0.0, -0.0005576}, 0.0, 0.7928893}, 2e-06, {}},
      {wedge(), 0.1, {-1, 0}, 0, {{0.5304049, -1e-07}, -2e-07, -0.0057505}, 2e-05, {}},
  };
  for (const Case& reference : cases) {
    const Solution flow = solve({{reference.body, circularEnclosure(10)},
                                 Gas::ccr(reference.knudsen),
                                 0,
                                 0,
                                 driveFirstWall(reference.velocity, reference.temperature)},
                                {1e-6});
    EXPECT_TRUE(flow.converged);
    EXPECT_LE(difference(flow.loads[0], reference.loads), reference.uncertainty);
  }
}

}  // namespace
}  // namespace rarefied::testing
