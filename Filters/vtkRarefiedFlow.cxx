#include "vtkRarefiedFlow.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>
#include <vtkTable.h>

#include <algorithm>

#include "checks.h"
#include "ports.h"
#include "ranks.h"
#include "rarefied/geometry/outlines/places.h"

using namespace rarefied::plugin;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// The share of the progress bar that the solve takes; the rest is the grid's.
constexpr double solveShare = 0.9;

vtkInformation* requestingPort(vtkInformation* request, vtkInformationVector* outputs) {
  return outputs->GetInformationObject(std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT())));
}

void fillPorts(const Result& result, vtkInformationVector* outputs, bool firstPiece) {
  // The pipeline hands on the input's field data, which may hold an earlier run's results.
  for (int port = 0; port < vtkRarefiedFlow::NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(outputs, port)->GetFieldData()->Initialize();
  }
  std::array<int, 6> extent{};
  outputs->GetInformationObject(vtkRarefiedFlow::FLOW)
      ->Get(Pipeline::UPDATE_EXTENT(), extent.data());
  extent = {std::max(extent[0], 0), std::min(extent[1], result.grid.columns - 1),
            std::max(extent[2], 0), std::min(extent[3], result.grid.rows - 1),
            std::max(extent[4], 0), std::min(extent[5], 0)};
  vtkStructuredGrid* flow = vtkStructuredGrid::GetData(outputs, vtkRarefiedFlow::FLOW);
  fillFlow(result, extent, flow);
  fillTotals(result, flow->GetFieldData());
  if (!firstPiece) return;
  fillWalls(result, vtkPolyData::GetData(outputs, vtkRarefiedFlow::WALLS));
  fillLoads(result, vtkTable::GetData(outputs, vtkRarefiedFlow::LOADS));
  fillSources(result, vtkPolyData::GetData(outputs, vtkRarefiedFlow::SOURCES));
  fillOpenings(result, vtkTable::GetData(outputs, vtkRarefiedFlow::OPENINGS));
}

void emptyPorts(vtkInformationVector* outputs) {
  for (int port = 0; port < vtkRarefiedFlow::NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(outputs, port)->Initialize();
    // VTK's probe filter crashes on a point set with no vtkPoints at all.
    if (auto* data = vtkPointSet::GetData(outputs, port)) data->SetPoints(vtkNew<vtkPoints>());
  }
  // Otherwise the pipeline would run the filter again, to get the extent that it asked for.
  vtkInformation* port = outputs->GetInformationObject(vtkRarefiedFlow::FLOW);
  vtkDataObject::GetData(port)->GetInformation()->Set(vtkDataObject::ALL_PIECES_EXTENT(),
                                                      port->Get(Pipeline::WHOLE_EXTENT()), 6);
}

}  // namespace

struct vtkRarefiedFlow::vtkInternals {
  Study study;
  const Result* result = nullptr;
  std::vector<std::string> lastWarnings;
  vtkNew<vtkDoubleArray> failurePoints;
};

vtkStandardNewMacro(vtkRarefiedFlow);

vtkRarefiedFlow::vtkRarefiedFlow() : Internals(std::make_unique<vtkInternals>()) {
  this->SetNumberOfOutputPorts(NUMBER_OF_PORTS);
  // ParaView shows this text in its progress bar.
  this->Internals->study.passEnded = [this](int passes, double estimate) {
    this->SetProgressText(
        text("Pass ", passes + 1, ", error ", rarefied::support::withDigits(estimate, 2)).c_str());
  };
}

vtkRarefiedFlow::~vtkRarefiedFlow() = default;

void vtkRarefiedFlow::AddConditionEntry(const char* entry) {
  this->Conditions.emplace_back(entry != nullptr ? entry : "");
  this->Modified();
}

void vtkRarefiedFlow::ClearConditions() {
  this->Conditions.clear();
  this->Modified();
}

vtkDoubleArray* vtkRarefiedFlow::GetFailurePoints() { return this->Internals->failurePoints; }

const Result* vtkRarefiedFlow::GetResult() const { return this->Internals->result; }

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
  std::vector<double> steps;
  try {
    steps = sweepSteps(*this);
    nodes = gridSettings(*this).resolution;
  } catch (const rarefied::Error&) {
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
  if (this->Sweep != NO_SWEEP) input->Remove(Pipeline::UPDATE_TIME_STEP());
  return 1;
}

int vtkRarefiedFlow::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkInformation* asked = requestingPort(request, outputs);
  const Ranks ranks(asked->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  const bool firstPiece = asked->Get(Pipeline::UPDATE_PIECE_NUMBER()) == 0;
  std::optional<double> time;
  if (asked->Has(Pipeline::UPDATE_TIME_STEP()) != 0)
    time = asked->Get(Pipeline::UPDATE_TIME_STEP());

  const auto progress = [&](double fraction) {
    this->UpdateProgress(solveShare * fraction);
    return this->AbortExecute == 0;
  };

  std::string error;
  std::vector<std::string> warnings;
  try {
    const Blocks blocks = ranks.gather(blocksOf(vtkDataObject::GetData(inputs[0])));
    const Result& result =
        this->Internals->study.run(extractBoundary(blocks), *this, time, progress);
    this->UpdateProgress(solveShare);
    if (this->AbortExecute != 0) throw rarefied::Aborted();
    fillPorts(result, outputs, firstPiece);
    this->Internals->result = &result;
    warnings = result.warnings;
    this->Summary =
        summary(vtkDataObject::GetData(outputs, FLOW)->GetFieldData(), openingNames(result));
  } catch (const rarefied::Aborted& aborted) {
    error = aborted.what();
    if (this->AbortExecute == 0)
      error += text(" It ran past the TimeLimit of ", this->TimeLimit, " s.");
  } catch (const std::bad_alloc&) {
    error = "The machine ran out of memory. Lower MemoryLimit or GridResolution.";
  } catch (const std::exception& failure) {
    error = failure.what();
  }
  this->AbortExecute = 0;
  this->SetProgressText(nullptr);
  const std::array<int, 4> counts = this->Internals->study.workCounts();
  std::copy(counts.begin(), counts.end(), this->WorkCounts);

  error = ranks.firstError(error);
  this->GetFailurePoints()->Reset();
  for (const rarefied::Vector3& place : rarefied::detail::placesIn(error)) {
    for (const double coordinate : place) this->GetFailurePoints()->InsertNextValue(coordinate);
  }
  if (!error.empty()) {
    emptyPorts(outputs);
    this->Internals->result = nullptr;
    warnings.clear();
    this->Summary = "Error: " + error;
    if (firstPiece) vtkErrorMacro(<< error);
  }
  // The other ports are whole on one rank, so a request for their ghosts needs no second run.
  for (int port = WALLS; port < NUMBER_OF_PORTS; ++port) {
    vtkDataObject::GetData(outputs, port)
        ->GetInformation()
        ->Set(vtkDataObject::DATA_NUMBER_OF_GHOST_LEVELS(), VTK_INT_MAX);
  }
  // A warning is given once while it holds, so that a slider or an animation does not repeat it.
  std::vector<std::string>& last = this->Internals->lastWarnings;
  for (const std::string& warning : warnings) {
    if (firstPiece && std::find(last.begin(), last.end(), warning) == last.end()) {
      vtkWarningMacro(<< warning);
    }
  }
  last = std::move(warnings);
  return 1;
}
