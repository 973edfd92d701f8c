"""Trace, saved states, animation, plots over time and default display."""
import numpy as np
import pytest
from matplotlib.image import imread
from paraview import simple, smtrace

from rarefiedflow import BodyOutline, RarefiedFlow, arrays, condition, output, results
from support import (PLUGIN, ROOT, assert_shows_a_flow, field_data, last_json, messages, run_script,
                     solve, work)


def fresh_drag(**properties):
    return field_data(solve(BodyOutline(), **properties))["Drag"]


def ellipse_drag(rotation):
    return field_data(solve(BodyOutline(Shape="Ellipse", Rotation=rotation)))["Drag"]


def test_the_interface_works_without_the_python_package(tmp_path):
    script = tmp_path / "plain.py"
    script.write_text(f"""from paraview.simple import *
LoadPlugin({str(PLUGIN)!r}, ns=globals())
flow = RarefiedFlow(Input=BodyOutline(), KnudsenNumber=0.1)
flow.UpdatePipeline()
lines = StreamTracer(Input=flow, SeedType="Line", Vectors=["POINTS", "Velocity"])
lines.SeedType.Resolution = 20
lines.UpdatePipeline()
print('{{"drag": %r, "lines": %d, "qt": %d}}' % (flow.FieldData["Drag"].GetRange()[0],
      lines.GetDataInformation().GetNumberOfCells(), "libQt5" in open("/proc/self/maps").read()))
""")
    found = last_json(run_script(script))
    assert found["drag"] == pytest.approx(0.8752, abs=1e-4) and found["lines"] > 20
    assert not found["qt"]


def test_a_trace_runs(tmp_path):
    smtrace.start_trace()
    flow = RarefiedFlow(Input=BodyOutline(Shape="Ellipse"), KnudsenNumber=0.05, Model="NSF",
                        Conditions=condition("body 0", velocity=[0.5, 0]), GridResolution=[9, 9])
    drag = results(flow)["Drag"]
    script = tmp_path / "trace.py"
    script.write_text(f"import rarefiedflow\n{smtrace.stop_trace()}\n"
                      "print(rarefiedflow.results(GetActiveSource())['Drag'])")
    assert float(run_script(script).split()[-1]) == pytest.approx(drag)


@pytest.mark.parametrize("suffix", ["pvsm", "py"])
def test_a_state_saves_and_loads(suffix, tmp_path, display):
    flow = solve(BodyOutline(Shape="Semicircle"), Units="SI", MetersPerUnit=1e-6, Gas="Helium",
                 Conditions=condition("bodies", temperature=2))
    simple.RenameSource("Saved", flow)
    state, script = tmp_path / f"state.{suffix}", tmp_path / "load.py"
    if suffix == "pvsm":
        simple.SaveState(str(state))
    else:
        from paraview import smstate
        state.write_text(smstate.get_state())
    load = f"LoadState({str(state)!r})" if suffix == "pvsm" else state.read_text()
    script.write_text(f"import rarefiedflow\nfrom paraview.simple import *\n{load}\n"
                      "print(rarefiedflow.results(FindSource('Saved'))['HeatRate'])")
    assert float(run_script(script).split()[-1]) == pytest.approx(field_data(flow)["HeatRate"])


def test_the_state_in_the_repository_still_loads(display, tmp_path):
    with messages() as heard:
        simple.LoadState(str(ROOT / "examples" / "semicircle.pvsm"))
        drag = results(simple.FindSource("RarefiedFlow1"))["Drag"]
        simple.SaveScreenshot(str(tmp_path / "state.png"), simple.GetRenderViews()[0])
    assert heard.errors == heard.warnings == []
    assert drag == pytest.approx(0.6741128, rel=1e-4)
    assert_shows_a_flow(tmp_path / "state.png")


def animate(proxy, name, first, last, index=0):
    """Yield the value at each of three frames of a key-frame animation."""
    scene = simple.GetAnimationScene()
    scene.PlayMode, scene.StartTime, scene.EndTime = "Sequence", 0, 1
    track = simple.GetAnimationTrack(name, index=index, proxy=proxy)
    track.KeyFrames = [simple.CompositeKeyFrame(KeyTime=time, KeyValues=[value])
                       for time, value in ((0, first), (1, last))]
    for time in (0.25, 0.5, 1):
        scene.AnimationTime = time
        yield first + time * (last - first)
    scene.Cues.remove(track)


def test_animating_the_knudsen_number():
    flow = solve(BodyOutline())
    for knudsen in animate(flow, "KnudsenNumber", 0.04, 0.2):
        assert field_data(flow)["Drag"] == pytest.approx(fresh_drag(KnudsenNumber=knudsen),
                                                         rel=1e-4)
    assert work(flow)["geometries"] == 1


def test_animating_an_upstream_transform():
    turned = simple.Transform(Input=BodyOutline(Shape="Ellipse"))
    flow = solve(turned)
    for angle in animate(turned.Transform, "Rotation", 0, 90, index=2):
        assert field_data(flow)["Drag"] == pytest.approx(ellipse_drag(angle), rel=2e-4)


def drag_over_time(flow):
    plot = simple.PlotDataOverTime(Input=simple.OutputPort(flow, 2), FieldAssociation="Rows",
                                   OnlyReportSelectionStatistics=0)
    columns = arrays(output(plot).GetBlock(0).GetRowData())
    return columns["Time"], columns["Drag"]


def test_plot_data_over_time_draws_drag_against_the_knudsen_number():
    flow = solve(BodyOutline(), Sweep="Knudsen Number", KnudsenRange=[0.025, 0.1], SweepSteps=3)
    knudsen, drag = drag_over_time(flow)
    assert knudsen == pytest.approx([0.025, 0.05, 0.1])
    assert drag == pytest.approx([fresh_drag(KnudsenNumber=value) for value in knudsen], rel=1e-4)
    flow.Sweep = "Off"
    flow.UpdatePipelineInformation()
    assert field_data(flow)["KnudsenNumber"] == 0.1 and not flow.TimestepValues


def test_plot_data_over_time_draws_drag_against_the_stream_angle():
    flow = solve(BodyOutline(Shape="Ellipse"), Sweep="Stream Angle", SweepSteps=4)
    angles, drag = drag_over_time(flow)
    assert angles == pytest.approx([0, 30, 60, 90])
    assert drag == pytest.approx([ellipse_drag(-angle) for angle in angles], rel=2e-4)


def test_a_knudsen_sweep_in_si_units_varies_the_pressure():
    flow = solve(BodyOutline(), Units="SI", MetersPerUnit=1e-6, Sweep="Knudsen Number")
    assert field_data(flow)["MeanFreePath"] == pytest.approx(np.sqrt(np.pi / 2) * 0.01e-6)


def test_plot_data_over_time_follows_an_input_that_changes(tmp_path):
    files = [str(tmp_path / f"body{step}.vtp") for step in range(3)]
    for step, file in enumerate(files):
        simple.SaveData(file, BodyOutline(Shape="Ellipse", Rotation=45 * step), DataMode="Binary")
    _, drag = drag_over_time(solve(simple.XMLPolyDataReader(FileName=files)))
    assert drag == pytest.approx([ellipse_drag(angle) for angle in (0, 45, 90)], rel=2e-4)


def test_default_display_and_surface_lic(display, tmp_path):
    flow = solve(BodyOutline(), GridResolution=[65, 65])
    view = simple.CreateRenderView(ViewSize=[300, 300])
    shown = simple.Show(flow, view)
    assert shown.Representation == "Surface" and shown.ColorArrayName[1] == "Speed"

    def roughness(name):
        simple.Render(view)
        simple.SaveScreenshot(str(tmp_path / name), view)
        return abs(np.diff(imread(tmp_path / name), axis=0)).mean()

    plain = roughness("plain.png")
    assert_shows_a_flow(tmp_path / "plain.png")
    shown.SetRepresentationType("Surface LIC")
    assert shown.SelectInputVectors[1] == "Velocity" and roughness("lic.png") > 3 * plain
