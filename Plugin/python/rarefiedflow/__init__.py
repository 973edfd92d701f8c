"""Loads the RarefiedFlow plugin into pvpython, and reads its results as NumPy arrays.

    from rarefiedflow import BodyOutline, RarefiedFlow, results
    print(results(RarefiedFlow(Input=BodyOutline(), KnudsenNumber=0.1))["Drag"])
"""
import csv
import os
from pathlib import Path
from typing import Any, Optional, Sequence, Union

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

__all__ = ["BodyOutline", "CADOutlineReader", "FlowStreamlines", "RarefiedFlow", "SampleFlow",
           "SweepTable", "arrays", "condition", "find_plugin", "load", "open_outline", "openings",
           "output", "results", "sample", "sweep", "to_numpy"]


def find_plugin() -> Path:
    """The plugin's file: $RAREFIEDFLOW_PLUGIN, the installed one, or this checkout's build."""
    package = Path(__file__).resolve().parent
    chosen = os.environ.get("RAREFIEDFLOW_PLUGIN")
    places = [Path(chosen)] if chosen else [
        package / "plugin",
        package.parent.parent.parent / "build/lib/RarefiedFlow/RarefiedFlow.so"]
    for place in places:
        if place.is_file():
            return place.resolve()
    raise ImportError(f"RarefiedFlow.so is not at {' or '.join(map(str, places))}. "
                      "Build it with ./run build, or set RAREFIEDFLOW_PLUGIN to its path.")


def load() -> None:
    """Load the plugin unless it is loaded. Importing does this; call it again after Connect()."""
    if not servermanager.ProxyManager().HasDefinition("filters", "RarefiedFlow"):
        path = str(find_plugin())
        if servermanager.ActiveConnection.IsRemote():
            simple.LoadPlugin(path, remote=False)
        simple.LoadPlugin(path, remote=True)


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


def condition(where: str, type: str = "", *, temperature: Optional[float] = None,
              velocity: Sequence[float] = (), angular_velocity: Optional[float] = None,
              inflow: Optional[float] = None, pressure: Optional[float] = None,
              accommodation: Optional[float] = None) -> list[str]:
    """One of the filter's `Conditions`. Join several with +."""
    def number(value: Optional[float]) -> str:
        return "" if value is None else repr(float(value))

    return [where, type, number(temperature), " ".join(map(number, velocity)),
            *map(number, (angular_velocity, inflow, pressure, accommodation))]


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


def to_numpy(array: Any) -> Any:
    """A copy of a VTK array, which may hold strings."""
    if array.IsA("vtkDataArray"):
        return vtk_to_numpy(array).copy()
    return np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())])


def arrays(attributes: Any) -> dict[str, Any]:
    """Point, cell, row or field data as NumPy arrays, by name."""
    found = (attributes.GetAbstractArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): to_numpy(array) for array in found}


def results(flow: Any) -> dict[str, Any]:
    """The field data of a RarefiedFlow filter (Drag, Force, ErrorEstimate ...), by name.

    Raises RuntimeError if the filter failed; ParaView has then printed the cause.
    """
    found = arrays(output(flow).GetFieldData())
    if "Drag" not in found:
        raise RuntimeError("RarefiedFlow failed: see the error above.")
    return {name: value[0] if len(value) == 1 else value for name, value in found.items()}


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
    places = np.asarray(points, float)
    if places.shape[-1:] not in ((2,), (3,)):
        raise ValueError(f"Points need 2 or 3 coordinates, but their shape is {places.shape}.")
    rows = places.reshape(-1, places.shape[-1])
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
    return {name: values[:-1].reshape(places.shape[:-1] + values.shape[1:])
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


def __getattr__(name: str) -> Any:
    """The plugin's proxies, which ParaView defines in paraview.simple."""
    if name in __all__:
        return getattr(simple, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


BodyOutline: Any
CADOutlineReader: Any
FlowStreamlines: Any
RarefiedFlow: Any
SampleFlow: Any
SweepTable: Any

load()
