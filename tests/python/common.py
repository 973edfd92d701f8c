"""What the tests of the package share."""
import importlib
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rarefiedflow as rf

ROOT = Path(__file__).resolve().parents[2]
DEMO = ROOT / "examples" / "outlines" / "demo.dxf"
CHANNEL = ROOT / "examples" / "devices" / "microchannel.svg"
TRIANGLE = [(0, 0), (2, 0), (0, 1)]
# The closed form for the unit circle at the defaults: Kn 0.1, in an outer circle of radius 10.
CYLINDER_DRAG, SPEED_ON_TOP = 0.875200251501, 0.161206913338
WITHOUT_PARAVIEW = "import sys; sys.modules['paraview'] = None\n"


def extra(name):
    """An optional module. A test of the installed package is given them all, and skips none."""
    if os.environ.get("RAREFIEDFLOW_INSTALLED"):
        return importlib.import_module(name)
    return pytest.importorskip(name)


def quick(outline, **properties):
    return rf.solve(outline, **{"GridResolution": [9, 9], **properties})


def python(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True,
                          timeout=300, **options)


def assert_same_arrays(found, expected):
    assert list(found) == list(expected)
    for name, values in expected.items():
        np.testing.assert_array_equal(found[name], values, name)
