"""Helium driven by 500 Pa through a channel 4 micrometres wide, past a post."""
from pathlib import Path
from typing import Any

from pictures import draw
from rarefiedflow import CADOutlineReader, RarefiedFlow, condition


def build() -> Any:
    drawing = CADOutlineReader(FileName=str(Path(__file__).with_name("microchannel.svg")))
    inlet = condition("inlet", "pressure", pressure=500)
    outlet = condition("outlet", "pressure", pressure=0)
    return RarefiedFlow(Input=drawing, Domain="Enclosed", Units="SI", MetersPerUnit=1e-6,
                        Gas="Helium", GasPressure=101325, Conditions=inlet + outlet)


if __name__ == "__main__":
    draw(build(), "microchannel", "Velocity")
