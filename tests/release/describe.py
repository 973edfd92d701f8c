"""The plugin's interface and a filter's results as plain values, to be recorded or compared."""
import inspect

import numpy as np
from paraview import servermanager

import rarefiedflow
from rarefiedflow import arrays, display, output, results, to_numpy

PROXIES = {"RarefiedFlow": "filters", "BodyOutline": "sources", "CADOutlineReader": "sources",
           "SampleFlow": "filters", "StreamlineSeeds": "filters", "SweepTable": "filters",
           "PointList": "sources"}


def elements(prop):
    """The values of a vtkSMProperty; none for an input."""
    count = prop.GetNumberOfElements() if prop.IsA("vtkSMVectorProperty") else 0
    return [prop.GetElement(i) for i in range(count)]


def choices(prop):
    domain = prop.FindDomain("vtkSMEnumerationDomain")
    count = domain.GetNumberOfEntries() if domain else 0
    return {domain.GetEntryText(i): domain.GetEntryValue(i) for i in range(count)}


def properties(name):
    """The properties of a new proxy, by the names that states use."""
    proxy = servermanager.ProxyManager().NewProxy(PROXIES[name], name)
    found, each = {}, proxy.NewPropertyIterator()
    while not each.IsAtEnd():
        prop = each.GetProperty()
        found[each.GetKey()] = {
            "type": prop.GetClassName(), "in scripts": servermanager._make_name_valid(
                prop.GetXMLLabel()), "read only": bool(prop.GetInformationOnly()),
            "default": elements(prop), "choices": choices(prop)}
        each.Next()
    return found


def functions():
    """The parameters of the package's functions, each as [name, kind, default]."""
    return {f"{module.__name__}.{name}": [[p.name, p.kind.name, repr(p.default)]
                                          for p in inspect.signature(function).parameters.values()]
            for module in (rarefiedflow, display)
            for name, function in inspect.getmembers(module, inspect.isfunction)
            if function.__module__ == module.__name__ and not name.startswith("_")}


def layout(data):
    """A data object's class, and the type and width of each array, by its place and name."""
    found = {"class": data.GetClassName()}
    for place in ("Point", "Cell", "Row", "Field"):
        owner = getattr(data, f"Get{place}Data", lambda: None)()
        for i in range(owner.GetNumberOfArrays() if owner else 0):
            array = owner.GetAbstractArray(i)
            found[f"{place} {array.GetName()}"] = \
                f"{array.GetNumberOfComponents()} {array.GetDataTypeAsString()}"
    return found


def plain(values):
    return {name: np.asarray(value).tolist() for name, value in values.items()}


def wall_lengths(flow):
    walls = arrays(output(flow, 1).GetPointData())
    return [walls["ArcLength"][walls["BodyId"] == i].max() for i in np.unique(walls["BodyId"])]


def outcome(flow):
    """What a script can read from a filter and its input, short of the fields themselves."""
    totals, grid = results(flow), output(flow)
    boundary = output(flow.Input)
    flow.UpdatePropertyInformation()
    return {
        "totals": plain({name: value for name, value in totals.items() if name != "Notes"}),
        "notes": np.atleast_1d(totals.get("Notes", [])).tolist(),
        "summary": flow.SMProxy.GetProperty("Summary").GetElement(0).splitlines(),
        "loads": plain(arrays(output(flow, 2).GetRowData())),
        "time steps": elements(flow.SMProxy.GetProperty("TimestepValues")),
        "wall lengths": wall_lengths(flow),
        "grid extent": list(grid.GetExtent()),
        "grid corners": to_numpy(grid.GetPoints().GetData())[[0, -1]].tolist(),
        "nodes in the gas": int(arrays(grid.GetPointData())["vtkValidPointMask"].sum()),
        "input layout": layout(boundary),
        "input fields": plain(arrays(boundary.GetFieldData())),
        "input points": boundary.GetNumberOfPoints(),
    }
