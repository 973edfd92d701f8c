"""States and outputs saved with release 0.1.0 load whole, and its results hold."""
import json
import sys

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import arrays, output
from support import ROOT, messages

RELEASE = ROOT / "tests" / "release"
sys.path.append(str(RELEASE))

import describe  # noqa: E402
from cases import PORT_FILES, SAVED_OUTPUTS, STATES  # noqa: E402
from compare import (allowed_error, along_walls, assert_as_recorded,  # noqa: E402
                     assert_loaded_whole, assert_same_numbers, load_state, positions)

RECORDED = RELEASE / "recorded"
OUTCOMES = json.loads((RECORDED / "outcomes.json").read_text())
# The tolerance bounds the velocity in the gas. Other fields, and values on the walls, are held to
# this fraction of their largest value, which any change of scale, sign or order exceeds.
FIELD_ERROR = 1e-3


@pytest.fixture(autouse=True)
def beside_the_drawings(monkeypatch):
    monkeypatch.chdir(RELEASE)


@pytest.mark.parametrize("name", STATES)
def test_a_state_loads_whole_and_gives_the_recorded_results(name):
    flow = load_state(RECORDED / f"{name}.pvsm")
    for proxy in (flow.SMProxy, flow.Input.SMProxy):
        assert_loaded_whole(proxy, RECORDED / f"{name}.pvsm")
    assert_as_recorded(flow, OUTCOMES[name])


def test_a_python_state_runs_with_its_view(display):
    with messages() as heard:
        exec((RECORDED / "rods_shown.pystate").read_text(), {"__name__": "state"})
        flow = simple.FindSource("Flow")
        assert_as_recorded(flow, OUTCOMES["rods"])
    assert heard.errors == []
    assert output(simple.FindSource("Streamlines")).GetNumberOfCells() > 0
    (view,) = simple.GetRenderViews()
    assert simple.GetDisplayProperties(flow, view).ColorArrayName[1] == "Speed"


def assert_same_fields(found, saved, velocity_error, in_gas=None):
    """A field that is 0 on the walls is only rounding there, on the scale that it has `in_gas`."""
    for name, values in saved.items():
        if name == "Residual":  # of one solve, and so of no other
            assert 0 <= found[name].min() and found[name].max() < FIELD_ERROR
            continue
        error = velocity_error if name in ("Velocity", "Speed") else FIELD_ERROR
        rounding = 1e-13 * np.abs((in_gas or {}).get(name, 0)).max()
        assert found[name] == pytest.approx(
            values, rel=0, abs=max(error * abs(values).max(), rounding)), name


@pytest.mark.parametrize("name", SAVED_OUTPUTS)
def test_saved_outputs_load_and_equal_those_of_today(name):
    flow = load_state(RECORDED / f"{name}.pvsm")
    with messages() as heard:
        saved = [output(simple.OpenDataFile(str(RECORDED / f"{name}_{file}")))
                 for file in PORT_FILES]
    assert heard.errors == heard.warnings == []
    today = [output(flow, port) for port in range(len(saved))]
    for old, new in zip(saved, today):
        assert len(describe.layout(old)) > 6
        assert set(describe.layout(old)) <= set(describe.layout(new))

    grid, walls, table, _ = saved
    totals = {key: value.squeeze() for key, value in arrays(grid.GetFieldData()).items()}
    assert_same_numbers(flow, describe.outcome(flow),
                        {"totals": totals, "loads": arrays(table.GetRowData())})
    assert positions(today[0]) == pytest.approx(positions(grid), abs=1e-6)
    for place in ("GetPointData", "GetCellData"):
        assert_same_fields(arrays(getattr(today[0], place)()), arrays(getattr(grid, place)()),
                           allowed_error(flow, totals))
    assert_same_fields(along_walls(today[1], positions(walls)), arrays(walls.GetPointData()),
                       FIELD_ERROR, arrays(grid.GetPointData()))
