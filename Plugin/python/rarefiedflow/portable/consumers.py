"""The filters that build on a flow's solution: its samples, streamlines, seeds and sweep table."""
import bisect
from typing import Any, Optional

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._data import Table
from .._errors import InputError
from .._study import Study, tabulate
from .algorithm import Algorithm, copy_entry, data_of
from .arrays import add_arrays, add_fields, set_points, set_polylines, set_vertices, to_numpy
from .flow import RarefiedFlow, request_whole_extent, time_of
from .mesh import blocks_of, points_of
from .ranks import own_piece


def _upstream_flow(consumer: Any) -> Optional[RarefiedFlow]:
    """The flow that feeds the consumer's first port directly. None if anything else does."""
    producer = consumer.GetInputAlgorithm(0, 0)
    # ParaView puts one of these, which changes nothing, after every port.
    while producer is not None and producer.IsA("vtkPVPostFilter"):
        producer = producer.GetInputAlgorithm(0, 0)
    return producer if isinstance(producer, RarefiedFlow) else None


def _upstream_study(consumer: Any) -> Optional[Study]:
    """That flow's study, at the time step of the consumer's input. Every rank must ask for it.

    It is None if that run failed, which the flow has reported.
    """
    flow = _upstream_flow(consumer)
    if flow is None:
        raise InputError("The Input must be a Rarefied Flow filter itself, with no other filter "
                         "between: a saved or filtered grid no longer holds the solution.")
    return flow.study_at(time_of(consumer.GetInputDataObject(0, 0)))


class _Consumer(Algorithm):
    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Asks the flow for this rank's usual piece, so that it does not run a second time."""
        flow, (rank, ranks) = inputs[0].GetInformationObject(0), own_piece()
        flow.Set(Pipeline.UPDATE_PIECE_NUMBER(), rank)
        flow.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), ranks)
        request_whole_extent(flow)
        return 1


def _copy_blocks(source: Any, target: Any) -> None:
    """The copy's blocks are its own, so that arrays can be added to them."""
    target.ShallowCopy(source)
    if not target.IsA("vtkCompositeDataSet"):
        return
    target.CopyStructure(source)
    blocks = source.NewIterator()
    blocks.InitTraversal()
    while not blocks.IsDoneWithTraversal():
        copy = blocks.GetCurrentDataObject().NewInstance()
        copy.ShallowCopy(blocks.GetCurrentDataObject())
        target.SetDataSet(blocks, copy)
        blocks.GoToNextItem()


class SampleFlow(_Consumer):
    def __init__(self) -> None:
        super().__init__(nInputPorts=2, inputType="vtkDataObject", outputType="vtkDataObject")

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        points, output = data_of(inputs[1]), data_of(outputs)
        if points is None:
            return 0
        if output is None or output.GetDataObjectType() != points.GetDataObjectType():
            outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), points.NewInstance())
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        # The time steps are the flow's, if it has any, and the structure is that of the points.
        points, output = inputs[1].GetInformationObject(0), outputs.GetInformationObject(0)
        keys = [Pipeline.WHOLE_EXTENT(), vtkDataObject.ORIGIN(), vtkDataObject.SPACING()]
        if not output.Has(Pipeline.TIME_STEPS()):
            keys += [Pipeline.TIME_STEPS(), Pipeline.TIME_RANGE()]
        for key in keys:
            copy_entry(key, points, output)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = data_of(outputs)
        with self._reporting(output):
            study = _upstream_study(self)
            if study is not None:
                _copy_blocks(data_of(inputs[1]), output)
                for block in blocks_of(output):
                    add_fields(study.sample(points_of(block)), block.GetPointData())
        return 1


class StreamlineSeeds(_Consumer):
    def __init__(self) -> None:
        super().__init__(inputType="vtkStructuredGrid")
        self._lines_across = 28

    def SetLinesAcross(self, count: int) -> None:
        self._lines_across = count
        self.Modified()

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        outputs.GetInformationObject(0).Remove(Pipeline.WHOLE_EXTENT())
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = data_of(outputs)
        output.GetFieldData().Initialize()
        with self._reporting(output):
            study = _upstream_study(self)
            piece = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_PIECE_NUMBER())
            if study is not None and piece == 0:
                self._fill(study, output)
        if output.GetPoints() is None:
            set_points([], output)
        return 1

    def _fill(self, study: Study, output: Any) -> None:
        seeds = study.seeds(self._lines_across)
        add_arrays(seeds["lines"], output.GetFieldData())
        set_vertices(seeds["seeds"]["Points"], output)


class FlowStreamlines(StreamlineSeeds):
    def _fill(self, study: Study, output: Any) -> None:
        traced = study.streamlines(self._lines_across)
        set_polylines(traced["samples"]["Points"], traced["lines"]["Ends"], output)
        add_fields(traced["samples"], output.GetPointData())


def _totals_in(data: Any) -> Optional[Table]:
    """The totals of a flow, which may be a block of the input. None if it has none."""
    for holder in [data, *blocks_of(data)] if data is not None else []:
        fields = holder.GetFieldData()
        if fields is not None and fields.GetArray("ErrorEstimate") is not None:
            found = map(fields.GetAbstractArray, range(fields.GetNumberOfArrays()))
            return {array.GetName(): to_numpy(array) for array in found if array.GetName()
                    and (array.IsA("vtkDataArray") or array.IsA("vtkStringArray"))}
    return None


class SweepTable(Algorithm):
    """A flow with a sweep of its own solves all the steps in one call, which MPI ranks can share.

    Any other input is run through its time steps by the pipeline.
    """

    def __init__(self) -> None:
        super().__init__(inputType="vtkDataObject", outputType="vtkTable")
        self._times: list[float] = []
        self._steps: list[Table] = []

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._times = list(inputs[0].GetInformationObject(0).Get(Pipeline.TIME_STEPS()) or ())
        self._steps = []
        for key in (Pipeline.TIME_STEPS(), Pipeline.TIME_RANGE(), Pipeline.WHOLE_EXTENT()):
            outputs.GetInformationObject(0).Remove(key)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        if self._times and self._sweeping_flow() is None:
            inputs[0].GetInformationObject(0).Set(Pipeline.UPDATE_TIME_STEP(),
                                                  self._times[len(self._steps)])
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        totals, flow = _totals_in(data_of(inputs[0])), self._sweeping_flow()
        asked = outputs.GetInformationObject(0)
        piece = asked.Get(Pipeline.UPDATE_PIECE_NUMBER())
        if totals is not None and flow is not None:
            _upstream_study(self)  # returns the flow to the step that was solved
            self._steps = flow.solve_sweep(piece, asked.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()))
        elif totals is not None:
            self._steps.append(totals)
            if len(self._steps) < len(self._times):
                request.Set(Pipeline.CONTINUE_EXECUTING(), 1)
                return 1
        request.Remove(Pipeline.CONTINUE_EXECUTING())
        steps, self._steps, table = self._steps, [], data_of(outputs)
        table.Initialize()
        if piece != 0:
            return 1
        with self._reporting(table):
            if totals is None or len(steps) < len(self._times):
                failed = (self._step_shown(inputs[0].GetInformationObject(0))
                          if totals is None and flow is not None else len(steps))
                raise InputError(f"Step {failed + 1} has no results. The input must be the Flow of "
                                 "a Rarefied Flow filter that solves it.")
            sweep = tabulate(steps, self._times)
            add_arrays({**sweep["sweep"], **sweep["marks"]}, table.GetRowData())
            add_arrays(sweep["chart"], table.GetFieldData())
        return 1

    def _sweeping_flow(self) -> Optional[RarefiedFlow]:
        flow = _upstream_flow(self)
        return flow if flow is not None and flow.has_sweep() else None

    def _step_shown(self, source: Any) -> int:
        """The index of the time step that the input was last asked for."""
        if not source.Has(Pipeline.UPDATE_TIME_STEP()):
            return 0
        return bisect.bisect_left(self._times[:-1], source.Get(Pipeline.UPDATE_TIME_STEP()))
