"""The Debian packages, the demo and the core's CMake package, away from the checkout."""
import os
import subprocess

import pytest
from paraview import simple

from rarefiedflow import condition, openings, output
from support import (DEMO, PLUGIN, ROOT, assert_shows_a_flow, circle, field_data, outline,
                     rectangle, run_script, solve)

BUILD = PLUGIN.parents[2]
JOB = """
from paraview.simple import *
{imports}
flow = RarefiedFlow(Input=CADOutlineReader(FileName={drawing!r}), GridResolution=[9, 9])
flow.UpdatePipeline()
print(flow.FieldData["Converged"].GetRange()[0])
print(open("/proc/self/maps").read())
"""


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    """A folder with both packages, and their files under root/."""
    folder = tmp_path_factory.mktemp("packages")
    call(ROOT / "cmake" / "package.sh", BUILD, folder)
    for package in folder.glob("*.deb"):
        call("dpkg-deb", "--extract", package, folder / "root")
    return folder


@pytest.mark.parametrize(
    "imports, variable, folder",
    [
        ("import rarefiedflow\nfrom rarefiedflow import *", "PYTHONPATH",
         "usr/lib/python3/dist-packages"),
        # This stands in for /usr/bin/plugins, which ParaView searches in the same way.
        ("", "PV_PLUGIN_PATH", "usr/bin/plugins")
    ],
    ids=["by import", "at start"])
def test_the_main_job_runs_from_the_package(unpacked, imports, variable, folder):
    root = unpacked / "root"
    drawing = root / "usr/share/doc/rarefiedflow" / DEMO.relative_to(ROOT)
    script = unpacked / "job.py"
    script.write_text(JOB.format(imports=imports, drawing=str(drawing)))
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("PYTHONPATH", "RAREFIEDFLOW_PLUGIN")}
    printed = run_script(script, env={**environment, variable: str(root / folder)}, cwd=unpacked)
    assert printed.startswith("1.0") and str(root) in printed and str(BUILD) not in printed


def test_plain_python_solves_with_the_packaged_library(unpacked):
    root = unpacked / "root"
    job = ("import sys; sys.modules['paraview'] = None; import rarefiedflow as rf\n"
           "print(rf.solve(rf.body_outline(), Tolerance=1e-8).results['Drag'])\n"
           "print(open('/proc/self/maps').read())")
    printed = call("/usr/bin/python3", "-c", job, cwd=unpacked,
                   env={"PYTHONPATH": str(root / "usr/lib/python3/dist-packages")})
    assert float(printed.split()[0]) == pytest.approx(0.875200251501, abs=1e-8)
    assert str(root) in printed and str(BUILD) not in printed


def test_a_c_program_links_the_packaged_library_which_exports_nothing_else(unpacked, tmp_path):
    prefix = unpacked / "root" / "usr"
    (library,) = {file.resolve() for file in prefix.glob("lib/**/librarefiedflow.so")}
    (tmp_path / "main.c").write_text("#include <rarefiedflow.h>\n#include <stdio.h>\n"
                                     "int main(void) { puts(rf_version()); }\n")
    call("cc", "main.c", f"-I{prefix}/include", f"-L{library.parent}", "-lrarefiedflow",
         f"-Wl,-rpath,{library.parent}", cwd=tmp_path)
    (package,) = unpacked.glob("paraview-rarefiedflow_*.deb")
    assert call(tmp_path / "a.out") == call("dpkg-deb", "--field", package, "Version")
    exported = call("nm", "--dynamic", "--defined-only", "--just-symbols", library).split()
    assert "rf_version" in exported and all(name.startswith("rf_") for name in exported)


def test_the_package_depends_on_what_it_links(unpacked):
    (package,) = unpacked.glob("paraview-rarefiedflow_*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends")
    for name in ("paraview (= ", "python3-paraview", "libgfortran5", "libhwy1", "libpugixml1",
                 "libgomp1"):
        assert name in depends
    for library in (unpacked / "root/usr/lib").glob("**/RarefiedFlow*.so"):
        assert str(BUILD) not in call("readelf", "--dynamic", library)


def test_a_cmake_project_solves_its_examples_with_the_installed_core(unpacked, tmp_path):
    prefix = unpacked / "root" / "usr"
    call("cmake", "-S", prefix / "share/doc/rarefiedflow/examples/library", "-B", tmp_path,
         "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", tmp_path)
    assert float(call(tmp_path / "cylinder").split()[1]) == pytest.approx(0.875200251501, abs=1e-8)

    printed = {line.split(": ")[0]: float(line.split(": ")[1].split()[0])
               for line in call(tmp_path / "channel").splitlines() if "warning" not in line}
    flow = solve(
        outline(rectangle(-5, 5, -1.5, 1.5), circle(0.5)), Domain="Enclosed", Units="SI",
        MetersPerUnit=1e-6, Gas="Air", Conditions=condition("left", pressure=100)
        + condition("right", pressure=0) + condition("body 0", temperature=10))
    assert printed["left"] == pytest.approx(openings(flow)["left"], rel=1e-3, abs=0)
    assert printed["wire"] == pytest.approx(field_data(flow)["HeatRate"], rel=1e-3)
    assert printed["kinetic"] == pytest.approx(printed["wire"], rel=0.05)


def test_the_demo_prints_the_drag_and_writes_its_files(display, tmp_path):
    printed = run_script(ROOT / "examples" / "demo.py", "--output", tmp_path)
    assert "semicircle: drag 0.674" in printed and printed.count("error estimate") == 2
    for name in ("demo", "semicircle"):
        saved = simple.XMLStructuredGridReader(FileName=[str(tmp_path / f"{name}.vts")])
        assert field_data(saved)["Converged"] and output(saved).HasAnyBlankCells()
        assert_shows_a_flow(tmp_path / f"{name}.png")
