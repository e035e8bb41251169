"""A recorded step as it is printed: `symbol = formula = numbers with units = result`.

The numbers are put in units in which they give the result as they stand, and get as many digits as a
calculator needs to arrive at the printed ones.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from clutchmemo.notation.digits import DIGITS, MOST_DIGITS, last_place, rounded
from clutchmemo.notation.display_units import WORKING_SETS, within
from clutchmemo.notation.formula import Number, Shape, Symbol, shape_of
from clutchmemo.notation.style import Notation
from clutchmemo.trail.evaluation import evaluate
from clutchmemo.trail.expression import PI, Const, Expr, Op, Ref, apply, rewrite, walk
from clutchmemo.trail.model import Law, Trail, Value
from clutchmemo.trail.operators import SLACK
from clutchmemo.trail.units import coherent, from_si, to_si

_TRIGONOMETRY = {"sin", "cos", "tan", "asin", "acos", "atan"}
_REVOLUTIONS = "revolutions in 60 s"
"""Stands for the unit of a speed that is being turned into an angular velocity."""


@dataclass(frozen=True, eq=False)
class _Term(Const):
    """A recorded value inside a formula."""

    id: str = ""


@dataclass(frozen=True)
class Equation:
    """Shapes that are all equal to each other, and the ids that they show."""

    sides: tuple[Shape, ...]
    number: str | None = None
    ids: tuple[str, ...] = ()


def equation(entry: Value | Law, trail: Trail, notation: Notation) -> Equation:
    assert entry.expression is not None
    if isinstance(entry, Law):
        formula = _resolved(entry.expression, trail)
        sides = symbolic(entry.left, trail, notation), _in_symbols(formula, notation)
        return Equation(sides, entry.equation, _ids(formula))

    name, unit = Symbol(entry.symbol, entry.id), notation.unit(entry.display_unit)
    result = Number(notation.in_unit(entry.result, unit), entry.id)
    if isinstance(entry.expression, Op) and entry.expression.name == "call":
        return Equation((name, result), entry.equation, entry.mentions)

    formula = _resolved(entry.expression, trail)
    numbers, working_unit = _in_working_units(formula, entry.result, unit, notation)
    digits = _digits_needed(numbers, entry.result, {unit, working_unit})
    steps: list[Shape] = [name]
    if _ids(formula):
        steps.append(_in_symbols(formula, notation))
    if isinstance(formula, Op):
        steps.append(_in_numbers(numbers, digits, notation))
        if working_unit != unit:
            steps.append(Number(notation.in_unit(entry.result, working_unit), entry.id))
    return Equation((*steps, result), entry.equation, _ids(formula))


def symbolic(expr: Expr, trail: Trail, notation: Notation) -> Shape:
    return _in_symbols(_resolved(expr, trail), notation)


def _ids(formula: Expr) -> tuple[str, ...]:
    return tuple(dict.fromkeys(node.id for node in walk(formula) if isinstance(node, _Term)))


def _resolved(expr: Expr, trail: Trail) -> Expr:
    """The formula that applies here: only the branch that is taken, and only the two rows that are read."""

    def resolve(node: Expr) -> Expr:
        match node:
            case Ref(id):
                value = trail.values[id]
                return _Term(value.value, value.display_unit, value.symbol, id)
            case Op("where", (condition, then, otherwise)):
                return then if evaluate(condition, {}) else otherwise
            case Op("interpolate", (x, Const() as xs, Const() as ys)):
                return _between_rows(x, xs, ys)
            case Op("round_up", (value, Const(value=1.0, unit=""))):
                return apply("ceil", value)
            case Op("round_up", (value, step)):
                return apply("ceil", value / step) * step
        return node

    return rewrite(expr, resolve)


def _between_rows(x: Expr, xs: Const, ys: Const) -> Expr:
    index = int(np.searchsorted(xs.value, evaluate(x, {})))
    if index in (0, len(xs.value)):
        return Const(float(ys.value[min(index, len(xs.value) - 1)]), ys.unit)
    x0, x1, y0, y1 = (Const(float(column.value[at]), column.unit) for column in (xs, ys) for at in (index - 1, index))
    return y0 + (y1 - y0) * ((x - x0) / (x1 - x0))


def _calculator(formula: Expr, read: Callable[[Const], float]) -> float:
    """The formula's value with each of its numbers as `read` takes it."""

    def key_in(node: Expr) -> Expr:
        return Const(read(node)) if isinstance(node, Const) and node.symbol != PI.symbol else node

    return float(evaluate(rewrite(formula, key_in), {}))


def _in_working_units(formula: Expr, result: float, unit: str, notation: Notation) -> tuple[Expr, str]:
    """The formula in units whose bare numbers give the result, and the unit that they give it in."""
    degrees = unit == "deg" or any(isinstance(node, Op) and node.name in _TRIGONOMETRY for node in walk(formula))

    def converted(choose: Callable[[str], str]) -> Expr:
        def convert(node: Expr) -> Expr:
            if isinstance(node, Op) and node.name == "angular" and isinstance(speed := node.args[0], Const):
                return apply("angular", replace(speed, unit=_REVOLUTIONS))
            if not isinstance(node, Const):
                return node
            fixed = {"%": "", "deg": "deg" if degrees else "rad", "degC": notation.unit("degC")}
            return replace(node, unit=fixed[node.unit] if node.unit in fixed else choose(node.unit))

        return rewrite(formula, convert)

    def gives(candidate: Expr, name: str) -> bool:
        return math.isclose(_calculator(candidate, _bare), _bare(Const(result, name)), rel_tol=1e-6)

    choices: list[Callable[[str], str]] = [notation.unit]
    for working_set in WORKING_SETS[notation.units]:
        choices.append(lambda name, members=working_set: within(members, notation.unit(name)))  # type: ignore[misc]
    if "rev" in (unit, *(getattr(node, "unit", "") for node in walk(formula))):
        choices.append(lambda name: within(("min",), notation.unit(name)))
        other = notation.unit if notation.units == "us" else coherent
        choices.append(lambda name: {"rev": "rev", "rpm": "rev/s"}.get(name) or other(name))
    if notation.units != "us":
        choices.append(coherent)
    candidates = [(converted(choose), choose(unit)) for choose in choices]
    if gives(candidates[0][0], unit):
        return candidates[0][0], unit
    if direct := [candidate for candidate, _ in candidates[1:] if gives(candidate, unit)]:
        return min(direct, key=_unwieldiness), unit
    return next(((candidate, name) for candidate, name in candidates if gives(candidate, name)), candidates[0])


def _unwieldiness(formula: Expr) -> float:
    """How far its numbers are from everyday sizes."""
    return sum(abs(math.log10(abs(_bare(node)) or 1) - 1) for node in walk(formula) if isinstance(node, Const))


def _bare(number: Const) -> Any:
    """What is keyed in. A calculator takes degrees and per cent as they are."""
    return number.value if number.unit in ("deg", "%", _REVOLUTIONS) else from_si(number.value, number.unit)


def _digits_needed(formula: Expr, result: float, units: set[str]) -> int:
    def suffices(digits: int) -> bool:
        def as_printed(number: Const) -> Any:
            unit = "rpm" if number.unit == _REVOLUTIONS else number.unit
            return to_si(rounded(from_si(number.value, unit), digits), unit)

        reached = _calculator(formula, as_printed)
        for unit in units:
            shown = rounded(from_si(result, unit))
            if not abs(from_si(reached, unit) - shown) <= last_place(shown) * (0.5 + SLACK):
                return False
        return True

    return next((digits for digits in range(DIGITS, MOST_DIGITS) if suffices(digits)), MOST_DIGITS)


def _separator(notation: Notation) -> str:
    return ";" if notation.decimal_sign == "," else ","


def _in_symbols(formula: Expr, notation: Notation) -> Shape:
    def leaf(node: Expr) -> Symbol | Number:
        assert isinstance(node, Const)
        if node.symbol:
            return Symbol(node.symbol, getattr(node, "id", ""))
        return Number(notation.quantity(node.value, node.unit))

    def spell(node: Expr) -> Expr:
        return 2 * PI * node.args[0] if isinstance(node, Op) and node.name == "angular" else node

    return shape_of(rewrite(formula, spell), leaf, _separator(notation))


def _in_numbers(formula: Expr, digits: int, notation: Notation) -> Shape:
    def leaf(node: Expr) -> Symbol | Number:
        assert isinstance(node, Const)
        if node.symbol == PI.symbol:
            return Symbol(node.symbol)
        return Number(notation.in_unit(node.value, node.unit, digits), getattr(node, "id", ""))

    def spell(node: Expr) -> Expr:
        if isinstance(node, Op) and node.name == "angular" and isinstance(speed := node.args[0], Const):
            return 2 * PI * replace(speed, value=from_si(speed.value, "rpm"), unit="") / Const(60.0, "s")
        return node

    return shape_of(rewrite(formula, spell), leaf, _separator(notation))
