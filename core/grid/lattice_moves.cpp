// Where a node of a lattice may move.
#include "rarefied/grid/lattice.h"

namespace rarefied {

bool Lattice::isWithinBounds(Point p) const {
  return Box{0, Point(columns_ - 1, rows_ - 1)}.grown(1e-7).overlaps({p, p});
}

std::optional<Point> Lattice::nearestWallPoint(Point home) const {
  int k = tree_.nearest(home, 2);
  if (k < 0) return std::nullopt;
  const Point nearest = toLattice(wallPoint(k, tree_[k].nearest(home)));
  if (magnitude(nearest - home) < 1e-7) return home;
  const bool side = home.real() == 0 || home.real() == columns_ - 1;
  const bool end = home.imag() == 0 || home.imag() == rows_ - 1;
  if (!side && !end) return isWithinBounds(nearest) ? std::optional(nearest) : std::nullopt;
  if (side && end) return std::nullopt;
  const Point along = side ? Point(0, 4) : Point(4, 0);
  const Segment border{home - along, home + along};
  std::optional<Point> best;
  tree_.overlapping(border.box().grown(1e-7), [&](int c) {
    const auto share = contact(tree_[c], border, 1e-7);
    if (!share) return;
    // Newton's method moves from the chord's crossing to the curve's.
    Point p = toLattice(wallPoint(c, *share));
    const double rate = cross(along, tree_[c].to - tree_[c].from);
    double refined = *share;
    for (int step = 0; step < 3 && std::abs(rate) > 1e-3; ++step) {
      refined -= cross(along, p - home) / rate;
      p = toLattice(wallPoint(c, refined));
    }
    const Point onBorder = side ? Point(home.real(), p.imag()) : Point(p.real(), home.imag());
    if (isWithinBounds(onBorder) && (!best || magnitude(onBorder - home) < magnitude(*best - home)))
      best = onBorder;
  });
  return best;
}

bool Lattice::maySlide(Point home, Point target) const {
  const bool side = home.real() == 0 || home.real() == columns_ - 1;
  const bool end = home.imag() == 0 || home.imag() == rows_ - 1;
  return (!side || std::abs((target - home).real()) < 1e-7) &&
         (!end || std::abs((target - home).imag()) < 1e-7);
}

bool Lattice::isBlocked(const Segment& line) const {
  const Point along = line.to - line.from;
  const double length = line.length();
  if (length < 0.05) return false;
  const Segment inner{line.at(0.02 / length), line.at(1 - 0.02 / length)};
  bool blocked = false;
  tree_.overlapping(inner.box(), [&](int c) {
    const double start = cross(along, tree_[c].from - line.from) / length;
    const double end = cross(along, tree_[c].to - line.from) / length;
    const bool alongside = std::abs(start) < 1e-6 && std::abs(end) < 1e-6;
    blocked = blocked || (!alongside && start * end <= 0 && contact(inner, tree_[c], 0));
  });
  return blocked;
}

}  // namespace rarefied
