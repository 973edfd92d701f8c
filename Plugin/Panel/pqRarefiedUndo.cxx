#include "pqRarefiedUndo.h"

#include <pqUndoStack.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMProxy.h>
#include <vtkSMUndoElement.h>

#include <QPointer>

namespace {

class PanelUndoElement : public vtkSMUndoElement {
public:
  static PanelUndoElement* New();
  vtkTypeMacro(PanelUndoElement, vtkSMUndoElement);

  int Undo() override { return run(undo); }
  int Redo() override { return run(redo); }

  QPointer<QObject> owner;
  std::function<void()> undo, redo;

private:
  int run(const std::function<void()>& action) const {
    if (owner != nullptr) action();
    return 1;
  }
};

vtkStandardNewMacro(PanelUndoElement);

}  // namespace

void addUndoStep(const QString& label, vtkSMProxy* proxy, QObject* owner,
                 std::function<void()> undo, std::function<void()> redo) {
  vtkNew<PanelUndoElement> element;
  element->SetSession(proxy->GetSession());
  element->owner = owner;
  element->undo = std::move(undo);
  element->redo = std::move(redo);
  BEGIN_UNDO_SET(label);
  ADD_UNDO_ELEM(element);
  END_UNDO_SET();
}
