"""Shows a solved flow in a render view: a field, solids, walls, streamlines and axes."""
from typing import Any, Sequence

import numpy as np
from paraview import servermanager, simple

from ._in_paraview import _point_list, output, results
from ._labels import LEGENDS, LENGTH_UNITS, legend_title, length_unit  # noqa: F401 (released names)
from .portable.arrays import arrays, to_numpy

WHITE, BLACK, SOLID = (1, 1, 1), (0, 0, 0), (0.72, 0.72, 0.72)
# As shares of the picture's longer side: an arrow's length, and the least distance between two.
ARROW, ARROW_SPACING = 1 / 80, 1 / 13
# As shares of the view: the flow's width and height. The rest holds the axes and the legend.
FILLED = (0.7, 0.8)
FONT_SIZE = 15


def _viridis() -> str:
    """The name of the colour preset, which ParaView 6.1 shortened."""
    presets = servermanager.vtkSMTransferFunctionPresets.GetInstance()
    return "Viridis" if presets.HasPreset("Viridis") else "Viridis (matplotlib)"


def streamlines(flow: Any, count: int = 40) -> Any:
    """A Stream Tracer seeded on a line through the centre, across the stream and in the plane."""
    walls = arrays(output(flow, 1).GetPointData())["Normals"]
    normal = np.linalg.svd(walls.T @ walls)[0][:, 2]
    low, high = np.reshape(flow.GetDataInformation().GetBounds(), (3, 2)).T
    span = high - low
    across = np.cross(normal, list(flow.FreeStreamVelocity))
    if flow.Domain == "Enclosed" or not across.any():
        across = span - normal * (span @ normal)
    across /= np.linalg.norm(across)
    middle = (low + high) / 2
    center = middle - normal * ((middle - results(flow)["Center"]) @ normal)
    reach = 0.495 * (span @ abs(across)) * across
    if flow.Domain == "External" and any(flow.FreeStreamVelocity):
        # Upstream of the bodies, so that the lines which graze them are drawn too.
        along = np.cross(across, normal)
        center = center - 0.45 * (span @ abs(along)) * along

    tracer = simple.StreamTracer(Input=flow, SeedType="Line", Vectors=["POINTS", "Velocity"],
                                 MaximumStreamlineLength=4 * np.linalg.norm(span),
                                 IntegratorType="Runge-Kutta 4", MaximumSteps=10000,
                                 registrationName="Streamlines")
    tracer.SeedType.Point1, tracer.SeedType.Point2 = list(center - reach), list(center + reach)
    tracer.SeedType.Resolution = count - 1
    return tracer


def covering_streamlines(flow: Any, lines_across: int = 28) -> Any:
    """A Stream Tracer whose whole lines cover the moving gas, and crowd where the flow does."""
    seeds = simple.StreamlineSeeds(Input=flow, LinesAcross=lines_across, registrationName="Seeds")
    seeds.UpdatePipeline()
    return simple.StreamTracerWithCustomSource(
        Input=flow, SeedSource=seeds, Vectors=["POINTS", "Velocity"],
        MaximumStreamlineLength=seeds.FieldData["LongestLine"].GetRange()[1],
        IntegratorType="Runge-Kutta 4", MaximumSteps=50000, TerminalSpeed=0, ComputeVorticity=0,
        registrationName="Streamlines")


def _bounds(flow: Any, port: int = 0) -> Any:
    """The lowest and the highest corner."""
    return np.reshape(flow.SMProxy.GetDataInformation(port).GetBounds(), (3, 2)).T


def _points(proxy: Any, port: int = 0) -> Any:
    found = output(proxy, port).GetPoints()
    return to_numpy(found.GetData()) if found else np.empty((0, 3))


def _show_plain(proxy: Any, view: Any, colour: Sequence[float], line_width: float = 1) -> None:
    shown = simple.Show(proxy, view, Representation="Surface", LineWidth=line_width, Ambient=1,
                        Diffuse=0, AmbientColor=colour, DiffuseColor=colour)
    shown.ColorArrayName = ["POINTS", ""]


def _show_solids(flow: Any, view: Any, axis: int) -> None:
    """A sheet just behind the grid, which shows wherever there is no gas."""
    (low, high), (first, last) = _bounds(flow), _bounds(flow, 1)
    low, high = np.maximum(low, first), np.minimum(high, last)
    sides = np.diag(high - low)
    if (high < low).any() or sides[axis, axis] > 1e-6 * sides.max():
        return  # no wall is in the picture, or the plane is tilted
    low[axis] -= 1e-3 * sides.max()
    sheet = simple.Plane(Origin=list(low), Point1=list(low + sides[axis - 2]),
                         Point2=list(low + sides[axis - 1]), registrationName="Solids")
    _show_plain(sheet, view, SOLID)


def _arrow_places(flow: Any, tracer: Any, size: float) -> list[Any]:
    """Points of the streamlines, well apart, where a whole arrow fits in the gas."""
    low, high = _bounds(flow)
    flat = high - low < ARROW * size
    free = np.random.default_rng(0).permutation(_points(tracer))[:5000]
    free = free[(flat | (np.minimum(free - low, high - free) > ARROW * size)).all(axis=1)]
    walls, places = _points(flow, 1), []
    starts, steps = walls[:-1], np.diff(walls, axis=0)
    steps[np.diff(arrays(output(flow, 1).GetPointData())["BodyId"]) != 0] = 0
    squares = np.maximum((steps ** 2).sum(axis=1), np.finfo(float).tiny)
    while len(free):
        place, free = free[0], free[1:]
        shares = np.clip(((place - starts) * steps).sum(axis=1), 0, squares) / squares
        if np.linalg.norm(starts + shares[:, None] * steps - place, axis=1).min() > ARROW * size:
            places.append(place)
            free = free[np.linalg.norm(free - place, axis=1) > ARROW_SPACING * size]
    return places


def _show_arrows(flow: Any, tracer: Any, view: Any, ink: Sequence[float]) -> None:
    size = np.ptp(_bounds(flow), axis=0).max()
    places = _arrow_places(flow, tracer, size)
    if not places:
        return
    arrows = simple.Glyph(Input=simple.SampleFlow(Input=flow, Points=_point_list(places)),
                          GlyphType="Cone", ScaleFactor=ARROW * size, GlyphMode="All Points",
                          OrientationArray=["POINTS", "Velocity"],
                          ScaleArray=["POINTS", "No scale array"], registrationName="Arrows")
    arrows.GlyphType.Radius = 0.3
    _show_plain(arrows, view, ink)


def _show_legend(flow: Any, view: Any, field: str) -> None:
    bar = simple.GetScalarBar(simple.GetColorTransferFunction(field), view)
    bar.Title = legend_title(field, flow.Units == "SI")
    bar.ComponentTitle = ""
    bar.AutomaticLabelFormat = bar.AddRangeLabels = 0
    largest = abs(np.array(simple.GetColorTransferFunction(field).RGBPoints[::4])).max()
    digits = max(0, 1 - int(np.floor(np.log10(largest or 1))))
    style = f".{digits}f" if digits <= 4 and largest < 1e5 else ".1e"
    # ParaView takes printf formats up to 6.0, and formats in braces from 6.1. Its default tells.
    bar.LabelFormat = f"{{:{style}}}" if "{" in bar.RangeLabelFormat else f"%{style}"
    bar.WindowLocation, bar.Position, bar.ScalarBarLength = "Any Location", [0.86, 0.2], 0.6
    bar.TitleColor = bar.LabelColor = BLACK
    bar.TitleFontSize = bar.LabelFontSize = FONT_SIZE


def _length_unit(flow: Any) -> str:
    """As " (mm)"; empty if the input states none."""
    stated = {**arrays(output(flow.Input).GetFieldData()), **results(flow)}.get("MetersPerUnit")
    return "" if stated is None else length_unit(float(np.ravel(stated)[0]))


def _show_axes(flow: Any, view: Any) -> None:
    grid, unit = view.AxesGrid, _length_unit(flow)
    grid.Visibility, grid.GridColor = 1, BLACK
    grid.UseCustomBounds, grid.CustomBounds = 1, list(_bounds(flow).T.ravel())
    grid.AxesToLabel = 0b000111  # the lower side of each axis
    for axis in "XYZ":
        grid.SetPropertyWithName(f"{axis}Title", f"  {axis.lower()}{unit}  ")
        for part in ("Title", "Label"):
            grid.SetPropertyWithName(f"{axis}{part}Color", BLACK)
            grid.SetPropertyWithName(f"{axis}{part}FontSize", FONT_SIZE)


def _aim_camera(flow: Any, view: Any, axis: int, aspect: float) -> None:
    low, high = _bounds(flow)
    width, height = (high - low)[axis - 2], (high - low)[axis - 1]
    seen = max(height / FILLED[1], width / FILLED[0] / aspect)
    # A little right of the flow and below it, to make room for the legend and the axis.
    focus = (low + high) / 2 + 0.04 * seen * (aspect * np.eye(3)[axis - 2] - np.eye(3)[axis - 1])
    view.InteractionMode = "2D"
    view.CameraFocalPoint = list(focus)
    view.CameraPosition = list(focus + np.eye(3)[axis] * np.linalg.norm(high - low))
    view.CameraViewUp = list(np.eye(3)[axis - 1])
    view.CameraParallelProjection, view.CameraParallelScale = 1, seen / 2


def show(flow: Any, view: Any = None, aspect: float = 0, *, field: str = "Speed",
         colours: Sequence[float] = (), lines: Any = None) -> Any:
    """Show a field of the flow, with solids, streamlines, a legend and axes. Returns the view.

    `aspect` is the view's width over its height, for a view that does not have its size yet.
    `colours` are a value and its red, green and blue, one after another. They should be light,
    since they get dark streamlines; without them the map is viridis. `lines` is a filter to
    draw in place of `FlowStreamlines`.
    """
    view = view or simple.GetActiveViewOrCreate("RenderView")
    view.UseColorPaletteForBackground, view.Background, view.UseLight = 0, WHITE, 0
    surface = simple.Show(flow, view, Representation="Surface", Ambient=1, Diffuse=0)
    simple.ColorBy(surface, ("POINTS", field))
    colour_map = simple.GetColorTransferFunction(field)
    if len(colours):
        colour_map.ColorSpace, colour_map.RGBPoints = "Lab", list(colours)
    else:
        colour_map.ApplyPreset(_viridis(), True)
        surface.RescaleTransferFunctionToDataRange(False, True)
    surface.SetScalarBarVisibility(view, True)
    _show_legend(flow, view, field)

    axis = int(np.argmin(np.ptp(_bounds(flow), axis=0)))
    ink = BLACK if len(colours) else WHITE
    tracer = (simple.FlowStreamlines(Input=flow, registrationName="Streamlines") if lines is None
              else lines)
    _show_solids(flow, view, axis)
    _show_plain(tracer, view, ink)
    _show_arrows(flow, tracer, view, ink)
    _show_plain(simple.OutputPort(flow, 1), view, BLACK, 2)
    _show_axes(flow, view)
    simple.SetActiveSource(flow)
    simple.Render(view)  # the first render resets the camera, so it comes before ours
    _aim_camera(flow, view, axis, aspect or view.ViewSize[0] / view.ViewSize[1])
    return view
