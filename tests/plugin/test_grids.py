"""The Flow port with ParaView's own filters."""
import numpy as np
import pytest
from matplotlib.path import Path
from paraview import simple

from rarefiedflow import BodyOutline, arrays, output, to_numpy
from support import circle, outline, point_data, points, rectangle, refusal, solve

L_SHAPE = [(0, 0), (2, 0), (2, 0.7), (0.7, 0.7), (0.7, 2), (0, 2)]
BODIES = {"circle": ({}, np.pi),
          "square": ({"Shape": "Rectangle", "Height": 2, "Rotation": 20}, 4),
          "airfoil": ({"Shape": "NACA Airfoil", "Rotation": -10}, 4 * 0.12 * 0.68088)}


def trace(flow, start, end, count, length=100, **steps):
    tracer = simple.StreamTracer(Input=flow, SeedType="Line", IntegrationDirection="FORWARD",
                                 Vectors=["POINTS", "Velocity"], MaximumStreamlineLength=length,
                                 MaximumSteps=20000, **steps)
    tracer.SeedType.Point1, tracer.SeedType.Point2 = [*start, 0], [*end, 0]
    tracer.SeedType.Resolution = count - 1
    lines = output(tracer).GetLines()
    cells = np.split(to_numpy(lines.GetConnectivityArray()),
                     to_numpy(lines.GetOffsetsArray())[1:-1])
    return tracer, cells


def test_flow_port_holds_the_documented_kinds_of_array():
    flow = solve(BodyOutline(), CustomGridBounds=1, GridBounds=[-12, 12, -12, 12, 0, 0],
                 GridResolution=[41, 31])
    grid, data = output(flow), point_data(flow)
    assert grid.IsA("vtkStructuredGrid") and grid.GetExtent() == (0, 40, 0, 30, 0, 0)
    assert grid.GetPointData().GetVectors().GetName() == "Velocity"
    radius, valid = np.linalg.norm(points(flow), axis=1), data.pop("vtkValidPointMask") == 1
    assert (valid == ((radius > 1 - 1e-6) & (radius < 10 + 1e-6))).all()
    assert (valid == (data.pop("vtkGhostType") == 0)).all()
    assert all(values.dtype == float and np.isfinite(values).all() for values in data.values())


@pytest.mark.parametrize("body", BODIES)
def test_fitted_grid_has_the_gas_area_and_carries_streamlines(body):
    shape, area = BODIES[body]
    flow = solve(BodyOutline(**shape), GridResolution=[201, 201])
    left, right, bottom, top = output(flow).GetBounds()[:4]
    found = arrays(output(simple.IntegrateVariables(Input=flow)).GetCellData())["Area"][0]
    assert found == pytest.approx((right - left) * (top - bottom) - area, rel=2e-4)

    start = left + 0.01
    tracer, lines = trace(flow, (start, 0.3 * bottom), (start, 0.3 * top), 40)
    ends = points(tracer)[[line[-1] for line in lines]]
    assert len(lines) == 40 and (ends[:, 0] < right - 0.1).sum() <= 1
    stream, data = point_data(tracer)["StreamFunction"], point_data(flow)
    span = np.ptp(data["StreamFunction"][data["vtkValidPointMask"] == 1])
    assert max(abs(stream[line] - stream[line[0]]).max() for line in lines) < 1e-3 * span


@pytest.mark.parametrize("grid", ["Cartesian", "Wall Fitted", "O-Grid"])
@pytest.mark.parametrize("body", [L_SHAPE, rectangle(0.02, 0.07, -1, 1)], ids=["L", "thin plate"])
def test_no_streamline_or_contour_enters_a_body(body, grid):
    flow = solve(outline(body), GridType=grid, GridResolution=[65, 65], Tolerance=1e-2)
    # Short steps, since the chord of a long one can cut a corner that the streamline goes round.
    tracer, lines = trace(flow, (-1.5, -1.3), (-1.5, 2.3), 60, InitialStepLength=0.02,
                          MaximumStepLength=0.02)
    contour = simple.Contour(Input=flow, ContourBy="StreamFunction",
                             Isosurfaces=list(np.linspace(-1, 1, 40)))
    solid = Path([*body, body[0]], closed=True)
    assert len(lines) == 60 and output(contour).GetNumberOfLines() > 100
    assert not solid.contains_points(points(contour)[:, :2], radius=-1e-5).any()
    assert not any(solid.intersects_path(Path(points(tracer)[line, :2])) for line in lines)


@pytest.mark.parametrize("make", [
    lambda: BodyOutline(Shape="Semicircle"), lambda: outline(L_SHAPE),
    lambda: BodyOutline(Shape="NACA Airfoil")
], ids=["semicircle", "L", "airfoil"])
def test_o_grid_has_only_positive_cells(make):
    flow = solve(make(), GridType="O-Grid", GridResolution=[129, 65], Tolerance=1e-3)
    z = (points(flow) @ [1, 1j, 0]).reshape(65, 129)
    corners = [z[:-1, :-1], z[:-1, 1:], z[1:, 1:], z[1:, :-1]]
    for a, b, c in zip(corners, corners[1:] + corners[:1], corners[2:] + corners[:2]):
        assert (((b - a).conj() * (c - b)).imag > 0).all()
    assert not output(flow).HasAnyBlankCells()


def test_streamlines_cross_the_seam_of_an_o_grid():
    flow = solve(BodyOutline(), GridType="O-Grid", GridResolution=[129, 65],
                 FreeStreamVelocity=[0, 0, 0], WallAngularVelocity=1)
    tracer, lines = trace(flow, (1.1, 1.1), (2, 2), 3, length=25)
    for line in lines:
        assert np.ptp(np.unwrap(np.angle(points(tracer)[line] @ [1, 1j, 0]))) > 2 * np.pi


def test_stream_function_is_zero_on_the_first_body_or_the_enclosure():
    plate = solve(outline(rectangle(0, 0.3, -1, 1)))
    assert abs(point_data(plate, 1)["StreamFunction"]).max() < 1e-3
    walls = point_data(
        solve(outline(circle(3), circle(1, (1, 0))), Domain="Enclosed", WallAngularVelocity=1), 1)
    assert abs(walls["StreamFunction"][walls["BodyId"] == 1]).max() < 1e-4
    assert abs(walls["StreamFunction"][walls["BodyId"] == 0]).max() > 1e-2


def test_o_grid_refuses_two_bodies():
    assert "one body" in refusal(outline(circle(), circle(1, (3, 0))), GridType="O-Grid")


def test_corners_do_not_wash_out_the_colour_range():
    flow = solve(BodyOutline(Shape="Rectangle"), GridResolution=[257, 257])
    data = point_data(flow)
    pressure = abs(data["Pressure"][data["vtkValidPointMask"] == 1])
    assert pressure.max() < 5 * np.quantile(pressure, 0.99)


def test_plots_along_a_line_and_along_a_wall():
    flow = solve(BodyOutline(), GridResolution=[65, 65])
    line = simple.PlotOverLine(Input=flow, Point1=[-2.5, 0.01, 0], Point2=[2.5, 0.01, 0],
                               Resolution=100)
    valid, x = point_data(line)["vtkValidPointMask"] == 1, points(line)[:, 0]
    assert valid[abs(x) > 1.01].all() and not valid[abs(x) < 0.99].any()
    wall = point_data(simple.PlotData(Input=simple.OutputPort(flow, 1)))
    assert (np.diff(wall["ArcLength"]) >= 0).all()
    assert wall["ArcLength"][-1] == pytest.approx(2 * np.pi)
