"""Draws a flow with matplotlib."""
from typing import TYPE_CHECKING, Any, Sequence

import numpy as np

from ._errors import InputError
from ._labels import legend_title, length_unit

try:
    from matplotlib import pyplot
    from matplotlib.collections import LineCollection
    from matplotlib.tri import Triangulation
except ImportError as error:
    raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from ._flow import Flow

SOLID = "0.72"
ARROWS = 40  # at most, each in the middle of one of the longest streamlines


def _gas_triangles(shape: tuple[int, int], hidden: Any) -> Any:
    """The two halves of each cell of the grid that is in the gas, as indices of its nodes."""
    nodes = np.arange(shape[0] * shape[1]).reshape(shape)
    corners = np.column_stack([block.ravel()[~hidden] for block in (
        nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1])])
    return np.concatenate([corners[:, :3], corners[:, [0, 2, 3]]])


def _plane_axes(points: Any) -> tuple[Any, list[str]]:
    """The directions that are drawn rightward and upward, as two columns, and their names."""
    spans = np.ptp(points, axis=0)
    flat = int(np.argmin(spans))
    if spans[flat] <= 1e-9 * spans.max():
        shown = [flat - 2, flat - 1]
        return np.eye(3)[:, shown], ["xyz"[axis] for axis in shown]
    offsets = points - points.mean(axis=0)
    return np.linalg.svd(offsets.T @ offsets)[0][:, :2], ["along the plane", "across it"]


def plot(flow: "Flow", field: str, ax: Any, hidden: Any, walls: Sequence[Any],
         lines: Sequence[Any]) -> Any:
    fields = [name for name, values in flow.grid.items()
              if values[:1].size <= 3 and name not in ("Points", "vtkValidPointMask")]
    if field not in fields:
        raise InputError(f'There is no field "{field}" to plot. They are: {", ".join(fields)}.')
    triangles = _gas_triangles(flow.grid_shape, hidden)
    if not len(triangles):
        raise InputError("No cell of the grid is in the gas. Raise GridResolution.")
    values = flow.grid[field]
    values = np.linalg.norm(values, axis=1) if values.ndim > 1 else values
    axes, names = _plane_axes(flow.grid["Points"])
    x, y = (flow.grid["Points"] @ axes).T

    ax = pyplot.subplots(layout="constrained")[1] if ax is None else ax
    ax.set_facecolor(SOLID)
    colours = ax.tripcolor(Triangulation(x, y, triangles), values, shading="gouraud",
                           vmin=values[triangles].min(), vmax=values[triangles].max(),
                           rasterized=True)
    ax.figure.colorbar(colours, cax=ax.inset_axes([1.03, 0, 0.04, 1]),
                       label=legend_title(field, "GasPressure" in flow.results))
    ax.add_collection(LineCollection([line @ axes for line in lines], colors="w", linewidths=0.6))
    for line in sorted(lines, key=len, reverse=True)[:ARROWS]:
        middle = len(line) // 2
        ax.annotate("", line[middle] @ axes, line[middle - 1] @ axes, arrowprops={
            "arrowstyle": "-|>", "color": "w", "linewidth": 0, "shrinkA": 0, "shrinkB": 0})
    ax.add_collection(LineCollection([wall @ axes for wall in walls], colors="k", linewidths=1))
    unit = length_unit(flow.results["MetersPerUnit"]) if "MetersPerUnit" in flow.results else ""
    ax.set(xlim=(x.min(), x.max()), ylim=(y.min(), y.max()), aspect="equal",
           xlabel=names[0] + unit, ylabel=names[1] + unit)
    return ax
