#include "rarefied/grid/wall_samples.h"

#include <algorithm>

#include "rarefied/error.h"
#include "rarefied/geometry/flatten.h"

namespace rarefied {
namespace {

constexpr double maxTurn = 0.05;
constexpr double maxSamples = 1e7;

double lengthBetween(const Curve& curve, double from, double to) {
  const double half = (to - from) / 2;
  const double node = std::sqrt(0.6);
  const auto speed = [&](double x) { return magnitude(curve.derivative(from + half * (1 + x))); };
  return half * (5 * speed(-node) + 8 * speed(0) + 5 * speed(node)) / 9;
}

/// The parameters of each piece's samples, without the crowding toward its ends.
std::vector<std::vector<double>> parametersOf(const Wall& wall, double spacing) {
  std::vector<std::vector<double>> parameters(wall.pieces.size(), {0.0});
  for (const Chord& chord : flatten({wall}, maxTurn)) {
    const int steps = 1 + static_cast<int>(chord.line.length() * 1.01 / spacing);
    for (int k = 1; k < steps; ++k)
      parameters[chord.piece].push_back(chord.from + (chord.to - chord.from) * k / steps);
    parameters[chord.piece].push_back(chord.to);
  }
  return parameters;
}

}  // namespace

std::vector<std::vector<WallSample>> sampleWalls(const Walls& walls, double spacing) {
  std::vector<std::vector<WallSample>> all(walls.size());
  double total = 0;
  for (int w = 0; w < sizeOf(walls); ++w) {
    double length = 0;
    for (const Chord& chord : flatten({walls[w]}, 0.2)) length += chord.line.length();
    const double step = spacing > 0 ? spacing : length / 400;
    total += length / step;
    if (total > maxSamples) throw LimitError("The walls would need more than ten million samples.");
    const bool jointed = !isSeamless(walls[w]);
    std::vector<std::vector<double>> parameters = parametersOf(walls[w], step);
    double arcLength = 0;
    for (int p = 0; p < sizeOf(parameters); ++p) {
      const Curve& curve = *walls[w].pieces[p].curve;
      std::vector<double>& ts = parameters[p];
      if (jointed) {
        const double afterStart = ts[1] / 2;
        const double beforeEnd = (1 + ts[ts.size() - 2]) / 2;
        ts.insert(ts.begin() + 1, afterStart);
        if (beforeEnd > afterStart) ts.insert(ts.end() - 1, beforeEnd);
      }
      for (std::size_t k = 0; k < ts.size(); ++k) {
        double t = ts[k];
        if (k > 0) arcLength += lengthBetween(curve, ts[k - 1], t);
        if (jointed && (k == 0 || k + 1 == ts.size())) t += (ts[k == 0 ? 1 : k - 1] - t) / 2;
        const Point position = k == 0 && p > 0 ? all[w].back().position : curve.at(ts[k]);
        all[w].push_back({position, curve.normal(ts[k]), arcLength, {w, p, t}});
      }
    }
    all[w].back().position = all[w].front().position;
  }
  return all;
}

}  // namespace rarefied
