// Evenly spaced streamlines that cover all the moving gas of a vtkRarefiedFlow.
#pragma once

#include "vtkRarefiedFlowFiltersModule.h"
#include "vtkStreamlineSeeds.h"

/// It has the input and the one property of the seeds, and gives whole lines in their place.
class VTKRAREFIEDFLOWFILTERS_EXPORT vtkFlowStreamlines : public vtkStreamlineSeeds {
public:
  static vtkFlowStreamlines* New();
  vtkTypeMacro(vtkFlowStreamlines, vtkStreamlineSeeds);

protected:
  vtkFlowStreamlines() = default;

#ifndef __VTK_WRAP__
  void Fill(rarefied::Study& study, vtkPolyData* output) override;
#endif
};
