// Lets Undo and Redo reach a change in the panel that is not yet applied.
//
// ParaView makes a step of any change to a proxy. So whatever the plugin changes by itself, such as
// colours and marks, is under SCOPED_UNDO_EXCLUDE, or Undo would take that back and not the user's.
#pragma once

#include <QString>
#include <functional>

class QObject;
class vtkSMProxy;

/// Adds one step to the Undo menu. Once `owner` is gone, the step does nothing.
void addUndoStep(const QString& label, vtkSMProxy* proxy, QObject* owner,
                 std::function<void()> undo, std::function<void()> redo);
