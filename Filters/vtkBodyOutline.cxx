#include "vtkBodyOutline.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include "checks.h"
#include "shapes.h"

using namespace rarefied;
using namespace rarefied::plugin;

vtkStandardNewMacro(vtkBodyOutline);

vtkBodyOutline::vtkBodyOutline() { this->SetNumberOfInputPorts(0); }

void vtkBodyOutline::Generate(vtkPolyData* output) const {
  constexpr int mostPoints = 1000000;
  requireWithin("Resolution", this->Resolution, 8, mostPoints);
  requireFinite("Rotation", this->Rotation);
  for (const double coordinate : this->Center) requireFinite("Center", coordinate);

  const Polyline shape = [&] {
    switch (this->Shape) {
      case CIRCLE:
        return ellipse(requirePositive("Radius", this->Radius), this->Radius, this->Resolution);
      case SEMICIRCLE:
        return semicircle(requirePositive("Radius", this->Radius), this->Resolution);
      case ELLIPSE:
        return ellipse(requirePositive("Width", this->Width) / 2,
                       requirePositive("Height", this->Height) / 2, this->Resolution);
      case RECTANGLE:
        return rectangle(requirePositive("Width", this->Width),
                         requirePositive("Height", this->Height));
      case REGULAR_POLYGON:
        requireWithin("NumberOfSides", this->NumberOfSides, 3, mostPoints);
        return regularPolygon(requirePositive("Radius", this->Radius), this->NumberOfSides);
      case NACA_AIRFOIL:
        return nacaAirfoil(this->Designation, requirePositive("Chord", this->Chord),
                           this->Resolution);
      default:
        throw InputError("Shape is not one of the choices.");
    }
  }();

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkUnsignedCharArray> kinds;
  kinds->SetName("PointKind");
  vtkNew<vtkCellArray> lines;
  lines->InsertNextCell(static_cast<int>(shape.points.size()));
  const Complex turn = std::polar(1.0, this->Rotation * pi / 180);
  for (std::size_t i = 0; i + 1 < shape.points.size(); ++i) {
    const Point p = turn * shape.points[i];
    lines->InsertCellPoint(points->InsertNextPoint(this->Center[0] + p.real(),
                                                   this->Center[1] + p.imag(), this->Center[2]));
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
