#include "vtkFlowStreamlines.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include "arrays.h"

using namespace rarefied;
using namespace rarefied::plugin;

vtkStandardNewMacro(vtkFlowStreamlines);

void vtkFlowStreamlines::Fill(Study& study, vtkPolyData* output) {
  Streamlines lines = study.streamlines(this->LinesAcross);
  setPolylines(std::move(lines.samples.points), lines.ends, output);
  addFields(std::move(lines.samples.arrays), lines.samples.inGas, output->GetPointData());
}
