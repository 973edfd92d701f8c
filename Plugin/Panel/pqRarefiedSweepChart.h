// The button that charts a sweep.
#pragma once

#include <pqPropertyWidget.h>

class pqPipelineSource;
class pqRarefiedSweepRange;

/// Adds a Sweep Table to the filter, and shows its main result in a new line chart.
class pqRarefiedSweepChart : public pqPropertyWidget {
  Q_OBJECT

public:
  pqRarefiedSweepChart(vtkSMProxy* proxy, QWidget* parent);

  /// The button is last in the panel, so the rest is applied by now, and the range can be suited.
  void apply() override;

private:
  static void chart(pqPipelineSource* flow);

  pqRarefiedSweepRange* range_;
};

/// When a Sweep Table gets another swept value or main result, its charts change over to them.
/// They also mark the steps that have become doubtful.
void keepChartsCurrent(pqPipelineSource* table);
