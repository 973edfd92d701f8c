"""The paper's closed-form flow past a cylinder, for the curves that the solvers are set beside."""
from typing import Any

import numpy as np

SLIP = 0.8798 * np.sqrt(2 / np.pi)
JUMP = 0.8503 * np.sqrt(2 / np.pi)
COUPLING = {"CCR": (0.4, 0.4), "NSF": (0, 0), "NSF Second Order": (0, 0.4)}  # in gas, at wall


class Cylinder:
    """A unit stream past a diffuse cylinder of radius 1."""

    def __init__(self, knudsen: float, outer_radius: float = 10, model: str = "CCR"):
        self.knudsen = knudsen
        self.coupling, at_wall = COUPLING[model]
        wall, far = (self.profiles(r, np.eye(6)) for r in (1, outer_radius))
        self.constants = np.linalg.solve(
            [wall["v_r"],
             wall["q_r"] + 2 * JUMP * (wall["T"] + at_wall * wall["s_rr"]),
             wall["s_rt"] + SLIP * (wall["v_t"] + at_wall * wall["q_t"]),
             far["v_r"], far["v_t"], far["T"]], [0, 0, 0, 1, -1, 0])
        self.drag = 4 * np.pi * knudsen * self.constants[5]

    def profiles(self, r: Any, constants: Any) -> dict[str, Any]:
        """The factors of cos(angle), or of sin(angle) in names that end with t."""
        c1, c2, c3, c4, c5, c6 = constants
        kn = self.knudsen
        pressure = kn * (8 * r * c5 - 2 * c6 / r)
        doublet = 4 * (self.coupling * c1 - c4) / r**3
        return {"v_r": c3 - c4 / r**2 + c5 * r**2 + c6 * np.log(r),
                "v_t": -c3 - c4 / r**2 - 3 * c5 * r**2 - c6 * (1 + np.log(r)),
                "q_r": c1 / r**2 + c2, "q_t": c1 / r**2 - c2,
                "s_rr": kn * (doublet - 4 * r * c5 - 2 * c6 / r),
                "s_rt": kn * (doublet + 4 * r * c5),
                "T": (c1 / r - r * c2) / (3.75 * kn) + self.coupling * pressure}

    def speed(self, r: Any, angle: Any) -> Any:
        at = self.profiles(r, self.constants)
        return np.hypot(at["v_r"] * np.cos(angle), at["v_t"] * np.sin(angle))

    def temperature(self, r: Any, angle: Any) -> Any:
        return self.profiles(r, self.constants)["T"] * np.cos(angle)


def no_slip_drag(knudsen: Any, outer_radius: float) -> Any:
    """The drag of Stokes flow with the same viscosity and outer circle."""
    squared = outer_radius**2
    return 4 * np.pi * knudsen / (np.log(outer_radius) - (squared - 1) / (squared + 1))
