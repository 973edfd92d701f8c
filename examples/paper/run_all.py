"""Redraws the results of Himanshi, Rana and Gupta, Phys. Rev. E 111, 015101 (2025).

    ./run paper [FOLDER]        the pictures go to output/paper unless a folder is given

Each script also runs alone, as in ./run python examples/paper/tables.py. Expect two kinds of
warning: the paper goes above Kn 0.2, and its own placement misses the semicircle's corners.
"""
import runpy
from pathlib import Path

for script in ("cylinder_profiles", "cylinder_fields", "knudsen_sweeps", "semicircle_fields",
               "semicircle_placement", "conditioning", "tables"):
    runpy.run_path(str(Path(__file__).with_name(f"{script}.py")))
