// A source of given points. ParaView's own round them to single precision.
#pragma once

#include <vtkPolyDataAlgorithm.h>

#include <array>
#include <vector>

#include "vtkRarefiedFlowFiltersModule.h"

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkPointList : public vtkPolyDataAlgorithm {
public:
  static vtkPointList* New();
  vtkTypeMacro(vtkPointList, vtkPolyDataAlgorithm);

  void AddPoint(double x, double y, double z);
  void ClearPoints();

protected:
  vtkPointList() { this->SetNumberOfInputPorts(0); }

  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  std::vector<std::array<double, 3>> Coordinates;
};
