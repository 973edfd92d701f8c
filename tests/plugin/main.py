"""Run pytest inside pvpython: pvpython tests/plugin/main.py FILE[::TEST] ... [SELECTION]

SELECTION is only-shared or without-shared: the cases that need the folder ../shared, or the rest.
"""
import os
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
# Plain words, since pvpython takes options such as -m for its own.
SELECTIONS = {"only-shared": "-mshared", "without-shared": "-mnot shared"}
# With the portable plugin in $RAREFIEDFLOW_PLUGIN, every case runs but these.
NOT_FOR_PORTABLE = {
    "it drives the compiled plugin's Qt widgets": (
        "test_panel.py", "test_window.py", "test_pointing.py::test_click_the_ends",
        "test_pointing.py::test_ten_clicks", "test_pointing.py::test_a_loaded_state",
        "test_pointing.py::test_one_click"),
    "it tests the CMake build, and not a plugin": (
        "test_install.py", "test_release_headers.py", "test_release_run.py", "test_skips.py",
        "test_manual.py::test_the_xml_equals")}
ALL_SKIPPED = 77  # the exit status that CTest shows as "Skipped"


class Skips:
    """A pytest plugin that skips the cases which cannot run, and notes whether any case ran."""

    def __init__(self):
        self.any_ran = False

    def pytest_configure(self, config):
        config.addinivalue_line("markers", "shared: needs the folder ../shared")

    def pytest_collection_modifyitems(self, items):
        from support import PORTABLE, SHARED  # pytest has by now put its folder on the path
        for item in items:
            if item.get_closest_marker("shared") and not SHARED.is_dir():
                item.add_marker(pytest.mark.skip(reason="../shared is not there"))
            for reason, cases in NOT_FOR_PORTABLE.items():
                if PORTABLE and f"{item.path.name}::{item.name}".startswith(cases):
                    item.add_marker(pytest.mark.skip(reason=reason))

    def pytest_runtest_logreport(self, report):
        self.any_ran |= report.when == "call" and not report.skipped


def python_path():
    """The package that came with the portable plugin, if that is tested, or the checkout's."""
    plugin = Path(os.environ.get("RAREFIEDFLOW_PLUGIN", "")).resolve()
    unzipped = plugin.suffix == ".py" and (plugin.parent / "rarefiedflow").is_dir()
    return [str(plugin.parent if unzipped else HERE.parents[1] / "Plugin" / "python"),
            *([str(HERE / "scripts" / "python_3_11")] if sys.version_info[:2] == (3, 11) else [])]


def run(arguments):
    skips = Skips()
    status = pytest.main(["-q", "-ra", "--durations=3", *(SELECTIONS.get(a, a) for a in arguments)],
                         plugins=[skips])
    # A file may hold cases of one selection alone.
    none_selected = status == pytest.ExitCode.NO_TESTS_COLLECTED and "without-shared" in arguments
    if none_selected or (status == pytest.ExitCode.OK and not skips.any_ran):
        return ALL_SKIPPED
    return int(status)


if __name__ == "__main__":
    sys.path.insert(0, python_path()[0])
    os.environ["PYTHONPATH"] = os.pathsep.join(python_path())  # for the scripts that tests start
    # pvpython starts MPI by itself, and leaves variables that would mislead a test's mpirun.
    for name in [name for name in os.environ if name.startswith(("OMPI_", "PMIX_", "ORTE_"))]:
        del os.environ[name]
    # pvpython's own streams go through VTK's output window, which the tests listen to.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    sys.exit(run(sys.argv[1:]))
