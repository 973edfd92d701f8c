#include "vtkSweepTable.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <algorithm>
#include <utility>

#include "arrays.h"
#include "upstream.h"
#include "vtkRarefiedFlow.h"

using namespace rarefied;
using namespace rarefied::plugin;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// The flow before the table, if that has a sweep of its own. It then solves all the steps in one
/// call, which MPI ranks can share. Any other input is run through its time steps by the pipeline.
vtkRarefiedFlow* sweepingFlow(vtkAlgorithm* table) {
  vtkRarefiedFlow* flow = upstreamFlow(table);
  return flow != nullptr && flow->HasSweep() ? flow : nullptr;
}

/// The index of the time step that an input was last asked for.
std::size_t stepShown(vtkInformation* input, const std::vector<double>& times) {
  if (times.empty() || input->Has(Pipeline::UPDATE_TIME_STEP()) == 0) return 0;
  const double time = input->Get(Pipeline::UPDATE_TIME_STEP());
  return std::lower_bound(times.begin(), times.end() - 1, time) - times.begin();
}

/// The totals of a flow, which may be a block of the input. Null if it has none.
vtkFieldData* totalsIn(vtkDataObject* input) {
  if (input == nullptr) return nullptr;
  std::vector<vtkDataObject*> holders{input};
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(input)) holders.push_back(block);
  for (vtkDataObject* holder : holders) {
    vtkFieldData* fields = holder->GetFieldData();
    if (fields != nullptr && fields->GetArray("ErrorEstimate") != nullptr) return fields;
  }
  return nullptr;
}

}  // namespace

vtkStandardNewMacro(vtkSweepTable);

vtkSweepTable::vtkSweepTable() = default;
vtkSweepTable::~vtkSweepTable() = default;

int vtkSweepTable::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkSweepTable::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                      vtkInformationVector* outputs) {
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  const double* times = input->Get(Pipeline::TIME_STEPS());
  this->Times.assign(times, times + input->Length(Pipeline::TIME_STEPS()));
  this->Steps.clear();
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  output->Remove(Pipeline::WHOLE_EXTENT());
  return 1;
}

int vtkSweepTable::RequestUpdateExtent(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                       vtkInformationVector* /*outputs*/) {
  if (this->Times.empty() || sweepingFlow(this) != nullptr) return 1;
  inputs[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_TIME_STEP(),
                                          this->Times[this->Steps.size()]);
  return 1;
}

int vtkSweepTable::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                               vtkInformationVector* outputs) {
  vtkFieldData* totals = totalsIn(vtkDataObject::GetData(inputs[0]));
  const bool solved = totals != nullptr;
  vtkInformation* output = outputs->GetInformationObject(0);
  const int piece = output->Get(Pipeline::UPDATE_PIECE_NUMBER());
  vtkRarefiedFlow* flow = sweepingFlow(this);
  if (solved && flow != nullptr) {
    upstreamStudy(this);  // returns the flow to the step that was solved
    this->Steps = flow->SolveSweep(piece, output->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  } else if (solved) {
    this->Steps.push_back(arraysOf(totals));
    if (this->Steps.size() < this->Times.size()) {
      request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
      return 1;
    }
  }
  request->Remove(Pipeline::CONTINUE_EXECUTING());
  const std::vector<NamedArrays> steps = std::exchange(this->Steps, {});
  vtkTable* table = vtkTable::GetData(outputs);
  table->Initialize();
  if (piece != 0) return 1;
  if (!solved || steps.size() < this->Times.size()) {
    const std::size_t failed = !solved && flow != nullptr
                                   ? stepShown(inputs[0]->GetInformationObject(0), this->Times)
                                   : steps.size();
    vtkErrorMacro(<< "Step " << failed + 1
                  << " has no results. The input must be the Flow of a Rarefied Flow filter that "
                     "solves it.");
    return 1;
  }
  SweepTable sweep = tabulate(steps, this->Times);
  NamedArrays marks = chartMarks(sweep);
  addArrays(std::move(sweep.table), table->GetRowData());
  addArrays(std::move(marks), table->GetRowData());
  addArrays({{{"Chart", 1, {}, std::move(sweep.chart)}}}, table->GetFieldData());
  return 1;
}
