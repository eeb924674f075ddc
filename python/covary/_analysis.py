"""The result of an analysis."""

import csv
import io
import json
from typing import TYPE_CHECKING, Any

from . import _core
from ._core import Error
from ._figure import wrap_figures
from ._quantity import read_quantities
from ._table import Table, scalar_row, scalars, side_by_side

if TYPE_CHECKING:
    import pandas as pd


class Analysis:
    """What was measured on a recording.

    Attributes:
        data: Quantities by name. The rows and columns of a matrix are in the order of `units`.
        theory: What the experiment given as `over` predicts under the same names.
        verdict: One sentence on whether the pair is correlated beyond chance, and why.
        assumed: How the spikes and the arguments were understood.
        notes: What may mislead, such as a gap or a drift.
        pair: The names of the units A and B.
        units: The first 2000 units, each with its name, label, group, spikes and rate.
        figures: The figures by id.
    """

    def __init__(self, text: str, figures: list[_core.Figure], pairs: str | None) -> None:
        fields = json.loads(text)
        self._text, self._pairs = text, pairs
        self.data = read_quantities(fields["data"])
        self.theory = read_quantities(fields["theory"])
        self.verdict: str = fields["verdict"]
        self.assumed: list[str] = fields["assumed"]
        self.notes: list[str] = fields["notes"]
        self.pair: tuple[str, str] = tuple(fields["pair"])
        self.units: list[dict[str, Any]] = fields["units"]
        self.figures = wrap_figures(figures)

    def to_json(self) -> str:
        """The text of `covary analyze --json`."""
        return self._text

    def to_pandas(self) -> "pd.DataFrame":
        """A row for each scalar."""
        import pandas as pd

        names = scalars(self.data)
        rows = [scalar_row(n, "data", (self.theory.get(n), self.data.get(n))) for n in names]
        frame = pd.DataFrame(rows).set_index("quantity")
        frame.attrs = {"assumed": self.assumed, "notes": self.notes}
        return frame

    def pairs_to_pandas(self) -> "pd.DataFrame":
        """A row for each pair of units, with its correlations and their errors."""
        import pandas as pd

        if self._pairs is None:
            raise Error("pairs: were not measured; `assumed` says why")
        headings, *rows = csv.reader(io.StringIO(self._pairs))
        frame = pd.DataFrame(rows, columns=headings)
        numbers = [name for name in headings if "correlation" in name]
        return frame.assign(**{n: [float(cell or "nan") for cell in frame[n]] for n in numbers})

    def _table(self) -> Table:
        sides = {"data": self.data, "theory": self.theory}
        table = side_by_side(self.verdict, dict(sides), scalars(self.data))
        table.before = self.assumed
        table.after.extend(f"Note: {_core.plain(note)}" for note in self.notes)
        return table

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()
