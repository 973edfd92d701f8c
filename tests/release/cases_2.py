"""Scripts written for the second release. Together they use each property and choice that it added.

Each case builds a pipeline and returns its filter. File names are relative to this folder.
Change no case: what the release made of it is in recorded_2/.
"""
from paraview import simple

import cases
from cases import cylinder, drawing, flow, in_si_units
from rarefiedflow import BodyOutline, condition
from support import outline, rectangle, sides

AT_REST = {"FreeStreamVelocity": [0, 0, 0]}
MICROMETRES = {"Units": "SI", "MetersPerUnit": 1e-6}


def resonator():
    """One of two rods moves and spins in air, with the lag of the kinetic model."""
    rods = simple.GroupDatasets(Input=[BodyOutline(), BodyOutline(Radius=0.5, Center=[2.5, 1, 0])])
    return flow(rods, **MICROMETRES, **AT_REST, Gas="Air", GasPressure=2e4, Model="Kinetic",
                Frequency=5e6, Phase=30, BodyDensity=2650, OuterRadius=3,
                Conditions=condition("body 0", velocity=[0.1, -0.2], angular_velocity=1e5))


def chip():
    """A channel that is picked from a chip, with openings at named edges, at three pressures."""
    return flow(
        drawing("chip.dxf"), Domain="Enclosed", CustomGasPoint=1, GasPoint=[6, 2, 0], Units="SI",
        Gas="Nitrogen", Sweep="Pressure", PressureRange=[6e4, 1.2e5], SweepSteps=3,
        Conditions=condition("left", pressure=30) + condition("at 8 1.5", "pressure")
        + condition("post", "solid", temperature=2))


def half_model():
    """Half of a channel, with an inflow, a line of symmetry and a warm edge."""
    return flow(outline(rectangle(0, 3, 0, 1)), Domain="Enclosed",
                Conditions=condition("bottom", "symmetry") + condition("left", inflow=0.2)
                + condition("enclosure right", "pressure") + condition("top", temperature=0.1))


def symmetry_array():
    """The same boundary types from an array, in the kinetic model at a frequency."""
    box = outline(*sides(rectangle(0, 2, 0, 1)), closed=False, cell_data={
        "BoundaryType": [3, 2, 0, 2], "OpeningPressure": [0, 0, 0, 0.1]})
    return flow(box, Domain="Enclosed", Model="Kinetic", KnudsenNumber=0.5, Frequency=0.05)


def beam(**properties):
    """A section that vibrates in its own air."""
    return flow(BodyOutline(Shape="Ellipse", Width=4, Height=2), **MICROMETRES, **AT_REST,
                Gas="Air", WallVelocity=[0, 0.1, 0], **properties)


ADDED = {
    "kinetic": lambda: cylinder(Model="Kinetic", KnudsenNumber=1, KineticTolerance=5e-3),
    "open gas": lambda: cylinder(OuterBoundary="Open", FreeStreamVelocity=[1e-3, 0, 0],
                                 WallTemperature=1e-3),
    "outer circle": lambda: cylinder(OuterBoundary="Circle", KnudsenNumber=0.05),
    "oxygen": lambda: in_si_units(Gas="Oxygen"),
    "hydrogen": lambda: in_si_units(Gas="Hydrogen"),
    "carbon dioxide": lambda: in_si_units(Gas="Carbon Dioxide"),
    "custom polyatomic gas": lambda: in_si_units(
        Gas="Custom", MolarMass=0.016, Viscosity=1.1e-5, HeatCapacityRatio=1.31,
        Conductivity=0.033, CollisionNumber=9, Model="Kinetic"),
    "frequency sweep": lambda: beam(Sweep="Frequency", FrequencyRange=[1e3, 4e3], SweepSteps=3),
    "phase sweep": lambda: beam(Sweep="Phase", Frequency=2e3, SweepSteps=4),
    "mask": lambda: flow(drawing("mask.gds", TopCell="pair"), Units="SI"),
    "mask in its frame": lambda: flow(drawing("mask.gds"), CustomGasPoint=1, GasPoint=[4, 0.5, 0]),
    "wide line": lambda: flow(drawing("track.dxf", LineWidths="Areas")),
    "wide line by default": lambda: flow(drawing("track.dxf", LineWidths="Automatic")),
    "plate": lambda: flow(drawing("track.dxf", LineWidths="Middle Lines"), LineThickness=0.3),
    "notch": lambda: flow(drawing("bore.dxf"), Conditions=condition("notch", "gas")
                          + condition("edge 0", temperature=0.2)),
    **{case.__name__.replace("_", " "): case
       for case in (resonator, chip, half_model, symmetry_array)},
}
CASES = {**cases.CASES, **ADDED}
STATES = ("resonator", "chip")  # saved as ParaView states, and with every output as a file
PORT_FILES = (*cases.PORT_FILES, "openings.vtt")


def downstream(solved):
    """The other proxies that the release added, by the names that they have in the states."""
    points = simple.PointList(Coordinates=[1.5, 2.5, 0, 7, 0.4, 0, -30, 0, 0])
    return {"Points": points, "Samples": simple.SampleFlow(Input=solved, Points=points),
            "Seeds": simple.StreamlineSeeds(Input=solved, LinesAcross=6),
            "Table": simple.SweepTable(Input=solved)}
