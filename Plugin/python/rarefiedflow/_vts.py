"""Writes a solve's grid in VTK's XML format for structured grids, with no need of VTK."""
import base64
import os
from typing import Any, Mapping, Union
from xml.sax.saxutils import quoteattr

import numpy as np

from ._data import Table

GHOSTS = "vtkGhostType"
HIDDEN_POINT, HIDDEN_CELL = 2, 32  # the bits by which VTK blanks them in that array
TYPES = {"float64": "Float64", "int8": "Int8", "uint8": "UInt8"}


def point_ghosts(output: Mapping[str, Table]) -> Any:
    return np.where(output["grid"]["vtkValidPointMask"], 0, HIDDEN_POINT).astype(np.uint8)


def cell_ghosts(output: Mapping[str, Table]) -> Any:
    return np.where(output["grid cells"]["Hidden"], HIDDEN_CELL, 0).astype(np.uint8)


def _elements(table: Table) -> str:
    """Each array is in its element, as Debian 12's ParaView cannot read appended data."""
    lines = []
    for name, values in table.items():
        if values.dtype.kind == "U":
            tag, kind = "Array", "String"
            content = b"".join(text.encode() + b"\0" for text in values)
        else:
            tag, kind = "DataArray", TYPES[values.dtype.name]
            content = values.astype(values.dtype.newbyteorder("<"), copy=False).tobytes()
        data = base64.b64encode(len(content).to_bytes(8, "little") + content).decode()
        lines.append(f'<{tag} type="{kind}" Name={quoteattr(name)} NumberOfTuples="{len(values)}" '
                     f'NumberOfComponents="{values[:1].size}" format="binary">{data}</{tag}>\n')
    return "".join(lines)


def write_vts(path: Union[str, "os.PathLike[str]"], output: Mapping[str, Table]) -> None:
    fields = {**output["grid"], GHOSTS: point_ghosts(output)}
    points = {"Points": fields.pop("Points")}
    extent = " ".join(str(int(end)) for end in [*output["run"]["GridExtent"], 0, 0])
    with open(path, "w", encoding="utf-8") as file:
        file.write(f"""<?xml version="1.0"?>
<VTKFile type="StructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<StructuredGrid WholeExtent="{extent}">
<FieldData>\n{_elements(output["totals"])}</FieldData>
<Piece Extent="{extent}">
<PointData Scalars="Speed" Vectors="Velocity">\n{_elements(fields)}</PointData>
<CellData>\n{_elements({GHOSTS: cell_ghosts(output)})}</CellData>
<Points>\n{_elements(points)}</Points>
</Piece>
</StructuredGrid>
</VTKFile>
""")
