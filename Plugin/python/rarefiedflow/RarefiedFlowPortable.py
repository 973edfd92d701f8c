"""RarefiedFlow for ParaView 5.11 or later. Load this file under Tools > Manage Plugins.

It needs the folder "rarefiedflow" that came with it, and which is beside it or holds it.
"""
import importlib
import importlib.util
import sys
from pathlib import Path
from typing import Any

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker
from vtkmodules.vtkCommonCore import vtkOutputWindow

paraview_plugin_name = "RarefiedFlowPortable"


def _compiled_plugin_is_loaded() -> bool:
    plugins = vtkPVPluginTracker.GetInstance()
    return any(plugins.GetPluginName(index) == "RarefiedFlow" and plugins.GetPluginLoaded(index)
               for index in range(plugins.GetNumberOfPlugins()))


def _import_package() -> Any:
    """Imports the package that came with this file. It adds nothing to the path."""
    here = Path(__file__).resolve().parent
    for folder in (here / "rarefiedflow", here):
        spec = importlib.util.spec_from_file_location("rarefiedflow", folder / "__init__.py")
        if spec is not None and spec.loader is not None and (folder / "portable").is_dir():
            package = sys.modules["rarefiedflow"] = importlib.util.module_from_spec(spec)
            setattr(package, "_imported_by_plugin", True)
            spec.loader.exec_module(package)
            return package
    raise ImportError(f'The folder "rarefiedflow" is not beside {__file__}. Unpack the whole zip, '
                      "and keep its contents together.")


def _load_library() -> str:
    """Returns its version. A failure leaves nothing of this copy, so that another can be loaded."""
    imported = sys.modules.get("rarefiedflow")
    try:
        return str((imported or _import_package()).__version__)
    except ImportError as error:
        for name in [name for name in sys.modules if name.split(".")[0] == "rarefiedflow"]:
            if imported is None:
                del sys.modules[name]
        # The window would show the cause only at the end of a traceback, so it is also shown first.
        vtkOutputWindow.GetInstance().DisplayErrorText(f"{error}\n")
        # ParaView takes an ImportError for a fault of its own, and hides it behind another.
        raise RuntimeError(str(error)) from None


if _compiled_plugin_is_loaded():
    print("The compiled RarefiedFlow plugin is loaded, so the portable one adds nothing.")
else:
    paraview_plugin_version = _load_library()
    # ParaView looks for the proxies' definitions among this file's names.
    globals().update(importlib.import_module("rarefiedflow.portable.definitions").definitions())
    importlib.import_module("rarefiedflow.portable.client").watch_proxies()
