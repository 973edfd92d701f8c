#include "pqRarefiedPanel.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkAlgorithm.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

#include "pqRarefiedAbort.h"
#include "pqRarefiedConditions.h"
#include "pqRarefiedSummary.h"

pqPropertyWidget* pqRarefiedPanel::createWidgetForProperty(vtkSMProxy* proxy,
                                                           vtkSMProperty* property,
                                                           QWidget* parent) {
  const QString type = property->GetPanelWidget();
  if (type == "rarefied_conditions") return new pqRarefiedConditions(proxy, property, parent);
  if (type == "rarefied_summary") return new pqRarefiedSummary(proxy, property, parent);
  return nullptr;
}

void pqRarefiedPanel::startup() {
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::sourceAdded, this, [](pqPipelineSource* source) {
            vtkSMProxy* proxy = source->getProxy();
            if (QString(proxy->GetXMLName()) != "RarefiedFlow") return;
            // A filter on a server has no object here, and cannot be reached while it runs.
            if (auto* filter = vtkAlgorithm::SafeDownCast(proxy->GetClientSideObject())) {
              new pqRarefiedAbort(source, filter);
            }
          });
}
