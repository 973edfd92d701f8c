"""From VTK data to the tables of an outline: every edge that can be a wall, and the input arrays.

The library then drops the sides that two faces share, and follows curved edges.
"""
from typing import Any, Iterator

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkFiltersCore import vtkAppendFilter

from .._data import Table
from .._errors import LimitError
from .._vts import GHOSTS, HIDDEN_CELL, HIDDEN_POINT
from .arrays import to_numpy

INPUT_ARRAYS = ("WallTemperature", "WallVelocity", "Accommodation", "OpeningPressure", "PointKind",
                "BoundaryType", "Layer", "Filled")
MAX_CELLS = 10000000
DUPLICATE_CELL = 1  # the bit that marks a ghost of another rank's cell
# The edges of these kinds of cell are listed all at once. VTK is asked for those of any other.
LINES = (model.VTK_LINE, model.VTK_POLY_LINE)
FACES = (model.VTK_TRIANGLE, model.VTK_QUAD, model.VTK_POLYGON)
POINTS = (model.VTK_EMPTY_CELL, model.VTK_VERTEX, model.VTK_POLY_VERTEX)
PIXEL_EDGES = ((0, 1), (1, 3), (2, 3), (0, 2))
# An edge is a row of these numbers.
CELL, FIRST, SECOND, DIMENSION, CURVE, BEZIER = range(6)


def blocks_of(data: Any) -> Iterator[Any]:
    """The data sets in a data set or a composite."""
    if data is None or data.IsA("vtkDataSet"):
        yield from [data] if data is not None else []
    elif data.IsA("vtkCompositeDataSet"):
        blocks = data.NewIterator()
        blocks.InitTraversal()
        while not blocks.IsDoneWithTraversal():
            yield from blocks_of(blocks.GetCurrentDataObject())
            blocks.GoToNextItem()


def _listed(cells: Any) -> tuple[Any, Any]:
    """The number of points in each cell of a vtkCellArray, and all their ids in one list."""
    if cells is None or cells.GetNumberOfCells() == 0:
        return np.empty(0, np.int64), np.empty(0, np.int64)
    return (np.diff(vtk_to_numpy(cells.GetOffsetsArray())).astype(np.int64),
            vtk_to_numpy(cells.GetConnectivityArray()).astype(np.int64))


def _unstructured(block: Any) -> Any:
    """A grid whose points and cells are implied, with both written out in their own order."""
    bare = block.NewInstance()
    bare.CopyStructure(block)
    for attributes in (bare.GetPointData(), bare.GetCellData()):
        attributes.RemoveArray(GHOSTS)
    append = vtkAppendFilter()
    append.SetOutputPointsPrecision(vtkAlgorithm.DOUBLE_PRECISION)
    append.AddInputData(bare)
    append.Update()
    return append.GetOutput()


def _cells(block: Any) -> tuple[Any, Any, Any]:
    """The type and the number of points of each cell, and the ids of all their points."""
    if not block.IsA("vtkPolyData"):
        renamed = (vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion()) >= (9, 6)
        types = block.GetCellTypes() if renamed else block.GetCellTypesArray()
        return (vtk_to_numpy(types), *_listed(block.GetCells()))
    kinds = (model.VTK_POLY_VERTEX, model.VTK_POLY_LINE, model.VTK_POLYGON,
             model.VTK_TRIANGLE_STRIP)
    sizes, ids = zip(*map(_listed, (block.GetVerts(), block.GetLines(), block.GetPolys(),
                                    block.GetStrips())))
    return np.repeat(kinds, list(map(len, sizes))), np.concatenate(sizes), np.concatenate(ids)


def _straight(cells: Any, first: Any, second: Any, dimension: int) -> Any:
    return np.column_stack([cells, first, second, np.tile([dimension, -1, 0], (len(cells), 1))])


def _other_edges(block: Any, cell_ids: Any) -> Any:
    """The list ends at the first solid cell, since the library refuses those."""
    rows: list[tuple[int, ...]] = []
    for index in cell_ids.tolist():
        cell = block.GetCell(index)
        dimension = cell.GetCellDimension()
        if dimension == 3:
            rows.append((index, 0, 0, 3, -1, 0))
            break
        for k in range(cell.GetNumberOfEdges() if dimension == 2 else dimension):
            line = cell.GetEdge(k) if dimension == 2 else cell
            ids, curve = [line.GetPointId(i) for i in range(line.GetNumberOfPoints())], -1
            # A curved cell lists its two ends first, then the points between them.
            if not line.IsLinear() and len(ids) > 2:
                ids, curve = [ids[0], *ids[2:], ids[1]], len(rows)
            bezier = line.GetCellType() == model.VTK_BEZIER_CURVE
            rows += [(index, *ends, dimension, curve, bezier) for ends in zip(ids, ids[1:])]
    return np.array(rows, np.int64).reshape(-1, 6)


def _edges(block: Any, shape: Any) -> Any:
    """The edges of the cells that are neither hidden nor another rank's, cell after cell."""
    types, sizes, ids = _cells(shape)
    owners, starts = np.repeat(np.arange(len(sizes)), sizes), np.cumsum(sizes) - sizes
    shown = np.ones(len(sizes), bool)
    if block.GetCellData().HasArray(GHOSTS):
        marks = to_numpy(block.GetCellData().GetArray(GHOSTS)).astype(int)
        shown[np.flatnonzero(marks[:len(sizes)] & (DUPLICATE_CELL | HIDDEN_CELL))] = False
    if block.GetPointData().HasArray(GHOSTS):
        marks = to_numpy(block.GetPointData().GetArray(GHOSTS)).astype(int)
        shown[owners[np.isin(ids, np.flatnonzero(marks & HIDDEN_POINT))]] = False

    following = np.arange(1, len(ids) + 1)
    is_last = following == (starts + sizes)[owners]
    following[is_last] = starts[owners[is_last]]
    lines = (shown & np.isin(types, LINES))[owners] & ~is_last
    sides = (shown & np.isin(types, FACES))[owners]
    pixels = np.flatnonzero(shown & (types == model.VTK_PIXEL))
    others = shown & ~np.isin(types, (*LINES, *FACES, *POINTS, model.VTK_PIXEL))
    edges = np.concatenate([
        _straight(owners[lines], ids[lines], ids[following[lines]], 1),
        _straight(owners[sides], ids[sides], ids[following[sides]], 2),
        *(_straight(pixels, ids[starts[pixels] + a], ids[starts[pixels] + b], 2)
          for a, b in PIXEL_EDGES),
        _other_edges(shape, np.flatnonzero(others))])
    return edges[np.argsort(edges[:, CELL], kind="stable")]


def _input_arrays(attributes: Any, count: int) -> Table:
    """An array that is too short is given with no rows, which the library reports."""
    found = {name: attributes.GetArray(name) for name in INPUT_ARRAYS}
    return {name: to_numpy(array)[:count if array.GetNumberOfTuples() >= count else 0]
            for name, array in found.items() if array is not None}


def _mesh(block: Any, whole: Any) -> dict[str, Table]:
    listed = block.IsA("vtkPolyData") or block.IsA("vtkUnstructuredGrid")
    shape = block if listed else _unstructured(block)
    edges, count = _edges(block, shape), shape.GetNumberOfPoints()
    points = _input_arrays(block.GetPointData(), count)
    points["Points"] = points_of(shape)
    weights = block.GetPointData().GetRationalWeights()
    if weights is not None and weights.GetNumberOfTuples() >= count:
        points["RationalWeights"] = to_numpy(weights)[:count]
    drawing = {}
    for owner in (whole, block):  # a block inherits what it lacks
        names = owner.GetFieldData().GetAbstractArray("LayerNames")
        unit = owner.GetFieldData().GetArray("MetersPerUnit")
        if names is not None and names.IsA("vtkStringArray"):
            drawing["LayerNames"] = to_numpy(names)
        if unit is not None and unit.GetNumberOfTuples() > 0:
            drawing["MetersPerUnit"] = unit.GetComponent(0, 0)
    return {"points": points, "drawing": drawing,
            "cells": _input_arrays(block.GetCellData(), block.GetNumberOfCells()),
            "segments": {"Ends": edges[:, [FIRST, SECOND]], "Cell": edges[:, CELL],
                         "Dimension": edges[:, DIMENSION], "Curve": edges[:, CURVE],
                         "Bezier": edges[:, BEZIER]}}


def meshes_of(data: Any) -> list[dict[str, Table]]:
    """The tables of each block that has cells. Raises LimitError if there are too many cells."""
    blocks = [block for block in blocks_of(data) if block.GetNumberOfCells() > 0]
    cells = sum(block.GetNumberOfCells() for block in blocks)
    if cells > MAX_CELLS:
        raise LimitError(f"The input has {cells} cells, past the limit of {MAX_CELLS}. "
                         "Give the outline alone, from Feature Edges or Slice.")
    return [_mesh(block, data) for block in blocks]


def points_of(block: Any) -> Any:
    """The coordinates of any data set's points, as rows."""
    if block.GetNumberOfPoints() == 0:
        return np.empty((0, 3))
    shape = block if block.IsA("vtkPointSet") else _unstructured(block)
    return to_numpy(shape.GetPoints().GetData())
