#include "pqRarefiedFailure.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QTimer>

#include "pqRarefiedStep.h"

pqRarefiedFailure::pqRarefiedFailure(pqPipelineFilter* filter) : QObject(filter), filter_(filter) {
  // Apply hides the input after the filter has run, so this waits for Apply to finish.
  connect(filter, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
          [this] { QTimer::singleShot(0, this, &pqRarefiedFailure::refresh); });
}

void pqRarefiedFailure::refresh() {
  SCOPED_UNDO_EXCLUDE();
  vtkSMProxy* proxy = filter_->getProxy();
  proxy->UpdatePropertyInformation();
  marks_.clear();
  if (!shownSummary(proxy).startsWith("Error")) {
    hideInput();
    return;
  }
  for (pqView* view : filter_->getViews()) {
    if (qobject_cast<pqRenderView*>(view) == nullptr) continue;
    showInput(view);
    marks_.add(view, vtkSMPropertyHelper(proxy, "FailurePoints").GetDoubleArray());
    view->render();
  }
}

void pqRarefiedFailure::showInput(pqView* view) {
  pqOutputPort* input = filter_->getAnyInput();
  pqDataRepresentation* shown = input != nullptr ? input->getRepresentation(view) : nullptr;
  if (shown == nullptr || shown->isVisible()) return;
  shown->setVisible(true);
  inputs_.append(shown);
}

void pqRarefiedFailure::hideInput() {
  for (const QPointer<pqDataRepresentation>& shown : inputs_) {
    if (shown == nullptr) continue;
    shown->setVisible(false);
    shown->renderViewEventually();
  }
  inputs_.clear();
}
