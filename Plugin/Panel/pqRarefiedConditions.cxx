#include "pqRarefiedConditions.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableWidget>
#include <QToolButton>
#include <memory>
#include <utility>

#include "pqRarefiedPicker.h"
#include "pqRarefiedUndo.h"
#include "pqRarefiedUnit.h"

namespace {

// Each condition is a column of the widget, because the panel is tall and narrow.
enum Field { Where, Type, Velocity = 3, Pressure = 6, FieldCount = 8 };

/// Pixels beside the longest choice, for a scroll bar. The list may be wider than its column.
constexpr int listMargin = 30;

/// A pick leaves the cursor in a cell. This one lets the keys of Undo and Redo through to ParaView
/// while it has no typing of its own to take back.
class NumberCell : public QLineEdit {
public:
  using QLineEdit::QLineEdit;

  bool event(QEvent* event) override {
    if (event->type() == QEvent::ShortcutOverride) {
      const auto* key = static_cast<QKeyEvent*>(event);
      if ((key->matches(QKeySequence::Undo) && !isUndoAvailable()) ||
          (key->matches(QKeySequence::Redo) && !isRedoAvailable()))
        return false;
    }
    return QLineEdit::event(event);
  }
};

QToolButton* newButton(const QString& text, const QString& tip, QWidget* parent) {
  auto* button = new QToolButton(parent);
  button->setText(text);
  button->setObjectName(QString(text).remove(' '));
  button->setToolTip(tip);
  return button;
}

/// ParaView's recorded tests find a cell by this name, which is its place in the property.
void nameCell(QTableWidget* table, int field, int column) {
  table->cellWidget(field, column)
      ->setObjectName(QString("Entry%1").arg(column * FieldCount + field));
}

}  // namespace

pqRarefiedConditions::pqRarefiedConditions(vtkSMProxy* proxy, vtkSMProperty* conditions,
                                           QWidget* parent)
    : pqPropertyWidget(proxy, parent),
      table_(new QTableWidget(FieldCount, 0, this)),
      pickEdges_(
          newButton("Pick Edges", "Click edges in the view. Each gets a column here.", this)),
      pickBodies_(newButton("Pick Bodies",
                            "Click whole bodies in the view, to move or heat them. Each gets a "
                            "column here.",
                            this)),
      picker_(new pqRarefiedPicker(proxy, this)) {
  setShowLabel(false);
  setChangeAvailableAsChangeFinished(true);
  table_->setObjectName("Table");
  showUnits();
  pqCoreUtilities::connect(proxy->GetProperty("Units"), vtkCommand::UncheckedPropertyModifiedEvent,
                           this, SLOT(showUnits()));
  table_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table_->horizontalHeader()->setDefaultSectionSize(8 * fontMetrics().horizontalAdvance('0'));

  auto* addOne = newButton("Add", "Add a column for a layer, a body or an edge.", this);
  auto* remove = newButton("Remove", "Remove the selected column, or else the last one.", this);
  auto* heading = new QHBoxLayout;
  heading->addWidget(new QLabel("Conditions", this), 1);
  heading->addWidget(addOne);
  heading->addWidget(remove);
  auto* picks = new QHBoxLayout;
  picks->addWidget(pickEdges_);
  picks->addWidget(pickBodies_);
  picks->addStretch();
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addLayout(heading);
  layout->addLayout(picks);
  layout->addWidget(table_);

  for (QToolButton* pick : {pickEdges_, pickBodies_}) {
    pick->setCheckable(true);
    connect(pick, &QToolButton::toggled, this, [this, pick](bool on) {
      if (on) (pick == pickEdges_ ? pickBodies_ : pickEdges_)->setChecked(false);
      picker_->setOn(on);
    });
  }
  connect(picker_, &pqRarefiedPicker::picked, this, &pqRarefiedConditions::addPicked,
          Qt::QueuedConnection);
  connect(addOne, &QToolButton::clicked, this,
          [this] { add("Add Condition", places().front(), false); });
  connect(remove, &QToolButton::clicked, this, &pqRarefiedConditions::removeSelected);
  fit();
  addPropertyLink(this, "entries", SIGNAL(entriesChanged()), conditions);
}

void pqRarefiedConditions::stopPicking() {
  pickEdges_->setChecked(false);
  pickBodies_->setChecked(false);
}

void pqRarefiedConditions::apply() {
  stopPicking();
  pqPropertyWidget::apply();
}

void pqRarefiedConditions::reset() {
  stopPicking();
  pqPropertyWidget::reset();
}

void pqRarefiedConditions::showUnits() {
  const bool si = showsSI(proxy());
  const auto in = [si](const QString& name, const char* unit, const char* scale) {
    return name + ", " + QString::fromUtf8(si ? unit : scale);
  };
  table_->setVerticalHeaderLabels({"Where", "Type", in("Temperature", "K", "T"),
                                   in("Velocity", "m/s", "√RT"), in("Spin", "rad/s", "√RT/L"),
                                   in("Inflow", "m/s", "√RT"), in("Pressure", "Pa", "p"),
                                   "Accommodation"});
}

void pqRarefiedConditions::addPicked(const QString& point) {
  const bool body = pickBodies_->isChecked();
  add(body ? "Pick Body" : "Pick Edge", body ? "body " + point : point, true);
  // Most often a body is picked to move it, and an edge to open it.
  const int field = body ? Velocity : Pressure;
  table_->setCurrentCell(field, table_->columnCount() - 1);
  table_->cellWidget(field, table_->columnCount() - 1)->setFocus();
}

void pqRarefiedConditions::add(const QString& label, const QString& where, bool picked) {
  insert(table_->columnCount(), {where});
  table_->setCurrentCell(Where, table_->columnCount() - 1);
  changed();
  // Undoing an Apply takes away the columns that it applied, and leaves this step nothing to do.
  const auto taken = std::make_shared<QVariantList>();
  const auto undo = [this, where, picked, taken] {
    const int column = columnOf(where);
    if (column < 0) return;
    *taken = take(column);
    if (picked) picker_->unmarkLast();
    changed();
  };
  addUndoStep(label, proxy(), this, undo, [this, taken] {
    if (taken->isEmpty()) return;
    insert(table_->columnCount(), std::exchange(*taken, {}));
    changed();
  });
}

void pqRarefiedConditions::removeSelected() {
  const int column =
      table_->currentColumn() >= 0 ? table_->currentColumn() : table_->columnCount() - 1;
  if (column < 0) return;
  const QVariantList condition = take(column);
  changed();
  const auto isThere = [this, column, condition] {
    return column < table_->columnCount() && conditionAt(column) == condition;
  };
  const auto undo = [this, column, condition, isThere] {
    if (isThere()) return;
    insert(std::min(column, table_->columnCount()), condition);
    changed();
  };
  addUndoStep("Remove Condition", proxy(), this, undo, [this, column, isThere] {
    if (!isThere()) return;
    take(column);
    changed();
  });
}

void pqRarefiedConditions::changed() {
  for (int column = 0; column < table_->columnCount(); ++column) {
    for (int field = 0; field < FieldCount; ++field) nameCell(table_, field, column);
  }
  fit();
  Q_EMIT entriesChanged();
}

int pqRarefiedConditions::columnOf(const QString& where) const {
  int column = table_->columnCount() - 1;
  while (column >= 0 && conditionAt(column)[Where].toString() != where) --column;
  return column;
}

QVariantList pqRarefiedConditions::conditionAt(int column) const {
  QVariantList cells;
  for (int field = 0; field < FieldCount; ++field)
    cells << table_->cellWidget(field, column)->property(field <= Type ? "currentText" : "text");
  return cells;
}

QVariantList pqRarefiedConditions::take(int column) {
  QVariantList cells = conditionAt(column);
  // Qt deletes the cells later, and until then they must not pass for their successors.
  for (int field = 0; field < FieldCount; ++field)
    table_->cellWidget(field, column)->setObjectName({});
  table_->removeColumn(column);
  return cells;
}

QVariantList pqRarefiedConditions::entries() const {
  QVariantList result;
  for (int column = 0; column < table_->columnCount(); ++column) result += conditionAt(column);
  return result;
}

void pqRarefiedConditions::setEntries(const QVariantList& entries) {
  if (entries == this->entries()) return;
  while (table_->columnCount() > 0) take(table_->columnCount() - 1);
  for (int first = 0; first + FieldCount <= entries.size(); first += FieldCount) {
    insert(table_->columnCount(), entries.mid(first, FieldCount));
  }
  fit();
}

void pqRarefiedConditions::insert(int column, const QVariantList& condition) {
  table_->insertColumn(column);
  for (int field = 0; field < FieldCount; ++field) {
    const QString text = condition.value(field).toString();
    if (field <= Type) {
      auto* choice = new QComboBox;
      choice->setEditable(field == Where);
      choice->addItems(field == Where ? places()
                                      : QStringList{"", "wall", "velocity", "pressure", "symmetry",
                                                    "solid", "gas"});
      if (choice->findText(text) < 0) choice->addItem(text);
      choice->setCurrentIndex(choice->findText(text));
      if (field == Where) choice->lineEdit()->setCursorPosition(0);
      choice->setToolTip(text);
      connect(choice, &QComboBox::currentTextChanged, choice, &QWidget::setToolTip);
      choice->view()->setMinimumWidth(choice->view()->sizeHintForColumn(0) + listMargin);
      connect(choice, &QComboBox::currentTextChanged, this, &pqRarefiedConditions::entriesChanged);
      table_->setCellWidget(field, column, choice);
    } else {
      auto* number = new NumberCell(text);
      number->setFrame(false);
      if (field == Velocity) number->setPlaceholderText("x y");
      connect(number, &QLineEdit::textChanged, this, &pqRarefiedConditions::entriesChanged);
      table_->setCellWidget(field, column, number);
    }
    nameCell(table_, field, column);
  }
}

void pqRarefiedConditions::fit() {
  table_->setVisible(table_->columnCount() > 0);
  table_->setFixedHeight(table_->verticalHeader()->length() + 2 * table_->frameWidth() +
                         table_->horizontalHeader()->sizeHint().height() +
                         table_->horizontalScrollBar()->sizeHint().height());
}

QStringList pqRarefiedConditions::places() const {
  QStringList names;
  const vtkSMPropertyHelper input(proxy(), "Input");
  if (auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())) {
    vtkPVArrayInformation* layers = source->GetDataInformation(input.GetOutputPort())
                                        ->GetArrayInformation("LayerNames", vtkDataObject::FIELD);
    for (int i = 0; layers != nullptr && i < layers->GetNumberOfStringValues(); ++i) {
      names << QString::fromUtf8(layers->GetStringValue(i));
    }
  }
  names << QStringList{"bodies", "enclosure", "all",    "body 0",     "left",
                       "right",  "top",       "bottom", "body 0 top", "edge 0"};
  names.removeDuplicates();
  return names;
}
