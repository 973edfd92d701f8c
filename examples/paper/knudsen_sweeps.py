"""The cylinder's wall temperature, wall speed and drag against Kn, for three outer radii."""
import numpy as np

from closed_form import Cylinder, no_slip_drag
from figures import COLOURS, MARKERS, panels, save
from flows import cylinder, reversal, wall_speed, wall_temperature
from rarefiedflow import results

flow = cylinder()
figure, ((ccr, nsf), (speed, drag)) = panels(2, 2, height=3.4)
knudsen, dense = np.geomspace(1e-3, 1, 16), np.geomspace(1e-3, 1, 200)

for radius, colour, marker in zip((10, 20, 30), COLOURS, MARKERS):
    for model, temperature in ("NSF Second Order", nsf), ("CCR", ccr):
        flow.OuterRadius, flow.Model = radius, model
        solved = []
        for flow.KnudsenNumber in knudsen:
            solved.append([wall_temperature(flow), wall_speed(flow), results(flow)["Drag"]])
        exact = [[body.temperature(1, 0), body.speed(1, np.pi / 2), body.drag]
                 for body in (Cylinder(kn, radius, model) for kn in dense)]
        marks = {"marker": marker, "linestyle": "", "label": f"$R_2 = {radius}$"}
        for kn, values, style in ((dense, np.transpose(exact), {}),
                                  (knudsen, np.transpose(solved), marks)):
            temperature.semilogx(kn, values[0] / kn**2, color=colour, **style)
            if model == "CCR":
                speed.semilogx(kn, values[1], color=colour, **style)
                drag.semilogx(kn, values[2] / no_slip_drag(kn, radius), color=colour, **style)

critical = reversal(flow)
ccr.axhline(0, color="0.5", linewidth=0.6)
ccr.annotate(f"reversal at Kn = {critical:.7f}", (critical, 0), (0.02, 0.013), fontsize=10.5,
             arrowprops={"arrowstyle": "->", "linewidth": 0.7})
ccr.set(title="CCR", ylabel=r"$T(1, 0)\,/\,\mathrm{Kn}^2$", ylim=(None, 0.06))
nsf.set(title="Second-order NSF", ylabel=r"$T(1, 0)\,/\,\mathrm{Kn}^2$", ylim=(0, None))
speed.set(title="CCR", ylabel="largest speed on the wall")
drag.set(title="CCR", ylabel="drag / no-slip drag")
speed.plot([], [], "k", label="closed form")
speed.legend()
for axes in figure.axes:
    axes.set_xlabel("Kn")
save(figure, "cylinder_knudsen")
