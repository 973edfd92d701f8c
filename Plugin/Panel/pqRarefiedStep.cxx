#include "pqRarefiedStep.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

double shownTime(vtkSMProxy* proxy) {
  vtkSMProxy* keeper =
      vtkNew<vtkSMParaViewPipelineController>()->FindTimeKeeper(proxy->GetSession());
  return keeper != nullptr ? vtkSMPropertyHelper(keeper, "Time").GetAsDouble() : 0;
}

vtkClientServerStream askFilter(vtkSMProxy* flow,
                                const std::function<void(vtkClientServerStream&)>& call) {
  vtkSMSession* session = flow->GetSession();
  if (session == nullptr || flow->GetObjectsCreated() == 0) return {};
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(flow);
  call(stream);
  stream << vtkClientServerStream::End;
  session->ExecuteStream(vtkPVSession::DATA_SERVER, stream);
  return session->GetLastResult(vtkPVSession::DATA_SERVER_ROOT);
}

QString shownSummary(vtkSMProxy* flow) {
  const vtkClientServerStream reply = askFilter(
      flow, [&](vtkClientServerStream& call) { call << "GetSummaryAt" << shownTime(flow); });
  const char* summary = nullptr;
  return reply.GetArgument(0, 0, &summary) != 0 ? QString::fromUtf8(summary) : QString();
}

void followShownStep(pqPipelineSource* source, QObject* owner,
                     const std::function<void()>& action) {
  QObject::connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), owner,
                   action, Qt::QueuedConnection);
  // A view that moves to another time runs the filter too, as when a state is loaded.
  const auto follow = [owner, action](pqView* view) {
    QObject::connect(view, &pqView::updateDataEvent, owner, action, Qt::QueuedConnection);
  };
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  for (pqView* view : model->findItems<pqView*>()) follow(view);
  QObject::connect(model, &pqServerManagerModel::viewAdded, owner, follow);
}
