#include "rarefied/field/sample.h"

namespace rarefied {

std::vector<FlowState> sample(const Expansion& expansion, const std::vector<Point>& points,
                              double /*error*/) {
  std::vector<FlowState> states(points.size());
#pragma omp parallel for
  for (std::size_t i = 0; i < points.size(); ++i) states[i] = evaluate(expansion, points[i]);
  return states;
}

}  // namespace rarefied
