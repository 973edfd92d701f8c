"""What the MPI ranks share. Each solves the step that is shown, and fills its piece of the grid.

The other steps of a sweep are dealt out among them.
"""
import pickle
from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from .arrays import to_numpy, to_vtk


def _controller() -> Any:
    from vtkmodules.vtkParallelCore import vtkMultiProcessController
    return vtkMultiProcessController.GetGlobalController()


def own_piece() -> tuple[int, int]:
    """This rank's number, and how many ranks there are."""
    controller = _controller()
    if controller is None:
        return 0, 1
    return controller.GetLocalProcessId(), controller.GetNumberOfProcesses()


class Ranks:
    """The ranks work together only when the request has a piece for each of them."""

    def __init__(self, pieces: int) -> None:
        self.together = pieces > 1 and pieces == own_piece()[1]
        self.rank, self.count = own_piece() if self.together else (0, 1)

    def gather(self, own: Any) -> list[Any]:
        """Every rank's value, in the order of the ranks. All of them must call it."""
        if not self.together:
            return [own]
        values = []
        for rank in range(self.count):
            packed = (to_vtk(np.frombuffer(pickle.dumps(own), np.uint8)) if rank == self.rank
                      else vtkUnsignedCharArray())
            _controller().Broadcast(packed, rank)
            values.append(pickle.loads(to_numpy(packed).tobytes()))
        return values
