"""Streamlines, heat-flux lines and drag of the semicircle, in both stream directions."""
import numpy as np

from figures import COLOURS, MARKERS, panels, save, shade, trace, trace_heat
from flows import HORIZONTAL, VERTICAL, semicircle
from rarefiedflow import results

BOUNDS = [-2.5, 2.5, -2.2, 2.8]
ACROSS = np.linspace(-1, 1, 16)
STREAMS = (("along $+x$", HORIZONTAL, [(-2.5, 0.3 + 1.9 * s) for s in ACROSS]),
           ("along $-y$", VERTICAL, [(1.8 * s, 2.8) for s in ACROSS]))

flow = semicircle(Tolerance=1e-4)
streamlines, speed_rows = panels(2, 3)
heat_lines, heat_rows = panels(2, 3)
for column, knudsen in enumerate((0.1, 0.3, 0.5)):
    for row, (name, stream, seeds) in enumerate(STREAMS):
        flow.KnudsenNumber, flow.FreeStreamVelocity = knudsen, stream
        speed, heat = speed_rows[row, column], heat_rows[row, column]
        shade(speed, flow, "Speed", BOUNDS, limit=1.2)
        trace(speed, flow, "Velocity", seeds)
        shade(heat, flow, "Temperature", BOUNDS)
        trace_heat(heat, flow, 18)
        for axes in speed, heat:
            axes.set_title(f"Stream {name}, Kn = {knudsen}")
save(streamlines, "semicircle_streamlines")
save(heat_lines, "semicircle_heat_flux")

flow = semicircle(Tolerance=1e-4)
figure, axes = panels(1, 1, height=3.6)
figure.set_figwidth(5.2)
sweep = np.linspace(0.02, 0.5, 9)
for (name, flow.FreeStreamVelocity, _), colour, marker in zip(STREAMS, COLOURS, MARKERS):
    drag = []
    for flow.KnudsenNumber in sweep:
        drag.append(results(flow)["Drag"])
    axes.plot(sweep, drag, color=colour, marker=marker, label=f"stream {name}")
axes.set(xlabel="Kn", ylabel="drag", xlim=(0, None), ylim=(0, None))
axes.legend()
save(figure, "semicircle_drag")
