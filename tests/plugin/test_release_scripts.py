"""Scripts written for release 0.1.0 find its names, and give its results. See tests/release/."""
import json
import sys

import numpy as np
import pytest
from paraview import simple

import rarefiedflow
from rarefiedflow import BodyOutline, RarefiedFlow, arrays, condition, output, results
from rarefiedflow.display import show, streamlines
from support import PLUGIN, PORTABLE, ROOT, messages, refusal, work

RELEASE = ROOT / "tests" / "release"
sys.path.append(str(RELEASE))

import describe  # noqa: E402
from cases import CASES  # noqa: E402
from compare import assert_as_recorded  # noqa: E402

OUTCOMES, PORTS, PROPERTIES, PACKAGE = (
    json.loads((RELEASE / "recorded" / f"{name}.json").read_text())
    for name in ("outcomes", "ports", "properties", "package"))
# The names of the second release are held in the same way. test_release_2.py holds its results.
PROPERTIES_2, PACKAGE_2 = (json.loads((RELEASE / "recorded_2" / f"{name}.json").read_text())
                           for name in ("properties", "package"))
each_release = pytest.mark.parametrize(
    "properties, package", [(PROPERTIES, PACKAGE), (PROPERTIES_2, PACKAGE_2)], ids=["1", "2"])
LIMITS = {"MemoryLimit": 1e-6, "TimeLimit": 1e-9}  # too small for any solve


@pytest.fixture(autouse=True)
def beside_the_drawings(monkeypatch):
    monkeypatch.chdir(RELEASE)


@pytest.mark.parametrize("name", OUTCOMES)
def test_a_script_gives_the_recorded_results(name):
    flow = CASES[name]()
    with messages() as heard:
        assert_as_recorded(flow, OUTCOMES[name])
    assert heard.errors == []


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_stops_the_solve_and_empties_the_ports(name):
    error = refusal(BodyOutline(Shape="Rectangle"), **{name: LIMITS[name]})
    assert name.lower() in error.lower().replace(" ", "")


def test_the_scripts_change_every_property_and_use_every_choice():
    used = {}
    for build in CASES.values():
        flow = build()
        for proxy in (flow.SMProxy, flow.Input.SMProxy):
            for name in PROPERTIES.get(proxy.GetXMLName(), []):
                used.setdefault((proxy.GetXMLName(), name), []).append(
                    describe.elements(proxy.GetProperty(name)))
    for (proxy, name), values in used.items():
        released = PROPERTIES[proxy][name]
        if not released["read only"] and name not in ("Input", *LIMITS):
            assert any(value != released["default"] for value in values), name
        assert all([number] in values for number in released["choices"].values()), name
    assert len(used) == sum(map(len, PROPERTIES.values()))


@each_release
def test_properties_keep_their_names_types_and_defaults(properties, package):
    for proxy in properties:
        found = describe.properties(proxy)
        for name, released in properties[proxy].items():
            for key in ("type", "in scripts", "read only", "default"):
                assert found[name][key] == released[key], f"the {key} of {proxy}'s {name}"


@each_release
def test_each_choice_can_be_set_by_its_text_and_by_its_number(properties, package):
    body = BodyOutline()
    for proxy in (body, RarefiedFlow(Input=body), rarefiedflow.open_outline("drawings/rods.dxf")):
        for name, released in properties[proxy.GetXMLName()].items():
            for text, number in released["choices"].items():
                setattr(proxy, name, text)
                assert describe.elements(proxy.SMProxy.GetProperty(name)) == [number]
            for text, number in released["choices"].items():
                setattr(proxy, name, number)
                assert getattr(proxy, name) == text


def test_ports_keep_their_order_and_their_arrays():
    flow = CASES["rods"]()
    for port, (name, released) in enumerate(PORTS.items()):
        assert flow.SMProxy.GetOutputPortName(port) == name
        found = describe.layout(output(flow, port))
        assert {key: found.get(key) for key in released} == released
    nodes = output(flow).GetPointData()
    assert (nodes.GetScalars().GetName(), nodes.GetVectors().GetName()) == ("Speed", "Velocity")


def test_the_sources_port_means_the_same():
    flow = CASES["rectangle"]()
    terms, totals = arrays(output(flow, 3).GetPointData()), results(flow)
    kind = terms["SourceKind"]
    assert terms["PointForce"][kind == 0].sum(axis=0) == pytest.approx(-totals["Force"], abs=1e-4)
    assert terms["HeatSource"][kind == 0].sum() == pytest.approx(totals["HeatRate"], abs=1e-4)
    assert set(terms["Exponent"][kind == 1]) == {-1}
    assert terms["Strength"][kind == 1] == pytest.approx(
        np.linalg.norm(terms["Coefficients"][kind == 1], axis=1))
    assert (kind == 2).any() and (terms["Exponent"][kind == 2] % 1 != 0).all()


def test_work_counts_keep_their_order():
    flow = CASES["nsf"]()
    before = work(flow)
    flow.GridResolution = [5, 5]
    assert work(flow) == {**before, "grids": before["grids"] + 1}
    flow.WallTemperature = 0.4
    assert [work(flow)[name] - before[name]
            for name in ("geometries", "solves", "factorisations")] == [0, 1, 0]


@each_release
def test_functions_keep_their_parameters(properties, package):
    found = describe.functions()
    for name, released in package["functions"].items():
        by_position = [p for p in released if p[1] != "KEYWORD_ONLY"]
        assert found[name][:len(by_position)] == by_position, name
        assert all(p in found[name] for p in released), name


def test_the_package_loads_the_plugin_and_exports_its_names():
    rarefiedflow.load()
    assert rarefiedflow.find_plugin() == PLUGIN
    assert PLUGIN.name == ("RarefiedFlowPortable.py" if PORTABLE else "RarefiedFlow.so")
    exported = {}
    exec("from rarefiedflow import *", exported)
    assert {*PROPERTIES, "arrays", "condition", "find_plugin", "load", "open_outline", "output",
            "results", "to_numpy"} <= set(exported)
    hidden = [name for name in exported.keys() & set(dir(simple))
              if not name.startswith("_") and exported[name] is not getattr(simple, name)]
    assert hidden == [], "these would hide ParaView's own"


def test_a_condition_is_a_row_of_eight_entries():
    assert condition("lid") == ["lid"] + [""] * 7
    assert condition("lid", "wall", temperature=1, velocity=[2, 3], angular_velocity=4, inflow=5,
                     pressure=6, accommodation=0.5) \
        == ["lid", "wall", "1.0", "2.0 3.0", "4.0", "5.0", "6.0", "0.5"]


def test_opening_outlines_and_reading_results(tmp_path):
    reader = rarefiedflow.open_outline("drawings/rods.dxf")
    assert list(reader.Layers.Available) == ["HOT", "COLD", "SPARE"]
    names = output(reader).GetFieldData().GetAbstractArray("LayerNames")
    assert list(rarefiedflow.to_numpy(names)) == ["HOT", "COLD", "SPARE"]
    with pytest.raises(FileNotFoundError):
        rarefiedflow.open_outline(tmp_path / "missing.dxf")

    solid = simple.Triangulate(Input=simple.Box(XLength=2, YLength=1, ZLength=3))
    simple.SaveData(str(tmp_path / "box.stl"), solid)
    flow = RarefiedFlow(Input=rarefiedflow.open_outline(tmp_path / "box.stl"), WallTemperature=0.2,
                        FreeStreamVelocity=[0.8, 0.3, 0], GridResolution=[5, 5])
    assert results(flow)["Drag"] == pytest.approx(OUTCOMES["rectangle"]["totals"]["Drag"], rel=2e-4)
    flow.KnudsenNumber = -1
    with messages(), pytest.raises(RuntimeError):
        results(flow)


def test_showing_a_flow(display):
    flow = RarefiedFlow(Input=BodyOutline(), GridResolution=[33, 33])
    assert 5 <= output(streamlines(flow, count=6)).GetNumberOfCells() <= 12  # each way from a seed
    view = simple.CreateRenderView(ViewSize=[60, 40])
    assert show(flow, view, aspect=1.5) == view
    assert simple.GetDisplayProperties(flow, view).ColorArrayName[1] == "Speed"
    # The first colour of viridis, a dark violet.
    assert list(simple.GetColorTransferFunction("Speed").RGBPoints)[1:4] == pytest.approx(
        [0.267, 0.005, 0.329], abs=1e-3)
