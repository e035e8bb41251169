"""A method's formulas may differ from ours, but may not hide that the parts they size cannot work."""

from typing import Any

from clutchmemo.chapters.calculation import ROUNDING, Calculation
from clutchmemo.chapters.given_results import fail_against
from clutchmemo.design.bounds import IS_LIMIT
from clutchmemo.design.declarations import Result
from clutchmemo.trail.evaluation import evaluate
from clutchmemo.trail.expression import Const, Expr, Ref
from clutchmemo.trail.model import Check, Value

_BETWEEN_COURSES = 1.25
"""How far another course's simplifications may move a value, or a utilisation, unremarked."""


def hold_against_our_formulas(calc: Calculation) -> None:
    """With the same hardware, demands and limits: a broken guard fails, and a check that is far off is left open."""
    ours = {id: expr for id, expr in calc.replaced.items() if id in calc.values and _describes_the_parts(calc, id)}
    if not ours:
        return
    numbers = _recalculated(calc, ours)
    passed = [(each, False) for each in calc.trail.checks.values() if each.passed]
    for check, is_guard in [(each, True) for each in calc.guards] + passed:
        passes, utilisation = check.judge(numbers)
        if passes or utilisation <= 1 + ROUNDING:
            continue
        if not (value := _furthest_off(calc, check, ours, numbers)) or f"{value.id}_given" in calc.trail.checks:
            continue
        calc.chapter, own = value.chapter, Const(numbers[value.id], value.display_unit)
        if is_guard:
            fail_against(calc, value, own, own)
        elif utilisation > _BETWEEN_COURSES or _gap(calc, value.id, numbers) > _BETWEEN_COURSES - 1:
            calc.leave_open(
                value.id, value.id not in calc.trail.unproven, "formula_decides", theirs=Ref(value.id), ours=own
            )


def _describes_the_parts(calc: Calculation, id: str) -> bool:
    declared = calc.kind.quantities[id]
    is_prescribed = calc.values[id].role == "limit" or (isinstance(declared, Result) and declared.is_demand)
    is_ours_to_judge = not is_prescribed and declared.bound is not IS_LIMIT
    return is_ours_to_judge and calc.values[id].follows


def _recalculated(calc: Calculation, ours: dict[str, Expr]) -> dict[str, Any]:
    numbers, moved = dict(calc.numbers), set[str]()
    for id, value in calc.values.items():
        if id in ours or (value.follows and moved.intersection(value.uses)):
            assert value.expression is not None
            numbers[id] = evaluate(ours.get(id, value.expression), numbers)
            moved.add(id)
    return numbers


def _furthest_off(calc: Calculation, check: Check, ours: dict[str, Expr], numbers: dict[str, Any]) -> Value | None:
    """Of the replaced formulas that the check rests on, by either way of calculating."""
    behind = set(check.uses)
    for id, value in reversed(calc.values.items()):
        if id in behind:
            behind.update(value.uses, ours[id].ids if id in ours else ())
    replaced = (id for id in ours if id in behind and id in calc.trail.values)
    worst = max(replaced, key=lambda id: _gap(calc, id, numbers), default=None)
    return calc.values[worst] if worst else None


def _gap(calc: Calculation, id: str, numbers: dict[str, Any]) -> float:
    """As a share of the larger of the two values."""
    theirs, ours = calc.numbers[id], numbers[id]
    return float(abs(theirs - ours) / (max(abs(theirs), abs(ours)) or 1))
