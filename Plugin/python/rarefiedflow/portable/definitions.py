"""The proxies of the portable plugin: those of the compiled one, with ParaView's own widgets."""
from types import SimpleNamespace
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager

from .._conditions import COLUMNS
from .._proxies import configurations

MODULES = {"BodyOutline": "sources", "CADOutlineReader": "sources", "PointList": "sources",
           "RarefiedFlow": "flow", "SampleFlow": "consumers", "FlowStreamlines": "consumers",
           "StreamlineSeeds": "consumers", "SweepTable": "consumers"}
BUTTONS = ("rarefied_streamlines", "rarefied_sweep_chart")


def _hints(element: Element) -> Element:
    hints = element.find("Hints")
    return SubElement(element, "Hints") if hints is None else hints


def _use_plain_widget(element: Element) -> None:
    widget = element.attrib.pop("panel_widget")
    if widget in BUTTONS:  # a property with no value is shown as a button, and client.py acts on it
        element.set("command", "Press")
    elif widget == "rarefied_summary":
        SubElement(_hints(element), "Widget", type="multi_line")
    elif widget == "rarefied_conditions":  # client.py gives the table its number of columns
        labels = SubElement(_hints(element), "ShowComponentLabels")
        for column, label in enumerate(COLUMNS):
            SubElement(labels, "ComponentLabel", component=str(column), label=label)


def _head_the_conditions(flow: Element) -> None:
    """The table gets a heading of its own, and so the panel's whole width."""
    version = (vtkSMProxyManager.GetVersionMajor(), vtkSMProxyManager.GetVersionMinor())
    # Before 5.12, ParaView shows no names on the columns of a table of texts.
    heading = "Conditions" if version >= (5, 12) else f"Conditions: {', '.join(COLUMNS)}"
    for group in flow.iterfind("PropertyGroup"):
        for member in group.findall("Property[@name='Conditions']"):
            group.remove(member)
    group = SubElement(flow, "PropertyGroup", label=heading)
    SubElement(group, "Property", name="Conditions")


def _adapt(proxy: Element) -> None:
    name = proxy.attrib["name"]
    proxy.set("class", f"{__package__}.{MODULES[name]}.{name}")
    proxy.set("si_class", "vtkSIPythonSourceProxy")
    if name == "RarefiedFlow":
        _head_the_conditions(proxy)
    for element in proxy:
        if element.get("panel_widget", "").startswith("rarefied_"):
            _use_plain_widget(element)
        for hints in element.findall("Hints"):
            for unit in hints.findall("PropertyWidgetDecorator[@type='rarefied_unit']"):
                hints.remove(unit)
        for domain in element.findall("LayerSelectionDomain"):  # client.py does the rest
            domain.tag = "ArraySelectionDomain"


def definitions() -> dict[str, SimpleNamespace]:
    """Objects that hold the XML as ParaView's decorators for Python plugins leave it."""
    found = {}
    for number, root in enumerate(configurations()):
        for proxy in root.iterfind("ProxyGroup/SourceProxy"):
            _adapt(proxy)
        found[f"proxies_{number}"] = SimpleNamespace(
            _pvsm_proxy_xml=ElementTree.tostring(root, encoding="unicode"))
    return found
