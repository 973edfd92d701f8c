"""Air, frequency, damping and Q, and sweeps as tables."""
import csv

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import BodyOutline, RarefiedFlow, SweepTable, condition, sweep
from support import (circle, field_data, messages, outline, point_data, rectangle, refusal, solve,
                     summary, update, work)

GAS_CONSTANT = 8.314462618
SI = {"Units": "SI", "MetersPerUnit": 1e-6, "Gas": "Air", "GasTemperature": 300}


def beam(**properties):
    """10 x 2 micrometres, 2 above the floor of its package, and moving toward it."""
    return solve(outline(rectangle(-5, 5, 2, 4), rectangle(-15, 15, 0, 14)), Domain="Enclosed",
                 **{**SI, "WallVelocity": [0, 1e-3, 0], **properties})


def test_air_conducts_as_tabulated_and_as_free_molecules_do():
    def heat_rate(knudsen, **properties):
        speed = np.sqrt(GAS_CONSTANT / 0.02896546 * 300)
        pressure = 18.523e-6 * speed / (knudsen * 1e-6)
        flow = solve(outline(circle(1), circle(2)), Domain="Enclosed", ReferenceLength=1,
                     WallTemperature=1, GasPressure=pressure, **SI, **properties)
        assert field_data(flow)["KnudsenNumber"] == pytest.approx(knudsen, rel=1e-6)
        return field_data(flow)["HeatRate"], pressure * speed / 300

    fourier = 2 * np.pi * 26.353e-3 / np.log(2)
    for model in ("CCR", "Kinetic"):
        assert heat_rate(1e-3, Model=model)[0] == pytest.approx(fourier, rel=0.01)
    assert heat_rate(0.01, Model="CCR")[0] == pytest.approx(
        heat_rate(0.01, Model="Kinetic")[0], rel=0.01)
    # Each molecule carries (cv + R / 2) for each kelvin, and p / sqrt(2 pi R T) of mass arrives.
    found, unit = heat_rate(1e3, Model="Kinetic")
    capacity = 1004.8 * 0.02896546 / GAS_CONSTANT - 0.5
    assert found == pytest.approx(2e-6 * np.pi * unit * capacity / np.sqrt(2 * np.pi), rel=0.01)


def test_a_custom_gas_can_be_polyatomic_and_mach_numbers_use_its_speed_of_sound():
    stream = {"WallTemperature": 1, "FreeStreamVelocity": [1, 0, 0]}
    air = field_data(solve(BodyOutline(), **SI, **stream))
    custom = {**SI, "Gas": "Custom", "MolarMass": 0.028965, "Viscosity": 18.523e-6,
              "HeatCapacityRatio": 1.4}
    estimated = field_data(solve(BodyOutline(), **custom, **stream))
    given = field_data(solve(BodyOutline(), Conductivity=26.353e-3, **custom, **stream))
    assert air["MachNumber"] == pytest.approx(1 / 347.2, rel=1e-3)
    assert given["HeatRate"] == pytest.approx(air["HeatRate"], rel=1e-3)
    assert estimated["HeatRate"] == pytest.approx(air["HeatRate"], rel=0.03)
    assert "translation alone" in refusal(BodyOutline(), Conductivity=1e-3, **custom)


def test_damping_stiffness_and_q_follow_from_the_force():
    found = field_data(beam(Model="Kinetic", GasPressure=1000, Frequency=2e6, BodyDensity=2000))
    omega = 2 * np.pi * 2e6
    assert found["Damping"] == pytest.approx(-found["Force"][1] / 1e-3) and found["Damping"] > 0
    assert found["Stiffness"] == pytest.approx(omega * found["ForceImaginary"][1] / 1e-3)
    assert found["Stiffness"] > 0, "a film this thin is a spring"
    assert found["QualityFactor"] == pytest.approx(omega * 2000 * 20e-12 / found["Damping"])
    steady = field_data(beam())
    assert steady["Damping"] > 0 and steady["Stiffness"] == 0 and "QualityFactor" not in steady


def test_q_covers_spin():
    found = field_data(solve(outline(circle(1), circle(2)), Domain="Enclosed",
                             WallAngularVelocity=1e3, Frequency=1e3, **SI))
    inertia = 2330 * np.pi / 2 * 1e-24
    assert "Damping" not in found
    assert found["RotationalDamping"] == pytest.approx(-found["Torque"] / 1e3)
    assert found["QualityFactor"] == pytest.approx(
        2e3 * np.pi * inertia / found["RotationalDamping"], rel=1e-4)


@pytest.mark.parametrize("gap, knudsen, cause", [(1, 0.002, "inertia"), (0.1, 0.01, "compression")])
def test_ccr_warns_when_the_frequency_matters(gap, knudsen, cause):
    def run(**properties):
        return solve(outline(rectangle(-2.5, 2.5, gap, gap + 1), rectangle(-7.5, 7.5, 0, 7)),
                     Domain="Enclosed", ReferenceLength=1, KnudsenNumber=knudsen,
                     WallVelocity=[0, 1, 0], **properties)

    low = 1e-7
    lag = field_data(run(Model="Kinetic", Frequency=100 * low))
    threshold = 0.02 * 100 * low * abs(lag["Force"][1] / lag["ForceImaginary"][1])
    before, note = (str(field_data(run(Frequency=share * threshold)).get("Notes"))
                    for share in (1 / 1.5, 1.5))
    assert "Frequency" not in before, before
    assert cause in note and "Kinetic" in note


def test_phase_turns_the_field_with_no_new_solve():
    flow = beam(Model="Kinetic", GasPressure=1000, Frequency=2e7)
    before, force = work(flow), field_data(flow)["Force"]
    shown = {}
    for phase in (0, 90, 30):
        flow.Phase = phase
        shown[phase] = point_data(flow, 1)
    assert work(flow) == before and list(field_data(flow)["Force"]) == list(force)
    assert shown[30]["Pressure"] == pytest.approx(
        np.sqrt(0.75) * shown[0]["Pressure"] + 0.5 * shown[90]["Pressure"])
    # A quarter of a cycle on, the beam is at rest and the force is minus the imaginary part.
    walls = {name: values[shown[90]["BodyId"] == 0] for name, values in shown[90].items()}
    assert 1e-6 * np.trapz(walls["Traction"][:, 1], walls["ArcLength"]) == pytest.approx(
        -field_data(flow)["ForceImaginary"][1], rel=0.03)


def test_a_sweep_is_one_table_that_names_its_steps(tmp_path):
    flow = beam(Model="Kinetic", Frequency=1e5, Sweep="Pressure", PressureRange=[10, 1000],
                SweepSteps=3)
    table = sweep(flow, tmp_path / "sweep.csv")
    assert list(table)[:3] == ["GasPressure", "KnudsenNumber", "Frequency"]
    assert table["GasPressure"] == pytest.approx([10, 100, 1000])
    assert table["Frequency"] == pytest.approx(1e5)
    assert table["KnudsenNumber"] * table["GasPressure"] == pytest.approx(
        10 * table["KnudsenNumber"][0])
    single = field_data(beam(Model="Kinetic", Frequency=1e5, GasPressure=100))
    assert table["QualityFactor"][1] == pytest.approx(single["QualityFactor"], rel=0.01)
    rows = list(csv.DictReader((tmp_path / "sweep.csv").open()))
    assert [float(row["ForceY"]) for row in rows] == list(table["Force"][:, 1])
    assert list(field_data(SweepTable(Input=flow))["Chart"]) == [
        "GasPressure", "Pressure (Pa)", "log", "QualityFactor", "Quality factor", "log"]


def test_frequency_and_phase_sweeps():
    flow = beam(Sweep="Frequency", FrequencyRange=[1e2, 1e4], SweepSteps=3)
    table = sweep(flow)
    assert table["QualityFactor"] / table["QualityFactor"][0] == pytest.approx([1, 10, 100])
    flow.Sweep, flow.Frequency, flow.SweepSteps = "Phase", 1e3, 4
    solves = work(flow)["solves"]
    assert list(sweep(flow)["Phase"]) == [0, 90, 180, 270] and work(flow)["solves"] == solves


def test_a_sweep_ends_at_its_last_step_after_any_change():
    flow = solve(BodyOutline())
    flow.Sweep, flow.SweepSteps = "Knudsen Number", 2
    for last in 0.05, 0.15:
        flow.KnudsenRange = [0.01, last]
        assert sweep(flow)["Drag"][-1] == field_data(flow)["Drag"]
        assert field_data(flow)["KnudsenNumber"] == pytest.approx(last)


def test_bad_sweeps_and_frequencies_are_named():
    assert "SI units" in refusal(BodyOutline(), Sweep="Pressure")
    assert "Frequency above 0" in refusal(BodyOutline(), Sweep="Phase")
    assert "Frequency" in refusal(BodyOutline(), Frequency=-1)
    assert "PressureRange" in refusal(BodyOutline(), Sweep="Pressure", PressureRange=[0, 1], **SI)
    failing = RarefiedFlow(Input=BodyOutline(), Sweep="Knudsen Number",
                           Conditions=condition("nowhere"))
    with messages(), pytest.raises(RuntimeError):
        sweep(failing)
    assert "Step 1 has no results" in update(SweepTable(Input=simple.Wavelet())).errors[0]


def test_a_step_that_fails_is_named_and_reaches_the_panel():
    flow = RarefiedFlow(Input=BodyOutline(), GridResolution=[9, 9], Sweep="Knudsen Number",
                        KnudsenRange=[0.1, 1e308], SweepSteps=2)
    assert "Step 2 has no results" in update(SweepTable(Input=flow)).errors[-1]
    assert summary(flow).startswith("Error: ") and "\nDrag: " in summary(flow)
    with messages():
        flow.UpdatePipeline(1e308)
    with messages() as seen:
        SweepTable(Input=flow).UpdatePipeline(1e308)
    assert "Step 2 has no results" in seen.errors[-1] and "Drag" not in summary(flow)
