"""The sources: Body Outline, CAD Outline Reader and Point List."""
import os
from typing import Any, Callable, Optional

import numpy as np

from .._data import Tables, encoded, fetch, send
from .._errors import InputError
from .._library import library
from .._proxies import properties_of
from .._study import Drawing
from .algorithm import FAILURES, Algorithm, data_of, message_of
from .arrays import add_arrays, cell_array, set_points, set_vertices


def _fill_lines(tables: Tables, output: Any) -> None:
    """Joins the segments of each cell of an outline in one polyline."""
    ends, cells = tables["segments"]["Ends"], tables["segments"]["Cell"]
    after_last = np.flatnonzero(np.diff(cells, append=-1)) + 1
    set_points(tables["points"]["Points"], output)
    output.SetLines(cell_array(after_last + np.arange(1, len(after_last) + 1),
                               np.insert(ends[:, 0], after_last, ends[after_last - 1, 1])))
    add_arrays({"PointKind": tables["points"]["PointKind"].astype(np.uint8)}, output.GetPointData())


class BodyOutline(Algorithm):
    def __init__(self) -> None:
        super().__init__(nInputPorts=0)
        self._properties: dict[str, Any] = {}

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        with self._reporting(data_of(outputs)):
            _fill_lines(fetch(library().rf_body_outline, send({"properties": self._properties})),
                        data_of(outputs))
        return 1


def _setter(name: str) -> Callable[..., None]:
    def set_property(self: BodyOutline, *values: Any) -> None:
        # ParaView passes an empty text as None.
        self._properties[name] = ["" if value is None else value for value in values]
        self.Modified()
    return set_property


for _name in properties_of("BodyOutline"):
    setattr(BodyOutline, f"Set{_name}", _setter(_name))


class CADOutlineReader(Algorithm):
    def __init__(self) -> None:
        super().__init__(nInputPorts=0)
        self._file_name, self._top_cell, self._line_widths = "", "", 0
        self._choices: dict[str, bool] = {}
        self._version: Any = None  # of the file and the options that the drawing was read with
        self._drawing: Optional[Drawing] = None
        self._names: list[str] = []
        self._failure = ""

    def SetFileName(self, name: Optional[str]) -> None:
        self._file_name = name or ""
        self.Modified()

    def SetTopCell(self, name: Optional[str]) -> None:
        self._top_cell = name or ""
        self.Modified()

    def SetLineWidths(self, choice: int) -> None:
        self._line_widths = choice
        self.Modified()

    def CanReadFile(self, name: Optional[str]) -> int:
        return int(library().rf_looks_like_drawing(encoded(name or "")))

    def GetNumberOfLayerArrays(self) -> int:
        return len(self._names)

    def GetLayerArrayName(self, index: int) -> str:
        return self._names[index]

    def GetLayerArrayStatus(self, name: Optional[str]) -> int:
        return int(self._drawing is not None and self._drawing.layers.get(name or "", False))

    def ChooseLayer(self, name: Optional[str], read: int) -> None:
        """A layer with no choice made is read if the file shows it."""
        self._choices[name or ""] = bool(read)
        self.Modified()

    def ClearLayerChoices(self) -> None:
        self._choices.clear()
        self.Modified()

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Reads the file unless it is the one in hand, so a change of layers parses nothing."""
        options = (self._file_name, self._top_cell, self._line_widths)
        try:
            status = os.stat(self._file_name)
            version: Any = (options, status.st_mtime_ns, status.st_size)
        except (OSError, ValueError):
            version = None  # reading the file reports it
        if self._drawing is not None and version == self._version:
            return 1
        self._version, self._drawing, self._names = version, None, []
        try:
            if not self._file_name:
                raise InputError("FileName is not set.")
            self._drawing = Drawing(*options)
            self._names = list(self._drawing.layers)
        except FAILURES as failure:
            self._failure = message_of(failure)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = data_of(outputs)
        with self._reporting(output, f'Cannot read "{self._file_name}". '):
            if self._drawing is None:
                raise InputError(self._failure)
            tables = self._drawing.outline([name for name, shown in self._drawing.layers.items()
                                            if self._choices.get(name, shown)])
            _fill_lines(tables, output)
            add_arrays({"Layer": tables["cells"]["Layer"].astype(np.intc),
                        "Filled": tables["cells"]["Filled"].astype(np.uint8)}, output.GetCellData())
            notes = tables["drawing"].pop("Notes", ())
            add_arrays(tables["drawing"], output.GetFieldData())
            if len(notes):
                self._warning(" ".join([f'In "{self._file_name}":', *notes]))
        return 1


class PointList(Algorithm):
    def __init__(self) -> None:
        super().__init__(nInputPorts=0)
        self._points: list[tuple[float, float, float]] = []

    def AddPoint(self, x: float, y: float, z: float) -> None:
        self._points.append((x, y, z))
        self.Modified()

    def ClearPoints(self) -> None:
        self._points.clear()
        self.Modified()

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        set_vertices(self._points, data_of(outputs))
        return 1
