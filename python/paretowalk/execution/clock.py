"""The progress of one search. It does without rich, whose import would delay a short search."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

_WIDTH = 30
_QUIET_SECONDS = 0.3


@contextlib.contextmanager
def clock(seconds: float | None, visible: bool) -> Iterator[Callable[[], None]]:
    """Yields the function that redraws the line, and erases the line at the end."""
    started, line = time.monotonic(), ""

    def tick() -> None:
        nonlocal line
        elapsed = time.monotonic() - started
        if visible and elapsed > _QUIET_SECONDS:
            line = f"searching: {elapsed:.1f} s"
            if seconds:
                filled = round(_WIDTH * min(1, elapsed / seconds))
                line += f" of {seconds:g} [{'#' * filled:-<{_WIDTH}}]"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield tick
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
