"""Writes the study's properties into XML/RarefiedFlow.xml, and the tables of docs/reference.md from
XML/. Run this file after changing core/study/properties.h or any XML file."""
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "reference.md"
PANEL = ROOT / "XML" / "RarefiedFlow.xml"


def updated_panel(build):
    printed = subprocess.check_output([build / "print_properties"], encoding="utf-8")
    panel, count = re.subn(r"(from core/study/properties\.h\. -->\n).*?(?=^ +<!--)",
                           lambda match: match[1] + printed, PANEL.read_text(), flags=re.S | re.M)
    assert count == 1, f"{PANEL} needs a place for the study's properties"
    return panel


def proxies():
    return {proxy.get("name"): proxy for file in sorted((ROOT / "XML").glob("*.xml"))
            for proxy in ElementTree.parse(file).iterfind("ProxyGroup/SourceProxy")}


def properties(proxy):
    """Those that a user sets or reads, without the ones that only feed a list of choices."""
    feeders = {element.get("information_property") for element in proxy}
    return [element for element in proxy
            if element.tag.endswith("Property") and element.get("name") not in feeders]


def table(proxy):
    rows = ["| property | default | meaning |", "|---|---|---|"]
    for element in properties(proxy):
        choices = {entry.get("value"): entry.get("text") for entry in element.iter("Entry")}
        if element.find("BooleanDomain") is not None:
            choices = {"0": "off", "1": "on"}
        default = "" if element.get("information_only") else element.get("default_values", "")
        meaning = " ".join(element.findtext("Documentation", "").split())
        if element.find("EnumerationDomain") is not None:
            meaning += " Choices: " + ", ".join(f"`{text}`" for text in choices.values()) + "."
        default = choices.get(default, default.replace(" ", ", "))
        rows.append(f"| `{element.get('name')}` | {default} | {meaning} |")
    return "\n".join(rows)


def updated_page():
    page = PAGE.read_text()
    for name, proxy in proxies().items():
        page, count = re.subn(rf"(<!-- properties of {name} -->\n)(\|.*\n)*",
                              lambda match: match[1] + table(proxy) + "\n", page)
        assert count == 1, f"{PAGE} needs a place for the properties of {name}"
    return page


if __name__ == "__main__":
    subprocess.check_call(["cmake", "--build", ROOT / "build", "--target", "print_properties"])
    PANEL.write_text(updated_panel(ROOT / "build"))
    PAGE.write_text(updated_page())
