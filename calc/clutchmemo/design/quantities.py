"""A typed value with its unit. Design files, `--set` and every table are read through this."""

import math
from dataclasses import dataclass

from clutchmemo.design import limits
from clutchmemo.design.numerals import leading_number
from clutchmemo.design.unit_names import read_unit
from clutchmemo.errors import excerpt
from clutchmemo.notation.display_units import unit_text
from clutchmemo.trail.units import unit

_UNITS_WITH_THOUSANDS = ("kg", "lb", "rpm")


@dataclass(frozen=True)
class Quantity:
    value: float
    """In coherent SI."""
    last_place: float
    """One unit in the last written digit, in SI."""
    last_digit: float
    """The same, where the zeros that end a whole number do not count."""
    may_be_thousands: bool = False
    read_as_thousands: bool = False


def read_quantity(
    typed: str, expected: str, *, thousands: bool = False, slope: bool = False, implied: str = ""
) -> Quantity:
    """Read a text where a quantity in `expected` is declared. `implied` is the unit of its column, if any.

    A slope is an angle, or its tangent in per cent. Raises ValueError with what was found and how to write it.
    """
    try:
        if len(typed) > limits.VALUE_LETTERS:
            raise ValueError("it is too long for a value")
        number = leading_number(typed)
        name, meant = read_unit(number.rest or implied, "slope" if slope else expected)
        grouped = number.may_be_thousands and thousands and meant in map(unit, _UNITS_WITH_THOUSANDS)
        scale = meant.factor * (1000 if grouped else 1)
        value = number.value * scale + meant.offset
        if number.value and not limits.SMALLEST <= abs(number.value * scale) <= limits.LARGEST:
            raise ValueError("no clutch has a value of that size")
        if slope:
            value = _slope(value, name == "%", expected == "%")
    except ValueError as error:
        raise ValueError(f"found {excerpt(typed)}, but {error}; write {_example(expected, slope)}") from None
    digits = f"{number.value:.0f}" if number.last_place == 1 else "1"
    place = number.last_place * scale
    return Quantity(
        value,
        place,
        place * 10 ** (len(digits) - len(digits.rstrip("0"))),
        number.may_be_thousands and not grouped,
        grouped,
    )


def _slope(value: float, is_tangent: bool, wants_tangent: bool) -> float:
    if is_tangent:
        return value if wants_tangent else math.atan(value)
    if abs(value) >= math.pi / 2:
        raise ValueError("a slope is less than 90°")
    return math.tan(value) if wants_tangent else value


def _example(expected: str, slope: bool) -> str:
    if slope:
        return "an angle or a percentage, such as '12 deg' or '20 %'"
    if not expected:
        return "a plain number"
    return f"a number and a unit such as {expected if expected in ('deg', '1/h') else unit_text(expected)}"
