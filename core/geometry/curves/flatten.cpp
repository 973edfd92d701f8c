#include "rarefied/geometry/flatten.h"

#include "rarefied/geometry/spline.h"

namespace rarefied {
namespace {

/// Parameters between which the curve is too simple to hide a bend from a look at three tangents.
std::vector<double> seeds(const Curve& curve, double maxTurn) {
  if (const auto* spline = dynamic_cast<const Spline*>(&curve)) return spline->knots();
  int count = 16;
  if (dynamic_cast<const Line*>(&curve) != nullptr) count = 1;
  if (const auto* arc = dynamic_cast<const Arc*>(&curve)) {
    count = 1 + static_cast<int>(std::abs(arc->sweep()) / maxTurn);
  }
  std::vector<double> result(count + 1);
  for (int k = 0; k <= count; ++k) result[k] = 1.0 * k / count;
  return result;
}

bool needsCut(const Curve& curve, const Chord& chord, double maxTurn, double maxLength) {
  if (chord.to - chord.from < 1e-9) return false;
  if (chord.line.length() > maxLength) return true;
  const Point middle = curve.derivative((chord.from + chord.to) / 2);
  return std::abs(turnBetween(curve.derivative(chord.from), middle)) +
             std::abs(turnBetween(middle, curve.derivative(chord.to))) >
         maxTurn;
}

}  // namespace

std::vector<Chord> flatten(const Walls& walls, double maxTurn, double maxLength) {
  std::vector<Chord> chords;
  std::vector<double> ends;  // a stack, with the next end on top
  for (int w = 0; w < sizeOf(walls); ++w) {
    const std::size_t first = chords.size();
    for (int p = 0; p < sizeOf(walls[w].pieces); ++p) {
      const Curve& curve = *walls[w].pieces[p].curve;
      const std::vector<double> cuts = seeds(curve, maxTurn);
      ends.assign(cuts.rbegin(), cuts.rend() - 1);
      Chord chord{{curve.at(0), {}}, w, p, 0, 0};
      if (p > 0) chords.back().line.to = chord.line.from;
      while (!ends.empty()) {
        chord.to = ends.back();
        chord.line.to = curve.at(chord.to);
        if (needsCut(curve, chord, maxTurn, maxLength)) {
          ends.push_back((chord.from + chord.to) / 2);
          continue;
        }
        chords.push_back(chord);
        chord.from = chord.to;
        chord.line.from = chord.line.to;
        ends.pop_back();
      }
    }
    if (chords.size() > first) chords.back().line.to = chords[first].line.from;
  }
  return chords;
}

double kinkBefore(const Wall& wall, int piece) {
  const Curve& before = *wall.pieces[wrapped(piece - 1, sizeOf(wall.pieces))].curve;
  return turnBetween(before.derivative(1), wall.pieces[piece].curve->derivative(0));
}

bool isSeamless(const Wall& wall) {
  if (wall.pieces.size() != 1) return false;
  const Curve& curve = *wall.pieces[0].curve;
  return magnitude(curve.derivative(0) - curve.derivative(1)) <
         1e-9 * magnitude(curve.derivative(0));
}

}  // namespace rarefied
