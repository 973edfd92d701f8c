"""The paper's sources beside the adaptive ones, behind the semicircle in a stream along -y."""
import numpy as np

from figures import COLOURS, panels, save, shade, trace
from flows import ADAPTIVE, PAPER_SEMICIRCLE, VERTICAL, fields, semicircle

RIGHT = [*((x, -1.2) for x in np.linspace(0.08, 1.4, 9)), (0.03, -0.1), (0.2, -0.05), (0.4, -0.05)]
SEEDS = [(side * x, y) for side in (-1, 1) for x, y in RIGHT]

figure, (*pictures, residual) = panels(1, 3)
for axes, name, properties, colour in zip(pictures, ("The paper's placement", "Adaptive"),
                                          (PAPER_SEMICIRCLE, ADAPTIVE), COLOURS[1::-1]):
    flow = semicircle(FreeStreamVelocity=VERTICAL, **properties)
    shade(axes, flow, "Speed", [-1.5, 1.5, -1.6, 1.4], limit=0.7)
    trace(axes, flow, "Velocity", SEEDS)
    axes.set_title(name)
    wall = fields(flow, 1)
    residual.semilogy(wall["ArcLength"], wall["Residual"], color=colour, label=name, linewidth=0.9)
residual.set(xlabel="arc length", ylabel="wall residual", ylim=(1e-10, 1e3))
residual.legend(loc="upper left", borderaxespad=0.2, labelspacing=0.2)
save(figure, "semicircle_placement")
