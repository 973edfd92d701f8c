"""What the plugin does on ParaView's client, by observing its proxies.

A Python plugin has no Qt widgets of its own. So this keeps the panel's results current, acts on its
buttons, and keeps a reader's choice of layers in step with its file.
"""
import os
import textwrap
from typing import Any

from paraview.modules.vtkRemotingCore import vtkProcessModule
from paraview.modules.vtkRemotingServerManager import (vtkSMParaViewPipelineController,
                                                       vtkSMProxyIterator, vtkSMProxyManager)
from vtkmodules.vtkCommonCore import VTK_STRING, vtkWeakReference

from .._conditions import COLUMNS

SERVERS = (vtkProcessModule.PROCESS_SERVER, vtkProcessModule.PROCESS_DATA_SERVER,
           vtkProcessModule.PROCESS_RENDER_SERVER)
PANEL_COLUMNS = 34  # about as many letters as the panel shows at its usual width


def _statuses(values: Any) -> dict[str, str]:
    """The property alternates names with "0" or "1"."""
    elements = [values.GetElement(index) for index in range(values.GetNumberOfElements())]
    return dict(zip(elements[::2], elements[1::2]))


class _LayerChoices:
    """When a reader's file changes, a layer that the user switched stays so, and the others take
    what the new file shows."""

    def __init__(self, reader: Any) -> None:
        self._defaults: dict[str, str] = {}
        reader.GetProperty("LayerInfo").AddObserver("ModifiedEvent", self._update)
        self._update(reader.GetProperty("LayerInfo"))

    def _update(self, info: Any, *_: Any) -> None:
        defaults, before = _statuses(info), self._defaults
        if not defaults or defaults == before:
            return
        self._defaults, reader = defaults, info.GetParent()
        layers = reader.GetProperty("Layers")
        chosen = _statuses(layers)
        # A list given before the first file was read names all that is wanted.
        exclusive = not before and any(name in defaults for name in chosen)
        values = []
        for name, default in defaults.items():
            switched = name in chosen and chosen[name] != before.get(name)
            values += [name, chosen[name] if switched else "0" if exclusive else default]
        layers.SetElements(values)
        reader.UpdateProperty("Layers")


def _show_results(flow: Any, *_: Any) -> None:
    flow.UpdatePropertyInformation(flow.GetProperty("Summary"))


def _is_window() -> bool:
    program = vtkProcessModule.GetProcessModule().GetProgramPath()
    return os.path.basename(program).lower().startswith("paraview")


class _PanelText:
    """Rewrites the filter's summary whenever the window fetches it.

    It gives the results of the step that the views show, with long lines broken to fit the panel.
    """

    def __init__(self, flow: Any) -> None:
        self._written = ""
        flow.GetProperty("Summary").AddObserver("ModifiedEvent", self._rewrite)
        self._rewrite(flow.GetProperty("Summary"))

    def _rewrite(self, summary: Any, *_: Any) -> None:
        text, flow = summary.GetElement(0) or "", summary.GetParent()
        if text and text == self._written:
            return
        if flow.GetProperty("TimestepValues").GetNumberOfElements() > 0:
            clock = vtkSMParaViewPipelineController().FindTimeKeeper(flow.GetSession())
            algorithm = flow.GetClientSideObject()  # there is none for a filter on a server
            text = (f"Of the step that ran last:\n{text}" if algorithm is None
                    else algorithm.GetSummaryAt(clock.GetProperty("Time").GetElement(0)))
        # Warnings come first, since the box shows only a dozen lines until it is scrolled.
        lines = sorted(text.splitlines(),
                       key=lambda line: not line.startswith(("Error:", "Warning:")))
        self._written = "\n".join(
            textwrap.fill(line, PANEL_COLUMNS, subsequent_indent="  ", break_on_hyphens=False)
            for line in lines) or "Press Apply to solve."
        summary.SetElement(0, self._written)


def _on_push(flow: Any, event: str, name: str) -> None:
    if name in ("Streamlines", "ChartSweep"):
        from . import buttons  # which needs paraview.simple, and so a session
        buttons.press(flow, name)
        _show_results(flow)


setattr(_on_push, "CallDataType", VTK_STRING)


def _watch_flow(flow: Any) -> None:
    flow.AddObserver("UpdateDataEvent", _show_results)
    flow.AddObserver("UpdatePropertyEvent", _on_push)
    if _is_window():
        _PanelText(flow)
    # This is the number of columns in the panel's table. In the XML it would also make the server
    # drop, in silence, the entries of a script's last row if that is not whole.
    flow.GetProperty("Conditions").SetNumberOfElementsPerCommand(len(COLUMNS))
    flow.UpdateProperty("Conditions")  # or a later update would send it, and outdate the solution


WATCHERS = {f"{__package__}.flow.RarefiedFlow": _watch_flow,
            f"{__package__}.sources.CADOutlineReader": _LayerChoices}
# A reference to each proxy that is watched, by its address. It does not keep the proxy alive.
_watched: dict[str, Any] = {}


def _on_register(manager: Any, *_: Any) -> None:
    """The event does not tell Python which proxy is new, so this looks at all."""
    if manager.GetActiveSessionProxyManager() is None:
        return
    for address in [address for address, held in _watched.items() if held.Get() is None]:
        del _watched[address]
    sources = vtkSMProxyIterator()
    sources.SetSessionProxyManager(manager.GetActiveSessionProxyManager())
    sources.SetModeToOneGroup()
    sources.Begin("sources")
    while not sources.IsAtEnd():
        proxy = sources.GetProxy()
        watcher, address = WATCHERS.get(proxy.GetVTKClassName()), proxy.GetAddressAsString("")
        if watcher is not None and address not in _watched:
            _watched[address] = vtkWeakReference()
            _watched[address].Set(proxy)
            watcher(proxy)
        sources.Next()


def watch_proxies() -> None:
    if vtkProcessModule.GetProcessType() not in SERVERS:
        vtkSMProxyManager.GetProxyManager().AddObserver("RegisterEvent", _on_register)
