// From VTK data to a study's input.
#pragma once

#include <vtkSmartPointer.h>

#include <vector>

#include "rarefied/study/study.h"

class vtkDataObject;
class vtkDataSet;

namespace rarefied::plugin {

using Blocks = std::vector<vtkSmartPointer<vtkDataSet>>;

/// The data sets in a data set or composite. Each inherits the composite's field data.
Blocks blocksOf(vtkDataObject* input);

/// A part for each block, of its line cells and the edges that belong to one face only. Throws
/// InputError.
std::vector<InputPart> partsOf(const Blocks& blocks);

}  // namespace rarefied::plugin
