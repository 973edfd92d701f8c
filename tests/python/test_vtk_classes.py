"""The portable plugin's classes in a bare VTK pipeline, which may be newer than ParaView's."""
import numpy as np
import pytest

import rarefiedflow as rf
from common import CYLINDER_DRAG, DEMO, SPEED_ON_TOP, assert_same_arrays, extra, quick

core, model, filters, shapes = (extra(f"vtkmodules.vtk{name}") for name in (
    "CommonCore", "CommonDataModel", "FiltersCore", "FiltersSources"))
from rarefiedflow.portable import algorithm, consumers, flow as flows, sources  # noqa: E402
from rarefiedflow.portable.arrays import add_arrays, arrays, set_points  # noqa: E402

pytestmark = pytest.mark.filterwarnings("error::DeprecationWarning:rarefiedflow")
KNUDSEN_SWEEP = {"Sweep": [1], "KnudsenRange": [0.025, 0.1], "SweepSteps": [3]}


def flow_of(source, **properties):
    flow = flows.RarefiedFlow()
    if source.IsA("vtkDataObject"):
        flow.SetInputDataObject(0, source)
    else:
        flow.SetInputConnection(source.GetOutputPort())
    for name, numbers in {"GridResolution": [9, 9], **properties}.items():
        flow.SetNumbers(name, *numbers)
    return flow


def updated(source, port=0):
    source.Update()
    return source.GetOutputDataObject(port)


def totals(flow):
    return arrays(updated(flow).GetFieldData())


def after(flow, kind):
    consumer = kind()
    consumer.SetInputConnection(flow.GetOutputPort())
    return consumer


def heard(source, event):
    texts = []

    def listen(_, name, text):
        texts.append(text)

    listen.CallDataType = core.VTK_STRING
    source.AddObserver(event, listen)
    return texts


def test_a_read_drawing_fills_the_ports_as_the_package_does():
    reader = sources.CADOutlineReader()
    reader.SetFileName(str(DEMO))
    assert reader.CanReadFile(str(DEMO)) and "DEVICE" in arrays(
        updated(reader).GetFieldData())["LayerNames"]
    flow, expected = flow_of(reader), quick(DEMO)
    for entry in rf.condition("DEVICE", temperature=0):
        flow.AddConditionEntry(entry or None)
    for port, table in ((0, expected.grid), (1, expected.walls), (3, expected.sources)):
        data = updated(flow, port)
        found = {"Points": rf.to_numpy(data.GetPoints().GetData()), **arrays(data.GetPointData())}
        found.pop("vtkGhostType", None)
        assert_same_arrays(found, table)
    assert_same_arrays(arrays(updated(flow, 2).GetRowData()), expected.loads)
    assert flow.GetSummary() == expected.summary and flow.GetWorkCounts()[:2] == [1, 1]


def square_forms():
    plane = shapes.vtkPlaneSource()
    plane.SetResolution(2, 3)
    triangles = after(plane, filters.vtkTriangleFilter)
    image, blocks = model.vtkImageData(), model.vtkMultiBlockDataSet()
    image.SetDimensions(3, 3, 1)
    image.SetSpacing(0.5, 0.5, 1)
    blocks.SetBlock(1, updated(plane))
    return [plane, triangles, after(triangles, filters.vtkStripper), image, blocks,
            after(plane, filters.vtkAppendFilter)]


@pytest.mark.parametrize("form", range(6))
def test_every_form_of_a_square_gives_one_drag(form):
    expected = quick([(0, 0), (1, 0), (1, 1), (0, 1)]).results["Drag"]
    assert totals(flow_of(square_forms()[form]))["Drag"] == pytest.approx([expected], rel=1e-4)


def test_rational_cells_are_followed_as_the_circle_that_they_are():
    angles = np.arange(8) * np.pi / 4
    radii = np.tile([1, np.sqrt(2)], 4)
    mesh = model.vtkUnstructuredGrid()
    set_points(np.column_stack([radii * np.cos(angles), radii * np.sin(angles), 0 * angles]), mesh)
    add_arrays({"weights": 1 / radii}, mesh.GetPointData())
    mesh.GetPointData().SetRationalWeights(mesh.GetPointData().GetArray("weights"))
    for start in range(0, 8, 2):
        mesh.InsertNextCell(model.VTK_BEZIER_CURVE, 3, [start, (start + 2) % 8, start + 1])
    assert totals(flow_of(mesh))["Drag"] == pytest.approx([CYLINDER_DRAG], rel=1e-4)


def test_a_failure_empties_the_ports_and_the_next_run_warns_once():
    flow = flow_of(sources.BodyOutline(), KnudsenNumber=[-1])
    errors, warnings = heard(flow, "ErrorEvent"), heard(flow, "WarningEvent")
    assert updated(flow).GetNumberOfPoints() == updated(flow, 2).GetNumberOfRows() == 0
    assert len(errors) == 1 and "KnudsenNumber is out of range" in errors[0]
    flow.SetNumbers("KnudsenNumber", 1)
    for nodes in (5, 6):
        flow.SetNumbers("GridResolution", nodes, nodes)
        assert updated(flow).GetNumberOfPoints() == nodes ** 2
    assert len(errors) == len(warnings) == 1


def test_an_abort_stops_a_run_and_the_next_one_solves():
    flow = flow_of(sources.BodyOutline())
    errors = heard(flow, "ErrorEvent")
    observer = flow.AddObserver(
        "ProgressEvent", lambda *_: flow.SetAbortExecute(int(0 < flow.GetProgress() < 1)))
    assert totals(flow) == {} and "aborted" in errors[0]
    flow.RemoveObserver(observer)
    flow.Modified()
    assert totals(flow)["Drag"] == pytest.approx([CYLINDER_DRAG], rel=1e-4)


def test_pieces_of_the_grid_make_up_the_whole():
    flow = flow_of(sources.BodyOutline())
    whole = arrays(updated(flow).GetPointData())["Speed"].reshape(9, 9)
    for piece in range(2):
        flow.Modified()
        flow.UpdatePiece(piece, 2, 0)
        left, right, bottom, top, _, _ = flow.GetOutputDataObject(0).GetExtent()
        part = arrays(flow.GetOutputDataObject(0).GetPointData())["Speed"]
        assert len(part) < whole.size
        assert part == pytest.approx(whole[bottom:top + 1, left:right + 1].ravel())


def test_samples_and_streamlines_come_from_the_flow_at_its_time():
    flow = flow_of(sources.BodyOutline(), **KNUDSEN_SWEEP, GridResolution=[33, 33])
    sampler, points = after(flow, consumers.SampleFlow), sources.PointList()
    points.AddPoint(0, 1, 0)
    sampler.SetInputConnection(1, points.GetOutputPort())
    sampler.UpdateTimeStep(0.1)
    speeds = arrays(sampler.GetOutputDataObject(0).GetPointData())["Speed"]
    assert speeds == pytest.approx([SPEED_ON_TOP], abs=1e-4)
    assert algorithm.consumers_of(flow, 0) == [sampler] and algorithm.consumers_of(flow, 1) == []
    assert rf.to_numpy(flow.GetPortTimes()).tolist() == [0.1] * 5
    assert updated(after(flow, consumers.FlowStreamlines)).GetNumberOfLines() > 5
    assert updated(after(flow, consumers.StreamlineSeeds)).GetNumberOfVerts() > 5


@pytest.mark.parametrize("between", [None, filters.vtkPassThrough])
def test_a_sweep_table_has_the_packages_columns(between):
    flow = flow_of(sources.BodyOutline(), **KNUDSEN_SWEEP)
    table = after(after(flow, between) if between else flow, consumers.SweepTable)
    expected = quick(rf.body_outline(), **KNUDSEN_SWEEP).table
    assert_same_arrays(arrays(updated(table).GetRowData()), expected)
