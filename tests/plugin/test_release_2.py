"""Scripts, states and outputs of the second release work as they did. See tests/release/."""
import csv
import json
import sys

import numpy as np
import pytest
from paraview import simple

import rarefiedflow
from rarefiedflow import arrays, condition, openings, output, results, sample, sweep
from rarefiedflow.display import covering_streamlines, show
from support import ROOT, messages, outline, rectangle, summary, update

RELEASE = ROOT / "tests" / "release"
sys.path.append(str(RELEASE))

import describe  # noqa: E402
import pins  # noqa: E402
from cases_2 import ADDED, CASES, PORT_FILES, STATES, downstream  # noqa: E402
from compare import along_walls, assert_loaded_whole, gist, load_state, positions  # noqa: E402

RECORDED = RELEASE / "recorded_2"
PINNED, PORTS, PROPERTIES = (json.loads((RECORDED / f"{name}.json").read_text())
                             for name in ("cases", "ports", "properties"))


@pytest.fixture(autouse=True)
def beside_the_drawings(monkeypatch):
    monkeypatch.chdir(RELEASE)


def assert_pinned(found, pinned):
    for name, pin in pinned.items():
        assert pins.pin(found[name])["components"] == pin["components"], name
        if "margin" in pin:
            assert found[name].ravel() == pytest.approx(
                pin["values"], rel=0, abs=pin["margin"]), name
        elif pin["values"]:  # text, in which numbers may differ
            assert list(map(gist, found[name])) == list(map(gist, pin["values"])), name


def assert_pinned_grid(grid, pinned):
    nodes, fields = positions(grid), arrays(grid.GetPointData())
    rows = [np.linalg.norm(nodes - place, axis=1).argmin() for place in pinned["grid"]["places"]]
    assert nodes[rows] == pytest.approx(np.array(pinned["grid"]["places"]), abs=1e-6)
    assert_pinned({name: values[rows] for name, values in fields.items()}, pinned["grid"]["arrays"])
    assert fields["vtkValidPointMask"].sum() == pinned["nodes in the gas"]
    assert_pinned(arrays(grid.GetFieldData()), pinned["totals"])


def assert_as_pinned(flow, pinned):
    assert_pinned_grid(output(flow), pinned)
    assert_pinned(along_walls(output(flow, 1), np.array(pinned["walls"]["places"])),
                  pinned["walls"]["arrays"])
    assert_pinned(arrays(output(flow, 2).GetRowData()), pinned["loads"])
    assert_pinned(arrays(output(flow, 3).GetPointData()), pinned["sources"])
    assert_pinned(arrays(output(flow, 4).GetRowData()), pinned["openings"])
    lines = list(map(gist, summary(flow).splitlines()))
    assert [line for line in pinned["summary"] if gist(line) not in lines] == []
    assert_pinned(sample(flow, pinned["grid"]["places"]), pinned["grid"]["arrays"])
    if "table" in pinned:
        assert_pinned(sweep(flow), pinned["table"])
        chart = arrays(output(simple.SweepTable(Input=flow)).GetFieldData())["Chart"]
        assert list(chart) == pinned["chart"]


@pytest.mark.parametrize("name", PINNED)
def test_a_script_gives_the_pinned_outputs(name):
    with messages() as heard:
        assert_as_pinned(CASES[name](), PINNED[name])
    assert heard.errors == []


def test_the_scripts_change_every_added_property_and_use_every_added_choice():
    first = json.loads((RELEASE / "recorded" / "properties.json").read_text())
    used = {}
    for build in ADDED.values():
        flow = build()
        for proxy in (flow, flow.Input, *downstream(flow).values()):
            for name in PROPERTIES.get(proxy.GetXMLName(), []):
                used.setdefault((proxy.GetXMLName(), name), []).append(
                    describe.elements(proxy.SMProxy.GetProperty(name)))
    assert len(used) == sum(map(len, PROPERTIES.values()))
    for (proxy, name), values in used.items():
        released, before = PROPERTIES[proxy][name], first.get(proxy, {}).get(name)
        if before is None and not released["read only"] and "Vector" in released["type"]:
            assert any(value != released["default"] for value in values), name
        for text, number in released["choices"].items():
            assert [number] in values or text in before["choices"], (name, text)


@pytest.mark.parametrize("name", STATES)
def test_a_state_loads_whole_and_gives_the_pinned_outputs(name):
    flow = load_state(RECORDED / f"{name}.pvsm")
    added = {label: simple.FindSource(label) for label in ("Points", "Samples", "Seeds", "Table")}
    for proxy in (flow, *added.values()):
        assert_loaded_whole(proxy.SMProxy, RECORDED / f"{name}.pvsm")
    assert_as_pinned(flow, PINNED[name])
    found = {**{flow.SMProxy.GetOutputPortName(port): output(flow, port)
                for port in range(len(PORT_FILES))},
             **{label: output(proxy) for label, proxy in added.items()}}
    assert list(found) == list(PORTS[name])
    for label, released in PORTS[name].items():
        layout = describe.layout(found[label])
        assert {key: layout.get(key) for key in released} == released, label


@pytest.mark.parametrize("name", STATES)
def test_saved_outputs_load_and_equal_those_of_today(name):
    def saved(file):
        with messages() as heard:
            data = output(simple.OpenDataFile(str(RECORDED / f"{name}_{file}")))
        assert heard.errors == heard.warnings == []
        return data

    flow, pinned = load_state(RECORDED / f"{name}.pvsm"), PINNED[name]
    today = {**{file: output(flow, port) for port, file in enumerate(PORT_FILES)},
             **{file: output(simple.FindSource(file.split(".")[0].title()))
                for file in ("samples.vtp", "seeds.vtp", "table.vtt")}}
    for file, data in today.items():
        assert set(describe.layout(saved(file))) <= set(describe.layout(data)), file
    # Today's outputs are held to the same pins by the test above.
    assert_pinned_grid(saved("flow.vts"), pinned)
    assert_pinned(arrays(saved("loads.vtt").GetRowData()), pinned["loads"])
    assert_pinned(arrays(saved("openings.vtt").GetRowData()), pinned["openings"])
    samples = arrays(today["samples.vtp"].GetPointData())
    for key, values in arrays(saved("samples.vtp").GetPointData()).items():
        margin = pinned["grid"]["arrays"][key]["margin"]
        assert samples[key] == pytest.approx(values, rel=0, abs=margin), key
    assert today["seeds.vtp"].GetNumberOfPoints() == pytest.approx(
        saved("seeds.vtp").GetNumberOfPoints(), rel=0.3)


def test_a_python_state_runs_with_its_view(display):
    with messages() as heard:
        exec((RECORDED / "notch_shown.pystate").read_text(), {"__name__": "state"})
        flow = simple.FindSource("Flow")
        assert_as_pinned(flow, PINNED["notch"])
    assert heard.errors == []
    assert output(simple.FindSource("Streamlines")).GetNumberOfCells() > 0
    assert output(simple.FindSource("Arrows")).GetNumberOfCells() > 0


def test_the_added_functions(tmp_path):
    exported = {}
    exec("from rarefiedflow import *", exported)
    assert {"SampleFlow", "SweepTable", "openings", "sample", "sweep"} <= set(exported)
    flow, pinned = CASES["chip"](), PINNED["chip"]
    names, flows = (pinned["openings"][key] for key in ("Name", "MassFlow"))
    assert openings(flow) == pytest.approx(dict(zip(names["values"], flows["values"])),
                                           rel=0, abs=flows["margin"])
    assert sample(flow, np.full((2, 4, 2), 1.0))["Stress"].shape == (2, 4, 6)
    table = sweep(flow, tmp_path / "table.csv")
    assert list(table)[:3] == list(pinned["table"])[:3]
    assert results(flow)["Drag"] == table["Drag"][-1] != table["Drag"][0]  # its last step
    rows = list(csv.DictReader((tmp_path / "table.csv").open()))
    assert [float(row["ForceX"]) for row in rows] == list(table["Force"][:, 0])


def test_showing_a_field_in_given_colours_with_given_lines(display):
    flow = CASES["half model"]()
    lines = covering_streamlines(flow, lines_across=5)
    colours = [0, 1, 1, 1, 0.1, 1, 0.5, 0]
    view = show(flow, simple.CreateRenderView(ViewSize=[60, 40]), field="Temperature",
                colours=colours, lines=lines)
    assert simple.GetDisplayProperties(flow, view).ColorArrayName[1] == "Temperature"
    assert list(simple.GetColorTransferFunction("Temperature").RGBPoints) == colours
    assert output(lines).GetNumberOfCells() > 0
    assert simple.GetDisplayProperties(lines, view).Visibility


def test_a_failure_gives_its_places():
    flow = rarefiedflow.RarefiedFlow(
        Input=outline(rectangle(0, 2, 0, 1)), Domain="Enclosed", CustomGasPoint=1,
        GasPoint=[5, 6, 0], Conditions=condition("top", velocity=[1, 0]))
    assert len(update(flow).errors) == 1
    flow.UpdatePropertyInformation()
    assert describe.elements(flow.SMProxy.GetProperty("FailurePoints")) == [5, 6, 0]
