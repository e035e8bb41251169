"""Whether `1,400` is 1.4 or 1400. A column has one convention, which is found from all its cells."""

import re
from collections.abc import Iterable, Sequence

from clutchmemo.design.cells import Exact
from clutchmemo.design.plausible import Scale
from clutchmemo.errors import Doubt, excerpt
from clutchmemo.notation.language import text

_DOUBTFUL = re.compile(r"(\s*[-+−]?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][-+]?\d)")
_DIGITS = re.compile(r"\s*[-+−]?[\d'’\s]*([.,][\d.,]*\d)")
_NEAR, _FAR = 5, 40
"""How many times a reading may lie from the column's other values to fit them, and must to be ruled out."""


class TwoReadingsError(ValueError):
    def __init__(self, index: int, cell: str) -> None:
        whole, _, decimals = _parts(cell)
        super().__init__(
            f"found {excerpt(cell)}, which could mean {whole}.{decimals} or {whole}{decimals}, and the column does "
            f"not settle it; write {whole}{decimals} or {whole}.{decimals}0"
        )
        self.index = index


def _parts(cell: str) -> tuple[str, str, str]:
    found = _DOUBTFUL.match(cell)
    assert found
    return found[1].strip(), found[2], found[3]


def doubtful_sign(cell: str) -> str:
    """The separator of a number that has one, before exactly three digits."""
    found = None if isinstance(cell, Exact) else _DOUBTFUL.match(cell)
    return found[2] if found else ""


def as_thousands(cell: str) -> str:
    return _DOUBTFUL.sub(r"\1\3", cell, count=1)


def as_decimal(cell: str) -> str:
    """With a fourth decimal, so that nothing takes it for thousands later."""
    return _DOUBTFUL.sub(r"\g<0>0", cell, count=1) if _DOUBTFUL.match(cell) else cell


def decimal_signs(cells: Iterable[str]) -> set[str]:
    """The decimal signs that the cells show beyond doubt."""
    signs = set()
    for cell in cells:
        if not isinstance(cell, Exact) and (found := _DIGITS.match(cell)) and not _DOUBTFUL.match(cell):
            marks = re.findall("[.,]", found[1])
            signs.add(marks[-1] if marks.count(marks[-1]) == 1 else ",."[marks[-1] == ","])
    return signs


def thousands_in(
    cells: Sequence[str], values: Sequence[float | None], scale: Scale, *, by_habit: bool = False
) -> list[int]:
    """The indices of the cells whose separator marks thousands. Raises TwoReadingsError.

    `values` have every separator read as a decimal sign. `by_habit` is for figures that seldom have decimals.
    """
    signs = [doubtful_sign(cell) for cell in cells]
    if not any(signs):
        return []
    shown = decimal_signs(cells)
    plain = [abs(value) for value, sign in zip(values, signs, strict=True) if value and not sign]
    grouped = []
    for sign in ",.":
        doubtful = {index: abs(value) for index, value in enumerate(values) if value and signs[index] == sign}
        if not doubtful:
            continue
        by_others = sign not in shown if len(shown) == 1 else None
        is_grouped = _is_grouped(list(doubtful.values()), plain, scale, by_others, by_habit)
        if is_grouped is None:
            raise TwoReadingsError(min(doubtful), cells[min(doubtful)])
        grouped += list(doubtful) if is_grouped else []
    return sorted(grouped)


def _is_grouped(
    small: list[float], plain: list[float], scale: Scale, by_others: bool | None, by_habit: bool
) -> bool | None:
    """None if both readings remain. `by_others` is what the decimal sign of the other cells implies."""
    large = [1000 * value for value in small]
    can_be_small, can_be_large = scale.is_possible(small + plain), scale.is_possible(large + plain)
    if can_be_small != can_be_large:
        return can_be_large
    by_size = None
    if plain:
        from_small, from_large = _distance(small, plain), _distance(large, plain)
        if min(from_small, from_large) < _NEAR and max(from_small, from_large) > _FAR:
            by_size = from_large < from_small
    if by_others is not None:
        is_contradicted = by_size == (not by_others) or (
            by_others and not scale.is_usual(large) and scale.is_usual(small)
        )
        return None if is_contradicted else by_others
    if by_size is not None:
        return by_size
    if by_habit and scale.is_usual(large):
        return True
    return False if scale.is_usual(small) else None


def _distance(values: list[float], others: list[float]) -> float:
    """How many times the values reach beyond the others."""
    return max(min(others) / min(values), max(values) / max(others), 1)


def thousands_warning(file: str, line: int, id: str, cell: str) -> Doubt:
    message = text("{typed} is read as {number}: in this column, a separator before three digits marks thousands")
    return Doubt(file, line, message, id, {"typed": excerpt(cell), "number": excerpt(as_thousands(cell))})
