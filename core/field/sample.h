// Evaluation of a flow at many points.
#pragma once

#include <vector>

#include "rarefied/model/expansion.h"

namespace rarefied {

/// The flow at each point, on all cores. `error` is the absolute error allowed in each field; 0
/// asks for all that rounding permits. No point may coincide with a singularity.
std::vector<FlowState> sample(const Expansion& expansion, const std::vector<Point>& points,
                              double error = 0);

/// The two methods of which `sample` takes the faster, for tests and benchmarks: every term at
/// every point, and the fast multipole method. Neither result depends on the number of threads.
std::vector<FlowState> sampleDirectly(const Expansion& expansion, const std::vector<Point>& points);
std::vector<FlowState> sampleByMultipoles(const Expansion& expansion,
                                          const std::vector<Point>& points, double error);

}  // namespace rarefied
