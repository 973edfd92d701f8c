"""Under mpirun and pvbatch --symmetric: save this rank's sweep table, and its work, to FOLDER."""
import sys

import numpy as np
from paraview import servermanager

from rarefiedflow import BodyOutline, RarefiedFlow, SweepTable, arrays

modules = servermanager.vtkProcessModule.GetProcessModule()
rank, ranks = modules.GetPartitionId(), modules.GetNumberOfLocalPartitions()

flow = RarefiedFlow(Input=BodyOutline(Shape="Semicircle"), GridResolution=[9, 9],
                    Sweep="Knudsen Number", KnudsenRange=[0.02, 0.4], SweepSteps=20)


def solves():
    flow.UpdatePropertyInformation()
    return flow.GetPropertyValue("WorkCounts")[1]


def rows(table):
    table.UpdatePipeline()
    return arrays(table.GetClientSideObject().GetOutputDataObject(0).GetRowData())


flow.UpdatePipeline()
shown = solves()
table = SweepTable(Input=flow)
np.savez(f"{sys.argv[1]}/table_{rank}_of_{ranks}.npz", **rows(table))
swept = solves() - shown

# The second step alone is past the range of numbers, and on two ranks it is not the first rank's.
flow.Sweep, flow.SweepSteps, flow.KnudsenRange = "Knudsen Number", 2, [0.1, 1e308]
np.savez(f"{sys.argv[1]}/work_{rank}_of_{ranks}.npz", shown=shown, swept=swept,
         columns_after_failure=len(rows(table)))
