#include "vtkPointList.h"

#include <vtkObjectFactory.h>

#include "arrays.h"

vtkStandardNewMacro(vtkPointList);

void vtkPointList::AddPoint(double x, double y, double z) {
  this->Coordinates.push_back({x, y, z});
  this->Modified();
}

void vtkPointList::ClearPoints() {
  this->Coordinates.clear();
  this->Modified();
}

int vtkPointList::RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                              vtkInformationVector* outputs) {
  rarefied::plugin::setVertices(this->Coordinates, vtkPolyData::GetData(outputs));
  return 1;
}
