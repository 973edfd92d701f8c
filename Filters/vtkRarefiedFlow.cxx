#include "vtkRarefiedFlow.h"

#include <vtkCommand.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleKey.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <map>
#include <optional>

#include "ports.h"
#include "ranks.h"
#include "rarefied/error.h"
#include "rarefied/geometry/outlines/places.h"
#include "rarefied/study/failure.h"
#include "rarefied/study/settings.h"

using namespace rarefied;
using namespace rarefied::plugin;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

vtkInformation* requestingPort(vtkInformation* request, vtkInformationVector* outputs) {
  return outputs->GetInformationObject(std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT())));
}

StudyRequest requestOf(vtkInformation* asked, vtkInformation* grid) {
  StudyRequest request;
  if (asked->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
    request.sweptValue = asked->Get(Pipeline::UPDATE_TIME_STEP());
  std::array<int, 6> extent{};
  grid->Get(Pipeline::UPDATE_EXTENT(), extent.data());
  const bool meetsPlane = extent[4] <= 0 && extent[5] >= 0;
  request.gridExtent = {extent[0], meetsPlane ? extent[1] : -1, extent[2], extent[3]};
  return request;
}

std::optional<double> timeOf(vtkDataObject* data) {
  vtkInformationDoubleKey* key = vtkDataObject::DATA_TIME_STEP();
  if (data == nullptr || data->GetInformation()->Has(key) == 0) return std::nullopt;
  return data->GetInformation()->Get(key);
}

/// The time that a run is for, if there are time steps. A request that names none gets the first
/// step of a sweep, or the step that the input has.
std::optional<double> timeOfRun(vtkInformation* asked, bool swept, vtkDataObject* input) {
  if (asked->Has(Pipeline::TIME_RANGE()) == 0) return std::nullopt;
  if (asked->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
    return asked->Get(Pipeline::UPDATE_TIME_STEP());
  const double first = asked->Get(Pipeline::TIME_RANGE())[0];
  return swept ? first : timeOf(input).value_or(first);
}

PropertyValues withoutSweep(PropertyValues properties) {
  for (const char* name :
       {"Sweep", "SweepSteps", "KnudsenRange", "AngleRange", "PressureRange", "FrequencyRange"})
    properties.erase(name);
  return properties;
}

/// Shows a study's progress in ParaView's progress bar, as that of one step of several.
StudyMonitor monitorOf(vtkAlgorithm* filter, std::size_t step = 0, std::size_t steps = 1) {
  return {
      [=](double fraction) {
        filter->UpdateProgress((static_cast<double>(step) + fraction) / static_cast<double>(steps));
        return filter->GetAbortExecute() == 0;
      },
      [=](const std::string& status) { filter->SetProgressText(status.c_str()); }};
}

}  // namespace

struct vtkRarefiedFlow::vtkInternals {
  Study study;
  bool solved = false;  ///< on every rank
  PropertyValues properties;
  std::vector<double> sweptValues;
  std::optional<double> time;  ///< of the last run, if there are time steps
  std::string summary;         ///< of the last run
  /// Of the runs since the input or a property last changed, by their times.
  std::map<double, std::string> summaries;
  std::string sweepError;  ///< the summary's line for a step that SolveSweep failed at
  PropertyValues suitedRanges;
  /// The properties, and the input's time of modification, that the suited ranges are for.
  std::pair<PropertyValues, vtkMTimeType> suitedFor;
  vtkNew<vtkDoubleArray> portTimes;
  std::vector<std::string> lastWarnings;
  vtkNew<vtkDoubleArray> failurePoints;
};

vtkStandardNewMacro(vtkRarefiedFlow);

vtkRarefiedFlow::vtkRarefiedFlow() : Internals(std::make_unique<vtkInternals>()) {
  this->SetNumberOfOutputPorts(NUMBER_OF_PORTS);
}

vtkRarefiedFlow::~vtkRarefiedFlow() = default;

void vtkRarefiedFlow::SetNumberList(const char* name, std::vector<double> numbers) {
  if (name == nullptr || this->Internals->properties[name].numbers == numbers) return;
  this->Internals->properties[name] = std::move(numbers);
  this->Modified();
}

void vtkRarefiedFlow::SetNumbers(const char* name, double a) { this->SetNumberList(name, {a}); }

void vtkRarefiedFlow::SetNumbers(const char* name, double a, double b) {
  this->SetNumberList(name, {a, b});
}

void vtkRarefiedFlow::SetNumbers(const char* name, double a, double b, double c) {
  this->SetNumberList(name, {a, b, c});
}

void vtkRarefiedFlow::SetNumbers(const char* name, double a, double b, double c, double d, double e,
                                 double f) {
  this->SetNumberList(name, {a, b, c, d, e, f});
}

void vtkRarefiedFlow::AddConditionEntry(const char* entry) {
  this->Internals->properties["Conditions"].texts.emplace_back(entry != nullptr ? entry : "");
  this->Modified();
}

void vtkRarefiedFlow::ClearConditions() {
  this->Internals->properties.erase("Conditions");
  this->Modified();
}

vtkDoubleArray* vtkRarefiedFlow::GetFailurePoints() { return this->Internals->failurePoints; }

const char* vtkRarefiedFlow::GetSummary() { return this->WithSweepError(this->Internals->summary); }

const char* vtkRarefiedFlow::GetSummaryAt(double time) {
  const auto found = this->Internals->summaries.find(time);
  return found == this->Internals->summaries.end() ? this->GetSummary()
                                                   : this->WithSweepError(found->second);
}

const char* vtkRarefiedFlow::WithSweepError(const std::string& summary) {
  const std::string& error = this->Internals->sweepError;
  this->Summary = error.empty() ? summary : error + "\n" + summary;
  return this->Summary.c_str();
}

vtkDoubleArray* vtkRarefiedFlow::GetPortTimes() {
  vtkDoubleArray* times = this->Internals->portTimes;
  times->Reset();
  const std::optional<double> last = this->Internals->time;
  for (int port = 0; last && port < NUMBER_OF_PORTS; ++port) {
    // ParaView puts a vtkPVPostFilter after each port. It keeps a copy of the data, and hands that
    // on for as long as it is asked for the same time.
    vtkInformation* info = this->GetOutputInformation(port);
    double time = *last;
    for (int k = 0; k < vtkExecutive::CONSUMERS()->Length(info); ++k) {
      vtkExecutive* consumer = vtkExecutive::CONSUMERS()->GetExecutives(info)[k];
      if (consumer->GetAlgorithm()->IsA("vtkPVPostFilter") != 0)
        time = timeOf(vtkDataObject::GetData(consumer->GetOutputInformation(0))).value_or(time);
    }
    times->InsertNextValue(time);
  }
  return times;
}

void vtkRarefiedFlow::ReturnToTime(double time) {
  if (this->Internals->time.value_or(time) == time) return;
  vtkInformation* port = this->GetOutputInformation(FLOW);
  vtkNew<vtkInformation> before;
  before->CopyEntry(port, Pipeline::UPDATE_TIME_STEP());
  port->Set(Pipeline::UPDATE_TIME_STEP(), time);
  this->Update(FLOW);
  port->CopyEntry(before, Pipeline::UPDATE_TIME_STEP());
}

double* vtkRarefiedFlow::GetSuitedRange(const char* name) {
  std::vector<double> ends = this->Internals->suitedRanges[name != nullptr ? name : ""].numbers;
  ends.resize(2);
  std::copy(ends.begin(), ends.end(), this->SuitedRange);
  return this->SuitedRange;
}

void vtkRarefiedFlow::UpdateSuitedRanges() {
  vtkDataObject* input =
      this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  if (input == nullptr) return;
  const std::pair wanted{withoutSweep(this->Internals->properties), input->GetMTime()};
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  const Ranks ranks(controller != nullptr ? controller->GetNumberOfProcesses() : 1);
  // The ranks gather the input together, so none may return early unless all do.
  if (!ranks.together() && wanted == this->Internals->suitedFor) return;
  this->Internals->suitedRanges.clear();
  this->InvokeEvent(vtkCommand::StartEvent);
  try {
    const StudyRequest noGrid{std::nullopt, std::array{0, -1, 0, -1}};
    this->Internals->suitedRanges =
        this->Internals->study
            .run(partsOf(ranks.gather(blocksOf(input))), wanted.first, noGrid, monitorOf(this))
            .suitedRanges;
  } catch (const std::exception&) {
    // No range is offered, and the run that follows reports the fault.
  }
  this->Internals->suitedFor = wanted;
  this->EndWork();
  this->InvokeEvent(vtkCommand::EndEvent);
  this->Modified();  // since the study no longer holds the step that the ports do
}

Study* vtkRarefiedFlow::GetStudy() {
  return this->Internals->solved ? &this->Internals->study : nullptr;
}

bool vtkRarefiedFlow::HasSweep() const { return !this->Internals->sweptValues.empty(); }

int vtkRarefiedFlow::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkRarefiedFlow::FillOutputPortInformation(int port, vtkInformation* info) {
  constexpr std::array types{"vtkStructuredGrid", "vtkPolyData", "vtkTable", "vtkPolyData",
                             "vtkTable"};
  info->Set(vtkDataObject::DATA_TYPE_NAME(), types.at(port));
  return 1;
}

int vtkRarefiedFlow::RequestInformation(vtkInformation* /*request*/,
                                        vtkInformationVector** /*inputs*/,
                                        vtkInformationVector* outputs) {
  std::array<int, 2> nodes{2, 2};
  std::vector<double>& steps = this->Internals->sweptValues;
  steps.clear();
  this->Internals->summaries.clear();
  try {
    steps = sweptValues(this->Internals->properties);
    nodes = study::gridSettings(study::Properties(this->Internals->properties)).resolution;
  } catch (const Error&) {
    // RequestData meets the same fault, and reports it.
  }
  for (int port = 0; port < NUMBER_OF_PORTS; ++port) {
    vtkInformation* info = outputs->GetInformationObject(port);
    // These came from a structured input.
    info->Remove(Pipeline::WHOLE_EXTENT());
    info->Remove(vtkDataObject::ORIGIN());
    info->Remove(vtkDataObject::SPACING());
    if (port == FLOW) {
      info->Set(Pipeline::WHOLE_EXTENT(), 0, nodes[0] - 1, 0, nodes[1] - 1, 0, 0);
    }
    info->Set(port == FLOW ? CAN_PRODUCE_SUB_EXTENT() : CAN_HANDLE_PIECE_REQUEST(), 1);
    if (steps.empty()) continue;
    const std::array range{steps.front(), steps.back()};
    info->Set(Pipeline::TIME_STEPS(), steps.data(), static_cast<int>(steps.size()));
    info->Set(Pipeline::TIME_RANGE(), range.data(), 2);
  }
  return 1;
}

int vtkRarefiedFlow::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  // One run fills every port, so the grid takes the piece of whichever port was asked.
  vtkInformation* asked = requestingPort(request, outputs);
  vtkInformation* flow = outputs->GetInformationObject(FLOW);
  if (asked != flow) {
    flow->CopyEntry(asked, Pipeline::UPDATE_PIECE_NUMBER());
    flow->CopyEntry(asked, Pipeline::UPDATE_NUMBER_OF_PIECES());
    flow->CopyEntry(asked, Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS());
    flow->Set(Pipeline::UPDATE_EXTENT(), flow->Get(Pipeline::WHOLE_EXTENT()), 6);
  }

  vtkInformation* input = inputs[0]->GetInformationObject(0);
  input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  if (!Ranks(asked->Get(Pipeline::UPDATE_NUMBER_OF_PIECES())).together()) {
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  }
  if (input->Has(Pipeline::WHOLE_EXTENT()) != 0) {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  } else {
    input->Remove(Pipeline::UPDATE_EXTENT());
  }
  if (this->HasSweep()) input->Remove(Pipeline::UPDATE_TIME_STEP());
  return 1;
}

int vtkRarefiedFlow::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkInformation* asked = requestingPort(request, outputs);
  const Ranks ranks(asked->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  const bool firstPiece = asked->Get(Pipeline::UPDATE_PIECE_NUMBER()) == 0;

  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  const std::optional<double> time = timeOfRun(asked, this->HasSweep(), input);

  std::string error;
  std::vector<std::string> warnings;
  try {
    const Blocks blocks = ranks.gather(blocksOf(input));
    StudyOutput output = this->Internals->study.run(
        partsOf(blocks), this->Internals->properties,
        requestOf(asked, outputs->GetInformationObject(FLOW)), monitorOf(this));
    warnings = output.notes;
    this->Internals->summary = output.summary;
    if (!this->HasSweep()) {
      this->Internals->suitedRanges = output.suitedRanges;
      this->Internals->suitedFor = {withoutSweep(this->Internals->properties), input->GetMTime()};
    }
    fillPorts(std::move(output), outputs, firstPiece);
  } catch (const std::exception& failure) {
    error = study::messageOf(failure);
  }
  this->EndWork();

  error = ranks.firstError(error);
  this->Internals->solved = error.empty();
  const std::string errorLine = this->ShowError(error, firstPiece);
  if (!error.empty()) {
    emptyPorts(outputs);
    warnings.clear();
    this->Internals->summary = errorLine;
  }
  this->Internals->sweepError.clear();
  this->Internals->time = time;
  if (time) this->Internals->summaries[*time] = this->Internals->summary;
  for (int port = 0; time && port < NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(outputs, port)
        ->GetInformation()
        ->Set(vtkDataObject::DATA_TIME_STEP(), *time);
  }
  // The other ports are whole on one rank, so a request for their ghosts needs no second run.
  for (int port = WALLS; port < NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(outputs, port)
        ->GetInformation()
        ->Set(vtkDataObject::DATA_NUMBER_OF_GHOST_LEVELS(), VTK_INT_MAX);
  }
  if (firstPiece) this->Warn(warnings);
  return 1;
}

std::vector<NamedArrays> vtkRarefiedFlow::SolveSweep(int piece, int pieces) {
  const Ranks ranks(pieces);
  const std::vector<double>& values = this->Internals->sweptValues;
  std::vector<SweepStep> steps(values.size());
  // The progress bar and the abort button follow these events, as they do when the filter runs.
  this->InvokeEvent(vtkCommand::StartEvent);
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (!ranks.solves(step)) continue;
    try {
      steps[step].totals =
          this->Internals->study.totalsAt(values[step], monitorOf(this, step, steps.size()));
    } catch (const std::exception& failure) {
      steps[step].error = study::messageOf(failure);
      break;
    }
  }
  this->EndWork();
  ranks.collect(steps);
  this->UpdateProgress(1);
  this->InvokeEvent(vtkCommand::EndEvent);

  std::vector<NamedArrays> totals;
  if (piece != 0) return totals;
  std::string error;
  for (SweepStep& step : steps) {
    error = step.error;
    if (!error.empty()) break;
    const NamedArray* notes = step.totals.find("Notes");
    this->Warn(notes != nullptr ? notes->texts : std::vector<std::string>());
    totals.push_back(std::move(step.totals));
  }
  this->Internals->sweepError = this->ShowError(error, true);
  return totals;
}

std::string vtkRarefiedFlow::ShowError(const std::string& error, bool print) {
  this->GetFailurePoints()->Reset();
  for (const Vector3& place : rarefied::detail::placesIn(error)) {
    for (const double coordinate : place) this->GetFailurePoints()->InsertNextValue(coordinate);
  }
  if (error.empty()) return {};
  if (print) vtkErrorMacro(<< error);
  return "Error: " + error;
}

void vtkRarefiedFlow::Warn(const std::vector<std::string>& warnings) {
  std::vector<std::string>& last = this->Internals->lastWarnings;
  for (const std::string& warning : warnings) {
    if (std::find(last.begin(), last.end(), warning) == last.end()) vtkWarningMacro(<< warning);
  }
  last = warnings;
}

void vtkRarefiedFlow::EndWork() {
  this->AbortExecute = 0;
  this->SetProgressText(nullptr);
  const auto [geometries, solves, factorisations, grids] = this->Internals->study.workCounts();
  const std::array counts{geometries, solves, factorisations, grids};
  std::copy(counts.begin(), counts.end(), this->WorkCounts);
}
