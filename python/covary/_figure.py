"""Figures, as SVG and as CSV."""

import os
from collections.abc import Iterable
from pathlib import Path

from . import _core
from ._core import Error
from ._names import Named


class Figure:
    """One figure, as `covary run --out` draws it. A notebook shows it as SVG."""

    def __init__(self, drawn: "_core.Figure | _Drawn", id: str, title: str) -> None:
        self._drawn = drawn
        self.id = id
        self.title = title

    def to_svg(self) -> str:
        return self._drawn.svg()

    def to_csv(self) -> str:
        """The numbers that are drawn."""
        return self._drawn.csv()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as SVG or as CSV, as the name ends."""
        write = {".svg": self.to_svg, ".csv": self.to_csv}.get(Path(path).suffix.lower())
        if write is None:
            raise Error(f"{os.fspath(path)}: give a name that ends in .svg or .csv")
        Path(path).write_bytes(write().encode())

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        return f"<Figure {self.id}: {self.title}>"

    def __reduce__(self) -> tuple[object, ...]:
        return Figure, (_Drawn(self.to_svg(), self.to_csv()), self.id, self.title)


class _Drawn:
    """Stands in for the native figure in a pickle."""

    def __init__(self, svg: str, csv: str) -> None:
        self._svg, self._csv = svg, csv

    def svg(self) -> str:
        return self._svg

    def csv(self) -> str:
        return self._csv


class Figures(Named[Figure]):
    """Figures by id. A notebook shows them all."""

    def _repr_html_(self) -> str:
        style = "display: flex; flex-wrap: wrap; gap: 8px; align-items: start"
        cells = (f'<div style="max-width: 100%">{own._repr_svg_()}</div>' for own in self.values())
        return f'<div style="{style}">{"".join(cells)}</div>'


def wrap_figures(native: Iterable[_core.Figure]) -> Figures:
    return Figures({own.id: Figure(own, own.id, _core.plain(own.title)) for own in native})
