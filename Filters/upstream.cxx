#include "upstream.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "rarefied/error.h"
#include "vtkRarefiedFlow.h"

namespace rarefied::plugin {

vtkRarefiedFlow* upstreamFlow(vtkAlgorithm* consumer) {
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(0, 0);
  // ParaView puts one of these, which changes nothing, after every port.
  while (producer != nullptr && producer->IsA("vtkPVPostFilter") != 0)
    producer = producer->GetInputAlgorithm(0, 0);
  return vtkRarefiedFlow::SafeDownCast(producer);
}

Study* upstreamStudy(vtkAlgorithm* consumer) {
  vtkRarefiedFlow* flow = upstreamFlow(consumer);
  if (flow == nullptr) {
    throw InputError(
        "The Input must be a Rarefied Flow filter itself, with no other filter between: a saved or "
        "filtered grid no longer holds the solution.");
  }
  // A request on another port may have moved the flow to another step since this data was made.
  vtkInformation* data = consumer->GetInputDataObject(0, 0)->GetInformation();
  if (data->Has(vtkDataObject::DATA_TIME_STEP()) != 0)
    flow->ReturnToTime(data->Get(vtkDataObject::DATA_TIME_STEP()));
  return flow->GetStudy();
}

void requestOwnPiece(vtkInformation* flow) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  flow->Set(Pipeline::UPDATE_PIECE_NUMBER(), ranks != nullptr ? ranks->GetLocalProcessId() : 0);
  flow->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(),
            ranks != nullptr ? ranks->GetNumberOfProcesses() : 1);
  if (flow->Has(Pipeline::WHOLE_EXTENT()) != 0) {
    flow->Set(Pipeline::UPDATE_EXTENT(), flow->Get(Pipeline::WHOLE_EXTENT()), 6);
  } else {
    flow->Remove(Pipeline::UPDATE_EXTENT());
  }
}

}  // namespace rarefied::plugin
