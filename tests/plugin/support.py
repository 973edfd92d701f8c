"""What the plugin's tests share. Importing this loads the plugin."""
import contextlib
import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

import rarefiedflow
from rarefiedflow import _library, arrays, output

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("RAREFIEDFLOW_SHARED", ROOT.parent / "shared"))
DEMO = ROOT / "examples" / "outlines" / "demo.dxf"
FAULTS = ROOT / "tests" / "data" / "faults"
PLUGIN = rarefiedflow.find_plugin()
PORTABLE = PLUGIN.suffix == ".py"
assert PORTABLE or str(PLUGIN) in Path("/proc/self/maps").read_text(), \
    "ParaView loaded an installed copy of the plugin, not this build. Run ./run uninstall first."
# The file that holds the solver's code.
BINARY = _library.find_library() if PORTABLE else PLUGIN
# Marks a test that reads SHARED, which main.py skips when that folder is missing. Take no
# parameters from the folder itself: the cases would then vanish with it.
needs_shared = pytest.mark.shared


def polylines(*loops, closed=True, point_data=None, cell_data=None):
    """A vtkPolyData with one polyline cell for each list of 2D or 3D points."""
    lines, start = vtkCellArray(), 0
    for loop in loops:
        ids = list(range(start, start + len(loop))) + ([start] if closed else [])
        lines.InsertNextCell(len(ids), ids)
        start += len(loop)
    coordinates = np.concatenate([np.asarray(loop, float) for loop in loops])
    coordinates = np.pad(coordinates, ((0, 0), (0, 3 - coordinates.shape[1])))
    data, points = vtkPolyData(), vtkPoints()
    points.SetData(numpy_to_vtk(coordinates, deep=True))
    data.SetPoints(points)
    data.SetLines(lines)
    for target, values in ((data.GetPointData(), point_data), (data.GetCellData(), cell_data)):
        for name, value in (values or {}).items():
            array = numpy_to_vtk(np.asarray(value), deep=True)
            array.SetName(name)
            target.AddArray(array)
    return data


def source(data):
    """A pipeline source that gives a VTK data object."""
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    return producer


def outline(*loops, **options):
    """A pipeline source of `polylines`."""
    return source(polylines(*loops, **options))


def circle(radius=1.0, center=(0, 0), count=64):
    angle = 2 * np.pi * np.arange(count) / count
    return radius * np.column_stack([np.cos(angle), np.sin(angle)]) + center


def rectangle(left, right, bottom, top):
    """Its segments are the bottom, the right side, the top and the left side."""
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)], float)


def sides(loop):
    """The segments of a loop as lines of their own, so that each can have cell values."""
    return list(zip(loop, np.roll(loop, -1, axis=0)))


def rotation(seed):
    """A random rotation in space."""
    matrix = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    return matrix * np.linalg.det(matrix)


def field_data(proxy, port=0):
    """The field data by name, single numbers as floats."""
    return {name: value[0] if len(value) == 1 else value
            for name, value in arrays(output(proxy, port).GetFieldData()).items()}


def point_data(proxy, port=0):
    return arrays(output(proxy, port).GetPointData())


def points(proxy, port=0):
    return rarefiedflow.to_numpy(output(proxy, port).GetPoints().GetData())


def loads(flow):
    """The columns of the Loads table."""
    return arrays(output(flow, 2).GetRowData())


def wall_areas(flow):
    """The area inside each wall of a flow in the XY plane, smallest first."""
    walls, xy = output(flow, 1), points(flow, 1)
    body, areas = point_data(flow, 1)["BodyId"], {}
    for cell in range(walls.GetNumberOfCells()):
        ids = walls.GetCell(cell).GetPointIds()
        rows = [ids.GetId(k) for k in range(ids.GetNumberOfIds())]
        x, y, _ = xy[rows].T
        areas[body[rows[0]]] = areas.get(body[rows[0]], 0) + (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
    return sorted(map(abs, areas.values()))


def probe(flow, x, y):
    """The fields at a point of the XY plane, without interpolation. It replaces the grid."""
    flow.GridType, flow.GridResolution, flow.CustomGridBounds = "Cartesian", [2, 2], 1
    flow.GridBounds = [x, x + 1e-3, y, y + 1e-3, 0, 0]
    return {name: values[0] for name, values in point_data(flow).items()}


def work(flow):
    """How much the filter has done in its life, after an update."""
    flow.UpdatePipeline()
    flow.UpdatePropertyInformation()
    return dict(
        zip(("geometries", "solves", "factorisations", "grids"), flow.GetProperty("WorkCounts")))


def summary(flow):
    """The text of the panel's results, after an update."""
    flow.UpdatePipeline()
    flow.UpdatePropertyInformation()
    return flow.GetPropertyValue("Summary")


def is_empty(flow):
    data = [output(flow, port) for port in range(5)]
    return not any(d.GetNumberOfElements(kind) for d in data for kind in (d.POINT, d.ROW, d.FIELD))


class Messages:
    """The VTK errors and warnings of a `with messages()` block, each without its header."""

    def __init__(self, window):
        self._window = window

    def _of(self, kind):
        parts = re.split(r"^(?:Generic )?(ERROR|Warning): In .*\n", self._window.GetOutput(),
                         flags=re.M)
        return [re.sub(r"^\w+ \(0x\w+\): ", "", text).strip()
                for label, text in zip(parts[1::2], parts[2::2]) if label == kind]

    @property
    def errors(self):
        return self._of("ERROR")

    @property
    def warnings(self):
        return self._of("Warning")


@contextlib.contextmanager
def messages():
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield Messages(window)
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)
        vtkOutputWindow.SetInstance(previous)


def update(proxy):
    """Update a proxy, and return its errors and warnings."""
    with messages() as heard:
        proxy.UpdatePipeline()
    return heard


def solve(boundary, **properties):
    """An updated RarefiedFlow filter that reported no error. Its grid is small unless given."""
    flow = simple.RarefiedFlow(Input=boundary, **{"GridResolution": [17, 17], **properties})
    assert update(flow).errors == []
    return flow


def doubtful_sweep(**properties):
    """Three steps. The first is unconverged and too rarefied, and the last has too much inertia."""
    return simple.RarefiedFlow(
        Input=simple.BodyOutline(Shape="Ellipse", Height=1.7), GridResolution=[33, 33], Units="SI",
        MetersPerUnit=1e-6, SourcePlacement="Concentric Circles", Tolerance=1e-4,
        Sweep="Pressure", PressureRange=[2e4, 2e6], SweepSteps=3, **properties)


def refusal(boundary, **properties):
    """The one error of a filter that must fail, and leave every port empty."""
    flow = simple.RarefiedFlow(Input=boundary, **{"GridResolution": [17, 17], **properties})
    with messages() as heard:
        assert is_empty(flow)
    (error,) = heard.errors
    return error


def run_script(script, *arguments, launcher=("pvpython", "--dr", "--no-mpi"), errors=False,
               **options):
    """Run a script in a process of its own, and return what it printed.

    With `errors`, ParaView may report some, and they are returned too.
    """
    done = subprocess.run([*launcher, str(script), *map(str, arguments)], text=True, timeout=600,
                          capture_output=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    assert errors or "ERR|" not in done.stderr, done.stderr
    return done.stdout + done.stderr if errors else done.stdout


def last_json(text):
    """The last line of a script's output that holds a JSON object."""
    return json.loads([line for line in text.splitlines() if line.startswith("{")][-1])


def assert_shows_a_flow(picture):
    """A good part of the picture must be in many strong colours. Returns its pixels."""
    pixels = imread(picture)[:, :, :3]
    vivid = pixels[np.ptp(pixels, axis=2) > 0.2]
    assert len(vivid) > 0.1 * pixels[:, :, 0].size and len(np.unique(vivid, axis=0)) > 50
    return pixels
