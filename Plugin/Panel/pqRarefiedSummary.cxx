#include "pqRarefiedSummary.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkSMProxy.h>

#include <QLabel>
#include <QVBoxLayout>

#include "pqRarefiedFit.h"
#include "pqRarefiedStep.h"

pqRarefiedSummary::pqRarefiedSummary(vtkSMProxy* proxy, QWidget* parent)
    : pqPropertyWidget(proxy, parent), label_(new QLabel(this)) {
  setShowLabel(false);
  label_->setObjectName("Text");
  label_->setTextFormat(Qt::RichText);
  label_->setWordWrap(true);
  label_->setMinimumWidth(1);  // or a long line would widen the whole panel
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(label_);
  new pqRarefiedFit(this);

  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  if (auto* source = model->findItem<pqPipelineSource*>(proxy))
    followShownStep(source, this, [this] { refresh(); });
  refresh();
}

void pqRarefiedSummary::apply() {
  pqPropertyWidget::apply();
  auto* filter = vtkObject::SafeDownCast(proxy()->GetClientSideObject());
  if (filter == nullptr || !label_->text().contains("was aborted")) return;
  filter->Modified();
  proxy()->MarkModified(proxy());
}

void pqRarefiedSummary::resizeEvent(QResizeEvent* event) {
  pqPropertyWidget::resizeEvent(event);
  fitHeight();
}

/// The dock's layout would take the height at its own width, which may be more than the panel's.
void pqRarefiedSummary::fitHeight() {
  label_->setMinimumHeight(0);
  label_->setMinimumHeight(label_->heightForWidth(width()));
}

void pqRarefiedSummary::refresh() {
  const QString summary = shownSummary(proxy());
  QString rows;
  for (const QString& line : summary.split('\n', Qt::SkipEmptyParts)) {
    QString name = line.section(": ", 0, 0).toHtmlEscaped();
    QString value = line.section(": ", 1).toHtmlEscaped();
    // The panel is narrow, so it gives an opening's name in place of its coordinates.
    if (name.startsWith("Inflow at")) {
      name = "Inflow, " + value.section(" through ", 1);
      value = value.section(" through ", 0, 0);
    }
    const bool message = QStringList{"Error", "Warning", "Flow", "No damping"}.contains(name);
    rows += QString(message ? "<tr><td colspan=2><b>%1:</b> %2</td></tr>"
                            : "<tr><td>%1&nbsp;&nbsp;</td><td><b>%2</b></td></tr>")
                .arg(name, value);
  }
  label_->setText(rows.isEmpty() ? "Press Apply to solve." : "<table>" + rows + "</table>");
  fitHeight();
}
