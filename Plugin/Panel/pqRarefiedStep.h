// The step of a flow that the views show. The filter itself may have moved on to another, as it
// does when a plot over time runs through all of them.
#pragma once

#include <vtkClientServerStream.h>

#include <QString>
#include <functional>

class pqPipelineSource;
class QObject;
class vtkSMProxy;

/// The time that the views of a proxy's session show.
double shownTime(vtkSMProxy* proxy);

/// Calls a method of the filter, on a server too. The reply holds its result as argument (0, 0).
vtkClientServerStream askFilter(vtkSMProxy* flow,
                                const std::function<void(vtkClientServerStream&)>& call);

/// The filter's Summary for the step that is shown.
QString shownSummary(vtkSMProxy* flow);

/// Calls `action` whenever that step may have changed, once the views hold it, while `owner` lives.
void followShownStep(pqPipelineSource* source, QObject* owner, const std::function<void()>& action);
