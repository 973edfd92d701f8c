#include "vtkSMLayerSelectionDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMProxy.h>
#include <vtkSMStringVectorProperty.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace {

using Statuses = std::map<std::string, std::string>;

/// The property alternates names with "0" or "1".
Statuses statusesOf(vtkSMStringVectorProperty* property) {
  Statuses statuses;
  for (unsigned int i = 0; i + 1 < property->GetNumberOfElements(); i += 2) {
    statuses[property->GetElement(i)] = property->GetElement(i + 1);
  }
  return statuses;
}

}  // namespace

vtkStandardNewMacro(vtkSMLayerSelectionDomain);

void vtkSMLayerSelectionDomain::Update(vtkSMProperty* requester) {
  this->Superclass::Update(requester);
  auto* layers = vtkSMStringVectorProperty::SafeDownCast(this->GetProperty());
  auto* info = vtkSMStringVectorProperty::SafeDownCast(this->GetRequiredProperty("ArrayList"));
  if (layers == nullptr || info == nullptr) return;
  const Statuses defaults = statusesOf(info);
  if (defaults.empty() || defaults == this->Defaults) return;
  const Statuses before = std::exchange(this->Defaults, defaults);
  const Statuses chosen = statusesOf(layers);
  // A list given before the first file was read names all that is wanted.
  const bool exclusive = before.empty() && std::any_of(chosen.begin(), chosen.end(), [&](auto& c) {
                           return defaults.count(c.first) > 0;
                         });
  std::vector<std::string> values;
  for (unsigned int i = 0; i + 1 < info->GetNumberOfElements(); i += 2) {
    const std::string name = info->GetElement(i);
    const auto choice = chosen.find(name);
    const auto old = before.find(name);
    const bool switched =
        choice != chosen.end() && (old == before.end() || old->second != choice->second);
    values.push_back(name);
    values.push_back(switched ? choice->second : exclusive ? "0" : defaults.at(name));
  }
  layers->SetElements(values);
  if (vtkSMProxy* reader = layers->GetParent()) reader->UpdateProperty(layers->GetXMLName());
}
