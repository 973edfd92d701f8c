"""What `./run gui` runs in the ParaView window: a solved drawing, with streamlines."""
import os

from paraview import simple

from rarefiedflow import RarefiedFlow, open_outline
from rarefiedflow.display import show

# A start-up script gets no arguments and no __file__.
drawing = os.environ["RAREFIEDFLOW_OUTLINE"]
flow = RarefiedFlow(Input=open_outline(drawing), registrationName="RarefiedFlow1")
simple.Render(show(flow, aspect=1.4))
