// Points from which a stream tracer covers all the moving gas of a vtkRarefiedFlow.
#pragma once

#include <vtkPolyDataAlgorithm.h>

#include "vtkRarefiedFlowFiltersModule.h"

#ifndef __VTK_WRAP__
namespace rarefied {
class Study;
}
#endif

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkStreamlineSeeds : public vtkPolyDataAlgorithm {
public:
  static vtkStreamlineSeeds* New();
  vtkTypeMacro(vtkStreamlineSeeds, vtkPolyDataAlgorithm);

  vtkSetClampMacro(LinesAcross, int, 1, VTK_INT_MAX);

protected:
  vtkStreamlineSeeds() = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
#ifndef __VTK_WRAP__
  /// Called for the first piece alone, which holds the whole output.
  virtual void Fill(rarefied::Study& study, vtkPolyData* output);
#endif

  int LinesAcross = 28;
};
