#include "rarefied/grid/streamlines.h"

#include <queue>

#include "rarefied/grid/tracer.h"

namespace rarefied::detail {
namespace {

/// In spacings, how far a seed is from all earlier lines at least. Halving the spaces leaves the
/// lines between this and twice this apart.
constexpr double leastSeedGap = 0.75;
/// In margins, how far a seed is from the borders of the gas at least.
constexpr double leastSeedMargin = 0.8;
/// In spacings. A shorter line is a speck that shows no direction, and is left out.
constexpr double shortestStreamline = 2.5;
/// A seed's speed is at least this share of that in each neighbouring cell. Nearer to where the
/// flow reverses, lines are hairpins whose two sides cannot be told apart.
constexpr double leastSeedSpeed = 0.75;
/// Gas is still, and its direction unknown, where its share of the highest speed is below this
/// share of the solve's error. That error is the worst, at the walls, and is far less in slow gas.
constexpr double stillErrorShare = 0.2;
/// However large the error, gas is not taken for still above this share of the highest speed.
constexpr double mostStillShare = 1e-3;
/// The flow runs along a middle line of the grid where the sine between them is below this.
constexpr double alongAxisSine = 0.02;
/// The grid cannot tell apart lines that are fewer cells apart than this.
constexpr double leastCellsApart = 2;

/// A symmetric flow should get a symmetric picture. So the first lines are those along the middle
/// row and column of the grid, and each later seed is followed by its mirror images in those two.
/// In any other flow these are seeds as good as the rest.
class StreamlinePlacer {
public:
  StreamlinePlacer(const Grid& grid, const std::vector<Point>& velocities, double spacing,
                   double stillSpeed)
      : cells_(grid),
        velocities_(velocities),
        tracer_(cells_, velocities, spacing, stillSpeed),
        spacing_(spacing),
        tried_(cells_.count()) {}

  std::vector<std::vector<Point>> run() {
    seedAxes();
    std::priority_queue<std::pair<double, int>> queue;
    for (int cell = 0; cell < cells_.count(); ++cell) {
      if (isFree(cell)) queue.emplace(room(cell), cell);
    }
    while (!queue.empty()) {
      const auto [roomWhenQueued, cell] = queue.top();
      queue.pop();
      if (!isFree(cell)) continue;
      if (room(cell) < roomWhenQueued) {
        queue.emplace(room(cell), cell);
      } else if (addLine({cells_.center(cell), cell})) {
        for (const int image : {flipRow(cell), flipColumn(cell), flipRow(flipColumn(cell))}) {
          if (isFree(image)) addLine({cells_.center(image), image});
        }
      }
    }
    return std::move(lines_);
  }

private:
  int flipRow(int cell) const {
    return cell + (cells_.rows() - 1 - 2 * (cell / cells_.columns())) * cells_.columns();
  }
  int flipColumn(int cell) const {
    return cell + cells_.columns() - 1 - 2 * (cell % cells_.columns());
  }
  bool isFree(int cell) const {
    return cells_.isVisible(cell) && !tried_[cell] &&
           tracer_.keptLines().distance(cell) > leastSeedGap * spacing_ &&
           tracer_.borders().distance(cell) >= leastSeedMargin * tracer_.margin(cell) &&
           !isNearReversal(cell);
  }
  bool isNearReversal(int cell) const {
    const auto speed = [&](int c) {
      return magnitude(cells_.interpolate(velocities_, {cells_.center(c), c}));
    };
    for (int k = 0; k < 4; ++k) {
      const std::optional<int> next = cells_.across(cell, k);
      if (next && speed(cell) < leastSeedSpeed * speed(*next)) return true;
    }
    return false;
  }
  /// The distance to the nearest line, as if there were one just beyond each border.
  double room(int cell) const {
    return std::min(tracer_.keptLines().distance(cell),
                    tracer_.borders().distance(cell) + spacing_ / 2);
  }

  void seedAxes() {
    struct AxisCell {
      int cell, image, side;  ///< the side runs along the axis
    };
    std::vector<AxisCell> axes;
    for (int i = 0; i < cells_.columns(); ++i) {
      const int cell = i + cells_.rows() / 2 * cells_.columns();
      axes.push_back({cell, flipRow(cell), 0});
    }
    for (int j = 0; j < cells_.rows(); ++j) {
      const int cell = cells_.columns() / 2 + j * cells_.columns();
      axes.push_back({cell, flipColumn(cell), 3});
    }
    std::stable_sort(axes.begin(), axes.end(), [&](const AxisCell& a, const AxisCell& b) {
      return room(a.cell) > room(b.cell);
    });
    for (const auto& [cell, image, side] : axes) {
      if (!isFree(cell) || !cells_.isVisible(image)) continue;
      const std::optional<CellPoint> seed =
          cells_.walk(cell, (cells_.center(cell) + cells_.center(image)) / 2.0);
      if (!seed) continue;
      const Segment axis = cells_.side(cell, side);
      const Point flow = tracer_.direction(*seed).value_or(Point());
      if (std::abs(cross(flow, axis.to - axis.from)) < alongAxisSine * axis.length())
        addLine(*seed);
    }
  }

  /// Returns whether the line was long enough to keep.
  bool addLine(const CellPoint& seed) {
    const std::vector<CellPoint> line = tracer_.trace(seed);
    std::vector<Point> points;
    double length = 0;
    for (const CellPoint& place : line) {
      if (!points.empty()) length += magnitude(place.at - points.back());
      points.push_back(place.at);
      tried_[place.cell] = true;
    }
    if (length < shortestStreamline * spacing_) return false;
    tracer_.keep(line);
    lines_.push_back(std::move(points));
    return true;
  }

  GasCells cells_;
  const std::vector<Point>& velocities_;
  StreamlineTracer tracer_;
  double spacing_;
  std::vector<bool> tried_;  ///< for each cell, whether a traced line has a point in it
  std::vector<std::vector<Point>> lines_;
};

}  // namespace

std::vector<std::vector<Point>> placeStreamlines(const Grid& grid,
                                                 const std::vector<Point>& velocities,
                                                 int linesAcross, double error) {
  double fastest = 0;
  for (const Point velocity : velocities) fastest = std::max(fastest, std::abs(velocity));
  if (fastest == 0) return {};
  const Box box = boxOf(grid.nodes);
  const double across = std::min<double>(
      linesAcross, std::sqrt(static_cast<double>(grid.nodes.size())) / leastCellsApart);
  const double spacing = std::sqrt(box.width() * box.height()) / across;
  const double stillSpeed = std::min(stillErrorShare * error, mostStillShare) * fastest;
  return StreamlinePlacer(grid, velocities, spacing, stillSpeed).run();
}

}  // namespace rarefied::detail
