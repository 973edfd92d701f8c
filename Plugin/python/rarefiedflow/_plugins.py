"""Where the two ParaView plugins are."""
import os
from pathlib import Path

from ._library import CHECKOUT, PACKAGE

PORTABLE_PLUGIN = PACKAGE / "RarefiedFlowPortable.py"
# The installed one, and that of this checkout's build.
COMPILED_PLUGINS = (PACKAGE / "plugin", CHECKOUT / "build/lib/RarefiedFlow/RarefiedFlow.so")


def find_plugin() -> Path:
    """The plugin's file: $RAREFIEDFLOW_PLUGIN, a compiled one, or else the portable one."""
    chosen = os.environ.get("RAREFIEDFLOW_PLUGIN")
    if chosen and not Path(chosen).is_file():
        raise ImportError(f"RarefiedFlow.so is not at {chosen}. "
                          "Build it with ./run build, or set RAREFIEDFLOW_PLUGIN to its path.")
    places = [Path(chosen)] if chosen else COMPILED_PLUGINS
    return next((place for place in places if place.is_file()), PORTABLE_PLUGIN).resolve()
