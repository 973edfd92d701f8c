"""Save a state with every proxy, or load one, and pickle all properties and outputs.

    every_proxy.py PICKLE save|load STATE
"""
import pickle
import sys
from pathlib import Path

from paraview import simple

from rarefiedflow import arrays, condition, output, to_numpy

result, action, state = sys.argv[1:]
if action == "save":
    drawing = simple.CADOutlineReader(
        FileName=str(Path(__file__).parents[3] / "examples/devices/microchannel.svg"))
    rod = simple.BodyOutline(Shape="Ellipse", Width=1, Height=0.5, Rotation=20)
    x0, x1, y0, y1, _, _ = output(drawing).GetBounds()
    rod.Center = [x0 + 0.1 * (x1 - x0), (y0 + y1) / 2, 0]
    flow = simple.RarefiedFlow(
        Input=simple.GroupDatasets(Input=[drawing, rod]), Domain="Enclosed", Units="SI", Gas="Air",
        MetersPerUnit=1e-6, GridResolution=[65, 17], Sweep="Pressure", PressureRange=[1e5, 2e5],
        SweepSteps=2, Conditions=condition("inlet", pressure=50) + condition("outlet", pressure=0))
    simple.SampleFlow(Input=flow, Points=simple.PointList(Coordinates=[x0 + 1, y0 + 1, 0]))
    simple.FlowStreamlines(Input=flow, LinesAcross=5)
    simple.StreamlineSeeds(Input=flow, LinesAcross=4)
    simple.SweepTable(Input=flow)
    simple.SaveState(state)
else:
    simple.LoadState(state)


def contents(data):
    found = {int(kind): arrays(data.GetAttributesAsFieldData(kind))
             for kind in (data.POINT, data.CELL, data.ROW, data.FIELD)
             if data.GetAttributesAsFieldData(kind) is not None}
    if data.IsA("vtkPointSet"):
        found["points"] = to_numpy(data.GetPoints().GetData())
    if data.IsA("vtkPolyData"):
        found["lines"] = to_numpy(data.GetLines().GetConnectivityArray()).tolist()
        found["cells"] = data.GetNumberOfLines(), data.GetNumberOfVerts()
    return found


found = {"class": simple.FindSource("RarefiedFlow1").GetVTKClassName()}
for (name, _), source in sorted(simple.GetSources().items()):
    ports = range(source.GetNumberOfOutputPorts())
    found[name] = {source.GetOutputPortName(port): contents(output(source, port)) for port in ports}
    found[name]["properties"] = {
        each: str(source.GetProperty(each)) for each in sorted(source.ListProperties())
        if source.GetProperty(each).IsA("vtkSMVectorProperty")
        and not source.GetProperty(each).GetInformationOnly()}
Path(result).write_bytes(pickle.dumps(found))
