"""The filter Flow Streamlines: its lines follow the flow, cover the gas, and keep apart."""
import numpy as np
import pytest
from paraview import simple

from rarefiedflow import BodyOutline, FlowStreamlines, condition, open_outline, output, to_numpy
from support import (DEMO, FAULTS, circle, outline, point_data, points, rectangle, rotation, solve,
                     summary)
from test_sampling import DEFAULT_GRID, serpentine

THROUGH = condition("left", pressure=1) + condition("right", pressure=0)
FLOWS = {
    "demo": lambda: solve(open_outline(DEMO), **DEFAULT_GRID),
    "neck": lambda: solve(open_outline(FAULTS / "neck.dxf"), Domain="Enclosed", Conditions=THROUGH,
                          KnudsenNumber=0.005, **DEFAULT_GRID),
    "heated beam": lambda: solve(outline(rectangle(-5, 5, 2, 4), rectangle(-15, 15, 0, 14)),
                                 Domain="Enclosed", Model="Kinetic", KnudsenNumber=0.02,
                                 WallTemperature=1, **DEFAULT_GRID),
    "mirror": lambda: solve(outline(rectangle(-15, 15, 2, 4), rectangle(-25, 25, 0, 16)),
                            Domain="Enclosed", WallAngularVelocity=1, KnudsenNumber=0.01,
                            Tolerance=1e-3, **DEFAULT_GRID)}


def lines_of(flow, name=None, **properties):
    """The points of each line, or one of the arrays on it."""
    lines = FlowStreamlines(Input=flow, **properties)
    values = points(lines) if name is None else point_data(lines)[name]
    return np.split(values, to_numpy(output(lines).GetLines().GetOffsetsArray())[1:])[:-1]


def distances(places, others):
    """From each place to the nearest of the others."""
    return np.array([np.sqrt(((others - place) ** 2).sum(axis=1).min()) for place in places])


@pytest.mark.parametrize("name, mirror", [("demo", 1), ("neck", 1), ("heated beam", 0),
                                          ("mirror", 0)])
def test_lines_keep_apart_cover_the_gas_and_share_its_symmetry(name, mirror):
    flow = FLOWS[name]()
    lines, nodes = lines_of(flow), points(flow)
    spacing = np.sqrt(np.ptp(nodes, axis=0)[:2].prod()) / 28
    for k in range(1, len(lines)):
        assert distances(lines[k][::4], np.vstack(lines[:k])).min() > 0.3 * spacing

    drawn, speed = np.vstack(lines), point_data(flow)["Speed"]
    assert distances(nodes[speed > 0.01 * speed.max()][::41], drawn).max() < 1.6 * spacing

    images = drawn[::7].copy()
    images[:, mirror] = nodes[:, mirror].min() + nodes[:, mirror].max() - images[:, mirror]
    assert np.quantile(distances(images, drawn), 0.9) < 0.1 * spacing


def test_each_line_keeps_its_stream_function_and_runs_with_the_flow():
    flow = FLOWS["demo"]()
    scale = np.ptp(point_data(flow)["StreamFunction"])
    assert max(map(np.ptp, lines_of(flow, "StreamFunction"))) < 1e-3 * scale
    for line, velocity in zip(lines_of(flow), lines_of(flow, "Velocity")):
        along = (np.diff(line, axis=0) * velocity[1:]).sum(axis=1)
        assert (along > 0).mean() > 0.95


@pytest.mark.parametrize("grid", ["Wall Fitted", "Cartesian", "O-Grid"])
def test_lines_round_a_spinning_cylinder_are_closed_circles_in_any_plane(grid):
    turn = rotation(3)
    rings = [np.pad(circle(radius), ((0, 0), (0, 1))) @ turn.T for radius in (1, 3)]
    lines = lines_of(solve(outline(*rings), Domain="Enclosed", WallAngularVelocity=1,
                           GridType=grid, GridResolution=[129, 129]))
    assert len(lines) >= 6
    for line in lines:
        assert (line[0] == line[-1]).all() and np.ptp(np.linalg.norm(line, axis=1)) < 0.01
        assert np.linalg.norm(np.diff(line, axis=0), axis=1).sum() == pytest.approx(
            2 * np.pi * np.linalg.norm(line[0]), rel=0.01)


def test_a_channel_narrower_than_the_spacing_has_a_line_in_every_leg():
    flow = solve(outline(serpentine(1, 23, legs=6)), Domain="Enclosed", ReferenceLength=1,
                 Conditions=condition("at 0 0", inflow=1) + condition("at 115 0", pressure=0),
                 KnudsenNumber=0.01, Tolerance=1e-2, **DEFAULT_GRID)
    drawn = np.vstack(lines_of(flow))
    assert set(np.round(drawn[abs(drawn[:, 1] - 10) < 5, 0] / 23)) == set(range(6))


@pytest.mark.parametrize("grid", [[2, 2], [3, 9], [33, 2]])
def test_the_coarsest_grids_give_finite_lines_or_none(grid):
    flow = solve(BodyOutline(), GridResolution=grid)
    assert all(np.isfinite(line).all() for line in lines_of(flow, LinesAcross=1000))


@pytest.mark.parametrize("model", ["CCR", "Kinetic"])
@pytest.mark.parametrize("case", ["one pressure", "one temperature", "heated cylinder"])
def test_the_error_of_a_still_gas_is_not_drawn(case, model):
    settings = {"Model": model, "GridResolution": [65, 65]}
    if case == "heated cylinder":
        flow = solve(BodyOutline(), FreeStreamVelocity=[0, 0, 0], WallTemperature=1, **settings)
    else:
        given = (condition("left", pressure=1) if case == "one pressure"
                 else condition("all", temperature=1))
        flow = solve(open_outline(FAULTS / "neck.dxf"), Domain="Enclosed", Conditions=given,
                     **settings)
        assert not point_data(flow)["Speed"].any()
    assert "\nFlow: none" in summary(flow)
    assert lines_of(flow) == [] and len(points(simple.StreamlineSeeds(Input=flow))) == 0


@pytest.mark.parametrize("given", [
    condition("left", pressure=1e-15) + condition("right", pressure=0),
    condition("left", pressure=1.001) + condition("right", pressure=1),
    condition("left", temperature=1e-9)], ids=["tiny", "offset", "heat"])
def test_a_weak_flow_is_drawn(given):
    flow = solve(outline(rectangle(0, 3, 0, 1)), Domain="Enclosed", Conditions=given,
                 GridResolution=[65, 65])
    assert "Flow: none" not in summary(flow) and len(lines_of(flow)) > 5


@pytest.mark.parametrize("model", ["CCR", "Kinetic"])
def test_the_slow_eddies_of_a_heated_ellipse_are_drawn(model):
    flow = solve(BodyOutline(Shape="Ellipse"), FreeStreamVelocity=[0, 0, 0], WallTemperature=1,
                 Model=model, GridResolution=[65, 65])
    assert "Flow: none" not in summary(flow) and len(lines_of(flow)) > 5
