"""The table of values that someone claims, read from a file or written blank."""

import csv
import io
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from clutchmemo.chapters.chapter import Kind
from clutchmemo.design import limits, spelling
from clutchmemo.design.conventions import as_thousands, decimal_signs, doubtful_sign
from clutchmemo.design.declarations import Column
from clutchmemo.design.entries import Entries
from clutchmemo.design.files import read_bytes
from clutchmemo.design.quantities import is_ratio, read_quantity
from clutchmemo.design.tables import read_table
from clutchmemo.design.values import read_value
from clutchmemo.errors import Doubt, excerpt, refusal
from clutchmemo.notation.language import text
from clutchmemo.notation.style import Notation
from clutchmemo.trail.model import Origin, Trail

_COLUMNS = (
    Column("id", gaps=True),
    Column("value", gaps=True),
    *(Column(name, required=False, gaps=True) for name in ("unit", "quantity")),
)
_TRAILING_ZEROS = 0.015
"""The zeros of `6000 N` may stand for rounding, up to this share of the value."""
_HALFWAY = 1000**0.5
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


def read_claims(path: Path, trail: Trail, kind: Kind, warnings: list[Doubt] | None = None) -> list[Claim]:
    """In the order of calculation. A row without a value claims nothing. `warnings` receives what was chosen."""
    table = read_table(read_bytes(path, limits.TABLE_BYTES), str(path), _COLUMNS)
    warnings = [] if warnings is None else warnings
    warnings += table.warnings
    signs = decimal_signs(typed for typed in table.columns["value"] if typed)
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
            if _has_thousands(claims[id], signs, trail, kind):
                claims[id] = replace(_claim(id, as_thousands(typed), unit or "", trail, kind), typed=typed)
                message = text("{typed} is read as {number}, with the separator marking thousands")
                fields = {"typed": excerpt(typed), "number": excerpt(as_thousands(typed))}
                warnings.append(Doubt(str(path), line, message, id, fields))
    entries.raise_problems()
    if not claims:
        raise refusal(path, "no row has a value, so there is nothing to mark", table.rows[0])
    return [claims[id] for id in trail.values if id in claims]


def _has_thousands(claim: Claim, signs: set[str], trail: Trail, kind: Kind) -> bool:
    """The rows are different quantities, so the true value tells the size that is meant.

    A separator that is the decimal sign in other rows stays one, lest a slip by a thousand be marked right.
    """
    sign, true = doubtful_sign(claim.typed), trail.values[claim.id]
    if not (sign and true.is_number):
        return False
    seldom_has_decimals = claim.id in kind.inputs and kind.inputs[claim.id].thousands
    return (seldom_has_decimals or sign not in signs) and bool(abs(true.value) > _HALFWAY * abs(claim.value))


def _claim(id: str, typed: str, implied: str, trail: Trail, kind: Kind) -> Claim:
    value, declared = trail.values[id], kind.inputs.get(id)
    if not value.is_number:
        try:
            return Claim(id, typed, read_value(declared, typed).value if declared else typed)
        except ValueError:
            return Claim(id, typed, typed)
    is_slope = id.endswith("gradient") and value.display_unit in ("deg", "%")
    found = read_quantity(typed, value.display_unit, slope=is_slope, ratio=is_ratio(id), implied=implied)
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
            if (
                value.chapter == chapter
                and value.origin is not Origin.GIVEN
                and (value.equation or value.is_size or value.id in trail.unknowns)
            ):
                writer.writerow([value.id, "", notation.unit(value.display_unit), notation.translate(value.label)])
    return sheet.getvalue()
