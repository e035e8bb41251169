"""The sheet that chapters write on: a recorder that also knows the design's given values."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce
from pathlib import PurePath
from typing import Any, NoReturn, Self

import numpy as np

from clutchmemo.design.declarations import By, Input
from clutchmemo.design.model import Design
from clutchmemo.design.tables import Table
from clutchmemo.errors import InputError
from clutchmemo.notation.style import Notation
from clutchmemo.trail.evaluation import SLACK
from clutchmemo.trail.expression import Absent, Const, Expr, Op, Ref, known, quantity, references
from clutchmemo.trail.model import Value
from clutchmemo.trail.recorder import Recorder
from clutchmemo.trail.units import from_si, to_si

ROUNDING = 0.05
"""Two figures for one thing agree when they lie this close."""
_MOST_NAMED = 8


class Sheet(Recorder):
    def __init__(self, design: Design, declared: Mapping[str, Input]) -> None:
        super().__init__()
        self.design, self.declared = design, declared
        self._assumed: Mapping[str, Any] = {}

    def record(self, value: Value) -> Expr:
        if value.id in self.design.forced and not self.is_scratch:
            value.value = self.design.forced[value.id]
        return super().record(value)

    def asks(self, section: str) -> bool:
        return section in self.design.sections

    def is_given(self, *inputs: Input) -> bool:
        """Whether any of them is."""
        return any(each.id in self.design.given or each.id in self._assumed for each in inputs)

    def input(self, declared: Input) -> Expr:
        """The given value, else the default, else absent. It is recorded the first time."""
        if declared.id in self.numbers:
            return Ref(declared.id)
        if self.is_given(declared):
            return self._record_given(declared)
        default, basis = self._resolve(declared.default)
        if default is None:
            return Absent((declared.id,))
        value = default if isinstance(default, str | bool) else to_si(float(default), declared.unit)
        return self._record(declared, value, "default", source=self._resolve(declared.source)[0], basis=basis)

    def inputs(self, *declared: Input) -> tuple[Expr, ...]:
        return tuple(map(self.input, declared))

    def choice(self, declared: Input) -> Any:
        """The text or flag of an input, for choosing between formulas; None when it is absent."""
        return self.numbers[declared.id] if known(self.input(declared)) else None

    def table(self, declared: Input) -> Table | None:
        self.input(declared)
        return self.design.given[declared.id].table if declared.id in self.design.given else None

    def derive(self, declared: Input, expr: Expr, *, built: bool = False) -> Expr:
        """An equation for an id that can be an input, whatever the file says."""
        result = self.let(declared.id, declared.symbol, expr, declared.unit, declared.label, built=built)
        if known(result):
            self.trail.values[declared.id].role = declared.role
        return result

    def adopt(self, declared: Input, expr: Expr, *, built: bool = False) -> Expr:
        """An equation whose result a given value replaces."""
        if not self.is_given(declared):
            return self.derive(declared, self._wanting(declared, expr), built=built)
        if not known(expr) or self.is_scratch:
            return self._record_given(declared, built=built)
        return self._record_given(declared, built=built, expression=expr, computed=self.calculate(expr, declared.unit))

    def pick(
        self, declared: Input, value: Any, source: str, *basis: Expr, note: str = "", origin: str = "table"
    ) -> Expr:
        """A size (in SI, or None if there is none) that the method chose by `basis`. A given one replaces it."""
        ids = references(*basis)
        if self.is_given(declared):
            return self._record_given(declared, built=True, computed=value)
        if value is None:
            self.skipped[declared.id] = Absent((declared.id,))
            return self.skipped[declared.id]
        return self._record(declared, value, origin, built=True, source=source, basis=ids, note=note)

    def look_up(self, id: str, symbol: str, value: Const, label: str, source: str, key: Expr) -> Expr:
        """A figure from the row of a table that `key` names."""
        basis = references(key)
        built = any(self.trail.values[each].built for each in basis)
        return self.record(
            Value(id, value.value, "table", value.unit, symbol, label, source=source, basis=basis, built=built)
        )

    def trying(self, candidates: Mapping[Input, Any]) -> Self:
        """A scratch sheet on which these inputs count as given. Their values may be arrays."""
        twin = self.scratch()
        twin._assumed = {**self._assumed, **{declared.id: values for declared, values in candidates.items()}}
        return twin

    def worst_utilisation(self, candidates: Mapping[Input, Any], steps: Callable[[Self], object]) -> Any:
        """For each candidate, the highest utilisation among the checks that `steps` makes with it."""
        twin = self.trying(candidates)
        steps(twin)
        return np.maximum(np.zeros(np.broadcast(*candidates.values()).shape), twin.highest_utilisation())

    def highest_utilisation(self) -> Any:
        return reduce(np.maximum, self.utilisations().values(), 0)

    def utilisations(self) -> dict[str, Any]:
        """By check. A check of fit counts only where it fails."""
        found = {}
        for id, check in self.trail.checks.items():
            passed, utilisation = check.judge(self.numbers)
            found[id] = np.where(passed, 0, np.maximum(utilisation, 1 + 2 * SLACK)) if check.is_fit else utilisation
        return found

    def advise_outside(self, value: Expr, low: Const, high: Const) -> None:
        if isinstance(value, Ref) and (self.holds(value < low) or self.holds(value > high)):
            self.advise(
                value.id,
                True,
                "the {label}, {value}, is outside its usual range of {low} to {high}.",
                value=value,
                low=low,
                high=high,
            )

    def usual_range(self, declared: Input) -> tuple[Const, Const] | None:
        usual = self._resolve(declared.usual)[0]
        return (quantity(usual[0], declared.unit), quantity(usual[1], declared.unit)) if usual else None

    def require(self, condition: Expr, cause: str) -> None:
        """Refuse values that cannot go together. `{0}` and `{1}` in the cause are the two sides."""
        if self.is_scratch or not known(condition):
            return
        if self.holds(condition):
            self.trail.requirements.append(condition)
            return
        assert isinstance(condition, Op)
        self._refuse_together(cause, *condition.args)

    def agree(self, stated: Expr, implied: Expr, cause: str, *, at_most: bool = False) -> None:
        """Refuse a figure that differs by more than rounding from what others imply, or `at_most` exceeds it.

        `{0}` and `{1}` in the cause are the two.
        """
        excess = stated - implied if at_most else abs(stated - implied)
        if not self.is_scratch and self.holds(excess > ROUNDING * abs(implied)):
            self._refuse_together(cause, stated, implied)

    def _refuse_together(self, cause: str, *sides: Expr) -> NoReturn:
        ids = references(*sides)
        shown = (Notation().quantity(float(self.peek(side)), self._unit_of(ids[0])) for side in sides)
        self._refuse_behind(ids, cause.format(*shown))

    def refuse(self, id: str, cause: str) -> NoReturn:
        raise InputError(self.design.problem(id, cause))

    def not_finite(self, value: Value) -> NoReturn:
        self._refuse_behind(value.mentions or (value.id,), f"{value.id} has no finite value with these inputs")

    def refuse_value(self, cause: str, *results: Expr) -> NoReturn:
        """Refuse the inputs that these results follow from."""
        self._refuse_behind(references(*results), cause)

    def _refuse_behind(self, ids: tuple[str, ...], cause: str) -> NoReturn:
        """Names the given values that these ids are or follow from: the unusual ones first, then the nearest."""
        behind = [id for id in dict.fromkeys([*ids, *self.trail.upstream(ids)[::-1]]) if id in self.design.given]
        first, *others = sorted(behind, key=lambda id: not self._is_unusual(id)) or ids[:1]
        lines = {id: self.design.given[id].line for id in others[:_MOST_NAMED]}
        named = ", ".join(f"{id} (line {line})" if line else id for id, line in lines.items())
        self.refuse(first, cause + (f"; see also {named}" if named else ""))

    def _is_unusual(self, id: str) -> bool:
        declared, value = self.declared[id], self.design.given[id].value
        span = declared.usual if isinstance(declared.usual, tuple) else declared.wide_range
        return bool(
            span and isinstance(value, float) and not span[0] / 2 <= from_si(value, declared.unit) <= 2 * span[1]
        )

    def _wanting(self, declared: Input, expr: Expr) -> Expr:
        """Giving the value itself is the shortest way to supply what an adopted equation lacks."""
        if isinstance(expr, Absent) and len(expr.lacks) > 1:
            return Absent((declared.id,))
        return expr

    def _resolve(self, setting: Any) -> tuple[Any, tuple[str, ...]]:
        basis: tuple[str, ...] = ()
        while isinstance(setting, By):
            case = self.choice(self.declared[setting.id])
            if case in setting.cases:
                basis += (setting.id,)
            setting = setting.cases.get(case, setting.otherwise)
        return setting, basis

    def _record_given(self, declared: Input, **details: Any) -> Expr:
        if declared.id in self._assumed:
            return self._record(declared, self._assumed[declared.id], "given", **details)
        given = self.design.given[declared.id]
        source = PurePath(given.file).name + (f":{given.line}" if given.line else "")
        return self._record(declared, given.value, "given", source=source, tolerance=given.tolerance, **details)

    def _record(self, declared: Input, value: Any, origin: str, **details: Any) -> Expr:
        if declared.form == "choice":
            details["note"] = "choice"
        return self.record(
            Value(
                declared.id,
                value,
                origin,
                declared.unit,
                declared.symbol,
                declared.label,
                role=declared.role,
                **details,
            )
        )
