"""What the plugin's VTK classes share."""
import contextlib
import os
import re
import sys
from typing import Any, Iterator

from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkExecutive

from .._errors import InputError

# What the library raises, and what NumPy does when an array is too large.
FAILURES = (InputError, RuntimeError, MemoryError)


def message_of(failure: BaseException) -> str:
    if isinstance(failure, KeyboardInterrupt):
        return "The solve was aborted."
    if isinstance(failure, MemoryError):
        return "The machine ran out of memory. Lower MemoryLimit or GridResolution."
    return str(failure)


def data_of(information: Any, port: int = 0) -> Any:
    """The data on a port, from a vtkInformationVector."""
    return information.GetInformationObject(port).Get(vtkDataObject.DATA_OBJECT())


def copy_entry(key: Any, source: Any, target: Any) -> None:
    """Gives the target the source's entry, or none if the source has none."""
    key.ShallowCopy(source, target)


def consumers_of(producer: Any, port: int) -> list[Any]:
    """The algorithms that take a port. Python can get their executives only by their addresses."""
    listed = re.search(r"CONSUMERS: .*", str(producer.GetOutputInformation(port)))
    addresses = re.findall(r"\((?:0x)?([0-9A-Fa-f]+)\) port", listed[0] if listed else "")
    return [vtkExecutive(f"Addr=0x{address}").GetAlgorithm() for address in addresses]


class Algorithm(VTKPythonAlgorithmBase):
    """Reports errors and warnings as VTK's own classes do."""

    def _report(self, event: str, label: str, message: str) -> None:
        # ParaView's Output Messages lists a text by its message only if it has just this form.
        caller = sys._getframe(2)
        place = f"{os.path.basename(caller.f_code.co_filename)}, line {caller.f_lineno}"
        text = f"{label}: In {place}\n{type(self).__name__} ({id(self):#x}): {message}\n\n"
        if self.HasObserver(event):
            self.InvokeEvent(event, bytearray(text.encode(errors="replace") + b"\0"))
        elif event == "ErrorEvent":
            vtkOutputWindow.GetInstance().DisplayErrorText(text)
        else:
            vtkOutputWindow.GetInstance().DisplayWarningText(text)

    def _error(self, message: str) -> None:
        self._report("ErrorEvent", "ERROR", message)

    def _warning(self, message: str) -> None:
        self._report("WarningEvent", "Warning", message)

    @contextlib.contextmanager
    def _reporting(self, output: Any, preface: str = "") -> Iterator[None]:
        """A failure in the block is reported, and leaves the output empty."""
        try:
            yield
        except FAILURES as failure:
            output.Initialize()
            self._error(preface + message_of(failure))
