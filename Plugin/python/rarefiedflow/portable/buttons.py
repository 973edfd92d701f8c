"""The panel's two buttons, which add a flow's streamlines and the chart of its sweep."""
import contextlib
from typing import Any, Iterator

from paraview import servermanager, simple, smtrace
from vtkmodules.vtkCommonCore import vtkOutputWindow

from .._in_paraview import output
from .._proxies import properties_of
from .arrays import arrays

LINE_COLOR = [0.05, 0.05, 0.05]  # near black, which ParaView's usual colour maps leave free
RESULT_COLOR = (0.1, 0.25, 0.6)  # dark blue, which neither mark can be taken for
# ParaView's numbers for the styles of markers and lines.
CROSS, SQUARE, CIRCLE, NO_LINE = "1", "3", "4", "0"
# The series that mark doubtful points: suffix, label, marker, size in pixels and colour. The cross
# is the larger, so that a point can show both.
DOUBTS = (("Invalid", "invalid", SQUARE, "12", (1, 0.65, 0)),
          ("Unconverged", "not converged", CROSS, "22", (0.85, 0, 0)))
# An axis whose values span less than this factor is linear. ParaView draws no curve on a
# logarithmic axis that is very narrow.
LEAST_LOG_SPAN = 2


@contextlib.contextmanager
def _traced(proxy: Any) -> Iterator[None]:
    """A trace that is running records the properties that the block sets."""
    tracing = servermanager.vtkSMTrace.GetActiveTracer() is not None
    item = smtrace.PropertiesModified(proxy.SMProxy) if tracing else None
    yield
    if item is not None:
        item.finalize()


def _is_applied(flow: Any) -> bool:
    """Whether the flow has a solution, and the panel holds no change to it."""
    for name in properties_of("RarefiedFlow"):
        values = flow.SMProxy.GetProperty(name)
        shown = map(values.GetUncheckedElement, range(values.GetNumberOfUncheckedElements()))
        if list(shown) != list(map(values.GetElement, range(values.GetNumberOfElements()))):
            return False
    return bool(flow.GetDataInformation().GetNumberOfPoints())


def press(proxy: Any, button: str) -> None:
    """Does a button's work, as one step for Undo."""
    flow = servermanager._getPyProxy(proxy)
    if not _is_applied(flow):
        vtkOutputWindow.GetInstance().DisplayWarningText(
            "This button needs a solution. Press Apply first, and mend any error in Results.\n")
        return
    undo = servermanager.vtkSMProxyManager.GetProxyManager().GetUndoStackBuilder()
    if undo is not None:
        undo.Begin(proxy.GetProperty(button).GetXMLLabel())
    try:
        (_show_streamlines if button == "Streamlines" else _chart_sweep)(flow)
    finally:
        if undo is not None:
            undo.End()
            undo.PushToStack()


def _consumer(flow: Any, name: str) -> Any:
    """The filter of that name that an earlier press made, or else a new one."""
    for source in simple.GetSources().values():
        if source.GetXMLName() == name and source.Input.SMProxy is flow.SMProxy:
            return source
    return getattr(simple, name)(Input=flow)


def _show_streamlines(flow: Any) -> None:
    active = simple.GetActiveView()
    views = [active] if active and active.IsA("vtkSMRenderViewProxy") else simple.GetRenderViews()
    if not views:
        return
    shown = simple.Show(_consumer(flow, "FlowStreamlines"), views[0])
    with _traced(shown):
        shown.ColorArrayName = ["POINTS", ""]
        shown.AmbientColor = shown.DiffuseColor = LINE_COLOR
    simple.SetActiveSource(flow)
    views[0].StillRender()


def _style_chart(table: Any, view: Any) -> None:
    data = output(table)
    columns = arrays(data.GetRowData())
    x, x_title, x_scale, y, y_title, y_scale = arrays(data.GetFieldData())["Chart"].tolist()

    def is_log(column: str, scale: str) -> int:
        values = columns[column]
        return int(scale == "log" and values.max() >= LEAST_LOG_SPAN * values.min())

    with _traced(view):
        view.BottomAxisTitle, view.BottomAxisLogScale = x_title, is_log(x, x_scale)
        view.LeftAxisTitle, view.LeftAxisLogScale = y_title, is_log(y, y_scale)
        # In a corner it would hide the first or the last point, the likeliest to be marked.
        view.LegendLocation = "Top"
    marks = [(y + suffix, *style) for suffix, *style in DOUBTS if y + suffix in columns]
    styles: dict[str, list[Any]] = {
        "SeriesLabel": [y, y], "SeriesMarkerStyle": [y, CIRCLE], "SeriesMarkerSize": [y, "4"],
        "SeriesColor": [y, *RESULT_COLOR], "SeriesLineStyle": [y, "1"]}
    for name, label, marker, size, color in marks:
        for values, more in zip(styles.values(), ([label], [marker], [size], color, [NO_LINE])):
            values += [name, *more]
    shown = simple.Show(table, view)
    with _traced(shown):
        shown.UseIndexForXAxis, shown.XArrayName = 0, x
        shown.SeriesVisibility = [y, *(name for name, *_ in marks)]
        for name, values in styles.items():
            shown.SetPropertyWithName(name, list(map(str, values)))


def _chart_sweep(flow: Any) -> None:
    """A second press styles the same chart anew, as it needs after another Sweep is chosen."""
    beside, table = simple.GetActiveView(), _consumer(flow, "SweepTable")
    simple.SetActiveSource(flow)  # whose panel says which step failed, if one does
    if not output(table).GetNumberOfRows():
        return
    view = next((view for view in simple.GetViews("XYChartView")
                 if servermanager.GetRepresentation(table, view) is not None), None)
    if view is None:
        view = simple.CreateView("XYChartView")
        simple.AssignViewToLayout(view, simple.GetLayout(beside) if beside else None, 0)
    _style_chart(table, view)
    simple.SetActiveView(beside or view)  # since the flow's buttons act on the active view
    view.StillRender()
