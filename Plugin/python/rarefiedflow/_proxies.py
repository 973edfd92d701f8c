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
def _proxy(name: str) -> Element:
    return next(proxy for root in configurations()
                for proxy in root.iterfind(f"ProxyGroup/SourceProxy[@name='{name}']"))


@functools.lru_cache(maxsize=None)
def properties_of(proxy: str) -> dict[str, Element]:
    """The properties that a user sets, by name."""
    return {element.attrib["name"]: element for element in _proxy(proxy).iterfind("*[@command]")
            if element.tag.endswith("VectorProperty") and not element.get("information_only")}


def choices_of(element: Element) -> list[str]:
    """In the order of their numbers; none if the property is no choice or switch."""
    if element.find("BooleanDomain") is not None:
        return ["off", "on"]
    return [entry.attrib["text"] for entry in element.iter("Entry")]


def _nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the most similar names, or nothing if none is near."""
    folded, typed = {other.lower(): other for other in known}, name.lower().replace("_", "")
    near = ([typed] if typed in folded else
            [other for other in folded if other.startswith(typed) or other.endswith(typed)]
            or difflib.get_close_matches(typed, folded, 1, cutoff=0.5))
    return f" Did you mean {' or '.join(folded[other] for other in near[:3])}?" if near else ""


def check_names(proxy: str, names: Iterable[str], also: Iterable[str] = ()) -> None:
    """Raises InputError, with the nearest name, for one that is no property of the proxy.

    The names in `also` may be offered too.
    """
    known = properties_of(proxy)
    for name in names:
        if name in known:
            continue
        advice = _nearest(name, [*known, *also])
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


@functools.lru_cache(maxsize=None)
def _rules_of(proxy: str, name: str) -> list[Element]:
    """The conditions on which the panel shows a property, or the group that it is in."""
    rule = "Hints/PropertyWidgetDecorator[@mode='visibility']"
    groups = _proxy(proxy).findall(f"PropertyGroup/Property[@name='{name}']/..")
    return [found for owner in (properties_of(proxy)[name], *groups)
            for found in owner.iterfind(rule)]


def idle_properties(proxy: str, given: Mapping[str, Any]) -> Iterator[str]:
    """A sentence for each changed property that the panel would hide, as not applying.

    The library must have taken the values. It is no fault to keep a stream for an enclosure, or a
    value of the quantity that is swept.
    """
    known = properties_of(proxy)

    def value_of(name: str, values: Mapping[str, Any]) -> list[Any]:
        choices = choices_of(known[name])
        found = np.ravel(values.get(name, known[name].attrib["default_values"].split())).tolist()
        if known[name].tag == "StringVectorProperty":
            return list(found)
        found = [float(choices.index(value) if value in choices else value) for value in found]
        return [float(found[0] != 0)] if choices == ["off", "on"] else found

    for name in given:
        for rule in _rules_of(proxy, name):
            other, unless = rule.attrib["property"], rule.get("inverse") == "1"
            numbers = list(map(int, (rule.get("value") or rule.attrib["values"]).split()))
            if other == "Domain" or (other == "Sweep" and unless and numbers != [0]):
                continue
            if (value_of(other, given)[0] in numbers) == unless and \
                    value_of(name, given) != value_of(name, {}):
                choices = " or ".join(f'"{choices_of(known[other])[k]}"' for k in numbers)
                link = "while" if unless else "unless"
                yield f"{name} has no effect {link} {other} is {choices}."
                break
