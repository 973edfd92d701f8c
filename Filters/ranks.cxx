#include "ranks.h"

#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkPolyData.h>

namespace rarefied::plugin {
namespace {

template <class Value>
void writeList(const std::vector<Value>& values, vtkMultiProcessStream& stream) {
  stream << static_cast<int>(values.size());
  for (const Value& value : values) stream << value;
}

template <class Value>
void readList(vtkMultiProcessStream& stream, std::vector<Value>& values) {
  int count = 0;
  stream >> count;
  values.resize(count);
  for (Value& value : values) stream >> value;
}

void writeStep(const SweepStep& step, vtkMultiProcessStream& stream) {
  stream << step.error << static_cast<int>(step.totals.list.size());
  for (const NamedArray& array : step.totals.list) {
    stream << array.name << array.components << array.unit;
    writeList(array.numbers, stream);
    writeList(array.texts, stream);
  }
}

SweepStep readStep(vtkMultiProcessStream& stream) {
  SweepStep step;
  int count = 0;
  stream >> step.error >> count;
  step.totals.list.resize(count);
  for (NamedArray& array : step.totals.list) {
    stream >> array.name >> array.components >> array.unit;
    readList(stream, array.numbers);
    readList(stream, array.texts);
  }
  return step;
}

}  // namespace

Ranks::Ranks(int pieces) {
  vtkMultiProcessController* global = vtkMultiProcessController::GetGlobalController();
  if (global != nullptr && pieces > 1 && pieces == global->GetNumberOfProcesses())
    controller_ = global;
}

bool Ranks::solves(std::size_t step) const {
  return !together() || static_cast<int>(step) % controller_->GetNumberOfProcesses() ==
                            controller_->GetLocalProcessId();
}

Blocks Ranks::gather(const Blocks& own) const {
  if (!together()) return own;
  const int count = static_cast<int>(own.size());
  int rounds = 0;
  controller_->AllReduce(&count, &rounds, 1, vtkCommunicator::MAX_OP);

  Blocks all;
  const vtkSmartPointer<vtkDataSet> nothing = vtkSmartPointer<vtkPolyData>::New();
  for (int round = 0; round < rounds; ++round) {
    std::vector<vtkSmartPointer<vtkDataObject>> received;
    controller_->AllGather(round < count ? own[round] : nothing, received);
    for (const auto& object : received) {
      vtkDataSet* block = vtkDataSet::SafeDownCast(object);
      if (block != nullptr && block->GetNumberOfCells() > 0) all.emplace_back(block);
    }
  }
  return all;
}

std::string Ranks::firstError(std::string own) const {
  if (!together()) return own;
  const int none = controller_->GetNumberOfProcesses();
  const int mine = own.empty() ? none : controller_->GetLocalProcessId();
  int failed = none;
  controller_->AllReduce(&mine, &failed, 1, vtkCommunicator::MIN_OP);
  if (failed == none) return {};
  vtkMultiProcessStream stream;
  if (failed == mine) stream << own;
  controller_->Broadcast(stream, failed);
  stream >> own;
  return own;
}

void Ranks::collect(std::vector<SweepStep>& steps) const {
  if (!together()) return;
  vtkMultiProcessStream own;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (solves(step)) writeStep(steps[step], own);
  }
  std::vector<vtkMultiProcessStream> all;
  controller_->Gather(own, all, 0);
  if (controller_->GetLocalProcessId() != 0) return;
  for (std::size_t step = 0; step < steps.size(); ++step)
    steps[step] = readStep(all.at(step % controller_->GetNumberOfProcesses()));
}

}  // namespace rarefied::plugin
