"""Columns that no declaration names, such as a price, for a table that is printed whole."""

import re
from dataclasses import replace
from typing import Any

from clutchmemo.design.cells import Exact, is_gap
from clutchmemo.design.column_values import read_figures, read_texts
from clutchmemo.design.conventions import as_thousands, decimal_signs, doubtful_sign, thousands_warning
from clutchmemo.design.declarations import Column
from clutchmemo.errors import Doubt, InputError, excerpt
from clutchmemo.notation.language import text

FURTHER = "+"
"""Before its heading, this makes the name of such a column."""
MOST_COLUMNS, _LONGEST_HEADING = 20, 60
_MONEY = re.compile(r"(?i)[€$£¥]|\b(?:price|cost|pre[țtţ]|cena|eur|euro|usd|gbp|ron|lei|pln|huf)\b")
_CODE = re.compile(r"(?i)\b(?:code|cod(?:ul)?|id|vin|serial|serie|part n[or])\b")
_FIGURE = re.compile(r"\s*([€$£¥]?)\s*([-−]?\d(?:[\d.,' \u00a0\u202f]*\d)?)\s*([^\d\s.,]\D{0,11}?)?\s*")


def read_further(
    file: str, heading: str, lines: list[int], cells: list[str], warnings: list[Doubt]
) -> tuple[str, list[Any]] | None:
    """Its name, and its cells as figures if all are, in whatever unit they share. None if it only counts the rows."""
    if [cell.strip().rstrip(".") for cell in cells] == [str(count + 1) for count in range(len(cells))]:
        return None
    heading = " ".join(re.sub(r"[\x00-\x1f]", " ", heading).split())[:_LONGEST_HEADING]
    column = Column(heading, "", required=False, gaps=True, thousands=True)
    if _CODE.search(heading) or any(re.match(r"\s*0\d", cell) for cell in cells):
        return FURTHER + heading, read_texts(file, column, lines, cells)
    parts = [None if is_gap(cell) else _FIGURE.fullmatch(cell[:100]) for cell in cells]
    units = {part[1] + (part[3] or "") for part in parts if part} - {""}
    filled = sum(not is_gap(cell) for cell in cells)
    if sum(map(bool, parts)) == filled and len(units) <= 1:
        bare = [
            cell if isinstance(cell, Exact) else part[2] if part else ""
            for cell, part in zip(cells, parts, strict=True)
        ]
        _settle_thousands(
            bare,
            _MONEY.search(heading + "".join(units)) is not None,
            Doubt(file, lines[0], "", f"column {heading}"),
            warnings,
        )
        try:
            figures = read_figures(file, column, "", lines, bare, warnings).values
        except InputError:
            pass
        else:
            unit = "".join(f", {each}" for each in units if each not in heading)
            return FURTHER + heading + unit, figures
    if 2 * sum(map(bool, parts)) > filled:
        message = text(
            "the column {heading} is printed, but gets no statistics: its cells are not all figures in one unit"
        )
        warnings.append(Doubt(file, lines[0], message, fields={"heading": excerpt(heading)}))
    return FURTHER + heading, read_texts(file, column, lines, cells)


def _settle_thousands(cells: list[str], is_money: bool, place: Doubt, warnings: list[Doubt]) -> None:
    """Nothing is known of the size of such figures, so where no cell shows the decimal sign, the choice is said."""
    doubtful = [cell for cell in cells if doubtful_sign(cell)]
    if not doubtful or decimal_signs(cells):
        return
    if is_money:
        warnings.append(thousands_warning(place.file, place.line or 1, place.id, doubtful[0]))
        cells[:] = [as_thousands(cell) if doubtful_sign(cell) else cell for cell in cells]
    elif len(doubtful) == sum(map(bool, cells)):
        message = text("the separator in {typed} is read as a decimal sign; leave it out if it marks thousands")
        warnings.append(replace(place, message=message, fields={"typed": excerpt(doubtful[0])}))
