"""From the tables of a solve to the data on the ports of Rarefied Flow."""
from typing import Any, Mapping, Sequence

from .._data import Table
from .._vts import GHOSTS, cell_ghosts, point_ghosts
from .arrays import add_arrays, add_fields, set_points, set_polylines, set_vertices

PORT_TYPES = ("vtkStructuredGrid", "vtkPolyData", "vtkTable", "vtkPolyData", "vtkTable")


def fill_grid(grid: Any, output: Mapping[str, Table]) -> None:
    add_arrays(output["totals"], grid.GetFieldData())
    if not len(output["grid"]["Points"]):
        return
    grid.SetExtent(*output["run"]["GridExtent"].astype(int).tolist(), 0, 0)
    set_points(output["grid"]["Points"], grid)
    add_fields(output["grid"], grid.GetPointData())
    add_arrays({GHOSTS: point_ghosts(output)}, grid.GetPointData())
    if len(output["grid cells"]["Hidden"]):
        add_arrays({GHOSTS: cell_ghosts(output)}, grid.GetCellData())


def fill_ports(ports: Sequence[Any], output: Mapping[str, Table], first_piece: bool) -> None:
    """Only the first piece of the request gets the ports after the grid."""
    for data in ports:  # the pipeline hands on the input's, which may hold an earlier run's results
        data.GetFieldData().Initialize()
    grid, walls, loads, sources, openings = ports
    fill_grid(grid, output)
    if not first_piece:
        return
    set_polylines(output["walls"]["Points"], output["lines"]["Ends"], walls)
    add_arrays(output["walls"], walls.GetPointData())
    walls.GetPointData().SetActiveVectors("Velocity")
    add_arrays(output["loads"], loads.GetRowData())
    set_vertices(output["sources"]["Points"], sources)
    add_arrays(output["sources"], sources.GetPointData())
    add_arrays(output["openings"], openings.GetRowData())


def empty_ports(ports: Sequence[Any]) -> None:
    for data in ports:
        data.Initialize()
        if data.IsA("vtkPointSet"):  # VTK's probe filter crashes on one with no vtkPoints at all
            set_points([], data)
