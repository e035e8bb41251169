"""The cells of a CSV or XLSX file, before anything is known of their meaning."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from clutchmemo.design import limits
from clutchmemo.design.files import decode
from clutchmemo.errors import InputError, refusal

Grid = Iterator[tuple[int, list[str]]]
"""The rows that hold something, each with its number."""

_HEAD_ROOM = 100
"""Title and header rows that do not count against the limit."""


class Exact(str):
    """The text of a cell that a spreadsheet holds as a number, so that its point is a decimal sign."""


def grids(content: bytes, file: str) -> Iterator[Grid]:
    """Each way to read the file: every sheet of a workbook, or every separator of a text."""
    if content.startswith(b"PK\x03\x04"):
        yield from _sheets(content, file)
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(file, "this is an old or a password-protected Excel file; save it as plain XLSX or CSV")
    try:
        text = decode(content)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")  # digits and units are alike in the Windows code pages
    if "\0" in text:
        raise refusal(file, "this is neither CSV text nor an XLSX workbook")
    for separator in "\t;,":
        yield _text_rows(text, separator, file)


def too_many_rows(file: str) -> InputError:
    return refusal(file, f"the table has more rows than the limit of {limits.TABLE_ROWS}")


def _text_rows(text: str, separator: str, file: str) -> Grid:
    if max(text.count("\n"), text.count("\r")) > 10 * limits.TABLE_ROWS:
        raise too_many_rows(file)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if len(cells) > limits.TABLE_COLUMNS:
                raise refusal(file, f"the row has more cells than the limit of {limits.TABLE_COLUMNS}", reader.line_num)
            if "".join(cells).strip():
                yield reader.line_num, cells
    except csv.Error as error:
        raise refusal(file, f"the row cannot be read as CSV: {error}", reader.line_num) from None


def _sheets(content: bytes, file: str) -> Iterator[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
                raise refusal(file, f"unpacked, the workbook exceeds the limit of {limits.TABLE_BYTES / 1e6:g} MB")
            for name in archive.namelist():
                if "worksheets/" in name and archive.read(name).count(b"</row>") > limits.TABLE_ROWS + _HEAD_ROOM:
                    raise too_many_rows(file)

        from openpyxl import load_workbook

        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [list(_sheet_rows(sheet)) for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise refusal(file, f"this is not an XLSX workbook, or a damaged one ({error})") from None
    return map(iter, sheets)


def _sheet_rows(sheet: Any) -> Grid:
    sheet.reset_dimensions()
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        texts = [_cell_text(cell) for cell in cells[: limits.TABLE_COLUMNS]]
        if "".join(texts).strip():
            yield number, texts


def _cell_text(cell: Any) -> str:
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        number = Decimal(f"{cell.value:.15g}")
        return Exact(f"{number.scaleb(2):f} %" if "%" in cell.number_format else f"{number:f}")
    return "" if cell.value is None else str(cell.value)
