"""Between the library's handles and Python: its data are tables, which are dicts of arrays."""
import ctypes
import weakref
from typing import Any, Callable, Iterable, Mapping, Sequence

import numpy as np

from ._errors import InputError
from ._library import Array, library

Table = dict[str, Any]
# An array of more numbers than this stays in the library's memory. A shorter one is copied, so that
# keeping a force does not keep a whole grid.
LONGEST_COPY = 4096


class Handle:
    """Owns an object of the library, which `make` gives through its last argument."""

    def __init__(self, destroy: Callable[..., Any], make: Callable[..., Any], *arguments: Any):
        self._as_parameter_ = ctypes.c_void_p()  # the name under which ctypes passes it on
        # At exit it is left alone, since another thread may still be solving with it.
        weakref.finalize(self, destroy, self._as_parameter_).atexit = False
        make(*arguments, ctypes.byref(self._as_parameter_))


class Tables(dict[str, Table]):
    """Tables by name. One with no arrays is empty, not missing."""

    def __init__(self) -> None:
        super().__init__()
        self.units: dict[str, dict[str, str]] = {}  # of each array, table by table

    def __missing__(self, name: str) -> Table:
        return {}


class _Borrowed:
    """Shows the library's memory to NumPy, and keeps its owner for as long as an array uses it."""

    def __init__(self, owner: Handle, address: int, shape: tuple[int, ...]) -> None:
        self.owner = owner
        self.__array_interface__ = {"version": 3, "typestr": np.dtype(float).str, "shape": shape,
                                    "data": (address, False)}


def _values(owner: Handle, array: Array) -> Any:
    if array.texts:
        return np.array([text.decode(errors="replace") for text in array.texts[:array.rows]])
    shape = (array.rows,) if array.components == 1 else (array.rows, array.components)
    if not array.numbers:
        return np.zeros(shape)
    values = np.asarray(_Borrowed(owner, array.numbers, shape))
    return values.copy() if values.size <= LONGEST_COPY else values


def fetch(function: Callable[..., Any], *arguments: Any) -> Tables:
    """Call a function of the library that makes data, and return its tables."""
    data = Handle(library().rf_data_destroy, function, *arguments)
    count, array, tables = ctypes.c_size_t(), Array(), Tables()
    library().rf_data_count(data, ctypes.byref(count))
    for index in range(count.value):
        library().rf_data_at(data, index, ctypes.byref(array))
        table, name = array.table.decode(), array.name.decode(errors="replace")
        values = _values(data, array)
        tables.setdefault(table, {})[name] = (
            values.astype(np.int8) if name == "vtkValidPointMask" else values)
        tables.units.setdefault(table, {})[name] = array.unit.decode()
    return tables


def encoded(text: str) -> bytes:
    """UTF-8. The bytes of a file name that is not valid UTF-8 are kept as they are."""
    if "\0" in text:
        raise InputError(f"The text {text!r} holds a null character.")
    return text.encode(errors="surrogateescape")


def c_texts(texts: Iterable[str]) -> Any:
    values = [encoded(str(text)) for text in texts]
    return (ctypes.c_char_p * len(values))(*values)


def c_numbers(values: Any) -> Any:
    return np.ascontiguousarray(values, float).ctypes.data_as(ctypes.POINTER(ctypes.c_double))


def c_handles(handles: Sequence[Handle]) -> Any:
    return (ctypes.c_void_p * len(handles))(*(handle._as_parameter_ for handle in handles))


def holds_texts(name: str, values: Any) -> bool:
    """Whether an array holds texts. Raises InputError unless it holds those or real numbers."""
    if values.dtype.kind not in "Ubiuf":
        kinds = ", ".join(sorted({type(value).__name__ for value in values.flat}))
        raise InputError(f"{name} must hold real numbers or texts, but holds {kinds}.")
    return bool(values.dtype.kind == "U")


def as_array(name: str, values: Any) -> Any:
    try:
        return np.asarray(values)
    except ValueError:
        raise InputError(f"The rows of {name} differ in length.") from None


def send(tables: Mapping[str, Table]) -> Handle:
    """A copy of the tables, as data of the library."""
    data = Handle(library().rf_data_destroy, library().rf_data_create)
    for table, arrays in tables.items():
        for name, given in arrays.items():
            values = np.atleast_1d(as_array(name, given))
            place = (data, encoded(table), encoded(name))
            if holds_texts(name, values):
                library().rf_data_set_texts(*place, c_texts(values.flat), values.size)
            elif values.ndim > 2 or 0 in values.shape[1:]:
                raise InputError(f"{name} must be a list of numbers or of rows of numbers, but its "
                                 f"shape is {values.shape}.")
            else:
                components = values.shape[1] if values.ndim > 1 else 1
                library().rf_data_set_numbers(*place, c_numbers(values), len(values), components)
    return data


def single_values(table: Table) -> Table:
    """The table, with each array of one row as that row."""
    return {name: values[0] if len(values) == 1 else values for name, values in table.items()}
