"""Draws a solved device in ParaView, with streamlines over one field, and charts its results."""
import sys
from pathlib import Path
from typing import Any, Mapping

import numpy as np
from matplotlib.figure import Figure
from paraview import simple

from rarefiedflow import arrays, output, results
from rarefiedflow.display import FILLED, show

FOLDER = Path(sys.argv[1] if len(sys.argv) > 1 else "output/devices")
REPORTED = ("KnudsenNumber", "MeanFreePath", "MachNumber", "ReynoldsNumber", "Force", "HeatRate",
            "ForceError", "OpeningMassFlow", "Damping", "Stiffness", "RotationalDamping",
            "QualityFactor", "Unknowns", "ErrorEstimate")
WIDTH, HEIGHTS = 1000, (330, 760)  # pixels; the height follows the device's, within these
# Light enough throughout for dark lines to show.
SIGNED = [(0.2, 0.45, 0.75), (0.96, 0.96, 0.96), (0.8, 0.25, 0.2)]
WARM = [(1, 0.99, 0.88), (0.99, 0.72, 0.35), (0.85, 0.2, 0.15)]
FAST = [(1, 1, 0.87), (0.5, 0.8, 0.73), (0.15, 0.45, 0.75)]


def colours_for(values: Any) -> list[float]:
    size = values if values.ndim == 1 else np.linalg.norm(values, axis=1)
    top = abs(size).max()
    signed = size.min() < -0.1 * top
    ramp = SIGNED if signed else WARM if values.ndim == 1 else FAST
    return list(np.column_stack([np.linspace(-top if signed else 0, top, len(ramp)), ramp]).ravel())


def picture_path(name: str) -> str:
    FOLDER.mkdir(parents=True, exist_ok=True)
    print(" ", FOLDER / f"{name}.png")
    return str(FOLDER / f"{name}.png")


def draw(flow: Any, name: str, field: str) -> None:
    """Print the flow's loads, and save a picture of one of its fields."""
    found = results(flow)
    print(name, *(f"  {key}: {found[key]}" for key in REPORTED if key in found), sep="\n")

    grid = output(flow)
    nodes = arrays(grid.GetPointData())
    left, right, bottom, top = grid.GetBounds()[:4]
    height = np.clip(WIDTH * FILLED[0] / FILLED[1] * (top - bottom) / (right - left), *HEIGHTS)
    view = simple.CreateRenderView(ViewSize=[WIDTH, int(height)], OrientationAxesVisibility=0)
    gas = nodes["vtkValidPointMask"] != 0
    show(flow, view, field=field, colours=colours_for(nodes[field][gas]))
    simple.SaveScreenshot(picture_path(name), view, CompressionLevel="9")
    simple.Delete(view)


def chart(name: str, x: Any, curves: Mapping[str, Any], *, title: str, x_title: str,
          y_title: str) -> None:
    """Save a log-log chart of curves over the same x, each labelled by its key."""
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.subplots()
    for label, y in curves.items():
        axes.loglog(x, y, "o-", markersize=4, label=label)
    axes.set(title=title, xlabel=x_title, ylabel=y_title)
    axes.grid(alpha=0.3)
    if len(curves) > 1:
        axes.legend()
    figure.savefig(picture_path(name), dpi=120)
