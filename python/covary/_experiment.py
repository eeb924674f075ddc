"""An experiment from whatever Python names it by."""

import json
import math
import os
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np

from . import _core
from ._core import Error


class HasLink(Protocol):
    """A report, or a lab."""

    @property
    def link(self) -> str: ...


Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | HasLink
Axis: TypeAlias = Mapping[str, Iterable[Any]]
Sweep: TypeAlias = Axis | Iterable[Axis]


def open_experiment(
    source: Source,
    parameters: Mapping[str, Any] | None = None,
    sweep: Sweep | None = None,
    seed: int | None = None,
) -> _core.Experiment:
    if parameters is not None and not isinstance(parameters, Mapping):
        raise Error('parameters: give names with values, as in {"delay_ms": 2}')
    if isinstance(sweep, Mapping):
        sweep = [{name: values} for name, values in sweep.items()]
    changes = _json("parameters", parameters or {})
    return _core.Experiment(argument(source), changes, _json("sweep", sweep), _json("seed", seed))


def argument(source: Source) -> str:
    """What the command line would be given."""
    if isinstance(source, os.PathLike):
        # Without a folder, the name of a missing file would be looked up among the lessons.
        return os.path.join(os.curdir, source)
    if isinstance(source, Mapping):
        return _json("experiment", source)
    if isinstance(source, str):
        return textwrap.dedent(source).lstrip() if "\n" in source else source
    if isinstance(link := getattr(source, "link", None), str):
        return link
    kind = type(source).__name__
    raise Error(f"experiment: {kind} is not allowed; give a lesson's id, a link, a file or a dict")


def refuse_units(field: str, value: object) -> None:
    """NumPy would drop the unit of a value from quantities, pint, astropy or Brian2."""
    if any(hasattr(type(value), mark) for mark in ("dimensionality", "unit", "dimensions")):
        raise Error(f"{field}: has a unit of its own; give a plain number in the unit of its name")


def _json(field: str, value: object) -> str:
    return json.dumps(_plain(field, value))


def _plain(field: str, value: object) -> object:
    refuse_units(field, value)
    if isinstance(value, np.floating):
        # The shortest decimal, so that 0.1 in single precision stays 0.1.
        value = float(str(value))
    elif isinstance(value, np.integer | np.bool_):
        value = value.item()
    elif isinstance(value, np.ndarray) and value.ndim == 0:
        return _plain(field, value[()])
    if isinstance(value, float) and not math.isfinite(value):
        raise Error(f"{field}: {value} is not allowed; give a finite number")
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(name): _plain(str(name), inner) for name, inner in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, set | frozenset | bytes):
        return [_plain(field, inner) for inner in value]
    kind = type(value).__name__
    raise Error(f"{field}: {kind} is not allowed; give numbers, text, lists or dicts")
