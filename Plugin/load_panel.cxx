#include "load_panel.h"

#include <dlfcn.h>
#include <vtkNew.h>
#include <vtkPVPluginLoader.h>

#include <filesystem>

void loadRarefiedFlowPanel() {
  const bool hasQt = dlsym(RTLD_DEFAULT, "qVersion") != nullptr;
  Dl_info self{};
  if (!hasQt || dladdr(reinterpret_cast<void*>(&loadRarefiedFlowPanel), &self) == 0) return;
  std::error_code ignored;
  const auto panel =
      std::filesystem::canonical(self.dli_fname, ignored).replace_filename("RarefiedFlowPanel.so");
  if (std::filesystem::exists(panel, ignored))
    vtkNew<vtkPVPluginLoader>()->LoadPlugin(panel.c_str());
}
