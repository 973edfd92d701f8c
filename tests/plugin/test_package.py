"""rarefiedflow.solve against the plugin, on the demo drawing and the gallery's devices."""
import sys

import numpy as np
import pytest
from paraview import simple

from rarefiedflow import arrays, open_outline, output, results, sample
from support import DEMO, ROOT, points

sys.path[:0] = [str(ROOT / "examples" / "devices"), str(ROOT / "tests" / "python")]
from devices import DEVICES  # noqa: E402
from gallery import PROBLEMS  # noqa: E402


def assert_same(found, expected):
    assert list(found) == list(expected)
    for name, values in expected.items():
        if np.asarray(values).dtype.kind == "U":
            assert np.array_equal(found[name], values), name
        else:
            np.testing.assert_allclose(found[name], values, 0, 1e-9 * np.max(abs(values)),
                                       err_msg=name)


@pytest.mark.parametrize("name", ["demo", *DEVICES])
def test_the_package_gives_the_plugins_ports(name):
    flow = simple.RarefiedFlow(Input=open_outline(DEMO)) if name == "demo" else DEVICES[name]()
    # The two take the same steps at any tolerance, and a loose one is quick.
    quick = {"GridResolution": [17, 17], **({"KineticTolerance": 0.1} if flow.Model == "Kinetic"
                                            else {})}
    simple.SetProperties(flow, **quick)
    found = PROBLEMS[name].solve(**quick)
    assert_same(found.results, results(flow))
    for port, table in ((0, found.grid), (1, found.walls)):
        expected = {"Points": points(flow, port), **arrays(output(flow, port).GetPointData())}
        expected.pop("vtkGhostType", None)
        assert_same(table, expected)
    for port, table in ((2, found.loads), (4, found.openings)):
        assert_same(table, arrays(output(flow, port).GetRowData()))
    assert_same(found.sample(points(flow)[::7]), sample(flow, points(flow)[::7]))
