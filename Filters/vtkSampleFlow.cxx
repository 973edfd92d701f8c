#include "vtkSampleFlow.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "arrays.h"
#include "rarefied/study/failure.h"
#include "upstream.h"

using namespace rarefied;
using namespace rarefied::plugin;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

void sampleAt(vtkDataSet* target, Study& study) {
  std::vector<Vector3> points(target->GetNumberOfPoints());
  for (std::size_t row = 0; row < points.size(); ++row)
    target->GetPoint(static_cast<vtkIdType>(row), points[row].data());
  PointArrays samples = study.sample(std::move(points));
  addFields(std::move(samples.arrays), samples.inGas, target->GetPointData());
}

/// The copy's blocks are its own, so that arrays can be added to them.
void copyBlocks(vtkDataObject* from, vtkDataObject* to) {
  to->ShallowCopy(from);
  auto* composite = vtkCompositeDataSet::SafeDownCast(to);
  if (composite == nullptr) return;
  auto* source = vtkCompositeDataSet::SafeDownCast(from);
  composite->CopyStructure(source);
  const auto block = vtk::TakeSmartPointer(source->NewIterator());
  for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    copy->ShallowCopy(block->GetCurrentDataObject());
    composite->SetDataSet(block, copy);
  }
}

}  // namespace

vtkStandardNewMacro(vtkSampleFlow);

vtkSampleFlow::vtkSampleFlow() { this->SetNumberOfInputPorts(2); }

int vtkSampleFlow::RequestDataObject(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  vtkDataObject* points = vtkDataObject::GetData(inputs[1]);
  if (points == nullptr) return 0;
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (output == nullptr || output->GetDataObjectType() != points->GetDataObjectType()) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(points->NewInstance()));
  }
  return 1;
}

int vtkSampleFlow::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                      vtkInformationVector* outputs) {
  // The time steps are the flow's, if it has any, and the structure is that of the points.
  vtkInformation* points = inputs[1]->GetInformationObject(0);
  vtkInformation* output = outputs->GetInformationObject(0);
  output->CopyEntry(points, Pipeline::WHOLE_EXTENT());
  output->CopyEntry(points, vtkDataObject::ORIGIN());
  output->CopyEntry(points, vtkDataObject::SPACING());
  if (output->Has(Pipeline::TIME_STEPS()) == 0) {
    output->CopyEntry(points, Pipeline::TIME_STEPS());
    output->CopyEntry(points, Pipeline::TIME_RANGE());
  }
  return 1;
}

int vtkSampleFlow::RequestUpdateExtent(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                       vtkInformationVector* /*outputs*/) {
  requestOwnPiece(inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkSampleFlow::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                               vtkInformationVector* outputs) {
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  try {
    Study* study = upstreamStudy(this);
    if (study == nullptr) return 1;
    copyBlocks(vtkDataObject::GetData(inputs[1]), output);
    for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(output)) sampleAt(block, *study);
  } catch (const std::exception& failure) {
    output->Initialize();
    vtkErrorMacro(<< study::messageOf(failure));
  }
  return 1;
}
