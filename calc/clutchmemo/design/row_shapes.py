"""Rows that are not data: those with too many or too few cells, and a summary below the table."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache

from clutchmemo.design.cells import Row, Unsaved, cell_at, has_number, is_gap, is_number, starts_with_number
from clutchmemo.design.layout import Block
from clutchmemo.design.words import is_summary_label
from clutchmemo.errors import Doubt
from clutchmemo.notation.language import text

_SURPLUS = "the row has more cells than the header; put decimal commas in quotes, or separate cells with semicolons"
_SHORT = "the row has fewer cells than the header, so its values may be shifted; keep an empty cell for each gap"
_LONGEST_SUMMARY = 100


def without_summary(block: Block, numeric: Collection[int], file: str, warnings: list[Doubt]) -> Block:
    """The block without the notes and figures below its data. `numeric` are the columns that hold numbers."""
    rows = block.rows
    for index in range(max(1, len(rows) - _LONGEST_SUMMARY), len(rows) if numeric else 0):
        if _opens_summary(rows, index, numeric) and not _has_more_data(rows, index, numeric):
            message = text("from this line on, the file is taken for a summary or notes, and is not read")
            warnings.append(Doubt(file, rows[index][0], message))
            return replace(block, rows=rows[:index])
    return block


def _label(cells: list[str]) -> tuple[int, str]:
    return next((position, cell) for position, cell in enumerate(cells) if cell.strip())


def _is_data(cells: list[str], numeric: Collection[int], first: list[str]) -> bool:
    position, label = _label(cells)
    if isinstance(label, Unsaved):
        return True
    # A model may be called 206, so a word below a number proves nothing unless the row is cut short too.
    is_cut_short = sum(map(bool, cells)) < 3 <= sum(map(bool, first)) and len(numeric) > 1
    is_out_of_place = position in numeric or (is_cut_short and starts_with_number(cell_at(first, position)))
    if not starts_with_number(label) and (is_summary_label(label) or is_out_of_place):
        return False
    return any(starts_with_number(cell_at(cells, each)) for each in numeric)


def _opens_summary(rows: list[Row], index: int, numeric: Collection[int]) -> bool:
    (line, cells), first = rows[index], rows[0][1]
    position, label = _label(cells)
    if starts_with_number(label) or any(isinstance(cell, Unsaved) for cell in cells) or _is_data(cells, numeric, first):
        return False
    if line > rows[index - 1][0] + 1 and (is_summary_label(label) or not is_gap(label)):
        is_spaced = index > 1 and rows[index - 1][0] > rows[index - 2][0] + 1
        if not is_spaced:
            return True
    # Right below the data, a mistyped number must not pass for a label, nor a name without figures for a note.
    in_place_of_number = position in numeric or starts_with_number(cell_at(first, position))
    is_note = not has_number(cells) and len({cell for cell in cells if cell.strip()}) == 1
    return in_place_of_number and (is_note or is_summary_label(label))


def _has_more_data(rows: list[Row], index: int, numeric: Collection[int]) -> bool:
    """A single row of figures under headings of its own still belongs to the summary."""
    for later in range(index + 1, len(rows)):
        above = [cell for cell in rows[later - 1][1] if cell.strip()]
        is_headed = len(set(above)) > 1 and not has_number(above)
        if _is_data(rows[later][1], numeric, rows[0][1]) and not is_headed:
            return True
    return False


def misshapen(block: Block, numeric: Collection[int], texts: Collection[int] = ()) -> Iterator[tuple[int, str]]:
    """The lines whose cells may have moved, each with its cause. `texts` are columns that a row may leave off."""
    if not block.separator:
        return
    full = len(block.headings)
    width = max(index for index, heading in enumerate(block.headings, start=1) if heading.text)
    some_are_full = any(len(cells) == full for _, cells in block.rows)

    @cache
    def holds_numbers(position: int) -> bool:
        return position in numeric or any(is_number(cell_at(cells, position)) for _, cells in block.rows)

    @cache
    def is_all_numbers(position: int) -> bool:
        return all(starts_with_number(cell_at(cells, position)) for _, cells in block.rows)

    for line, cells in block.rows:
        if len(cells) < width:
            missing = (position for position in range(len(cells), width) if position not in texts)
            if block.separator == " " or any(map(holds_numbers, missing)):
                yield line, _SHORT
        elif len(cells) > width:
            beyond = [cell for cell in cells[width:] if cell.strip()]
            # Behind a column of numbers, a word is a remark; behind any other, it may have been pushed there.
            is_longer = beyond or (len(cells) > full and some_are_full and _may_be_split(cells, block.separator))
            if has_number(beyond) or (is_longer and not is_all_numbers(width - 1)):
                yield line, _SURPLUS


def _may_be_split(cells: list[str], separator: str) -> bool:
    return separator == "," and re.search(r"\d,\d", ",".join(cells)) is not None
