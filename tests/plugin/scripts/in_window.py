"""Runs in the Python shell of the real window, so that a test can look at what the window holds."""
import json
import subprocess
from pathlib import Path
from typing import Any

from paraview import servermanager, simple, smtrace


def unchecked(proxy: Any, name: str) -> list[Any]:
    """What the panel shows for a property, applied or not."""
    values = proxy.SMProxy.GetProperty(name)
    return [values.GetUncheckedElement(k) for k in range(values.GetNumberOfUncheckedElements())]


def describe() -> dict[str, Any]:
    """The pipeline and its views. This updates nothing, and adds nothing to a trace."""
    sources = {source.GetXMLName(): source for source in simple.GetSources().values()}
    found: dict[str, Any] = {"sources": sorted(sources), "views": {}}
    for view in simple.GetViews():
        shown = {each.Input.GetXMLName(): each for each in view.Representations
                 if each.GetProperty("Input") and each.Visibility and each.Input.Port == 0}
        found["views"][view.GetXMLName()] = sorted(shown)
        if "SweepTable" in shown:
            series = shown["SweepTable"]
            found["chart"] = [unchecked(series, "XArrayName")[0], view.BottomAxisTitle,
                              view.BottomAxisLogScale, sorted(series.SeriesVisibility)]
            found["log y"] = view.LeftAxisLogScale
        if "FlowStreamlines" in shown:
            lines = shown["FlowStreamlines"]
            found["lines"] = lines.GetRepresentedDataInformation().GetNumberOfCells()
            found["ink"] = [lines.ColorArrayName[1], *lines.DiffuseColor]
        if view.GetXMLName() == "RenderView":
            found["dots"] = view.SMProxy.GetProperty("HiddenRepresentations").GetNumberOfProxies()
    flow = sources.get("RarefiedFlow")
    if flow is not None:
        found.update({name: unchecked(flow, name)
                      for name in ("Conditions", "PressureRange", "KnudsenRange")})
        flow.UpdatePropertyInformation()
        found["summary"] = flow.GetPropertyValue("Summary")
        speed = flow.GetDataInformation().GetPointDataInformation().GetArrayInformation("Speed")
        found["speed"] = speed.GetComponentRange(0)[1] if speed else None
    for (name, _), colours in servermanager.ProxyManager().GetProxiesInGroup(
            "lookup_tables").items():
        found[name.split(".")[0]] = {"top": colours.RGBPoints[-4],
                                     "names": list(colours.Annotations)}
    return found


def act(folder: Path, action: str, argument: str) -> None:
    if action == "note":
        (folder / argument).write_text(json.dumps(describe()))
    elif action == "stop trace":
        (folder / argument).write_text(smtrace.stop_trace())
    else:  # real keys, which go through the window's shortcuts
        subprocess.run("xdotool search --onlyvisible --name ^ParaView windowfocus".split(),
                       check=True)
        subprocess.run(["xdotool", "key", argument], check=True)


def listen(folder: str) -> None:
    """Do the next of the folder's actions each time that this session's state is saved.

    A command in the shell would empty the Undo menu, and before ParaView 5.13 Save State does not.
    """
    pending = dict(enumerate(json.loads((Path(folder) / "actions.json").read_text())))

    def on_save(*_: Any) -> None:
        # ParaView 5.13 also sends this event at other times. So the saved files are counted, and a
        # note is written anew until its own file is saved.
        saved = len(list(Path(folder).glob("[0-9]*.pvsm")))
        if saved in pending:
            act(Path(folder), *pending[saved])
            if pending[saved][0] != "note":
                del pending[saved]

    servermanager.ProxyManager().SMProxyManager.AddObserver("SaveStateEvent", on_save)
