// What the panel's buttons share.
#pragma once

#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqProxyModifiedStateUndoElement.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkNew.h>

#include <QPushButton>
#include <QVBoxLayout>

/// Fills the widget with one button.
template <class Action>
void addButton(pqPropertyWidget* widget, const QString& text, Action action) {
  auto* button = new QPushButton(text, widget);
  button->setObjectName("Button");
  auto* layout = new QVBoxLayout(widget);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(button);
  QObject::connect(button, &QPushButton::clicked, widget, action, Qt::QueuedConnection);
}

/// The widget's filter, after pressing Apply if it has changes that wait for that.
inline pqPipelineSource* appliedSource(pqPropertyWidget* widget) {
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  auto* source = model->findItem<pqPipelineSource*>(widget->proxy());
  if (source != nullptr && source->modifiedState() != pqProxy::UNMODIFIED) {
    for (QPushButton* apply : widget->window()->findChildren<QPushButton*>("Accept"))
      apply->click();
  }
  return source;
}

/// Adds a filter to the Flow that needs no Apply, not even after Undo and Redo.
inline pqPipelineSource* addAppliedFilter(const char* name, pqPipelineSource* flow) {
  pqPipelineSource* filter =
      pqApplicationCore::instance()->getObjectBuilder()->createFilter("filters", name, flow);
  filter->setModifiedState(pqProxy::UNMODIFIED);
  vtkNew<pqProxyModifiedStateUndoElement> applied;
  applied->SetSession(flow->getServer()->session());
  applied->MadeUnmodified(filter);
  ADD_UNDO_ELEM(applied);
  return filter;
}
