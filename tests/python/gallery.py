"""The devices of examples/devices, as problems that need no ParaView."""
import math
import random
from pathlib import Path

import rarefiedflow as rf
from rarefiedflow import body_outline, condition

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
MICRO = {"Domain": "Enclosed", "Units": "SI", "MetersPerUnit": 1e-6}


def box(width, height, y=0):
    return body_outline(Shape="Rectangle", Width=width, Height=height, Center=[0, y])


def heated(outline, temperature_at_x):
    outline.point_data["WallTemperature"] = temperature_at_x(outline.points[:, 0])
    return outline


def fibres():
    chance, found = random.Random(3), []
    while len(found) < 24:
        x, y, radius = chance.uniform(-5, 5), chance.uniform(-5, 5), chance.uniform(0.3, 0.6)
        if all(math.hypot(x - a, y - b) > radius + other + 0.5 for a, b, other in found):
            found.append((x, y, radius))
    return [body_outline(Radius=radius, Center=[x, y]) for x, y, radius in found]


PROBLEMS = {
    "demo": rf.Problem(EXAMPLES / "outlines" / "demo.dxf"),
    "beam_resonator": rf.Problem([box(10, 2, 3), box(30, 14, 7)], **MICRO, Gas="Air",
                                 Model="Kinetic", Frequency=1e5, WallVelocity=[0, -1e-3]),
    "comb_drive": rf.Problem(EXAMPLES / "devices" / "comb_drive.svg", **MICRO, Gas="Air",
                             GasPressure=10000, Model="Kinetic", Frequency=2e4,
                             Conditions=condition("rotor", velocity=[1e-3, 0])),
    "torsional_plate": rf.Problem([box(30, 2, 3), box(50, 16, 8)], **MICRO, Gas="Air",
                                  GasPressure=5000, Model="Kinetic", Frequency=5e4,
                                  WallAngularVelocity=100),
    "pirani_wire": rf.Problem([body_outline(Radius=5), body_outline(Radius=50)], **MICRO, Gas="Air",
                              Model="Kinetic", WallTemperature=10),
    "knudsen_pump": rf.Problem(
        [heated(wall, lambda x: 2 * x) for wall in (box(10, 2.5, -1.25), box(16, 7))], **MICRO,
        Model="Kinetic"),
    "heated_beam": rf.Problem([box(10, 2, 3), box(30, 14, 7)], **MICRO, GasPressure=20000,
                              WallTemperature=20, Model="Kinetic"),
    "radiometer_vane": rf.Problem(
        [heated(box(1, 12), lambda x: 10 * (x + 0.5)), body_outline(Radius=15)],
        **{**MICRO, "MetersPerUnit": 1e-3}, GasPressure=10, Model="Kinetic"),
    "lid_driven_cavity": rf.Problem(EXAMPLES / "devices" / "cavity.svg", Domain="Enclosed",
                                    ReferenceLength=1, KnudsenNumber=0.05,
                                    Conditions=condition("lid", velocity=[1, 0])),
    "microchannel": rf.Problem(EXAMPLES / "devices" / "microchannel.svg", **MICRO, Gas="Helium",
                               Conditions=[condition("inlet", "pressure", pressure=500),
                                           condition("outlet", "pressure", pressure=0)]),
    "filter_fibres": rf.Problem(fibres(), FreeStreamVelocity=[0.05, 0], Units="SI",
                                MetersPerUnit=1e-6, CustomGridBounds=True,
                                GridBounds=[-9, 9, -6, 6])}
