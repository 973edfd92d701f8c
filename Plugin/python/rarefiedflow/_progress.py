"""Shows on the standard error stream how far a long sweep has come."""
import sys
import time

QUIET_SECONDS = 2  # a sweep that ends sooner prints nothing
REDRAW_SECONDS = 0.2
LOG_SECONDS = 5  # between lines, on a stream that cannot redraw one


class SweepProgress:
    """Called with the fraction that is done. A terminal or a notebook gets one line that moves."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._next = self._start + QUIET_SECONDS
        self._redraws = "ipykernel" in sys.modules or getattr(sys.stderr, "isatty", bool)()
        self._width = 0

    def __call__(self, fraction: float, status: str) -> None:
        now = time.monotonic()
        if now < self._next or sys.stderr is None:
            return
        self._next = now + (REDRAW_SECONDS if self._redraws else LOG_SECONDS)
        line = f"Sweep: {fraction:.0%} after {now - self._start:.0f} s. {status}"
        if self._redraws:
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(line)
        else:
            print(line, file=sys.stderr, flush=True)

    def close(self) -> None:
        """Wipes the moving line."""
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
