// The paper's two bodies, and the error of a flow past the first.
#pragma once

#include "core/field/compare.h"
#include "rarefied/paper/concentric_circles.h"
#include "rarefied/paper/cylinder.h"

namespace rarefied::testing {

inline Problem cylinder(const Gas& gas = {}, double outerRadius = 10) {
  return {{Wall{{{std::make_shared<Arc>(0, 1, 2 * pi)}}}}, gas, 1, outerRadius};
}

inline Problem semicircle(const Gas& gas = {}, Point stream = 1) {
  return {
      {Wall{{{std::make_shared<Arc>(0, 1, pi)}, {std::make_shared<Line>(-1, 1)}}}}, gas, stream};
}

/// The largest error in any field but the stream function, on a spiral from wall to outer circle.
inline double fieldError(const Solution& solution, const CylinderFlow& exact,
                         double outerRadius = 10) {
  double largest = 0;
  for (int i = 0; i <= 200; ++i) {
    const Point z = std::polar(std::pow(outerRadius, i / 200.0), 2.4 * i);
    FlowState state = solution.at(z);
    state.streamFunction = exact.at(z).streamFunction;
    largest = worse(largest, difference(state, exact.at(z)));
  }
  return largest;
}

struct Row {
  Gas gas;
  double outerRadius, accommodation, drag, temperatureBehind, speedOnTop;
};

/// The paper's six constants, solved independently in double precision.
inline const std::array<Row, 9> cylinderRows{{
    {Gas::ccr(0.009), 10, 1, 0.0847522143953, 1.69012955495e-07, 0.0184398920581},
    {Gas::ccr(0.009), 30, 1, 0.0468135184933, 9.50722112833e-08, 0.0103667197491},
    {Gas::ccr(0.1), 10, 1, 0.875200251501, -0.00270515401315, 0.161206913338},
    {Gas::ccr(0.1), 20, 1, 0.593470065133, -0.00186843989799, 0.11079884166},
    {Gas::ccr(0.5), 10, 1, 3.57854491072, -0.0808219521985, 0.503660579973},
    {Gas::ccr(1), 10, 1, 5.89000562567, -0.207372061771, 0.775724142154},
    {Gas::ccr(0.1), 10, 0.5, 0.810373019636, -0.0102286643542, 0.300401512136},
    {Gas::nsf(0.1), 10, 1, 0.879442204612, 0, 0.152098750851},
    {Gas::nsfSecondOrder(0.1), 10, 1, 0.878961395722, 0.00955612211611, 0.153131125651},
}};

inline Problem cylinder(const Row& row) {
  Problem problem = cylinder(row.gas, row.outerRadius);
  problem.wallData = [chi = row.accommodation](const WallPoint& /*place*/, Point /*at*/) {
    return WallState{BoundaryType::Wall, 0, 0, chi};
  };
  return problem;
}

}  // namespace rarefied::testing
