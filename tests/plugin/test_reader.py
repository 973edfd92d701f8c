"""CADOutlineReader as a ParaView user meets it: arrays, layers, File > Open and errors."""
import shutil

import pytest
from paraview import simple

from rarefiedflow import arrays, output
from support import ROOT, field_data, point_data, points, update

DEMO = ROOT / "examples/outlines/demo.dxf"
DATA = ROOT / "tests/data"


def drawing(path, **layers):
    """A DXF with a circle on each layer. A layer whose value is False is switched off."""
    table = "".join(f"0 LAYER 2 {name} 62 {7 if on else -7} " for name, on in layers.items())
    circles = "".join(f"0 CIRCLE 8 {name} 10 {3 * i} 20 0 40 1 " for i, name in enumerate(layers))
    words = f"0 SECTION 2 TABLES {table} 0 ENDSEC 0 SECTION 2 ENTITIES {circles} 0 ENDSEC 0 EOF"
    path.write_text("\n".join(words.split()))
    return str(path)


def layers_read(reader):
    names = arrays(output(reader).GetFieldData())["LayerNames"]
    return [names[i] for i in arrays(output(reader).GetCellData())["Layer"]]


def test_output_arrays():
    reader = simple.CADOutlineReader(FileName=str(DEMO))
    heard = update(reader)
    assert heard.errors == heard.warnings == []
    assert output(reader).GetNumberOfLines() == output(reader).GetNumberOfCells() == 2
    assert points(reader).dtype == "float64"
    assert output(reader).GetBounds() == pytest.approx((-42, 42, -18, 18, 0, 0), abs=0.01)
    kinds = point_data(reader)["PointKind"]
    assert kinds.dtype == "uint8"
    assert [(kinds == kind).sum() for kind in (0, 1)] == [4, 8]
    assert field_data(reader)["MetersPerUnit"] == 1e-6
    assert layers_read(reader) == ["DEVICE", "RELEASE HOLE"]


def test_no_unit_is_invented():
    reader = simple.CADOutlineReader(FileName=str(DATA / "points/selig.dat"))
    assert "MetersPerUnit" not in field_data(reader)


def test_layers_start_as_drawn_and_can_be_chosen(tmp_path):
    reader = simple.CADOutlineReader(FileName=drawing(tmp_path / "a.dxf", A=True, B=False, C=True))
    assert reader.Layers.Available == ["A", "B", "C"]
    assert list(reader.Layers) == layers_read(reader) == ["A", "C"]
    reader.Layers = ["B"]
    assert layers_read(reader) == ["B"]
    reader.Layers = []
    assert "No layer" in update(reader).errors[0]


def test_layers_can_be_given_before_or_after_the_file(tmp_path):
    name = drawing(tmp_path / "a.dxf", A=True, B=True)
    assert layers_read(simple.CADOutlineReader(FileName=name, Layers=["B"])) == ["B"]
    assert layers_read(simple.CADOutlineReader(Layers=["B"], FileName=name)) == ["B"]


def test_layers_follow_a_new_file(tmp_path):
    reader = simple.CADOutlineReader(FileName=drawing(tmp_path / "a.dxf", A=True, B=False, C=True))
    reader.Layers = ["A"]
    assert layers_read(reader) == ["A"]
    reader.FileName = drawing(tmp_path / "b.dxf", A=False, B=True, C=True, D=True)
    assert reader.Layers.Available == ["A", "B", "C", "D"]
    assert list(reader.Layers) == layers_read(reader) == ["B", "D"]  # only C was the user's choice


def test_a_saved_state_keeps_the_layers(tmp_path):
    name = drawing(tmp_path / "a.dxf", A=True, B=False)
    reader = simple.CADOutlineReader(FileName=name, Layers=["B"], registrationName="part")
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(reader)
    simple.servermanager.LoadState(str(tmp_path / "state.pvsm"))
    assert layers_read(simple.FindSource("part")) == ["B"]


def test_reload_sees_an_edited_file(tmp_path):
    reader = simple.CADOutlineReader(FileName=drawing(tmp_path / "a.dxf", A=True))
    assert layers_read(reader) == ["A"]
    drawing(tmp_path / "a.dxf", A=True, B=True, C=False)
    simple.ReloadFiles(reader)
    assert list(reader.Layers) == layers_read(reader) == ["A", "B"]


@pytest.mark.parametrize("source, name", [
    ("dxf/curves.dxf", "part.dxf"), ("binary_dxf/curves.dxf", "PART.DXF"),
    ("dxf/curves.dxf", "part.v2.dXf"), ("svg/paths.svg", "part.Svg"),
    ("points/selig.dat", "wing.DAT"), ("points/lednicer.dat", "wing.txt"),
    ("points/bracket.csv", "part.csv"), ("points/two_bodies.tsv", "part.tsv"),
    ("sparta/data.square", "data.square"), ("sparta/data.square", "square.surf")])
def test_open_reaches_the_reader(tmp_path, source, name):
    shutil.copy(DATA / source, tmp_path / name)
    reader = simple.OpenDataFile(str(tmp_path / name))
    assert reader.GetXMLName() == "CADOutlineReader"
    assert output(reader).GetNumberOfLines() > 0


@pytest.mark.parametrize("name, content", [
    ("log.csv", "time,pressure\n0,1\n2,5\n1,4\n"),
    ("graph.csv", "x,y\n0,1\n1,3\n2,2\n3,5\n"),
    ("samples.csv", "x,y,temperature\n0,0,5\n1,0,7\n0,1,6\n"),
    ("cloud.csv", "x,y\n0,0\n1,1\n1,0\n0,1\n0.5,-1\n"),
    ("data.vtk", "# vtk DataFile Version 3.0\na\nASCII\nDATASET POLYDATA\nPOINTS 3 float\n"
                 "0 0 0\n1 0 0\n0 1 0\n")])
def test_other_data_is_left_to_paraview(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    assert simple.OpenDataFile(str(tmp_path / name)).GetXMLName() != "CADOutlineReader"


def test_an_error_empties_the_output_and_a_good_file_refills_it(tmp_path):
    reader = simple.CADOutlineReader(FileName=str(DEMO))
    (tmp_path / "cut.dxf").write_text("".join(DEMO.read_text().splitlines(True)[:100]))
    for name, cause in ("cut.dxf", "Line 100: "), ("absent.dxf", "cannot be opened"):
        reader.FileName = str(tmp_path / name)
        (error,) = update(reader).errors
        assert name in error and cause in error
        assert output(reader).GetNumberOfPoints() == 0
    reader.FileName = str(DEMO)
    assert update(reader).errors == []
    assert layers_read(reader) == ["DEVICE", "RELEASE HOLE"]


def test_notes_come_as_one_warning(tmp_path):
    rows = (DATA / "points/selig.dat").read_text()
    (tmp_path / "wing.dat").write_text(rows + "1.0 ......\n100 0\n")
    (warning,) = update(simple.CADOutlineReader(FileName=str(tmp_path / "wing.dat"))).warnings
    assert "Line 23 has no y" in warning and "(100, 0)" in warning
