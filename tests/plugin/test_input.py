"""The kinds of VTK data that the filter takes, and what it says of bad input."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

from rarefiedflow import BodyOutline, RarefiedFlow, output
from support import (circle, field_data, is_empty, loads, messages, outline, point_data, points,
                     polylines, rectangle, refusal, rotation, sides, solve, source, update)

SQUARE = rectangle(-0.5, 0.5, -0.5, 0.5)
NAN = float("nan")


def drag(boundary, **properties):
    return field_data(solve(boundary, **properties))["Drag"]


@pytest.mark.parametrize("make", [
    lambda: simple.Plane(XResolution=3, YResolution=4),
    lambda: simple.Triangulate(Input=simple.Plane(XResolution=3)),
    lambda: simple.TriangleStrips(Input=simple.Triangulate(Input=simple.Plane(XResolution=3))),
    lambda: simple.Shrink(Input=simple.Plane(XResolution=2, YResolution=2), ShrinkFactor=1),
    lambda: simple.Wavelet(WholeExtent=[0, 4, 0, 4, 0, 0]),
    lambda: simple.FeatureEdges(Input=simple.Plane(XResolution=5)),
    lambda: simple.PolyLineSource(Points=list(np.pad(SQUARE, ((0, 0), (0, 1))).flat), Closed=1),
    lambda: simple.GroupDatasets(Input=[outline(side, closed=False) for side in sides(SQUARE)]),
    lambda: simple.AppendDatasets(Input=[outline(side, closed=False) for side in sides(SQUARE)]),
    lambda: simple.GroupDatasets(Input=[simple.Plane(Point1=[0, -0.5, 0]),
                                        simple.Plane(Origin=[0, -0.5, 0], Point2=[0, 0.5, 0])]),
], ids="quads triangles strips soup image edges polyline blocks appended halves".split())
def test_every_form_of_a_square_gives_one_drag(make):
    assert drag(make()) == pytest.approx(drag(outline(SQUARE)), rel=2e-4)


def test_slice_of_a_solid_in_another_plane():
    section = simple.Slice(Input=simple.Box())  # normal to x
    found = drag(section, FreeStreamVelocity=[0, 0, 1])
    assert found == pytest.approx(drag(outline(SQUARE)), rel=2e-4)


def test_vectors_and_stress_turn_with_the_plane():
    turn = rotation(3)
    turn *= [1, *[np.sign(turn[np.argmax(abs(turn[:, 2])), 2])] * 2]
    flat = solve(outline(circle()), Tolerance=1e-9)
    tilted = solve(outline(circle() @ turn[:, :2].T + [1, 2, 3]), Tolerance=1e-9,
                   FreeStreamVelocity=list(turn[:, 0]))
    assert field_data(tilted)["Center"] == pytest.approx([1, 2, 3])
    found, local = point_data(tilted), (points(tilted) - [1, 2, 3]) @ turn
    assert abs(local[:, 2]).max() < 1e-12

    node = np.argmin(np.linalg.norm(local - [1.3, 0.9, 0], axis=1))
    flat.GridType, flat.GridResolution, flat.CustomGridBounds = "Cartesian", [2, 2], 1
    flat.GridBounds = [local[node, 0], 9, local[node, 1], 9, 0, 0]
    expected = {name: values[0] for name, values in point_data(flat).items()}
    matrix = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
    assert found["Stress"][node][matrix] == pytest.approx(
        turn @ expected["Stress"][matrix] @ turn.T, abs=1e-8)
    for name in ("Velocity", "HeatFlux"):
        assert found[name][node] == pytest.approx(turn @ expected[name], abs=1e-8)
    assert found["Vorticity"][node] == pytest.approx(expected["Vorticity"], abs=1e-8)


def test_marked_corners_survive_a_transform():
    # Its corners turn by less than the feature angle, so unmarked it would be taken for a circle.
    polygon = simple.Transform(Input=BodyOutline(Shape="Regular Polygon", NumberOfSides=14))
    polygon.Transform.Rotate = [0, 0, 10]
    radius = np.linalg.norm(points(solve(polygon, Tolerance=1e-2), 1), axis=1)
    assert radius.min() == pytest.approx(np.cos(np.pi / 14), abs=1e-3)


def test_each_body_has_a_row_and_the_totals_are_their_sum():
    blocks = vtkMultiBlockDataSet()
    blocks.SetBlock(0, polylines(circle(1, (-2, 0))))
    blocks.SetBlock(2, polylines(circle(0.5, (2, 1))))
    flow = solve(source(blocks), FreeStreamVelocity=[0, 2, 0])
    table, totals = loads(flow), field_data(flow)
    assert list(table["BodyId"]) == [0, 1] and table["Drag"][0] > table["Drag"][1]
    for name in ("Force", "Torque", "HeatRate", "Drag", "Lift"):
        assert table[name].sum(axis=0) == pytest.approx(totals[name])
    assert totals["Force"] == pytest.approx([-totals["Lift"], totals["Drag"], 0])
    assert set(point_data(flow, 1)["BodyId"]) == {0, 1} and output(flow, 1).GetNumberOfLines() == 2


@pytest.mark.parametrize("make, words", [
    (lambda: outline([(0, 0), (4, 0), (4, 4), (0, 4),
                      (0, 0.25)], closed=False), ["0.25", "JoinTolerance"]),
    (lambda: outline([(0, 0), (6, 6), (6, 0), (0, 6)]), ["cross", "(3, 3, 0)"]),
    (lambda: outline(rectangle(0, 2, 0, 2), [(2, 1), (3, 0), (3, 2)]), ["touch", "(2, 1, 0)"]),
    (lambda: outline([(0, 0, 0), (1, 0, 0), (1, 1, 0.5), (0, 1, 0)]), ["plane", "("]),
    (lambda: outline([(0, 0), (1, 0), (NAN, 7)]), ["nan", "7"]),
    (lambda: outline([(0, 0), (1, 0), (2, 0)], closed=False), ["line"]),
    (lambda: simple.PointSource(), ["no closed loop"]),
    (lambda: source(vtkMultiBlockDataSet()), ["no closed loop"]),
    (lambda: simple.Sphere(), ["Slice"]),
    (lambda: simple.Wavelet(), ["Slice"]),
], ids="gap crossing touching warped nan straight points nothing surface volume".split())
def test_bad_outlines_are_refused_with_cause_and_place(make, words):
    error = refusal(make())
    assert all(word.lower() in error.lower() for word in words), error


@pytest.mark.parametrize("name, value, others", [
    ("KnudsenNumber", 0, {}), ("KnudsenNumber", NAN, {}), ("KnudsenNumber", float("inf"), {}),
    ("Accommodation", 0, {}), ("Accommodation", 1.1, {}), ("Tolerance", 0, {}),
    ("OuterRadius", 0.9, {}), ("OuterRadius", NAN, {}), ("ReferenceLength", -1, {}),
    ("FeatureAngle", -1, {}), ("JoinTolerance", -1, {}), ("WallTemperature", NAN, {}),
    ("FreeStreamVelocity", [1, 0, 1], {}), ("FreeStreamVelocity", [NAN, 0, 0], {}),
    ("WallVelocity", [0, 0, 1], {}), ("WallAngularVelocity", NAN, {}),
    ("GridResolution", [1, 9], {}), ("GridResolution", [2**30, 2**30], {}),
    ("GridBounds", [1, 1, 0, 2, 0, 0], {"CustomGridBounds": 1}),
    ("Center", [NAN, 0, 0], {"CustomCenter": 1}), ("MemoryLimit", 0, {}), ("TimeLimit", -1, {}),
    ("PrandtlNumber", 0, {"Model": "Custom"}), ("CouplingCoefficient", -1, {"Model": "Custom"}),
    ("MetersPerUnit", 0, {"Units": "SI"}), ("MetersPerUnit", -1, {"Units": "SI"}),
    ("GasPressure", 0, {"Units": "SI"}), ("GasTemperature", -5, {"Units": "SI"}),
    ("Viscosity", 0, {"Units": "SI", "Gas": "Custom"}),
    ("KnudsenRange", [0.2, 0.1], {"Sweep": "Knudsen Number"}),
    ("SweepSteps", 1, {"Sweep": "Stream Angle"}),
])
def test_bad_values_are_refused_by_name(name, value, others):
    assert name in refusal(BodyOutline(), **{name: value}, **others)


@pytest.mark.parametrize("properties", [
    {"KnudsenNumber": 1e300}, {"KnudsenNumber": 1e-300}, {"FreeStreamVelocity": [1e308, 0, 0]},
    {"WallTemperature": 1e308}, {"OuterRadius": 1e300}, {"Accommodation": 1e-300},
    {"FreeStreamVelocity": [0, 0, 0]}, {"ReferenceLength": 1e300}, {"Tolerance": 1e-300},
], ids=str)
def test_extreme_values_give_an_error_or_finite_arrays(properties):
    flow = RarefiedFlow(Input=BodyOutline(), GridResolution=[9, 9], **properties)
    if update(flow).errors:
        assert is_empty(flow)
    else:
        assert all(np.isfinite(values).all() for values in point_data(flow).values())


def test_a_problem_past_the_memory_limit_is_refused():
    assert "memory limit" in refusal(BodyOutline(Shape="Rectangle"), MemoryLimit=1e-6)


def test_repairs_are_named_in_one_warning():
    damaged = [*sides(SQUARE), sides(SQUARE)[0], [(3, 3), (4, 3)]]
    flow = RarefiedFlow(Input=outline(*damaged, closed=False), GridResolution=[9, 9])
    (warning,) = update(flow).warnings
    assert field_data(flow)["Notes"] == warning
    assert field_data(flow)["Drag"] == pytest.approx(drag(outline(SQUARE)), rel=2e-4)


def test_high_knudsen_number_is_noted_once():
    flow = RarefiedFlow(Input=BodyOutline(), KnudsenNumber=0.2, GridResolution=[9, 9])
    assert update(flow).warnings == [] and "Notes" not in field_data(flow)
    flow.KnudsenNumber = 0.21
    (warning,) = update(flow).warnings
    assert "qualitative" in warning
    flow.KnudsenNumber = 0.3
    assert update(flow).warnings == [] and field_data(flow)["Notes"] == warning


def test_a_missed_tolerance_is_a_warning():
    flow = RarefiedFlow(Input=BodyOutline(), Tolerance=1e-16, GridResolution=[9, 9])
    (warning,) = update(flow).warnings
    assert "did not converge" in warning and "near (" in warning
    assert not field_data(flow)["Converged"]


def test_a_good_run_follows_an_error_with_filters_downstream():
    body = BodyOutline()
    flow = solve(body)
    before = field_data(flow)["Drag"]
    consumers = [simple.StreamTracer(Input=flow, SeedType="Line"),
                 simple.Contour(Input=flow, ContourBy="Speed", Isosurfaces=[0.5]),
                 simple.PlotOverLine(Input=flow), simple.Calculator(Input=flow, Function="Speed")]
    for proxy, name, bad in ((flow, "KnudsenNumber", -1), (body, "Radius", -1)):
        good = proxy.GetPropertyValue(name)
        proxy.SetPropertyWithName(name, bad)
        with messages() as heard:
            for consumer in consumers:
                consumer.UpdatePipeline()
            assert is_empty(flow)
        assert sum(name in error for error in heard.errors) == 1
        proxy.SetPropertyWithName(name, good)
        with messages() as heard:
            assert all(output(consumer).GetNumberOfPoints() > 0 for consumer in consumers)
        assert heard.errors == [] and field_data(flow)["Drag"] == pytest.approx(before, rel=1e-4)
