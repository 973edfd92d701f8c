"""The plugin as a guest in a process that has a BLAS of its own, or that forks."""
import os
import re
import subprocess
from pathlib import Path

import pytest

from support import BINARY, PORTABLE, last_json, run_script

SOLVE = """
import json, multiprocessing
from rarefiedflow import BodyOutline, RarefiedFlow, results

def drag(knudsen):
    body = BodyOutline(Shape="Regular Polygon", NumberOfSides=12)
    return results(RarefiedFlow(Input=body, KnudsenNumber=knudsen, FeatureAngle=0))["Drag"]

found = {"parent": drag(0.1)}
"""
POOL = """
with multiprocessing.get_context("fork").Pool(2) as pool:
    found["workers"] = pool.map_async(drag, [0.1, 0.05]).get(timeout=200)
print(json.dumps(found))
"""


def test_pool_workers_solve_after_their_parent_used_two_threads(tmp_path):
    (tmp_path / "pool.py").write_text(SOLVE + POOL)
    found = last_json(run_script(tmp_path / "pool.py", env={**os.environ, "OMP_NUM_THREADS": "2"}))
    assert found["workers"][0] == pytest.approx(found["parent"], rel=1e-9)
    assert found["workers"][1] < 0.6 * found["parent"]


def test_no_call_binds_to_the_reference_blas(tmp_path):
    (reference,) = Path("/usr/lib").glob("*/blas/libblas.so.3")
    (tmp_path / "solve.py").write_text(SOLVE)
    run_script(tmp_path / "solve.py",
               env={**os.environ, "LD_PRELOAD": str(reference), "LD_DEBUG": "bindings",
                    "LD_DEBUG_OUTPUT": str(tmp_path / "bindings")})
    targets = {target for log in tmp_path.glob("bindings.*") for target in re.findall(
        rf"binding file \S*{re.escape(BINARY.name)} \S+ to (\S+)", log.read_text())}
    # This shows that the bindings were read. The zip's library holds its own OpenMP.
    assert any(("libc.so" if PORTABLE else "libgomp") in target for target in targets)
    assert [target for target in targets if re.search("blas|lapack", target)] == []


def test_the_plugin_offers_its_blas_to_no_one():
    exported = subprocess.run(["nm", "--dynamic", BINARY], check=True, capture_output=True,
                              text=True).stdout
    assert re.search("pv_plugin_instance|rf_study_solve", exported)
    assert not re.search("dgemm|LAPACKE", exported)
