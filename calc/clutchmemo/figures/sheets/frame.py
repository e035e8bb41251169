"""The border of a sheet, its title block and its table. Lengths here are millimetres on paper."""

import itertools
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from clutchmemo.figures.drawing import Drawing
from clutchmemo.notation.language import text

WIDTH, HEIGHT = 398.8, 275.8
_STRIP, _ROW, _TABLE = 48.0, 6.0, 126.0
FLOOR = _STRIP + 6
"""The views stay above this height, clear of the strip and the note."""
_SMALLEST = 1.6

Column = tuple[str, float]
"""A heading and its share of the table's width."""


def scales() -> Iterator[float]:
    """From full size downwards, without end."""
    for power in itertools.count():
        yield from (1 / (step * 10.0**power) for step in (1, 2, 2.5, 5))


def frame(sheet: Drawing, name: str, note: str, columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> None:
    """The table runs over two panels of seven rows. Its rows and the note are already translated."""
    sheet.box(0, 0, sheet.paper(WIDTH), sheet.paper(HEIGHT))
    _rule(sheet, 0, _STRIP, WIDTH, _STRIP, is_bold=True)
    _write(sheet, note, 1, _STRIP, WIDTH - 2, FLOOR - _STRIP, 3.0)
    _table(sheet, columns, rows)
    _title_block(sheet, name)


def _rule(sheet: Drawing, x0: float, y0: float, x1: float, y1: float, *, is_bold: bool = False) -> None:
    ends = ((sheet.paper(x), sheet.paper(y)) for x, y in ((x0, y0), (x1, y1)))
    sheet.line(*ends, pen="outline" if is_bold else "thin")


def _table(sheet: Drawing, columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> None:
    depth = round(_STRIP / _ROW) - 1
    headings = [sheet.notation.translate(heading) for heading, _ in columns]
    for row in range(1, depth + 1):
        _rule(sheet, 0, row * _ROW, 2 * _TABLE, row * _ROW, is_bold=row == depth)
    for panel in range(2):
        left, lines = panel * _TABLE, [headings, *rows[panel * depth : (panel + 1) * depth]]
        for column, (_, share) in enumerate(columns):
            for row, cells in enumerate(lines, 1):
                _write(sheet, cells[column], left, _STRIP - row * _ROW, share * _TABLE, _ROW, 3.0)
            left += share * _TABLE
            _rule(sheet, left, 0, left, _STRIP, is_bold=column == len(columns) - 1)


def _title_block(sheet: Drawing, name: str) -> None:
    notation, left = sheet.notation, 2 * _TABLE
    width = WIDTH - left

    def given(key: str) -> str:
        return str(sheet.trail.document.get(key) or "")

    _write(sheet, ", ".join(given("institution").splitlines()), left, 40, width, 8, 3.4)
    _write(sheet, given("title") or notation.translate(text("Friction clutch")), left, 28, width, 12, 5.0)
    _write(sheet, notation.translate(name), left, 20, width, 8, 4.2)
    for height in (40, 28, 20, 10):
        _rule(sheet, left, height, WIDTH, height)
    people = (
        (text("Author"), given("author"), 0.38),
        (text("Supervisor"), given("supervisor"), 0.38),
        (text("Date"), given("date"), 0.24),
    )
    facts = (
        (text("Scale"), f"1:{notation.number(1 / sheet.scale)}", 0.16),
        (text("Dimensions in"), notation.unit_text(notation.unit("mm")), 0.22),
        (text("Fingerprint"), sheet.trail.fingerprint, 0.26),
        (text("Format"), "A3", 0.12),
        (text("Revision"), given("revision"), 0.24),
    )
    for bottom, cells in ((10, people), (0, facts)):
        x = left
        for caption, value, share in cells:
            _rule(sheet, x, bottom, x, bottom + 10)
            _write(sheet, notation.translate(caption), x, bottom + 6.2, share * width, 3.6, 2.3)
            _write(sheet, value, x, bottom, share * width, 6.6, 3.4)
            x += share * width


def _length(words: str) -> float:
    """An upper estimate, for letters of size one."""
    return sum(
        1.0 if letter in "MWmw@%—…" or ord(letter) >= 0x2E80 else 0.68 if letter.isupper() else 0.52 for letter in words
    )


def _fitted(words: str, width: float, height: float, size: float) -> tuple[list[str], float]:
    """Wrapped, then shrunk, and cut short only when it would no longer be legible."""
    while True:
        most = max(int(height / (1.15 * size)), 1)
        letters = max(int(width / size * len(words) / _length(words)), 2)
        lines = textwrap.wrap(words, letters)
        if size <= _SMALLEST:
            while letters > 2 and max(map(_length, lines[:most])) * size > width - size:
                letters -= 1
                lines = textwrap.wrap(words, letters)
            return (lines if len(lines) <= most else [*lines[: most - 1], lines[most - 1] + "…"]), size
        if len(lines) <= most and max(map(_length, lines)) * size <= width:
            return lines, size
        size = round(size - 0.1, 1)


def _write(sheet: Drawing, words: str, left: float, bottom: float, width: float, height: float, size: float) -> None:
    # XML cannot hold most control characters, and a line of DXF text none.
    words = "".join(" " if unicodedata.category(each) in ("Cc", "Cs", "Cn") else each for each in words[:2000])
    if not (words := " ".join(words.split())):
        return
    lines, size = _fitted(words, width - 3, height - 0.6, size)
    for index, line in enumerate(lines):
        baseline = bottom + height / 2 + size * (1.15 * ((len(lines) - 1) / 2 - index) - 0.3)
        sheet.label((sheet.paper(left + 1.5), sheet.paper(baseline)), line, size, "start")
