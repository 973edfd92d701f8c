// Keeps the reader's Layers property true when its file changes. ParaView's own domain updates
// only the list on offer, and would leave the last file's layers ticked.
#pragma once

#include <vtkSMArraySelectionDomain.h>

#include <map>
#include <string>

#include "vtkRarefiedFlowFiltersModule.h"

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkSMLayerSelectionDomain : public vtkSMArraySelectionDomain {
public:
  static vtkSMLayerSelectionDomain* New();
  vtkTypeMacro(vtkSMLayerSelectionDomain, vtkSMArraySelectionDomain);

  vtkSMLayerSelectionDomain(const vtkSMLayerSelectionDomain&) = delete;
  void operator=(const vtkSMLayerSelectionDomain&) = delete;

  /// A new file's layers take its defaults, except those that the user had switched by name.
  void Update(vtkSMProperty* requester) override;

protected:
  vtkSMLayerSelectionDomain() = default;
  ~vtkSMLayerSelectionDomain() override = default;

private:
  std::map<std::string, std::string> Defaults;  ///< of the last file that had layers
};
