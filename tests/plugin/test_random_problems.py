"""Seeded random bodies converge, and their loads do not depend on how they are presented."""
import json
import subprocess

import numpy as np
import pytest

from support import SHARED, field_data, needs_shared, outline, rotation, sides, solve


def random_problem(seed, polygons_only=False):
    """One to four star-shaped bodies, each in a cell of its own, and a Knudsen number."""
    random = np.random.default_rng(seed)
    bodies = []
    for cell in random.permutation(4)[:random.integers(1, 5)]:
        if polygons_only or random.random() < 0.6:
            count = random.integers(3, 8)
            angle = 2 * np.pi * (np.arange(count) + random.uniform(-0.2, 0.2, count)) / count
            radius = random.uniform(random.choice([0.35, 0.95]), 1, count)
        else:
            angle = np.linspace(0, 2 * np.pi, 160, endpoint=False)
            radius = 0.75 + sum(random.uniform(0, 0.08) * np.cos(k * angle + random.uniform(0, 7))
                                for k in (2, 3, 4))
        z = radius * np.exp(1j * (angle + random.uniform(0, 7))) + 2.1 * complex(*divmod(cell, 2))
        bodies.append(np.column_stack([z.real, z.imag]))
    return bodies, np.exp(random.uniform(np.log(0.005), 0))


@pytest.mark.parametrize("seed", range(50))
def test_converges_at_the_default_tolerance(seed):
    bodies, knudsen = random_problem(seed)
    found = field_data(solve(outline(*bodies), KnudsenNumber=knudsen))
    assert found["Converged"] and found["Drag"] > 0


@pytest.mark.parametrize("seed", range(8))
def test_moving_turning_scaling_and_shuffling_change_no_load(seed):
    bodies, knudsen = random_problem(seed)
    plain = field_data(solve(outline(*bodies), KnudsenNumber=knudsen, WallTemperature=0.3))

    random, turn = np.random.default_rng(seed), rotation(seed)
    scale = 10 ** random.uniform(-6, 4)
    segments = np.concatenate([sides(body) for body in bodies]) @ turn[:, :2].T
    segments = scale * (segments + random.uniform(-20, 20, 3))
    shuffled = [pair[::random.choice([1, -1])] for pair in random.permutation(segments)]
    moved = field_data(solve(outline(*shuffled, closed=False), KnudsenNumber=knudsen,
                             WallTemperature=0.3, FreeStreamVelocity=list(turn[:, 0])))

    # Counter-clockwise is seen from the side to which the normal's largest component points.
    side = np.sign(turn[np.argmax(abs(turn[:, 2])), 2])
    allowed = (plain["ErrorEstimate"] + moved["ErrorEstimate"]) * plain["Drag"]
    assert moved["Force"] == pytest.approx(turn @ plain["Force"], abs=allowed)
    for name, sign in (("Drag", 1), ("HeatRate", 1), ("Lift", side), ("Torque", side)):
        assert moved[name] == pytest.approx(sign * plain[name], abs=allowed), name
    assert moved["ReferenceLength"] == pytest.approx(scale * plain["ReferenceLength"])


@needs_shared
@pytest.mark.parametrize("seed", [1, 6, 11])
def test_agrees_with_finite_elements(seed, tmp_path):
    pytest.importorskip("gmsh", reason="./run bench installs the finite-element solver")
    bodies, knudsen = random_problem(seed, polygons_only=True)
    bodies = [(body - 1.05) / 2.5 for body in bodies]
    path = tmp_path / "outline.txt"
    path.write_text("\n\n".join("\n".join(f"{x} {y}" for x, y in body) for body in bodies))
    peer = json.loads(subprocess.run(
        ["/usr/bin/python3", SHARED / "peer" / "fem_peer.py", path, "--knudsen", str(knudsen),
         "--level", "2", "--enclosed"], check=True, capture_output=True, text=True).stdout)

    angle = np.linspace(0, 2 * np.pi, 256, endpoint=False)
    wall = 10 * np.column_stack([np.cos(angle), np.sin(angle)])
    kinds = np.repeat([1, 2], [sum(map(len, bodies)), len(wall)]).astype(np.uint8)
    found = field_data(solve(outline(*bodies, wall, point_data={"PointKind": kinds}),
                             Domain="Enclosed", WallVelocity=[-1, 0, 0], KnudsenNumber=knudsen,
                             ReferenceLength=1))
    assert found["Force"][:2] == pytest.approx(peer["force"], abs=1e-3 * found["Drag"])
