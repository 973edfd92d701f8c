"""Run the main job on the pvserver at PORT on this machine, and print what came of it."""
import json
import sys

from paraview import simple

import rarefiedflow
from rarefiedflow.display import show

port, drawing, picture = sys.argv[1:]
simple.Connect("127.0.0.1", int(port))
rarefiedflow.load()
flow = simple.RarefiedFlow(Input=rarefiedflow.open_outline(drawing), GridResolution=[65, 65])
totals = rarefiedflow.results(flow)
simple.SaveScreenshot(picture, show(flow))
area = rarefiedflow.output(simple.IntegrateVariables(Input=flow)).GetCellData().GetArray("Area")

places = [(1.2345678901, 0.5), (0, 0), (-3, 7)]
cylinder = rarefiedflow.sample(
    simple.RarefiedFlow(Input=simple.BodyOutline(), GridResolution=[4, 4], Tolerance=1e-10), places)

flow.Sweep, flow.SweepSteps, flow.AngleRange = "Stream Angle", 3, [0, 10]
plot = simple.PlotDataOverTime(Input=simple.OutputPort(flow, 2), FieldAssociation="Rows")
plot.UpdatePipeline()
turned = rarefiedflow.sweep(flow)
flow.UpdatePropertyInformation()
print(json.dumps({
    "remote": bool(simple.servermanager.ActiveConnection.IsRemote()), "drag": totals["Drag"],
    "places": places, "speeds": cylinder["Speed"].tolist(),
    "area": area.GetValue(0), "summary": flow.GetPropertyValue("Summary"),
    "angles": turned["StreamAngle"].tolist(), "swept drag": turned["Drag"][0],
    "rows": flow.SMProxy.GetDataInformation(2).GetNumberOfRows(),
    "plotted": plot.GetDataInformation().GetNumberOfRows(),
    "streamlines": simple.FindSource("Streamlines").GetDataInformation().GetNumberOfCells()}))
simple.Disconnect()
