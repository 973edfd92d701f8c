#include "vtkBodyOutline.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include "rarefied/study/body.h"

using namespace rarefied;

vtkStandardNewMacro(vtkBodyOutline);

vtkBodyOutline::vtkBodyOutline() { this->SetNumberOfInputPorts(0); }

void vtkBodyOutline::Generate(vtkPolyData* output) const {
  const Polyline shape = study::polylineOf({this->Shape,
                                            this->Radius,
                                            this->Width,
                                            this->Height,
                                            this->NumberOfSides,
                                            this->Chord,
                                            this->Designation,
                                            {this->Center[0], this->Center[1], this->Center[2]},
                                            this->Rotation,
                                            this->Resolution,
                                            this->SideResolution});

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkUnsignedCharArray> kinds;
  kinds->SetName("PointKind");
  vtkNew<vtkCellArray> lines;
  lines->InsertNextCell(static_cast<int>(shape.points.size()));
  for (std::size_t i = 0; i + 1 < shape.points.size(); ++i) {
    const Point p = shape.points[i];
    lines->InsertCellPoint(points->InsertNextPoint(p.real(), p.imag(), this->Center[2]));
    kinds->InsertNextValue(static_cast<unsigned char>(shape.kinds[i]));
  }
  lines->InsertCellPoint(0);
  output->SetPoints(points);
  output->SetLines(lines);
  output->GetPointData()->AddArray(kinds);
}

int vtkBodyOutline::RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                vtkInformationVector* outputs) {
  try {
    this->Generate(vtkPolyData::GetData(outputs));
  } catch (const std::exception& error) {
    vtkErrorMacro(<< error.what());
  }
  return 1;
}
