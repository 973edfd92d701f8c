"""Writes a solve's grid in VTK's XML format for structured grids, with no need of VTK."""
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


def write_vts(path: Union[str, "os.PathLike[str]"], output: Mapping[str, Table]) -> None:
    blocks: list[bytes] = []  # each array's bytes, after their count

    def elements(table: Table) -> str:
        lines = ""
        for name, values in table.items():
            if values.dtype.kind == "U":
                tag, kind = "Array", "String"
                content = b"".join(text.encode() + b"\0" for text in values)
            else:
                tag, kind = "DataArray", TYPES[values.dtype.name]
                content = values.astype(values.dtype.newbyteorder("<"), copy=False).tobytes()
            lines += (f'<{tag} type="{kind}" Name={quoteattr(name)} NumberOfTuples="{len(values)}" '
                      f'NumberOfComponents="{values[:1].size}" format="appended" '
                      f'offset="{sum(map(len, blocks))}"/>\n')
            blocks.extend([len(content).to_bytes(8, "little"), content])
        return lines

    fields = {**output["grid"], GHOSTS: point_ghosts(output)}
    points = {"Points": fields.pop("Points")}
    extent = " ".join(str(int(end)) for end in [*output["run"]["GridExtent"], 0, 0])
    header = f"""<?xml version="1.0"?>
<VTKFile type="StructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<StructuredGrid WholeExtent="{extent}">
<FieldData>\n{elements(output["totals"])}</FieldData>
<Piece Extent="{extent}">
<PointData Scalars="Speed" Vectors="Velocity">\n{elements(fields)}</PointData>
<CellData>\n{elements({GHOSTS: cell_ghosts(output)})}</CellData>
<Points>\n{elements(points)}</Points>
</Piece>
</StructuredGrid>
<AppendedData encoding="raw">
_"""
    with open(path, "wb") as file:
        file.writelines([header.encode(), *blocks, b"\n</AppendedData>\n</VTKFile>\n"])
