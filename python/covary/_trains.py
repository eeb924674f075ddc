"""Spike trains from arrays and from other libraries, none of which is imported here."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import Error
from ._experiment import refuse_units

# The reader's own limit, checked here before the arrays are joined and copied.
MAX_SPIKES = 200_000_000
TIME_UNITS = ("min", "s", "ms", "us", "ns")


def is_a(value: object, module: str, *names: str) -> bool:
    """An object of a library's class can exist only if the library has been imported."""
    found = sys.modules.get(module)
    return found is not None and isinstance(value, tuple(getattr(found, name) for name in names))


@dataclass
class Trains:
    """The fields of `Trains` in src/recording/read/trains.rs."""

    source: str
    names: list[str]
    times: NDArray[Any]
    units: NDArray[Any]
    remarks: list[str] = field(default_factory=list)
    columns: list[tuple[str, list[str]]] = field(default_factory=list)
    observed: list[list[list[float]]] = field(default_factory=list)
    time_unit: str | None = None
    sample_rate_hz: float | None = None

    def for_core(self) -> "_core._Given":
        if not np.isfinite([end for own in self.observed for span in own for end in span]).all():
            raise Error(f"{self.source}: has a span that is not finite")
        fields = {
            name: value for name, value in vars(self).items() if name not in ("times", "units")
        }
        fields["single_precision"] = self.times.dtype == np.float32
        times = np.ascontiguousarray(self.times, np.float64)
        return json.dumps(fields), times, np.ascontiguousarray(self.units, np.uint32)


def of_arrays(times: Any, units: Any) -> Trains:
    """A time and a unit for each spike. Without units, the times are one unit's."""
    times, time_unit = _times("times", times)
    _check_size("times", len(times))
    units = np.zeros(len(times), int) if units is None else np.asarray(units)
    if units.shape != times.shape:
        raise Error(f"units: has the shape {units.shape}; give one for each of {len(times)} times")
    if units.dtype.kind == "f":
        if not (np.isfinite(units).all() and (units == units.round()).all()):
            raise Error(
                "units: are not all whole numbers; are times and units the other way round?"
            )
        units = units.astype(np.int64)
    elif units.dtype.kind == "O" and any(not isinstance(u, str | int | np.integer) for u in units):
        raise Error("units: has missing values, or others that are neither numbers nor names")
    names, places = np.unique(
        units if units.dtype.kind in "iu" else units.astype(str), return_inverse=True
    )
    return Trains("the arrays", [str(name) for name in names], times, places, time_unit=time_unit)


def of_object(recording: Any) -> Trains:
    if is_a(recording, "pynapple", "TsGroup"):
        return _of_pynapple(recording)
    if is_a(recording, "pynapple", "Ts"):
        return _of_pynapple_trains({0: recording})
    if is_a(recording, "spikeinterface.core", "BaseSorting"):
        return _of_sorting(recording)
    if is_a(recording, "neo", "Block", "Segment", "SpikeTrain"):
        return of_object(_neo_trains(recording))
    if isinstance(recording, np.ndarray) and recording.dtype.kind != "O":
        raise Error("recording: an array does not say what it holds; give times= and units=")
    if not isinstance(recording, Iterable):
        raise Error(
            f"recording: {type(recording).__name__} is not allowed; give files, a data frame, a "
            "list or dict of trains, Neo's trains, a TsGroup or a SpikeInterface sorting"
        )
    named = dict(recording if isinstance(recording, Mapping) else enumerate(recording))
    if named and all(is_a(train, "neo", "SpikeTrain") for train in named.values()):
        trains = _of_neo(named)
    elif named and all(is_a(train, "pynapple", "Ts", "Tsd") for train in named.values()):
        trains = _of_pynapple_trains(named)
    else:
        trains = _of_plain(named)
    if not isinstance(recording, Mapping):
        trains.remarks.append("units are named by their places, from 0")
    return trains


def _of_plain(named: dict[Any, Any]) -> Trains:
    read = [_times(f"train {name}", train) for name, train in named.items()]
    time_units = {time_unit for _, time_unit in read}
    if len(time_units) > 1:
        raise Error("recording: its trains do not all have the same unit of time")
    trains = _joined("the trains", named, [times for times, _ in read])
    trains.time_unit = next(iter(time_units), None)
    return trains


def _neo_trains(holder: Any) -> list[Any]:
    if is_a(holder, "neo", "SpikeTrain"):
        return [holder]
    segments = getattr(holder, "segments", [holder])
    if len(segments) != 1:
        raise Error(f"recording: has {len(segments)} segments; give one, as in block.segments[0]")
    return list(segments[0].spiketrains)


def _of_neo(named: dict[Any, Any]) -> Trains:
    all_trains = list(named.values())
    if len({id(train.segment) for train in all_trains if train.segment is not None}) > 1:
        raise Error(
            "recording: its trains belong to several segments, which may be trials; give those of "
            "one, or a data frame with a row for each spike and its trial_column"
        )
    units = {train.dimensionality.string for train in all_trains}
    unit = units.pop() if len(units) == 1 and units <= set(TIME_UNITS) else "s"

    def plain(time: Any) -> NDArray[Any]:
        if time.dimensionality.string == unit:
            return np.asarray(time.magnitude)
        return np.asarray(time.magnitude, np.float64) * float(time.units.rescale(unit))

    trains = _joined("the Neo trains", named, [plain(train) for train in all_trains])
    trains.time_unit = unit
    trains.observed = [[[float(plain(t.t_start)), float(plain(t.t_stop))]] for t in all_trains]
    known = [train.annotations | {"name": train.name} for train in all_trains]
    headings = dict.fromkeys(heading for own in known for heading in own)
    trains.columns = _columns(
        {heading: [own.get(heading) for own in known] for heading in headings}
    )
    return trains


def _of_pynapple_trains(named: Mapping[Any, Any]) -> Trains:
    trains = _joined("the pynapple trains", named, [train.t for train in named.values()])
    trains.time_unit = "s"
    supports = [train.time_support.values.tolist() for train in named.values()]
    # A lone train's support is by default its own first and last spike.
    if any(
        support != [[t.t[0], t.t[-1]]]
        for t, support in zip(named.values(), supports, strict=True)
        if len(t) > 1
    ):
        trains.observed = supports
    return trains


def _of_pynapple(group: Any) -> Trains:
    trains = _joined("the TsGroup", group.keys(), [group[key].t for key in group.keys()])  # noqa: SIM118
    trains.time_unit = "s"
    trains.observed = [group.time_support.values.tolist()]
    trains.columns = _columns({name: group.metadata[name] for name in group.metadata.columns})
    return trains


def _of_sorting(sorting: Any) -> Trains:
    if (count := sorting.get_num_segments()) != 1:
        raise Error(f"recording: has {count} segments; choose one with select_segment_sorting")
    ids, rate = list(sorting.unit_ids), float(sorting.get_sampling_frequency())
    samples = [sorting.get_unit_spike_train(unit) for unit in ids]
    seconds = [sorting.get_unit_spike_train(unit, return_times=True) for unit in ids]
    # Samples are exact, but only seconds know of a later start or of the recording's own clock.
    counts = all(np.array_equal(n / rate, t) for n, t in zip(samples, seconds, strict=True))
    trains = _joined("the sorting", ids, samples if counts else seconds)
    trains.time_unit, trains.sample_rate_hz = ("samples", rate) if counts else ("s", None)
    if sorting.has_recording():
        length = sorting.get_num_samples()
        first, last = (float(sorting.sample_index_to_time(k)) for k in (0, length - 1))
        trains.observed = [[[0, int(length)] if counts else [first, last + 1 / rate]]]
    trains.columns = _columns(
        {key: sorting.get_property(key) for key in sorting.get_property_keys()}
    )
    return trains


def _joined(source: str, names: Iterable[Any], each: Sequence[NDArray[Any]]) -> Trains:
    lengths = [len(times) for times in each]
    _check_size(source, sum(lengths))
    times = np.concatenate([own for own in each if len(own)] or [np.empty(0)])
    units = np.repeat(np.arange(len(each), dtype=np.uint32), lengths)
    return Trains(source, [str(name) for name in names], times, units)


def _check_size(source: str, spikes: int) -> None:
    if spikes > MAX_SPIKES:
        raise Error(f"{source}: has {spikes} spikes, and the limit is {MAX_SPIKES}")


def _times(name: str, given: Any) -> tuple[NDArray[Any], str | None]:
    """A list of numbers, with its unit if it has one."""
    if is_a(given, "quantities", "Quantity"):
        unit = given.dimensionality.string
        if unit in TIME_UNITS:
            return _times(name, given.magnitude)[0], unit
        if given.simplified.dimensionality.string != "s":
            raise Error(f"{name}: is in {unit}, which is no time")
        return _times(name, given.rescale("s").magnitude)[0], "s"
    if is_a(given, "pynapple", "Ts", "Tsd"):
        return given.t, "s"
    refuse_units(name, given)
    if np.ma.is_masked(given):
        raise Error(f"{name}: has masked values; leave them out first")
    try:
        times = np.asarray(given)
    except ValueError:
        raise Error(f"{name}: is not one list of numbers") from None
    if times.ndim == 1 and times.dtype.kind == "m":
        return times / np.timedelta64(1, "s"), "s"
    if times.ndim != 1 or times.dtype.kind not in "iuf":
        raise Error(f"{name}: is {times.dtype} of the shape {times.shape}; give a list of numbers")
    return times, None


def _columns(candidates: Mapping[Any, Any]) -> list[tuple[str, list[str]]]:
    """Those that can describe a unit: of words, truth values or whole numbers."""
    kinds = str | bool | int | np.bool_ | np.integer

    def is_missing(cell: object) -> bool:
        return cell is None or (isinstance(cell, float) and np.isnan(cell))

    return [
        (str(heading), ["" if is_missing(cell) else str(cell) for cell in cells])
        for heading, cells in candidates.items()
        if all(isinstance(cell, kinds) or is_missing(cell) for cell in cells)
        and not all(map(is_missing, cells))
    ]
