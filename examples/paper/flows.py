"""The paper's problems as RarefiedFlow filters, and their results as NumPy arrays."""
from typing import Any, Sequence

import numpy as np

from closed_form import Cylinder
from rarefiedflow import BodyOutline, RarefiedFlow, arrays, output, to_numpy

HORIZONTAL, VERTICAL = [1, 0, 0], [0, -1, 0]
ADAPTIVE: dict[str, Any] = {"SourcePlacement": "Adaptive"}
PAPER_CYLINDER: dict[str, Any] = {"SourcePlacement": "Concentric Circles"}
PAPER_SEMICIRCLE: dict[str, Any] = {
    **PAPER_CYLINDER, "WallNodes": 200, "OuterNodes": 400, "InnerSources": 200, "OuterSources": 400,
    "InnerSourceCenter": [0, 0.5], "InnerSourceRadius": 0.1, "OuterSourceRadius": 50}


def cylinder(**properties: Any) -> Any:
    return RarefiedFlow(Input=BodyOutline(Shape="Circle"),
                        **{"Tolerance": 1e-10, "GridResolution": [9, 9], **properties})


def semicircle(**properties: Any) -> Any:
    return RarefiedFlow(Input=BodyOutline(Shape="Semicircle"),
                        **{"Tolerance": 1e-6, "GridResolution": [9, 9], **properties})


def fields(flow: Any, port: int = 0) -> dict[str, Any]:
    """The point arrays of the grid (port 0) or the walls (port 1), with x, y and Speed."""
    data = output(flow, port)
    found = arrays(data.GetPointData())
    found["x"], found["y"], _ = to_numpy(data.GetPoints().GetData()).T
    found["Speed"] = np.linalg.norm(found["Velocity"], axis=1)
    return found


def lattice(flow: Any, bounds: Sequence[float], columns: int, rows: int) -> dict[str, Any]:
    """The fields at the gas nodes of a plain lattice. A change of grid solves nothing."""
    flow.GridType = "Cartesian"
    flow.CustomGridBounds = 1
    flow.GridBounds = [*bounds, 0, 0]
    flow.GridResolution = [columns, rows]
    found = fields(flow)
    return {name: values[found["vtkValidPointMask"] != 0] for name, values in found.items()}


def wall_temperature(flow: Any) -> float:
    """The gas temperature at the back of the cylinder, from its cosine profile round the wall."""
    wall = fields(flow, 1)
    return float(wall["Temperature"] @ wall["x"] / (wall["x"] @ wall["x"]))


def wall_speed(flow: Any) -> float:
    """The gas speed at the top of the cylinder, from its sine profile round the wall."""
    wall = fields(flow, 1)
    return float(wall["Speed"] @ abs(wall["y"]) / (wall["y"] @ wall["y"]))


def reversal(flow: Any) -> float:
    """The Knudsen number at which the cylinder's wall temperature changes sign, by bisection."""
    low, high = 0.005, 0.02
    while high - low > 1e-10:
        flow.KnudsenNumber = middle = (low + high) / 2
        low, high = (middle, high) if wall_temperature(flow) > 0 else (low, middle)
    return low


def cylinder_errors(flow: Any, exact: Cylinder) -> tuple[float, float]:
    """The largest errors in speed and in temperature, over the wall and a lattice in the gas."""
    radius = flow.OuterRadius
    parts = fields(flow, 1), lattice(flow, [-radius, radius] * 2, 60, 60)
    x, y, speed, temperature = (np.concatenate([part[name] for part in parts])
                                for name in ("x", "y", "Speed", "Temperature"))
    polar = np.hypot(x, y), np.arctan2(y, x)
    return (abs(speed - exact.speed(*polar)).max(),
            abs(temperature - exact.temperature(*polar)).max())


def dilate(flow: Any, dilation: float, nodes: int = 150, sources: int = 150) -> None:
    """Put the sources at radii 1 / dilation and 10 dilation, a third of them inside."""
    flow.InnerSourceRadius, flow.OuterSourceRadius = 1 / dilation, 10 * dilation
    flow.WallNodes, flow.OuterNodes = nodes // 3, 2 * nodes // 3
    flow.InnerSources, flow.OuterSources = sources // 3, 2 * sources // 3
