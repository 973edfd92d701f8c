// The table of conditions by layer or body.
#pragma once

#include <pqPropertyWidget.h>

#include <QVariant>

class QTableWidget;

class pqRarefiedConditions : public pqPropertyWidget {
  Q_OBJECT
  Q_PROPERTY(QVariantList entries READ entries WRITE setEntries NOTIFY entriesChanged)

public:
  pqRarefiedConditions(vtkSMProxy* proxy, vtkSMProperty* conditions, QWidget* parent);

  /// The table's cells, one condition after another.
  QVariantList entries() const;
  void setEntries(const QVariantList& entries);

Q_SIGNALS:
  void entriesChanged();

private:
  void append(const QVariantList& condition);
  void fit();
  /// The input's layers, and the names of walls.
  QStringList places() const;

  QTableWidget* table_;
};
