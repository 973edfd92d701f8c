// Where an O-grid's nodes go on a wall.
#include <algorithm>

#include "rarefied/geometry/flatten.h"
#include "rarefied/grid/o_grid.h"

namespace rarefied {
namespace {

/// Kinks of more than this many radians get a node.
constexpr double ringCornerTurn = 0.05;
/// The share of the nodes that a full turn of smooth wall attracts, beside its length.
constexpr double bendWeight = 0.4;

struct Kink {
  double turn = 0;
  int chord = 0;  ///< that starts there
  int node = 0;
};

/// The sharpest kinks, in the order of the wall, each with the index of its node. The first node
/// is the first kink's, and the last entry is that kink again, one lap on.
std::vector<Kink> assignNodes(std::vector<Kink> kinks, const std::vector<double>& measure,
                              int count) {
  std::stable_sort(kinks.begin(), kinks.end(),
                   [](const Kink& a, const Kink& b) { return a.turn > b.turn; });
  kinks.resize(std::clamp(sizeOf(kinks), 1, count));
  std::sort(kinks.begin(), kinks.end(),
            [](const Kink& a, const Kink& b) { return a.chord < b.chord; });
  const int chords = sizeOf(measure) / 2;
  const int n = sizeOf(kinks);
  kinks.push_back({kinks[0].turn, kinks[0].chord + chords, 0});
  // Each stretch gets one side, and the rest are shared out by measure.
  for (int k = 0; k <= n; ++k) {
    const double share = (measure[kinks[k].chord] - measure[kinks[0].chord]) / measure[chords];
    kinks[k].node = k + static_cast<int>(std::lround(share * (count - n)));
  }
  return kinks;
}

}  // namespace

Ring ringOn(const Wall& wall, int count) {
  const std::vector<Chord> chords = flatten({wall}, 0.02);
  const int n = sizeOf(chords);
  const auto curveOf = [&](int k) -> const Curve& {
    return *wall.pieces[chords[wrapped(k, n)].piece].curve;
  };
  double length = 0;
  for (const Chord& chord : chords) length += chord.line.length();
  std::vector<double> measure(2 * n + 1);  // over two laps
  std::vector<Kink> kinks;
  for (int k = 0; k < 2 * n; ++k) {
    const Chord& chord = chords[k % n];
    const double bend =
        turnBetween(curveOf(k).derivative(chord.from), curveOf(k).derivative(chord.to));
    measure[k + 1] =
        measure[k] + chord.line.length() / length + bendWeight * std::abs(bend) / (2 * pi);
    if (k >= n || chord.from > 0) continue;
    const double turn = std::abs(kinkBefore(wall, chord.piece));
    if (turn > ringCornerTurn) kinks.push_back({turn, k, 0});
  }
  kinks = assignNodes(std::move(kinks), measure, count);

  Ring ring;
  for (std::size_t s = 0; s + 1 < kinks.size(); ++s) {
    const Kink& start = kinks[s];
    const Kink& end = kinks[s + 1];
    // A cubic whose slope at each end falls with the sharpness there.
    const double startSlope = 1 - 0.6 * std::min(start.turn / (pi / 2), 1.0);
    const double endSlope = 1 - 0.6 * std::min(end.turn / (pi / 2), 1.0);
    for (int node = start.node, k = start.chord; node < end.node; ++node) {
      const double u = 1.0 * (node - start.node) / (end.node - start.node);
      const double share = u + u * (1 - u) * ((startSlope - 1) * (1 - u) - (endSlope - 1) * u);
      const double wanted =
          measure[start.chord] + share * (measure[end.chord] - measure[start.chord]);
      while (measure[k + 1] <= wanted) ++k;
      const Chord& chord = chords[k % n];
      const double along = (wanted - measure[k]) / (measure[k + 1] - measure[k]);
      ring.nodes.push_back(curveOf(k).at(chord.from + along * (chord.to - chord.from)));
      ring.corners.push_back(node == start.node && start.turn > 0.5);
    }
  }
  if (!wall.enclosure) {
    std::reverse(ring.nodes.begin() + 1, ring.nodes.end());
    std::reverse(ring.corners.begin() + 1, ring.corners.end());
  }
  return ring;
}

}  // namespace rarefied
