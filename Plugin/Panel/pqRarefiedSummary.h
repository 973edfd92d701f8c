// Shows the filter's Summary, which is lines of "name: value", for the step that the views show.
#pragma once

#include <pqPropertyWidget.h>

class QLabel;

class pqRarefiedSummary : public pqPropertyWidget {
public:
  pqRarefiedSummary(vtkSMProxy* proxy, QWidget* parent);

  /// After an abort, this makes Apply solve again though no property changed.
  void apply() override;

protected:
  void resizeEvent(QResizeEvent* event) override;

private:
  void fitHeight();
  void refresh();

  QLabel* label_;
};
