#include "arrays.h"

#include <vtkCellArray.h>
#include <vtkCharArray.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <map>
#include <mutex>

namespace rarefied::plugin {
namespace {

/// The vectors whose memory VTK's arrays use. VTK frees an array by the address of its numbers
/// alone, so that address must lead to the vector.
struct LentVectors {
  std::mutex mutex;
  std::map<void*, std::shared_ptr<void>> byAddress;
};

LentVectors& lentVectors() {
  static auto* lent = new LentVectors;  // never destroyed, since arrays may outlive static objects
  return *lent;
}

/// `Row` is a double, or an array of them.
template <class Row>
vtkSmartPointer<vtkDoubleArray> lend(std::vector<Row> rows, int components) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetNumberOfComponents(components);
  if (rows.empty()) return array;
  const auto count = static_cast<vtkIdType>(rows.size() * sizeof(Row) / sizeof(double));
  auto* numbers = reinterpret_cast<double*>(rows.data());
  {
    const std::lock_guard lock(lentVectors().mutex);
    lentVectors().byAddress[numbers] = std::make_shared<std::vector<Row>>(std::move(rows));
  }
  array->SetArray(numbers, count, 0, vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction([](void* address) {
    const std::lock_guard lock(lentVectors().mutex);
    lentVectors().byAddress.erase(address);
  });
  return array;
}

}  // namespace

void addArrays(NamedArrays arrays, vtkFieldData* owner) {
  for (NamedArray& from : arrays.list) {
    vtkSmartPointer<vtkAbstractArray> to;
    if (from.texts.empty()) {
      to = lend(std::move(from.numbers), from.components);
    } else {
      vtkNew<vtkStringArray> texts;
      for (const std::string& text : from.texts) texts->InsertNextValue(text);
      to = texts;
    }
    to->SetName(from.name.c_str());
    owner->AddArray(to);
  }
}

void addFields(NamedArrays arrays, const std::vector<std::uint8_t>& inGas, vtkPointData* owner) {
  addArrays(std::move(arrays), owner);
  vtkNew<vtkCharArray> mask;
  mask->SetName("vtkValidPointMask");
  std::copy(inGas.begin(), inGas.end(),
            mask->WritePointer(0, static_cast<vtkIdType>(inGas.size())));
  owner->AddArray(mask);
  owner->SetActiveVectors("Velocity");
  owner->SetActiveScalars("Speed");  // which ParaView colours by
}

void setPoints(std::vector<Vector3> points, vtkPointSet* owner) {
  vtkNew<vtkPoints> coordinates;
  coordinates->SetData(lend(std::move(points), 3));
  owner->SetPoints(coordinates);
}

void setVertices(std::vector<Vector3> points, vtkPolyData* owner) {
  setPoints(std::move(points), owner);
  vtkNew<vtkCellArray> vertices;
  for (vtkIdType point = 0; point < owner->GetNumberOfPoints(); ++point)
    vertices->InsertNextCell(1, &point);
  owner->SetVerts(vertices);
}

void setPolylines(std::vector<Vector3> points, const std::vector<std::size_t>& ends,
                  vtkPolyData* owner) {
  setPoints(std::move(points), owner);
  vtkNew<vtkCellArray> lines;
  std::size_t point = 0;
  for (const std::size_t end : ends) {
    lines->InsertNextCell(static_cast<int>(end - point));
    for (; point < end; ++point) lines->InsertCellPoint(static_cast<vtkIdType>(point));
  }
  owner->SetLines(lines);
}

NamedArrays arraysOf(vtkFieldData* data) {
  NamedArrays arrays;
  for (int k = 0; k < data->GetNumberOfArrays(); ++k) {
    vtkAbstractArray* from = data->GetAbstractArray(k);
    if (from->GetName() == nullptr) continue;
    NamedArray to{from->GetName(), from->GetNumberOfComponents(), {}, textsOf(from)};
    if (auto* numbers = vtkDataArray::SafeDownCast(from)) {
      for (vtkIdType row = 0; row < numbers->GetNumberOfTuples(); ++row) {
        const double* tuple = numbers->GetTuple(row);
        to.numbers.insert(to.numbers.end(), tuple, tuple + to.components);
      }
    }
    arrays.list.push_back(std::move(to));
  }
  return arrays;
}

std::vector<std::string> textsOf(vtkAbstractArray* array) {
  auto* strings = vtkStringArray::SafeDownCast(array);
  std::vector<std::string> texts;
  for (vtkIdType row = 0; strings != nullptr && row < strings->GetNumberOfValues(); ++row)
    texts.push_back(strings->GetValue(row));
  return texts;
}

}  // namespace rarefied::plugin
