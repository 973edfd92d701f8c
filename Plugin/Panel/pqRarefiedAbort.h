// Lets the status bar's abort button, or Escape, stop a solve. ParaView itself reads no input
// while a filter runs, and enables that button for animations only.
#pragma once

#include <vtkWeakPointer.h>

#include <QElapsedTimer>
#include <QObject>
#include <array>

class QToolButton;
class pqPipelineSource;
class vtkAlgorithm;

class pqRarefiedAbort : public QObject {
public:
  /// Belongs to `source`.
  pqRarefiedAbort(pqPipelineSource* source, vtkAlgorithm* filter);
  ~pqRarefiedAbort() override;

protected:
  bool eventFilter(QObject* target, QEvent* event) override;

private:
  void onStart();
  void onProgress();
  void onEnd();

  pqPipelineSource* source_;
  vtkWeakPointer<vtkAlgorithm> filter_;
  std::array<unsigned long, 3> observers_{};
  QElapsedTimer clock_;
  QToolButton* button_ = nullptr;  ///< set while the button is ours
  bool wasEnabled_ = false;
  bool aborted_ = false;
};
