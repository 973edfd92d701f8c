#include "ranks.h"

#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>
#include <vtkPolyData.h>

namespace rarefied::plugin {

Ranks::Ranks(int pieces) {
  vtkMultiProcessController* global = vtkMultiProcessController::GetGlobalController();
  if (global != nullptr && pieces > 1 && pieces == global->GetNumberOfProcesses())
    controller_ = global;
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

}  // namespace rarefied::plugin
