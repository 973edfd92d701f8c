// The button that draws streamlines.
#pragma once

#include <pqPropertyWidget.h>

/// Adds Flow Streamlines to the filter, and shows the lines over the flow.
class pqRarefiedStreamlines : public pqPropertyWidget {
public:
  pqRarefiedStreamlines(vtkSMProxy* proxy, QWidget* parent);

private:
  void trace();
};
