"""Outlines: from a file, ready-made, or from loops of points."""
import os
from dataclasses import dataclass, field
from typing import Any, Mapping, Optional, Sequence, Union

import numpy as np

from ._data import Table, Tables, fetch, send
from ._errors import InputError, warn
from ._library import library
from ._proxies import check_names, idle_properties, in_space, number_of_choice, properties_of
from ._study import Drawing


@dataclass(eq=False)
class Outline:
    """Line segments that form closed loops in one plane, with any input arrays on them.

    `points` has a row of x and y, or of x, y and z, for each point. `segments` has the indices of
    two points in each row; without it, the points are joined in one closed loop. `point_data` and
    `segment_data` hold input arrays, such as WallTemperature, by name. The array Layer of the
    segments indexes `layer_names`.
    """

    points: Any
    segments: Any = None
    point_data: dict[str, Any] = field(default_factory=dict)
    segment_data: dict[str, Any] = field(default_factory=dict)
    layer_names: Sequence[str] = ()
    meters_per_unit: Optional[float] = None

    def __repr__(self) -> str:
        layers = f", layers {list(self.layer_names)}" if len(self.layer_names) else ""
        return f"<Outline of {len(self.points)} points{layers}>"


def _outline_of(tables: Tables) -> Outline:
    points, drawing = dict(tables["points"]), tables["drawing"]
    cells = tables["segments"]["Cell"].astype(int)
    unit = drawing.get("MetersPerUnit")
    return Outline(points.pop("Points"), tables["segments"]["Ends"].astype(int), points,
                   {name: values[cells].astype(int) for name, values in tables["cells"].items()},
                   [str(name) for name in drawing.get("LayerNames", ())],
                   None if unit is None else float(unit[0]))


def read(path: Union[str, "os.PathLike[str]"], **properties: Any) -> Outline:
    """Read a DXF, GDSII, SVG, airfoil, point table or SPARTA file.

    The keywords are the reader's properties: `Layers`, a list of names, `TopCell` and `LineWidths`.
    Raises InputError if the file cannot be used. What the reader left out comes as a FlowWarning.
    """
    check_names("CADOutlineReader", properties)
    if "FileName" in properties:
        raise InputError("Give the file as the first argument, and not as FileName.")
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"A file's name must be a text or a path, but is {path!r}.")
    name, layers = os.fsdecode(path), properties.get("Layers")
    if layers is not None:
        layers = [str(layer) for layer in np.ravel(np.array(layers, object))]
    widths = number_of_choice(properties_of("CADOutlineReader")["LineWidths"],
                              properties.get("LineWidths", 0))
    try:
        tables = Drawing(name, str(properties.get("TopCell") or ""), widths).outline(layers)
    except InputError as error:
        raise type(error)(f'Cannot read "{name}". {error}') from None
    for note in tables["drawing"].get("Notes", ()):
        warn(f'In "{name}": {note}')
    return _outline_of(tables)


def body_outline(**properties: Any) -> Outline:
    """A circle, semicircle, ellipse, rectangle, regular polygon or NACA airfoil.

    The keywords are the properties of the source Body Outline, such as `Shape` and `Center`.
    """
    check_names("BodyOutline", properties)
    known = properties_of("BodyOutline")
    values = {name: in_space(known[name], value) for name, value in properties.items()}
    values["Shape"] = number_of_choice(known["Shape"], values.get("Shape", 0))
    tables = fetch(library().rf_body_outline, send({"properties": values}))
    for sentence in idle_properties("BodyOutline", values):
        warn(sentence, UserWarning)
    return _outline_of(tables)


def _tables_of(outline: Outline) -> Mapping[str, Table]:
    """Copies, so that a later change to the outline leaves a problem as it was."""
    def copied(arrays: Mapping[str, Any]) -> Table:
        return {name: np.array(values) for name, values in arrays.items() if values is not None}

    try:
        return {"points": copied({**outline.point_data, "Points": outline.points}),
                "segments": copied({"Ends": outline.segments}),
                "cells": copied(outline.segment_data),
                "drawing": copied({"LayerNames": [str(name) for name in outline.layer_names],
                                   "MetersPerUnit": outline.meters_per_unit})}
    except ValueError:
        raise InputError("An array of the outline has rows that differ in length.") from None


def _is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _loop(rows: Any) -> Outline:
    try:
        points = np.array(rows, float)
    except (TypeError, ValueError):
        points = np.empty(0)
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        raise InputError("Each point of a loop must be 2 numbers, or each must be 3.")
    closed = len(points) > 1 and np.array_equal(points[0], points[-1])
    return Outline(points[:-1] if closed else points)


def parts_of(given: Any) -> list[Mapping[str, Table]]:
    """The tables of each outline in anything that `solve` takes as one."""
    if isinstance(given, (str, os.PathLike)):
        given = read(given)
    if isinstance(given, Outline):
        return [_tables_of(given)]
    if hasattr(given, "IsA") and given.IsA("vtkDataObject"):
        from .portable.mesh import meshes_of
        return list(meshes_of(given))
    if not isinstance(given, (list, tuple)) and hasattr(given, "__array__"):
        given = np.asarray(given)
    if not _is_list(given):
        raise InputError("An outline must be a path, an Outline, a loop of points, a VTK data set, "
                         f"or a list of these, but is of the type {type(given).__name__}.")
    if len(given) and _is_list(given[0]) and len(given[0]) and np.isscalar(given[0][0]) \
            and not isinstance(given[0][0], str):
        return [_tables_of(_loop(given))]
    return [part for each in given for part in parts_of(each)]
