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

/// The first `count` rows, or none if the array is too short, which the study then reports.
std::vector<double> rowsOf(vtkDataArray* array, vtkIdType count) {
  std::vector<double> numbers;
  if (array == nullptr || array->GetNumberOfTuples() < count) return numbers;
  for (vtkIdType row = 0; row < count; ++row) {
    const double* tuple = array->GetTuple(row);
    numbers.insert(numbers.end(), tuple, tuple + array->GetNumberOfComponents());
  }
  return numbers;
}

/// Copies the arrays that a study reads. The block has `count` rows.
NamedArrays inputArrays(vtkFieldData* data, vtkIdType count) {
  NamedArrays found;
  const auto add = [&](const char* name) {
    if (vtkDataArray* array = data->GetArray(name))
      found.list.push_back({name, array->GetNumberOfComponents(), rowsOf(array, count)});
  };
  for (const char* name : study::wallArrayNames) add(name);
  for (const char* name : study::labelArrayNames) add(name);
  return found;
}

study::InputMesh meshOf(vtkDataSet* block) {
  const vtkIdType points = block->GetNumberOfPoints();
  study::InputMesh mesh{std::vector<Vector3>(points), edgesOf(block)};
  for (vtkIdType id = 0; id < points; ++id) block->GetPoint(id, mesh.points[id].data());
  mesh.onPoints = inputArrays(block->GetPointData(), points);
  mesh.onCells = inputArrays(block->GetCellData(), block->GetNumberOfCells());
  mesh.weights = rowsOf(block->GetPointData()->GetRationalWeights(), points);
  mesh.layerNames = textsOf(block->GetFieldData()->GetAbstractArray("LayerNames"));
  vtkDataArray* unit = block->GetFieldData()->GetArray("MetersPerUnit");
  if (unit != nullptr && unit->GetNumberOfTuples() > 0)
    mesh.metersPerUnit = unit->GetComponent(0, 0);
  return mesh;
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
  std::size_t cells = 0;
  for (const auto& block : blocks) cells += block->GetNumberOfCells();
  study::checkCellCount(cells);
  std::vector<study::InputMesh> meshes;
  for (const auto& block : blocks) meshes.push_back(meshOf(block));
  return study::partsOf(std::move(meshes));
}

}  // namespace rarefied::plugin
