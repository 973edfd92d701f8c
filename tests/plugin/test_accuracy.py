"""Results against the cylinder's closed form, reference values and the field equations."""
import json
from pathlib import Path

import numpy as np
import pytest

from rarefiedflow import BodyOutline
from support import circle, field_data, loads, outline, point_data, points, probe, rectangle, solve

REFERENCES = json.loads((Path(__file__).parent / "references.json").read_text())
ALPHA, PRANDTL = 0.4, 2 / 3
ANGLES = np.linspace(0, np.pi, 65)
SHAPES = {"semicircle": np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]),
          "square": rectangle(-1, 1, -1, 1), "wedge": [(-1, -0.26), (1, 0), (-1, 0.26)]}
ORIGIN = {"ReferenceLength": 1, "CustomCenter": 1, "Center": [0, 0, 0]}


def cylinder_modes(r, knudsen):
    """Each field's amplitude in the six modes: four of Stokes flow, and two of conduction."""
    o, i, log = 0 * r, 1 + 0 * r, np.log(r)
    f = np.array([1 / r, r, r * log, r**3, o, o])  # the stream function of u, over sin
    df = np.array([-1 / r**2, i, log + 1, 3 * r**2, o, o])
    ddf = np.array([2 / r**3, o, 1 / r, 6 * r, o, o])
    theta = np.array([o, o, o, o, 1 / r, r])
    kappa = 2.5 * knudsen / PRANDTL
    qr, qt = -kappa * np.array([o, o, o, o, -1 / r**2, i]), kappa * theta / r
    p = knudsen * np.array([o, o, -2 / r, 8 * r, o, o])
    return {"vr": f / r - ALPHA * qr, "vt": -df - ALPHA * qt, "p": p, "T": theta + ALPHA * p,
            "qr": qr, "qt": qt, "srr": -2 * knudsen * (df / r - f / r**2),
            "srt": knudsen * (ddf - df / r + f / r**2)}


def cylinder_fields(case, x, y):
    chi = case["accommodation"] / (2 - case["accommodation"]) * np.sqrt(2 / np.pi)
    w, o = (cylinder_modes(np.array(float(r)), case["knudsen"]) for r in (1, case["outer_radius"]))
    constants = np.linalg.solve(
        [w["vr"], w["vt"] + ALPHA * w["qt"] + w["srt"] / (0.8798 * chi),
         w["T"] + ALPHA * w["srr"] + w["qr"] / (2 * 0.8503 * chi), o["vr"], o["vt"], o["T"]],
        [0, 0, 0, 1, -1, 0])
    r = np.hypot(x, y)
    a = {name: constants @ modes for name, modes in cylinder_modes(r, case["knudsen"]).items()}
    c, s, turn = x / r, y / r, (x + 1j * y) / r
    return {"Velocity": (a["vr"] * c + 1j * a["vt"] * s) * turn, "Pressure": a["p"] * c,
            "Temperature": a["T"] * c, "HeatFlux": (a["qr"] * c + 1j * a["qt"] * s) * turn,
            "Stress": (a["srr"] * c + 1j * a["srt"] * s) * turn**2}


def in_plane(name, values):
    """Vectors as x + iy, and stress as XX + iXY."""
    return values if values.ndim == 1 else values[:,
                                                  0] + 1j * values[:, 3 if name == "Stress" else 1]


@pytest.mark.parametrize(
    "case", [case for case in REFERENCES["cylinder_closed_form"] if case["model"] == "CCR"],
    ids=lambda case: "Kn {knudsen} R {outer_radius} chi {accommodation}".format(**case))
def test_cylinder_matches_its_closed_form(case):
    flow = solve(BodyOutline(), KnudsenNumber=case["knudsen"], OuterRadius=case["outer_radius"],
                 Accommodation=case["accommodation"], Tolerance=1e-10)
    assert field_data(flow)["Drag"] == pytest.approx(case["drag"], abs=1e-9)
    assert field_data(flow)["Converged"]
    on_wall = cylinder_fields(case, np.array([1.0, 0]), np.array([0, 1.0]))
    assert on_wall["Temperature"][0] == pytest.approx(case["temperature_at_1_0"], abs=1e-11)
    assert abs(on_wall["Velocity"][1]) == pytest.approx(case["speed_at_0_1"], abs=1e-11)
    for port in (0, 1):
        found = point_data(flow, port)
        gas = found.get("vtkValidPointMask", np.ones(len(found["Speed"]))) == 1
        for name, exact in cylinder_fields(case, *points(flow, port)[gas, :2].T).items():
            assert abs(in_plane(name, found[name][gas]) - exact).max() < 1e-9, (port, name)


def load_error(found, case):
    """The largest miss of a load, and the scale of the loads."""
    expected = np.array([*case["force"], case["torque"], case["heat_rate"]])
    got = np.array([*found["Force"][:2], found["Torque"], found["HeatRate"]])
    return abs(got - expected).max(), abs(expected).max()


@pytest.mark.parametrize("tolerance", [1e-3, 1e-4, 1e-6])
@pytest.mark.parametrize("case", REFERENCES["free_stream"],
                         ids=lambda case: f"{case['shape']} {case['knudsen']} {case.get('stream')}")
def test_free_stream_references(case, tolerance):
    flow = solve(outline(SHAPES[case["shape"]]), KnudsenNumber=case["knudsen"], Tolerance=tolerance,
                 FreeStreamVelocity=[*case.get("stream", [1, 0]), 0],
                 WallTemperature=case.get("wall_temperature", 0), **ORIGIN)
    found = field_data(flow)
    error, scale = load_error(found, case)
    assert found["Converged"] and found["ErrorEstimate"] <= tolerance
    assert error - case["uncertainty"] <= found["ErrorEstimate"] * scale

    for expected in case.get("probes", []):
        at = probe(flow, *expected["at"])
        got = [*at["Velocity"][:2], at["Pressure"], at["Temperature"], *at["HeatFlux"][:2],
               *at["Stress"][[0, 3]]]
        wanted = [*expected["velocity"], expected["pressure"], expected["temperature"],
                  *expected["heat_flux"], *expected["stress_xx_xy"]]
        miss = abs(np.subtract(got, wanted)).max()
        assert miss - case["uncertainty"] <= found["ErrorEstimate"]
        error = max(error, miss * scale)
    if error > 2 * case["uncertainty"]:
        assert found["ErrorEstimate"] <= 100 * error / scale


@pytest.mark.parametrize("case", REFERENCES["inside_fixed_circular_wall"])
def test_references_inside_a_fixed_circular_wall(case):
    flow = solve(outline(circle(10), SHAPES[case["shape"]]), Domain="Enclosed", Tolerance=1e-6,
                 WallVelocity=[*case.get("body_velocity", [0, 0]), 0],
                 WallTemperature=case.get("wall_temperature", 0), **ORIGIN)
    error, scale = load_error(field_data(flow), case)
    assert error <= case["uncertainty"] + 1e-6 * scale
    table = loads(flow)
    assert list(table["BodyId"]) == [0, 1] and list(table["Enclosure"]) == [0, 1]
    assert abs(table["Force"].sum(axis=0)).max() < 1e-5 and abs(table["HeatRate"].sum()) < 1e-5


def test_output_obeys_the_field_equations():
    knudsen, step = 0.2, 2e-4
    flow = solve(BodyOutline(Shape="Semicircle"), KnudsenNumber=knudsen, WallTemperature=0.7,
                 FreeStreamVelocity=[0.6, -0.8, 0], Tolerance=1e-8, GridType="Cartesian",
                 GridResolution=[3, 3], CustomGridBounds=1,
                 GridBounds=[1.2 - step, 1.2 + step, 0.4 - step, 0.4 + step, 0, 0])
    data = point_data(flow)
    at = {name: values[4] for name, values in data.items()}
    dx, dy = ({name: (values[4 + k] - values[4 - k]) / (2 * step)
               for name, values in data.items() if values.dtype == float} for k in (1, 3))

    def gradient(name):
        return np.array([dx[name], dy[name]])

    stress = at["Stress"][[[0, 3], [3, 1]]]
    grad_v, grad_q = gradient("Velocity")[:, :2], gradient("HeatFlux")[:, :2]
    div_stress = dx["Stress"][[0, 3]] + dy["Stress"][[3, 1]]
    grad_u = grad_v + ALPHA * grad_q
    kappa = 2.5 * knudsen / PRANDTL
    laws = {
        "mass": (grad_v[0, 0], -grad_v[1, 1]),
        "momentum": (gradient("Pressure"), -div_stress),
        "energy": (grad_q[0, 0], -grad_q[1, 1]),
        "stress": (stress, -knudsen * (grad_u + grad_u.T)),
        "heat flux": (at["HeatFlux"][:2], -kappa * (gradient("Temperature") + ALPHA * div_stress)),
        "vorticity": (at["Vorticity"], grad_v[0, 1] - grad_v[1, 0]),
        "stream function": (at["Velocity"][:2], [dy["StreamFunction"], -dx["StreamFunction"]]),
        "state": (at["Pressure"], at["Density"] + at["Temperature"]),
    }
    for law, (left, right) in laws.items():
        assert abs(left).max() > 1e-3, law
        assert abs(left - right).max() < 1e-5, law


def test_wall_arrays_integrate_to_the_loads():
    flow = solve(BodyOutline(Shape="Ellipse", Rotation=25, Width=6, Height=3), WallTemperature=0.5)
    walls, totals = point_data(flow, 1), field_data(flow)
    arc = walls["ArcLength"] / totals["ReferenceLength"]
    assert np.trapz(walls["Traction"], arc, axis=0) == pytest.approx(totals["Force"], abs=1e-3)
    assert np.trapz(walls["WallHeatFlux"], arc) == pytest.approx(totals["HeatRate"], abs=1e-3)
    assert walls["TemperatureJump"] == pytest.approx(walls["Temperature"] - 0.5)
    assert walls["SlipVelocity"] == pytest.approx(walls["Velocity"], abs=1e-3)
    assert ((walls["Normals"] * points(flow, 1)).sum(axis=1) > 0).all()
    assert 0 < walls["Residual"].max() < 1e-3
    sources = point_data(flow, 3)
    assert sources["PointForce"].sum(axis=0) == pytest.approx(-totals["Force"], abs=1e-4)
    assert sources["HeatSource"].sum() == pytest.approx(totals["HeatRate"], abs=1e-4)
