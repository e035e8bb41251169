"""A user's table: its header is found, and each cell is read with its column's unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from clutchmemo.design import limits, spelling
from clutchmemo.design.declarations import Column
from clutchmemo.design.grids import Exact, Grid, grids, too_many_rows
from clutchmemo.design.quantities import read_quantity
from clutchmemo.design.unit_names import read_unit
from clutchmemo.errors import Doubt, InputError, Problem, refusal

_TITLE_ROWS = 50
_MOST_PROBLEMS = 20
_GAPS = {"", "-", "–", "—", "?", "n/a", "na"}
_HEADING = re.compile(r"(?P<name>[^\[(]*)(?:\[(?P<square>.*)\]|\((?P<round>.*)\))?", re.DOTALL)

Row = tuple[int, list[str]]


@dataclass
class Table:
    """Columns of SI numbers or texts, with None in a gap, and the row of the file that each entry is from."""

    file: str
    rows: list[int] = field(default_factory=list)
    columns: dict[str, list[Any]] = field(default_factory=dict)
    warnings: list[Doubt] = field(default_factory=list)


def split_heading(cell: str) -> tuple[str, str]:
    """The name and the unit in `power [kW]` or `Power (kW)`."""
    found = _HEADING.fullmatch(cell.strip())
    if not found:
        return spelling.key(cell), ""
    return spelling.key(found["name"].strip(" ,")), (found["square"] or found["round"] or "").strip()


def find_header(content: bytes, file: str, columns: Sequence[Column]) -> tuple[Row, list[Row]]:
    """The header, which is the row that names the most columns, and the rows below it."""
    names = _names(columns)
    required = {column.name for column in columns if column.required}
    best: tuple[int, list[Row], Grid] | None = None
    for grid in grids(content, file):
        head = list(islice(grid, _TITLE_ROWS))
        for index, (_, cells) in enumerate(head):
            named = {names[name].name for cell in cells if (name := split_heading(cell)[0]) in names}
            if named and named >= required and (best is None or len(named) > best[0]):
                best = len(named), head[index:], grid
    if best is None:
        wanted = ", ".join(column.name + (f" [{column.unit}]" if column.unit else "") for column in columns[:8])
        raise refusal(file, f"no header row names {' and '.join(sorted(required))}; the columns are: {wanted}", 1)
    rows = best[1][1:] + list(islice(best[2], limits.TABLE_ROWS + 2))
    if len(rows) > limits.TABLE_ROWS + _is_unit_row(rows):
        raise too_many_rows(file)
    return best[1][0], rows


def headings(header: Row, rows: list[Row]) -> tuple[list[tuple[str, str]], list[Row]]:
    """Each heading's name and unit, which may stand in a second header row, and the rows of data."""
    found = [split_heading(cell) for cell in header[1]]
    if not _is_unit_row(rows):
        return found, rows
    below = [_bare_unit(cell) for cell in rows[0][1]] + [""] * len(found)
    return [(name, unit or second) for (name, unit), second in zip(found, below, strict=False)], rows[1:]


def read_table(content: bytes, file: str, columns: Sequence[Column]) -> Table:
    header, rows = find_header(content, file, columns)
    named, rows = headings(header, rows)
    if not rows:
        raise refusal(file, "the table has no rows below its header", header[0])
    table = Table(file, [line for line, _ in rows])
    problems = [Problem(file, line, SURPLUS) for line, cells in rows if has_surplus(cells, header)][:_MOST_PROBLEMS]
    names = _names(columns)
    for position, (name, unit) in enumerate(named):
        if (column := names.get(name)) is None:
            continue
        if column.name in table.columns:
            problems.append(Problem(file, header[0], "the column appears twice; remove one", f"column {column.name}"))
            continue
        cells = [(line, cells[position] if position < len(cells) else "") for line, cells in rows]
        table.columns[column.name] = _read_column(table, column, unit, header[0], cells, problems)
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.line or 0)[:_MOST_PROBLEMS])
    return table


SURPLUS = "the row has more cells than the header; put decimal commas in quotes, or separate cells with semicolons"


def has_surplus(cells: list[str], header: Row) -> bool:
    """A sign that a decimal comma has split a cell. A spreadsheet's cells cannot be split."""
    width = max(index for index, cell in enumerate(header[1], start=1) if cell.strip())
    return any(re.match(r"\s*\d", cell) for cell in cells[width:]) and not any(
        isinstance(cell, Exact) for cell in cells
    )


def _names(columns: Sequence[Column]) -> dict[str, Column]:
    return {name: column for column in columns for name in (column.name, *column.aliases)}


def _bare_unit(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if cell[:1] + cell[-1:] in ("[]", "()") else cell


def _is_unit_row(rows: list[Row]) -> bool:
    """A first row with no number in it, where the next one has some."""

    def has_number(row: Row) -> bool:
        return any(re.match(r"[-+−]?[.,]?\d", cell.strip()) and not re.match(r"1 ?/", cell.strip()) for cell in row[1])

    return len(rows) > 1 and not has_number(rows[0]) and has_number(rows[1]) and _names_a_unit(rows[0][1])


def _names_a_unit(cells: list[str]) -> bool:
    for cell in cells:
        for expected in ("rpm", "kW", "N*m", "mm", "N", "kg", "s", "MPa", "km/h"):
            try:
                return bool(read_unit(_bare_unit(cell)[:20], expected))
            except ValueError:
                continue
    return False


def _read_column(
    table: Table, column: Column, unit: str, header: int, cells: list[tuple[int, str]], problems: list[Problem]
) -> list[Any]:
    where = f"column {column.name}"
    if column.unit and any(cell.strip() for _, cell in cells) and (cause := _unit_fault(column.unit, unit, cells)):
        problems.append(Problem(table.file, header, f"{cause}; head it '{column.name} [{column.unit}]'", where))
        return []
    entries: list[Any] = []
    grouped = None
    for line, cell in cells:
        try:
            if cell.strip().casefold() in _GAPS:
                if not column.gaps:
                    raise ValueError(f"the cell in row {line} is empty")
                entries.append(None)
            elif column.unit is None:
                entries.append(re.sub("[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", cell.strip()))
            else:
                thousands = column.thousands and not isinstance(cell, Exact)
                found = read_quantity(cell, column.unit, thousands=thousands, implied=unit)
                entries.append(found.value)
                grouped = grouped or (line if found.read_as_thousands else None)
        except ValueError as error:
            problems.append(Problem(table.file, line, str(error), where))
            if len(problems) > 3 * _MOST_PROBLEMS:
                break
    if grouped:
        table.warnings.append(Doubt(table.file, grouped, "a separator before three digits is read as thousands", where))
    return entries


def _unit_fault(expected: str, unit: str, cells: list[tuple[int, str]]) -> str:
    if not unit:
        cells_have_units = any(re.search(r"[^\d\s.,'eE+\-–—?]", cell) for _, cell in cells[:_TITLE_ROWS])
        return "" if cells_have_units else "the column has no unit"
    try:
        read_unit(unit[: limits.VALUE_LETTERS], expected)
    except ValueError as error:
        return str(error)
    return ""
