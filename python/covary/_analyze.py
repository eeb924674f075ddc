"""`covary.analyze`."""

import difflib
import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

from numpy.typing import ArrayLike

from . import _core, _frames, _trains
from ._analysis import Analysis
from ._core import Error
from ._experiment import Source, open_experiment, refuse_units
from ._progress import Progress, watching
from ._report import Spikes

Units: TypeAlias = str | int | Iterable[str | int]
Columns: TypeAlias = str | int | Sequence[str | int]


class Flags(TypedDict, total=False):
    """The flags of `covary analyze`, which `covary analyze --help` explains."""

    trials: Any
    align: str | int
    trial_ms: tuple[float, float]
    condition: Columns
    epochs: Any
    pair: tuple[str | int, str | int]
    group: Mapping[str, Units] | Sequence[str]
    count_silent: bool
    bin_ms: float
    max_lag_ms: float
    window_ms: float
    jitter_ms: float
    psth_ms: float
    count_ms: float
    tiling_ms: float
    from_ms: float
    to_ms: float
    over: Source
    out: str | os.PathLike[str]
    time_unit: Literal["min", "s", "ms", "us", "ns", "samples", "steps"]
    sample_rate_hz: float
    resolution_ms: float
    unit_column: Columns
    time_column: str | int
    trial_column: Columns
    unit_per: Literal["row", "column", "file"]
    separate_files: bool
    labels: str | Sequence[str]
    decimal: Literal["point", "comma"]
    skip_bad_rows: bool


def analyze(
    recording: Any = None,
    *,
    times: ArrayLike | None = None,
    units: ArrayLike | Units | None = None,
    progress: Progress = None,
    **flags: Unpack[Flags],
) -> Analysis:
    """Measure rates and correlations in your own spikes.

    Args:
        recording: A file or folder, or a list of them; a data frame with a row for each spike; a
            list or dict with the times of each unit; Neo's spike trains or segment; a pynapple
            `TsGroup`; a SpikeInterface sorting; or the `spikes` of a report. The units of a list
            are named by their places, from 0.
        times: In place of `recording`, the time of each spike. Plain numbers need `time_unit`.
        units: With `times`, the unit of each spike. Otherwise the units to keep, as `--units`.
        progress: As for `run`.
        **flags: The flags of `covary analyze`, as in `pair=(1, 2)`, `trial_ms=(-100, 600)` or
            `group={"e": range(1, 801)}`. `trials` and `epochs` may also be data frames, dicts of
            columns, pynapple's `IntervalSet`, or Neo's `Epoch` or `Event`.

    Raises:
        covary.Error: For a bad value or an open question, with the message of the command line.
    """
    if (recording is None) == (times is None):
        raise Error("recording: give it or times=, but not both")
    given: dict[str, Any] = {name: value for name, value in flags.items() if value is not None}
    for name in flags.keys() - Flags.__annotations__.keys():
        [nearest] = difflib.get_close_matches(name, Flags.__annotations__, 1, 0)
        raise TypeError(f"analyze() has no argument {name!r}; did you mean {nearest!r}?")
    if times is None and units is not None:
        given["units"] = units
    spikes = _spikes(recording) if times is None else _trains.of_arrays(times, units).for_core()
    tables = []
    for name in ("trials", "epochs"):
        if name in given and not isinstance(given[name], str | os.PathLike):
            tables.append((f"the {name}", _frames.of_events(name, given[name])))
            given[name] = f"the {name}"
    if "over" in given:
        given["over"] = open_experiment(given["over"]).link
    words = [word for name, value in given.items() for word in _words(name, value)]
    with watching(progress) as watch:
        try:
            text, figures, pairs, unsaved = _core.analyse(spikes, tables, words, watch)
        except Error as error:
            raise Error(_with_keywords(str(error))) from None
    if unsaved:
        warnings.warn(unsaved, stacklevel=2)
    return Analysis(text, figures, pairs)


def _spikes(recording: Any) -> "_core._Given":
    if isinstance(recording, Iterator):
        recording = list(recording)
    if isinstance(recording, Spikes):
        trains = _trains.of_arrays(recording.times_ms, recording.units)
        trains.time_unit = "ms"
        return trains.for_core()
    if _frames.is_frame(recording):
        return _frames.of_spikes(recording)
    paths = recording if isinstance(recording, list | tuple) else [recording]
    if paths and all(isinstance(path, str | os.PathLike) for path in paths):
        return [os.fspath(path) for path in paths]
    return _trains.of_object(recording).for_core()


def _words(name: str, value: Any) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if Flags.__annotations__.get(name) is bool:
        if value not in (True, False):
            raise Error(f"{name}: {value!r} is not allowed; give True or False")
        return [flag] if value else []
    if name != "group" or isinstance(value, str):
        return [f"{flag}={_text(name, value)}"]
    if isinstance(value, Mapping):
        return [f"{flag}={group}={_text(name, units)}" for group, units in value.items()]
    return [f"{flag}={group}" for group in value]


def _text(name: str, value: Any) -> str:
    refuse_units(name, value)
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, range) and value.step == 1 and value.start >= 0 and name != "pair":
        return f"{value.start}-{value.stop - 1}" if value else ""
    if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
        return ",".join(_text(name, item) for item in value)
    return str(value)


def _with_keywords(message: str) -> str:
    """The terminal's message, and what its flags are called here."""
    names = (flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", message))
    known = [name for name in dict.fromkeys(names) if name in {*Flags.__annotations__, "units"}]
    return f"{message} (in Python: {', '.join(f'{name}=' for name in known)})" if known else message
