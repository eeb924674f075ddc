"""The points of a sweep as an xarray dataset."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from ._quantity import Quantities, Quantity
from ._table import label


def dataset(
    sweep: list[dict[str, list[Any]]], theory: list[Quantities], simulation: list[Quantities]
) -> xr.Dataset:
    builder = _Builder(sweep)
    for suffix, points in [("", simulation), ("_theory", theory)]:
        for name in dict.fromkeys(name for point in points for name in point):
            builder.add(name + suffix, [point.get(name) for point in points])
    return xr.Dataset(builder.variables, builder.coordinates)


def _are_equal(a: xr.Variable, b: xr.Variable) -> bool:
    return a.dims == b.dims and np.array_equal(a.values, b.values, equal_nan=True)


class _Builder:
    def __init__(self, sweep: list[dict[str, list[Any]]]) -> None:
        # The first path of an axis names it.
        self._sizes = {path: len(axis[path]) for axis in sweep for path in list(axis)[:1]}
        self.variables: dict[str, xr.Variable] = {}
        self.coordinates = {
            path: xr.Variable(dimension, [label(value) for value in values])
            for dimension, axis in zip(self._sizes, sweep, strict=True)
            for path, values in axis.items()
        }

    def add(self, name: str, points: list[Quantity | None]) -> None:
        present = [quantity for quantity in points if quantity]
        first = present[0]
        if name in self.coordinates:
            name += "_simulation"
        dimensions = list(self._sizes)
        for axis, words in [("y", first.y_label), ("x", first.x_label)]:
            if getattr(first, axis) is not None:
                places = [quantity and getattr(quantity, axis) for quantity in points]
                dimensions.append(self._dimension(words or axis, places, dimensions))
        attributes = {"long_name": first.label, "units": first.unit}
        for remark in ("reason", "caveat"):
            if found := dict.fromkeys(filter(None, (getattr(own, remark) for own in present))):
                attributes[remark] = "; ".join(found)
        for suffix, part in [("", "value"), ("_stderr", "stderr")]:
            values = [quantity and getattr(quantity, part) for quantity in points]
            if any(value is not None for value in values):
                data = self._stacked(values)
                self.variables[name + suffix] = xr.Variable(dimensions, data, attributes)

    def _dimension(self, words: str, places: Sequence[Any], taken: list[str]) -> str:
        """Curves with the same axis share one. Places that differ between points are numbered."""
        known = [own for own in places if own is not None]
        is_fixed = all(np.array_equal(own, known[0], equal_nan=True) for own in known)
        stem = re.sub(r"\W+", "_", words.lower()).strip("_") or "x"
        name, count = stem, 1
        while True:
            dimension = name if is_fixed else f"{name}_index"
            wanted = (
                xr.Variable(dimension, known[0], {"long_name": words})
                if is_fixed
                else xr.Variable([*self._sizes, dimension], self._stacked(places))
            )
            is_free = dimension not in taken and name not in self.variables
            if is_free and _are_equal(self.coordinates.setdefault(name, wanted), wanted):
                return dimension
            count += 1
            name = f"{stem}_{count}"

    def _stacked(self, values: Sequence[Any]) -> NDArray[np.float64]:
        """With NaN for a point that has none, or fewer than the others."""
        shapes = [np.shape(own) for own in values if own is not None]
        shape = [max(lengths) for lengths in zip(*shapes, strict=True)]
        data = np.full([len(values), *shape], np.nan)
        for point, own in enumerate(values):
            if own is not None:
                place: Any = (point, *map(slice, np.shape(own)))
                data[place] = own
        return data.reshape([*self._sizes.values(), *shape])
