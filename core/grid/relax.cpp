// Untangling by a barrier. Each corner of each cell costs its distortion divided by a positive
// stand-in for its area, which tends to the area itself as the stages go on. A folded cell is then
// first dear and at last impossible.
#include <algorithm>
#include <deque>
#include <utility>

#include "rarefied/geometry/segment.h"
#include "rarefied/grid/o_grid.h"

namespace rarefied {
namespace {

using Field = std::vector<Point>;

/// The weight of a cell's size, beside that of its shape.
constexpr double sizeWeight = 0.3;
constexpr int mostStages = 60;

double inner(const Field& a, const Field& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += dot(a[i], b[i]);
  return sum;
}

void addScaled(Field& a, double scale, const Field& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += scale * b[i];
}

double softened(double area, double softness) {
  const double root = std::sqrt(softness * softness + area * area);
  return area > 0 ? (area + root) / 2 : softness * softness / (2 * (root - area));
}

struct State {
  Field nodes, gradient;
  std::vector<double> stiffness;  ///< an estimate of the Hessian's diagonal
  double energy = 0;
  double leastArea = 0;
};

void evaluate(const Annulus& annulus, double softness, State& state) {
  const int n = annulus.columns;
  state.gradient.assign(state.nodes.size(), 0);
  state.stiffness.assign(state.nodes.size(), 0);
  state.energy = 0;
  state.leastArea = 1e300;
  for (int j = 0; j + 1 < annulus.rows; ++j) {
    const double up = 1 / annulus.heights[j];
    for (int i = 0; i < n; ++i) {
      const double across = 1 / annulus.widths[j * n + i];
      const std::array<int, 2> sides{j * n + i, j * n + (i + 1 < n ? i + 1 : 0)};
      for (const int lift : {0, n}) {
        const Point u = across * (state.nodes[sides[1] + lift] - state.nodes[sides[0] + lift]);
        for (const int side : sides) {
          const Point v = up * (state.nodes[side + n] - state.nodes[side]);
          const double area = cross(u, v);
          const double inverse = 1 / softened(area, softness);
          const double cost = (dot(u, u) + dot(v, v) + sizeWeight * (area * area + 1)) * inverse;
          const double rate = 1 / (2 / inverse - area);  // of the stand-in's logarithm
          const double byArea = 2 * sizeWeight * area * inverse - cost * rate;
          const Point byU = across * (2 * inverse * u + byArea * Point(v.imag(), -v.real()));
          const Point byV = up * (2 * inverse * v + byArea * Point(-u.imag(), u.real()));
          const double stiffU = across * across * (2 * inverse + cost * rate * rate * dot(v, v));
          const double stiffV = up * up * (2 * inverse + cost * rate * rate * dot(u, u));
          state.gradient[sides[1] + lift] += byU;
          state.gradient[sides[0] + lift] -= byU;
          state.gradient[side + n] += byV;
          state.gradient[side] -= byV;
          state.stiffness[sides[0] + lift] += stiffU;
          state.stiffness[sides[1] + lift] += stiffU;
          state.stiffness[side] += stiffV;
          state.stiffness[side + n] += stiffV;
          state.energy += cost;
          state.leastArea = std::min(state.leastArea, area);
        }
      }
    }
  }
  std::fill_n(state.gradient.begin(), n, 0);
  std::fill_n(state.gradient.rbegin(), n, 0);
}

struct Memory {
  Field move, change;  ///< of the nodes and of the gradient
  double curvature = 0;
};

/// The two loops of the limited-memory BFGS method, about the diagonal estimate.
Field descent(const State& state, const std::deque<Memory>& history) {
  Field direction = state.gradient;
  std::vector<double> shares(history.size());
  for (int k = sizeOf(history) - 1; k >= 0; --k) {
    shares[k] = inner(history[k].move, direction) / history[k].curvature;
    addScaled(direction, -shares[k], history[k].change);
  }
  double scale = 0.5;
  if (!history.empty()) {
    double sum = 0;
    for (std::size_t i = 0; i < direction.size(); ++i)
      sum += std::norm(history.back().change[i]) / state.stiffness[i];
    scale = history.back().curvature / sum;
  }
  for (std::size_t i = 0; i < direction.size(); ++i) direction[i] *= scale / state.stiffness[i];
  for (std::size_t k = 0; k < history.size(); ++k) {
    addScaled(direction, shares[k] - inner(history[k].change, direction) / history[k].curvature,
              history[k].move);
  }
  return direction;
}

void minimise(const Annulus& annulus, double softness, int steps, State& state) {
  std::deque<Memory> history;
  State trial;
  for (int step = 0; step < steps; ++step) {
    const Field direction = descent(state, history);
    const double slope = inner(direction, state.gradient);
    if (!(slope > 1e-6 * state.energy)) return;
    for (double length = 1;; length /= 3) {
      if (length < 1e-8) return;
      trial.nodes = state.nodes;
      addScaled(trial.nodes, -length, direction);
      evaluate(annulus, softness, trial);
      if (trial.energy <= state.energy - 1e-4 * length * slope) break;
    }
    Memory memory{trial.nodes, trial.gradient, 0};
    addScaled(memory.move, -1, state.nodes);
    addScaled(memory.change, -1, state.gradient);
    memory.curvature = inner(memory.move, memory.change);
    if (memory.curvature > 0) history.push_back(std::move(memory));
    if (history.size() > 5) history.pop_front();
    std::swap(state, trial);
  }
}

}  // namespace

bool relax(Annulus& annulus, int steps) {
  constexpr double hard = 1e-9;
  State state{annulus.nodes, {}, {}, 0, 0};
  evaluate(annulus, 1, state);
  double softness = state.leastArea > 0 ? hard : std::clamp(-state.leastArea, 0.1, 1.0);
  for (int stage = 0; stage < mostStages; ++stage) {
    evaluate(annulus, softness, state);
    const double before = state.energy;
    minimise(annulus, softness, steps, state);
    if (softness == hard) break;
    // The next softness lowers the worst corner's stand-in by as much as the energy fell.
    const double wanted =
        std::min(state.energy / before, 0.6) * softened(state.leastArea, softness);
    softness = state.leastArea > 0 ? hard : 2 * std::sqrt(wanted * (wanted - state.leastArea));
    if (softness < hard) break;
  }
  annulus.nodes = std::move(state.nodes);
  return state.leastArea > 0;
}

}  // namespace rarefied
