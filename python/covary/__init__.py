"""Covary, a laboratory for correlations in neural activity.

`run` simulates a model beside its theory, `analyze` measures your own spikes, and `Lab` shows the
live lab in a notebook. They give the numbers of the page and of the `covary` command.
"""

from typing import TYPE_CHECKING

from ._analysis import Analysis
from ._analyze import analyze
from ._core import VERSION, Error
from ._figure import Figure
from ._quantity import Caveat, Quantity
from ._report import Point, Report, Spikes
from ._run import run

if TYPE_CHECKING:
    from ._lab import Lab as Lab

__version__ = VERSION
# Without `Lab`, so that `import *` works where anywidget is missing.
__all__ = [
    "Analysis",
    "Caveat",
    "Error",
    "Figure",
    "Point",
    "Quantity",
    "Report",
    "Spikes",
    "analyze",
    "run",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name != "Lab":
            raise AttributeError(f"module 'covary' has no attribute {name!r}")
        try:
            from ._lab import Lab
        except ModuleNotFoundError as missing:
            raise ImportError("covary.Lab needs anywidget: pip install anywidget") from missing
        return Lab
