"""Prints the numbers of docs/validation.md."""
from typing import Any

from closed_form import Cylinder
from flows import (ADAPTIVE, HORIZONTAL, PAPER_CYLINDER, PAPER_SEMICIRCLE, VERTICAL, cylinder,
                   cylinder_errors, lattice, reversal, semicircle)
from rarefiedflow import results

lines: list[str] = []  # printed at the end, clear of ParaView's warnings


def row(*cells: Any) -> None:
    lines.append(f"| {' | '.join(map(str, cells))} |")


def header(*cells: str) -> None:
    lines.append("")
    row(*cells)
    lines.append("|---" * len(cells) + "|")


header("model", "Kn", "sources", "unknowns", "drag", "speed", "temperature", "`ErrorEstimate`")
for model, knudsen in (("CCR", 0.009), ("CCR", 0.1), ("CCR", 1), ("NSF", 0.1),
                       ("NSF Second Order", 0.1)):
    exact = Cylinder(knudsen, model=model)
    for name, properties in ("paper's", PAPER_CYLINDER), ("adaptive", ADAPTIVE):
        flow = cylinder(Model=model, KnudsenNumber=knudsen, **properties)
        found = results(flow)
        errors = (abs(found["Drag"] / exact.drag - 1), *cylinder_errors(flow, exact),
                  found["ErrorEstimate"])
        row(model, knudsen, name, int(found["Unknowns"]), *(f"{error:.0e}" for error in errors))

header("outer radius", "Kn at the reversal")
for radius in 10, 20, 30:
    row(radius, f"{reversal(cylinder(OuterRadius=radius)):.8f}")

header("stream", "Kn", "sources", "unknowns", "drag", "`ErrorEstimate`", "fastest reversed flow")
for direction, stream, knudsen in (("+x", HORIZONTAL, 0.1), ("-y", VERTICAL, 0.1),
                                   ("-y", VERTICAL, 0.5)):
    for name, properties in ("paper's", PAPER_SEMICIRCLE), ("adaptive", ADAPTIVE):
        flow = semicircle(FreeStreamVelocity=stream, KnudsenNumber=knudsen, **properties)
        upstream = lattice(flow, [-0.9, 0.9, -2, -0.002], 91, 200)["Velocity"][:, 1].max()
        found = results(flow)
        row(direction, knudsen, name, int(found["Unknowns"]), f"{found['Drag']:.6f}",
            f"{found['ErrorEstimate']:.1e}",
            "" if stream == HORIZONTAL else f"{upstream:.3f}" if upstream > 0 else "none")

print(*lines, sep="\n")
