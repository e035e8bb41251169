"""One typed value, held against its declaration."""

import re
from dataclasses import dataclass
from typing import Any

from clutchmemo.design import limits, spelling
from clutchmemo.design.declarations import Input
from clutchmemo.design.numerals import leading_number
from clutchmemo.design.quantities import Quantity, is_ratio, read_quantity
from clutchmemo.errors import Doubt, excerpt
from clutchmemo.notation.language import text
from clutchmemo.notation.style import Notation
from clutchmemo.trail.units import from_si

_PLUS_OR_MINUS = re.compile(r"±|\+/?[-−]")
_THREAD = re.compile(r"[Mm] ?([0-9]{1,2})(?: ?[x×] ?[0-9.,]{1,4}){0,2}")
_ONE_IN = re.compile(r"1 ?(?:in|:) ?([1-9][0-9]{0,2}(?:[.,][0-9]{1,2})?)")
_FLAGS = {"yes": True, "no": False, "true": True, "false": False, "on": True, "off": False}


@dataclass(frozen=True)
class Reading:
    value: Any
    warning: Doubt | None = None
    """It has no place yet."""
    tolerance: float = 0.0


def read_flag(typed: str) -> bool:
    return _FLAGS[spelling.named_choice(typed, _FLAGS)]


def read_value(declared: Input, typed: str) -> Reading:
    """Raises ValueError with what was found and how to write it."""
    if not typed.strip():
        raise ValueError("it has no value; write one, or remove the line")
    if declared.form == "choice":
        return Reading(spelling.named_choice(typed, declared.choices))
    if declared.form == "flag":
        return Reading(read_flag(typed))
    if declared.tidy:
        if len(typed) > limits.VALUE_LETTERS:
            raise ValueError(f"found {excerpt(typed)}, which is too long for a code")
        return Reading(declared.tidy(typed))
    if len(parts := _PLUS_OR_MINUS.split(typed)) == 2:
        return _with_tolerance(declared, *parts)
    plain, is_slope = _without_trade_form(declared, typed), declared.form == "slope"
    found = read_quantity(
        plain, declared.unit, thousands=declared.thousands, slope=is_slope, ratio=is_ratio(declared.id)
    )
    if demand := unmet_bound(declared, found.value):
        hint = "; add the % sign if per cent is meant" if declared.unit == "%" and "%" not in typed else ""
        raise ValueError(f"found {excerpt(typed)}, but it must be {demand}{hint}")
    if declared.is_own and declared.unit == "K" and re.search("[CF]$", typed.strip()):
        message = text("{typed} is read as a rise of temperature; for a temperature, the method's unit must be degC")
        return Reading(found.value, Doubt("", None, message, declared.id, {"typed": excerpt(typed)}))
    return Reading(found.value, _warning(declared, typed, found))


def _without_trade_form(declared: Input, typed: str) -> str:
    if declared.is_thread and (thread := _THREAD.fullmatch(typed.strip())):
        return f"{thread[1]} mm"
    if declared.form == "slope" and (rise := _ONE_IN.fullmatch(typed.strip())):
        return f"{100 / float(rise[1].replace(',', '.')):.12f} %"
    return typed


def _with_tolerance(declared: Input, nominal: str, spread: str) -> Reading:
    """`0.28 ± 0.03`, `1.5 ± 0.1 mm`, `1.5 mm ± 0.1 mm`, or as a share of the value, `198 N·m ± 5 %`."""
    try:
        own_unit, spread_unit = leading_number(nominal).rest, leading_number(spread).rest
    except ValueError:
        raise ValueError("a tolerance needs a number on each side, as in '0.28 ± 0.03'") from None
    in_percent = "%" in own_unit or (declared.unit == "%" and not own_unit)
    is_share = spread_unit == "%" and not in_percent
    reading = read_value(declared, nominal if own_unit or is_share else f"{nominal} {spread_unit}")
    unit = "" if is_share else "K" if declared.unit == "degC" else declared.unit
    size = read_quantity(
        spread, unit, thousands=declared.thousands, slope=declared.form == "slope" and not is_share, implied=own_unit
    ).value
    tolerance = (
        size * abs(from_si(reading.value, "degC") if declared.unit == "degC" else reading.value) if is_share else size
    )
    if tolerance < 0 or declared.form == "count":
        raise ValueError("a tolerance cannot be negative, and a count cannot have one")
    for end in (reading.value - tolerance, reading.value + tolerance):
        if demand := unmet_bound(declared, end):
            raise ValueError(
                f"its tolerance reaches {Notation().quantity(end, declared.unit)}, but it must be {demand}"
            )
    return Reading(reading.value, reading.warning, tolerance)


def unmet_bound(declared: Input, value: float) -> str:
    """What an impossible value would have to be, or nothing for a possible one."""
    number = round(from_si(value, declared.unit), 15) if abs(value) > 1e-3 else from_si(value, declared.unit)

    def bound(limit: float) -> str:
        return f"{limit:g} {Notation().unit_text(declared.unit)}".strip()

    if declared.form == "count" and number != round(number):
        return "a whole number"
    if declared.at_least is None and value <= 0:
        return "above absolute zero" if declared.unit == "degC" else "above zero"
    if declared.at_least is not None and number < declared.at_least:
        return f"at least {bound(declared.at_least)}"
    if declared.at_most is not None and number > declared.at_most * (1 + 1e-12):
        return f"at most {bound(declared.at_most)}"
    if declared.below is not None and number >= declared.below:
        return f"below {bound(declared.below)}"
    return ""


def _warning(declared: Input, typed: str, found: Quantity) -> Doubt | None:
    def doubt(message: str) -> Doubt:
        fields = {"typed": excerpt(typed), "value": Notation().quantity(found.value, declared.unit)}
        return Doubt("", None, message, declared.id, fields)

    if found.read_as_thousands:
        return doubt(
            text("{typed} is read as {value}, with the separator marking thousands; write it without one to be sure")
        )
    expected = declared.usual if isinstance(declared.usual, tuple) else declared.wide_range
    if found.may_be_thousands and expected and declared.unit:
        number = from_si(found.value, declared.unit)
        if number < expected[0] / 5 or (number < 20 * expected[0] and declared.unit in ("N", "N*m", "MPa")):
            return doubt(
                text(
                    "{typed} is read as {value}, which is unusually small; if the separator marks "
                    "thousands, leave it out"
                )
            )
    return None
