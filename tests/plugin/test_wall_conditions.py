"""Wall data from arrays and from the table of conditions, openings, and SI units."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkStringArray

from rarefiedflow import BodyOutline, RarefiedFlow, condition
from support import (circle, field_data, loads, outline, point_data, points, polylines, rectangle,
                     refusal, sides, solve, source, summary, update)

LEFT, RIGHT, WALL = circle(1, (-2, 0)), circle(0.5, (2, 1)), circle(6)
CHANNEL = sides(rectangle(0, 4, 0, 1))


def drawing(*lines, layers, closed=True, meters=None):
    """Lines with a layer name each, as the CAD reader gives them."""
    known = sorted(set(layers))
    data = polylines(
        *lines, closed=closed,
        cell_data={"Layer": np.array([known.index(name) for name in layers], np.int32)})
    names = vtkStringArray()
    names.SetName("LayerNames")
    for name in known:
        names.InsertNextValue(name)
    data.GetFieldData().AddArray(names)
    if meters:
        unit = vtkDoubleArray()
        unit.SetName("MetersPerUnit")
        unit.InsertNextValue(meters)
        data.GetFieldData().AddArray(unit)
    return source(data)


def channel():
    return drawing(*CHANNEL, layers=["side", "outlet", "side", "inlet"], closed=False)


def assert_same_loads(first, second):
    for name in ("Force", "Torque", "HeatRate"):
        assert loads(second)[name] == pytest.approx(loads(first)[name], abs=2e-4), name


@pytest.mark.parametrize("name, function, value", [
    ("WallTemperature", "0.7", 0.7), ("Accommodation", "0.4", 0.4),
    ("WallVelocity", "0.3*iHat-0.2*jHat", [0.3, -0.2, 0])])
@pytest.mark.parametrize("association", ["Point Data", "Cell Data"])
def test_a_calculator_sets_wall_values(name, function, value, association):
    calculator = simple.Calculator(Input=BodyOutline(), AttributeType=association,
                                   ResultArrayName=name, Function=function)
    flow = solve(calculator)
    assert_same_loads(flow, solve(BodyOutline(), **{name: value}))
    with pytest.raises(AssertionError):
        assert_same_loads(flow, solve(BodyOutline()))


def test_wall_temperature_follows_a_point_array():
    heated = simple.Calculator(Input=BodyOutline(), ResultArrayName="WallTemperature",
                               Function="coordsX")
    flow = solve(heated, FreeStreamVelocity=[0, 0, 0])
    walls = point_data(flow, 1)
    assert walls["Temperature"] - walls["TemperatureJump"] == pytest.approx(
        points(flow, 1)[:, 0], abs=1e-3)
    # Gas creeps toward the hot side, which pushes the body toward the cold one.
    assert field_data(flow)["Converged"] and field_data(flow)["Force"][0] < -1e-3


def test_blocks_without_an_array_keep_the_uniform_values():
    still = {"WallTemperature": [1.0], "WallVelocity": [[0.0, 0, 0]]}
    blocks = [outline(LEFT, cell_data=still), outline(RIGHT), outline(WALL)]
    mixed = solve(simple.GroupDatasets(Input=blocks), Domain="Enclosed", WallTemperature=-0.5,
                  WallVelocity=[0, 1, 0], WallAngularVelocity=2)
    table = solve(outline(LEFT, RIGHT, WALL), Domain="Enclosed", Conditions=(
        condition("body 0", temperature=1) +
        condition("body 1", temperature=-0.5, velocity=[0, 1], angular_velocity=2)))
    assert_same_loads(mixed, table)


def test_one_block_may_use_points_and_another_cells():
    blocks = [outline(LEFT, point_data={"WallTemperature": np.ones(len(LEFT))}),
              outline(RIGHT, cell_data={"WallTemperature": [-2.0]})]
    assert_same_loads(solve(simple.GroupDatasets(Input=blocks)),
                      solve(outline(LEFT, RIGHT, cell_data={"WallTemperature": [1.0, -2.0]})))


def test_the_table_matches_layers_by_name_across_blocks():
    blocks = [drawing(LEFT, layers=["cold"]), drawing(RIGHT, WALL, layers=["HOT", "shell"])]
    table = solve(simple.GroupDatasets(Input=blocks), Domain="Enclosed", Conditions=(
        condition("all", accommodation=0.8) + condition("bodies", temperature=-1) +
        condition(" hot ", temperature=2) + [""] * 8 + condition("enclosure", temperature=0.5)))
    arrays = solve(outline(LEFT, RIGHT, WALL, cell_data={"WallTemperature": [-1, 2, 0.5]}),
                   Domain="Enclosed", Accommodation=0.8)
    assert_same_loads(table, arrays)


@pytest.mark.parametrize("entries, words", [
    (condition("nowhere", temperature=1), ['"nowhere"', '"inlet"', "number 1"]),
    (condition("side") + condition("body 1"), ['"body 1"', "number 2"]),
    (condition("inlet", "door"), ['"door"']),
    (["inlet", "", "0,5", "", "", "", "", ""], ['"0,5"']),
    (["inlet", "", "nan", "", "", "", "", ""], ['"nan"']),
    (["inlet", "", "", "1", "", "", "", ""], ["two or three"]),
    (["inlet", "velocity"], ["8 entries"]),
    (condition("side", accommodation=2), ["ccommodation"]),
    (condition("inlet", "velocity", inflow=1), ["mass"]),
])
def test_a_bad_table_is_refused(entries, words):
    error = refusal(channel(), Domain="Enclosed", Conditions=entries)
    assert all(word in error for word in words), error


@pytest.mark.parametrize("name, values", [
    ("WallTemperature", [[1.0, 2.0]]), ("WallVelocity", [1.0]), ("BoundaryType", [4]),
    ("WallTemperature", [float("nan")]), ("Accommodation", [0.0]), ("WallVelocity", [[0, 0, 1.0]])])
def test_a_bad_array_is_refused(name, values):
    assert name in refusal(outline(LEFT, cell_data={name: values}))


def test_openings_report_their_flows():
    flow = solve(
        channel(), Domain="Enclosed", ReferenceLength=1,
        Conditions=(condition("inlet", "velocity", inflow=0.5, temperature=0.2) +
                    condition("outlet", "pressure")))
    found = field_data(flow)
    order = np.argsort(found["OpeningCenter"][:, 0])
    assert found["OpeningCenter"][order] == pytest.approx(np.array([[0, 0.5, 0], [4, 0.5, 0]]))
    assert found["OpeningMassFlow"][order] == pytest.approx([0.5, -0.5], abs=1e-4)
    assert found["OpeningHeatFlow"][order][0] > 0 and found["Converged"]
    assert found["Drag"] == 0 and list(loads(flow)["Enclosure"]) == [1]


def test_openings_from_arrays_equal_those_from_the_table():
    cells = {"BoundaryType": [0, 2, 0, 2], "OpeningPressure": [0, 0, 0, 1.0]}
    arrays = solve(outline(*CHANNEL, closed=False, cell_data=cells), Domain="Enclosed")
    table = solve(channel(), Domain="Enclosed", Conditions=(
        condition("inlet", "pressure", pressure=1) + condition("outlet", "pressure", pressure=0)))
    corners = solve(outline(rectangle(0, 4, 0, 1), point_data={
        "BoundaryType": [2, 1, 1, 2], "WallVelocity": [[0.1, 0, 0]] * 4}), Domain="Enclosed")
    assert abs(field_data(arrays)["OpeningMassFlow"]).min() > 1e-2
    assert field_data(arrays)["OpeningMassFlow"] == pytest.approx(
        field_data(table)["OpeningMassFlow"])
    assert len(field_data(corners)["OpeningMassFlow"]) == 2


def test_an_opening_of_several_pieces_is_reported_once():
    house = sides(np.array([(-0.3, 0.5), (0, 0), (3, 0), (3, 1), (0, 1)]))
    cells = {"BoundaryType": [2, 0, 2, 0, 2], "OpeningPressure": [1.0, 0, 0, 0, 1.0]}
    found = field_data(
        solve(outline(*house, closed=False, cell_data=cells), Domain="Enclosed", Tolerance=1e-2))
    assert sorted(found["OpeningCenter"][:, 0]) == pytest.approx([-0.15, 3])


def test_si_equals_dimensionless_scaled_by_hand():
    molar_mass, viscosity, p, T, unit = 0.02, 3e-5, 5e4, 310.0, 1e-6
    c = np.sqrt(8.31446261815324 / molar_mass * T)
    rho, L = p / c**2, 4 * unit
    knudsen = viscosity / (rho * c * L)
    common = {"Domain": "Enclosed", "Tolerance": 1e-9}

    # Smooth walls and data, so that every value converges, on the walls too.
    def run(speed, kelvin, pascal, spin, **units):
        table = (condition("inlet", "velocity", inflow=2 * speed, temperature=kelvin) +
                 condition("outlet", "pressure", pressure=40 * pascal) +
                 condition("shell", temperature=-kelvin, angular_velocity=1e5 * spin))
        device = drawing(circle(4), circle(0.5, (-2, 0)), circle(0.7, (2, 1)), circle(0.6, (0, -2)),
                         layers=["shell", "inlet", "outlet", "rod"])
        return solve(device, WallTemperature=3 * kelvin, WallVelocity=[speed, 0, 0],
                     WallAngularVelocity=1e6 * spin, Conditions=table, **common, **units)

    si = run(1, 1, 1, 1, Units="SI", Gas="Custom", MolarMass=molar_mass, Viscosity=viscosity,
             GasPressure=p, GasTemperature=T, MetersPerUnit=unit)
    plain = run(1 / c, 1 / T, 1 / p, L / c, KnudsenNumber=knudsen)
    scales = {c: "Velocity Speed SlipVelocity", p: "Pressure Stress Traction",
              T: "Temperature TemperatureJump", rho: "Density", p * c: "HeatFlux WallHeatFlux",
              c / L: "Vorticity", c * L: "StreamFunction", p * L: "Force Drag Lift PointForce",
              p * L * L: "Torque", p * c * L: "HeatRate OpeningHeatFlow HeatSource",
              rho * c * L: "OpeningMassFlow", p * L / c: "Damping",
              p * L**3 / c: "RotationalDamping"}
    scale = {name: value for value, names in scales.items() for name in names.split()}

    def source_totals(flow):
        return {name: abs(point_data(flow, 3)[name]).sum() for name in ("PointForce", "HeatSource")}

    of_the_method = ("ErrorEstimate", "Unknowns", "Residual", "Notes")
    for read in (point_data, field_data, loads, lambda flow: point_data(flow, 1), source_totals):
        for name, values in read(plain).items():
            if name not in of_the_method and not name.endswith("Error"):
                expected = scale.get(name, 1) * values
                assert abs(read(si)[name] - expected).max() <= 1e-6 * abs(expected).max(), name

    found = field_data(si)
    assert found["MeanFreePath"] == pytest.approx(np.sqrt(np.pi / 2) * knudsen * L)
    assert found["MachNumber"] * np.sqrt(5 / 3) / knudsen == pytest.approx(found["ReynoldsNumber"])


def test_si_arrays_are_in_si_units():
    si = {"Units": "SI", "MetersPerUnit": 1e-6, "FreeStreamVelocity": [0, 0, 0]}
    arrays = outline(LEFT, cell_data={"WallTemperature": [5.0], "WallVelocity": [[0, 2.0, 0]]})
    found = field_data(solve(arrays, **si))
    expected = field_data(solve(outline(LEFT), WallTemperature=5, WallVelocity=[0, 2, 0], **si))
    assert found["Force"][1] == pytest.approx(expected["Force"][1])
    assert found["HeatRate"] == pytest.approx(expected["HeatRate"])


def test_millimetres_and_inches_give_one_force():
    shape = rectangle(0, 0.003, 0, 0.001)
    metric, inch = (field_data(
        solve(drawing(shape * 1e-3 / unit, layers=["0"], meters=unit), Units="SI"))
                    for unit in (1e-3, 0.0254))
    assert inch["Force"] == pytest.approx(metric["Force"], abs=1e-6 * metric["Drag"])
    # Argon at room conditions has a mean free path of about 70 nm.
    assert metric["MeanFreePath"] == pytest.approx(6.8e-8, rel=0.03)


def test_blocks_in_different_units_are_refused():
    blocks = [drawing(LEFT, layers=["0"], meters=1e-3), drawing(RIGHT, layers=["0"], meters=1e-6)]
    assert "different length units" in refusal(simple.GroupDatasets(Input=blocks), Units="SI")


@pytest.mark.parametrize("properties, word", [
    ({}, None), ({"FreeStreamVelocity": [60, 0, 0]}, "Mach"),
    ({"WallTemperature": 60}, "temperature"), ({"MetersPerUnit": 1e-3}, "Reynolds")])
def test_leaving_the_linear_range_is_a_warning(properties, word):
    flow = RarefiedFlow(Input=BodyOutline(), Units="SI", GridResolution=[9, 9],
                        **{"MetersPerUnit": 1e-6, **properties})
    warnings = update(flow).warnings
    assert any(word in warning for warning in warnings) if word else warnings == []


def two_blocks(**properties):
    return RarefiedFlow(
        Input=outline(rectangle(0, 2, 0, 2), rectangle(3, 5, 0, 2), rectangle(-3, 8, -3, 5)),
        Domain="Enclosed", KnudsenNumber=0.01, Tolerance=1e-2, GridResolution=[9, 9], **properties)


@pytest.mark.parametrize("where, body", [("body at 1 1", 0), ("Body at 3.1 0.1 0", 1),
                                         ("body at 5.5 2.5", 1)])
def test_a_point_names_the_body_that_it_is_in_or_near(where, body):
    by_point, by_number = (field_data(two_blocks(Conditions=condition(name, velocity=[0, 1])))
                           for name in (where, f"body {body}"))
    assert by_point["MovingBodyId"] == body and by_point["Damping"] == by_number["Damping"]


@pytest.mark.parametrize("where, cause", [("body at 2.5 1", "as near to body 0"),
                                          ("body at 7.5 1", "nearer to the enclosure"),
                                          ("body at 1", "takes a point")])
def test_a_point_that_names_no_one_body_is_refused(where, cause):
    (error,) = update(two_blocks(Conditions=condition(where, temperature=1))).errors
    assert cause in error


def test_each_blank_condition_is_reported():
    flow = two_blocks(Conditions=condition("body 0", velocity=[1, 0]) + condition("body 1") +
                      condition("left", "pressure") + condition("") + condition("right", " "))
    blank = [text.split(" is left")[0] for text in update(flow).warnings if "blank" in text]
    assert blank == ['Conditions, number 2: "body 1"', 'Conditions, number 5: "right"']


def test_a_wall_that_moves_and_has_no_damping_is_explained():
    flow = two_blocks(Conditions=condition("body 1 top", velocity=[1, 0]))
    assert "Damping" not in field_data(flow)
    assert "Warning: Only a part of body 1 moves" in summary(flow)
    flow.Conditions = list(flow.Conditions) + condition("body 0", velocity=[1, 0])
    assert "Damping" in field_data(flow) and "Only a part of body 1" in summary(flow)
    flow.Conditions = (condition("body 0", velocity=[1, 0]) +
                       condition("body 0 top", velocity=[2, 0]))
    assert "No damping: the wall of body 0" in summary(flow)
    flow.Conditions = condition("top", velocity=[1, 0])
    assert "No damping: the enclosure" in summary(flow)
    flow.Conditions = condition("body 0", velocity=[1, 0])
    assert "No damping" not in summary(flow) and "Only a part" not in summary(flow)
