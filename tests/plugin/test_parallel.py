"""The filter on two MPI ranks, and on a server on this machine."""
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import arrays, open_outline, output
from support import (DEMO, ROOT, assert_shows_a_flow, field_data, last_json, loads, run_script,
                     solve)

sys.path.append(str(ROOT / "examples" / "paper"))

from closed_form import Cylinder  # noqa: E402

SCRIPTS = Path(__file__).parent / "scripts"
TWO_RANKS = ("mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2", "--mca", "btl",
             "self,vader", "--mca", "mpi_yield_when_idle", "1")
DUPLICATE = 1


def test_two_ranks_give_the_serial_grid_and_loads(tmp_path):
    run_script(SCRIPTS / "pieces.py", tmp_path, launcher=("pvbatch", "--dr"))
    run_script(SCRIPTS / "pieces.py", tmp_path,
               launcher=(*TWO_RANKS, "pvbatch", "--dr", "--symmetric"))
    whole, *pieces = (np.load(tmp_path / f"{name}.npz") for name in ("0_of_1", "0_of_2", "1_of_2"))

    owners = np.zeros((30, 40), int)
    for piece in pieces:
        assert 0 < piece["input_cells"] < whole["input_cells"]
        assert abs(piece["extent"] - piece["own_extent"]).sum() == 1  # one layer of ghosts
        i0, i1, j0, j1 = piece["extent"][:4]
        nodes = np.arange(31 * 41).reshape(31, 41)[j0:j1 + 1, i0:i1 + 1].ravel()
        assert len(nodes) < 0.6 * 31 * 41
        for name in ("points", "Velocity", "Temperature", "vtkValidPointMask"):
            assert piece[name] == pytest.approx(whole[name][nodes], abs=1e-5), name
        ghosts = piece["cell_ghosts"].reshape(j1 - j0, i1 - i0)
        assert (ghosts & 0xfe == whole["cell_ghosts"].reshape(30, 40)[j0:j1, i0:i1]).all()
        owners[j0:j1, i0:i1] += ghosts & DUPLICATE == 0
        assert piece["Drag"] == pytest.approx(whole["Drag"], rel=1e-6)
        assert 0 < len(piece["line_x"]) < len(whole["line_x"])
        assert piece["line_speed"] == pytest.approx(
            np.interp(piece["line_x"], whole["line_x"], whole["line_speed"]), abs=1e-5)
    assert (owners == 1).all()
    assert pieces[0]["row_drags"] == pytest.approx(whole["row_drags"], rel=1e-6)
    assert pieces[0]["wall_points"] > 0 and pieces[0]["source_points"] > 0
    assert len(pieces[1]["row_drags"]) == 0
    assert pieces[1]["wall_points"] == pieces[1]["source_points"] == 0


def test_two_ranks_share_a_sweep_and_give_the_serial_table(tmp_path):
    printed = [run_script(SCRIPTS / "sweep.py", tmp_path, launcher=launcher, errors=True)
               for launcher in [("pvbatch", "--dr"),
                                (*TWO_RANKS, "pvbatch", "--dr", "--symmetric")]]
    ranks = ("0_of_1", "0_of_2", "1_of_2")
    serial, shared, other = (np.load(tmp_path / f"table_{rank}.npz") for rank in ranks)
    assert list(shared) == list(serial) and list(other) == []
    assert len(serial["Drag"]) == 20 and list(shared["Notes"]) == list(serial["Notes"])
    assert serial["Notes"][0] == "" != serial["Notes"][-1]
    for name in set(serial) - {"Notes"}:
        assert shared[name] == pytest.approx(serial[name], rel=1e-6, abs=1e-9, nan_ok=True), name

    # Every rank has solved the step that is shown, which is the first rank's share of the table.
    work = [np.load(tmp_path / f"work_{rank}.npz") for rank in ranks]
    assert [(each["shown"], each["swept"]) for each in work] == [(1, 19), (1, 9), (1, 10)]
    assert [each["columns_after_failure"] for each in work] == [0, 0, 0]
    assert [text.count("Step 2 has no results") for text in printed] == [1, 1]


@pytest.mark.parametrize("launcher", [(), TWO_RANKS], ids=["one rank", "two ranks"])
def test_client_and_server(launcher, display, tmp_path):
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    server = subprocess.Popen([
        *launcher, "pvserver", "--dr", "--force-offscreen-rendering", "--hostname=127.0.0.1",
        f"--server-port={port}"
    ], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    try:
        assert any("Accepting connection" in line for line in server.stdout)
        found = last_json(run_script(SCRIPTS / "remote.py", port, DEMO, tmp_path / "flow.png"))
        assert "ERR" not in server.communicate(timeout=60)[0]
    finally:
        server.terminate()

    flow = solve(open_outline(DEMO), GridResolution=[65, 65])
    area = arrays(output(simple.IntegrateVariables(Input=flow)).GetCellData())["Area"][0]
    assert found["remote"] and found["streamlines"] >= 20 and "Drag: " in found["summary"]
    assert found["drag"] == pytest.approx(field_data(flow)["Drag"], rel=1e-4)
    x, y = np.transpose(found["places"][::2])
    first, last = Cylinder(0.1).speed(np.hypot(x, y), np.arctan2(y, x))
    assert found["speeds"] == pytest.approx([first, 0, last], rel=0, abs=1e-9)
    assert found["angles"] == [0, 5, 10]
    assert found["swept drag"] == pytest.approx(found["drag"], rel=2e-4)
    assert found["area"] == pytest.approx(area)
    assert found["rows"] == len(loads(flow)["Drag"]) and found["plotted"] > 0
    assert_shows_a_flow(tmp_path / "flow.png")
