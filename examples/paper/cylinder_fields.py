"""Streamlines and heat-flux lines round the cylinder."""
import numpy as np

from figures import panels, save, shade, trace, trace_heat
from flows import cylinder

flow = cylinder()

figure, row = panels(1, 3)
for axes, knudsen in zip(row, (0.1, 0.5, 1)):
    flow.KnudsenNumber = knudsen
    shade(axes, flow, "Speed", [-5, 5, -5, 5], limit=1.4)
    trace(axes, flow, "Velocity", [(-5, y) for y in np.linspace(-3.75, 3.75, 16)])
    axes.set_title(f"Kn = {knudsen}")
save(figure, "cylinder_streamlines")

figure, rows = panels(2, 3)
for row, model in zip(rows, ("CCR", "NSF Second Order")):
    for axes, knudsen in zip(row, (0.009, 0.1, 0.5)):
        flow.Model, flow.KnudsenNumber = model, knudsen
        shade(axes, flow, "Temperature", [-4, 4, -4, 4])
        trace_heat(axes, flow)
        axes.set_title(f"{model.replace('NSF Second Order', 'Second-order NSF')}, Kn = {knudsen}")
save(figure, "cylinder_heat_flux")
