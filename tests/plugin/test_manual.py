"""The manual against the product."""
import re

import pytest

from property_tables import PAGE, PANEL, properties, proxies, updated_page, updated_panel
from rarefiedflow import BodyOutline, condition
from support import (PLUGIN, ROOT, circle, field_data, loads, outline, point_data, rectangle,
                     run_script, sides, solve)

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def listed(heading):
    """The names in the first column of the table under a heading of the reference."""
    section = PAGE.read_text().split(f"# {heading}\n")[1].split("\n#")[0]
    cells = re.findall(r"^\| (.*?) \|", section, flags=re.M)
    return set(re.findall(r"`(\w+)`", " ".join(cells)))


def test_the_xml_equals_the_declared_properties():
    assert PANEL.read_text() == updated_panel(PLUGIN.parents[2]), \
        "run: python3 tests/plugin/property_tables.py"


def test_the_property_tables_equal_the_xml():
    assert PAGE.read_text() == updated_page(), "run: python3 tests/plugin/property_tables.py"


def test_every_property_has_help():
    for proxy in proxies().values():
        for element in properties(proxy):
            assert element.findtext("Documentation", "").strip(), element.get("name")


def test_the_array_tables_equal_the_outputs():
    paper = solve(BodyOutline(), SourcePlacement="Concentric Circles", KnudsenNumber=0.3)
    device = solve(
        outline(*sides(rectangle(0, 2, 0, 1)), closed=False,
                cell_data={"Layer": [0, 1, 0, 1]}), Domain="Enclosed", Units="SI",
        MetersPerUnit=1e-6, Tolerance=1e-2, Conditions=condition("1", "pressure"))
    fields = listed("Fields")
    assert set(point_data(device)) == fields | listed("Port 0: Flow")
    assert set(point_data(device, 1)) == fields | listed("Port 1: Walls")
    assert set(loads(device)) == listed("Port 2: Loads")
    assert set(point_data(device, 3)) == listed("Port 3: Sources")
    resonator = solve(
        outline(circle(), circle(1, (3, 0))), Units="SI", MetersPerUnit=1e-6, Frequency=1e3,
        Sweep="Phase", FreeStreamVelocity=[0, 0, 0],
        Conditions=condition("body 0", velocity=[0, 1e-3], angular_velocity=1e3))
    found = {*field_data(paper), *field_data(device), *field_data(resonator)}
    assert found == listed("Field data of port 0")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http|#)([^)#\s]+)", page.read_text()):
        assert (page.parent / target).exists(), target
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text()


def test_troubleshooting_quotes_real_messages():
    sources = [*ROOT.glob("core/**/*.cpp"), *ROOT.glob("core/**/*.h"), *ROOT.glob("Filters/*"),
               *ROOT.glob("cmake/*.cmake"), *ROOT.glob("Plugin/python/**/*.py")]
    code = re.sub(r'"\s+"', "", "".join(file.read_text() for file in sources))
    page = (ROOT / "docs" / "troubleshooting.md").read_text()
    quotes = re.findall(r"`(.*?)`", " ".join(re.findall(r"^\| (`.*?`) \|", page, flags=re.M)))
    assert len(quotes) > 20
    assert [part for quote in quotes for part in quote.split("...")
            if part.strip() not in code] == []


def test_the_scripts_in_the_manual_run(tmp_path, display):
    script = tmp_path / "manual.py"
    script.write_text("\n".join(
        block for name in ("README.md", "docs/scripting.md", "docs/resonators.md")
        for block in re.findall(r"```python\n(.*?)```", (ROOT / name).read_text(), flags=re.S)))
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    assert run_script(script, cwd=tmp_path)
