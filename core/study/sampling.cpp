// The outputs that are asked for after a run: samples at any points, and streamlines.
#include <numeric>

#include "rarefied/grid/seeds.h"
#include "rarefied/grid/streamlines.h"
#include "rarefied/results/stillness.h"
#include "rarefied/study/columns.h"
#include "rarefied/study/outputs.h"

namespace rarefied::study {
namespace {

/// In reference lengths. Farther from the plane than rounding explains, a point is not in the gas.
constexpr double planeThickness = 1e-4;

bool isInPlane(const Frame& frame, const Vector3& point) {
  double height = 0;
  for (int axis = 0; axis < 3; ++axis)
    height += (point[axis] - frame.origin[axis]) * frame.normal[axis];
  return std::abs(height) <= planeThickness * frame.length;
}

/// One field at each node of the whole grid. It is zero outside the gas, and in gas that is still.
template <class Value>
std::vector<Value> atNodes(const StepResult& result, Value FlowState::*field) {
  const Grid& grid = *result.grid;
  std::vector<Value> values(grid.nodes.size());
  if (results::isStill(*result.solved->amplitude)) return values;
  std::vector<std::size_t> nodes(grid.nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  const std::vector<FlowState> flow = result.flow->sample(grid, nodes);
  auto next = flow.begin();
  for (const std::size_t node : nodes) {
    if (grid.valid[node] != 0) values[node] = *next++.*field;
  }
  return values;
}

}  // namespace

PointArrays samplesOf(const StepResult& result, const results::GasRegion& gas,
                      std::vector<Vector3> points) {
  PointArrays data{std::move(points), {}, {}};
  std::vector<Point> places;
  for (const Vector3& point : data.points) {
    const std::optional<Point> place =
        isInPlane(result.frame, point) ? gas.placeFor(result.frame.toPlane(point)) : std::nullopt;
    data.inGas.push_back(place ? 1 : 0);
    if (place) places.push_back(*place);
  }
  const std::vector<FlowState> flow = result.flow->sample(places);

  const FlowColumns fields(ColumnMaker(data.arrays, data.points.size(), result), result);
  auto next = flow.begin();
  for (std::size_t row = 0; row < data.points.size(); ++row) {
    if (data.inGas[row] != 0) fields.set(row, *next++);
  }
  requireFiniteArrays(data.arrays);
  return data;
}

Streamlines streamlinesOf(const StepResult& result, const results::GasRegion& gas,
                          int linesAcross) {
  std::vector<Vector3> points;
  std::vector<std::size_t> ends;
  for (const std::vector<Point>& line :
       detail::placeStreamlines(*result.grid, atNodes(result, &FlowState::velocity), linesAcross,
                                result.flow->solution().errorEstimate)) {
    for (const Point point : line) points.push_back(result.frame.toSpace(point));
    ends.push_back(points.size());
  }
  return {samplesOf(result, gas, std::move(points)), std::move(ends)};
}

StreamlineSeeds seedsOf(const StepResult& result, int linesAcross) {
  const detail::Seeds inPlane = detail::seedStreamlines(
      *result.grid, atNodes(result, &FlowState::streamFunction), linesAcross);
  StreamlineSeeds seeds{{}, inPlane.longestLine * result.frame.length};
  for (const Point seed : inPlane.points) seeds.points.push_back(result.frame.toSpace(seed));
  return seeds;
}

}  // namespace rarefied::study
