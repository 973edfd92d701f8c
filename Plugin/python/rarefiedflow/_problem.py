"""A problem, which is an outline with properties, and its solve."""
import copy
from typing import Any, Mapping, Optional, Union

import numpy as np

from ._errors import warn
from ._flow import Flow
from ._outline import parts_of
from ._progress import SweepProgress
from ._proxies import check_names, idle_properties, in_space, properties_of
from ._study import Follower, Study, tabulate

Progress = Union[bool, Follower]


def _normalised(properties: Mapping[str, Any]) -> dict[str, Any]:
    check_names("RarefiedFlow", properties)
    known = properties_of("RarefiedFlow")
    values = {name: copy.deepcopy(in_space(known[name], value))
              for name, value in properties.items()}
    conditions = values.get("Conditions")
    if isinstance(conditions, (list, tuple)):  # a list of conditions is as good as their sum
        values["Conditions"] = [entry for each in conditions for entry in
                                (each if isinstance(each, (list, tuple)) else [each])]
    return values


class Problem:
    """An outline with properties, to be solved later, elsewhere or many times. It can be pickled.

    It takes the arguments of `solve`, and reads any file now.
    """

    def __init__(self, outline: Any, **properties: Any) -> None:
        self.properties = _normalised(properties)
        self._parts = parts_of(outline)
        Study().set_properties(self.properties)  # which checks the kind of each value

    def solve(self, *, progress: Progress = True, **changes: Any) -> Flow:
        """Solve it with these properties changed. The problem itself stays as it is."""
        problem = copy.copy(self)
        problem.properties = _normalised({**self.properties, **changes})
        study = problem._study()
        values = study.plan()["SweptValues"]
        for sentence in idle_properties("RarefiedFlow", problem.properties):
            warn(sentence, UserWarning)
        bar = SweepProgress() if progress is True and len(values) else None
        follower = progress if callable(progress) else bar

        def step_follower(step: int) -> Optional[Follower]:
            if follower is None or not len(values):
                return follower
            follow = follower
            return lambda fraction, status: follow(
                (step + fraction) / len(values), f"Step {step + 1} of {len(values)}. {status}")

        try:
            output = study.solve(step_follower(0))
            steps = [output["totals"]] + [study.totals_at(values[step], step_follower(step))
                                          for step in range(1, len(values))]
        finally:
            if bar is not None:
                bar.close()
        study.shrink()
        flow = Flow(problem, study, output, tabulate(steps),
                    np.concatenate([output["run"]["Notes"].astype(str),
                                    *(step.get("Notes", np.empty(0, str)) for step in steps)]))
        for note in flow.notes:
            warn(note)
        return flow

    def _study(self) -> Study:
        study = Study()
        study.set_properties(self.properties)
        study.set_input(self._parts)
        return study

    def __repr__(self) -> str:
        return f"<Problem with {self.properties}>"


def solve(outline: Any, *, progress: Progress = True, **properties: Any) -> Flow:
    """Solve the flow round, or inside, an outline.

    `outline` is a path, an Outline, a loop of points, a VTK or PyVista data set, or a list of
    these. The keywords are the properties of the filter Rarefied Flow, which
    `python -m rarefiedflow --help` lists.

    A long sweep shows its progress unless `progress` is False. If `progress` is a function, it gets
    the fraction that is done and a few words, and stops the solve by returning False. So does
    Ctrl-C. Bad input raises InputError. Each note on the result, such as a missed tolerance, is a
    FlowWarning.
    """
    return Problem(outline, **properties).solve(progress=progress)
