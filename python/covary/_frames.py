"""Tables in memory as CSV, so that they are read by the rules for files."""

import csv
import io
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._core import Error
from ._experiment import refuse_units
from ._trains import is_a


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def of_spikes(frame: Any) -> bytes:
    """A data frame with a row for each spike."""
    frame = _with_named_index(frame)
    for name in frame.columns[[dtype.kind == "m" for dtype in frame.dtypes]]:
        seconds = frame[name].dt.total_seconds()
        frame = frame.drop(columns=name).assign(**{f"{name} (s)": seconds})
    text: str = frame.to_csv(index=False)
    return text.encode()


def of_events(field: str, table: Any) -> bytes:
    """Trials or epochs: a data frame, a dict of columns, or pynapple's or Neo's own."""
    columns = {str(name): _cells(field, name, own) for name, own in _columns(field, table).items()}
    if len({len(cells) for cells in columns.values()}) > 1:
        raise Error(f"{field}: its columns differ in length")
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerows([list(columns), *zip(*columns.values(), strict=True)])
    return text.getvalue().encode()


def _columns(field: str, table: Any) -> Mapping[Any, Any]:
    if is_frame(table):
        if not table.columns.is_unique:
            raise Error(f"{field}: has two columns of one name")
        return dict(_with_named_index(table).items())
    if isinstance(table, Mapping):
        return table
    if is_a(table, "pynapple", "IntervalSet"):
        return {"start": _Seconds(table.start), "end": _Seconds(table.end), **table.metadata}
    if is_a(table, "neo", "Epoch", "Event"):
        columns = {"start": table.times}
        if hasattr(table, "durations"):
            columns["stop"] = table.times + table.durations
        if len(table.labels):
            columns["label"] = table.labels
        if taken := sorted(columns.keys() & table.array_annotations.keys()):
            raise Error(f"{field}: its annotation {taken[0]!r} has the name of a column; rename it")
        return columns | dict(table.array_annotations)
    raise Error(
        f"{field}: {type(table).__name__} is not allowed; give a data frame, a dict of columns, "
        "an IntervalSet, a Neo Epoch or Event, a file, or the name of a table in the NWB file"
    )


def _with_named_index(frame: Any) -> Any:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


class _Seconds(list[float]):
    pass


def _cells(field: str, name: object, column: Any) -> list[str]:
    if is_a(column, "quantities", "Quantity"):
        try:
            column = _Seconds(column.astype(np.float64).rescale("s").magnitude)
        except ValueError:
            # Not a time, but perhaps a condition.
            column = column.magnitude
    elif getattr(getattr(column, "dtype", None), "kind", None) == "m":
        column = _Seconds(np.asarray(column) / np.timedelta64(1, "s"))
    refuse_units(f"{field}[{name!r}]", column)
    if isinstance(column, _Seconds):
        return ["" if np.isnan(time) else f"{time} s" for time in column]
    if isinstance(column, str) or not hasattr(column, "__len__"):
        raise Error(f"{field}[{name!r}]: give a value for each row")
    if is_a(column, "pandas", "Series"):
        missing = column.isna()
        return ["" if gap else str(cell) for cell, gap in zip(column.array, missing, strict=True)]
    return ["" if cell is None else str(cell) for cell in column]
