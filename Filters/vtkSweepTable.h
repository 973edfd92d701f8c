// Gathers the field data of each time step of a vtkRarefiedFlow, as the rows of a table.
#pragma once

#include <vtkTableAlgorithm.h>

#include <vector>

#include "vtkRarefiedFlowFiltersModule.h"

#ifndef __VTK_WRAP__
namespace rarefied {
struct NamedArrays;
}
#endif

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkSweepTable : public vtkTableAlgorithm {
public:
  static vtkSweepTable* New();
  vtkTypeMacro(vtkSweepTable, vtkTableAlgorithm);

  vtkSweepTable(const vtkSweepTable&) = delete;
  void operator=(const vtkSweepTable&) = delete;

protected:
  vtkSweepTable();
  ~vtkSweepTable() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  std::vector<double> Times;
  /// Of the steps so far, while the pipeline runs this filter once for each.
  std::vector<rarefied::NamedArrays> Steps;
};
