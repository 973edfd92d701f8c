// How a filter downstream of a vtkRarefiedFlow reaches its solution, which no port carries.
#pragma once

#include "rarefied/study/study.h"

class vtkAlgorithm;
class vtkInformation;
class vtkRarefiedFlow;

namespace rarefied::plugin {

/// The flow that feeds the consumer's first port directly. Null if anything else does.
vtkRarefiedFlow* upstreamFlow(vtkAlgorithm* consumer);

/// The study of the flow that feeds the consumer's first port, at the time step of the data on that
/// port. Every rank must ask for it. Null if that run failed, which it has reported. Throws
/// InputError if the input is anything but such a flow.
Study* upstreamStudy(vtkAlgorithm* consumer);

/// Asks the flow for this rank's usual piece, so that the request makes it run no second time.
void requestOwnPiece(vtkInformation* flow);

}  // namespace rarefied::plugin
