"""Each number belongs to the time step that it is given for, and Sweep Table takes any input."""
import numpy as np
import pytest
from paraview import simple

from rarefiedflow import (BodyOutline, FlowStreamlines, SweepTable, arrays, output,
                          results, sample, sweep)
from support import (FAULTS, ROOT, doubtful_sweep, loads, point_data, points, run_script, solve,
                     source, update, work)

SWEPT = {"Sweep": "Knudsen Number", "KnudsenRange": [0.01, 0.2], "SweepSteps": 3}


def plot_loads_over_time(flow):
    """It runs the flow through all its steps by port 2, and leaves it at the last."""
    plot = simple.PlotDataOverTime(Input=simple.OutputPort(flow, 2), FieldAssociation="Rows",
                                   OnlyReportSelectionStatistics=0)
    return arrays(output(plot).GetBlock(0).GetRowData())


def rows(table):
    return arrays(output(table).GetRowData())


def test_a_sample_after_a_plot_over_time_is_of_its_own_step():
    printed = run_script(FAULTS / "stale-sample.py").replace("[", " ").replace("]", " ").split()
    for when in ("before", "after"):
        assert float(printed[printed.index(when) + 1]) == pytest.approx(0.010427, rel=1e-4)


def seeds_of(flow):
    return points(simple.StreamlineSeeds(Input=flow))


READINGS = {"results": lambda flow: results(flow)["Drag"],
            "loads": lambda flow: loads(flow)["Drag"],
            "walls": lambda flow: point_data(flow, 1)["Pressure"],
            "sampler": lambda flow: point_data(simple.SampleFlow(
                Input=flow, Points=simple.PointList(Coordinates=[-1.5, 0.5, 0])))["Pressure"],
            "sample": lambda flow: sample(flow, [(-1.5, 0.5)])["Pressure"],
            "seeds": seeds_of,
            "lines": lambda flow: point_data(FlowStreamlines(Input=flow))["Speed"].mean()}


@pytest.mark.parametrize("name", READINGS)
@pytest.mark.parametrize("steps", ["sweep", "sweep at a time", "files"])
def test_a_plot_over_time_changes_no_other_reading(steps, name, tmp_path):
    if steps == "files":
        files = [str(tmp_path / f"body{step}.vtp") for step in range(2)]
        for step, file in enumerate(files):
            simple.SaveData(file, BodyOutline(Radius=1 + step / 4), DataMode="Binary")
        flow = solve(simple.XMLPolyDataReader(FileName=files), ReferenceLength=1)
    else:
        flow = solve(BodyOutline(), **SWEPT)
    if steps == "sweep at a time":
        flow.UpdatePipeline(0.05)
    before = READINGS[name](flow)
    plot_loads_over_time(flow)
    assert READINGS[name](flow) == pytest.approx(before, rel=1e-3, abs=1e-5)


def test_reading_a_flow_neither_solves_it_again_nor_pins_its_step():
    flow = solve(BodyOutline(), **SWEPT)
    assert loads(flow)["Drag"] == results(flow)["Drag"] and sample(flow, [(2, 0)])
    assert work(flow)["solves"] == 1
    flow.KnudsenRange = [0.005, 0.2]
    assert results(flow)["KnudsenNumber"] == 0.005


def test_a_sweep_of_an_input_with_its_own_time_has_the_sweeps_times():
    turning = {"Sweep": "Stream Angle", "AngleRange": [0, 90], "SweepSteps": 3}
    timed = plot_loads_over_time(
        solve(simple.PVDReader(FileName=str(FAULTS / "timed-input.pvd")), **turning))
    plain = plot_loads_over_time(
        solve(simple.XMLPolyDataReader(FileName=[str(FAULTS / "square.vtp")]), **turning))
    assert list(timed["Time"]) == [0, 45, 90]
    assert timed["Drag"] == pytest.approx(plain["Drag"])


def test_the_table_marks_the_steps_that_are_unconverged_or_invalid():
    flow = doubtful_sweep()
    table = rows(SweepTable(Input=flow))
    assert list(table["Converged"]) == [0, 1, 1] and list(table["Valid"]) == [0, 1, 0]
    first, _, last = table["Drag"]
    np.testing.assert_equal(table["DragUnconverged"], [first, np.nan, np.nan])
    np.testing.assert_equal(table["DragInvalid"], [first, np.nan, last])
    assert set(table) - set(sweep(flow)) == {"DragUnconverged", "DragInvalid"}
    flow.Tolerance = 1e-2
    assert set(rows(SweepTable(Input=flow))) - set(sweep(flow)) == {"DragInvalid"}


def test_too_strong_a_forcing_is_invalid_in_si_units_alone():
    assert results(solve(BodyOutline()))["Valid"] == 1
    flow = solve(BodyOutline(), Units="SI", MetersPerUnit=1e-6)
    assert results(flow)["Valid"] == 1
    flow.FreeStreamVelocity = [100, 0, 0]
    assert results(flow)["Valid"] == 0


@pytest.mark.parametrize("path", [FAULTS / "old-flow.vts",
                                  ROOT / "tests/release/recorded/rods_flow.vts"])
@pytest.mark.parametrize("grouped", [False, True])
def test_sweep_table_takes_an_output_of_the_first_release(path, grouped):
    saved = simple.XMLStructuredGridReader(FileName=[str(path)])
    table = SweepTable(Input=simple.GroupDatasets(Input=[saved]) if grouped else saved)
    assert update(table).errors == []
    assert rows(table)["Drag"] == arrays(output(saved).GetFieldData())["Drag"]


def test_sweep_table_refuses_data_that_has_no_results():
    flow = solve(BodyOutline())
    for other in (simple.OutputPort(flow, 1), simple.OutputPort(flow, 2), simple.Text(),
                  simple.GroupDatasets(Input=[simple.Sphere(), simple.Cone()])):
        (error,) = update(SweepTable(Input=other)).errors
        assert "has no results" in error


def test_sweep_table_survives_totals_that_are_missing_or_misshapen():
    whole = output(solve(BodyOutline(), **SWEPT))
    names = [name for name in arrays(whole.GetFieldData()) if name != "ErrorEstimate"]
    random = np.random.default_rng(0)
    for _ in range(40):
        data = whole.NewInstance()
        data.DeepCopy(whole)
        for name in names:
            array, harm = data.GetFieldData().GetAbstractArray(name), random.integers(6)
            if harm == 0:
                data.GetFieldData().RemoveArray(name)
            elif harm < 3 and array.IsA("vtkDataArray"):
                array.SetNumberOfComponents(int(random.integers(1, 4)))
                array.SetNumberOfTuples(int(random.integers(3)))
                array.Fill(0)
        table = SweepTable(Input=source(data))
        assert update(table).errors == [] and len(rows(table)["ErrorEstimate"]) == 1
