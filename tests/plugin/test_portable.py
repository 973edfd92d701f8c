"""The portable plugin beside the compiled one, in the real window, and as a user unpacks it."""
import os
import pickle
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from paraview import simple

from rarefiedflow import _library, _plugins, condition, open_outline, openings
from support import PLUGIN, PORTABLE, ROOT, field_data, last_json, run_script, solve
from test_window import (ADD_FILTER, APPLY, PANEL, PROPERTIES, check, event, finish, menu,
                         open_file, save_state, screenshot, start)

CHANNEL = ROOT / "examples" / "devices" / "microchannel.svg"
SCRIPTS = Path(__file__).with_name("scripts")
LIBRARY = _library.find_library()
COMPILED = Path(os.environ.get("RAREFIEDFLOW_OTHER_PLUGIN", "")) if PORTABLE else PLUGIN
needs_both = pytest.mark.skipif(
    not COMPILED.is_file(), reason="RAREFIEDFLOW_OTHER_PLUGIN does not name the compiled plugin")
DESCRIBE = """
import json
from paraview import servermanager, simple
print(json.dumps({"class": simple.BodyOutline().GetVTKClassName(), "drag": simple.RarefiedFlow(
    GridResolution=[5, 5]).FieldData["Drag"].GetRange()[0]}))
"""


def unpack(folder):
    """The files of the zip: the one that is being tested, or the checkout's. Returns the plugin."""
    package = folder / "rarefiedflow"
    if PORTABLE and (PLUGIN.parent / package.name).is_dir():
        return shutil.copytree(PLUGIN.parent, folder) / PLUGIN.name
    shutil.copytree(_library.PACKAGE, package)
    shutil.copytree(ROOT / "XML", package / "proxies")
    shutil.copy(LIBRARY, package)
    return Path(shutil.copy(_plugins.PORTABLE_PLUGIN, folder))


@pytest.fixture(scope="module")
def portable(tmp_path_factory):
    return unpack(tmp_path_factory.mktemp("unzipped") / "Rarefied Flöw")


@pytest.fixture
def alone(monkeypatch):
    """A process that a test starts finds neither the checkout's package nor a plugin by itself."""
    monkeypatch.setenv("PYTHONPATH", os.environ["PYTHONPATH"].partition(os.pathsep)[2])
    monkeypatch.delenv("RAREFIEDFLOW_LIBRARY", raising=False)
    monkeypatch.delenv("RAREFIEDFLOW_PLUGIN", raising=False)


def after_loading(plugins, script, folder, *arguments, **options):
    loads = "".join(f"simple.LoadPlugin({str(plugin)!r})\n" for plugin in plugins)
    (folder / "script.py").write_text(f"from paraview import simple\n{loads}{script}", "utf-8")
    return run_script(folder / "script.py", *arguments, **options)


def with_plugin(plugin, script, *arguments):
    """Run one of the folder's scripts, and return what it pickled to its first argument."""
    package = plugin.parent if plugin.suffix == ".py" else ROOT / "Plugin" / "python"
    path = os.pathsep.join([str(package), os.environ["PYTHONPATH"]])
    run_script(SCRIPTS / script, *arguments,
               env={**os.environ, "RAREFIEDFLOW_PLUGIN": str(plugin), "PYTHONPATH": path})
    return pickle.loads(Path(arguments[0]).read_bytes())


def assert_same(found, expected, place=()):
    """To a hundredth of the solves' tolerance. The zip may come from another compiler and BLAS."""
    if isinstance(expected, dict):
        assert list(found) == list(expected), place
        for name in expected:
            assert_same(found[name], expected[name], (*place, name))
    elif isinstance(expected, np.ndarray) and expected.dtype.kind == "f":
        assert found.dtype == expected.dtype, place
        np.testing.assert_allclose(found, expected, 0, 1e-6 * abs(expected).max(initial=0),
                                   err_msg=str(place))
    else:
        assert np.array_equal(found, expected), place
        assert getattr(found, "dtype", None) == getattr(expected, "dtype", None), place


@needs_both
def test_a_state_of_either_plugin_gives_the_same_results_in_the_other(portable, tmp_path):
    plugins = {"compiled": COMPILED, "portable": portable}
    made = {name: with_plugin(plugin, "every_proxy.py", tmp_path / "found", "save",
                              tmp_path / f"{name}.pvsm") for name, plugin in plugins.items()}
    assert [made[name].pop("class") for name in plugins] == [
        "vtkRarefiedFlow", "rarefiedflow.portable.flow.RarefiedFlow"]
    assert len(made["compiled"]) > 8
    assert_same(made["portable"], made["compiled"])
    for saver, loader in (("compiled", "portable"), ("portable", "compiled")):
        found = with_plugin(plugins[loader], "every_proxy.py", tmp_path / "found", "load",
                            tmp_path / f"{saver}.pvsm")
        del found["class"]
        assert_same(found, made[saver])


@needs_both
@pytest.mark.parametrize("order", [1, -1], ids=["compiled first", "portable first"])
def test_the_compiled_plugin_wins_when_both_are_loaded(portable, alone, tmp_path, order):
    found = last_json(after_loading([COMPILED, portable][::order], DESCRIBE, tmp_path))
    assert found == {"class": "vtkBodyOutline", "drag": pytest.approx(0.8752, abs=1e-4)}


def test_the_unpacked_plugin_needs_nothing_else_and_offers_its_package(portable, alone, tmp_path):
    printed = after_loading([portable], "from rarefiedflow import *\nprint('Drag', results("
                            "RarefiedFlow(Input=BodyOutline()))['Drag'])" + DESCRIBE, tmp_path)
    assert "Drag 0.875" in printed and last_json(printed)["class"].startswith("rarefiedflow.")


@pytest.mark.parametrize("fault, words", [("platform", "is for Windows, but this is Linux"),
                                          ("folder", "Unpack the whole zip")])
def test_a_wrong_or_partial_download_says_so_and_spoils_no_other(portable, alone, tmp_path, fault,
                                                                 words):
    plugin = unpack(tmp_path / "unzipped")
    package = plugin.with_name("rarefiedflow")
    if fault == "platform":
        (package / "librarefiedflow.so").rename(package / "librarefiedflow.dll")
    else:
        shutil.rmtree(package)
    script = (f"try:\n    simple.LoadPlugin({str(plugin)!r})\nexcept RuntimeError:\n"
              f"    simple.LoadPlugin({str(portable)!r})\n")
    printed = after_loading([], script + DESCRIBE, tmp_path, errors=True)
    assert words in printed and last_json(printed)["drag"] == pytest.approx(0.8752, abs=1e-4)


def choose(name, choice):
    return event(f"{PROPERTIES}/{name}/ComboBox", "set_string", choice)


def press(name):
    return event(f"{PROPERTIES}/{name}/PushButton", "activate")


def test_the_window_goes_from_a_drawing_to_streamlines_a_mass_flow_and_a_chart(
        portable, alone, display, tmp_path):
    def add_condition(row, entries):
        table = f"{PROPERTIES}/Conditions/ScalarValueList"
        return event(f"{table}/Add", "activate") + "".join(
            event(f"{table}/Table", "editAccepted", f"{row}.{column},{entry}")
            for column, entry in enumerate(entries) if entry)

    ends = condition("inlet", pressure=500), condition("outlet", pressure=0)
    application = start(
        tmp_path, open_file(CHANNEL, asks=False), APPLY, ADD_FILTER, choose("Domain", "Enclosed"),
        choose("Units", "SI"), choose("Gas", "Helium"),
        event(f"{PROPERTIES}/MetersPerUnit/DoubleLineEdit0", "set_string", 1e-6),
        add_condition(0, ends[0]), add_condition(1, ends[1]), APPLY,
        screenshot(tmp_path / "flow.png"), save_state(tmp_path / "solved.pvsm"),
        press("Streamlines"),
        press("Streamlines"),
        screenshot(tmp_path / "lines.png"),
        choose("Sweep", "Knudsen Number"),
        event(f"{PROPERTIES}/SweepSteps/LineEdit0", "set_string", 3), APPLY,
        press("ChartSweep"),
        check(f"{PANEL}/Accept", "enabled", "false"),
        save_state(tmp_path / "chart.pvsm"), plugins=portable.parent)
    log = finish(application, tmp_path)
    assert "ERR" not in log and "Traceback" not in log, log
    assert "Set Model to Kinetic" in log, "the last step's warning was not shown"

    flow = imread(tmp_path / "flow.png")[:, :, :3]
    assert len(np.unique(flow[np.ptp(flow, axis=2) > 0.2], axis=0)) > 50, "no field is shown"
    darkened = (flow - imread(tmp_path / "lines.png")[:, :, :3]).sum(axis=2) > 0.4
    assert darkened.sum() > 1000, "there are no streamlines"
    expected = openings(solve(open_outline(CHANNEL), Domain="Enclosed", Units="SI", Gas="Helium",
                              MetersPerUnit=1e-6, Conditions=ends[0] + ends[1]))["inlet"]
    # A state holds the text that the panel showed.
    state = (tmp_path / "solved.pvsm").read_text("utf-8")
    shown = re.search(r"Inflow at \(0, 2, 0\): ([\d.e-]+)", state)
    assert float(shown[1]) == pytest.approx(expected, rel=1e-3, abs=0)

    simple.LoadState(str(tmp_path / "chart.pvsm"))
    names = [source.GetXMLName() for source in simple.GetSources().values()]
    assert names.count("FlowStreamlines") == names.count("SweepTable") == 1
    (chart,) = simple.GetViews("XYChartView")
    shown = simple.GetDisplayProperties(simple.FindSource("SweepTable1"), chart)
    assert (shown.XArrayName, chart.BottomAxisLogScale) == ("KnudsenNumber", 1)
    assert sorted(shown.SeriesVisibility) == ["OpeningMassFlow0", "OpeningMassFlow0Invalid"]


def test_the_buttons_wait_for_apply_and_undo_and_the_panel_keeps_to_its_step(
        portable, alone, display, tmp_path):
    def drag_shown(state):
        return float(re.search(r'"Drag: ([\d.]+)', (tmp_path / state).read_text("utf-8"))[1])

    disc = tmp_path / "disc.svg"
    disc.write_text('<svg xmlns="http://www.w3.org/2000/svg"><circle r="1"/></svg>')
    application = start(
        tmp_path, open_file(disc, asks=False), APPLY, ADD_FILTER,
        check(f"{PROPERTIES}/Summary/Summary", "plainText", "Press Apply to solve."), APPLY,
        choose("Sweep", "Knudsen Number"), press("ChartSweep"),
        event(f"{PROPERTIES}/SweepSteps/LineEdit0", "set_string", 2), APPLY,
        press("Streamlines"), menu("menu_Edit", "", "actionEditUndo"),
        save_state(tmp_path / "undone.pvsm"),
        # This plot leaves the flow at its last step, while the view still shows the first.
        menu("menuFilters", "Alphabetical", "ExtractFieldDataOverTime"), APPLY,
        save_state(tmp_path / "plotted.pvsm"), plugins=portable.parent)
    log = finish(application, tmp_path)
    assert log.count("Press Apply first") == 1 and "ERR" not in log and "Traceback" not in log, log
    undone = (tmp_path / "undone.pvsm").read_text("utf-8")
    assert not re.search('type="(FlowStreamlines|SweepTable)"', undone)
    first = field_data(solve(open_outline(disc), KnudsenNumber=0.01))["Drag"]
    assert drag_shown("undone.pvsm") == drag_shown("plotted.pvsm") == pytest.approx(first, rel=1e-4)


def test_a_trace_records_what_the_buttons_do(portable, alone, display, tmp_path):
    trace = after_loading([portable], """
from paraview import smtrace
flow = simple.RarefiedFlow(Input=simple.BodyOutline(), GridResolution=[17, 17],
                           Sweep="Knudsen Number", SweepSteps=2)
simple.Show(flow)
smtrace.start_trace()
for button in ("Streamlines", "ChartSweep"):
    flow.SMProxy.InvokeCommand(button)
print(smtrace.stop_trace())
""", tmp_path)
    for words in ("FlowStreamlines(", "DiffuseColor=[0.05", "SweepTable(", "='Knudsen number'",
                  "XArrayName='KnudsenNumber'", "SeriesVisibility=['Drag']"):
        assert words in trace.replace(" = ", "=")
