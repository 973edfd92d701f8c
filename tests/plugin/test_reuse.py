"""What a change of property recomputes, and that a reused result equals a fresh one."""
import os
from pathlib import Path

import numpy as np
import pytest

from rarefiedflow import BodyOutline, RarefiedFlow, condition
from support import (field_data, is_empty, messages, outline, point_data, rectangle, solve, update,
                     work)


def extra_work(flow, **changes):
    before = work(flow)
    for name, value in changes.items():
        flow.SetPropertyWithName(name, value)
    return {step for step, count in work(flow).items() if count != before[step]}


@pytest.mark.parametrize("changes, steps", [
    ({"GridResolution": [9, 33]}, {"grids"}),
    ({"GridType": "O-Grid"}, {"grids"}),
    ({"CustomGridBounds": 1, "GridBounds": [0, 2, 0, 2, 0, 0]}, {"grids"}),
    ({"FreeStreamVelocity": [0.8, 0.6, 0]}, {"solves"}),
    ({"WallTemperature": 0.2}, {"solves"}),
    ({"WallVelocity": [0.1, 0, 0], "WallAngularVelocity": 0.1}, {"solves"}),
    ({"Conditions": condition("body 0", temperature=0.2)}, {"solves"}),
    ({"KnudsenNumber": 0.15}, {"solves", "factorisations"}),
    ({"Accommodation": 0.5}, {"solves", "factorisations"}),
    ({"Model": "Custom", "PrandtlNumber": 1}, {"solves", "factorisations"}),
    ({"OuterRadius": 5}, {"solves", "factorisations", "grids"}),
    ({"ReferenceLength": 2}, {"geometries", "solves", "factorisations", "grids"}),
], ids=lambda value: "+".join(sorted(value)))
def test_a_change_redoes_only_what_depends_on_it(changes, steps):
    body = BodyOutline(Shape="Semicircle")
    flow = solve(body)
    assert extra_work(flow, **changes) == steps
    fresh = solve(body, **changes)
    assert field_data(flow)["Force"] == pytest.approx(field_data(fresh)["Force"], abs=2e-4)
    assert point_data(flow)["Velocity"] == pytest.approx(point_data(fresh)["Velocity"], abs=1e-3)


def test_new_values_on_the_same_input_keep_the_factorisation():
    def heated(value):
        return outline(rectangle(0, 2, 0, 1), cell_data={"WallTemperature": [value]})

    flow = solve(heated(1.0), FreeStreamVelocity=[0, 0, 0])
    first = field_data(flow)["HeatRate"]
    assert extra_work(flow, Input=heated(1.0)) == set()
    assert extra_work(flow, Input=heated(3.0)) == {"solves"}
    assert field_data(flow)["HeatRate"] == pytest.approx(3 * first)


def test_progress_rises_and_abort_leaves_the_ports_empty():
    flow = RarefiedFlow(Input=BodyOutline(Shape="Rectangle"), GridResolution=[9, 9], Tolerance=1e-6)
    algorithm, seen = flow.GetClientSideObject(), []

    def abort_midway(*_):
        if 0 < algorithm.GetProgress() < 0.9:
            algorithm.SetAbortExecute(1)

    observer = algorithm.AddObserver("ProgressEvent", abort_midway)
    with messages() as heard:
        assert is_empty(flow)
    assert heard.errors == ["The solve was aborted."]

    algorithm.RemoveObserver(observer)
    algorithm.AddObserver("ProgressEvent", lambda *_: seen.append(algorithm.GetProgress()))
    flow.KnudsenNumber = 0.11
    assert update(flow).errors == [] and field_data(flow)["Converged"]
    assert len(set(seen)) > 3 and seen == sorted(seen) and seen[-1] == 1


def test_time_limit_aborts():
    flow = RarefiedFlow(Input=BodyOutline(Shape="Rectangle"), TimeLimit=1e-9)
    (error,) = update(flow).errors
    assert "TimeLimit" in error and is_empty(flow)


def test_two_hundred_changes_leave_memory_flat():
    def resident_megabytes():
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGESIZE") / 2**20

    body = BodyOutline(Shape="Ellipse")
    flow = solve(body, GridResolution=[129, 129], Tolerance=1e-3)
    changes = [(flow, "KnudsenNumber", [0.05, 0.1, -1, 0.15]), (body, "Rotation", [0, 10, 20]),
               (flow, "WallTemperature", [0, 1]),
               (body, "Shape", ["Ellipse", "Semicircle", "Circle"]),
               (flow, "GridType", ["Cartesian", "Wall Fitted"])]
    sizes = []
    for step in range(260):
        proxy, name, values = changes[step % len(changes)]
        proxy.SetPropertyWithName(name, values[step // len(changes) % len(values)])
        update(flow)
        sizes.append(resident_megabytes())
    # After 60 changes to warm up. One leaked grid would be 3 MB, and one a change 600.
    assert np.median(sizes[-60:]) - np.median(sizes[60:120]) < 10
