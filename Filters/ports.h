// From a study's output to the ports of vtkRarefiedFlow.
#pragma once

#include "rarefied/study/study.h"

class vtkInformationVector;

namespace rarefied::plugin {

/// Every piece has its part of the grid and the totals. Only the first has the other ports.
void fillPorts(StudyOutput output, vtkInformationVector* ports, bool firstPiece);

/// Leaves the ports as a failed run does.
void emptyPorts(vtkInformationVector* ports);

}  // namespace rarefied::plugin
