"""The result of a run."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._figure import Figures, wrap_figures
from ._quantity import Quantities, read_quantities
from ._table import Table, label, scalar_row, scalars, side_by_side

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

MAX_ROWS = 40
MAX_SWEPT_QUANTITIES = 3


class Spikes(NamedTuple):
    """The spikes of one trial. Times count from the end of the warm-up, and units from 1."""

    times_ms: NDArray[np.float64]
    units: NDArray[np.uint32]


@dataclass(frozen=True)
class Point:
    """One point of a sweep, with its curves too."""

    at: dict[str, Any]
    theory: Quantities
    simulation: Quantities


class Report:
    """Theory and simulation under the same names.

    Attributes:
        theory, simulation: Quantities by name. In a sweep, each scalar is a curve over the points.
        points: The points of a sweep in full, the last axis moving fastest.
        notes: Remarks in plain words, such as where the theory does not hold.
        figures: The lesson's figures by id, and the live ones. An unfinished run has none.
        spikes: Those of the first trial, if they were asked for.
        complete: False if the run was stopped.
        experiment: The model, every parameter, the sweep and the seed.
        link: Opens the same run in the lab, after the lab's address.
    """

    def __init__(self, text: str, experiment: _core.Experiment) -> None:
        fields = json.loads(text)
        self._text = text
        self._question = _core.plain(experiment.question)
        self._readouts = experiment.readouts
        self._lesson_figures = Figures()
        self.theory = read_quantities(fields["theory"])
        self.simulation = read_quantities(fields["simulation"])
        self.points = [
            Point(own["at"], read_quantities(own["theory"]), read_quantities(own["simulation"]))
            for own in fields["points"]
        ]
        self.notes = [_core.plain(note) for note in fields["notes"]]
        self.figures = Figures()
        self.spikes: Spikes | None = None
        self.complete: bool = fields["complete"]
        self.experiment: dict[str, Any] = fields["experiment"]
        self.link: str = fields["link"]

    def to_json(self) -> str:
        """The text of `covary run --json`. Saved in a file, it opens in the lab and in `run`."""
        return self._text

    def to_pandas(self) -> "pd.DataFrame":
        """A row for each scalar. In a sweep, the index also has the swept parameters."""
        import pandas as pd

        rows = [
            {path: label(value) for path, value in point.at.items()}
            | scalar_row(name, "simulation", (point.theory.get(name), point.simulation.get(name)))
            for point in self._all_points()
            for name in scalars(point.simulation, point.theory)
        ]
        paths = list(self._all_points()[0].at)
        columns = ["theory", "simulation", "stderr", "unit", "reason", "caveat"]
        frame = pd.DataFrame(rows, columns=[*paths, "quantity", *columns])
        frame = frame.set_index([*paths, "quantity"])
        frame.attrs = {"link": self.link, "notes": self.notes, "complete": self.complete}
        return frame

    def to_xarray(self) -> "xr.Dataset":
        """A dimension for each axis of the sweep, and more for curves and maps.

        The simulation is `NAME`, with `NAME_stderr`, and the theory is `NAME_theory`.
        """
        from ._dataset import dataset

        points = self._all_points()
        sides = [[point.theory for point in points], [point.simulation for point in points]]
        attributes = {"link": self.link, "notes": "\n".join(self.notes)}
        attributes["complete"] = str(self.complete).lower()
        return dataset(self.experiment["sweep"], *sides).assign_attrs(attributes)

    def _all_points(self) -> list[Point]:
        return self.points or [Point({}, self.theory, self.simulation)]

    def _illustrate(
        self, lesson: list[_core.Figure], live: list[_core.Figure], notes: list[str]
    ) -> None:
        self._lesson_figures = wrap_figures(lesson)
        self.figures = Figures(self._lesson_figures | wrap_figures(live))
        self.notes.extend(note for note in map(_core.plain, notes) if note not in self.notes)

    def _table(self) -> Table:
        title = f"{self._question} ({self.experiment['model']}, seed {self.experiment['seed']})"
        if self.points:
            table = self._swept(title)
        else:
            sides = {"theory": self.theory, "simulation": self.simulation}
            table = side_by_side(title, dict(sides), self._names(self._all_points()[0]))
        if not self.complete:
            table.before.append("Incomplete: these are the results so far.")
        table.after.extend(f"Note: {note}" for note in self.notes)
        return table

    def _names(self, point: Point) -> list[str]:
        """The lesson's readouts come first."""
        names = scalars(point.simulation, point.theory)
        return list(dict.fromkeys([*(name for name in self._readouts if name in names), *names]))

    def _swept(self, title: str) -> Table:
        first = next((point for point in self.points if point.simulation), self.points[0])
        columns = [
            (name, side)
            for name in self._names(first)[:MAX_SWEPT_QUANTITIES]
            for side in ("simulation", "theory")
            if name in getattr(first, side)
        ]
        headings = [name if side == "simulation" else f"{name} (theory)" for name, side in columns]
        table = Table(title, [*first.at, *headings])
        for point in self.points[:MAX_ROWS]:
            cells = [table.cell(name, getattr(point, side).get(name)) for name, side in columns]
            table.rows.append([*(str(label(value)) for value in point.at.values()), *cells])
        if len(self.points) > MAX_ROWS:
            table.after.insert(0, f"… and {len(self.points) - MAX_ROWS} more points.")
        return table

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html() + self._lesson_figures._repr_html_()
