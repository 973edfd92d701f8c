"""Setting up a device by clicking on it in the real window, and reading the panel."""
from xml.etree import ElementTree

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import BodyOutline, RarefiedFlow, condition, openings, output, results
from support import DEMO, assert_shows_a_flow, outline, points, rectangle, solve
from test_window import (ADD_FILTER, APPLY, PROPERTIES, WINDOW, check, event, finish, menu,
                         open_file, save_state, screenshot, start)

VIEW = (f"{WINDOW}/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/"
        "MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport")
STREAMLINES = event(f"{PROPERTIES}/Streamlines/Button", "activate")


def click(x, y):
    """With the left button, at shares of the view's width and height."""
    return (event(VIEW, "mousePress", f"({x},{y},1,1,0)") +
            event(VIEW, "mouseRelease", f"({x},{y},1,0,0)"))


def type_pressure(column, value):
    return event(f"{PROPERTIES}/Conditions/Table/qt_scrollarea_viewport/Entry{8 * column + 6}",
                 "set_string", value)


def panel_shows(summary):
    """Checks that the panel holds just this summary."""
    rows = "".join(
        f"<tr><td colspan=2><b>{name}:</b> {value}</td></tr>" if name == "Warning"
        else f"<tr><td>{name}&nbsp;&nbsp;</td><td><b>{value}</b></td></tr>"
        for name, value in (line.split(": ", 1) for line in summary.splitlines()))
    return check(f"{PROPERTIES}/Summary/Text", "text", f"<table>{rows}</table>")


def lines_crossed(column):
    light = column.sum(axis=1)
    dark = light[2:-2] < 0.8 * np.minimum(light[:-4], light[4:])
    return (dark[1:] & ~dark[:-1]).sum()


def test_click_the_ends_of_a_channel_and_draw_its_streamlines(display, tmp_path):
    (tmp_path / "channel.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1">'
        '<polygon points="0,0 3,0 3,1 0,1"/></svg>')
    application = start(
        tmp_path,
        menu("menu_File", "", "actionFileOpen"),
        event(f"{WINDOW}/FileOpenDialog", "filesSelected", tmp_path / "channel.svg"),
        APPLY,
        ADD_FILTER,
        event(f"{PROPERTIES}/Domain/ComboBox", "set_string", "Enclosed"),
        check(f"{PROPERTIES}/WallTemperature/Unit", "text", "T"),
        event(f"{PROPERTIES}/Conditions/PickEdges", "set_boolean", "true"),
        click(0.12, 0.5), type_pressure(0, 1),
        click(0.88, 0.5), type_pressure(1, 0),
        APPLY,
        STREAMLINES,
        screenshot(tmp_path / "flow.png"),
        save_state(tmp_path / "state.pvsm"))
    log = finish(application, tmp_path)
    assert "ERR" not in log, log

    pixels = assert_shows_a_flow(tmp_path / "flow.png")
    height, width, _ = pixels.shape
    assert lines_crossed(pixels[:, width // 2]) >= 10
    red, green, blue = pixels[height // 2 - 20:height // 2 + 20].transpose(2, 0, 1)
    opening = np.nonzero((green > red + 0.3) & (green > blue + 0.3))[1]
    assert opening.min() < width / 3 and opening.max() > 2 * width / 3, "the ends are not green"

    simple.LoadState(str(tmp_path / "state.pvsm"))
    flow = simple.FindSource("RarefiedFlow1")
    expected = openings(solve(
        outline(rectangle(0, 3, 0, 1)), Domain="Enclosed",
        Conditions=condition("left", "pressure", pressure=1) + condition("right", "pressure")))
    inlet, outlet = flow.Conditions[0], flow.Conditions[8]
    assert expected["left"] > 0.05
    assert openings(flow) == pytest.approx({inlet: expected["left"], outlet: expected["right"]},
                                           rel=1e-3)


def test_ten_clicks_lead_from_a_file_to_streamlines(display, tmp_path):
    # File, Open, the file, OK for the reader, Apply, Filters, Rarefied Gas, Rarefied Flow and
    # Streamlines, which applies the filter itself.
    steps = open_file(DEMO) + APPLY + ADD_FILTER + STREAMLINES
    submenus = 1
    assert steps.count("<pqevent") + submenus <= 10
    application = start(tmp_path, steps, STREAMLINES, screenshot(tmp_path / "flow.png"),
                        save_state(tmp_path / "state.pvsm"))
    assert "ERR" not in finish(application, tmp_path)
    pixels = assert_shows_a_flow(tmp_path / "flow.png")
    assert lines_crossed(pixels[:, pixels.shape[1] // 3]) >= 8

    simple.LoadState(str(tmp_path / "state.pvsm"))
    (tracer,) = [proxy for proxy in simple.GetSources().values()
                 if proxy.GetClientSideObject().IsA("vtkFlowStreamlines")]
    flow = simple.FindSource("RarefiedFlow1")
    nearest = np.linalg.norm(points(tracer)[::20, None] - points(flow, 1)[::10], axis=2).min()
    assert nearest < 0.01 * output(flow).GetLength()


def test_a_loaded_state_shows_the_results_of_its_time(display, tmp_path):
    flow = RarefiedFlow(Input=BodyOutline(), Sweep="Knudsen Number", KnudsenRange=[0.01, 0.1],
                        SweepSteps=2, GridResolution=[33, 33], registrationName="Swept")
    view = simple.CreateRenderView()
    simple.AssignViewToLayout(view)
    simple.Show(flow, view)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.GetAnimationScene().GoToLast()
    simple.Render(view)
    simple.SaveState(str(tmp_path / "state.pvsm"))
    flow.UpdatePropertyInformation()
    summary = flow.GetPropertyValue("Summary")
    assert float(summary.split()[1]) > 0.5  # the drag at Kn 0.1, nine times that of the first step
    finish(start(
        tmp_path,
        menu("menu_File", "", "actionFileLoadServerState"),
        event(f"{WINDOW}/FileLoadServerStateDialog", "filesSelected", tmp_path / "state.pvsm"),
        event(f"{WINDOW}/pipelineBrowserDock/pipelineBrowser", "currentChanged", "/0/0/0|0"),
        panel_shows(summary)), tmp_path)


def test_the_progress_bar_is_told_each_pass_and_its_estimate():
    flow = RarefiedFlow(Input=BodyOutline(Shape="Rectangle"), Tolerance=1e-7, GridResolution=[9, 9])
    texts = []
    flow.GetClientSideObject().AddObserver(
        "ProgressEvent", lambda algorithm, _: texts.append(algorithm.GetProgressText()))
    estimate = results(flow)["ErrorEstimate"]
    passes = list(dict.fromkeys(filter(None, texts)))
    assert passes[0].startswith("Pass 2, error ") and len(passes) > 1
    assert float(passes[-1].split()[-1]) == pytest.approx(estimate, rel=0.05)


def test_one_click_charts_a_sweep(display, tmp_path):
    application = start(
        tmp_path, open_file(DEMO), APPLY, ADD_FILTER,
        event(f"{PROPERTIES}/Sweep/ComboBox", "set_string", "Knudsen Number"),
        event(f"{PROPERTIES}/ChartSweep/Button", "activate"),
        save_state(tmp_path / "state.pvsm"))
    assert "ERR" not in finish(application, tmp_path)
    chart = ElementTree.parse(tmp_path / "state.pvsm").find(".//Proxy[@type='XYChartView']")
    found = {name: chart.find(f"Property[@name='{name}']/Element").get("value")
             for name in ("BottomAxisLogScale", "LeftAxisLogScale", "BottomAxisTitle")}
    assert found["BottomAxisLogScale"] == found["LeftAxisLogScale"] == "1"
    assert "Knudsen" in found["BottomAxisTitle"]
