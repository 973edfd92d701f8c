#include "rarefied/grid/o_grid.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "rarefied/error.h"
#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/segment_tree.h"
#include "rarefied/grid/standoffs.h"

namespace rarefied {
namespace {

/// Only this many rings are placed with care. A convex cell stays convex when it is cut across, so
/// the others are interpolated.
constexpr int mostGuideRings = 21;
constexpr int fewestColumns = 48;
constexpr int mostColumns = 4097;

/// Turns the outer ring so that its nodes face those of the inner one.
void align(Ring& outer, const Ring& inner, const Wall& wall) {
  const int n = sizeOf(inner.nodes);
  if (const auto* circle = dynamic_cast<const Arc*>(wall.pieces[0].curve.get());
      circle != nullptr && wall.pieces.size() == 1) {
    Complex phase;
    for (int i = 0; i < n; ++i)
      phase += inner.nodes[i] * std::conj(outer.nodes[i] - circle->center());
    for (Point& p : outer.nodes)
      p = circle->center() + (p - circle->center()) * std::polar(1.0, std::arg(phase));
    return;
  }
  int best = 0;
  double least = 1e300;
  for (int shift = 0; shift < n; ++shift) {
    double sum = 0;
    for (int i = 0; i < n; ++i) sum += std::norm(outer.nodes[(i + shift) % n] - inner.nodes[i]);
    if (sum >= least) continue;
    least = sum;
    best = shift;
  }
  std::rotate(outer.nodes.begin(), outer.nodes.begin() + best, outer.nodes.end());
  std::rotate(outer.corners.begin(), outer.corners.begin() + best, outer.corners.end());
}

/// Every column, then about every other one, and so on; corners stay.
std::vector<std::vector<int>> columnLevels(const Ring& inner, const Ring& outer) {
  std::vector<std::vector<int>> levels(1, std::vector<int>(inner.nodes.size()));
  std::iota(levels[0].begin(), levels[0].end(), 0);
  while (sizeOf(levels.back()) >= 2 * fewestColumns) {
    std::vector<int> kept;
    bool skipped = true;
    for (const int i : levels.back()) {
      skipped = !skipped && !inner.corners[i] && !outer.corners[i];
      if (!skipped) kept.push_back(i);
    }
    if (sizeOf(kept) > 0.85 * sizeOf(levels.back())) break;
    levels.push_back(std::move(kept));
  }
  return levels;
}

class Builder {
public:
  Builder(const Walls& walls, int count, int rows)
      : inner_(ringOn(walls[0], count)),
        outer_(ringOn(walls[1], count)),
        count_(count),
        depths_(rows) {
    align(outer_, inner_, walls[1]);
    double reach = 0;
    for (int i = 0; i < count; ++i) reach += magnitude(outer_.nodes[i] - inner_.nodes[i]) / count;
    // Rings are a geometric series that starts from a quarter of the body's radius.
    const double start = enclosingCircle(inner_.nodes).radius / 4;
    for (int j = 0; j < rows; ++j)
      depths_[j] = start * std::expm1(std::log1p(reach / start) * j / (rows - 1));
    const int guides = std::min(rows, mostGuideRings);
    for (int k = 0; k < guides; ++k)
      guides_.push_back(static_cast<int>(std::lround(1.0 * k * (rows - 1) / (guides - 1))));
  }

  double wallSpacing() const { return perimeter(inner_.nodes) / count_; }

  /// From the coarsest set of columns to the full one, each starting from the last.
  std::optional<Annulus> guideRings() const {
    const std::vector<std::vector<int>> levels = columnLevels(inner_, outer_);
    Annulus annulus;
    bool sound = false;
    for (int level = sizeOf(levels) - 1; level >= 0; --level) {
      Annulus finer = straightColumns(levels[level]);
      if (level + 1 < sizeOf(levels)) bend(finer, levels[level], annulus, levels[level + 1]);
      annulus = std::move(finer);
      sound = relax(annulus, std::clamp(12000 / annulus.columns, sound ? 10 : 60, 200));
    }
    if (!sound) return std::nullopt;
    return annulus;
  }

  Grid grid(const Annulus& annulus) const {
    Grid grid{count_ + 1, sizeOf(depths_), {}, {}, {}, {}};
    grid.nodes.reserve(depths_.size() * grid.columns);
    for (int j = 0, k = 0; j < grid.rows; ++j) {
      if (j > guides_[k + 1]) ++k;
      const double share =
          (depths_[j] - depths_[guides_[k]]) / (depths_[guides_[k + 1]] - depths_[guides_[k]]);
      for (int i = 0; i <= count_; ++i) {
        const int below = k * count_ + i % count_;
        grid.nodes.push_back((1 - share) * annulus.nodes[below] +
                             share * annulus.nodes[below + count_]);
      }
    }
    grid.valid.assign(grid.nodes.size(), 1);
    grid.hiddenCells.assign(static_cast<std::size_t>(count_) * (grid.rows - 1), 0);
    return grid;
  }

private:
  double share(int guide) const { return depths_[guides_[guide]] / depths_.back(); }

  Annulus straightColumns(const std::vector<int>& columns) const {
    const int n = sizeOf(columns);
    Annulus annulus{n, sizeOf(guides_), {}, {}, {}};
    for (int k = 0; k < annulus.rows; ++k) {
      for (const int i : columns)
        annulus.nodes.push_back((1 - share(k)) * inner_.nodes[i] + share(k) * outer_.nodes[i]);
      if (k == 0) continue;
      annulus.heights.push_back(depths_[guides_[k]] - depths_[guides_[k - 1]]);
      const double middle = (share(k - 1) + share(k)) / 2;
      for (int c = 0; c < n; ++c) {
        const auto width = [&](const Ring& ring) {
          return magnitude(ring.nodes[columns[(c + 1) % n]] - ring.nodes[columns[c]]);
        };
        annulus.widths.push_back((1 - middle) * width(inner_) + middle * width(outer_));
      }
    }
    return annulus;
  }

  /// Puts each column between its neighbours in the coarser grid, keeping its ends on the walls.
  void bend(Annulus& fine, const std::vector<int>& columns, const Annulus& coarse,
            const std::vector<int>& coarseColumns) const {
    const int last = fine.rows - 1;
    for (int c = 0, left = 0; c < fine.columns; ++c) {
      if (left + 1 < coarse.columns && coarseColumns[left + 1] == columns[c]) ++left;
      const int right = coarseColumns[left] == columns[c] ? left : (left + 1) % coarse.columns;
      const auto between = [&](int k) {
        return 0.5 *
               (coarse.nodes[k * coarse.columns + left] + coarse.nodes[k * coarse.columns + right]);
      };
      const Point innerOffset = fine.nodes[c] - between(0);
      const Point outerOffset = fine.nodes[last * fine.columns + c] - between(last);
      for (int k = 1; k < last; ++k) {
        fine.nodes[k * fine.columns + c] =
            between(k) + innerOffset * std::pow(0.6, k) + outerOffset * share(k);
      }
    }
  }

  Ring inner_, outer_;
  int count_;
  std::vector<double> depths_;  ///< of each ring, from the body
  std::vector<int> guides_;
};

/// A detail that is finer than the nodes on the wall can reach past the first rings.
void hideSolid(const std::vector<Chord>& chords, Grid& grid) {
  std::vector<Segment> lines(chords.size());
  for (std::size_t k = 0; k < chords.size(); ++k) lines[k] = chords[k].line;
  const SegmentTree tree(std::move(lines));
  const int cells = grid.columns - 1;
  for (int j = 1; j + 1 < grid.rows; ++j) {
    for (int i = 0; i <= cells; ++i) {
      if (tree.surrounds(grid.nodes[j * grid.columns + i])) continue;
      grid.valid[j * grid.columns + i] = 0;
      for (const int row : {j - 1, j}) {
        for (const int column : {i - 1, i})
          grid.hiddenCells[row * cells + wrapped(column, cells)] = 1;
      }
    }
  }
}

}  // namespace

Grid buildOGrid(const Walls& walls, int columns, int rows) {
  if (walls.size() != 2) {
    throw InputError("An O-Grid needs exactly one body, but the outline has " +
                     std::to_string(walls.size() - 1) + ". Set GridType to Wall Fitted.");
  }
  if (columns > mostColumns) {
    throw LimitError("An O-Grid may have at most " + std::to_string(mostColumns) +
                     " nodes round the body. Lower the first GridResolution.");
  }
  const Builder builder(walls, columns - 1, rows);
  const std::optional<Annulus> annulus = builder.guideRings();
  if (!annulus) {
    throw InputError("No O-Grid of " + std::to_string(columns) + " x " + std::to_string(rows) +
                     " nodes fits this outline without a fold. Raise GridResolution, or set "
                     "GridType to Wall Fitted.");
  }
  Grid grid = builder.grid(*annulus);
  std::vector<std::size_t> nodes(grid.nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  const std::vector<Chord> chords = flatten(walls, 0.02);
  hideSolid(chords, grid);
  findStandoffs(walls, chords, builder.wallSpacing() / 2, nodes, grid);
  return grid;
}

}  // namespace rarefied
