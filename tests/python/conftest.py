"""These tests run in plain Python: python -m pytest tests/python

They take the checkout's package, or the installed one if RAREFIEDFLOW_INSTALLED is set.
"""
import os
import sys
from pathlib import Path

sys.modules["paraview"] = None  # so that it cannot be imported, even where it is installed
os.environ["MPLBACKEND"] = "Agg"
if not os.environ.get("RAREFIEDFLOW_INSTALLED"):
    PACKAGES = str(Path(__file__).resolve().parents[2] / "Plugin" / "python")
    sys.path.insert(0, PACKAGES)
    os.environ["PYTHONPATH"] = PACKAGES  # for the scripts that tests start
