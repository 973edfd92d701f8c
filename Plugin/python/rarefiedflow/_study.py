"""The library's drawings and studies as Python objects. The package and the plugin share them."""
import contextlib
import ctypes
import threading
from typing import Any, Callable, Generator, Iterator, Mapping, Optional, Sequence

import numpy as np

from ._data import (Handle, Table, Tables, as_array, c_handles, c_numbers, c_texts, encoded, fetch,
                    holds_texts, send)
from ._library import Monitor, library

# It gets the fraction that is done and a few words on the solve, and returns False to stop it.
Follower = Callable[[float, str], Any]


class Drawing:
    """A file that has been read. `layers` tells of each layer's name whether the file shows it."""

    def __init__(self, path: str, top_cell: str, line_widths: int) -> None:
        self._handle = Handle(library().rf_drawing_destroy, library().rf_drawing_read,
                              encoded(path), encoded(top_cell), line_widths)
        table = fetch(library().rf_drawing_layers, self._handle)["layers"]
        self.layers = dict(zip(table["Name"].tolist(), (table["Hidden"] == 0).tolist()))

    def outline(self, layers: Optional[Sequence[str]]) -> Tables:
        names = None if layers is None else c_texts(layers)
        return fetch(library().rf_drawing_outline, self._handle, names, len(layers or ()))


def _listen(follower: Optional[Follower], raised: list[BaseException]) -> Generator[int, Any, None]:
    """Its `send` is a monitor for the library, which stops the solve on any exception.

    Python raises KeyboardInterrupt at the first line that it runs after Ctrl-C, and during a solve
    that is in the monitor. A function would be interrupted before it reached its `try`, and ctypes
    would swallow the exception. A generator resumes inside its `try`.
    """
    try:
        going = True
        while True:
            progress = (yield int(going)).contents
            answer = follower(progress.fraction, progress.status.decode()) if follower else None
            going = not isinstance(answer, (bool, np.bool_)) or bool(answer)
    except GeneratorExit:
        return
    except BaseException as error:
        raised.append(error)
    yield 0  # after which the library calls it no more


class Study:
    """Keeps its last run, and redoes only what a change of input or property affects."""

    def __init__(self) -> None:
        self._handle = Handle(library().rf_study_destroy, library().rf_study_create)
        self._turn = threading.RLock()

    def set_input(self, outlines: Sequence[Mapping[str, Table]]) -> None:
        parts = [send(outline) for outline in outlines]
        library().rf_study_set_input(self._handle, c_handles(parts), len(parts))

    def set_properties(self, properties: Mapping[str, Any]) -> None:
        """Those that are left out have their defaults."""
        library().rf_study_reset(self._handle)
        for name, given in properties.items():
            values = as_array(name, given).ravel()
            place = (self._handle, encoded(name))
            if holds_texts(name, values):
                library().rf_study_set_texts(*place, c_texts(values), len(values))
            else:
                library().rf_study_set_numbers(*place, c_numbers(values), len(values))

    def plan(self) -> Table:
        return self._fetch(library().rf_study_plan)["plan"]

    def solve(self, follower: Optional[Follower] = None, swept_value: Optional[float] = None,
              grid_extent: Optional[Sequence[int]] = None) -> Tables:
        value = None if swept_value is None else ctypes.byref(ctypes.c_double(swept_value))
        extent = None if grid_extent is None else (ctypes.c_int * 4)(*grid_extent)
        with self._followed(follower):
            return self._fetch(library().rf_study_solve, value, extent)

    def totals_at(self, swept_value: float, follower: Optional[Follower] = None) -> Table:
        with self._followed(follower):
            return self._fetch(library().rf_study_totals_at, swept_value)["totals"]

    def sample(self, points: Any) -> Table:
        """`points` has a row of x, y and z for each."""
        return self._fetch(library().rf_study_sample, c_numbers(points), len(points))["samples"]

    def streamlines(self, lines_across: int) -> Tables:
        return self._fetch(library().rf_study_streamlines, lines_across)

    def seeds(self, lines_across: int) -> Tables:
        return self._fetch(library().rf_study_seeds, lines_across)

    def shrink(self) -> None:
        library().rf_study_shrink(self._handle)

    def work_counts(self) -> list[int]:
        return [int(count[0]) for count in self._fetch(library().rf_study_work)["work"].values()]

    def _fetch(self, function: Callable[..., Any], *arguments: Any) -> Tables:
        with self._turn:
            return fetch(function, self._handle, *arguments)

    @contextlib.contextmanager
    def _followed(self, follower: Optional[Follower]) -> Iterator[None]:
        raised: list[BaseException] = []
        listener = _listen(follower, raised)
        next(listener)
        monitor = Monitor(listener.send)
        with self._turn:
            try:
                library().rf_study_set_monitor(self._handle, monitor, None)
                yield
            finally:
                library().rf_study_set_monitor(self._handle, Monitor(0), None)
                if raised:
                    raise raised.pop() from None


def tabulate(steps: Sequence[Table], times: Sequence[float] = ()) -> Tables:
    """The tables "sweep", "marks" and "chart", from the totals of each step."""
    parts = [send({"totals": totals}) for totals in steps]
    values = c_numbers(times) if len(times) == len(steps) else None
    return fetch(library().rf_tabulate, c_handles(parts), values, len(parts))


def places_in(message: str) -> Any:
    """The points that an error's message names."""
    return fetch(library().rf_places_in, encoded(message))["places"]["Points"]


def rows_of_points(points: Any) -> Any:
    """The points as rows of two or three coordinates. Raises ValueError for any other shape."""
    places = np.asarray(points, float)
    if places.shape[-1:] not in ((2,), (3,)):
        raise ValueError(f"Points need 2 or 3 coordinates, but their shape is {places.shape}.")
    return places.reshape(-1, places.shape[-1])
