"""The BodyOutline source."""
import numpy as np
import pytest

from rarefiedflow import BodyOutline, output
from support import point_data, points, update


def area(outline):
    x, y, _ = points(outline).T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


@pytest.mark.parametrize("properties, expected, corners", [
    ({}, np.pi, 0),
    ({"Shape": "Semicircle", "Radius": 2}, 2 * np.pi, 2),
    ({"Shape": "Ellipse", "Width": 4, "Height": 1}, np.pi, 0),
    ({"Shape": "Rectangle", "Width": 3, "Height": 2, "SideResolution": 5}, 6, 4),
    ({"Shape": "Regular Polygon", "NumberOfSides": 6}, 1.5 * np.sqrt(3), 6),
    # The thickness polynomial integrates to 0.68088 times the thickness.
    ({"Shape": "NACA Airfoil", "Chord": 1}, 0.68088 * 0.12, 1),
    ({"Shape": "NACA Airfoil", "Chord": 1, "Designation": "2412"}, 0.68088 * 0.12, 1),
])
def test_area_and_corners(properties, expected, corners):
    outline = BodyOutline(**properties)
    assert area(outline) == pytest.approx(expected, rel=2e-3)
    kinds = point_data(outline)["PointKind"]
    assert (kinds == 1).sum() == corners


def test_turns_about_its_centre_and_then_moves():
    outline = BodyOutline(Shape="Semicircle", Rotation=90, Center=[5, 6, 7], Resolution=64)
    assert output(outline).GetBounds() == pytest.approx([4, 5, 5, 7, 7, 7])


@pytest.mark.parametrize("properties, cause", [
    ({"Radius": 0}, "Radius"),
    ({"Resolution": 2}, "Resolution"),
    ({"Resolution": 2**30}, "Resolution"),
    ({"Rotation": float("nan")}, "Rotation"),
    ({"Shape": "Rectangle", "Height": -1}, "Height"),
    ({"Shape": "Regular Polygon", "NumberOfSides": 2}, "NumberOfSides"),
    ({"Shape": "NACA Airfoil", "Designation": "23012"}, "23012"),
    ({"Shape": "NACA Airfoil", "Designation": "0000"}, "0000"),
])
def test_bad_values_are_named(properties, cause):
    outline = BodyOutline(**properties)
    (error,) = update(outline).errors
    assert cause in error
    assert output(outline).GetNumberOfPoints() == 0
