// Lets the status bar's abort button, or Escape, stop a solve. ParaView itself reads no input
// while a filter runs, and enables that button for animations only.
#pragma once

#include <vtkEventQtSlotConnect.h>
#include <vtkNew.h>

#include <QElapsedTimer>
#include <QObject>

class pqPipelineSource;
class vtkAlgorithm;

class pqRarefiedAbort : public QObject {
  Q_OBJECT

public:
  /// Belongs to `source`.
  pqRarefiedAbort(pqPipelineSource* source, vtkAlgorithm* filter);

protected:
  bool eventFilter(QObject* target, QEvent* event) override;

private Q_SLOTS:
  void onStart();
  void onProgress();
  void onEnd();

private:
  pqPipelineSource* source_;
  vtkAlgorithm* filter_;
  vtkNew<vtkEventQtSlotConnect> connections_;
  QElapsedTimer clock_;
  QWidget* button_ = nullptr;  ///< set while the button is ours
  bool wasEnabled_ = false;
  bool aborted_ = false;
};
