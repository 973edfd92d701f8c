"""Conditions on edges, openings by name, and the loads of the bodies that move."""
import pytest
from paraview import simple

from rarefiedflow import BodyOutline, RarefiedFlow, arrays, condition, openings, output
from support import (circle, field_data, loads, outline, point_data, points, rectangle, refusal,
                     sides, solve, summary, update)

CHANNEL = rectangle(0, 4, 0, 1)
QUICK = {"Tolerance": 1e-2}
PRESSURE, HEATED = 2, 5  # of WallKind


def box_of(flow, kind):
    """The lowest x and y of the walls of a kind, and the highest."""
    found = points(flow, 1)[point_data(flow, 1)["WallKind"] == kind, :2]
    return [*found.min(axis=0), *found.max(axis=0)]


@pytest.mark.parametrize("where, box", [
    ("left", [0, 0, 0, 1]), (" Right", [4, 0, 4, 1]), ("top", [0, 1, 4, 1]),
    ("enclosure bottom", [0, 0, 4, 0]), ("body 0 top", [1, 0.6, 2, 0.6]),
    ("bodies  left", [1, 0.4, 1, 0.6]), ("at 2.1 0.5", [2, 0.4, 2, 0.6]),
    ("at -7, 0.2, 0", [0, 0, 0, 1])])
def test_a_name_picks_its_edge(where, box):
    flow = solve(outline(CHANNEL, rectangle(1, 2, 0.4, 0.6)), Domain="Enclosed",
                 Conditions=condition(where, temperature=1), **QUICK)
    assert box_of(flow, HEATED) == pytest.approx(box, abs=1e-9)
    walls = point_data(flow, 1)
    (edge,) = set(walls["EdgeId"][walls["WallKind"] == HEATED])
    flow.Conditions = condition(f"edge {edge:.0f}", temperature=1)
    assert box_of(flow, HEATED) == pytest.approx(box, abs=1e-9)


@pytest.mark.parametrize("boundary, where, box", [
    (lambda: BodyOutline(Shape="Semicircle"), "top", [-1, 0, 1, 1]),
    (lambda: BodyOutline(Shape="Semicircle"), "bottom", [-1, 0, 1, 0]),
    (lambda: outline([(0, 0), (3, 0), (3, 1), (0.2, 1)]), "left", [0, 0, 0.2, 1]),
    (lambda: outline([(0, 0), (1, 0), (2, 0), (2, 1), (0, 1)]), "at 0.5 0", [0, 0, 2, 0])])
def test_edges_may_be_curved_slanted_or_of_several_segments(boundary, where, box):
    flow = solve(boundary(), Conditions=condition(where, temperature=1), **QUICK)
    assert box_of(flow, HEATED) == pytest.approx(box, abs=1e-3)


@pytest.mark.parametrize("loops, where, words", [
    ([circle()], "left", "has no edge at its left"),
    ([CHANNEL, circle(1, (0, 5))], "left", '"body 0 left"'),
    ([CHANNEL], "edge 4", "0 to 3"), ([CHANNEL], "body 1 top", '"body 0"'),
    ([CHANNEL], "at 1", "takes a point"), ([CHANNEL], "at 1 x", '"x" is not a number'),
    ([CHANNEL], "at 5 2", "as near to edge"), ([CHANNEL], "", "Where is blank"),
    ([CHANNEL, circle(0.2, (1, 0.5))], "1", 'no wall of the gas is on the layer "1"')])
def test_a_condition_that_matches_nothing_is_refused(loops, where, words):
    drawing = outline(*loops, cell_data={"Layer": list(range(len(loops)))})
    error = refusal(drawing, Conditions=condition("all") + condition(where, temperature=1))
    assert words in error and "number 2" in error


def test_a_value_with_no_type_makes_the_opening():
    def run(conditions):
        return solve(outline(CHANNEL), Domain="Enclosed", ReferenceLength=1, Conditions=conditions)

    implied = run(condition("left", pressure=1) + condition("at 4 0.5", pressure=0))
    typed = run(condition("left", "pressure") + condition("right", "pressure") +
                condition("all", pressure=1) + condition("right", pressure=0))
    flows = openings(implied)
    assert flows["left"] > 0.1 and flows["at 4 0.5"] == pytest.approx(-flows["left"], rel=1e-3)
    assert openings(typed) == pytest.approx({"left": flows["left"], "right": flows["at 4 0.5"]})
    fed = run(condition("left", inflow=0.5) + condition("right", pressure=0))
    table = arrays(output(fed, 4).GetRowData())
    assert dict(zip(table["Name"], table["MassFlow"])) == pytest.approx(
        {"left": 0.5, "right": -0.5}, abs=1e-4)
    assert "through left" in summary(fed)
    both = condition("top", inflow=1, pressure=1)
    assert "not both" in refusal(outline(CHANNEL), Conditions=both)


def test_openings_from_arrays_and_layers_have_names_of_their_own():
    cells = {"BoundaryType": [0, 2, 0, 2], "Layer": [0, 7, 0, 7]}
    flow = solve(outline(*sides(CHANNEL), closed=False, cell_data=cells), Domain="Enclosed")
    assert set(openings(flow)) == {f"edge {n:.0f}" for n in field_data(flow)["OpeningEdgeId"]}
    flow.Conditions = condition("7", "pressure")
    assert set(openings(flow)) == {"7 (1)", "7 (2)"}


@pytest.mark.parametrize("loops, values, words", [
    ([CHANNEL], {"BoundaryType": [2] * 4}, "makes the whole loop"),
    ([CHANNEL], {"WallTemperature": [0, 0, 1.0, 1.0]}, "along the whole side"),
    ([CHANNEL], {"WallTemperature": [0, 1.0, 2.0, 1.5]}, None),
    ([CHANNEL, rectangle(1, 2, 0.4, 0.6)], {"WallTemperature": [0, 4, 4, 0, 1, 2, 2, 1.0]}, None)])
def test_point_arrays_that_mislead_get_a_warning(loops, values, words):
    flow = RarefiedFlow(Input=outline(*loops, point_data=values), Domain="Enclosed",
                        GridResolution=[17, 17], **QUICK)
    warnings = [text for text in update(flow).warnings if "point array" in text]
    assert [words in text for text in warnings] == ([True] if words else [])


def test_the_moving_bodies_lead_the_results():
    pair = [BodyOutline(Center=[0, y, 0]) for y in (0, 2.5)]
    flow = solve(simple.GroupDatasets(Input=pair), FreeStreamVelocity=[0, 0, 0],
                 Conditions=condition("body 1", velocity=[0, 1]))
    found, force = field_data(flow), loads(flow)["Force"][1]
    assert found["MovingBodyId"] == 1 and found["ForceMoving"] == pytest.approx(force)
    assert found["DragMoving"] == pytest.approx(-force[1]) and found["DragMoving"] > 0
    assert summary(flow).startswith(f"Drag on moving body 1: {found['DragMoving']:.4g}")
    flow.Conditions = condition("bodies", velocity=[0, 1])
    assert summary(flow).startswith("Drag: ")
