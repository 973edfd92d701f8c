// When the user chooses a Sweep, this fills in a range that suits the flow. It leaves alone a range
// that the user has typed, and one from a script or a state.
#pragma once

#include <QMap>
#include <QObject>
#include <vector>

class vtkSMProxy;

class pqRarefiedSweepRange : public QObject {
  Q_OBJECT

public:
  pqRarefiedSweepRange(vtkSMProxy* flow, QObject* parent);

  /// The first offer is from the last solve. This makes it anew, for what Apply has just changed.
  void apply();

private Q_SLOTS:
  void onSweepChosen();

private:
  /// Empty if the filter knows of none.
  std::vector<double> suited() const;

  vtkSMProxy* flow_;
  QByteArray waiting_;  ///< the range of the sweep that is chosen but not yet applied, if any
  QMap<QByteArray, std::vector<double>> offers_;  ///< what each range was last left at
};
