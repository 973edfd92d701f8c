"""The declarations of the plugin's proxies, which give the package its keywords."""
import difflib
import functools
from typing import Any, Iterable, Iterator, Mapping
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from ._errors import InputError
from ._library import CHECKOUT, PACKAGE


def configurations() -> Iterator[Element]:
    """The root of each XML file, read anew."""
    folder = PACKAGE / "proxies" if (PACKAGE / "proxies").is_dir() else CHECKOUT / "XML"
    files = sorted(folder.glob("*.xml"))
    if not files:
        raise ImportError(f"RarefiedFlow's folder {PACKAGE / 'proxies'} is missing. "
                          "Unpack the whole zip.")
    return (ElementTree.parse(file).getroot() for file in files)


@functools.lru_cache(maxsize=None)
def properties_of(proxy: str) -> dict[str, Element]:
    """The properties that a user sets, by name."""
    return {element.attrib["name"]: element for root in configurations()
            for element in root.iterfind(f"ProxyGroup/SourceProxy[@name='{proxy}']/*[@command]")
            if element.tag.endswith("VectorProperty") and not element.get("information_only")}


def choices_of(element: Element) -> list[str]:
    """In the order of their numbers; none if the property is no choice or switch."""
    if element.find("BooleanDomain") is not None:
        return ["off", "on"]
    return [entry.attrib["text"] for entry in element.iter("Entry")]


def _nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the most similar name, or nothing if none is near."""
    folded = {other.lower(): other for other in known}
    near = difflib.get_close_matches(name.lower().replace("_", ""), folded, 1, cutoff=0.5)
    return f" Did you mean {folded[near[0]]}?" if near else ""


def check_names(proxy: str, names: Iterable[str]) -> None:
    """Raises InputError, with the nearest name, for one that is no property of the proxy."""
    known = properties_of(proxy)
    for name in names:
        if name in known:
            continue
        advice = _nearest(name, known)
        if name in properties_of("CADOutlineReader"):
            advice = " It is one of the reader's: give it to read()."
        raise InputError(f'There is no property "{name}".{advice}')


def number_of_choice(element: Element, value: Any) -> int:
    """Raises InputError if the value is neither the name nor the number of a choice."""
    choices = choices_of(element)
    for number, choice in enumerate(choices):
        if np.ndim(value) == 0 and value in (choice, number):
            return number
    raise InputError(f'{element.get("name")} has no choice "{value}". '
                     f'Its choices are: {", ".join(choices)}.')


def in_space(element: Element, value: Any) -> Any:
    """A vector or bounds in the plane z = 0 with their z added; any other value as it is."""
    size = int(element.get("number_of_elements", 0))
    is_list = isinstance(value, (list, tuple)) or np.ndim(value) == 1
    if size in (3, 6) and is_list and 3 * len(value) == 2 * size:
        return [*value, *[0] * (size // 3)]
    return value


def idle_properties(given: Mapping[str, Any]) -> Iterator[str]:
    """A sentence for each changed property of a flow that the panel would hide, as not applying.

    It is no fault to keep a stream for an enclosure, or a value of the quantity that is swept.
    """
    known = properties_of("RarefiedFlow")
    for name, value in given.items():
        default = known[name].get("default_values", "").split()
        if choices_of(known[name]):
            value = number_of_choice(known[name], value) if isinstance(value, str) else value
        if np.array_equal(np.ravel(value), np.array(default, float)):
            continue
        for rule in known[name].iterfind("Hints/PropertyWidgetDecorator[@mode='visibility']"):
            other, unless = known[rule.attrib["property"]], rule.get("inverse") == "1"
            other_name, number = other.attrib["name"], int(rule.attrib["value"])
            if other_name == "Domain" or (other_name == "Sweep" and unless):
                continue
            chosen = given.get(other_name, int(other.attrib["default_values"]))
            if (number_of_choice(other, chosen) == number) == unless:
                yield (f'{name} has no effect {"while" if unless else "unless"} {other_name} is '
                       f'"{choices_of(other)[number]}".')
                break
