"""A progress bar, in a notebook or on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from ._core import Error

Progress: TypeAlias = bool | Callable[[float], object] | None

# Work that ends sooner needs no bar.
DELAY_S = 0.5
INTERVAL_S = 0.2
WIDTH = 30


@contextmanager
def watching(progress: Progress) -> Iterator[Callable[[float], object]]:
    """Gives the function to call with the share that is done."""
    if callable(progress):
        yield progress
        return
    if not isinstance(progress, bool | None):
        raise Error("progress: give True, False, or a function of the share that is done")
    in_notebook = _in_notebook()
    if progress is None:
        progress = in_notebook or (sys.stderr is not None and sys.stderr.isatty())
    bar = _Bar(in_notebook)
    try:
        yield bar.show if progress else ignore
    finally:
        bar.clear()


def ignore(_fraction: float) -> None:
    pass


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


class _Bar:
    def __init__(self, in_notebook: bool) -> None:
        self._in_notebook = in_notebook
        self._due = time.monotonic() + DELAY_S
        self._is_shown = False
        self._output: Any = None

    def show(self, fraction: float) -> None:
        if time.monotonic() < self._due:
            return
        self._due, self._is_shown = time.monotonic() + INTERVAL_S, True
        percent = f"{int(100 * fraction):3}%"
        if self._in_notebook:
            self._display(f'<progress value="{fraction}"></progress> {percent}')
        else:
            self._write(f"{'#' * int(WIDTH * fraction):-<{WIDTH}} {percent}")

    def clear(self) -> None:
        if self._is_shown and self._in_notebook:
            self._display("")
        elif self._is_shown:
            self._write(" " * (WIDTH + 5) + "\r")

    def _display(self, html: str) -> None:
        data = {"text/html": html}
        if self._output is None:
            self._output = sys.modules["IPython"].display.display(data, raw=True, display_id=True)
        else:
            self._output.update(data, raw=True)

    @staticmethod
    def _write(line: str) -> None:
        print(f"\r{line}", end="", file=sys.stderr, flush=True)
