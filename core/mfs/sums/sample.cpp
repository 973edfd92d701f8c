#include "rarefied/field/sample.h"

#include <algorithm>

#include "rarefied/mfs/sums/kernels.h"
#include "rarefied/mfs/sums/states.h"
#include "rarefied/support/threads.h"

namespace rarefied {
namespace {

using field::Block;
using field::spanOf;

/// Rough processor cycles for all terms at one point.
double directCost(const Expansion& expansion, const std::vector<field::Corner>& corners) {
  double cycles = field::cost(Pole{}) *
                      static_cast<double>(expansion.poles.size() + expansion.polynomial.size()) +
                  field::cost(PointSource{}) * static_cast<double>(expansion.pointSources.size());
  cycles += field::cost(Strip{}) * static_cast<double>(expansion.strips.size());
  for (const field::Corner& corner : corners) cycles += field::cost(corner);
  return cycles;
}

}  // namespace

std::vector<FlowState> sampleDirectly(const Expansion& expansion,
                                      const std::vector<Point>& points) {
  const Gas& gas = expansion.gas;
  const std::vector<field::Corner> corners = field::groupByCorner(expansion.cornerModes);
  std::vector<FlowState> states = field::allocateStates(points.size());
  const bool worthThreads =
      directCost(expansion, corners) * static_cast<double>(points.size()) > 2e5;
  const auto sumBlock = [&](std::size_t first, std::size_t end) {
    Block block;
    block.load(end - first, [&](std::size_t i) { return points[first + i]; });
    add(spanOf(expansion.polynomial), 0, expansion.polynomialRadius, gas, block);
    add(spanOf(expansion.poles), gas, block);
    add(spanOf(expansion.pointSources), gas, block);
    add(spanOf(expansion.strips), gas, block);
    add(spanOf(corners), gas, block);
    for (std::size_t i = 0; i < block.size; ++i) states[first + i] = flowState(block.at(i), gas);
  };
  support::parallelChunks(points.size(), Block::capacity, sumBlock,
                          worthThreads ? support::threadCount() : 1);
  return states;
}

std::vector<FlowState> sample(const Expansion& expansion, const std::vector<Point>& points,
                              double error) {
  const auto count = static_cast<double>(points.size());
  const auto terms =
      static_cast<double>(expansion.poles.size() + expansion.pointSources.size() +
                          2 * expansion.cornerModes.size() + 4 * expansion.strips.size());
  // Cycles, fitted to the crossover for points on walls, the harder case for multipoles.
  const double multipoleCost = 1e5 + 5000 * terms + 500 * count;
  return multipoleCost < count * directCost(expansion, field::groupByCorner(expansion.cornerModes))
             ? sampleByMultipoles(expansion, points, error)
             : sampleDirectly(expansion, points);
}

}  // namespace rarefied
