"""The body solved is the body drawn, or a warning says how it differs; and Q counts its mass."""
import numpy as np
import pytest
from paraview import simple

import gds_writer as gds
from rarefiedflow import condition
from support import (ROOT, circle, field_data, outline, rectangle, solve, update, wall_areas)

FAULTS = ROOT / "tests/data/faults"
IN_THE_DIE = {"CustomGasPoint": 1, "GasPoint": [500, 500, 0]}
DENSITY, OMEGA = 2330, 200 * np.pi
RESONATOR = {"Units": "SI", "MetersPerUnit": 1e-6, "Gas": "Air", "GasPressure": 1e5,
             "Frequency": 100, "FreeStreamVelocity": [0, 0, 0], "BodyDensity": DENSITY}
SLIDING = {**RESONATOR, "OuterBoundary": "Open", "WallVelocity": [1e-3, 0, 0]}


def read(name, **properties):
    return simple.CADOutlineReader(FileName=str(FAULTS / name), **properties)


def notes(flow):
    """The warnings on the drawing, which leaves out those on the model's range and the grid."""
    every = np.atleast_1d(field_data(flow).get("Notes", []))
    return [note for note in every if "Knudsen" not in note and "grid" not in note]


@pytest.mark.parametrize("name, settings, areas, drag", [
    ("gap-welded.gds", IN_THE_DIE, [8000, 8000], 0.6726),
    ("beam-dropped.gds", IN_THE_DIE, [60, 2400], 0.7878),
    ("dark-page.svg", {}, [14400], 0.7961)])
def test_a_frame_or_page_leaves_the_parts_as_they_are(name, settings, areas, drag):
    reader = read(name)
    assert update(reader).warnings == []
    flow = solve(reader, **settings)
    assert notes(flow) == [] and field_data(flow)["Converged"] == 1
    assert wall_areas(flow) == pytest.approx(areas, rel=1e-6)
    assert field_data(flow)["Drag"] == pytest.approx(drag, abs=2e-4)


def test_layers_that_join_separate_parts_are_named():
    (warning,) = notes(solve(read("layers-merged.gds")))
    assert all(word in warning for word in ["1/0", "2/0", "Layers"])
    flow = solve(read("layers-merged.gds", Layers=["1/0"]))
    assert notes(flow) == [] and wall_areas(flow) == pytest.approx([820, 900], rel=1e-6)
    assert field_data(flow)["Drag"] == pytest.approx(0.8138, abs=2e-4)


def test_the_layers_of_pipeline_input_are_named_too():
    shapes = [(4, rectangle(0, 1, 0, 3)), (4, rectangle(2, 3, 0, 3)), (7, rectangle(0, 3, 1, 2))]
    parts = [outline(points, cell_data={"Layer": [layer]}) for layer, points in shapes]
    (warning,) = notes(solve(simple.GroupDatasets(Input=parts), Tolerance=1e-2))
    assert '"4" and "7"' in warning


def test_a_body_in_a_filled_pocket_is_named_with_the_remedy():
    (warning,) = notes(solve(read("island-filled.gds")))
    assert all(word in warning for word in ["(30, 37, 0)", "Domain", "Enclosed", "GasPoint"])
    flow = solve(read("island-filled.gds"), Domain="Enclosed", CustomGasPoint=1,
                 GasPoint=[5, 46, 0], WallVelocity=[1, 0, 0])
    assert notes(flow) == [] and wall_areas(flow) == pytest.approx([602, 2244], rel=1e-6)


def test_a_folded_corner_is_filled():
    flow = solve(read("folded-corner.gds"))
    assert wall_areas(flow) == pytest.approx([68], rel=1e-5) and field_data(flow)["Converged"] == 1
    (warning,) = notes(flow)
    assert "welded 1 point contact at (0, 3, 0)" in warning


@pytest.mark.parametrize("name, mass_flow, within", [("abutting-arcs.gds", 0.932, 1e-3),
                                                     ("abutting-arcs.svg", 0.93239, 2e-4)])
def test_a_channel_of_pieces_that_abut_along_arcs_has_its_flow(name, mass_flow, within):
    flow = solve(read(name), Domain="Enclosed", KnudsenNumber=0.02,
                 Conditions=condition("left", "pressure", pressure=1) +
                 condition("right", "pressure", pressure=0))
    assert notes(flow) == [] and field_data(flow)["Converged"] == 1
    assert np.abs(field_data(flow)["OpeningMassFlow"]) == pytest.approx([mass_flow] * 2, abs=within)


def test_turned_cells_that_abut_on_the_grid_are_one_body():
    flow = solve(read("rotated-abutting.gds"))
    assert notes(flow) == [] and field_data(flow)["Converged"] == 1
    assert wall_areas(flow) == pytest.approx([1.0006], abs=1e-3)


def solid_area(flow):
    """In square micrometres. It also checks that QualityFactor used that mass."""
    found = field_data(flow)
    assert found["QualityFactor"] == pytest.approx(OMEGA * found["MovingMass"] / found["Damping"])
    return found["MovingMass"] / DENSITY * 1e12


def test_the_bore_of_a_tube_has_no_mass():
    flow = solve(read("tube.svg"), **SLIDING)
    assert solid_area(flow) == pytest.approx(9 * np.pi, rel=1e-4) and notes(flow) == []
    assert field_data(flow)["QualityFactor"] == pytest.approx(0.678, abs=1e-3)
    flow.Frequency = 0
    assert "MovingMass" not in field_data(flow)


def test_a_hole_has_no_moment_of_inertia():
    found = field_data(solve(outline(circle(4), circle(1) + [2, 0], circle(6)), Domain="Enclosed",
                             WallAngularVelocity=1e3, **RESONATOR))
    inertia = DENSITY * (np.pi / 2 * (4**4 - 1) - np.pi * 2**2) * 1e-24
    assert found["QualityFactor"] == pytest.approx(OMEGA * inertia / found["RotationalDamping"],
                                                   rel=1e-4)
    assert found["MovingMass"] == pytest.approx(DENSITY * 15 * np.pi * 1e-12, rel=1e-4)


def test_only_the_holes_of_bodies_that_move_count():
    shapes = outline(circle(2), circle(1), circle(2) + [6, 0], circle(1.5) + [6, 0])
    flow = solve(shapes, **RESONATOR, Conditions=condition("body 1", velocity=[1e-3, 0]))
    assert solid_area(flow) == pytest.approx(1.75 * np.pi, rel=1e-4)


def test_a_gdsii_shape_inside_another_is_solid_and_a_cut_leads_to_a_hole(tmp_path):
    def flow_of(*elements):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.gds"
        path.write_bytes(gds.library({"top": list(elements)}))
        return solve(simple.CADOutlineReader(FileName=str(path)), Tolerance=1e-2, **SLIDING)

    corners = [(0, 0), (9, 0), (9, 4), (4, 4), (4, 9), (0, 9)]
    hole = [(0, 1), (1, 1), (1, 3), (3, 3), (3, 1), (1, 1), (0, 1)]
    overlapping = flow_of(gds.boundary(corners), gds.boundary(rectangle(1, 3, 1, 3)))
    assert solid_area(overlapping) == pytest.approx(56) and notes(overlapping) == []
    assert solid_area(flow_of(gds.boundary(corners + hole))) == pytest.approx(52)
    two_layers = flow_of(gds.boundary(corners), gds.boundary(rectangle(1, 3, 1, 3), 5))
    (warning,) = notes(two_layers)
    assert solid_area(two_layers) == pytest.approx(56) and "5/0" in warning and "gas" in warning
    two_layers.Conditions = condition("5/0", "gas")
    assert solid_area(two_layers) == pytest.approx(52) and notes(two_layers) == []
