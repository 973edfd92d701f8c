// Dots in render views that are no part of the pipeline. They go when this object does.
#pragma once

#include <vtkSmartPointer.h>

#include <QList>
#include <QPointer>
#include <vector>

class pqView;
class vtkSMProxy;

class pqRarefiedMarks {
public:
  pqRarefiedMarks() = default;
  pqRarefiedMarks(const pqRarefiedMarks&) = delete;
  pqRarefiedMarks& operator=(const pqRarefiedMarks&) = delete;
  ~pqRarefiedMarks() { clear(); }

  /// `places` are x, y and z of one dot after another.
  void add(pqView* view, const std::vector<double>& places);
  /// Removes the dots that were added last, if there are any.
  void removeLast();
  void clear();

private:
  struct Dots {
    QPointer<pqView> view;
    vtkSmartPointer<vtkSMProxy> representation;
  };

  QList<Dots> marks_;
};
