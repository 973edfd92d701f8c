"""Run pytest inside pvpython: pvpython tests/plugin/main.py FILE[::TEST] ..."""
import os
import sys
from pathlib import Path

import pytest

PACKAGES = str(Path(__file__).resolve().parents[2] / "Plugin" / "python")

if __name__ == "__main__":
    sys.path.insert(0, PACKAGES)
    os.environ["PYTHONPATH"] = PACKAGES  # for the scripts that tests start
    # pvpython starts MPI by itself, and leaves variables that would mislead a test's mpirun.
    for name in [name for name in os.environ if name.startswith(("OMPI_", "PMIX_", "ORTE_"))]:
        del os.environ[name]
    # pvpython's own streams go through VTK's output window, which the tests listen to.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    sys.exit(int(pytest.main(["-q", "-ra", "--durations=3", *sys.argv[1:]])))
