#include "ports.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>
#include <vtkTable.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

#include "arrays.h"
#include "vtkRarefiedFlow.h"

namespace rarefied::plugin {
namespace {

/// Adds VTK's blanking: `mark` where a flag equals `hiddenWhen`, and 0 elsewhere.
void addGhosts(const std::vector<std::uint8_t>& flags, bool hiddenWhen, unsigned char mark,
               vtkFieldData* owner) {
  if (flags.empty()) return;
  vtkNew<vtkUnsignedCharArray> ghosts;
  ghosts->SetName(vtkDataSetAttributes::GhostArrayName());
  std::transform(flags.begin(), flags.end(),
                 ghosts->WritePointer(0, static_cast<vtkIdType>(flags.size())),
                 [&](std::uint8_t flag) { return (flag != 0) == hiddenWhen ? mark : 0; });
  owner->AddArray(ghosts);
}

void fillGridPort(StudyOutput& output, vtkStructuredGrid* grid) {
  addArrays(std::move(output.totals), grid->GetFieldData());
  if (output.grid.points.empty()) return;
  const auto [i0, i1, j0, j1] = output.gridExtent;
  grid->SetExtent(i0, i1, j0, j1, 0, 0);
  setPoints(std::move(output.grid.points), grid);
  addFields(std::move(output.grid.arrays), output.grid.inGas, grid->GetPointData());
  addGhosts(output.grid.inGas, false, vtkDataSetAttributes::HIDDENPOINT, grid->GetPointData());
  addGhosts(output.hiddenCells, true, vtkDataSetAttributes::HIDDENCELL, grid->GetCellData());
}

void fillWallsPort(StudyOutput& output, vtkPolyData* walls) {
  setPolylines(std::move(output.walls.points), output.wallEnds, walls);
  addArrays(std::move(output.walls.arrays), walls->GetPointData());
  walls->GetPointData()->SetActiveVectors("Velocity");
}

}  // namespace

void fillPorts(StudyOutput output, vtkInformationVector* ports, bool firstPiece) {
  using Flow = vtkRarefiedFlow;
  // The pipeline hands on the input's field data, which may hold an earlier run's results.
  for (int port = 0; port < Flow::NUMBER_OF_PORTS; ++port)
    vtkDataObject::GetData(ports, port)->GetFieldData()->Initialize();
  fillGridPort(output, vtkStructuredGrid::GetData(ports, Flow::FLOW));
  if (!firstPiece) return;
  fillWallsPort(output, vtkPolyData::GetData(ports, Flow::WALLS));
  addArrays(std::move(output.loads), vtkTable::GetData(ports, Flow::LOADS)->GetRowData());
  vtkPolyData* sources = vtkPolyData::GetData(ports, Flow::SOURCES);
  setVertices(std::move(output.sources.points), sources);
  addArrays(std::move(output.sources.arrays), sources->GetPointData());
  addArrays(std::move(output.openings), vtkTable::GetData(ports, Flow::OPENINGS)->GetRowData());
}

void emptyPorts(vtkInformationVector* ports) {
  for (int port = 0; port < vtkRarefiedFlow::NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(ports, port)->Initialize();
    // VTK's probe filter crashes on a point set with no vtkPoints at all.
    if (auto* data = vtkPointSet::GetData(ports, port)) data->SetPoints(vtkNew<vtkPoints>());
  }
  // Otherwise the pipeline would run the filter again, to get the extent that it asked for.
  vtkInformation* port = ports->GetInformationObject(vtkRarefiedFlow::FLOW);
  vtkDataObject::GetData(port)->GetInformation()->Set(
      vtkDataObject::ALL_PIECES_EXTENT(),
      port->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT()), 6);
}

}  // namespace rarefied::plugin
