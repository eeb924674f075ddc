"""Scalars as a table, with remarks around it: as text for a terminal, or HTML for a notebook."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from html import escape

from ._quantity import Quantity


@dataclass
class Table:
    title: str
    headings: list[str]
    rows: list[list[str]] = field(default_factory=list)
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    def cell(self, name: str, quantity: Quantity | None) -> str:
        """A scalar's rounded value. What must be said of it goes below the table."""
        if quantity is None:
            return ""
        remarks = (f"{name}: {remark}." for remark in quantity._remarks())
        self.after.extend(remark for remark in remarks if remark not in self.after)
        return quantity._rounded()

    def text(self) -> str:
        lines = [self.headings, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligned = ("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        parts = [[self.title], self.before, list(aligned), self.after]
        return "\n\n".join("\n".join(part) for part in parts if part)

    def html(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            each = (f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in cells)
            return f"<tr>{''.join(each)}</tr>"

        def paragraphs(lines: list[str]) -> str:
            return "".join(f"<p>{escape(line)}</p>" for line in lines)

        body = "".join(row("td", cells) for cells in self.rows)
        table = f"<table><thead>{row('th', self.headings)}</thead><tbody>{body}</tbody></table>"
        title = f"<p><strong>{escape(self.title)}</strong></p>"
        # The classes keep MathJax from reading a dollar sign as the start of a formula.
        start = '<div class="tex2jax_ignore mathjax_ignore">'
        return f"{start}{title}{paragraphs(self.before)}{table}{paragraphs(self.after)}</div>"


def label(value: object) -> object:
    """A swept value as an index can hold it: a list or a record becomes its JSON."""
    return json.dumps(value) if isinstance(value, list | dict) else value


def scalars(*sides: Mapping[str, Quantity]) -> list[str]:
    """The names of the scalars that any side has, in order of the sides."""
    names = (name for side in sides for name, quantity in side.items() if quantity.x is None)
    return list(dict.fromkeys(names))


def side_by_side(
    title: str, sides: dict[str, Mapping[str, Quantity]], names: Iterable[str]
) -> Table:
    """A row for each name, and a column for each side that is not empty."""
    sides = {heading: side for heading, side in sides.items() if side}
    table = Table(title, ["quantity", *sides, "unit"])
    for name in names:
        found = [side.get(name) for side in sides.values()]
        unit = next(quantity.unit for quantity in found if quantity)
        table.rows.append([name, *(table.cell(name, quantity) for quantity in found), unit])
    return table


def scalar_row(name: str, measured: str, sides: Iterable[Quantity | None]) -> dict[str, object]:
    """One row of a data frame. The sides are the theory, and what was `measured`."""
    theory, other = sides
    present = [quantity for quantity in (other, theory) if quantity]

    def joined(words: Iterable[str | None]) -> str | None:
        return "; ".join(dict.fromkeys(filter(None, words))) or None

    return {
        "quantity": name,
        "theory": theory.value if theory else float("nan"),
        measured: other.value if other else float("nan"),
        "stderr": other.stderr if other and other.stderr is not None else float("nan"),
        "unit": present[0].unit,
        "reason": joined(quantity.reason for quantity in present),
        "caveat": joined(quantity.caveat for quantity in present),
    }
