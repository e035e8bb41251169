"""The sheets of an XLSX workbook, with their cells as they look."""

import io
import re
import warnings
import zipfile
from decimal import Decimal
from functools import lru_cache
from typing import Any

from clutchmemo.design import limits
from clutchmemo.design.cells import HEAD_ROOM, Exact, Grid, Row, Unsaved, too_many_rows
from clutchmemo.errors import InputError, refusal

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^<>]*?ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(
    rb"<(?:\w+:)?c (?P<attributes>[^<>]*)>\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
    rb"(?:<(?:\w+:)?v>(?P<value>[^<]*))?"
)
_MOST_MERGED_CELLS = 1_000_000


def sheets(content: bytes, file: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
                raise refusal(file, f"unpacked, the workbook exceeds the limit of {limits.TABLE_BYTES / 1e6:g} MB")
            parts = {name: archive.read(name) for name in archive.namelist() if name.endswith(".xml")}
        if any(part.count(b"</row>") > limits.TABLE_ROWS + HEAD_ROOM for part in parts.values()):
            raise too_many_rows(file)

        from openpyxl import load_workbook

        # Programs that write formulas without calculating them store a zero, and ask for a calculation on opening.
        is_uncalculated = b'fullCalcOnLoad="1"' in parts.get("xl/workbook.xml", b"")
        with warnings.catch_warnings(action="ignore"):
            return [
                Grid(
                    iter(_rows(sheet, parts.get(sheet._worksheet_path, b""), is_uncalculated, file)),
                    sheet=sheet.title,
                    is_hidden=sheet.sheet_state != "visible",
                )
                for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise refusal(file, f"this is not an XLSX workbook, or a damaged one ({error})") from None


def _rows(sheet: Any, xml: bytes, is_uncalculated: bool, file: str) -> list[Row]:
    """openpyxl's quick reader gives neither merged ranges nor formulas beside values, so those come from the XML."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    sheet.reset_dimensions()
    rows: dict[int, list[str]] = {}
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        if "".join(texts := [_cell_text(cell) for cell in cells[: limits.TABLE_COLUMNS]]).strip():
            rows[number] = texts
    for formula in _FORMULA.finditer(xml):
        is_missing = not formula["value"] and b't="str"' not in formula["attributes"]
        place = re.search(rb'\br="(\w+)"', formula["attributes"])
        if place and (is_missing or (is_uncalculated and formula["value"] == b"0")):
            row, column = coordinate_to_tuple(place[1].decode())
            _put(rows.setdefault(row, []), column, Unsaved("=…"))
    filled = 0
    for merged in _MERGED.findall(xml):
        left, top, right, bottom = range_boundaries(merged.decode())
        if len(rows.get(top, ())) < left:
            continue
        right = min(right, limits.TABLE_COLUMNS)
        if (filled := filled + (bottom - top + 1) * (right - left + 1)) > _MOST_MERGED_CELLS:
            raise refusal(file, f"more cells are merged than the limit of {_MOST_MERGED_CELLS}", top)
        for row in (row for row in range(top, bottom + 1) if row in rows):
            for column in range(left, right + 1):
                _put(rows[row], column, rows[top][left - 1])
    return sorted(rows.items())


def _put(cells: list[str], column: int, text: str) -> None:
    if column <= limits.TABLE_COLUMNS:
        cells += [""] * (column - len(cells))
        cells[column - 1] = text


def _cell_text(cell: Any) -> str:
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        number = Decimal(f"{cell.value:.15g}")
        shift, sign = _per_cent(cell.number_format)
        return Exact(f"{number.scaleb(shift):f}{sign}")
    return "" if cell.value is None else str(cell.value)


@lru_cache(maxsize=256)
def _per_cent(number_format: str) -> tuple[int, str]:
    """How far the point moves, and the sign. A per cent sign in quotes is shown without multiplying."""
    multiplies = "%" in re.sub(r'"[^"]*"|[\\_].', "", number_format)
    return 2 * multiplies, " %" * ("%" in number_format.replace("_%", ""))
