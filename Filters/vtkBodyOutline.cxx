#include "vtkBodyOutline.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include "rarefied/geometry/shapes.h"
#include "rarefied/support/checks.h"

using namespace rarefied;
using support::requireFinite;
using support::requirePositive;
using support::requireWithin;

vtkStandardNewMacro(vtkBodyOutline);

vtkBodyOutline::vtkBodyOutline() { this->SetNumberOfInputPorts(0); }

void vtkBodyOutline::Generate(vtkPolyData* output) const {
  requireWithin("Resolution", this->Resolution, 8, shapes::maxResolution);
  requireWithin("SideResolution", this->SideResolution, 1, shapes::maxResolution);
  for (const double coordinate : this->Center) requireFinite("Center", coordinate);

  const Polyline centred = [&] {
    switch (this->Shape) {
      case CIRCLE:
        return shapes::circle(requirePositive("Radius", this->Radius), this->Resolution);
      case SEMICIRCLE:
        return shapes::semicircle(requirePositive("Radius", this->Radius), this->Resolution);
      case ELLIPSE:
        return shapes::ellipse(requirePositive("Width", this->Width) / 2,
                               requirePositive("Height", this->Height) / 2, this->Resolution);
      case RECTANGLE:
        return shapes::rectangle(requirePositive("Width", this->Width),
                                 requirePositive("Height", this->Height), this->SideResolution);
      case REGULAR_POLYGON:
        requireWithin("NumberOfSides", this->NumberOfSides, 3, shapes::maxResolution);
        return shapes::regularPolygon(this->NumberOfSides, requirePositive("Radius", this->Radius),
                                      this->SideResolution);
      case NACA_AIRFOIL:
        return shapes::nacaAirfoil(this->Designation, requirePositive("Chord", this->Chord),
                                   this->Resolution);
      default:
        throw InputError("Shape is not one of the choices.");
    }
  }();
  const Polyline shape = shapes::placed(centred, {this->Center[0], this->Center[1]},
                                        requireFinite("Rotation", this->Rotation));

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
