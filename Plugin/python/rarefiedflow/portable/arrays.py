"""Between NumPy's arrays and VTK's."""
from typing import Any, Mapping, Optional

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_CHAR, VTK_ID_TYPE, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray


def to_numpy(array: Any) -> Any:
    """A copy of a VTK array, which may hold strings."""
    if array.IsA("vtkDataArray"):
        return vtk_to_numpy(array).copy()
    return np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())])


def arrays(attributes: Any) -> dict[str, Any]:
    """Point, cell, row or field data as NumPy arrays, by name."""
    found = (attributes.GetAbstractArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): to_numpy(array) for array in found}


def to_vtk(values: Any, vtk_type: Optional[int] = None) -> Any:
    """A copy, so that VTK may keep it for longer than Python does."""
    values = np.asarray(values)
    if values.dtype.kind != "U":
        return numpy_to_vtk(np.ascontiguousarray(values), deep=True, array_type=vtk_type)
    texts = vtkStringArray()
    for text in values:
        texts.InsertNextValue(str(text))
    return texts


def add_arrays(table: Mapping[str, Any], owner: Any) -> None:
    """Adds all but the table's Points to point, cell, row or field data."""
    for name, values in table.items():
        if name != "Points":
            array = to_vtk(values, VTK_CHAR if name == "vtkValidPointMask" else None)
            array.SetName(name)
            owner.AddArray(array)


def add_fields(table: Mapping[str, Any], point_data: Any) -> None:
    """Adds the arrays of the grid or of samples."""
    add_arrays(table, point_data)
    point_data.SetActiveVectors("Velocity")
    point_data.SetActiveScalars("Speed")  # which ParaView colours by


def set_points(points: Any, owner: Any) -> None:
    """The points keep their double precision."""
    coordinates = vtkPoints()
    coordinates.SetData(to_vtk(np.asarray(points, float).reshape(-1, 3)))
    owner.SetPoints(coordinates)


def cell_array(ends: Any, point_ids: Any) -> Any:
    """Cells from all their points in one list, and from one past the last entry of each."""
    cells = vtkCellArray()
    cells.SetData(*(to_vtk(np.asarray(values, np.int64), VTK_ID_TYPE)
                    for values in (np.concatenate([[0], ends]), point_ids)))
    return cells


def set_vertices(points: Any, owner: Any) -> None:
    """Sets the points, and makes a vertex of each."""
    set_points(points, owner)
    ids = np.arange(owner.GetNumberOfPoints())
    owner.SetVerts(cell_array(ids + 1, ids))


def set_polylines(points: Any, ends: Any, owner: Any) -> None:
    """Sets the points, and joins them in lines. `ends` has one past the last point of each line."""
    set_points(points, owner)
    owner.SetLines(cell_array(ends, np.arange(len(points))))
