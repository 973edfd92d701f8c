"""The panel's two buttons, which add a flow's streamlines and the chart of its sweep."""
from typing import Any, Optional

from paraview import servermanager, simple

from .._in_paraview import output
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


def _solved(proxy: Any) -> Optional[Any]:
    """The flow as scripts see it. None, with a word to the user, if it has no solution."""
    flow = servermanager._getPyProxy(proxy)
    if flow.GetDataInformation().GetNumberOfPoints() > 0:
        return flow
    print("Rarefied Flow has no solution yet. Press Apply first.")
    return None


def _consumer(flow: Any, name: str) -> Any:
    """The filter of that name that an earlier press made, or else a new one."""
    for source in simple.GetSources().values():
        if source.GetXMLName() == name and source.Input.SMProxy is flow.SMProxy:
            return source
    return getattr(simple, name)(Input=flow)


def show_streamlines(proxy: Any) -> None:
    flow, active = _solved(proxy), simple.GetActiveView()
    views = [active] if active and active.IsA("vtkSMRenderViewProxy") else simple.GetRenderViews()
    if flow is None or not views:
        return
    shown = simple.Show(_consumer(flow, "FlowStreamlines"), views[0])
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

    view.BottomAxisTitle, view.BottomAxisLogScale = x_title, is_log(x, x_scale)
    view.LeftAxisTitle, view.LeftAxisLogScale = y_title, is_log(y, y_scale)
    # In a corner it would hide the first or the last point, which are the likeliest to be marked.
    view.LegendLocation = "Top"
    shown = simple.Show(table, view)
    marks = [(y + suffix, *style) for suffix, *style in DOUBTS if y + suffix in columns]
    shown.UseIndexForXAxis, shown.XArrayName = 0, x
    shown.SeriesVisibility = [y, *(name for name, *_ in marks)]
    styles: dict[str, list[Any]] = {
        "SeriesLabel": [y, y], "SeriesMarkerStyle": [y, CIRCLE], "SeriesMarkerSize": [y, "4"],
        "SeriesColor": [y, *RESULT_COLOR], "SeriesLineStyle": [y, "1"]}
    for name, label, marker, size, color in marks:
        for values, more in zip(styles.values(), ([label], [marker], [size], color, [NO_LINE])):
            values += [name, *more]
    for name, values in styles.items():
        shown.SetPropertyWithName(name, list(map(str, values)))


def chart_sweep(proxy: Any) -> None:
    """A second press styles the same chart anew, as it needs after another Sweep is chosen."""
    flow, beside = _solved(proxy), simple.GetActiveView()
    if flow is None:
        return
    table = _consumer(flow, "SweepTable")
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
