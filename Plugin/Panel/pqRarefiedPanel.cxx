#include "pqRarefiedPanel.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkAlgorithm.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

#include <QTimer>

#include "pqRarefiedAbort.h"
#include "pqRarefiedConditions.h"
#include "pqRarefiedFailure.h"
#include "pqRarefiedRescale.h"
#include "pqRarefiedStreamlines.h"
#include "pqRarefiedSummary.h"
#include "pqRarefiedSweepChart.h"
#include "pqRarefiedUnit.h"
#include "pqRarefiedWallColors.h"

namespace {

/// ParaView picks the colouring once, at the first Apply. If that one fails there is no Speed to
/// pick, so this picks it at the first run that succeeds.
void colourAfterFailedStart(pqPipelineSource* source) {
  const auto onUpdate = [source, failed = false, settled = false]() mutable {
    if (settled) return;
    pqOutputPort* flow = source->getOutputPort(0);
    settled = flow->getDataInformation()->GetNumberOfPoints() > 0;
    failed = failed || !settled;
    if (!settled || !failed) return;
    QTimer::singleShot(0, source, [flow] {
      SCOPED_UNDO_EXCLUDE();
      for (pqDataRepresentation* shown : flow->getRepresentations(nullptr)) {
        auto* proxy = vtkSMPVRepresentationProxy::SafeDownCast(shown->getProxy());
        if (proxy == nullptr || shown->getView() == nullptr || proxy->GetUsingScalarColoring())
          continue;
        proxy->SetScalarColoring("Speed", vtkDataObject::POINT);
        proxy->RescaleTransferFunctionToDataRange();
        proxy->SetScalarBarVisibility(shown->getView()->getProxy(), shown->isVisible());
        shown->getView()->resetDisplay();
      }
    });
  };
  QObject::connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), source,
                   onUpdate);
}

}  // namespace

pqPropertyWidget* pqRarefiedPanel::createWidgetForProperty(vtkSMProxy* proxy,
                                                           vtkSMProperty* property,
                                                           QWidget* parent) {
  const QString type = property->GetPanelWidget();
  if (type == "rarefied_conditions") return new pqRarefiedConditions(proxy, property, parent);
  if (type == "rarefied_summary") return new pqRarefiedSummary(proxy, parent);
  if (type == "rarefied_sweep_chart") return new pqRarefiedSweepChart(proxy, parent);
  if (type == "rarefied_streamlines") return new pqRarefiedStreamlines(proxy, parent);
  return nullptr;
}

pqPropertyWidgetDecorator* pqRarefiedPanel::createWidgetDecorator(const QString& type,
                                                                  vtkPVXMLElement* hint,
                                                                  pqPropertyWidget* widget) {
  return type == "rarefied_unit" ? new pqRarefiedUnit(hint, widget) : nullptr;
}

void pqRarefiedPanel::startup() {
  // A filter from a state or a script keeps the colours that it was given.
  connect(pqApplicationCore::instance()->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
          [](pqPipelineSource* source) {
            if (QString(source->getProxy()->GetXMLName()) == "RarefiedFlow")
              colourWallsByKind(source);
          });
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::sourceAdded, this, [](pqPipelineSource* source) {
            vtkSMProxy* proxy = source->getProxy();
            if (QString(proxy->GetXMLName()) == "SweepTable") keepChartsCurrent(source);
            if (QString(proxy->GetXMLName()) != "RarefiedFlow") return;
            colourAfterFailedStart(source);
            rescaleAfterEachSolve(source);
            if (auto* filter = qobject_cast<pqPipelineFilter*>(source))
              new pqRarefiedFailure(filter);
            // A filter on a server has no object here, and cannot be reached while it runs.
            if (auto* filter = vtkAlgorithm::SafeDownCast(proxy->GetClientSideObject())) {
              new pqRarefiedAbort(source, filter);
            }
          });
}
