"""The core's folders depend on each other one way only, and never on VTK."""
import re
from pathlib import Path

CORE = Path(__file__).resolve().parents[2] / "core"

# What each layer may include besides itself. `problem` is the part of solver/ that engines see.
USES = {
    "error": set(),
    "support": {"error"},
    "geometry": {"error", "support"},
    "units": {"error", "support", "geometry"},
    "io": {"error", "support", "geometry"},
    "grid": {"error", "support", "geometry"},
    "linalg": {"error", "support", "geometry"},
    "model": {"error", "support", "geometry"},
    "problem": {"error", "support", "geometry", "model"},
    "mfs": {"error", "support", "geometry", "model", "problem", "linalg"},
    "kinetic": {"error", "support", "geometry", "model", "problem", "linalg"},
    "paper": {"error", "support", "geometry", "model", "problem", "mfs"},
    "solver": {"error", "support", "problem", "mfs", "kinetic"},
    "setup": {"error", "support", "geometry", "model", "problem", "units"},
    "results": {"error", "support", "geometry", "model", "problem", "units", "grid", "setup"},
    "study": {"error", "support", "geometry", "model", "problem", "units", "io", "grid", "setup",
              "paper", "solver", "results"},
    "capi": {"error", "support", "geometry", "io", "study"},
}


def layer_of(name):
    folder = name.split("/")[0].split(".")[0]
    if folder == "solver" and not name.startswith("solver/solver."):
        return "problem"
    return "mfs" if folder == "field" else folder


def includes(file):
    return re.findall(r'^#include [<"](.*?)[>"]', file.read_text(), flags=re.M)


def test_the_layers_have_no_cycle():
    seen = set()
    for layer, used in USES.items():
        assert used <= seen, layer
        seen.add(layer)


def test_each_file_keeps_to_its_layer():
    files = [*CORE.rglob("*.h"), *CORE.rglob("*.cpp")]
    assert len(files) > 100
    for file in files:
        own = layer_of(str(file.relative_to(CORE)))
        for name in includes(file):
            assert not name.startswith(("vtk", "pq")), file
            if name.startswith("rarefied/"):
                assert layer_of(name.removeprefix("rarefied/")) in USES[own] | {own}, (file, name)


def test_what_follows_the_solve_knows_no_engine():
    for file in [*(CORE.parent / "Filters").iterdir(), *(CORE / "results").iterdir(),
                 *(CORE / "study").iterdir()]:
        assert not re.search(r"rarefied/(mfs|kinetic|linalg|field)/|\.expansion\b|Expansion",
                             file.read_text()), file


def test_the_filters_reach_a_solution_through_the_study_alone():
    for file in (CORE.parent / "Filters").iterdir():
        used = {layer_of(name.removeprefix("rarefied/")) for name in includes(file)
                if name.startswith("rarefied/")}
        assert used <= {"error", "support", "geometry", "io", "study"}, file


def test_no_two_headers_give_a_type_the_same_name():
    homes = {}
    for file in [*CORE.rglob("*.h"), *(CORE.parent / "Filters").glob("*.h")]:
        for name in re.findall(r"^(?:struct|class|enum class) (\w+)(?: final)? [:{]",
                               file.read_text(), flags=re.M):
            homes.setdefault(name, []).append(file.name)
    assert len(homes) > 100
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}
