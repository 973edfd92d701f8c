"""The effective condition number and the error of the paper's scheme, against the dilation."""
import numpy as np

from closed_form import Cylinder
from figures import COLOURS, MARKERS, panels, save
from flows import PAPER_CYLINDER, cylinder, cylinder_errors, dilate
from rarefiedflow import results

flow = cylinder(Tolerance=0.1, **PAPER_CYLINDER)  # a poor fit is the subject here, so no warnings
dilations = np.concatenate([np.arange(1.1, 2.05, 0.1), np.arange(2.25, 4.1, 0.25)])
figure, rows = panels(2, 2)
for (condition, error), name, fewer in zip(rows, ("Square", "Rectangular"), (0, 30)):
    for nodes, colour, marker in zip((120, 150, 180), COLOURS, MARKERS):
        numbers, errors = [], []
        for dilation in dilations:
            dilate(flow, dilation, nodes, nodes - fewer)
            errors.append(cylinder_errors(flow, Cylinder(0.1))[0])
            numbers.append(results(flow)["EffectiveConditionNumber"])
        style = {"color": colour, "marker": marker,
                 "label": f"$N_b = {nodes}$, $N_s = {nodes - fewer}$"}
        condition.semilogy(dilations, numbers, **style)
        error.semilogy(dilations, errors, **style)
    condition.set(title=f"{name} system", xlabel="dilation", ylabel="effective condition number")
    error.set(title=f"{name} system", xlabel="dilation", ylabel="largest error in speed")
    error.legend()
save(figure, "conditioning")
