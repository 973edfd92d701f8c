"""What solve and read take, give and refuse."""
import os
import warnings

import numpy as np
import pytest

import rarefiedflow as rf
from common import CHANNEL, CYLINDER_DRAG, DEMO, SPEED_ON_TOP, TRIANGLE, assert_same_arrays, quick
from gallery import PROBLEMS

pytestmark = pytest.mark.filterwarnings("error")


def test_a_cylinder_meets_its_closed_form():
    flow = rf.solve(rf.body_outline(), Tolerance=1e-8, GridResolution=[21, 11])
    assert flow.results["Drag"] == pytest.approx(CYLINDER_DRAG, abs=1e-7)
    assert flow.loads["Drag"] == pytest.approx([CYLINDER_DRAG], abs=1e-7)
    assert flow.units["Drag"] == "p L" and flow.openings == {} and flow.notes == []
    assert flow.table["Drag"].tolist() == [flow.results["Drag"]] and "Drag: 0.875" in repr(flow)
    assert np.ptp(flow.grid["Points"][:, 1].reshape(flow.grid_shape)[0]) == 0
    assert flow.grid["Velocity"].shape == (21 * 11, 3)
    assert np.linalg.norm(flow.walls["Points"], axis=1) == pytest.approx(1)
    found = flow.sample([[(0, 1), (0, 0)]])
    assert found["Speed"] == pytest.approx(np.array([[SPEED_ON_TOP, 0]]), abs=1e-7)
    assert found["vtkValidPointMask"].tolist() == [[1, 0]]
    assert flow.sample((0, 1, 0))["Velocity"].shape == (3,)
    assert flow.sample(np.empty((0, 2)))["Velocity"].shape == (0, 3)


# In a checkout the plugin's tests solve these, and compare them with the compiled plugin.
@pytest.mark.parametrize("name", PROBLEMS if os.environ.get("RAREFIEDFLOW_INSTALLED") else ["demo"])
def test_the_demo_and_the_gallery_converge_without_a_warning(name):
    assert PROBLEMS[name].solve(GridResolution=[17, 17]).results["Converged"] == 1


def test_every_form_of_an_outline_gives_one_drag(tmp_path):
    file = tmp_path / "três µm.csv"
    file.write_text("x,y\n0,0\n2,0\n0,1\n0,0\n")
    in_space = np.column_stack([TRIANGLE, [5, 5, 5]])
    sides = [rf.Outline(TRIANGLE, [ends]) for ends in ((0, 1), (1, 2), (2, 0))]
    expected = quick(TRIANGLE).results["Drag"]
    for outline in ([TRIANGLE], TRIANGLE + TRIANGLE[:1], np.array([TRIANGLE]), in_space, sides,
                    np.asfortranarray(TRIANGLE, np.float32), file, str(file), [[rf.read(file)]]):
        assert quick(outline).results["Drag"] == pytest.approx(expected, rel=1e-9)
    three = [file, rf.body_outline(Center=[5, 0]), np.add(TRIANGLE, 9)]
    assert len(quick(three, KnudsenNumber=0.01).loads["Drag"]) == 3


def test_layers_name_the_openings_of_a_drawing():
    drawing = rf.read(CHANNEL)
    ends = rf.condition("inlet", pressure=500), rf.condition("outlet", pressure=0)
    device = rf.Problem(drawing, Domain="Enclosed", Units="SI", MetersPerUnit=1e-6, Gas="Helium",
                        GridResolution=[9, 9])
    flow = device.solve(Conditions=ends[0] + ends[1])
    through = dict(zip(flow.openings["Name"], flow.openings["MassFlow"]))
    assert through["inlet"] > 0 and through["outlet"] == pytest.approx(-through["inlet"], rel=1e-3)
    assert_same_arrays(device.solve(Conditions=ends).openings, flow.openings)
    assert "Conditions" not in device.properties
    alone = rf.read(CHANNEL, Layers="inlet")
    assert {alone.layer_names[layer] for layer in alone.segment_data["Layer"]} == {"inlet"}


def test_a_problem_keeps_its_own_copy_of_what_it_was_given():
    outline, stream = rf.body_outline(), [1, 0, 0]
    problem = rf.Problem(outline, FreeStreamVelocity=stream, GridResolution=[9, 9])
    outline.points[:, 0] *= 3
    stream[0] = 5
    assert problem.solve().results["Drag"] == pytest.approx(CYLINDER_DRAG, abs=1e-4)


def test_a_sweep_has_a_row_for_each_step_and_warns_of_each():
    with pytest.warns(rf.FlowWarning) as heard:
        flow = quick(rf.body_outline(), Sweep="Knudsen Number", KnudsenRange=[0.1, 1], SweepSteps=2)
    assert flow.table["Drag"] == pytest.approx([CYLINDER_DRAG, 5.89000562567], rel=1e-4)
    assert flow.table["Valid"].tolist() == [1, 0] and flow.results["KnudsenNumber"] == 0.1
    assert [str(each.message) for each in heard] == flow.notes and len(flow.notes) > 0
    assert {each.filename for each in heard} == {quick.__code__.co_filename}
    assert flow.sample((0, 1))["Speed"] == pytest.approx(SPEED_ON_TOP, abs=1e-4)


def test_a_missed_tolerance_and_a_readers_note_are_warnings(tmp_path):
    with pytest.warns(rf.FlowWarning, match="[Tt]olerance"):
        assert quick(rf.body_outline(), Tolerance=1e-16).results["Converged"] == 0
    file = tmp_path / "a.svg"
    file.write_text('<svg xmlns="http://www.w3.org/2000/svg"><circle r="1"/><use href="#a"/></svg>')
    with pytest.warns(rf.FlowWarning, match="In .*a.svg"):
        rf.read(file)


@pytest.mark.parametrize("properties, sentence", [
    ({"GasPressure": 100}, 'GasPressure has no effect unless Units is "SI".'),
    ({"GasPoint": [9, 9]}, 'GasPoint has no effect unless CustomGasPoint is "on".'),
    ({"Model": 4, "KineticTolerance": 0.1, "Tolerance": 1e-6},
     'Tolerance has no effect while Model is "Kinetic".'),
    ({"SweepSteps": 3}, 'SweepSteps has no effect while Sweep is "Off".'),
    ({"Sweep": "Knudsen Number", "KnudsenRange": [0.01, 0.1], "KnudsenNumber": 9}, None),
    ({"Gas": "Argon", "CustomCenter": 2, "Center": [0, 0.1], "Conditions": []}, None)])
def test_a_property_that_does_not_apply_is_not_ignored_in_silence(properties, sentence):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        quick(rf.body_outline(), **properties)
    assert [str(each.message) for each in heard] == ([sentence] if sentence else [])


def test_a_size_of_another_shape_is_not_ignored_in_silence():
    with pytest.warns(UserWarning, match='Width has no effect unless Shape is "Ellipse" or "Rect'):
        rf.body_outline(Width=5, Designation="0012")
    assert np.ptp(rf.body_outline(Shape=5, Designation="2412", Chord=3).points[:, 0]) > 2.9


@pytest.mark.parametrize("call, words", [
    (lambda: quick(TRIANGLE, KnudsenNumbr=1), "Did you mean KnudsenNumber"),
    (lambda: quick(TRIANGLE, gas_pressure=1), "Did you mean GasPressure"),
    (lambda: quick(TRIANGLE, Pressure=1), "Did you mean GasPressure or PressureRange"),
    (lambda: quick(TRIANGLE, Layers=["a"]), r"give it to read\(\)"),
    (lambda: quick(TRIANGLE, Model="kinetic"), "Its choices are: CCR"),
    (lambda: quick(TRIANGLE, Model=9), "Model"),
    (lambda: quick(TRIANGLE, KnudsenNumber=-1), "KnudsenNumber is out of range"),
    (lambda: quick(TRIANGLE, KnudsenNumber="high"), "KnudsenNumber must be one number"),
    (lambda: quick(TRIANGLE, KnudsenNumber=None), "KnudsenNumber must hold real numbers"),
    (lambda: quick(TRIANGLE, KnudsenNumber=1j), "KnudsenNumber must hold real numbers"),
    (lambda: quick(TRIANGLE, WallVelocity=[1]), "WallVelocity must be 3 numbers"),
    (lambda: quick(TRIANGLE, Conditions=["body 0", "wall"]), "Conditions"),
    (lambda: quick(TRIANGLE, Conditions=rf.condition("a\0b")), "null character"),
    (lambda: quick(TRIANGLE, GridResolution=[10**5, 10**5]), "limit"),
    (lambda: quick([]), "no closed loop"),
    (lambda: quick(None), "An outline must be"),
    (lambda: quick([0, 1, 2]), "An outline must be"),
    (lambda: quick([(0, 0), (1,), (0, 1)]), "2 numbers"),
    (lambda: quick([(0, 0), (1, np.nan), (0, 1)]), "finite"),
    (lambda: quick([(0, 0), (1, 1), (1, 0), (0, 1)]), r"\(0.5, 0.5, 0\)"),
    (lambda: quick(rf.Outline(TRIANGLE, [(0, 3)])), "Ends"),
    (lambda: quick(rf.Outline(TRIANGLE, point_data={"WallTemperature": [1]})), "too few"),
    (lambda: quick(rf.Outline(TRIANGLE, segment_data={"Heat": [1, 1, 1]})), "no input array"),
    (lambda: quick("no such.dxf"), 'Cannot read "no such.dxf"'),
    (lambda: rf.read(DEMO, Layer=["DEVICE"]), "Did you mean Layers"),
    (lambda: rf.read(DEMO, Layers=["device"]), "DEVICE"),
    (lambda: rf.read(DEMO, LineWidths="Thin"), "Middle Lines"),
    (lambda: rf.read(3), "a text or a path"),
    (lambda: rf.body_outline(Shape="Star"), "Regular Polygon"),
    (lambda: rf.body_outline(radius=2), "Did you mean Radius"),
    (lambda: quick(TRIANGLE).sample([1, 2, 3, 4]), "2 or 3 coordinates"),
    (lambda: quick(TRIANGLE).streamlines(0), "LinesAcross"),
    (lambda: quick(TRIANGLE).save("flow.vtk"), ".vts")])
def test_bad_input_raises_an_error_that_names_it(call, words):
    with pytest.raises(rf.InputError, match=words) as raised:
        call()
    assert isinstance(raised.value, ValueError)


def test_a_name_that_needs_paraview_says_so():
    with pytest.raises(ImportError, match="needs ParaView"):
        rf.RarefiedFlow
    names = {}
    exec("from rarefiedflow import *", names)
    assert names["solve"] is rf.solve and not hasattr(rf, "Solve")
