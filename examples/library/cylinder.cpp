// The drag of a cylinder, with the installed core and no ParaView.
#include <rarefied/geometry/shapes.h>
#include <rarefied/setup/conditions.h>
#include <rarefied/solver/solver.h>

#include <cstdio>

int main() {
  using namespace rarefied;
  Problem problem = applyConditions(buildGeometry(toOutline({shapes::circle()})));
  problem.gas = Gas::ccr(0.1);
  const Solution flow = solve(problem, {1e-8});
  std::printf("drag %.8f\n", flow.loads[0].force.real());
}
