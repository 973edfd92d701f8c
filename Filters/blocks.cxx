#include "blocks.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include "arrays.h"
#include "edges.h"
#include "rarefied/study/input.h"

namespace rarefied::plugin {
namespace {

/// Copies those rows of the arrays that a study reads. The block has `count` rows in all.
NamedArrays inputArrays(vtkFieldData* data, vtkIdType count, const std::vector<vtkIdType>& rows) {
  NamedArrays found;
  const auto add = [&](const char* name) {
    vtkDataArray* array = data->GetArray(name);
    if (array == nullptr) return;
    found.list.push_back({name, array->GetNumberOfComponents()});
    // An array that is too short stays empty, which the study reports.
    if (array->GetNumberOfTuples() < count) return;
    for (const vtkIdType row : rows) {
      const double* tuple = array->GetTuple(row);
      std::vector<double>& numbers = found.list.back().numbers;
      numbers.insert(numbers.end(), tuple, tuple + array->GetNumberOfComponents());
    }
  };
  for (const char* name : study::wallArrayNames) add(name);
  for (const char* name : study::labelArrayNames) add(name);
  return found;
}

InputPart partOf(vtkDataSet* block, const std::vector<CellEdge>& edges) {
  // Only the points that end an edge are taken: those of a surface are mostly inside it.
  InputPart part;
  std::vector<vtkIdType> points;
  std::vector<vtkIdType> cells;
  std::vector<int> index(block->GetNumberOfPoints(), -1);
  for (const CellEdge& edge : edges) {
    for (const vtkIdType point : edge.ends) {
      if (index[point] >= 0) continue;
      index[point] = static_cast<int>(points.size());
      points.push_back(point);
      block->GetPoint(point, part.outline.points.emplace_back().data());
    }
    cells.push_back(edge.cell);
    part.outline.segments.push_back({index[edge.ends[0]], index[edge.ends[1]]});
  }
  part.onPoints = inputArrays(block->GetPointData(), block->GetNumberOfPoints(), points);
  part.onSegments = inputArrays(block->GetCellData(), block->GetNumberOfCells(), cells);

  part.layerNames = textsOf(block->GetFieldData()->GetAbstractArray("LayerNames"));
  vtkDataArray* unit = block->GetFieldData()->GetArray("MetersPerUnit");
  if (unit != nullptr && unit->GetNumberOfTuples() > 0)
    part.metersPerUnit = unit->GetComponent(0, 0);
  return part;
}

}  // namespace

Blocks blocksOf(vtkDataObject* input) {
  Blocks blocks;
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(input)) {
    if (leaf->GetNumberOfCells() == 0) continue;
    auto block = vtk::TakeSmartPointer(leaf->NewInstance());
    block->ShallowCopy(leaf);
    for (const char* name : {"MetersPerUnit", "LayerNames"}) {
      vtkAbstractArray* inherited = input->GetFieldData()->GetAbstractArray(name);
      if (inherited != nullptr && block->GetFieldData()->HasArray(name) == 0) {
        block->GetFieldData()->AddArray(inherited);
      }
    }
    blocks.push_back(block);
  }
  return blocks;
}

std::vector<InputPart> partsOf(const Blocks& blocks) {
  const std::vector<std::vector<CellEdge>> edges = wallEdges(blocks);
  std::vector<InputPart> parts;
  for (std::size_t b = 0; b < blocks.size(); ++b) parts.push_back(partOf(blocks[b], edges[b]));
  return parts;
}

}  // namespace rarefied::plugin
