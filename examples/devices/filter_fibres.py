"""A bundle of 24 filter fibres, 0.6 to 1.2 micrometres across, in argon at 5 cm/s."""
import math
import random
from typing import Any

from paraview.simple import GroupDatasets

from pictures import draw
from rarefiedflow import BodyOutline, RarefiedFlow


def build() -> Any:
    chance = random.Random(3)
    fibres: list[tuple[float, float, float]] = []
    while len(fibres) < 24:
        x, y, radius = chance.uniform(-5, 5), chance.uniform(-5, 5), chance.uniform(0.3, 0.6)
        if all(math.hypot(x - a, y - b) > radius + other + 0.5 for a, b, other in fibres):
            fibres.append((x, y, radius))
    bundle = GroupDatasets(Input=[BodyOutline(Shape="Circle", Radius=radius, Center=[x, y, 0])
                                  for x, y, radius in fibres])
    return RarefiedFlow(Input=bundle, FreeStreamVelocity=[0.05, 0, 0], Units="SI",
                        MetersPerUnit=1e-6, Gas="Argon", GasPressure=101325,
                        CustomGridBounds=1, GridBounds=[-9, 9, -6, 6, 0, 0])


if __name__ == "__main__":
    draw(build(), "filter_fibres", "Pressure")
