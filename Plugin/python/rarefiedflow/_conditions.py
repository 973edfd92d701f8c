"""The entries of the filter's `Conditions`."""
from typing import Optional, Sequence

# What the eight entries of one condition are.
COLUMNS = ("where", "type", "temperature", "velocity", "spin", "inflow", "pressure",
           "accommodation")


def condition(where: str, type: str = "", *, temperature: Optional[float] = None,
              velocity: Sequence[float] = (), angular_velocity: Optional[float] = None,
              inflow: Optional[float] = None, pressure: Optional[float] = None,
              accommodation: Optional[float] = None) -> list[str]:
    """One of the filter's `Conditions`. Join several with +."""
    def number(value: Optional[float]) -> str:
        return "" if value is None else repr(float(value))

    return [where, type, number(temperature), " ".join(map(number, velocity)),
            *map(number, (angular_velocity, inflow, pressure, accommodation))]
