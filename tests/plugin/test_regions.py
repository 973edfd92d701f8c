"""Layouts of overlapping shapes, frames and channels, from the file to the flow."""
import csv

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import condition, open_outline
from support import (ROOT, SHARED, field_data, is_empty, loads, needs_shared, outline, rectangle,
                     refusal, solve, update, wall_areas, work)

DATA = ROOT / "tests" / "data" / "regions"
LAYOUTS = SHARED / "layouts"
IN_FRAME = {"CustomGasPoint": 1, "GasPoint": [37, 37, 0]}
IN_CHANNEL = {"Domain": "Enclosed", "CustomGasPoint": 1, "GasPoint": [15, 10, 0]}


def notes(flow):
    """The warnings on the drawing, which leaves out those on the model's range."""
    every = np.atleast_1d(field_data(flow).get("Notes", ""))
    return " ".join(note for note in every if "Knudsen" not in note)


def layered(*shapes):
    """A source of (layer number, points, closed) shapes."""
    return simple.GroupDatasets(Input=[outline(points, closed=closed, cell_data={"Layer": [layer]})
                                       for layer, points, closed in shapes])


@pytest.mark.parametrize("name, settings, areas, drag", [
    ("body-dropped.dxf", {}, [3.1415, 6], 0.599),
    ("union.dxf", {}, [35], 0.7718),
    ("t-joint.dxf", {}, [34], 0.7261),
    ("frame.dxf", IN_FRAME, [160], 0.7972),
    ("pick-channel.dxf", IN_CHANNEL, [64], None),
    ("wrong-way.svg", {}, [1.8822, 1256.6], None),
    ("overshoot.svg", {"JoinTolerance": 0.00087}, [587.5], None),
    ("refine-stalls.dat", {}, None, 0.4465),
])
def test_small_layouts_give_their_areas_and_drag(name, settings, areas, drag):
    flow = solve(open_outline(DATA / name), **settings)
    assert field_data(flow)["Converged"] == 1
    assert bool(notes(flow)) == (name == "overshoot.svg"), notes(flow)
    if areas:
        assert wall_areas(flow) == pytest.approx(areas, rel=1e-3)
    if drag:
        assert field_data(flow)["Drag"] == pytest.approx(drag, abs=3e-4)


def test_a_frame_is_warned_of_until_it_is_called_solid():
    flow = simple.RarefiedFlow(Input=open_outline(DATA / "frame.dxf"), GridResolution=[9, 9])
    (warning,) = update(flow).warnings
    assert "frame" in warning and "GasPoint" in warning
    flow.Conditions = condition("0", "solid")
    assert notes(flow) == "" and wall_areas(flow) == pytest.approx([np.pi * 1e4], rel=1e-3)


def test_si_reports_the_unit_and_warns_of_an_implausible_one():
    flow = solve(open_outline(DATA / "default-unit.dxf"), Units="SI",
                 FreeStreamVelocity=[1e-7, 0, 0])
    flow.UpdatePropertyInformation()
    assert field_data(flow)["MetersPerUnit"] == 0.0254 and "body is 25.4 m across" in notes(flow)
    assert "Length unit: 0.0254 m" in flow.GetProperty("Summary")[0]
    flow.MetersPerUnit = 1e-6
    assert field_data(flow)["MetersPerUnit"] == 1e-6 and notes(flow) == ""


def test_open_lines_over_a_closed_channel_are_its_inlet_and_outlet():
    corners = rectangle(0, 4, 0, 1)
    ends = [(1, corners[[0, 3]], False), (2, corners[[1, 2]], False)]
    settings = {"Domain": "Enclosed", "Conditions": condition("1", "pressure", pressure=1) +
                condition("2", "pressure")}
    covered = solve(layered((0, corners, True), *ends), **settings)
    joined = solve(layered((0, corners[:2], False), (0, corners[2:], False), *ends), **settings)
    assert notes(covered) == ""
    assert sorted(field_data(covered)["OpeningMassFlow"]) == pytest.approx(
        sorted(field_data(joined)["OpeningMassFlow"]), rel=3e-4)


def test_the_types_solid_and_gas_say_what_a_layer_is():
    shapes = layered((0, rectangle(0, 9, 0, 2), True), (1, rectangle(4, 5, -1, 1), True))
    flow = solve(shapes, Domain="Enclosed", Tolerance=1e-2)
    assert wall_areas(flow) == pytest.approx([17])
    flow.Conditions = condition("1", "gas", temperature=1)
    assert wall_areas(flow) == pytest.approx([19]) and field_data(flow)["Converged"] == 1
    flow.Conditions = condition("1", "gas", temperature=2)
    assert work(flow)["geometries"] == 2
    error = refusal(shapes, Conditions=condition("body 0", "solid"))
    assert "number 1" in error and '"0", "1"' in error


def test_line_thickness_makes_a_plate():
    plate = solve(outline([(0, -1), (0, 1)], closed=False), LineThickness=0.1)
    drawn = solve(outline(rectangle(-0.05, 0.05, -1, 1)))
    assert field_data(plate)["Drag"] == pytest.approx(field_data(drawn)["Drag"], rel=2e-4)


@pytest.mark.parametrize("name, value, others", [
    ("LineThickness", -1, {}), ("GasPoint", [float("nan"), 0, 0], {"CustomGasPoint": 1}),
    ("GasPoint", [9, 9, 0], {"CustomGasPoint": 1, "Domain": "Enclosed"})])
def test_bad_values_are_refused_by_name(name, value, others):
    assert name in refusal(outline(rectangle(0, 1, 0, 1)), **{name: value}, **others)


def test_a_failure_gives_its_places_and_leaves_the_ports_empty():
    def places(flow):
        update(flow)
        flow.UpdatePropertyInformation()
        return sorted(np.reshape(list(flow.GetProperty("FailurePoints")), (-1, 3)).tolist())

    broken = outline([(0, 0), (4, 0), (4, 4), (0, 4), (0, 0.25)], closed=False)
    flow = simple.RarefiedFlow(Input=broken, GridResolution=[9, 9])
    assert places(flow) == [[0, 0, 0], [0, 0.25, 0]] and is_empty(flow)
    flow.JoinTolerance = 0.05
    assert places(flow) == [] and not is_empty(flow)
    flow.FreeStreamVelocity = [1, 0, 1]
    assert places(flow) == [] and is_empty(flow)


@needs_shared
@pytest.mark.parametrize("name", ["comb_switch.dxf", "comb_shuttle.dxf", "relay.gds",
                                  "u_turn_coupler.gds"])
def test_real_layouts_converge_with_their_merged_area(name):
    with open(LAYOUTS / "SOURCES.tsv") as table:
        rows = {row["file"]: row for row in csv.DictReader(table, delimiter="\t")}
    flow = solve(open_outline(LAYOUTS / name))
    assert field_data(flow)["Converged"] == 1
    assert wall_areas(flow) == pytest.approx([float(rows[name]["merged area, holes filled"])],
                                             rel=3e-3)


@needs_shared
def test_gas_flows_through_one_channel_of_a_wafer():
    """The rims of its two ports become the openings."""
    flow = solve(open_outline(LAYOUTS / "wafer_mask.dxf"), Domain="Enclosed", CustomGasPoint=1,
                 GasPoint=[-5000, -4000, 0], Units="SI", MetersPerUnit=1e-6,
                 Conditions=condition("left", "pressure", pressure=1) +
                 condition("right", "pressure"))
    found = field_data(flow)
    assert found["Converged"] == 1 and len(loads(flow)["BodyId"]) == 2
    outflow, inflow = sorted(found["OpeningMassFlow"])
    assert inflow > 0 and outflow == pytest.approx(-inflow, rel=1e-3)
