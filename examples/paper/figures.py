"""How the figures look. ParaView's own filters draw the lines, and Matplotlib sets them."""
import sys
from pathlib import Path
from typing import Any, Sequence

import matplotlib
import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, ScalarFormatter
from paraview import simple

from flows import fields
from rarefiedflow import output, to_numpy

FOLDER = Path(sys.argv[1] if len(sys.argv) > 1 else "output/paper")
COLOURS = ["#0072b2", "#d55e00", "#009e73"]
MARKERS = "os^"
SPEED_COLOURS = ListedColormap(matplotlib.colormaps["YlGnBu"](np.linspace(0, 0.68, 256)))

matplotlib.rcParams.update({
    "font.family": "STIXGeneral", "mathtext.fontset": "stix", "font.size": 12,
    "axes.titlesize": 12, "xtick.direction": "in", "ytick.direction": "in", "xtick.top": True,
    "ytick.right": True, "legend.frameon": False, "legend.fontsize": 10.5, "lines.linewidth": 1.3,
    "lines.markersize": 4.5, "axes.formatter.use_mathtext": True, "axes.formatter.limits": (-3, 4)})


def panels(rows: int, columns: int, height: float = 3.1) -> tuple[Any, Any]:
    figure = Figure(figsize=(10.5, height * rows), layout="constrained")
    return figure, figure.subplots(rows, columns)


def save(figure: Any, name: str) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    figure.savefig(FOLDER / f"{name}.png", dpi=125)
    print(FOLDER / f"{name}.png")


def frame(flow: Any, bounds: Sequence[float]) -> None:
    """Lay the grid a little beyond the part of the plane that is shown."""
    flow.GridType = "Wall Fitted"
    flow.CustomGridBounds = 1
    flow.GridBounds = [*(np.array(bounds) + [-0.1, 0.1, -0.1, 0.1]), 0, 0]
    flow.GridResolution = [241, 241]


def shade(axes: Any, flow: Any, name: str, bounds: Sequence[float], limit: float = 0) -> None:
    """Filled contours of Speed or Temperature up to `limit`, and the body."""
    frame(flow, bounds)
    grid = fields(flow)
    x, y, values = (grid[key].reshape(241, 241) for key in ("x", "y", name))
    values = np.ma.masked_array(values, grid["vtkValidPointMask"] == 0)
    limit = limit or np.percentile(abs(values.compressed()), 99.3)
    signed = name == "Temperature"
    ticks = MaxNLocator(7).tick_values(-limit if signed else 0, limit)
    levels = np.linspace(ticks[0], ticks[-1], 4 * len(ticks) - 3)
    filled = axes.contourf(x, y, values, levels, cmap="RdBu_r" if signed else SPEED_COLOURS,
                           extend="both" if signed else "max")
    numbers = ScalarFormatter()
    numbers.set_powerlimits((-2, 2))
    bar = axes.figure.colorbar(filled, cax=axes.inset_axes([1.03, 0, 0.045, 1]), format=numbers,
                               ticks=ticks, extendfrac=0.02,
                               label="$T$" if signed else r"$|\mathbf{v}|$")
    bar.ax.yaxis.set_offset_position("left")
    wall = fields(flow, 1)
    axes.fill(wall["x"], wall["y"], facecolor="0.8", edgecolor="black", linewidth=1, zorder=3)
    axes.set(xlim=bounds[:2], ylim=bounds[2:], aspect="equal", xlabel="$x$", ylabel="$y$")


def trace(axes: Any, flow: Any, vectors: str, seeds: Any, entering_only: bool = False) -> None:
    """The lines of a vector field through the seeds, each with an arrow half way along."""
    start = simple.PolyPointSource(Points=np.pad(seeds, ((0, 0), (0, 1))).ravel().tolist())
    tracer = simple.StreamTracerWithCustomSource(
        Input=flow, SeedSource=start, Vectors=["POINTS", vectors], IntegrationDirection="BOTH",
        MaximumStreamlineLength=20, MaximumSteps=5000, TerminalSpeed=1e-16)
    data = output(tracer)
    points = to_numpy(data.GetPoints().GetData())[:, :2]
    time = to_numpy(data.GetPointData().GetArray("IntegrationTime"))
    seed = to_numpy(data.GetCellData().GetArray("SeedIds"))
    ends = to_numpy(data.GetLines().GetOffsetsArray())
    halves = np.split(to_numpy(data.GetLines().GetConnectivityArray()), ends[1:-1])
    for index in np.unique(seed):
        ids = np.concatenate([halves[cell] for cell in np.flatnonzero(seed == index)])
        line = points[ids[np.argsort(time[ids])]]
        if entering_only and axes.viewLim.contains(*line[0]):
            continue
        axes.plot(*line.T, color="0.1", linewidth=0.6)
        along = np.cumsum([0, *np.linalg.norm(np.diff(line, axis=0), axis=1)])
        if along[-1] > 0.15 * np.ptp(axes.get_xlim()):
            tail, head = np.transpose([np.interp(along[-1] * np.array([0.49, 0.51]), along, part)
                                       for part in line.T])
            axes.annotate("", head, tail, arrowprops={
                "arrowstyle": "-|>", "mutation_scale": 7, "color": "0.1", "linewidth": 0.5,
                "shrinkA": 0, "shrinkB": 0})
    simple.Delete(tracer)
    simple.Delete(start)


def trace_heat(axes: Any, flow: Any, count: int = 16) -> None:
    """Heat-flux lines that leave the wall at even spacing, and those that come in from afar."""
    wall = fields(flow, 1)
    off_wall = np.column_stack([wall["x"], wall["y"]]) + 0.03 * wall["Normals"][:, :2]
    for sign in 1, -1:
        length = np.cumsum(np.gradient(wall["ArcLength"]) * (sign * wall["WallHeatFlux"] > 0))
        chosen = np.searchsorted(length, length[-1] * (np.arange(count) + 0.5) / count)
        trace(axes, flow, "HeatFlux", off_wall[chosen], entering_only=sign < 0)
