"""The table of a batch: a name for each row, and a column for each id that differs."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from clutchmemo.design import limits, spelling
from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.document import TITLE_PAGE
from clutchmemo.design.entries import Entries
from clutchmemo.design.files import read_bytes
from clutchmemo.design.grids import Exact
from clutchmemo.design.numerals import leading_number
from clutchmemo.design.tables import SURPLUS, find_header, has_surplus, headings
from clutchmemo.errors import refusal

_TEXTS = ("title", "language", "units", *(f"document.{key}" for key in TITLE_PAGE))


@dataclass(frozen=True)
class Variant:
    """`values` are typed texts; an empty cell keeps the design's own. `fault` says why the row cannot be built."""

    name: str
    line: int
    values: dict[str, str]
    fault: str = ""


def read_variants(path: Path, declared: Mapping[str, Input]) -> list[Variant]:
    file = str(path)
    valid = ["name", *declared, *_TEXTS]
    columns = [Column("name"), *(Column(id, required=False) for id in valid[1:])]
    header, rows = find_header(read_bytes(path, limits.TABLE_BYTES), file, columns)
    named, rows = headings(header, rows)
    if not 0 < len(rows) <= limits.VARIANTS:
        raise refusal(
            file, f"the table has {len(rows)} rows; a batch takes from 1 to the limit of {limits.VARIANTS}", header[0]
        )
    entries, ids = Entries(file), [id for id, _ in named]
    for position, id in enumerate(ids):
        if id in valid and id in ids[:position]:
            entries.report(header[0], id, "the column appears twice")
        # A column of remarks is passed over, but not one that looks like a mistyped id.
        elif id not in valid and ("." in id.strip(".") or any(id == each.name for each in declared.values())):
            entries.report(header[0], id[:80], f"unknown id{spelling.suggestion(id, valid)}")
    entries.raise_problems()

    variants = []
    seen: set[str] = set()
    for line, cells in rows:
        values = {
            id: _typed(cell, unit, id in declared)
            for (id, unit), cell in zip(named, cells, strict=False)
            if id in valid and cell.strip()
        }
        name = values.pop("name", "")
        fault = SURPLUS if has_surplus(cells, header) else _name_fault(name, seen)
        variants.append(Variant(name, line, values, fault))
        seen.add(name.casefold())
    return variants


def _typed(cell: str, unit: str, is_input: bool) -> str:
    try:
        number = leading_number(cell) if is_input else None
    except ValueError:
        number = None
    if number is None or number.rest:
        return cell.strip()
    return f"{cell.strip()}{'0' * (isinstance(cell, Exact) and number.may_be_thousands)} {unit}".strip()


def _name_fault(name: str, seen: set[str]) -> str:
    if not name:
        return "the row has no name"
    if name.casefold() in seen:
        return "an earlier row has the same name"
    is_taken = name.casefold() in ("summary.csv", "marks.csv", "index.html")
    if (
        is_taken
        or name[0] == "."
        or len(name.encode()) > 200
        or any(letter in "/\\{}" or not letter.isprintable() for letter in name)
    ):
        return "the name cannot name a folder; keep it short, and without slashes, braces or a leading dot"
    return ""
