"""The real ParaView window, driven through its menus and widgets by ParaView's test player."""
import os
import subprocess
import time
from xml.sax.saxutils import quoteattr

import numpy as np
import pytest
from matplotlib.image import imread
from paraview import simple

from rarefiedflow import condition, open_outline
from support import DEMO, PLUGIN, ROOT, assert_shows_a_flow, field_data, solve

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
PROPERTIES = (f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/"
              "PropertiesFrame/ProxyPanel")
SEEDS = f"{PROPERTIES}/Source/ProxySelectionWidget/frame/ChosenProxyWidget"


def event(target, command, argument=""):
    return f'<pqevent object="{target}" command="{command}" arguments={quoteattr(str(argument))}/>'


def check(target, name, value):
    return f'<pqcheck object="{target}" property="{name}" arguments={quoteattr(value)}/>'


def menu(name, submenu, entry):
    return (event(f"{WINDOW}/menubar", "activate", name) +
            event("/".join(filter(None, [WINDOW, "menubar", name, submenu])), "activate", entry))


def save_state(path):
    return (menu("menu_File", "", "actionFileSaveServerState") +
            event(f"{WINDOW}/FileSaveServerStateDialog", "filesSelected", path))


def screenshot(path):
    return (menu("menu_File", "", "actionFileSaveScreenshot") +
            event(f"{WINDOW}/SaveScreenshotFileDialog", "filesSelected", path) +
            event(f"{WINDOW}/SaveScreenshotDialog/widget/OKButton", "activate"))


def open_file(path, asks=True):
    """ParaView asks for the reader when it has more than one for the file."""
    return (menu("menu_File", "", "actionFileOpen") +
            event(f"{WINDOW}/FileOpenDialog", "filesSelected", path) +
            (event(f"{WINDOW}/pqSelectReaderDialog/okButton", "activate") if asks else ""))


APPLY = event(f"{PANEL}/Accept", "activate")
ADD_FILTER = menu("menuFilters", "Rarefied Gas", "RarefiedFlow")


def start(folder, *events, plugins=PLUGIN.parents[1]):
    """Start ParaView with the plugin and no user's settings, to play the events and exit."""
    script = folder / "events.xml"
    script.write_text("<pqevents>\n" + "\n".join(events) + "\n</pqevents>\n")
    private = {name: str(folder) for name in ("HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME")}
    with open(folder / "log.txt", "w") as log:
        return subprocess.Popen(
            ["paraview", "--dr", f"--test-directory={folder}", f"--test-script={script}", "--exit"],
            env={**os.environ, **private, "PV_PLUGIN_PATH": str(plugins)},
            stdout=log, stderr=log)


def finish(application, folder):
    """Returns what ParaView printed."""
    try:
        status = application.wait(timeout=300)
    finally:
        application.kill()
    log = (folder / "log.txt").read_text()
    assert status == 0, log
    return log


def test_open_a_drawing_solve_it_and_trace_streamlines(display, tmp_path):
    application = start(
        tmp_path,
        open_file(DEMO),
        APPLY,
        ADD_FILTER,
        check(f"{PROPERTIES}/Summary/Text", "text", "Press Apply to solve."),
        check(f"{PROPERTIES}/KnudsenNumber", "visible", "true"),
        check(f"{PROPERTIES}/GasPressure", "visible", "false"),
        check(f"{PROPERTIES}/Tolerance", "visible", "false"),
        event(f"{PROPERTIES}/Conditions/Add", "activate"),
        event(f"{PROPERTIES}/Conditions/Table/qt_scrollarea_viewport/Entry2", "set_string", "0.25"),
        APPLY,
        screenshot(tmp_path / "flow.png"),
        menu("menuFilters", "Alphabetical", "StreamTracer"),
        event(f"{SEEDS}/Resolution/LineEdit0", "set_string", "30"),
        APPLY,
        screenshot(tmp_path / "lines.png"),
        save_state(tmp_path / "state.pvsm"))
    log = finish(application, tmp_path)
    assert "ERR" not in log and "warning" not in log.lower(), log

    flow = assert_shows_a_flow(tmp_path / "flow.png")
    height, width, _ = flow.shape
    assert np.ptp(flow[height // 2, width // 2]) < 0.15, "the body is not the background's grey"
    middle = flow[height // 3:-height // 3, width // 4:-width // 4]
    magenta = middle[:, :, ::2].min(axis=2) > middle[:, :, 1] + 0.4
    assert magenta.sum() > 100, "the wall does not have the colour of a heated one"
    column = imread(tmp_path / "lines.png")[:, width // 8, :3]
    assert (abs(np.diff(column, axis=0)).max(axis=1) > 0.1).sum() > 10, "there are no streamlines"

    simple.LoadState(str(tmp_path / "state.pvsm"))
    solved = simple.FindSource("RarefiedFlow1")
    assert [view.GetXMLName() for view in simple.GetViews()] == ["RenderView"]
    assert list(solved.Conditions) == condition("DEVICE", temperature=0.25)
    expected = field_data(solve(open_outline(DEMO), WallTemperature=0.25))
    assert field_data(solved)["HeatRate"] == pytest.approx(expected["HeatRate"], rel=1e-3)


def test_escape_aborts_a_long_solve_and_the_next_one_runs(display, tmp_path):
    def type_in(name, widget, value):
        return event(f"{PROPERTIES}/{name}/{widget}", "set_string", value)

    application = start(
        tmp_path,
        menu("menuSources", "GeometricShapes", "BodyOutline"),
        type_in("Shape", "ComboBox", "NACA Airfoil"),
        type_in("Resolution", "LineEdit0", 400),
        APPLY,
        ADD_FILTER,
        event(f"{PANEL}/SearchBox/AdvancedButton", "set_boolean", "true"),
        type_in("FeatureAngle", "DoubleRangeWidget/DoubleLineEdit", 0),
        type_in("Tolerance", "DoubleLineEdit0", 1e-10),
        save_state(tmp_path / "ready.pvsm"),
        APPLY,
        check(f"{PROPERTIES}/Summary/Text", "text",
              "<table><tr><td colspan=2><b>Error:</b> The solve was aborted.</td></tr></table>"),
        check(f"{PANEL}/Accept", "enabled", "true"),
        APPLY,  # starts again, and is aborted again
        type_in("FeatureAngle", "DoubleRangeWidget/DoubleLineEdit", 30),
        type_in("Tolerance", "DoubleLineEdit0", 1e-3),
        APPLY,
        save_state(tmp_path / "solved.pvsm"))

    def aborts():
        return (tmp_path / "log.txt").read_text().count("aborted")

    deadline = time.monotonic() + 300
    while application.poll() is None and aborts() < 2 and time.monotonic() < deadline:
        ready = (tmp_path / "ready.pvsm").exists()  # until then Escape would close a menu
        time.sleep(1)
        if ready and aborts() < 2:
            subprocess.run("xdotool mousemove 600 400 key Escape".split(), check=True)
    finish(application, tmp_path)
    simple.LoadState(str(tmp_path / "solved.pvsm"))
    shown = simple.GetDisplayProperties(simple.FindSource("RarefiedFlow1"),
                                        simple.GetRenderViews()[0])
    assert shown.Representation == "Surface" and shown.ColorArrayName[1] == "Speed"
    assert aborts() == 2 and "Drag: " in (tmp_path / "solved.pvsm").read_text()


def test_a_failure_is_marked_on_the_outline_and_gas_point_mends_it(display, tmp_path):
    def gas_point(x, y):
        field = f"{PROPERTIES}/InteractiveHandle/worldPosition"
        return event(f"{field}X", "set_string", x) + event(f"{field}Y", "set_string", y)

    application = start(
        tmp_path,
        open_file(ROOT / "tests/data/regions/pick-channel.dxf"),
        APPLY,
        ADD_FILTER,
        check(f"{PROPERTIES}/InteractiveHandle", "visible", "false"),
        event(f"{PROPERTIES}/Domain/ComboBox", "set_string", "Enclosed"),
        event(f"{PROPERTIES}/CustomGasPoint/CheckBox", "set_boolean", "true"),
        check(f"{PROPERTIES}/InteractiveHandle", "visible", "true"),
        gas_point(32, 10),  # to the right of the chip
        APPLY,
        screenshot(tmp_path / "failed.png"),
        save_state(tmp_path / "failed.pvsm"),
        gas_point(15, 10),
        APPLY,
        screenshot(tmp_path / "mended.png"),
        save_state(tmp_path / "mended.pvsm"))
    assert finish(application, tmp_path).count("No loop encloses gas at (32, 10, 0)") == 1

    def red_and_white(name):
        pixels = imread(tmp_path / name)[:, :, :3]
        red = (pixels[:, :, 0] > 0.5) & (pixels[:, :, 1:].max(axis=2) < 0.25)
        third = len(pixels) // 3  # the view's axes are in a lower corner
        return [np.nonzero(mask[third:-third])[1] for mask in (red, pixels.min(axis=2) > 0.75)]

    red, white = red_and_white("failed.png")
    assert len(red) > 50 and len(white) > 500 and red.min() > np.percentile(white, 75)
    assert not set(red) & set(red_and_white("mended.png")[0]), "the mark is still there"
    for state, visible in ("failed.pvsm", 1), ("mended.pvsm", 0):
        simple.LoadState(str(tmp_path / state))
        drawing, view = simple.FindSource("RarefiedFlow1").Input, simple.GetRenderViews()[-1]
        assert simple.GetDisplayProperties(drawing, view).Visibility == visible
        for source in reversed(list(simple.GetSources().values())):
            simple.Delete(source)
