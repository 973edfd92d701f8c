// While it is on, a click in a render view names the point under the pointer.
#pragma once

#include <vtkNew.h>

#include <QObject>
#include <QPoint>
#include <optional>

#include "pqRarefiedMarks.h"

class pqRenderView;
class vtkEventQtSlotConnect;

class pqRarefiedPicker : public QObject {
  Q_OBJECT

public:
  /// `filter` is the Rarefied Flow whose input is clicked on.
  pqRarefiedPicker(vtkSMProxy* filter, QObject* parent);
  ~pqRarefiedPicker() override;

  /// It listens to the view that is active when it is turned on.
  void setOn(bool on);
  /// Removes the dot of the last click.
  void unmarkLast() { marks_.removeLast(); }

Q_SIGNALS:
  /// As "at X Y".
  void picked(const QString& where);

private Q_SLOTS:
  void onPress();
  void onRelease();

private:
  QPoint pointer() const;

  vtkSMProxy* filter_;
  QPointer<pqRenderView> view_;
  vtkNew<vtkEventQtSlotConnect> events_;
  std::optional<QPoint> pressed_;
  pqRarefiedMarks marks_;
};
