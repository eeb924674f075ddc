"""Numbers with their unit and standard errors."""

import math
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._names import Named

if TYPE_CHECKING:
    import pandas as pd


class Caveat(UserWarning):
    """A quantity was looked up whose values are not to be trusted."""


@dataclass(frozen=True, eq=False, repr=False)
class Quantity:
    """A scalar, a curve over `x`, or a map with a row for each `y` and a column for each `x`."""

    label: str
    value: Any
    """A NumPy float for a scalar, and otherwise an array. An undefined value is NaN."""
    stderr: Any
    """One standard error, in the shape of `value`; None for theory."""
    unit: str
    x: NDArray[np.float64] | None
    x_label: str | None
    y: NDArray[np.float64] | None
    y_label: str | None
    reason: str | None
    """Why some of the values or their errors are undefined."""
    caveat: str | None
    """Why the values are not to be trusted, as where a theory does not hold."""

    def to_pandas(self) -> "pd.DataFrame":
        """A row for each value, with its error, indexed by its place on the axes."""
        import pandas as pd

        columns = {"value": np.ravel(self.value)}
        if self.stderr is not None:
            columns["stderr"] = np.ravel(self.stderr)
        frame = pd.DataFrame(columns)
        if self.x is not None and self.y is not None:
            axes = [self.y.tolist(), self.x.tolist()]
            frame.index = pd.MultiIndex.from_product(axes, names=[self.y_label, self.x_label])
        elif self.x is not None:
            frame.index = pd.Index(self.x, name=self.x_label)
        frame.attrs = {"unit": self.unit, "reason": self.reason, "caveat": self.caveat}
        return frame

    def _rounded(self) -> str:
        error = math.nan if self.stderr is None else self.stderr
        return _core.measured(self.value, error) + (" †" if self.caveat else "")

    def _remarks(self) -> list[str]:
        caveats = [f"† {self.caveat}"] if self.caveat else []
        return caveats + ([self.reason] if self.reason else [])

    def __repr__(self) -> str:
        if self.x is None:
            what = f"{self._rounded()} {self.unit}".strip()
        else:
            axes = " and ".join(label for label in (self.y_label, self.x_label) if label)
            size = " × ".join(map(str, np.shape(self.value)))
            what = f"{size} values{self.unit and f' in {self.unit}'} over {axes}"
        return f"<{'; '.join([f'{self.label}: {what}', *self._remarks()])}>"


class Quantities(Named[Quantity]):
    """Quantities by name. To look one up that has a caveat gives the warning `covary.Caveat`."""

    def __getitem__(self, name: str) -> Quantity:
        quantity = super().__getitem__(name)
        if quantity.caveat:
            warnings.warn(f"{name}: {quantity.caveat}", Caveat, stacklevel=2)
        return quantity


def read_quantities(fields: dict[str, Any]) -> Quantities:
    return Quantities({name: _read(quantity) for name, quantity in fields.items()})


def _read(fields: dict[str, Any]) -> Quantity:
    def words(name: str) -> str | None:
        return _core.plain(fields[name]) if name in fields else None

    def numbers(values: object) -> Any:
        # None becomes NaN, and the last index makes a scalar of an array without axes.
        array = np.array(values, np.float64)
        return array[()] if x is None or y is None else array.reshape(len(y), len(x))

    x, y = (np.array(fields[axis], np.float64) if axis in fields else None for axis in "xy")
    return Quantity(
        label=_core.plain(fields["label"]),
        value=numbers(fields["value"]),
        stderr=None if fields["stderr"] is None else numbers(fields["stderr"]),
        unit=_core.plain(fields["unit"]),
        x=x,
        x_label=words("x_label"),
        y=y,
        y_label=words("y_label"),
        reason=words("reason"),
        caveat=words("caveat"),
    )
