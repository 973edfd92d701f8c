"""Each command of release 0.1.0's ./run still starts its job.

The script runs in an empty checkout, where each tool only writes down how it was called.
"""
import os
import shutil
import subprocess

import pytest

from support import ROOT

TOOLS = ("apt-get", "cmake", "ctest", "paraview", "pvpython", "shellcheck", "sudo", "xvfb-run")
SCRIPTS = ("cmake/package.sh", "tests/fuzz/run")
# A command, and the parts of one call that it must make.
COMMANDS = {
    "build -DOPTION=1": ["cmake", "-DOPTION=1"],
    "demo part.dxf": ["pvpython", "examples/demo.py", "/output", "part.dxf"],
    "gui part.dxf": ["paraview", "examples/gui.py"],
    "python job.py 7": ["pvpython", "job.py 7"],
    "paper": ["pvpython", "examples/paper/run_all.py"],
    "gallery": ["pvpython", "examples/devices/run_all.py"],
    "test -R name": ["ctest", "-R name"],
    "sanitize": ["cmake", "-DRAREFIEDFLOW_SANITIZE=ON"],
    "fuzz 7": ["tests/fuzz/run 7"],
    "lint job.sh": ["shellcheck", "job.sh"],
    "bench 7": ["pvpython", "tests/benchmarks/table.py 7"],
    "install prefix": ["cmake --install", "/prefix"],
    "package folder": ["cmake/package.sh", "folder"],
}


@pytest.fixture
def run(tmp_path):
    """Runs the script in tmp_path. Returns its exit status, its output and the calls it made."""
    log = tmp_path / "calls"
    files = {"bin/dpkg-query": "echo installed", "part.dxf": "", "job.sh": "", "calls": "",
             "build/CMakeCache.txt": "", "build/compile_commands.json": ""}
    for name in (*(f"bin/{tool}" for tool in TOOLS), *SCRIPTS):
        files[name] = f'echo "{name} $*" >>"{log}"'
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
    shutil.copy(ROOT / "run", tmp_path)
    environment = {"PATH": f"{tmp_path}/bin:{os.defpath}", "DISPLAY": "unused",
                   "DESTDIR": str(tmp_path / "system")}

    def call(command):
        done = subprocess.run([tmp_path / "run", *command.split()], cwd=tmp_path, env=environment,
                              capture_output=True, text=True, timeout=60)
        return done.returncode, done.stdout + done.stderr, log.read_text().splitlines()

    return call


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_starts_its_job_with_its_arguments(run, command):
    status, printed, calls = run(command)
    assert status == 0, printed
    assert any(all(part in call for part in COMMANDS[command]) for call in calls), calls


def test_uninstall_removes_the_installed_files(run, tmp_path):
    headers = tmp_path / "system/usr/local/include/rarefied"
    headers.mkdir(parents=True)
    c_files = [headers.parent / "rarefiedflow.h", headers.parents[1] / "lib/librarefiedflow.so"]
    for file in c_files:
        file.parent.mkdir(exist_ok=True)
        file.touch()
    assert run("uninstall")[0] == 0 and not any(file.exists() for file in (headers, *c_files))


def test_uninstall_removes_its_own_link_and_not_what_pip_installed(run, tmp_path):
    own, pips = (tmp_path / f"system/usr/local/lib/python3.{minor}/dist-packages/rarefiedflow"
                 for minor in (11, 13))
    pips.mkdir(parents=True)
    own.parent.mkdir(parents=True)
    own.symlink_to("/usr/local/lib/python3/dist-packages/rarefiedflow")
    assert run("uninstall")[0] == 0 and pips.is_dir() and not own.is_symlink()


def test_help_names_each_command_and_an_unknown_one_fails(run):
    status, printed, _ = run("help")
    listed = {word for line in printed.splitlines() if line.startswith("  ")
              for word in line.strip().split("  ")[0].split()}
    assert status == 0 and {"uninstall", *(command.split()[0] for command in COMMANDS)} <= listed
    assert run("unknown")[0] == 2
