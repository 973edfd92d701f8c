"""The result of a solve."""
import os
from typing import TYPE_CHECKING, Any, Iterable, Optional, Union

import numpy as np

from ._data import Table, Tables, single_values
from ._errors import InputError
from ._study import Study, rows_of_points
from ._vts import write_vts

if TYPE_CHECKING:
    from ._problem import Problem


class Flow:
    """A solved flow, as `solve` gives it. It can be pickled.

    results     the loads on all bodies and the state of the solve: Drag, Converged and the rest
    units       the unit of each of the results
    grid, walls, sources    the point arrays of those ports, with their Points
    grid_shape  the grid's rows and columns of nodes, to reshape its arrays with
    loads, openings         the columns of those tables
    table       the results as columns, with a row for each step of the Sweep
    notes       the warnings that hold, at any step
    summary     the results for a person to read, as the panel shows them
    problem     what was solved

    With a Sweep, all but `table` and `notes` are those of its first step.
    """

    def __init__(self, problem: "Problem", study: Study, output: Tables, sweep: Tables,
                 notes: Iterable[str]) -> None:
        self.problem = problem
        self.results: dict[str, Any] = single_values(output["totals"])
        self.units: dict[str, str] = output.units["totals"]
        self.grid: Table = output["grid"]
        _, last_column, _, last_row = output["run"]["GridExtent"]
        self.grid_shape = (int(last_row) + 1, int(last_column) + 1)
        self.walls: Table = output["walls"]
        self.sources: Table = output["sources"]
        self.loads: Table = output["loads"]
        self.openings: Table = output["openings"]
        self.table: Table = {name: column for name, column in sweep["sweep"].items()
                             if name != "Time"}
        self.notes = list(dict.fromkeys(map(str, notes)))
        self.summary = str(output["run"]["Summary"][0])
        self._output = dict(output)  # so that a pickle names no private class
        self._study: Optional[Study] = study

    def sample(self, points: Any) -> Table:
        """The solution's own fields at an array of points, by name; the grid has no part in them.

        The last axis of `points` is x, y, z, or x, y in the plane of a drawing. Outside the gas,
        `vtkValidPointMask` and the fields are 0. A flow that was unpickled solves again first.
        """
        try:
            rows = rows_of_points(points)
        except (TypeError, ValueError) as error:
            raise InputError(str(error)) from None
        if rows.shape[1] == 2:
            rows = np.column_stack([rows, np.full(len(rows), self.results["Center"][2])])
        return {name: values.reshape(np.shape(points)[:-1] + values.shape[1:])
                for name, values in self._solved().sample(rows).items() if name != "Points"}

    def streamlines(self, lines_across: int = 28) -> list[Any]:
        """Evenly spaced streamlines that cover the moving gas, each as an array of its points.

        They are traced on the grid, and are no fewer than two of its cells apart.
        """
        traced = self._solved().streamlines(int(np.clip(lines_across, -2**31, 2**31 - 1)))
        return _split(traced["samples"]["Points"], traced["lines"]["Ends"])

    def save(self, path: Union[str, "os.PathLike[str]"]) -> None:
        """Write the grid and the results as a .vts file, which ParaView and PyVista open."""
        if not os.fspath(path).lower().endswith(".vts"):
            raise InputError(f'A flow is saved as a .vts file, but the name is "{path}".')
        write_vts(path, self._output)

    def plot(self, field: str = "Speed", *, ax: Any = None, streamlines: bool = True) -> Any:
        """Draw a field of the grid with matplotlib, on new axes or on `ax`, and return the axes.

        A vector is shown by its size. In a script, follow it with `matplotlib.pyplot.show()`.
        """
        from ._plot import plot
        walls = _split(self.walls["Points"], self._output["lines"]["Ends"])
        return plot(self, field, ax, self._output["grid cells"]["Hidden"] != 0, walls,
                    self.streamlines() if streamlines else [])

    def to_pyvista(self) -> Any:
        """The grid as a pyvista.StructuredGrid, with its solids blanked, and the results."""
        try:
            import pyvista
        except ImportError as error:
            raise ImportError("to_pyvista() needs PyVista: pip install pyvista") from error
        from .portable.ports import fill_grid
        grid = pyvista.StructuredGrid()
        fill_grid(grid, self._output)
        return grid

    def _solved(self) -> Study:
        if self._study is None:
            study = self.problem._study()
            study.solve(grid_extent=(0, -1, 0, -1))
            study.shrink()
            self._study = study
        return self._study

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_study": None}

    def __repr__(self) -> str:
        return "<Flow\n  " + "\n  ".join(self.summary.splitlines()) + ">"


def _split(points: Any, ends: Any) -> list[Any]:
    return list(np.split(points, ends.astype(int))[:-1])
