"""Time three solves of an example with the package in a folder: package.py FOLDER EXAMPLE"""
import json
import sys
import time
from pathlib import Path

folder, name = sys.argv[1:]
sys.modules["paraview"] = None
sys.path[:0] = [folder, str(Path(__file__).parents[1] / "python")]
from gallery import PROBLEMS  # noqa: E402

times = []
for _ in range(3):
    start = time.perf_counter()
    flow = PROBLEMS[name].solve()
    times.append(time.perf_counter() - start)
print(json.dumps({"seconds": times, "force": flow.results["Force"].tolist()}))
