"""Loads the RarefiedFlow plugin into pvpython, and reads its results as NumPy arrays.

    from rarefiedflow import BodyOutline, RarefiedFlow, results
    print(results(RarefiedFlow(Input=BodyOutline(), KnudsenNumber=0.1))["Drag"])
"""
import os
from pathlib import Path
from typing import Any

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

__all__ = ["BodyOutline", "CADOutlineReader", "RarefiedFlow", "arrays", "find_plugin", "load",
           "output", "results", "to_numpy"]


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


def output(proxy: Any, port: int = 0) -> Any:
    """Update a source or filter, and return the VTK data object on one of its ports."""
    proxy.UpdatePipeline()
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


def __getattr__(name: str) -> Any:
    """The plugin's proxies, which ParaView defines in paraview.simple."""
    if name in __all__:
        return getattr(simple, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


BodyOutline: Any
CADOutlineReader: Any
RarefiedFlow: Any

load()
