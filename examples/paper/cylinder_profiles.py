"""Speed and temperature along rays from the cylinder, beside the closed form."""
import numpy as np

from closed_form import Cylinder
from figures import COLOURS, MARKERS, panels, save
from flows import cylinder, lattice

flow = cylinder()
radii = np.linspace(1, 10, 300)

figure, row = panels(1, 3)
for axes, knudsen in zip(row, (0.1, 0.5, 1)):
    flow.KnudsenNumber = knudsen
    nodes = lattice(flow, [0, 10, 0, 10], 301, 301)
    radius, angle = np.hypot(nodes["x"], nodes["y"]), np.arctan2(nodes["y"], nodes["x"])
    for degrees, colour, marker in zip((0, 45, 90), COLOURS, MARKERS):
        ray = abs(np.degrees(angle) - degrees) < 1e-6
        axes.plot(radius[ray], nodes["Speed"][ray], color=colour,
                  label=rf"$\vartheta = {degrees}^\circ$")
        axes.plot(radii, Cylinder(knudsen).speed(radii, np.radians(degrees)), marker, color=colour,
                  fillstyle="none", markevery=0.07)
    axes.set(title=f"Kn = {knudsen}", xlabel="$r$", ylabel=r"$|\mathbf{v}|$", xlim=(1, 10),
             ylim=(0, 1.5))
row[0].plot([], [], "ko", fillstyle="none", label="closed form")
row[0].legend(loc="lower right")
save(figure, "cylinder_speed")

figure, row = panels(1, 3)
for axes, knudsen in zip(row, (0.009, 0.1, 0.5)):
    flow.KnudsenNumber = knudsen
    nodes = lattice(flow, [-10, 10, 0, 1], 601, 2)
    for side in (-1, 1):
        ray = (abs(nodes["y"]) < 1e-6) & (side * nodes["x"] > 0)
        line, = axes.plot(nodes["x"][ray], nodes["Temperature"][ray], color=COLOURS[0])
        marks, = axes.plot(side * radii, side * Cylinder(knudsen).temperature(radii, 0), "ko",
                           fillstyle="none", markevery=0.06)
    axes.axvspan(-1, 1, color="0.85")
    axes.ticklabel_format(axis="y", scilimits=(0, 0))
    axes.set(title=f"Kn = {knudsen}", xlabel="$x$", ylabel="$T$", xlim=(-10, 10))
row[0].legend([line, marks], ["solver", "closed form"], loc="upper left", handlelength=1)
save(figure, "cylinder_temperature")
