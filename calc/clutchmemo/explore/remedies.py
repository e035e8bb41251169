"""For each failed check, the single inputs that would mend it. Every proposal has been recalculated."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.run import with_values, without_extras
from clutchmemo.design.declarations import Input
from clutchmemo.design.model import Design
from clutchmemo.trail.model import Check, Remedy, Trail
from clutchmemo.trail.units import from_si, to_si

_REACH = 3.0
"""No value is proposed beyond this factor from the present one."""
_MOST = 5
_COMFORTABLE = 0.96
"""A remedy aims below this utilisation, so that it does not rest on the rounding of a size."""


def levers(kind: Kind, trail: Trail, checks: list[Check], roles: tuple[str, ...]) -> list[Input]:
    """The numeric inputs in these roles that the checks depend on, the nearest first."""
    behind = trail.upstream(id for check in checks for id in check.uses)[::-1]
    found = [kind.inputs[id] for id in behind if id in kind.inputs and trail.values[id].is_number]
    return [each for each in found if each.role in roles and trail[each.id] > 0 and _is_free(each, trail)]


def _is_free(declared: Input, trail: Trail) -> bool:
    """A value that only follows from others, such as a mass from a thickness, is no lever."""
    value = trail.values[declared.id]
    return value.origin != "equation" or value.built


def steps_from(declared: Input, value: float) -> Iterator[list[float]]:
    """Round values above the present one and below it, each list leading away from it. A usual value stays usual."""
    number = from_si(value, declared.unit)
    if declared.sizes:
        grid = np.array(declared.sizes, dtype=float)
    elif declared.form == "count":
        grid = np.arange(1.0, _REACH * number + 1)
    else:
        grid = np.unique([float(f"{each:.2g}") for each in number * np.geomspace(1 / _REACH, _REACH, 240)])
    if isinstance(declared.usual, tuple) and declared.usual[0] <= round(number, 9) <= declared.usual[1]:
        grid = grid[(grid >= declared.usual[0]) & (grid <= declared.usual[1])]
    for side in (grid[grid > number * 1.0001], grid[grid < number / 1.0001][::-1]):
        yield [float(to_si(each, declared.unit)) for each in side]


def nearest_step(steps: list[float], works: Callable[[float], bool]) -> float | None:
    """A near step that works: found in ever longer strides, then narrowed by halving."""
    failing = -1
    for index in sorted({min(2**power - 1, len(steps) - 1) for power in range(9)} - {-1}):
        if works(steps[index]):
            while index - failing > 1:
                middle = (index + failing) // 2
                index, failing = (middle, failing) if works(steps[middle]) else (index, middle)
            return steps[index]
        failing = index
    return None


def add_remedies(kind: Kind, design: Design, trail: Trail) -> None:
    quick = without_extras(kind, design, {check.chapter for check in trail.checks.values() if not check.passed})
    whole = without_extras(kind, design, trail.chapters)
    outcome = cache(lambda id, value: with_values(kind, quick, {id: value}))

    def mends(check: str, id: str, most: float, value: Any) -> bool:
        result = outcome(id, value)
        found = result.checks.get(check) if result else None
        return found is not None and found.passed and (found.utilisation or 0) <= most

    def proposals(check: Check) -> Iterator[tuple[str, Any]]:
        for id in trail.upstream(check.uses):
            own = trail.values[id].computed
            if isinstance(own, str) and mends(check.id, id, np.inf, own):
                yield id, own
        for declared in levers(kind, trail, [check], ("choice", "duty"))[:16]:
            searches = product((_COMFORTABLE, np.inf), steps_from(declared, trail[declared.id]))
            found = (nearest_step(steps, partial(mends, check.id, declared.id, most)) for most, steps in searches)
            if value := next(filter(None, found), None):
                yield declared.id, value

    def merit(remedy: Remedy) -> tuple[bool, bool, float]:
        change = 0 if isinstance(remedy.value, str) else abs(np.log(remedy.value / trail[remedy.id]))
        return not remedy.mends_all, trail.values[remedy.id].origin != "given", change

    for check in trail.checks.values():
        if not check.passed:
            found = [
                Remedy(id, value, getattr(with_values(kind, whole, {id: value}), "passed", False))
                for id, value in proposals(check)
            ]
            check.remedies = sorted(found, key=merit)[:_MOST]
