"""The paper's results, through the plugin and the helpers that draw its figures."""
import sys

import numpy as np
import pytest
from PIL import Image

from support import ROOT, field_data, run_script, update

sys.path.insert(0, str(ROOT / "examples/paper"))
from closed_form import Cylinder, no_slip_drag  # noqa: E402
from flows import (HORIZONTAL, PAPER_CYLINDER, PAPER_SEMICIRCLE, VERTICAL, cylinder,  # noqa: E402
                   cylinder_errors, dilate, fields, lattice, reversal, semicircle, wall_speed,
                   wall_temperature)


def test_the_closed_form_of_the_figures():
    assert Cylinder(0.5, 20).drag == pytest.approx(2.5723977412, abs=1e-10)
    assert Cylinder(0.5, 20).temperature(1, 0) == pytest.approx(-0.0595227988829, abs=1e-12)
    assert no_slip_drag(1, 10) == pytest.approx(9.502793, abs=1e-6)


@pytest.mark.parametrize("knudsen", [0.009, 0.1, 0.5, 1])
def test_the_papers_scheme_matches_the_closed_form(knudsen):
    flow, exact = cylinder(KnudsenNumber=knudsen, **PAPER_CYLINDER), Cylinder(knudsen)
    assert len(update(flow).warnings) == (knudsen > 0.2)
    assert field_data(flow)["Drag"] == pytest.approx(exact.drag, abs=1e-11)
    assert field_data(flow)["Converged"] == 1
    assert max(cylinder_errors(flow, exact)) < 1e-11


@pytest.mark.parametrize("sources", [150, 120])
def test_error_falls_as_the_effective_condition_number_rises(sources):
    flow, errors, numbers = cylinder(Tolerance=0.1, **PAPER_CYLINDER), [], []
    for dilation in 1.1, 1.3, 1.6, 2:
        dilate(flow, dilation, 150, sources)
        errors.append(cylinder_errors(flow, Cylinder(0.1))[0])
        numbers.append(field_data(flow)["EffectiveConditionNumber"])
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 1e-7 * errors[0]
    assert numbers[-1] > 1e4 * numbers[0]


@pytest.mark.parametrize("radius", [10, 20, 30])
def test_the_wall_temperature_reverses(radius):
    assert reversal(cylinder(OuterRadius=radius)) == pytest.approx(0.0094116, abs=5e-8)


def test_ccr_carries_heat_from_cold_to_hot():
    wall = fields(cylinder(), 1)
    cold = wall["Temperature"] < -1e-4
    hot = wall["Temperature"] > 1e-4
    assert (wall["x"][cold] > 0).all() and cold.sum() > 10 and hot.sum() > 10
    assert (wall["WallHeatFlux"][cold] > 0).all()
    assert (wall["WallHeatFlux"][hot] < 0).all()


def test_only_second_order_nsf_polarises_and_it_never_reverses():
    first, second = cylinder(Model="NSF"), cylinder(Model="NSF Second Order")
    for knudsen in np.geomspace(1e-3, 1, 10):
        first.KnudsenNumber = second.KnudsenNumber = knudsen
        assert abs(fields(first, 1)["Temperature"]).max() < 1e-10
        assert wall_temperature(second) > 0.01 * knudsen**2


@pytest.mark.parametrize("placement", ["Adaptive", "Concentric Circles"])
@pytest.mark.parametrize("model, expected", [
    ({"Model": "NSF"}, [0.879442204612, 0, 0.152098750851]),
    ({"Model": "NSF Second Order"}, [0.878961395722, 0.00955612211611, 0.153131125651]),
    ({"Model": "Custom", "CouplingCoefficient": 0}, [0.879442204612, 0, 0.152098750851]),
    ({"Model": "Custom", "CouplingCoefficient": 0.4, "PrandtlNumber": 2 / 3},
     [0.875200251501, -0.00270515401315, 0.161206913338])])
def test_the_other_models(placement, model, expected):
    flow = cylinder(SourcePlacement=placement, **model)
    found = [field_data(flow)["Drag"], wall_temperature(flow), wall_speed(flow)]
    assert found == pytest.approx(expected, abs=1e-9)


def test_the_semicircle_polarises_the_other_way_under_its_flat_side():
    flow = semicircle()
    above = lattice(flow, [-0.7, 0.7, 0.75, 0.9], 2, 2)
    below = lattice(flow, [-0.7, 0.7, -0.2, -0.05], 2, 2)
    assert len(above["x"]) == len(below["x"]) == 4
    assert (above["Temperature"] * above["x"] < -1e-4).all()
    assert (below["Temperature"] * below["x"] > 1e-4).all()


@pytest.mark.parametrize("stream, expected", [(HORIZONTAL, [0.6741128, 1.758597, 2.6056282]),
                                              (VERTICAL, [0.8359966, 2.2929525, 3.5276863])])
def test_the_semicircles_drag_rises_with_knudsen_number(stream, expected):
    drag = [field_data(semicircle(KnudsenNumber=knudsen, FreeStreamVelocity=stream))["Drag"]
            for knudsen in (0.1, 0.3, 0.5)]
    assert drag == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("model", ["NSF", "NSF Second Order"])
def test_the_nsf_semicircle_is_within_its_estimate_of_a_finer_run(model):
    usual, fine = (field_data(semicircle(Model=model, Tolerance=wanted)) for wanted in (1e-4, 1e-6))
    assert usual["Converged"] == fine["Converged"] == 1
    assert abs(usual["Drag"] / fine["Drag"] - 1) <= usual["ErrorEstimate"]


def test_circulation_behind_the_semicircle_comes_only_with_a_large_residual():
    wake = [-0.9, 0.9, -2, -0.002], 31, 100
    paper = semicircle(FreeStreamVelocity=VERTICAL, **PAPER_SEMICIRCLE)
    assert any("residual" in warning for warning in update(paper).warnings)
    assert field_data(paper)["Converged"] == 0
    assert lattice(paper, *wake)["Velocity"][:, 1].max() > 0.01
    assert lattice(semicircle(FreeStreamVelocity=VERTICAL), *wake)["Velocity"][:, 1].max() < 0


def test_sources_in_the_gas_are_refused():
    error, = update(semicircle(SourcePlacement="Concentric Circles")).errors
    assert "lies in the gas" in error


def test_one_command_draws_every_picture_of_the_validation_page(tmp_path):
    printed = run_script(ROOT / "examples/paper/run_all.py", tmp_path)
    assert "| 30 | 0.009411" in printed
    kept = sorted(path.name for path in (ROOT / "docs/images/paper").glob("*.png"))
    assert kept and sorted(path.name for path in tmp_path.glob("*.png")) == kept
    for name in kept:
        assert np.asarray(Image.open(tmp_path / name).convert("L")).std() > 15
