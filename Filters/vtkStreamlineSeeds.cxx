#include "vtkStreamlineSeeds.h"

#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "arrays.h"
#include "rarefied/study/failure.h"
#include "upstream.h"

using namespace rarefied;
using namespace rarefied::plugin;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkStreamlineSeeds);

int vtkStreamlineSeeds::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkStructuredGrid");
  return 1;
}

int vtkStreamlineSeeds::RequestInformation(vtkInformation* /*request*/,
                                           vtkInformationVector** /*inputs*/,
                                           vtkInformationVector* outputs) {
  outputs->GetInformationObject(0)->Remove(Pipeline::WHOLE_EXTENT());
  return 1;
}

int vtkStreamlineSeeds::RequestUpdateExtent(vtkInformation* /*request*/,
                                            vtkInformationVector** inputs,
                                            vtkInformationVector* /*outputs*/) {
  requestOwnPiece(inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkStreamlineSeeds::RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                    vtkInformationVector* outputs) {
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->GetFieldData()->Initialize();
  setPoints({}, output);
  try {
    Study* study = upstreamStudy(this);
    if (study != nullptr &&
        outputs->GetInformationObject(0)->Get(Pipeline::UPDATE_PIECE_NUMBER()) == 0)
      this->Fill(*study, output);
  } catch (const std::exception& failure) {
    vtkErrorMacro(<< study::messageOf(failure));
  }
  return 1;
}

void vtkStreamlineSeeds::Fill(Study& study, vtkPolyData* output) {
  StreamlineSeeds seeds = study.streamlineSeeds(this->LinesAcross);
  addArrays({{{"LongestLine", 1, {seeds.longestLine}}}}, output->GetFieldData());
  setVertices(std::move(seeds.points), output);
}
