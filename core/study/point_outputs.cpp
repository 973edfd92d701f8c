// The outputs that have points: the grid, the walls and the sources.
#include <algorithm>
#include <map>

#include "rarefied/solver/field.h"
#include "rarefied/study/columns.h"
#include "rarefied/study/outputs.h"
#include "rarefied/support/watch.h"

namespace rarefied::study {
namespace {

/// The indices in a lattice with `columns` of the block [i0, i1) x [j0, j1), row after row.
std::vector<std::size_t> latticeBlock(int i0, int i1, int j0, int j1, int columns) {
  std::vector<std::size_t> indices;
  for (int j = j0; j < j1; ++j) {
    for (int i = i0; i < i1; ++i) indices.push_back(i + static_cast<std::size_t>(j) * columns);
  }
  return indices;
}

/// The values of the array WallKind that follow those of BoundaryType.
constexpr int movingWall = 4, heatedWall = 5;

int wallKindOf(const WallState& wall) {
  if (wall.type != BoundaryType::Wall) return static_cast<int>(wall.type);
  if (wall.velocity != 0.0) return movingWall;
  return wall.temperature != 0 ? heatedWall : 0;
}

/// One kind for each piece, since a profile along it may pass through zero.
std::map<std::pair<int, int>, int> wallKinds(const results::Results& amplitude) {
  std::map<std::pair<int, int>, int> kinds;
  for (const results::WallValue& value : amplitude.wallValues()) {
    int& kind = kinds[{value.sample.place.wall, value.sample.place.piece}];
    if (kind == 0) kind = wallKindOf(value.wall);
  }
  return kinds;
}

}  // namespace

void fillGrid(const StepResult& result, std::array<int, 4> extent, StudyOutput& output) {
  const Grid& grid = *result.grid;
  output.gridExtent = {std::max(extent[0], 0), std::min(extent[1], grid.columns - 1),
                       std::max(extent[2], 0), std::min(extent[3], grid.rows - 1)};
  const auto [i0, i1, j0, j1] = output.gridExtent;
  if (i1 < i0 || j1 < j0) return;

  const std::vector<std::size_t> nodes = latticeBlock(i0, i1 + 1, j0, j1 + 1, grid.columns);
  const std::vector<FlowState> flow = result.flow->sample(grid, nodes);
  PointArrays& data = output.grid;
  const FlowColumns fields(ColumnMaker(data.arrays, nodes.size(), result), result);
  data.points.resize(nodes.size());
  data.inGas.resize(nodes.size());
  auto next = flow.begin();
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    if (row % grid.columns == 0) support::checkpoint();
    data.points[row] = result.frame.toSpace(grid.nodes[nodes[row]]);
    data.inGas[row] = grid.valid[nodes[row]];
    if (data.inGas[row] != 0) fields.set(row, *next++);
  }
  requireFiniteArrays(data.arrays);

  for (int j = j0; j < j1; ++j) {
    const auto row = grid.hiddenCells.begin() + static_cast<std::ptrdiff_t>(j) * (grid.columns - 1);
    output.hiddenCells.insert(output.hiddenCells.end(), row + i0, row + i1);
  }
}

void fillWalls(const StepResult& result, StudyOutput& output) {
  const Frame& frame = result.frame;
  const Scales& scales = result.physics.scales;
  const std::vector<results::WallValue>& values = result.flow->wallValues();
  const std::size_t rows = values.size();
  const ColumnMaker column(output.walls.arrays, rows, result);
  const FlowColumns fields(column, result);
  const Column normals = column("Normals", {}, 3);
  const Column traction = column("Traction", unit::pressure, 3);
  const Column slip = column("SlipVelocity", unit::velocity, 3);
  const Column jump = column("TemperatureJump", unit::temperature);
  const Column heat = column("WallHeatFlux", unit::heatFlux);
  const Column residuals = column("Residual");
  const Column arcLength = column("ArcLength", unit::input);
  const Column bodyId = column("BodyId");
  const Column edgeId = column("EdgeId");
  // Not BoundaryType, which a flow that took these walls as its input would obey.
  const Column wallKind = column("WallKind");
  const auto kinds = wallKinds(*result.solved->amplitude);

  for (std::size_t row = 0; row < rows; ++row) {
    const results::WallValue& value = values[row];
    const FlowState& flow = value.flow;
    const Point tangent = value.normal * Complex(0, 1);
    const int wall = value.sample.place.wall;
    output.walls.points.push_back(frame.toSpace(value.sample.position));
    fields.set(row, flow);
    normals.set(row, frame.vectorToSpace(value.sample.normal));
    traction.set(row, frame.vectorToSpace(scales.pressure * flow.traction(value.normal)));
    slip.set(row, frame.vectorToSpace(scales.velocity *
                                      dot(flow.velocity - value.wall.velocity, tangent) * tangent));
    jump.set(row, scales.temperature * (flow.temperature - value.wall.temperature));
    heat.set(row, scales.heatFlux * dot(flow.heatFlux, value.normal));
    residuals.set(row, result.flow->residual(value));
    arcLength.set(row, frame.length * value.sample.arcLength);
    bodyId.set(row, value.solid);
    edgeId.set(row, result.solved->labels[wall][value.sample.place.piece].edge);
    wallKind.set(row, kinds.at({wall, value.sample.place.piece}));
    if (row + 1 == rows || values[row + 1].sample.place.wall != wall)
      output.wallEnds.push_back(row + 1);
  }
  requireFiniteArrays(output.walls.arrays);
}

PointArrays sourcesOf(const StepResult& result) {
  const std::vector<engine::Source> sources = result.flow->solution().field->sources();
  const Scales& scales = result.physics.scales;
  PointArrays data;
  const ColumnMaker column(data.arrays, sources.size(), result);
  const Column kind = column("SourceKind");
  const Column strength = column("Strength");
  const Column coefficients = column("Coefficients", {}, 6);
  const Column exponent = column("Exponent");
  const Column force = column("PointForce", unit::force, 3);
  const Column heat = column("HeatSource", unit::heatRate);

  for (std::size_t row = 0; row < sources.size(); ++row) {
    const engine::Source& source = sources[row];
    const auto [f, g, h] = source.coefficients;
    data.points.push_back(result.frame.toSpace(source.at));
    kind.set(row, static_cast<double>(source.kind));
    strength.set(row, source.strength);
    coefficients.set(row, std::array{f.real(), f.imag(), g.real(), g.imag(), h.real(), h.imag()});
    exponent.set(row, source.exponent);
    force.set(row, result.frame.vectorToSpace(scales.force * source.force));
    heat.set(row, scales.heatRate * source.heat);
  }
  requireFiniteArrays(data.arrays);
  return data;
}

}  // namespace rarefied::study
