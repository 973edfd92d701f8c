"""Whole sittings at the real window. Each is played once, and its tests read the notes it left."""
import json
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from paraview import servermanager, simple

from support import FAULTS, ROOT, doubtful_sweep, last_json, run_script, summary
from test_pointing import STREAMLINES, click, lines_crossed, panel_shows
from test_window import (ADD_FILTER, APPLY, PROPERTIES, WINDOW, check, event, finish, menu,
                         open_file, save_state, screenshot, start)

SCRIPTS = Path(__file__).with_name("scripts")
UNDO, REDO = (menu("menu_Edit", "", f"actionEdit{name}") for name in ("Undo", "Redo"))
CHART = event(f"{PROPERTIES}/ChartSweep/Button", "activate")
PAUSE = event(WINDOW, "pause", 300)
RESET = menu("menu_Edit", "", "actionDelete_All")
# From 5.13 on, ParaView resets without asking in a test, and empties Undo when it saves a state.
# Each note saves one, so there Undo can be tried only straight after the step that it takes back.
BEFORE_5_13 = servermanager.vtkSMProxyManager.GetVersionMinor() < 13
needs_undo_after_a_note = pytest.mark.skipif(not BEFORE_5_13, reason="Save State empties Undo")
REMOVE = event(f"{PROPERTIES}/Conditions/Remove", "activate")
if BEFORE_5_13:
    RESET += event(f"{WINDOW}/1QMessageBox0/qt_msgbox_buttonbox/1QPushButton0", "activate")
VELOCITY, PRESSURE = 3, 6
LEGEND_HEIGHT = 62  # pixels at the top of a chart


def python(command):
    return event(f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget", "executeCommand", command)


def choose(name, text):
    return event(f"{PROPERTIES}/{name}/ComboBox", "set_string", text)


def type_number(name, value, component=0):
    return event(f"{PROPERTIES}/{name}/DoubleLineEdit{component}", "set_string", value)


def type_cell(column, field, text):
    return event(f"{PROPERTIES}/Conditions/Table/qt_scrollarea_viewport/Entry{8 * column + field}",
                 "set_string", text)


def pick(what):
    return event(f"{PROPERTIES}/Conditions/Pick{what}", "set_boolean", "true")


def open_drawing(path):
    """One that only our reader takes, so that ParaView does not ask which."""
    return (menu("menu_File", "", "actionFileOpen") +
            event(f"{WINDOW}/FileOpenDialog", "filesSelected", path))


class Sitting:
    """Its methods give events, and must be called in the order in which those are played."""

    def __init__(self, folder):
        self.folder, self.actions, self.log = folder, [], ""

    def act(self, *action):
        self.actions.append(action)
        return save_state(self.folder / f"{len(self.actions)}.pvsm")

    def note(self, name):
        return self.act("note", name)

    def listen(self):
        return (python(f"import sys; sys.path.append({str(SCRIPTS)!r}); import in_window") +
                python(f"in_window.listen({str(self.folder)!r})"))

    def play(self, *events):
        (self.folder / "actions.json").write_text(json.dumps(self.actions))
        shell = menu("menu_View", "", "Python Shell")
        self.log = finish(start(self.folder, shell, self.listen(), shell, *events), self.folder)
        assert "ERR" not in self.log and "Traceback" not in self.log, self.log
        return self

    def __getitem__(self, name):
        return json.loads((self.folder / name).read_text())


@pytest.fixture(scope="module")
def neck(display, tmp_path_factory):
    """Air through a channel with a throat, whose outlet is at first left blank."""
    sitting = Sitting(tmp_path_factory.mktemp("neck"))
    note, folder = sitting.note, sitting.folder
    return sitting.play(
        python("in_window.smtrace.start_trace()"),
        open_file(FAULTS / "neck.dxf"), APPLY, ADD_FILTER,
        choose("Domain", "Enclosed"), choose("Units", "SI"), choose("Gas", "Air"),
        pick("Edges"), click(0.05, 0.5), type_cell(0, PRESSURE, 2000), click(0.95, 0.5),
        STREAMLINES, note("blank"),
        type_cell(1, PRESSURE, 0), APPLY, note("strong"), screenshot(folder / "lines.png"),
        type_cell(0, PRESSURE, 100), APPLY, note("weak"),
        UNDO, note("strong again"), REDO,
        choose("Sweep", "Pressure"), note("offered"),
        event(f"{PROPERTIES}/SweepSteps/LineEdit0", "set_string", 2),
        CHART, note("charted"),
        sitting.act("stop trace", "trace.py"),
        UNDO, note("chart undone"), REDO, note("chart redone"),
        choose("Sweep", "Knudsen Number"), type_number("KnudsenRange", 0.003),
        type_number("KnudsenRange", 0.1, 1), APPLY, note("other sweep"))


def test_a_blank_condition_is_reported_and_its_still_gas_has_no_eddies(neck):
    assert "number 2" in neck.log and "is left blank" in neck.log
    assert "is left blank" in neck["blank"]["summary"]
    assert neck["blank"]["lines"] == 0 and neck["blank"]["speed"] == 0
    assert "blank" not in neck["strong"]["summary"]


def test_streamlines_follow_a_new_solve_and_leave_the_throat_clear(neck):
    assert neck["strong"]["lines"] > 10
    pixels = imread(neck.folder / "lines.png")[:, :, :3]
    height, width, _ = pixels.shape
    (coloured,) = np.nonzero(np.ptp(pixels, axis=2).max(axis=0) > 0.3)
    scale = (width - 2 * coloured[0]) / 60  # pixels for each micrometre
    assert lines_crossed(pixels[:, int(width / 2 - 20 * scale)]) >= 8
    throat = pixels[int(height / 2 - scale):int(height / 2 + scale), width // 2]
    assert 0 < (throat.max(axis=1) < 0.3).mean() < 0.3


def test_colours_fit_each_solve(neck):
    assert neck["weak"]["speed"] == pytest.approx(neck["strong"]["speed"] / 20, rel=1e-2)
    if BEFORE_5_13:
        assert neck["strong again"]["speed"] == pytest.approx(neck["strong"]["speed"], rel=1e-2)
    for name in ("strong", "weak", "strong again", "charted"):
        assert neck[name]["Speed"]["top"] == pytest.approx(neck[name]["speed"], rel=1e-2), name


def test_the_offered_range_of_a_sweep_suits_the_forcing(neck):
    low, high = neck["offered"]["PressureRange"]
    assert 100 / low <= 0.1 and high >= 2 * low
    assert neck["charted"]["PressureRange"] == [low, high]
    assert "Warning" not in neck["charted"]["summary"]
    assert neck["other sweep"]["KnudsenRange"] == [0.003, 0.1], "a typed range was replaced"


@needs_undo_after_a_note
def test_undo_takes_back_a_chart(neck):
    assert neck["charted"]["views"]["XYChartView"] == ["SweepTable"]
    undone = neck["chart undone"]
    assert list(undone["views"]) == ["RenderView"] and "SweepTable" not in undone["sources"]
    assert undone["lines"] == neck["charted"]["lines"] > 10
    assert neck["chart redone"]["chart"] == neck["charted"]["chart"]


def test_a_chart_changes_over_to_another_sweep(neck):
    assert neck["charted"]["chart"] == ["GasPressure", "Pressure (Pa)", 1, ["OpeningMassFlow0"]]
    assert neck["other sweep"]["chart"] == ["KnudsenNumber", "Knudsen number", 1,
                                            ["OpeningMassFlow0", "OpeningMassFlow0Invalid"]]
    assert "vtkMath" not in neck.log, "the chart's axes were not finite"


def test_a_trace_replays_the_chart_and_the_streamlines(neck):
    script = neck.folder / "replay.py"
    script.write_text(
        f"import json, sys, rarefiedflow\n{(neck.folder / 'trace.py').read_text()}\n"
        f"sys.path.append({str(SCRIPTS)!r})\nimport in_window\n"
        "for view in GetViews(): view.Update()\nprint(json.dumps(in_window.describe()))")
    replayed, played = last_json(run_script(script)), neck["charted"]
    for name in ("views", "chart", "lines", "ink", "PressureRange"):
        assert replayed[name] == played[name], name
    assert replayed["WallKind"]["names"] == played["WallKind"]["names"] != []


@pytest.fixture(scope="module")
def blocks(display, tmp_path_factory):
    """Two blocks, of which the left one is made to move: first by an edge, and then as a whole."""
    sitting = Sitting(tmp_path_factory.mktemp("blocks"))
    note, drawing = sitting.note, sitting.folder / "blocks.svg"
    drawing.write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 5 2">'
                       '<rect width="2" height="2"/><rect x="3" width="2" height="2"/></svg>')
    return sitting.play(
        open_drawing(drawing), APPLY, ADD_FILTER, type_number("FreeStreamVelocity", 0),
        event(f"{PROPERTIES}/GridResolution/LineEdit0", "set_string", 65), APPLY, note("none"),
        pick("Edges"), click(0.1, 0.5), click(0.9, 0.5), note("two"),
        sitting.act("press", "ctrl+z"), PAUSE, note("one"), REDO, note("two again"),
        UNDO if BEFORE_5_13 else REMOVE,
        type_cell(0, VELOCITY, "0 1"), APPLY, note("edge"),
        UNDO if BEFORE_5_13 else REMOVE, note("edge undone"),
        pick("Bodies"), click(0.3, 0.5), type_cell(0, VELOCITY, "1 0"), APPLY, note("body"),
        REMOVE, note("removed"), UNDO, note("restored"),
        pick("Edges"), click(0.9, 0.5), PAUSE, UNDO, note("pick undone"),
        choose("Sweep", "Knudsen Number"),
        event(f"{PROPERTIES}/SweepSteps/LineEdit0", "set_string", 2), APPLY, CHART, UNDO,
        note("chart undone"))


def test_undo_takes_back_the_last_pick_and_the_last_chart(blocks):
    assert blocks["pick undone"]["Conditions"] == blocks["restored"]["Conditions"]
    undone = blocks["chart undone"]
    assert list(undone["views"]) == ["RenderView"] and "SweepTable" not in undone["sources"]


@needs_undo_after_a_note
def test_undo_takes_back_a_pick(blocks):
    assert len(blocks["two"]["Conditions"]) == 16
    assert blocks["one"]["Conditions"] == blocks["two"]["Conditions"][:8]
    assert blocks["two again"]["Conditions"] == blocks["two"]["Conditions"]
    assert [blocks[name]["dots"] - blocks["none"]["dots"]
            for name in ("two", "one", "edge undone")] == [2, 1, 0]
    assert blocks["edge undone"]["Conditions"] == [] and blocks["edge undone"]["speed"] == 0
    assert blocks["removed"]["Conditions"] == []
    assert blocks["restored"]["Conditions"] == blocks["body"]["Conditions"]


def test_the_panel_says_why_an_edge_has_no_damping(blocks):
    assert "\nDamping: " not in blocks["edge"]["summary"]
    assert "Warning: Only a part of body 0 moves" in blocks["edge"]["summary"]
    assert "Pick Bodies" in blocks.log


def test_a_click_picks_a_whole_body(blocks):
    assert blocks["body"]["Conditions"][0].startswith("body at ")
    assert "Drag on moving body 0" in blocks["body"]["summary"]
    assert "\nDamping: " in blocks["body"]["summary"]
    assert "Only a part" not in blocks["body"]["summary"]


def test_the_panel_and_the_chart_tell_of_an_unconverged_step(display, tmp_path):
    flow = doubtful_sweep(registrationName="Swept")
    view = simple.CreateRenderView()
    simple.AssignViewToLayout(view)
    simple.Show(flow, view)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.GetAnimationScene().GoToFirst()
    simple.Render(view)
    simple.SaveState(str(tmp_path / "flow.pvsm"))
    first = summary(flow)
    assert "did not converge" in first

    def load(name):
        return (menu("menu_File", "", "actionFileLoadServerState") +
                event(f"{WINDOW}/FileLoadServerStateDialog", "filesSelected", tmp_path / name) +
                python("SetActiveSource(FindSource('Swept'))"))

    sitting = Sitting(tmp_path)
    sitting.play(
        load("flow.pvsm"), panel_shows(first),
        CHART, panel_shows(first), sitting.note("charted"),
        python(f"SaveScreenshot({str(tmp_path / 'chart.png')!r}, GetViews('XYChartView')[0])"),
        python("plot = PlotDataOverTime(Input=OutputPort(GetActiveSource(), 2), "
               "FieldAssociation='Rows'); Show(plot, CreateView('XYChartView')); "
               "RenderAllViews(); SetActiveSource(FindSource('Swept'))"),
        sitting.note("plotted"), panel_shows(first),
        RESET, load("2.pvsm"), panel_shows(first))
    assert "did not converge" in sitting.log
    assert not sitting["charted"]["log y"], "the drag changes too little for a logarithmic axis"
    assert sitting["plotted"]["summary"] != first, "the plot did not move the filter on"

    pixels = imread(tmp_path / "chart.png")[:, :, :3]
    pixels = pixels[LEGEND_HEIGHT:]
    crosses, squares = (abs(pixels - colour).max(axis=2) < 0.1
                        for colour in ((0.85, 0, 0), (1, 0.65, 0)))
    blue = np.nonzero(abs(pixels - (0.1, 0.25, 0.6)).max(axis=2) < 0.1)[1]
    first, middle, last = (slice(max(0, int(x) - 8), int(x) + 8)
                           for x in np.linspace(blue.min(), blue.max(), 3))
    assert [crosses[:, step].sum() > 10 for step in (first, middle, last)] == [True, False, False]
    assert [squares[:, step].sum() > 10 for step in (first, middle, last)] == [True, False, True]


def test_steps_6_and_7_of_the_tutorial_and_the_menu_of_shapes(display, tmp_path):
    sitting = Sitting(tmp_path)
    sitting.play(
        # Our source is in ParaView's own menu of shapes, beside its Sphere.
        menu("menuSources", "GeometricShapes", "SphereSource"),
        menu("menuSources", "GeometricShapes", "BodyOutline"), RESET, sitting.listen(),
        open_drawing(ROOT / "examples/outlines/channel.svg"), APPLY, ADD_FILTER,
        choose("Domain", "Enclosed"),
        event(f"{PROPERTIES}/KnudsenNumber/DoubleRangeWidget/DoubleLineEdit", "set_string", 0.02),
        pick("Edges"), click(0.1, 0.5), type_cell(0, PRESSURE, 0.01),
        click(0.9, 0.5), type_cell(1, PRESSURE, 0), STREAMLINES, sitting.note("channel"),
        RESET, sitting.listen(),
        open_drawing(ROOT / "examples/devices/comb_drive.svg"), APPLY, ADD_FILTER,
        choose("Domain", "Enclosed"), choose("Model", "Kinetic"), choose("Units", "SI"),
        choose("Gas", "Air"), type_number("MetersPerUnit", 1e-6), type_number("Frequency", 20000),
        pick("Bodies"), click(0.33, 0.5), type_cell(0, VELOCITY, "0.001 0"), APPLY,
        choose("Sweep", "Pressure"), sitting.note("comb"),
        check(f"{PROPERTIES}/ChartSweep", "visible", "true"))
    channel, comb = sitting["channel"], sitting["comb"]
    assert channel["summary"].count("Inflow at") == 2 and channel["lines"] > 10
    assert float(channel["summary"].split()[1]) > 0, "there is no post to have a drag"
    assert comb["summary"].startswith("Quality factor: ") and comb["PressureRange"] == [1, 101325]
    assert "Warning" not in channel["summary"] + comb["summary"]
