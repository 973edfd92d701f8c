"""The package in a process: pickles, pools, threads, Ctrl-C, progress, memory and loading."""
import gc
import multiprocessing
import os
import pickle
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import rarefiedflow as rf
from common import (CYLINDER_DRAG, DEMO, TRIANGLE, WITHOUT_PARAVIEW, assert_same_arrays, python,
                    quick)
from rarefiedflow import _library, _progress

DESIGNS = [rf.Problem(rf.body_outline(Shape="Ellipse", Height=height), GridResolution=[9, 9])
           for height in (2, 1, 0.5)]


def assert_are_the_designs(flows):
    assert [flow.results["Drag"] for flow in flows] == pytest.approx(
        [design.solve().results["Drag"] for design in DESIGNS], rel=1e-9)
    assert flows[0].results["Drag"] == pytest.approx(CYLINDER_DRAG, abs=1e-4)


def test_a_pickled_flow_keeps_its_arrays_and_still_samples(tmp_path):
    file = Path(shutil.copy(DEMO, tmp_path))
    flow = rf.solve(file, GridResolution=[70, 70], Sweep="Stream Angle", AngleRange=[30, 60],
                    SweepSteps=2)
    packed = pickle.dumps(flow)
    assert b"rarefiedflow._" not in packed, "a private name would have to be kept for good"
    file.unlink()
    copy = pickle.loads(packed)
    for name in ("results", "grid", "walls", "loads", "table"):
        assert_same_arrays(getattr(copy, name), getattr(flow, name))
    assert copy.sample((0, 40))["Velocity"] == pytest.approx(flow.sample((0, 40))["Velocity"])
    assert pickle.loads(pickle.dumps(rf.read(DEMO))).layer_names == rf.read(DEMO).layer_names


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} &
                                          set(multiprocessing.get_all_start_methods())))
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_process_pool_solves_designs_and_passes_on_an_error(method):
    quick(TRIANGLE)  # so that a child is forked from a process that has used its threads
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert_are_the_designs(list(pool.map(rf.Problem.solve, DESIGNS, timeout=200)))
        with pytest.raises(rf.InputError, match="KnudsenNumber"):
            pool.submit(rf.solve, TRIANGLE, KnudsenNumber=0).result(200)


def test_threads_solve_designs_and_share_a_flow():
    with ThreadPoolExecutor(3) as pool:
        flows = list(pool.map(rf.Problem.solve, DESIGNS))
        speeds = list(pool.map(lambda _: flows[0].sample([(0, 2)] * 999)["Speed"][0], range(20)))
    assert_are_the_designs(flows)
    assert len(set(speeds)) == 1


def test_ctrl_c_stops_a_solve_and_the_next_one_runs():
    script = WITHOUT_PARAVIEW + """
import signal, rarefiedflow as rf
signal.signal(signal.SIGINT, signal.default_int_handler)  # a test runner may pass it on as ignored
problem = rf.Problem(rf.body_outline(Shape="Rectangle"), GridResolution=[9, 9])
try:
    print("solving", flush=True)
    problem.solve(Model="Kinetic", KineticTolerance=1e-6, KnudsenNumber=10)  # it takes many minutes
except KeyboardInterrupt:
    print("stopped", problem.solve().results["Converged"])
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as child:
        try:
            assert child.stdout.readline() == "solving\n"
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(1)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == "stopped 1.0\n"
        finally:
            child.kill()


def test_a_progress_function_follows_a_sweep_and_can_stop_it():
    heard = []
    quick(TRIANGLE, Sweep="Stream Angle", SweepSteps=3, progress=lambda *told: heard.append(told))
    fractions, words = zip(*heard)
    assert list(fractions) == sorted(fractions) and fractions[-1] == 1
    assert words[0].startswith("Step 1 of 3") and words[-1].startswith("Step 3 of 3")
    with pytest.raises(rf.Aborted):
        quick(TRIANGLE, progress=lambda fraction, _: np.float64(fraction) < 0.05)
    with pytest.raises(ZeroDivisionError):
        quick(TRIANGLE, progress=lambda *_: 1 / 0)


def test_only_a_long_sweep_prints_its_progress(monkeypatch, capsys):
    def printed(**properties):
        quick(TRIANGLE, **properties)
        return capsys.readouterr().err

    monkeypatch.setattr(_progress, "QUIET_SECONDS", 1e9)
    assert printed(Sweep="Stream Angle") == ""
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    assert "Step 1 of 10" in printed(Sweep="Stream Angle")
    assert printed(Sweep="Stream Angle", progress=False) == printed() == ""


def test_an_array_outlives_its_flow():
    flow = rf.solve(TRIANGLE, GridResolution=[70, 70])
    speeds, expected = flow.grid["Speed"], flow.grid["Speed"].copy()
    del flow
    gc.collect()
    rf.solve(rf.body_outline(), GridResolution=[70, 70])
    assert np.array_equal(speeds, expected)


@pytest.mark.skipif(sys.platform != "linux", reason="it asks glibc for the memory in use")
def test_a_thousand_solves_leak_nothing():
    script = WITHOUT_PARAVIEW + """
import ctypes, gc, os, rarefiedflow as rf

class Usage(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_int * 10)]

mallinfo = ctypes.CDLL(None).mallinfo
mallinfo.restype = Usage

def held():
    gc.collect()
    counts = mallinfo().counts  # mapped bytes are its fifth number, and other used bytes its eighth
    return (counts[4] + counts[7], sys.getallocatedblocks(), len(os.listdir("/proc/self/fd")),
            len(os.listdir("/proc/self/task")), len(open("/proc/self/maps").readlines()))

def work(count):
    for k in range(count):
        outline = rf.body_outline(Resolution=16)
        flow = rf.solve(outline, GridResolution=[5, 5], KnudsenNumber=0.05 + k * 1e-5)
        flow.sample([(0, 2)])
        try:
            rf.solve(outline, KnudsenNumber=-1)
        except rf.InputError:
            rf.read(sys.argv[1])

work(100)
before = held()
work(1000)
print(*(after - earlier for after, earlier in zip(held(), before)))
"""
    done = python("-c", script, DEMO, env={**os.environ, "OMP_NUM_THREADS": "1"})
    assert done.returncode == 0, done.stderr
    heap, objects, files, threads, mappings = map(int, done.stdout.split())
    # The smallest allocation takes 32 bytes, so a leak of one in each solve would show.
    assert heap < 32 * 1000 and objects < 500 and (files, threads) == (0, 0) and mappings < 10


@pytest.mark.parametrize("own_name", [False, True])
def test_a_library_for_another_platform_is_named_as_such(tmp_path, own_name):
    package = tmp_path / "a" / "b" / "rarefiedflow"
    shutil.copytree(_library.PACKAGE, package,
                    ignore=shutil.ignore_patterns("librarefied*", "plugin"))
    names = _library.FILE_NAMES
    name = names[_library._system()] if own_name else names["macOS"]
    (package / name).write_bytes(b"\xcf\xfa\xed\xfe" + bytes(4000))
    environment = {**os.environ, "PYTHONPATH": str(package.parent), "RAREFIEDFLOW_LIBRARY": ""}
    done = python("-c", WITHOUT_PARAVIEW + "import rarefiedflow; rarefiedflow.__version__",
                  env=environment, cwd=tmp_path)
    assert ("for another platform" if own_name else "is for macOS, but this is") in done.stderr


def test_dask_solves_designs():
    dask = pytest.importorskip("dask")
    assert_are_the_designs(dask.compute(*(dask.delayed(design.solve)() for design in DESIGNS),
                                        scheduler="processes", num_workers=2))
