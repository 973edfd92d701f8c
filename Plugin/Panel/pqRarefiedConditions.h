// The table of conditions by layer, body or edge.
#pragma once

#include <pqPropertyWidget.h>

#include <QVariant>

class pqRarefiedPicker;
class QTableWidget;
class QToolButton;

class pqRarefiedConditions : public pqPropertyWidget {
  Q_OBJECT
  Q_PROPERTY(QVariantList entries READ entries WRITE setEntries NOTIFY entriesChanged)

public:
  pqRarefiedConditions(vtkSMProxy* proxy, vtkSMProperty* conditions, QWidget* parent);

  /// The table's cells, one condition after another.
  QVariantList entries() const;
  void setEntries(const QVariantList& entries);
  /// Both end the picking.
  void apply() override;
  void reset() override;

Q_SIGNALS:
  void entriesChanged();

private Q_SLOTS:
  void showUnits();

private:
  /// Each of these three is one step for Undo.
  void addPicked(const QString& point);
  void add(const QString& label, const QString& where, bool picked);
  void removeSelected();

  void stopPicking();
  QVariantList conditionAt(int column) const;
  void insert(int column, const QVariantList& condition);
  /// Removes a column, and returns its cells.
  QVariantList take(int column);
  /// The column of the last condition on a place, or -1.
  int columnOf(const QString& where) const;
  void changed();
  void fit();
  /// The input's layers, and the names of walls and edges.
  QStringList places() const;

  QTableWidget* table_;
  QToolButton* pickEdges_;
  QToolButton* pickBodies_;
  pqRarefiedPicker* picker_;
};
