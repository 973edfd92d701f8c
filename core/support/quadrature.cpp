#include "rarefied/support/quadrature.h"

#include <cmath>
#include <utility>

namespace rarefied::support {
namespace {

/// The Legendre polynomials of an order and of the one below it, at x. libc++ has no std::legendre.
std::pair<double, double> legendrePair(unsigned order, double x) {
  double value = x, lower = 1;
  for (unsigned n = 2; n <= order; ++n) {
    // This form of Bonnet's recursion has less rounding error than the usual one.
    lower = std::exchange(value, 2 * x * value - lower - (x * value - lower) / n);
  }
  return {value, lower};
}

}  // namespace

std::vector<RulePoint> gaussRule(int points) {
  constexpr int newtonSteps = 6;
  const auto order = static_cast<unsigned>(points);
  std::vector<RulePoint> rule;
  for (unsigned i = 0; i < order; ++i) {
    double x = -std::cos(std::acos(-1.0) * (i + 0.75) / (order + 0.5));
    double slope = 1;
    for (int step = 0; step < newtonSteps; ++step) {
      const auto [value, lower] = legendrePair(order, x);
      slope = order * (x * value - lower) / (x * x - 1);
      x -= value / slope;
    }
    rule.push_back({(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)});
  }
  return rule;
}

}  // namespace rarefied::support
