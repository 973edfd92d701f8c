"""The kinetic model through the filter, and the warnings that send a user to it."""
import json
import re

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import BodyOutline, RarefiedFlow, condition
from support import (ROOT, circle, field_data, loads, outline, point_data, points, rectangle,
                     refusal, sides, solve, update, work)

REFERENCES = json.loads((ROOT / "tests" / "data" / "kinetic_references.json").read_text())
BEAM = [rectangle(-2.5, 2.5, 1, 2), rectangle(-7.5, 7.5, 0, 7)]


def device(name, drive, **properties):
    """A filter for a row of the references, not yet solved."""
    case = BodyOutline(Radius=15 if name == "vane" else 10)
    loops = {"beam": BEAM, "pump": [rectangle(-5, 5, -2.5, 0), rectangle(-8, 8, -3.5, 3.5)]}
    if name in loops:
        walls = outline(*loops[name])
    elif name == "vane":
        vane = BodyOutline(Shape="Rectangle", Width=1, Height=12)
        walls = simple.GroupDatasets(Input=[
            simple.Calculator(Input=vane, ResultArrayName="WallTemperature",
                              Function="coordsX+0.5"),
            case])
    else:
        body = BodyOutline(Shape="Circle" if name == "cylinder" else "Semicircle")
        walls = simple.GroupDatasets(Input=[body, case])
    if drive == "gradient":
        walls = simple.Calculator(Input=walls, ResultArrayName="WallTemperature",
                                  Function="coordsX")
    velocity = {"moved": [-1, 0, 0], "slid": [-1, 0, 0], "squeezed": [0, -1, 0]}
    return RarefiedFlow(Input=walls, **{
        "Domain": "Enclosed", "ReferenceLength": 1, "Model": "Kinetic", "GridResolution": [17, 17],
        "WallTemperature": float(drive == "heated"), "WallVelocity": velocity.get(drive, [0, 0, 0]),
        **properties})


def value_of(flow, quantity, suffix=""):
    if quantity == "flow":
        walls = point_data(flow, 1)
        return np.median(walls["StreamFunction"][walls["BodyId"] == 0])
    found = field_data(flow)
    return found["HeatRate" + suffix] if quantity == "heat" else \
        found["Force" + suffix]["xy".index(quantity[1])]


def slit(length, width, **properties):
    return solve(outline(*sides(rectangle(0, length, 0, width)), closed=False,
                         cell_data={"Layer": [0, 1, 0, 2]}), Domain="Enclosed",
                 Conditions=condition("2", "pressure", pressure=1) + condition("1", "pressure"),
                 **properties)


@pytest.mark.parametrize("name, drive", sorted({(row["device"], row["drive"])
                                                for row in REFERENCES["devices"]}))
def test_one_filter_meets_every_reference_as_its_settings_change(name, drive):
    flow = device(name, drive)
    for row in REFERENCES["devices"]:
        if (row["device"], row["drive"]) != (name, drive):
            continue
        flow.KnudsenNumber, flow.Frequency = row["kn"], row["omega"] / (2 * np.pi)
        assert update(flow).warnings == []
        found, quantity = field_data(flow), row["quantity"]
        lagging = value_of(flow, quantity, "Imaginary") if row["omega"] else 0
        value = complex(value_of(flow, quantity), lagging)
        expected = complex(*row["value"])
        scale = max(abs(expected), abs(found["HeatRate"]))
        assert found["Converged"] and found["Iterations"] <= 25, row
        assert abs(value - expected) <= 1e-2 * scale + row["within"], row
        if quantity != "flow":
            assert abs(value - expected) <= value_of(flow, quantity, "Error") + row["within"], row


def test_the_force_on_a_heated_beam_has_an_error_of_its_own():
    flow = device("beam", "heated", KnudsenNumber=0.1, KineticTolerance=1e-3)
    table = loads(flow)
    assert table["Force"][0, 1] == pytest.approx(0.0069116, rel=0.05)
    allowed = table["ForceError"][0, 1] + 6e-5
    assert abs(table["Force"][0, 1] - 0.0069116) < allowed < 0.1 * 0.0069116
    flow.UpdatePropertyInformation()
    assert re.search(r"Lift: 0.006\d+ ± (0.000\d|\de-05)",
                     flow.GetProperty("Summary").GetElement(0))


def test_the_channel_cavity_and_slit():
    free = slit(10, 1, Model="Kinetic", ReferenceLength=1, KnudsenNumber=1e4, KineticTolerance=1e-3)
    assert max(field_data(free)["OpeningMassFlow"]) * np.sqrt(2 * np.pi) == pytest.approx(
        0.2405, rel=5e-3)

    delta, drag, flow_rate = REFERENCES["cavity"][1]
    cavity = solve(outline(*sides(rectangle(0, 1, 0, 1)), closed=False,
                           cell_data={"Layer": [0, 0, 1, 0]}),
                   Domain="Enclosed", Model="Kinetic", ReferenceLength=1, KineticTolerance=1e-3,
                   KnudsenNumber=1 / (np.sqrt(2) * delta),
                   Conditions=condition("1", velocity=[1, 0]), GridResolution=[3, 401],
                   GridType="Cartesian")
    walls, places = point_data(cavity, 1), points(cavity, 1)
    lid = walls["Normals"][:, 1] < -0.5
    assert np.sqrt(2) * abs(np.trapz(walls["Traction"][lid, 0], places[lid, 0])) == pytest.approx(
        drag, rel=5e-3)
    middle = abs(point_data(cavity)["Velocity"][1::3, 0])
    assert np.trapz(middle, dx=1 / 400) == pytest.approx(flow_rate, rel=5e-3)

    delta, poiseuille = REFERENCES["plane_channel"][5][:2]
    resistances = [1 / max(field_data(slit(
        length, 1, Model="Kinetic", ReferenceLength=1, KineticTolerance=1e-3,
        KnudsenNumber=1 / (np.sqrt(2) * delta)))["OpeningMassFlow"]) for length in (20, 40)]
    assert np.sqrt(2) * 20 / np.diff(resistances)[0] == pytest.approx(poiseuille, rel=5e-3)


def test_it_fills_the_ports_and_arrays_that_ccr_does():
    flows = [solve(BodyOutline(Shape="Semicircle"), KnudsenNumber=0.02, Model=model,
                   GridResolution=[41, 41])
             for model in ("CCR", "Kinetic")]
    for port in (0, 1, 3):
        assert set(point_data(flows[0], port)) == set(point_data(flows[1], port))
    assert set(field_data(flows[0])) == set(field_data(flows[1]))
    ccr, kinetic = map(point_data, flows)
    away = np.hypot(*points(flows[0])[:, :2].T) > 1.3
    for name, share in (("Velocity", 0.01), ("StreamFunction", 0.01), ("Pressure", 0.03),
                        ("Stress", 0.05), ("Vorticity", 0.05)):
        assert abs(kinetic[name] - ccr[name])[away].max() < share * abs(ccr[name][away]).max(), name
    assert abs(kinetic["Stress"][:, :3].sum(axis=1)).max() < 1e-12


def test_a_picture_shows_no_cell_edges_and_no_rays():
    flow = solve(BodyOutline(), Model="Kinetic", KnudsenNumber=10, FreeStreamVelocity=[0, 0, 0],
                 WallTemperature=1, GridType="O-Grid", GridResolution=[4097, 12])
    rings = point_data(flow)["Temperature"].reshape(12, 4097)
    assert abs(rings - rings.mean(axis=1)[:, None])[1:-1].max() < flow.KineticTolerance
    assert abs(np.diff(rings[1:-1], axis=1)).max() < 2e-3 * rings.max()


def test_new_forcing_and_a_near_knudsen_number_need_no_factorisation():
    flow = solve(BodyOutline(), Model="Kinetic", KnudsenNumber=0.2)
    made = work(flow)["factorisations"]
    flow.FreeStreamVelocity, flow.KnudsenNumber = [0, 2, 0], 0.3
    assert work(flow)["factorisations"] == made
    fresh = solve(BodyOutline(), Model="Kinetic", KnudsenNumber=0.3)
    assert field_data(flow)["Drag"] == pytest.approx(2 * field_data(fresh)["Drag"], rel=2e-3)


def test_limits_and_bad_settings_are_named():
    kinetic = {"Model": "Kinetic"}
    assert "memory limit" in refusal(BodyOutline(), MemoryLimit=0.02, **kinetic)
    assert "KineticTolerance" in refusal(BodyOutline(), KineticTolerance=0, **kinetic)
    assert "TimeLimit" in refusal(BodyOutline(), TimeLimit=1e-9, **kinetic)
    assert "kinetic model" in refusal(BodyOutline(), SourcePlacement="Concentric Circles",
                                      **kinetic)
    flow = RarefiedFlow(Input=BodyOutline(), KineticTolerance=1e-4, MemoryLimit=0.15, **kinetic)
    (warning,) = update(flow).warnings
    assert "KineticTolerance" in warning and "memory limit" in warning
    assert not field_data(flow)["Converged"]


def notes(flow):
    return " ".join(np.atleast_1d(field_data(flow).get("Notes", [])))


def test_ccr_warns_of_a_gap_far_narrower_than_the_mean_free_path():
    flow = slit(1000, 1, Units="SI", MetersPerUnit=1e-6, GasPressure=100)
    found = field_data(flow)
    assert found["KnudsenNumber"] < 0.2
    assert found["GapKnudsenNumber"] == pytest.approx(
        found["KnudsenNumber"] * found["ReferenceLength"], rel=1e-3)
    assert "GapKnudsenNumber" in notes(flow) and "Kinetic" in notes(flow)


def test_the_gap_is_one_that_matters():
    def gap(*loops, **properties):
        found = field_data(solve(outline(*loops), ReferenceLength=1, KnudsenNumber=0.01,
                                 **properties))
        return found["KnudsenNumber"] / found["GapKnudsenNumber"]

    notched = [(-1, -1), (1, -1), (1, 1), (0.01, 1), (0.01, 0), (-0.01, 0), (-0.01, 1), (-1, 1)]
    assert gap(notched) == 1
    assert gap(circle(0.1)) == pytest.approx(0.1, rel=1e-4)
    assert gap(circle(), circle(0.002, (1.03, 0))) == 1
    assert gap(rectangle(-2, 2, 0.05, 1), BEAM[1], Domain="Enclosed",
               WallVelocity=[0, -1, 0]) == pytest.approx(0.05, rel=1e-3)


@pytest.mark.parametrize("name, drive, warns", [
    ("pump", "gradient", True), ("vane", "one_face_warm", True), ("beam", "heated", True),
    ("cylinder", "heated", False), ("beam", "slid", False)])
def test_ccr_warns_of_flow_that_heat_drives(name, drive, warns):
    text = notes(device(name, drive, Model="CCR", KnudsenNumber=0.01))
    assert ("Heat drives" in text and "Kinetic" in text) if warns else text == ""


def test_ccr_says_that_negative_dissipation_is_invalid():
    for flow in (solve(BodyOutline(), KnudsenNumber=100),
                 solve(BodyOutline(Shape="Rectangle"), OuterRadius=1.01, Tolerance=1e-2)):
        assert field_data(flow)["Drag"] < 0 and "loads are invalid" in notes(flow)
    assert "invalid" not in notes(solve(BodyOutline(), KnudsenNumber=1))


@pytest.mark.parametrize("model", ["CCR", "Kinetic"])
def test_a_half_model_gives_half_the_loads(model):
    common = {"Domain": "Enclosed", "Model": model, "ReferenceLength": 1}
    whole = solve(outline(rectangle(-1, 1, -0.5, 0.5), rectangle(-3, 3, -2, 2)),
                  WallVelocity=[1, 0, 0], WallTemperature=1, **common)
    cut = [(-3, 0), (-1, 0), (-1, 0.5), (1, 0.5), (1, 0), (3, 0), (3, 2), (-3, 2)]
    driven = [entry for place in ("-1 0.25", "0 0.5", "1 0.25")
              for entry in condition(f"at {place}", velocity=[1, 0], temperature=1)]
    half = solve(outline(cut), Conditions=condition("bottom", "symmetry") + driven, **common)
    for name in ("Drag", "HeatRate"):
        assert 2 * abs(field_data(half)[name]) == pytest.approx(abs(field_data(whole)[name]),
                                                                rel=0.01)


def test_a_fibre_in_open_gas_has_one_drag():
    fibre = {"OuterBoundary": "Open", "Units": "SI", "MetersPerUnit": 1e-6, "Gas": "Air"}
    near, far = (field_data(solve(BodyOutline(), FreeStreamVelocity=[0.05, 0, 0],
                                  OuterRadius=radius, **fibre)) for radius in (5, 500))
    assert near["Drag"] == pytest.approx(far["Drag"], rel=1e-4) and near["Converged"]
    assert "no answer" in refusal(BodyOutline(), FreeStreamVelocity=[0, 0, 0], WallTemperature=1,
                                  **fibre)
