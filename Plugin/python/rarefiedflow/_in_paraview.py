"""Loads the plugin into pvpython, and reads the results of its filters as NumPy arrays."""
import csv
import inspect
from pathlib import Path
from typing import Any, Union

import numpy as np
from paraview import servermanager, simple

from ._data import single_values
from ._plugins import find_plugin
from ._study import rows_of_points
from .portable.arrays import arrays


def load() -> None:
    """Load the plugin unless it is loaded. Importing does this; call it again after Connect()."""
    if servermanager.ProxyManager().HasDefinition("filters", "RarefiedFlow"):
        return
    path = find_plugin()
    # ParaView 5.11 cannot load a Python plugin without this function, which Python 3.11 removed.
    lend = path.suffix == ".py" and not hasattr(inspect, "getargspec")
    if lend:
        setattr(inspect, "getargspec", inspect.getfullargspec)
    try:
        if servermanager.ActiveConnection.IsRemote():
            simple.LoadPlugin(str(path), remote=False)
        simple.LoadPlugin(str(path), remote=True)
    finally:
        if lend:
            delattr(inspect, "getargspec")


def open_outline(path: Union[str, Path]) -> Any:
    """A reader for an outline file. An STL solid is sliced halfway up its z axis."""
    path = Path(path)
    if not path.is_file():
        raise FileNotFoundError(f"There is no file {path}.")
    if path.suffix.lower() != ".stl":
        return simple.CADOutlineReader(FileName=str(path), registrationName=path.name)
    solid = simple.STLReader(FileNames=[str(path)], registrationName=path.name)
    solid.UpdatePipeline()
    low, high = np.reshape(solid.GetDataInformation().GetBounds(), (3, 2)).T
    if low[2] == high[2]:
        return solid
    section = simple.Slice(Input=solid)
    section.SliceType.Origin, section.SliceType.Normal = list((low + high) / 2), [0, 0, 1]
    return section


def _align_ports(proxy: Any) -> None:
    """Bring all ports of a flow to the time step of its Flow, if a request has moved some away."""
    times = proxy.SMProxy.GetProperty("PortTimes")
    if times is None:
        return
    proxy.SMProxy.UpdatePropertyInformation(times)
    if len({times.GetElement(port) for port in range(times.GetNumberOfElements())}) > 1:
        proxy.UpdatePipeline(times.GetElement(0))


def output(proxy: Any, port: int = 0) -> Any:
    """Update a source or filter, and return the VTK data object on one of its ports.

    Every port of a RarefiedFlow is given at the time step of its port 0.
    """
    proxy.UpdatePipeline()
    _align_ports(proxy)
    if servermanager.ActiveConnection.IsRemote():
        return servermanager.Fetch(proxy, idx=port)
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def results(flow: Any) -> dict[str, Any]:
    """The field data of a RarefiedFlow filter (Drag, Force, ErrorEstimate ...), by name.

    Raises RuntimeError if the filter failed; ParaView has then printed the cause.
    """
    found = arrays(output(flow).GetFieldData())
    if "Drag" not in found:
        raise RuntimeError("RarefiedFlow failed: see the error above.")
    return single_values(found)


def openings(flow: Any) -> dict[str, float]:
    """The mass flow into the gas through each opening, by its name."""
    if "OpeningMassFlow" not in results(flow):
        return {}
    table = arrays(output(flow, 4).GetRowData())
    return dict(zip(table["Name"].tolist(), table["MassFlow"].tolist()))


def _point_list(points: Any) -> Any:
    source = simple.PointList()
    source.Coordinates = np.ravel(points).tolist()
    return source


def sample(flow: Any, points: Any) -> dict[str, Any]:
    """The solution's own fields at an array of points, by name; the grid has no part in them.

    The last axis of `points` is x, y, z, or x, y in the plane of a drawing. Outside the gas,
    `vtkValidPointMask` and the fields are 0. Raises RuntimeError if the filter failed.
    """
    rows = rows_of_points(points)
    center = results(flow)["Center"]
    if rows.shape[1] == 2:
        rows = np.column_stack([rows, np.full(len(rows), center[2])])
    source = _point_list(np.vstack([rows, center]))  # one more, so that no array is left out
    sampler = simple.SampleFlow(Input=flow, Points=source)
    fields = arrays(output(sampler).GetPointData())
    simple.Delete(sampler)
    simple.Delete(source)
    if not fields:
        raise RuntimeError("SampleFlow failed: see the error above.")
    return {name: values[:-1].reshape(np.shape(points)[:-1] + values.shape[1:])
            for name, values in fields.items()}


def sweep(flow: Any, path: Union[str, Path, None] = None) -> dict[str, Any]:
    """Solve every step of a filter's `Sweep`, and return each result as a column, by name.

    With a `path`, also write the table as CSV. The filter is left at the last step. Raises
    RuntimeError if a step failed.
    """
    table = simple.SweepTable(Input=flow)
    # The marks of the chart only repeat Converged and Valid.
    columns = {name: column for name, column in arrays(output(table).GetRowData()).items()
               if not name.endswith(("Unconverged", "Invalid"))}
    simple.Delete(table)
    if not columns:
        raise RuntimeError("The sweep failed: see the error above.")
    flow.UpdatePipelineInformation()  # the time steps, if the sweep has been changed
    for last in np.ravel(getattr(flow, "TimestepValues", []))[-1:]:
        flow.UpdatePipeline(float(last))
    if path is not None:
        flat = {name + axis: values for name, column in columns.items()
                for axis, values in (zip("XYZ", column.T) if column.ndim > 1 else [("", column)])}
        with open(path, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([flat, *zip(*flat.values())])
    return columns
