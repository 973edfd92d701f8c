"""Finds and loads the solver's shared library, and declares the functions of rarefiedflow.h."""
import ctypes
import functools
import os
import platform
import sys
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._errors import Aborted, InputError, LimitError

PACKAGE = Path(__file__).resolve().parent
CHECKOUT = PACKAGE.parent.parent.parent  # if the package is in one
FILE_NAMES = {"Linux": "librarefiedflow.so", "Windows": "librarefiedflow.dll",
              "macOS": "librarefiedflow.dylib"}
# By the values of rf_status. The others are faults of a program, and not of its input.
EXCEPTIONS = {1: InputError, 2: LimitError, 3: Aborted}


class Array(ctypes.Structure):
    _fields_ = [("table", c_char_p), ("name", c_char_p), ("unit", c_char_p), ("rows", c_size_t),
                ("components", c_size_t), ("numbers", c_void_p), ("texts", POINTER(c_char_p))]


class Progress(ctypes.Structure):
    _fields_ = [("context", c_void_p), ("fraction", c_double), ("status", c_char_p)]


Monitor = ctypes.CFUNCTYPE(c_int, POINTER(Progress))

_handle, _made, _texts = c_void_p, POINTER(c_void_p), POINTER(c_char_p)
_numbers = POINTER(c_double)
# The arguments of each function that returns a status.
CHECKED: dict[str, list[Any]] = {
    "rf_data_create": [_made],
    "rf_data_set_numbers": [_handle, c_char_p, c_char_p, _numbers, c_size_t, c_size_t],
    "rf_data_set_texts": [_handle, c_char_p, c_char_p, _texts, c_size_t],
    "rf_data_count": [_handle, POINTER(c_size_t)],
    "rf_data_at": [_handle, c_size_t, POINTER(Array)],
    "rf_drawing_read": [c_char_p, c_char_p, c_int, _made],
    "rf_drawing_layers": [_handle, _made],
    "rf_drawing_outline": [_handle, _texts, c_size_t, _made],
    "rf_body_outline": [_handle, _made],
    "rf_study_create": [_made],
    "rf_study_destroy": [_handle],
    "rf_study_set_input": [_handle, POINTER(c_void_p), c_size_t],
    "rf_study_set_numbers": [_handle, c_char_p, _numbers, c_size_t],
    "rf_study_set_texts": [_handle, c_char_p, _texts, c_size_t],
    "rf_study_reset": [_handle],
    "rf_study_set_monitor": [_handle, Monitor, c_void_p],
    "rf_study_plan": [_handle, _made],
    "rf_study_solve": [_handle, _numbers, POINTER(c_int), _made],
    "rf_study_sample": [_handle, _numbers, c_size_t, _made],
    "rf_study_streamlines": [_handle, c_int, _made],
    "rf_study_seeds": [_handle, c_int, _made],
    "rf_study_totals_at": [_handle, c_double, _made],
    "rf_study_shrink": [_handle],
    "rf_study_work": [_handle, _made],
    "rf_tabulate": [POINTER(c_void_p), _numbers, c_size_t, _made],
    "rf_places_in": [c_char_p, _made]}
# The result and the arguments of the others.
UNCHECKED: dict[str, tuple[Any, list[Any]]] = {
    "rf_version": (c_char_p, []),
    "rf_last_error": (c_char_p, []),
    "rf_data_destroy": (None, [_handle]),
    "rf_drawing_destroy": (None, [_handle]),
    "rf_looks_like_drawing": (c_int, [c_char_p])}


def _system() -> str:
    return {"win32": "Windows", "darwin": "macOS"}.get(sys.platform, "Linux")


def _this_machine() -> str:
    bits = 8 * ctypes.sizeof(c_void_p)
    libc = " ".join(platform.libc_ver()).strip()
    return f"{_system()} on {platform.machine()}, with a {bits}-bit Python" + (
        f" and {libc}" if libc else "")


def find_library() -> Path:
    """$RAREFIEDFLOW_LIBRARY, the package's own library, or that of this checkout's build."""
    chosen, name = os.environ.get("RAREFIEDFLOW_LIBRARY"), FILE_NAMES[_system()]
    places = [Path(chosen)] if chosen else [PACKAGE / name, CHECKOUT / "build" / "lib" / name]
    for place in places:
        if place.is_file():
            return place.resolve()
    for system, other in FILE_NAMES.items():
        if not chosen and (PACKAGE / other).is_file():
            raise ImportError(f"This copy of RarefiedFlow is for {system}, but this is "
                              f"{_this_machine()}. Get the one for {_system()}.")
    raise ImportError(f"RarefiedFlow's library is not at {' or '.join(map(str, places))}. "
                      "Unpack the whole zip, or in a checkout run ./run build.")


@functools.lru_cache(maxsize=None)
def library() -> Any:
    """The loaded library. A function of it that fails raises the exception for its status."""
    path = find_library()
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"RarefiedFlow's library {path} does not load on this machine, which is "
                          f"{_this_machine()}. It may have been built for another platform. "
                          f"The system says: {error}") from None

    def check(status: int, *_: Any) -> Any:
        if status != 0:
            message = loaded.rf_last_error().decode(errors="replace")
            raise EXCEPTIONS.get(status, RuntimeError)(message)

    for name, arguments in CHECKED.items():
        function = getattr(loaded, name)
        function.argtypes, function.errcheck = arguments, check
    for name, (result, arguments) in UNCHECKED.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, arguments
    return loaded
