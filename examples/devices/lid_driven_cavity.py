"""A square cavity whose lid, a layer of the drawing, slides at unit speed. Dimensionless."""
from pathlib import Path
from typing import Any

from pictures import draw
from rarefiedflow import CADOutlineReader, RarefiedFlow, condition


def build() -> Any:
    drawing = CADOutlineReader(FileName=str(Path(__file__).with_name("cavity.svg")))
    return RarefiedFlow(Input=drawing, Domain="Enclosed", ReferenceLength=1, KnudsenNumber=0.05,
                        Conditions=condition("lid", velocity=[1, 0]))


if __name__ == "__main__":
    draw(build(), "lid_driven_cavity", "Velocity")
