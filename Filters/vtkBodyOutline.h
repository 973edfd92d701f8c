// A source of simple closed outlines in the XY plane.
#pragma once

#include <vtkPolyDataAlgorithm.h>

#include "vtkRarefiedFlowFiltersModule.h"

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkBodyOutline : public vtkPolyDataAlgorithm {
public:
  static vtkBodyOutline* New();
  vtkTypeMacro(vtkBodyOutline, vtkPolyDataAlgorithm);

  vtkBodyOutline(const vtkBodyOutline&) = delete;
  void operator=(const vtkBodyOutline&) = delete;

  // XML/BodyOutline.xml describes each property.
  vtkSetMacro(Shape, int);
  vtkSetMacro(Radius, double);
  vtkSetMacro(Width, double);
  vtkSetMacro(Height, double);
  vtkSetMacro(NumberOfSides, int);
  vtkSetMacro(Chord, double);
  vtkSetStdStringFromCharMacro(Designation);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(Rotation, double);
  vtkSetMacro(Resolution, int);
  vtkSetMacro(SideResolution, int);

protected:
  vtkBodyOutline();
  ~vtkBodyOutline() override = default;

  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  void Generate(vtkPolyData* output) const;

  int Shape = 0;
  double Radius = 1;
  double Width = 2;
  double Height = 1;
  int NumberOfSides = 6;
  double Chord = 2;
  std::string Designation = "0012";
  double Center[3] = {0, 0, 0};
  double Rotation = 0;
  int Resolution = 128;
  int SideResolution = 1;
};
