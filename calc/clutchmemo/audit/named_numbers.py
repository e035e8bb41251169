"""Printed numbers against the trail alone, where the templates do not say how they were worded.

An equation is known by its number, and a value by the id, label or symbol before it.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import pairwise

import numpy as np

from clutchmemo.audit.letters import NUMBER, number_of, squeezed
from clutchmemo.audit.matching import TAKEN, Matching
from clutchmemo.audit.printed import Printed
from clutchmemo.notation.digits import last_place
from clutchmemo.notation.display_units import LEADING_UNITS, RETIRED_UNITS, WORKING_SETS
from clutchmemo.notation.resolving import resolved, rounding
from clutchmemo.notation.style import Notation
from clutchmemo.trail.evaluation import evaluate
from clutchmemo.trail.expression import Const, Op, walk
from clutchmemo.trail.model import Trail, Value
from clutchmemo.trail.quantity_kinds import SYSTEMS
from clutchmemo.trail.units import coherent, from_si

Quantity = tuple[float, str]
"""In SI, with the unit that it is declared in."""

_OPERATORS = "=·×/+−"
_OF_ANGULAR_SPEED: list[Quantity] = [(2.0, ""), (60.0, "s")]
_LEAST_DIGITS = 3


@cache
def _units_like(declared: str) -> set[str]:
    known = {name for system in SYSTEMS.values() for pair in system.items() for name in pair}
    known |= {name for sets in WORKING_SETS.values() for members in sets for name in members}
    known |= {*RETIRED_UNITS, *(name for members in LEADING_UNITS.values() for name in members)}
    return {declared, coherent(declared), *(name for name in known if coherent(name) == coherent(declared))}


def _quantities(values: Iterable[Value]) -> list[Quantity]:
    return [(each, value.display_unit) for value in values if value.is_number for each in (value.value, value.result)]


def results_of_equations(trail: Trail, printed: Printed) -> Iterator[str]:
    """A result is drawn just before its equation's number."""
    notation = Notation.of(trail)
    for value in (value for value in trail.values.values() if value.equation):
        unit = notation.unit(value.display_unit)
        ending = re.escape(squeezed(f"{notation.unit_text(unit)}({value.equation})"))
        shown = list(re.finditer(rf"=({NUMBER}){ending}", printed.text))
        true = from_si(value.result, unit)
        if not shown:
            yield f"{value.id}: equation ({value.equation}) is not on the pages with a result in its unit"
        elif not any(_is_near(each[1], true, last_place(true)) for each in shown):
            yield (
                f"{value.id}: equation ({value.equation}) shows {shown[0][1]} on page "
                f"{printed.page_of(shown[0].start())}, but the trail has {notation.in_unit(value.result, unit)}"
            )


def _is_near(shown: str, true: float, coarsest: float) -> bool:
    try:
        return abs(number_of(shown)[0] - true) <= 0.5001 * coarsest
    except ValueError:
        return False


class NamedNumbers:
    """`symbols` has each value's symbol as it is printed."""

    def __init__(self, trail: Trail, matching: Matching, symbols: Mapping[str, str]) -> None:
        self.trail, self.matching, self.printed = trail, matching, matching.printed
        self.notation = Notation.of(trail)
        self.symbols = {id: squeezed(symbol) for id, symbol in symbols.items()}
        self._numbers = list(self._read_numbers())

    def _read_numbers(self) -> Iterator[slice]:
        """A number ends with its line, or an exponent would be taken for its last digit."""
        shown = self.printed.letters.shown
        in_lists = (
            comma.end() for comma in re.finditer(r",(?=\d)", self.printed.text) if shown[comma.end()][:1] == " "
        )
        for start, end in pairwise(sorted({*self.printed.breaks, *in_lists})):
            for found in re.compile(NUMBER).finditer(self.printed.text, start, end):
                yield slice(*found.span())

    def _numbers_in(self, start: int, end: int) -> list[slice]:
        first, last = (bisect_left(self._numbers, at, key=lambda number: number.start) for at in (start, end))
        return self._numbers[first:last]

    def _unit_after(self, number: slice, declared: str) -> str | None:
        """The longest of this quantity's units that follows the number."""
        texts = {name: squeezed(self.notation.unit_text(name)) for name in _units_like(declared)}
        fitting = [name for name, text in texts.items() if not text or self._is_word(text, number.stop)]
        return max(sorted(fitting), key=lambda name: len(texts[name]), default=None)

    def _is_word(self, word: str, start: int) -> bool:
        following = self.printed.letters.shown[start + len(word) : start + len(word) + 1]
        return self.printed.text.startswith(word, start) and not "".join(following).isalpha()

    def _shows(self, number: slice, quantities: Iterable[Quantity]) -> bool:
        """Whether it is one of the quantities, rounded in the unit after it."""
        shown = self.printed.text[number]
        for value, declared in quantities:
            if (unit := self._unit_after(number, declared)) is not None:
                true = from_si(value, unit)
                try:
                    place = max(number_of(shown)[1], last_place(true))
                except ValueError:
                    return False
                if _is_near(shown, true, place if unit == "%" else min(place, last_place(true, _LEAST_DIGITS))):
                    return True
        return False

    def _finding(self, start: int, number: slice, cause: str) -> str:
        shown, context = self.printed.letters.words(number.start, number.stop), self.printed.letters.quoted
        return f"page {self.printed.page_of(number.start)}: {shown} in {context(start, number.stop + 4)} {cause}"

    def in_equations(self) -> Iterator[str]:
        """Each number of an equation must be one that its stored expression holds, uses or gives."""
        for value in (value for value in self.trail.values.values() if value.equation and value.expression is not None):
            if (span := self._equation(value)) is None:
                continue
            allowed = self._terms(value)
            for number in self._numbers_in(span.start, span.stop):
                # A minus that subtracts cannot be told from one that is a sign.
                unsigned = slice(number.start + (self.printed.text[number.start] == "−"), number.stop)
                if not (self._shows(number, allowed) or self._shows(unsigned, allowed)):
                    cause = f"is no number of equation ({value.equation}) in the trail"
                    yield self._finding(max(span.start, number.start - 20), number, cause)
            self.matching.take(slice(span.start, span.stop + len(f"({value.equation})")), is_body=True)

    def _equation(self, value: Value) -> slice | None:
        """From its symbol to its number."""
        tag, name = re.escape(f"({value.equation})"), re.escape(self.symbols.get(value.id, ""))
        rest = rf"(?:(?!{name}=|\(\d+\.\d+\))[^{TAKEN}])*"
        found = re.search(f"(?:{name}[≥≤]{rest})?{name}={rest}(?={tag})", self.matching.rest)
        return slice(*found.span()) if found and name else None

    def _terms(self, value: Value) -> list[Quantity]:
        assert value.expression is not None
        used = [value, *(self.trail.values[id] for id in value.mentions)]
        terms = _quantities(used)
        for node in walk(value.expression):
            if isinstance(node, Const):
                terms += [(each, node.unit) for each in np.ravel(node.value).tolist()]
            elif isinstance(node, Op) and node.name == "angular":
                terms += _OF_ANGULAR_SPEED
        if last := rounding(resolved(value.expression, self.trail)):
            terms.append((float(evaluate(last.value, {})), value.display_unit))
        symbols = " ".join(each.symbol for each in used)
        terms += [(float(digits.replace(",", ".")), "") for digits in re.findall(r"\d+(?:[.,]\d+)?", symbols)]
        terms += [(from_si(number, "rpm"), "") for number, unit in terms if unit == "rpm"]
        terms += [(number, "deg") for number, unit in terms if unit == "rad"]
        return terms + [(3.0, "")] * _has_cube_root(value)

    def in_rows(self, within: slice, cells: int) -> Iterator[str]:
        """After a value's id, or its label and symbol, one of the next so many numbers must be the value."""
        named = self._by_name()
        for name in sorted(named, key=len, reverse=True):
            pattern = re.compile(re.escape(name) + r"(?:\(\d+\.\d+\))?(?=[−–\d-])")
            for found in list(pattern.finditer(self.matching.rest, within.start, within.stop)):
                numbers = self._numbers_in(found.end(), found.end() + 20 * cells)[:cells]
                if not numbers or not {found.start(), found.end()} <= self.printed.edges:
                    continue
                if not self.printed.on_one_line(found.start(), numbers[0].stop - 1):
                    continue
                quantities = named[name]
                if any(self._shows(number, quantities) for number in numbers):
                    self.matching.take(slice(found.start(), numbers[0].stop), is_body=True)
                elif any(self._could_be(numbers[0], unit) for _, unit in quantities):
                    held = self.notation.quantity(*quantities[0])
                    yield self._finding(found.start(), numbers[-1], f"is not the trail's, which has {held}")
                    self.matching.take(slice(found.start(), numbers[0].stop), is_body=True)

    def _could_be(self, number: slice, declared: str) -> bool:
        """A share in per cent after a plain number's label is rather its effect on something else."""
        is_share = self.printed.text.startswith("%", number.stop)
        return self._unit_after(number, declared) is not None and (declared == "%" or not is_share)

    def _by_name(self) -> dict[str, list[Quantity]]:
        named: dict[str, list[Quantity]] = defaultdict(list)
        for trail in (self.trail, *filter(None, self.trail.alternatives.values())):
            numbers = trail.numbers()
            for value in (value for value in trail.values.values() if value.is_number):
                label = squeezed(self.notation.translate(value.label))
                for name in {squeezed(value.id), label, label + self.symbols.get(value.id, "")}:
                    named[name] += _quantities([value])
            for check in trail.checks.values():
                sides = [(float(evaluate(side, numbers)), check.display_unit) for side in check.condition.args]
                shares = [(check.utilisation, "%")] if check.utilisation is not None else []
                named[squeezed(self.notation.translate(check.label))] += sides + shares
        return {name: quantities for name, quantities in named.items() if name}

    def in_statements(self) -> Iterator[str]:
        """`M = 198 N·m` in prose. It may give a symbol the value of another, so any of the trail's will do."""
        everything = [each for quantities in self._by_name().values() for each in quantities]
        everything += [(0.0, unit) for unit in {unit for _, unit in everything}]
        for value in self.trail.values.values():
            if not (value.is_number and value.display_unit and (symbol := self.symbols.get(value.id))):
                continue
            for found in list(re.finditer(f"(?<![{_OPERATORS}]){re.escape(symbol)}=", self.matching.rest)):
                for number in self._numbers_in(found.end(), found.end() + 1):
                    alike = [each for each in everything if coherent(each[1]) == coherent(value.display_unit)]
                    if self._unit_after(number, value.display_unit) and not self._shows(number, alike):
                        cause = f"is not the trail's, which has {self.notation.value(value)}"
                        yield self._finding(found.start(), number, cause)


def _has_cube_root(value: Value) -> bool:
    return value.expression is not None and any(getattr(node, "name", "") == "cbrt" for node in walk(value.expression))
