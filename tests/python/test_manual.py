"""The manual's examples in Python and in C."""
import re
import shutil
import subprocess

import pytest

from common import ROOT, TRIANGLE, WITHOUT_PARAVIEW, extra, python, quick
from rarefiedflow import _library


def blocks(page, language):
    path = ROOT / "docs" / page
    if not path.is_file():
        pytest.skip("the manual was not copied with the tests")
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", path.read_text("utf-8"), flags=re.S))


def test_the_python_page_runs_and_finds_an_optimum_inside_its_bounds(tmp_path):
    extra("scipy"), extra("matplotlib")
    strict = "import warnings, rarefiedflow as rf; warnings.simplefilter('error', rf.FlowWarning)\n"
    (tmp_path / "page.py").write_text(WITHOUT_PARAVIEW + strict + blocks("python.md", "python"))
    shutil.copytree(ROOT / "examples" / "devices", tmp_path / "examples" / "devices")
    done = python("page.py", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert 0.85 < float(re.findall(r"at a height of (.*)\.", done.stdout)[-1]) < 1.95


@pytest.mark.skipif(not shutil.which("cc") or not (ROOT / "core").is_dir(),
                    reason="it needs a C compiler and the checkout's header")
def test_the_c_page_compiles_as_c99_and_gives_the_packages_drag(tmp_path):
    (tmp_path / "page.c").write_text(blocks("c.md", "c"))
    library = _library.find_library()
    subprocess.run(["cc", "-std=c99", "-pedantic", "-Wall", "-Werror", "page.c", library,
                    f"-I{ROOT / 'core' / 'capi'}", f"-Wl,-rpath,{library.parent}"],
                   cwd=tmp_path, check=True)
    printed = subprocess.check_output([tmp_path / "a.out"], text=True)
    assert printed == f"Drag: {quick(TRIANGLE, KnudsenNumber=0.05).results['Drag']:g} p L\n"


def test_the_package_declares_the_functions_of_the_header():
    header = ROOT / "core" / "capi" / "rarefiedflow.h"
    if not header.is_file():
        pytest.skip("it needs the checkout's header")
    declared = {name: 0 if arguments == "void" else arguments.count(",") + 1 for name, arguments in
                re.findall(r"^RF_API .*?(rf_\w+)\((.*?)\);", header.read_text(), re.M | re.S)}
    used = {**_library.CHECKED, **{name: types for name, (_, types) in _library.UNCHECKED.items()}}
    assert {name: len(types) for name, types in used.items()}.items() <= declared.items()
    tests = "".join(file.read_text("utf-8") for file in (ROOT / "tests/core/capi").iterdir())
    assert len(declared) > 30 and [name for name in declared if name not in tests] == []
