"""A flow as a file, a picture and a PyVista grid, and the command that gives them."""
import json
from pathlib import Path

import numpy as np
import pytest

import rarefiedflow as rf
from common import CHANNEL, CYLINDER_DRAG, DEMO, TRIANGLE, assert_same_arrays, extra, python, quick


@pytest.fixture(scope="module")
def flow():
    with pytest.warns(rf.FlowWarning):  # so that the results hold texts too
        return rf.solve(rf.body_outline(), KnudsenNumber=0.5, GridResolution=[81, 61])


def assert_is_the_grid(grid, flow):
    assert_same_arrays(
        {name: value[0] if len(value) == 1 else value
         for name, value in rf.arrays(grid.GetFieldData()).items()}, flow.results)
    fields = {"Points": rf.to_numpy(grid.GetPoints().GetData()), **rf.arrays(grid.GetPointData())}
    assert np.array_equal(fields.pop("vtkGhostType") == 0, flow.grid["vtkValidPointMask"] == 1)
    assert_same_arrays(fields, flow.grid)
    assert tuple(grid.GetExtent()) == (0, 80, 0, 60, 0, 0)
    assert not grid.IsCellVisible(30 * 80 + 40) and grid.IsCellVisible(0)
    assert grid.GetPointData().GetVectors().GetName() == "Velocity"


def test_vtk_reads_a_saved_flow_whole(flow, tmp_path):
    reader = extra("vtkmodules.vtkIOXML").vtkXMLStructuredGridReader()
    flow.save(tmp_path / "flow.vts")
    reader.SetFileName(str(tmp_path / "flow.vts"))
    reader.Update()
    assert_is_the_grid(reader.GetOutput(), flow)


def test_pyvista_traces_streamlines_round_the_body(flow):
    pyvista = extra("pyvista")
    grid = flow.to_pyvista()
    assert_is_the_grid(grid, flow)
    seeds = pyvista.Line((-2.5, -1.5, 0), (-2.5, 1.5, 0), resolution=7)
    lines = grid.streamlines_from_source(seeds, vectors="Velocity", integration_direction="forward")
    assert lines.n_cells == 8 and np.linalg.norm(lines.points, axis=1).min() > 1
    for line in lines.cell:
        levels = flow.sample(line.points)["StreamFunction"]
        assert line.points[-1, 0] > 2 and np.ptp(levels) < 5e-3
    disc = pyvista.Polygon(radius=1, n_sides=64).triangulate()
    assert quick(disc).results["Drag"] == pytest.approx(CYLINDER_DRAG, rel=1e-3)


def test_a_plot_shows_the_field_the_solid_and_the_lines(flow):
    pyplot = extra("matplotlib.pyplot")
    ax = flow.plot("Pressure")
    ax.figure.canvas.draw()
    pixels = np.array(ax.figure.canvas.buffer_rgba())[::-1, :, :3] / 255

    def colour(x, y):
        column, row = ax.transData.transform((x, y)).astype(int)
        return np.median(pixels[row - 3:row + 4, column - 3:column + 4], axis=(0, 1))

    assert colour(0, 0) == pytest.approx([0.72] * 3, abs=0.01)
    assert colour(-1.2, 0.1)[1] > colour(1.2, 0.1)[1] + 0.4, "the pressure is not highest in front"
    assert len(ax.collections[1].get_segments()) == len(flow.streamlines()) > 10
    with pytest.raises(rf.InputError, match="They are: Velocity"):
        flow.plot("speed")
    upright = quick(np.column_stack([[3, 3, 3], TRIANGLE]), FreeStreamVelocity=[0, 1, 0]).plot()
    assert (upright.get_xlabel(), upright.get_ylabel()) == ("y", "z")
    pyplot.close("all")


def command(*arguments):
    return python("-m", "rarefiedflow", *arguments)


def test_the_command_prints_the_results_as_json(tmp_path):
    extra("matplotlib")
    done = command(CHANNEL, "Domain=Enclosed", "Units=SI", "--save", tmp_path / "a.vts",
                   "MetersPerUnit=1e-6", "GridResolution=33,17", "CustomCenter=true",
                   "Conditions=inlet,pressure=500", "--plot", tmp_path / "a.png",
                   "Conditions=" + json.dumps(rf.condition("outlet", pressure=0)))
    assert (done.returncode, done.stderr) == (0, "")
    expected = quick(CHANNEL, Domain="Enclosed", Units="SI", MetersPerUnit=1e-6, CustomCenter=1,
                     Conditions=[rf.condition("inlet", pressure=500),
                                 rf.condition("outlet", pressure=0)]).results
    found = json.loads(done.stdout)
    assert list(found) == list(expected)
    assert found["OpeningMassFlow"] == pytest.approx(expected["OpeningMassFlow"], rel=1e-9, abs=0)
    assert b'WholeExtent="0 32 0 16 0 0"' in (tmp_path / "a.vts").read_bytes()
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_gives_a_sweep_as_lists_and_its_notes_apart():
    done = command(DEMO, "Layers=DEVICE", "Sweep=Knudsen Number", "KnudsenRange=[0.1, 1]",
                   "SweepSteps=2", "GridResolution=5,5")
    assert json.loads(done.stdout)["KnudsenNumber"] == [0.1, 1] and "Warning: " in done.stderr


@pytest.mark.parametrize("arguments, words", [
    (["none.dxf"], "Cannot read"), ([DEMO, "Knudsen=1"], "Did you mean KnudsenNumber"),
    ([DEMO, "Layer=A"], "Did you mean Layers"), ([DEMO, "progress=1"], "no property"),
    ([DEMO, "Kinetic"], "Name=Value"), ([DEMO, "Conditions=all,heat=1"], "temperature"),
    ([DEMO, "Center=[1,"], "JSON"), ([DEMO, "--save", "a.txt"], ".vts"), ([], "give a FILE")])
def test_the_command_refuses_bad_input_in_a_line(arguments, words):
    done = command(*arguments)
    assert done.returncode != 0 and done.stdout == ""
    assert words in done.stderr and "Traceback" not in done.stderr


def test_the_command_lists_the_properties_and_finds_the_plugin():
    assert "  Gas=Argon\n" in command("--help").stdout
    assert command("--version").stdout == rf.__version__ + "\n"
    assert "paraview_plugin_name" in Path(command("--plugin").stdout.strip()).read_text("utf-8")
