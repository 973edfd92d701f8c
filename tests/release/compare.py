"""Whether a filter's results are those that the release gave. It may give more besides."""
import re
from xml.etree import ElementTree

import numpy as np
from paraview import simple
from pytest import approx

from describe import elements, outcome
from rarefiedflow import arrays, results, to_numpy
from support import messages

MOLAR_MASSES = {"Helium": 0.004, "Neon": 0.0202, "Argon": 0.0399, "Krypton": 0.0838, "Xenon": 0.131}
LOADS = ("Force", "Drag", "Lift", "Torque", "HeatRate", "OpeningHeatFlow")
# Relative errors allowed in the totals that are no loads; any other must agree to 1e-6.
# The two flow numbers come from the fastest of the samples on the walls, wherever those fall.
LOOSER = {"MachNumber": 1e-2, "ReynoldsNumber": 1e-2, "EffectiveConditionNumber": 1e-3}
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"


def allowed_error(flow, totals):
    """The relative error of this solve and of the recorded one, together."""
    return flow.Tolerance + min(flow.Tolerance, totals["ErrorEstimate"])


def load_units(flow, totals):
    """The unit of each load over that of force, since the tolerance is on dimensionless loads."""
    length = speed = 1
    if flow.Units == "SI":
        length = totals["MeanFreePath"] / (np.sqrt(np.pi / 2) * totals["KnudsenNumber"])
        molar_mass = MOLAR_MASSES.get(flow.Gas.GetData(), flow.MolarMass)
        speed = np.sqrt(8.314 * flow.GasTemperature / molar_mass)
    return dict(zip(LOADS, (1, 1, 1, length, speed, speed)))


def assert_same_numbers(flow, found, recorded):
    totals = recorded["totals"]
    error, units = allowed_error(flow, totals), load_units(flow, totals)
    scale = max(np.abs(table[name]).max() / units[name] for table in (totals, recorded["loads"])
                for name in LOADS if name in table)
    adaptive = flow.SourcePlacement == "Adaptive"
    for table in ("totals", "loads"):
        for name, value in recorded[table].items():
            now, size = np.array(found[table][name]), np.abs(value).max()
            if adaptive and name in ("ErrorEstimate", "Unknowns"):
                assert 0 <= now <= flow.Tolerance if name == "ErrorEstimate" else now > 0
                continue
            margin = (error * scale * units[name] if name in LOADS
                      else error * size if name == "OpeningMassFlow"
                      else 1e-6 * totals["ReferenceLength"] if name.endswith("Center")
                      else LOOSER.get(name, 1e-6) * size)
            assert now == approx(np.array(value), rel=0, abs=margin), f"{name} in the {table}"


def gist(line):
    """The first words of a message or of a line of the summary, without their numbers."""
    return re.sub(NUMBER, "#", line).split()[:6]


def assert_same_words(found, recorded):
    for kind in ("notes", "summary"):
        lines = [gist(line) for line in found[kind]]
        for line in recorded[kind]:
            assert gist(line) in lines, f"{line!r} is not among the {kind}: {found[kind]}"
    shown = dict(line.split(": ", 1) for line in found["summary"])
    for label, name in {"Drag": "Drag", "Lift": "Lift", "Torque": "Torque",
                        "Heat rate": "HeatRate", "Reference length": "ReferenceLength"}.items():
        # The summary has three digits or more.
        assert float(shown[label].split()[0]) == approx(found["totals"][name], rel=5e-3, abs=0)


def assert_as_recorded(flow, recorded):
    found = outcome(flow)
    assert_same_numbers(flow, found, recorded)
    assert_same_words(found, recorded)
    assert found["time steps"] == approx(recorded["time steps"])
    assert found["wall lengths"] == approx(recorded["wall lengths"], rel=1e-4)
    assert np.array(found["grid corners"]) == approx(
        np.array(recorded["grid corners"]), abs=1e-3 * recorded["totals"]["ReferenceLength"])
    for name in ("grid extent", "nodes in the gas"):
        assert found[name] == recorded[name], name
    for name in ("input layout", "input fields"):
        assert {key: found[name].get(key) for key in recorded[name]} == recorded[name]
    if flow.Input.GetXMLName() == "BodyOutline":  # a reader may sample its curves differently
        assert found["input points"] == recorded["input points"]


def load_state(path):
    """Returns its filter, which is named Flow."""
    with messages() as heard:
        simple.LoadState(str(path))
        flow = simple.FindSource("Flow")
        flow.UpdatePipeline()
    assert heard.errors == []
    # The filter may warn about the flow, but ParaView must not about the state.
    notes = [gist(note) for note in np.atleast_1d(results(flow).get("Notes", []))]
    assert [text for text in heard.warnings if gist(text) not in notes] == []
    return flow


def assert_loaded_whole(proxy, state):
    """Each property that the state file has for a proxy of this type kept its value."""
    (saved,) = ElementTree.parse(state).iterfind(f".//Proxy[@type='{proxy.GetXMLName()}']")
    for element in saved.iterfind("Property"):
        prop = proxy.GetProperty(element.get("name"))
        assert prop, element.get("name")
        if not prop.GetInformationOnly():
            kind = str if prop.IsA("vtkSMStringVectorProperty") else float
            values = [kind(entry.get("value")) for entry in element.iterfind("Element")]
            loaded = elements(prop)
            if element.get("name") == "Layers":  # pairs of a name and a switch, in any order
                values, loaded = (dict(zip(v[::2], v[1::2])) for v in (values, loaded))
            assert loaded == values, element.get("name")


def positions(data):
    return to_numpy(data.GetPoints().GetData())


def along_walls(walls, places):
    """The point arrays of the Walls port, interpolated to places on it."""
    points, values = positions(walls), arrays(walls.GetPointData())
    first = np.flatnonzero(np.diff(values["BodyId"]) == 0)  # the samples that start a segment
    steps, offsets = points[first + 1] - points[first], places[:, None] - points[first]
    shares = np.clip((offsets * steps).sum(axis=2) / ((steps**2).sum(axis=1) + 1e-300), 0, 1)
    nearest = np.linalg.norm(offsets - shares[:, :, None] * steps, axis=2).argmin(axis=1)
    start, share = first[nearest], shares[np.arange(len(places)), nearest]
    return {name: (array[start].T * (1 - share) + array[start + 1].T * share).T
            for name, array in values.items()}
