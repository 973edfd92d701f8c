"""RarefiedFlow for ParaView 5.11 or later. Load this file under Tools > Manage Plugins.

It needs the folder "rarefiedflow" that came with it, and which is beside it or holds it.
"""
import importlib
import importlib.util
import sys
from pathlib import Path
from typing import Any

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker

paraview_plugin_name = "RarefiedFlowPortable"


def _compiled_plugin_is_loaded() -> bool:
    plugins = vtkPVPluginTracker.GetInstance()
    return any(plugins.GetPluginName(index) == "RarefiedFlow" and plugins.GetPluginLoaded(index)
               for index in range(plugins.GetNumberOfPlugins()))


def _import_package() -> Any:
    """The package that came with this file, unless one is imported. It adds nothing to the path."""
    if "rarefiedflow" in sys.modules:
        return sys.modules["rarefiedflow"]
    here = Path(__file__).resolve().parent
    for folder in (here / "rarefiedflow", here):
        spec = importlib.util.spec_from_file_location("rarefiedflow", folder / "__init__.py")
        if spec is None or spec.loader is None or not (folder / "portable").is_dir():
            continue
        package = sys.modules["rarefiedflow"] = importlib.util.module_from_spec(spec)
        setattr(package, "_imported_by_plugin", True)
        try:
            spec.loader.exec_module(package)
        except BaseException:
            del sys.modules["rarefiedflow"]
            raise
        return package
    raise RuntimeError(f'The folder "rarefiedflow" is not beside {__file__}. Unpack the whole zip, '
                       "and keep its contents together.")


if _compiled_plugin_is_loaded():
    print("The compiled RarefiedFlow plugin is loaded, so the portable one adds nothing.")
else:
    try:
        paraview_plugin_version = _import_package().__version__  # which loads the library
    except ImportError as error:
        # ParaView takes an ImportError for a fault of its own, and hides it behind another.
        raise RuntimeError(str(error)) from None
    # ParaView looks for the proxies' definitions among this file's names.
    globals().update(importlib.import_module("rarefiedflow.portable.definitions").definitions())
    importlib.import_module("rarefiedflow.portable.client").watch_proxies()
