"""A filter's input and every output as plain values, which a test with no VTK can read too.

A pinned array has its number of components, some or all of its values, and the margin within which
a later release must give them again. The margin follows from the solve's tolerance. An array that
describes one solve, and not the flow, has no margin: it only has to be there.
"""
import re

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet

from compare import MOLAR_MASSES, positions
from describe import elements
from rarefiedflow import arrays, output, results

GASES = {**MOLAR_MASSES, "Air": 0.029, "Nitrogen": 0.028, "Oxygen": 0.032, "Hydrogen": 0.002,
         "Carbon Dioxide": 0.044}
OF_ONE_SOLVE = re.compile(r".*Error|ErrorEstimate|Unknowns|Iterations|Residual")
LOAD = re.compile(r"(?:Opening)?(Force|Drag|Lift|Torque|HeatRate|HeatFlow|MassFlow)"
                  r"(?:Moving)?(?:Imaginary)?\d*")
# These come from samples of the flow, wherever those fall, and so agree only to this share.
SAMPLED = {"MachNumber": 1e-2, "ReynoldsNumber": 1e-2, "GapKnudsenNumber": 5e-2,
           "EffectiveConditionNumber": 1e-3}
# The tolerance bounds loads and velocity. Other fields are held to this many times the error that
# it allows, relative to their own largest value.
FIELD_FACTOR = 5
ROWS = 4  # that are pinned of the grid, and of the walls


def settings(flow):
    """The properties that differ from their defaults."""
    found, each = {}, flow.SMProxy.NewPropertyIterator()
    while not each.IsAtEnd():
        prop = each.GetProperty()
        if elements(prop) and not prop.GetInformationOnly() and not prop.IsValueDefault():
            found[each.GetKey()] = elements(prop)
        each.Next()
    return found


def parts(data):
    """Each block of polylines as points, segments, and the arrays on them."""
    if isinstance(data, vtkCompositeDataSet):
        return [part for i in range(data.GetNumberOfBlocks()) for part in parts(data.GetBlock(i))]
    cells, segments = [], []
    for cell in range(data.GetNumberOfCells()):
        ids = data.GetCell(cell).GetPointIds()
        for k in range(1, ids.GetNumberOfIds()):
            cells.append(cell)
            segments.append([ids.GetId(k - 1), ids.GetId(k)])
    return [{
        "points": positions(data).tolist(), "segments": segments,
        "on points": {name: pin(values) for name, values in arrays(data.GetPointData()).items()},
        "on segments": {name: pin(values[cells])
                        for name, values in arrays(data.GetCellData()).items()},
        **{name: values.tolist() for name, values in arrays(data.GetFieldData()).items()}}]


def pin(values, margin=None):
    found = {"components": 1 if values.ndim == 1 else values.shape[1],
             "values": values.ravel().tolist()}
    if margin is not None:
        found["values"] = [float(f"{value:.8g}") for value in found["values"]]
        found["margin"] = float(f"{margin:.2g}")
    return found


def size(values):
    return float(np.abs(values).max(initial=0))


class Margins:
    """How far each result of a flow may lie from its pinned value."""

    def __init__(self, flow, totals, tables):
        self.totals = totals
        # The errors of the recorded solve and of a later one add up.
        self.error = 2 * (flow.KineticTolerance if flow.Model == "Kinetic" else flow.Tolerance)
        length = speed = pressure = temperature = 1
        if flow.Units == "SI":
            length = size(totals["ReferenceLength"]) * size(totals["MetersPerUnit"])
            pressure, temperature = size(totals["GasPressure"]), flow.GasTemperature
            speed = np.sqrt(8.314 * temperature / GASES.get(flow.Gas.GetData(), flow.MolarMass))
        force = pressure * length
        self.units = {
            "Force": force, "Drag": force, "Lift": force, "Torque": force * length,
            "HeatRate": force * speed, "HeatFlow": force * speed, "MassFlow": force / speed,
            "Velocity": speed, "Speed": speed, "SlipVelocity": speed, "Pressure": pressure,
            "Stress": pressure, "Traction": pressure, "Temperature": temperature,
            "TemperatureJump": temperature, "HeatFlux": pressure * speed,
            "WallHeatFlux": pressure * speed, "Density": pressure / speed**2,
            "Vorticity": speed / length, "StreamFunction": speed * length}
        self.load_scale = max(size(values) / self.units[LOAD.fullmatch(name)[1]] for table in tables
                              for name, values in table.items() if LOAD.fullmatch(name))

    def of_total(self, name, values):
        if LOAD.fullmatch(name):
            return self.error * self.load_scale * self.units[LOAD.fullmatch(name)[1]]
        if name.endswith("Stiffness"):  # it is known as well as the whole impedance is
            damping = size(self.totals[name.replace("Stiffness", "Damping")])
            dashpot = 2 * np.pi * size(self.totals["Frequency"]) * damping
            return self.error * np.hypot(size(values), dashpot)
        if name.endswith(("Damping", "QualityFactor")):
            return self.error * size(values)
        if "Center" in name:
            return 1e-6 * size(self.totals["ReferenceLength"])
        return (SAMPLED[name] + self.error if name in SAMPLED else 1e-6) * size(values)

    def of_field(self, name, values, grid):
        if name not in self.units:
            return 1e-3 * size(values)
        forcing = max(size(grid[key]) / self.units[key] for key in ("Speed", "Temperature"))
        return self.error * max(FIELD_FACTOR * size(values), forcing * self.units[name])


def pin_all(table, margin_of, rows=slice(None)):
    return {name: pin(values) if values.dtype.kind == "U"
            else pin(values[:0]) if margin_of is None or OF_ONE_SOLVE.fullmatch(name)
            else pin(values[rows], margin_of(name, values)) for name, values in table.items()}


def spread(rows):
    return np.asarray(rows)[np.unique(np.linspace(0, len(rows) - 1, ROWS + 2).astype(int)[1:-1])]


def rows_in_the_gas(flow):
    """Nodes of the grid a tenth of a reference length from the walls, where the tolerance holds."""
    nodes, walls = positions(output(flow)), positions(output(flow, 1))
    valid = np.flatnonzero(arrays(output(flow).GetPointData())["vtkValidPointMask"])
    clearance = 0.1 * results(flow)["ReferenceLength"]
    return spread([row for row in valid[::len(valid) // 200 + 1]
                   if np.linalg.norm(walls - nodes[row], axis=1).min() > clearance])


def rows_between_corners(walls):
    """Samples two fifths of the way along some smooth pieces. A corner repeats its ArcLength."""
    arcs = walls["ArcLength"]
    pieces = np.split(np.arange(len(arcs)), np.flatnonzero(np.diff(arcs) <= 0) + 1)
    return spread([rows[2 * len(rows) // 5] for rows in pieces])


def outputs(flow, table=None):
    """Every array of every port, and of the sweep's table if there is one."""
    totals = arrays(output(flow).GetFieldData())
    loads, openings = (arrays(output(flow, port).GetRowData()) for port in (2, 4))
    grid, walls, sources = (arrays(output(flow, port).GetPointData()) for port in (0, 1, 3))
    del grid["vtkGhostType"]  # it only repeats the mask, for VTK
    margins = Margins(flow, totals, (totals, loads))

    def at_places(port, fields, rows):
        places = positions(output(flow, port))[rows]
        return {"places": places.tolist(), "arrays": pin_all(
            fields, lambda name, values: margins.of_field(name, values, grid), rows)}

    flow.UpdatePropertyInformation()
    found = {
        "totals": pin_all(totals, margins.of_total), "loads": pin_all(loads, margins.of_total),
        "openings": pin_all(openings, margins.of_total), "sources": pin_all(sources, None),
        "grid": at_places(0, grid, rows_in_the_gas(flow)),
        "walls": at_places(1, walls, rows_between_corners(walls)),
        "nodes in the gas": int(grid["vtkValidPointMask"].sum()),
        "summary": flow.GetPropertyValue("Summary").splitlines()}
    if table is not None:
        steps = arrays(output(table).GetRowData())
        found["table"] = pin_all(steps, Margins(flow, steps, (steps, loads)).of_total)
        found["chart"] = arrays(output(table).GetFieldData())["Chart"].tolist()
    return found
