"""The package's exceptions and its warning."""
import os
import sys
import warnings
from typing import Any


class InputError(ValueError):
    """A file, an outline or a value cannot be used. The message names the cause and the place."""


class LimitError(InputError):
    """The problem is past a limit on memory, size or time, such as `MemoryLimit`."""


class FlowWarning(UserWarning):
    """A note on a result, such as a missed tolerance or a model that is outside its range."""


class Aborted(RuntimeError):
    """A solve was stopped because its progress function returned False."""


def warn(message: str, category: type[Warning] = FlowWarning) -> None:
    """Give a warning, as coming from the line of the user's own code that called the package."""
    package, level = os.path.dirname(__file__) + os.sep, 1
    frame: Any = sys._getframe()
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
