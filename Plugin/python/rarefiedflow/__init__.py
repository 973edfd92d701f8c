"""Slow rarefied gas flow, from an outline and with no mesh.

In any Python, `solve` takes the properties of the ParaView filter as keywords:

    import rarefiedflow as rf
    flow = rf.solve("part.dxf", Units="SI", Gas="Air", GasPressure=100)
    print(flow.results["Drag"])

In pvpython, importing the package also loads the plugin, and offers its proxies:

    from rarefiedflow import BodyOutline, RarefiedFlow, results
    print(results(RarefiedFlow(Input=BodyOutline(), KnudsenNumber=0.1))["Drag"])
"""
import importlib
import importlib.util
import os
import sys
from typing import TYPE_CHECKING, Any

from ._conditions import condition
from ._errors import Aborted, FlowWarning, InputError, LimitError
from ._flow import Flow
from ._library import library
from ._outline import Outline, body_outline, read
from ._plugins import COMPILED_PLUGINS, find_plugin
from ._problem import Problem, solve

if TYPE_CHECKING:
    from ._in_paraview import load, open_outline, openings, output, results, sample, sweep  # noqa
    from .portable.arrays import arrays, to_numpy  # noqa

__all__ = ["Aborted", "Flow", "FlowWarning", "InputError", "LimitError", "Outline", "Problem",
           "body_outline", "condition", "find_plugin", "read", "solve"]

# These need VTK or ParaView, and so are imported only when they are used.
_WITH_VTK = ["arrays", "to_numpy"]
_WITH_PARAVIEW = ["load", "open_outline", "openings", "output", "results", "sample", "sweep"]
_PROXIES = ["BodyOutline", "CADOutlineReader", "FlowStreamlines", "RarefiedFlow", "SampleFlow",
            "SweepTable"]


def _adopt(member: Any) -> Any:
    """Make a function or class the package's own, so that pickles and help name no private file."""
    member.__module__ = __name__
    return member


for _name in __all__:
    _adopt(globals()[_name])


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "__version__"})


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return library().rf_version().decode()
    if name in _WITH_VTK:
        return _adopt(getattr(importlib.import_module(".portable.arrays", __name__), name))
    if name not in _WITH_PARAVIEW + _PROXIES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if not _has_paraview():
        raise ImportError(f"rarefiedflow.{name} needs ParaView: run the script in pvpython. "
                          "Without ParaView, use read(), body_outline() and solve().")
    module = importlib.import_module("._in_paraview", __name__)
    if name in _WITH_PARAVIEW:
        return _adopt(getattr(module, name))
    module.load()
    return getattr(module.simple, name)


def _has_paraview() -> bool:
    if "paraview" in sys.modules:
        return sys.modules["paraview"] is not None
    return importlib.util.find_spec("paraview") is not None


def _is_for_paraview() -> bool:
    """Whether the script that imports the package is one that drives ParaView.

    So it is in ParaView's own programs, and wherever a compiled plugin goes with a ParaView.
    """
    if getattr(sys, "argv", [])[:1] == ["-m"] and "rarefiedflow" in getattr(sys, "orig_argv", []):
        return False  # python -m rarefiedflow
    program = os.path.basename(sys.executable or "").lower()
    return _has_paraview() and (
        "paraview.servermanager" in sys.modules
        or program.startswith(("pvpython", "pvbatch", "vtkpython", "paraview"))
        or "RAREFIEDFLOW_PLUGIN" in os.environ or any(file.is_file() for file in COMPILED_PLUGINS))


# The portable plugin sets this name before it runs this file, perhaps on a server with no client.
_by_plugin = "_imported_by_plugin" in globals()
if _by_plugin or _is_for_paraview():
    # Here `import *` gives only the names for ParaView. Ours would hide its filter Outline.
    __all__[:] = ["condition", "find_plugin", *_WITH_VTK, *_WITH_PARAVIEW, *_PROXIES]
    if not _by_plugin:
        __getattr__("load")()
