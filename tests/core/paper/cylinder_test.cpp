#include "core/field/equations.h"
#include "core/paper/bodies.h"
#include "rarefied/error.h"

namespace rarefied::testing {
namespace {

TEST(ClosedForm, MatchesTheReferenceValues) {
  for (const Row& row : cylinderRows) {
    const CylinderFlow flow(row.gas, row.outerRadius, row.accommodation);
    EXPECT_NEAR(flow.drag(), row.drag, 1e-11);
    EXPECT_NEAR(flow.at(1).temperature, row.temperatureBehind, 1e-12);
    EXPECT_NEAR(std::abs(flow.at({0, 1}).velocity), row.speedOnTop, 1e-12);
  }
}

TEST(ClosedForm, SatisfiesTheFieldEquations) {
  for (const Gas& gas : {Gas::ccr(0.3), Gas::nsfSecondOrder(0.1), Gas{0.5, 0.32, 0.32, 0.66}}) {
    const CylinderFlow flow(gas, 4);
    for (const Point z : {Point(1.3, 0.4), Point(-2, -1)}) {
      expectFieldEquations([&](Point x) { return flow.at(x); }, gas, z);
    }
  }
}

TEST(ClosedForm, TendsToTheNoSlipDrag) {
  EXPECT_NEAR(noSlipDragOverKnudsen(10), 9.502793, 1e-6);
  for (const double radius : {2.0, 10.0, 1000.0}) {
    EXPECT_NEAR(CylinderFlow(Gas::ccr(1e-9), radius).normalisedDrag(), 1, 1e-7);
  }
}

TEST(ClosedForm, RefusesValuesOutOfRange) {
  EXPECT_THROW(CylinderFlow(Gas::ccr(0)), InputError);
  EXPECT_THROW(CylinderFlow(Gas::ccr(std::nan(""))), InputError);
  EXPECT_THROW(CylinderFlow(Gas{}, 1), InputError);
  EXPECT_THROW(CylinderFlow(Gas{}, 10, 0), InputError);
  EXPECT_THROW(noSlipDragOverKnudsen(0.5), InputError);
}

}  // namespace
}  // namespace rarefied::testing
