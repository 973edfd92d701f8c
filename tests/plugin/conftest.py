"""Fixtures for every plugin test."""
import os
import subprocess

import pytest
from paraview import simple


@pytest.fixture(autouse=True)
def empty_pipeline():
    """Delete what a test made, so that it holds no memory and enters no saved state."""
    yield
    for proxy in [*simple.GetViews(), *reversed(list(simple.GetSources().values()))]:
        simple.Delete(proxy)


@pytest.fixture(scope="session")
def display():
    """A virtual X server, for tests that render."""
    read, write = os.pipe()
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", str(write), "-screen", "0", "1400x900x24", "-nolisten", "tcp",
         "-noreset"], pass_fds=[write], stderr=subprocess.DEVNULL)
    os.close(write)
    with os.fdopen(read) as pipe:
        os.environ["DISPLAY"] = ":" + pipe.readline().strip()
    yield os.environ["DISPLAY"]
    server.terminate()
    server.wait()
