"""The filter Rarefied Flow. It hands its input and properties to a study, and fills its ports."""
from typing import Any, Optional, Sequence

import numpy as np
from vtkmodules.vtkCommonCore import VTK_INT_MAX, vtkInformation
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._data import Table, Tables
from .._errors import InputError
from .._study import Follower, Study, places_in
from .algorithm import FAILURES, Algorithm, consumers_of, copy_entry, data_of, message_of
from .arrays import to_vtk
from .mesh import meshes_of
from .ports import PORT_TYPES, empty_ports, fill_ports
from .ranks import Ranks

FLOW = 0  # the port of the grid
# Ctrl-C in pvpython ends a run as an error does, since no exception passes through VTK's pipeline.
ENDINGS = (*FAILURES, KeyboardInterrupt)


def _requesting_port(request: Any, outputs: Any) -> Any:
    return outputs.GetInformationObject(max(0, request.Get(Pipeline.FROM_OUTPUT_PORT())))


def time_of(data: Any) -> Optional[float]:
    key = vtkDataObject.DATA_TIME_STEP()
    has_time = data is not None and data.GetInformation().Has(key)
    return data.GetInformation().Get(key) if has_time else None


def _asked_time(asked: Any) -> Optional[float]:
    key = Pipeline.UPDATE_TIME_STEP()
    return asked.Get(key) if asked.Has(key) else None


def _gathered_meshes(data: Any, ranks: Ranks) -> list[Any]:
    """The meshes of all ranks. If one rank fails to list its own, all raise its error."""
    try:
        own: Any = meshes_of(data)
    except FAILURES as failure:
        own = message_of(failure)
    gathered = ranks.gather(own)
    for each in gathered:
        if isinstance(each, str):
            raise InputError(each)
    return [mesh for meshes in gathered for mesh in meshes]


class RarefiedFlow(Algorithm):
    def __init__(self) -> None:
        super().__init__(nOutputPorts=len(PORT_TYPES))
        self._study = Study()
        self._solved = False  # on every rank
        self._properties: dict[str, Any] = {}
        self._swept_values: list[float] = []
        self._time: Optional[float] = None  # of the last run, if there are time steps
        self._summary = ""
        # Of the runs since the input or a property last changed, by their times.
        self._summaries: dict[Optional[float], str] = {}
        self._sweep_error = ""  # the summary's line for a step that solve_sweep failed at
        self._last_warnings: list[str] = []
        self._failure_points = to_vtk(np.empty(0))
        self._port_times = to_vtk(np.empty(0))

    def SetNumbers(self, name: str, *numbers: float) -> None:
        """Sets a property by its name. A choice is set by its number."""
        if self._properties.get(name) != numbers:
            self._properties[name] = numbers
            self.Modified()

    def AddConditionEntry(self, entry: Optional[str]) -> None:
        # ParaView passes an empty text as None.
        self._properties.setdefault("Conditions", []).append(entry or "")
        self.Modified()

    def ClearConditions(self) -> None:
        self._properties.pop("Conditions", None)
        self.Modified()

    def Press(self) -> None:
        """The command of the panel's buttons, whose work is all on the client."""

    def GetSummary(self) -> str:
        """The last run's totals, warnings or error, as lines of "name: value"."""
        return "\n".join(filter(None, [self._sweep_error, self._summary]))

    def GetSummaryAt(self, time: float) -> str:
        """The same for the run at a time, which a view may show after the filter has moved on."""
        summary = self._summaries.get(time, self._summary)
        return "\n".join(filter(None, [self._sweep_error, summary]))

    def GetWorkCounts(self) -> list[int]:
        return self._study.work_counts()

    def GetFailurePoints(self) -> Any:
        return self._failure_points

    def GetPortTimes(self) -> Any:
        """For each port, the time of the data that it last handed on, if there are time steps."""
        self._port_times.Reset()
        for port in range(len(PORT_TYPES) if self._time is not None else 0):
            # ParaView puts a vtkPVPostFilter after each port. It keeps a copy of the data, and
            # hands that on for as long as it is asked for the same time.
            times = [time_of(consumer.GetOutputDataObject(0))
                     for consumer in consumers_of(self, port) if consumer.IsA("vtkPVPostFilter")]
            self._port_times.InsertNextValue(
                next(time for time in (*times, self._time) if time is not None))
        return self._port_times

    def has_sweep(self) -> bool:
        """Whether the filter's time steps are those of its own Sweep."""
        return bool(self._swept_values)

    def study_at(self, time: Optional[float]) -> Optional[Study]:
        """The study, after a run for that time unless the last one was. None if that run failed."""
        if time is not None and self._time not in (None, time):
            port, before = self.GetOutputInformation(FLOW), vtkInformation()
            copy_entry(Pipeline.UPDATE_TIME_STEP(), port, before)
            port.Set(Pipeline.UPDATE_TIME_STEP(), time)
            self.Update(FLOW)
            copy_entry(Pipeline.UPDATE_TIME_STEP(), before, port)
        return self._study if self._solved else None

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet")
        info.Append(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet")
        return 1

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), PORT_TYPES[port])
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._swept_values, nodes = [], [2, 2]
        self._summaries.clear()
        try:
            self._study.set_properties(self._properties)
            plan = self._study.plan()
            self._swept_values = plan["SweptValues"].tolist()
            nodes = plan["GridResolution"].astype(int).tolist()
        except FAILURES:
            pass  # RequestData meets the same fault, and reports it
        for port in range(len(PORT_TYPES)):
            info = outputs.GetInformationObject(port)
            # These came from a structured input.
            for key in (Pipeline.WHOLE_EXTENT(), vtkDataObject.ORIGIN(), vtkDataObject.SPACING()):
                info.Remove(key)
            if port == FLOW:
                info.Set(Pipeline.WHOLE_EXTENT(), [0, nodes[0] - 1, 0, nodes[1] - 1, 0, 0], 6)
            info.Set(self.CAN_PRODUCE_SUB_EXTENT() if port == FLOW
                     else self.CAN_HANDLE_PIECE_REQUEST(), 1)
            if self.has_sweep():
                steps = self._swept_values
                info.Set(Pipeline.TIME_STEPS(), steps, len(steps))
                info.Set(Pipeline.TIME_RANGE(), [steps[0], steps[-1]], 2)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        # One run fills every port, so the grid takes the piece of whichever port was asked.
        asked, flow = _requesting_port(request, outputs), outputs.GetInformationObject(FLOW)
        if asked is not flow:
            for key in (Pipeline.UPDATE_PIECE_NUMBER(), Pipeline.UPDATE_NUMBER_OF_PIECES(),
                        Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS()):
                copy_entry(key, asked, flow)
            request_whole_extent(flow)

        source = inputs[0].GetInformationObject(0)
        source.Set(Pipeline.UPDATE_NUMBER_OF_GHOST_LEVELS(), 0)
        if not Ranks(asked.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())).together:
            source.Set(Pipeline.UPDATE_PIECE_NUMBER(), 0)
            source.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), 1)
        request_whole_extent(source)
        if self.has_sweep():
            source.Remove(Pipeline.UPDATE_TIME_STEP())
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        asked, flow = _requesting_port(request, outputs), outputs.GetInformationObject(FLOW)
        ranks = Ranks(asked.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()))
        first_piece = asked.Get(Pipeline.UPDATE_PIECE_NUMBER()) == 0
        source, ports = data_of(inputs[0]), [data_of(outputs, k) for k in range(len(PORT_TYPES))]

        error, warnings = "", []
        try:
            output = self._run(_gathered_meshes(source, ranks), asked, flow)
            warnings = output["run"]["Notes"].tolist()
            self._summary = str(output["run"]["Summary"][0])
            fill_ports(ports, output, first_piece)
        except ENDINGS as ending:
            error = message_of(ending)
        self._end_work()

        error = next(filter(None, ranks.gather(error)), "")
        self._solved, self._sweep_error = not error, ""
        error_line = self._show_error(error, first_piece)
        if error:
            empty_ports(ports)
            # Otherwise the pipeline would run the filter again, for the extent that it asked for.
            ports[FLOW].GetInformation().Set(vtkDataObject.ALL_PIECES_EXTENT(),
                                             flow.Get(Pipeline.WHOLE_EXTENT()), 6)
            warnings, self._summary = [], error_line
        self._time = self._time_of_run(asked, source)
        self._summaries[self._time] = self._summary
        for port, data in enumerate(ports):
            if self._time is not None:
                data.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), self._time)
            # The other ports are whole on one rank, so a request for ghosts needs no second run.
            if port != FLOW:
                data.GetInformation().Set(vtkDataObject.DATA_NUMBER_OF_GHOST_LEVELS(), VTK_INT_MAX)
        if first_piece:
            self._warn(warnings)
        return 1

    def solve_sweep(self, piece: int, pieces: int) -> list[Table]:
        """The totals of each step of the Sweep, up to the first that fails.

        With a piece for each MPI rank, all must call it, and the first gets the totals. The ranks
        take turns, since neighbouring steps cost about the same.
        """
        ranks, values = Ranks(pieces), self._swept_values
        own: dict[int, Any] = {}  # the totals of a step, or its error
        self.InvokeEvent("StartEvent")  # the progress bar follows these, as when the filter runs
        for step in range(ranks.rank, len(values), ranks.count):
            try:
                own[step] = self._study.totals_at(values[step], self._follower(step, len(values)))
            except ENDINGS as ending:
                own[step] = message_of(ending)
                break
        self._end_work()
        steps = {step: outcome for each in ranks.gather(own) for step, outcome in each.items()}
        self.UpdateProgress(1)
        self.InvokeEvent("EndEvent")
        if piece != 0:
            return []
        totals, error = [], ""
        for step in range(len(values)):
            if isinstance(steps[step], str):
                error = steps[step]
                break
            self._warn([str(note) for note in steps[step].get("Notes", ())])
            totals.append(steps[step])
        self._sweep_error = self._show_error(error, True)
        return totals

    def _run(self, meshes: Sequence[Any], asked: Any, flow: Any) -> Tables:
        self._study.set_input(meshes)
        self._study.set_properties(self._properties)
        left, right, bottom, top, below, above = flow.Get(Pipeline.UPDATE_EXTENT())
        extent = (left, right if below <= 0 <= above else -1, bottom, top)
        return self._study.solve(self._follower(), _asked_time(asked), extent)

    def _time_of_run(self, asked: Any, source: Any) -> Optional[float]:
        """A request that names no time gets the first step of a sweep, or the input's step."""
        if not asked.Has(Pipeline.TIME_RANGE()):
            return None
        times = (_asked_time(asked), None if self.has_sweep() else time_of(source),
                 asked.Get(Pipeline.TIME_RANGE())[0])
        return next(time for time in times if time is not None)

    def _follower(self, step: int = 0, steps: int = 1) -> Follower:
        """Shows a study's progress in ParaView's progress bar, as that of one step of several."""
        def follow(fraction: float, status: str) -> bool:
            if status:
                self.SetProgressText(status)
            self.UpdateProgress((step + fraction) / steps)
            return not self.GetAbortExecute()
        return follow

    def _end_work(self) -> None:
        if self.GetAbortExecute():  # the setter marks the filter as changed
            self.SetAbortExecute(0)
        self.SetProgressText(None)

    def _show_error(self, error: str, report: bool) -> str:
        """Sets the failure points, and returns the summary's line. The error may be empty."""
        self._failure_points = to_vtk(places_in(error).ravel())
        if error and report:
            self._error(error)
        return error and f"Error: {error}"

    def _warn(self, warnings: list[str]) -> None:
        """Gives each warning once while it holds, so that an animation does not repeat it."""
        for warning in warnings:
            if warning not in self._last_warnings:
                self._warning(warning)
        self._last_warnings = warnings


def request_whole_extent(port: Any) -> None:
    if port.Has(Pipeline.WHOLE_EXTENT()):
        port.Set(Pipeline.UPDATE_EXTENT(), port.Get(Pipeline.WHOLE_EXTENT()), 6)
    else:
        port.Remove(Pipeline.UPDATE_EXTENT())
