#include "rarefied/grid/seeds.h"

#include <utility>

#include "rarefied/geometry/segment.h"

namespace rarefied::detail {
namespace {

/// In cells from a wall. Any nearer, and a streamline would leave the grid at the first corner.
constexpr int huggingDepth = 1;
/// Where the stream function changes across a cell by less than this share of the most that it
/// does anywhere, the gas is still, and its direction is the solver's error.
constexpr double stillShare = 1e-4;
/// A tracer gives all its lines one length, so it goes round a short loop many times, and its drift
/// fills the loop in. One that it would go round more often than this gets no seed.
constexpr double mostLaps = 6;
/// A traced line is a little longer than its contour.
constexpr double spareLength = 1.05;
constexpr int unreached = 1 << 30;

struct Streamline {
  Point seed;
  std::vector<int> cells;  ///< that it crosses
  double length = 0;
  bool closed = true;
};

/// A cell is known by its first node. Distances are counted in cells, so the lines are closer
/// where the grid is finer.
class Seeder {
public:
  Seeder(const Grid& grid, const std::vector<double>& levels)
      : grid_(grid), levels_(levels), lineOf_(levels.size(), -1) {}

  std::vector<Streamline> run(int spacing) {
    std::vector<int> cells, atWalls;
    double steepest = 0;
    for (int j = 0; j + 1 < grid_.rows; ++j) {
      for (int i = 0; i + 1 < grid_.columns; ++i) {
        if (!isVisible(i, j)) continue;
        cells.push_back(j * grid_.columns + i);
        if (touchesWall(i, j)) atWalls.push_back(cells.back());
        steepest = std::max(steepest, change(cells.back()));
      }
    }
    const auto isStill = [&](int cell) { return !(change(cell) > stillShare * steepest); };
    cells.erase(std::remove_if(cells.begin(), cells.end(), isStill), cells.end());

    std::vector<Streamline> lines;
    std::vector<int> depth(levels_.size(), unreached), fromLines = depth;
    const auto addIfFar = [&](int cell) {
      if (fromLines[cell] <= spacing) return false;
      spread(lines.emplace_back(contourFrom(cell)).cells, unreached, fromLines);
      return true;
    };
    spread(atWalls, huggingDepth, depth);
    for (const int cell : cells) {
      if (depth[cell] == huggingDepth) addIfFar(cell);
    }
    // Each further line starts in the middle of the widest space that is left.
    const auto isNearer = [&](int a, int b) { return fromLines[a] < fromLines[b]; };
    for (bool added = !cells.empty(); added;)
      added = addIfFar(*std::max_element(cells.begin(), cells.end(), isNearer));
    return lines;
  }

private:
  bool hasCell(int i, int j) const {
    return i >= 0 && j >= 0 && i + 1 < grid_.columns && j + 1 < grid_.rows;
  }
  bool isVisible(int i, int j) const {
    return hasCell(i, j) && grid_.hiddenCells[j * (grid_.columns - 1) + i] == 0;
  }
  bool touchesWall(int i, int j) const {
    const auto isHidden = [&](int a, int b) { return hasCell(a, b) && !isVisible(a, b); };
    return isHidden(i - 1, j) || isHidden(i + 1, j) || isHidden(i, j - 1) || isHidden(i, j + 1);
  }
  std::array<int, 4> nodesOf(int cell) const {
    return {cell, cell + 1, cell + 1 + grid_.columns, cell + grid_.columns};
  }
  template <class Value>
  Value meanOf(const std::vector<Value>& values, int cell) const {
    const auto [a, b, c, d] = nodesOf(cell);
    return (values[a] + values[b] + values[c] + values[d]) / 4.0;
  }
  double change(int cell) const {
    const auto [a, b, c, d] = nodesOf(cell);
    return std::abs(levels_[a] - levels_[c]) + std::abs(levels_[b] - levels_[d]);
  }

  /// Calls `visit(neighbour, first, second)` with the two nodes that each visible one shares.
  template <class Visit>
  void forEachNeighbour(int cell, Visit visit) const {
    constexpr std::array<std::array<int, 2>, 4> steps{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
    const std::array<int, 4> nodes = nodesOf(cell);
    for (int side = 0; side < 4; ++side) {
      const int i = cell % grid_.columns + steps[side][0];
      const int j = cell / grid_.columns + steps[side][1];
      if (isVisible(i, j)) visit(j * grid_.columns + i, nodes[side], nodes[(side + 1) % 4]);
    }
  }

  /// Lowers `distances` to those from `cells` through the gas, up to `reach`.
  void spread(std::vector<int> cells, int reach, std::vector<int>& distances) const {
    for (const int cell : cells) distances[cell] = 0;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const int distance = distances[cells[k]] + 1;
      if (distance > reach) break;
      forEachNeighbour(cells[k], [&](int next, int /*first*/, int /*second*/) {
        if (distances[next] <= distance) return;
        distances[next] = distance;
        cells.push_back(next);
      });
    }
  }

  /// The length of a level's contour within one cell, and how many sides it crosses.
  std::pair<double, int> crossingOf(int cell, double level) const {
    const std::array<int, 4> nodes = nodesOf(cell);
    std::array<Point, 4> ends{};
    int count = 0;
    for (int side = 0; side < 4; ++side) {
      const int a = nodes[side];
      const int b = nodes[(side + 1) % 4];
      if ((levels_[a] < level) == (levels_[b] < level)) continue;
      ends[count++] = Segment{grid_.nodes[a], grid_.nodes[b]}.at((level - levels_[a]) /
                                                                 (levels_[b] - levels_[a]));
    }
    return {magnitude(ends[1] - ends[0]) + magnitude(ends[3] - ends[2]), count};
  }

  /// The streamline through the middle of `seed`.
  Streamline contourFrom(int seed) {
    const double level = meanOf(levels_, seed);
    Streamline line{meanOf(grid_.nodes, seed), {seed}};
    lineOf_[seed] = seed;
    for (std::size_t k = 0; k < line.cells.size(); ++k) {
      const auto [length, sides] = crossingOf(line.cells[k], level);
      int onward = 0;
      forEachNeighbour(line.cells[k], [&](int next, int first, int second) {
        if ((levels_[first] < level) == (levels_[second] < level)) return;
        ++onward;
        if (std::exchange(lineOf_[next], seed) != seed) line.cells.push_back(next);
      });
      line.length += length;
      line.closed = line.closed && onward == sides;
    }
    return line;
  }

  const Grid& grid_;
  const std::vector<double>& levels_;
  std::vector<int> lineOf_;  ///< the seed of the last streamline through each cell
};

}  // namespace

Seeds seedStreamlines(const Grid& grid, const std::vector<double>& streamFunction,
                      int linesAcross) {
  // Halving the spaces leaves lines between one and two spacings apart.
  const int spacing = std::max(1, 2 * std::min(grid.columns, grid.rows) / 3 / linesAcross);
  const std::vector<Streamline> lines = Seeder(grid, streamFunction).run(spacing);
  Seeds seeds;
  for (const Streamline& line : lines)
    seeds.longestLine = std::max(seeds.longestLine, line.length * (line.closed ? 0.5 : 1));
  for (const Streamline& line : lines) {
    if (!line.closed || 2 * seeds.longestLine < mostLaps * line.length)
      seeds.points.push_back(line.seed);
  }
  seeds.longestLine *= spareLength;
  return seeds;
}

}  // namespace rarefied::detail
