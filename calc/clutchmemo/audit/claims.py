"""The table of values that someone claims, read from a file or written blank."""

import csv
import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clutchmemo.chapters.chapter import Kind
from clutchmemo.design import limits, spelling
from clutchmemo.design.declarations import Column
from clutchmemo.design.entries import Entries
from clutchmemo.design.files import read_bytes
from clutchmemo.design.quantities import read_quantity
from clutchmemo.design.tables import read_table
from clutchmemo.design.values import read_value
from clutchmemo.errors import refusal
from clutchmemo.notation.style import Notation
from clutchmemo.trail.model import Trail

_COLUMNS = (Column("id", gaps=True), Column("value", gaps=True), Column("unit", required=False, gaps=True))
_TRAILING_ZEROS = 0.015
"""The zeros of `6000 N` may stand for rounding, up to this share of the value."""
_SIZE_ROUNDING = 0.005
"""A size is named, not rounded: `4 mm` of wire is not 4.5 mm."""


@dataclass(frozen=True)
class Claim:
    id: str
    typed: str
    value: Any
    slack: float = 0.0
    """How far the true value may lie from this one, by the digits that were written."""

    def matches(self, true: Any) -> bool:
        if isinstance(true, str | bool) or isinstance(self.value, str | bool):
            return bool(true == self.value)
        return bool(abs(true - self.value) <= self.slack + 1e-9 * abs(true))


def read_claims(path: Path, trail: Trail, kind: Kind) -> list[Claim]:
    """In the order of calculation. A row without a value claims nothing."""
    table = read_table(read_bytes(path, limits.TABLE_BYTES), str(path), _COLUMNS)
    entries = Entries(str(path))
    claims: dict[str, Claim] = {}
    units = table.columns.get("unit", [None] * len(table.rows))
    for line, name, typed, unit in zip(table.rows, table.columns["id"], table.columns["value"], units, strict=True):
        id = spelling.key(name or "")
        if typed is None or len(entries.problems) >= 20:
            continue
        with entries.at(line, id[:80] or "column id"):
            if id not in trail.values:
                raise ValueError(f"this design has no such value{spelling.suggestion(id, trail.values)}")
            if id in claims:
                raise ValueError("the id is claimed twice")
            claims[id] = _claim(id, typed, unit or "", trail, kind)
    entries.raise_problems()
    if not claims:
        raise refusal(path, "no row has a value, so there is nothing to mark", table.rows[0])
    return [claims[id] for id in trail.values if id in claims]


def _claim(id: str, typed: str, implied: str, trail: Trail, kind: Kind) -> Claim:
    value, declared = trail.values[id], kind.inputs.get(id)
    if not value.is_number:
        try:
            return Claim(id, typed, read_value(declared, typed).value if declared else typed)
        except ValueError:
            return Claim(id, typed, typed)
    is_slope = id.endswith("gradient") and value.display_unit in ("deg", "%")
    thousands = bool(declared and declared.thousands)
    found = read_quantity(typed, value.display_unit, thousands=thousands, slope=is_slope, implied=implied)
    if value.is_size:
        return Claim(id, typed, found.value, min(found.last_place / 2, _SIZE_ROUNDING * abs(found.value)))
    by_zeros = min(found.last_digit / 2, _TRAILING_ZEROS * abs(found.value))
    return Claim(id, typed, found.value, max(found.last_place / 2, by_zeros))


def blank_sheet(trail: Trail) -> str:
    """A row for each result and size, in the memo's order."""
    notation, sheet = Notation.of(trail), io.StringIO()
    writer = csv.writer(sheet, lineterminator="\n")
    writer.writerow(["id", "value", "unit", "quantity"])
    for chapter in trail.chapters:
        for value in trail.values.values():
            if value.chapter == chapter and value.origin != "given" and (value.equation or value.is_size):
                writer.writerow([value.id, "", notation.unit(value.display_unit), notation.translate(value.label)])
    return sheet.getvalue()
