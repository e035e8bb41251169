"""Recording a calculation as it runs."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn, Self

import numpy as np

from clutchmemo.trail.dimensions import dimension, require_unit
from clutchmemo.trail.evaluation import PROCEDURES, evaluate
from clutchmemo.trail.expression import Absent, Const, Expr, Op, Operand, Ref, as_expr, known, references
from clutchmemo.trail.model import Advice, Check, Law, Omission, Trail, Value


def thinned(count: int, most: int) -> Any:
    """The indices of at most so many evenly spread rows, for a series that is too long to show whole."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))


class Recorder:
    """Evaluates each step, checks its dimensions and writes it to the trail. A step that lacks inputs is skipped."""

    def __init__(self) -> None:
        self.trail = Trail()
        self.numbers: dict[str, Any] = {}
        self.skipped: dict[str, Absent] = {}
        self.is_scratch = False
        self._chapter = ""

    @contextmanager
    def chapter(self, name: str) -> Iterator[None]:
        """Whatever is recorded inside is printed in that chapter."""
        outer, self._chapter = self._chapter, name
        try:
            yield
        finally:
            self._chapter = outer

    def scratch(self) -> Self:
        """A copy with no checks yet, for trying candidates. Its values may be arrays, and need not be finite."""
        twin = copy.copy(self)
        twin.trail = Trail(values=dict(self.trail.values))
        twin.numbers, twin.skipped, twin.is_scratch = dict(self.numbers), dict(self.skipped), True
        return twin

    def __getitem__(self, id: str) -> Expr:
        return Ref(id) if id in self.numbers else self.skipped.get(id, Absent((id,)))

    def use(self, *ids: str) -> tuple[Expr, ...]:
        return tuple(self[id] for id in ids)

    def peek(self, expr: Operand) -> Any:
        """The SI number, for picking sizes. A formula must branch with `where` instead."""
        return evaluate(as_expr(expr), self.numbers)

    def holds(self, condition: Expr) -> bool:
        """Whether a condition is known and true, for picks and refusals."""
        return known(condition) and bool(np.all(self.peek(condition)))

    def record(self, value: Value) -> Expr:
        if not self.is_scratch:
            if value.id in self.numbers:
                raise ValueError(f"{value.id} is recorded twice")
            if value.is_number:
                value.value = self._finite(value, value.value)
                value.computed = None if value.computed is None else self._finite(value, value.computed)
        value.chapter, value.order = self._chapter, self._next_order()
        self.trail.values[value.id] = value
        self.numbers[value.id] = value.value
        return Ref(value.id)

    def calculate(self, expr: Expr, unit: str) -> Any:
        """The SI value of a formula, which must have the dimension of `unit`."""
        if not self.is_scratch:
            require_unit(expr, unit, self._unit_of)
        return self.peek(expr)

    def let(self, id: str, symbol: str, expr: Expr, unit: str, label: str, *, built: bool = False) -> Expr:
        """One numbered equation."""
        if isinstance(expr, Absent):
            self.skipped[id] = expr
            return expr
        method = PROCEDURES[expr.procedure].method if isinstance(expr, Op) and expr.procedure else ""
        value, origin = self.calculate(expr, unit), "procedure" if method else "equation"
        return self.record(Value(id, value, origin, unit, symbol, label, expression=expr, built=built, source=method))

    def constant(self, id: str, symbol: str, value: Const, label: str, source: str = "") -> Expr:
        """A fixed number of the method, recorded the first time that it is needed."""
        if id in self.numbers:
            return Ref(id)
        return self.record(Value(id, value.value, "default", value.unit, symbol, label, source=source))

    def law(self, id: str, left: Expr, right: Expr) -> None:
        """A numbered equation in symbols only."""
        if known(left, right) and not self.is_scratch:
            dimension(left - right, self._unit_of)
            self.trail.laws[id] = Law(id, left, right, self._chapter, order=self._next_order())

    def check(self, id: str, condition: Expr, label: str, *, datum: Operand = 0, gauged: bool = True) -> None:
        """A comparison that decides pass or fail. The checked value stands on its left.

        Unless it is `gauged`, it is a matter of yes or no, and has no utilisation.
        """
        if isinstance(condition, Absent):
            self.omit(id, condition, label)
            return
        assert isinstance(condition, Op)
        unit = self._unit_of(references(condition)[0])
        check = self.trail.checks[id] = Check(
            id, label, condition, as_expr(datum), unit, self._chapter, is_yes_or_no=not gauged
        )
        if not self.is_scratch:
            dimension(condition, self._unit_of)
            passed, utilisation = check.judge(self.numbers)
            check.passed = bool(passed)
            check.utilisation = float(utilisation) if gauged and np.isfinite(utilisation) and utilisation >= 0 else None

    def check_fit(self, id: str, condition: Expr, label: str) -> None:
        """A check that the parts can be made and put together."""
        self.check(id, condition, label)
        if known(condition):
            self.trail.checks[id].is_fit = True

    def guard(self, id: str, condition: Expr, label: str) -> None:
        """A check of fit that only a slip fails, and so is printed only then. Otherwise it bounds the sweeps."""
        if not self.is_scratch and self.holds(condition):
            self.trail.requirements.append(condition)
        elif known(condition):
            self.check_fit(id, condition, label)

    def omit(self, id: str, result: Expr, label: str) -> None:
        """List a result that was asked for as not checked, if it lacks inputs."""
        if isinstance(result, Absent):
            self.trail.not_checked[id] = Omission(label, result.lacks)

    def advise(self, id: str, when: Expr | bool, message: str, *, headline: bool = False, **figures: Expr) -> None:
        """A remark on `id`, made when the condition holds. A second one on the same id takes a suffix."""
        if self.is_scratch or not known(*figures.values()):
            return
        if when if isinstance(when, bool) else self.holds(when):
            key = id
            while key in self.trail.advice:
                key += "_also"
            self.trail.advice[key] = Advice(id, message, figures, self._chapter, headline)

    def span(self, start: Operand, end: Operand, unit: str, points: int = 41) -> Expr:
        """Evenly spaced values, over which a formula gives a curve."""
        absent = as_expr(start) + end
        return Const(np.linspace(self.peek(start), self.peek(end), points), unit) if known(absent) else absent

    def response(self, result: Expr, varied: Expr, over: Expr) -> Expr:
        """A recorded result as one recorded value runs over a span, with the hardware as built."""
        if not (isinstance(result, Ref) and isinstance(varied, Ref) and known(over)):
            return result + varied + over
        numbers = self.trail.reevaluate({varied.id: self.peek(over)}, [result.id])
        return Const(numbers[result.id], self._unit_of(result.id))

    def series(self, name: str, **columns: tuple[Expr, str]) -> None:
        """Columns for a figure or a table, each with its unit. Rows that are not finite are left out."""
        if self.is_scratch or not known(*(expr for expr, _ in columns.values())):
            return
        table = np.array(np.broadcast_arrays(*(self.calculate(*column) for column in columns.values())), dtype=float)
        table = table.reshape(len(columns), -1)
        table = table[:, np.isfinite(table).all(axis=0)]
        if table.size:
            self.trail.series[name] = {
                key: Const(row, unit) for (key, (_, unit)), row in zip(columns.items(), table, strict=True)
            }

    def not_finite(self, value: Value) -> NoReturn:
        raise ArithmeticError(f"{value.id} is not a finite number")

    def _finite(self, value: Value, number: Any) -> float:
        if not np.isfinite(number):
            self.not_finite(value)
        return float(number) + 0.0  # adding zero turns −0 into 0

    def _unit_of(self, id: str) -> str:
        return self.trail.values[id].display_unit

    def _next_order(self) -> int:
        return len(self.trail.values) + len(self.trail.laws)
