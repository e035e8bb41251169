"""What a chapter writes with: equations, picks, checks, refusals, advice and series."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import numpy as np

from clutchmemo.chapters.refusals import refusal_behind
from clutchmemo.chapters.workings import Key, Workings, id_of
from clutchmemo.design.declarations import Criterion, Declaration, Quantity, Result
from clutchmemo.design.model import Design
from clutchmemo.errors import ChapterError, InputError
from clutchmemo.notation.language import advice_wording
from clutchmemo.notation.style import Notation
from clutchmemo.trail.dimensions import DimensionError
from clutchmemo.trail.evaluation import PROCEDURES, dimension, unit_for
from clutchmemo.trail.expression import Absent, Const, Expr, Op, Operand, as_expr, known, lacking, references, rewrite
from clutchmemo.trail.model import Advice, Check, Law, Omission, Origin, Value
from clutchmemo.trail.recorder import Recorder
from clutchmemo.trail.units import dimension_text, to_si, unit

if TYPE_CHECKING:
    from clutchmemo.chapters.chapter import Kind

ROUNDING = 0.05
"""Two figures for one thing agree when they lie this close."""

_Declared = TypeVar("_Declared", bound=Declaration)


class Calculation(Workings):
    """Each step is evaluated, checked for its dimension and recorded. One that lacks inputs is skipped."""

    def __init__(self, kind: Kind, design: Design) -> None:
        super().__init__(kind, design)
        self.recorder = Recorder()
        self.trail = self.recorder.trail
        self.chapter = ""

    def let(self, key: Key, expr: Expr, *, built: bool = False) -> Expr:
        """One numbered equation. Hardware is `built`, so that sweeps, tolerances and the workbook hold it."""
        declared = self._own("quantity", id_of(key), self.kind.quantities)
        if isinstance(expr := self._formula(declared.id, expr), Absent):
            self.skipped[declared.id] = expr
            return expr
        method = PROCEDURES[expr.procedure].method if isinstance(expr, Op) and expr.procedure else ""
        number, origin = self._worked(declared.id, expr, declared.unit), Origin.PROCEDURE if method else Origin.EQUATION
        return self.put(declared, number, origin, expression=expr, built=built, method=method, **_source(declared))

    def adopt(self, key: Key, expr: Expr, *, built: bool = False) -> Expr:
        """An equation whose result a given value replaces."""
        declared = self.declared_input(self._own("quantity", id_of(key), self.kind.quantities))
        if not self.is_given(key):
            # Giving the value itself is the shortest way to supply what its equation lacks.
            lacks_much = isinstance(expr, Absent) and len(expr.lacks) > 1
            return self.let(key, Absent((declared.id,)) if lacks_much else expr, built=built)
        if not known(expr := self._formula(declared.id, expr)):
            return self.put_given(declared, built=built)
        computed = self._worked(declared.id, expr, declared.unit)
        return self.put_given(declared, built=built, expression=expr, computed=computed)

    def pick(
        self,
        key: Key,
        size: Any = None,
        *basis: Expr,
        origin: Origin = Origin.TABLE,
        built: bool = True,
        **details: Any,
    ) -> Expr:
        """A size in SI that the method chose by `basis`. A given one replaces it; without either it is absent.

        `details` may say its `source` or `place`, and the search's `outcome`.
        """
        declared = self._own("quantity", id_of(key), self.kind.quantities)
        if declared.id in self.given:
            return self.put_given(self.declared_input(key), built=built, computed=size)
        if size is None:
            return self.skipped.setdefault(declared.id, Absent((declared.id,)))
        return self.put(declared, size, origin, built=built, basis=references(*basis), **details)

    def look_up(self, key: Key, number: Any, by: Expr, **details: Any) -> Expr:
        """A figure, in its declared unit, from the row of a table that `by` names."""
        declared, basis = self._own("quantity", id_of(key), self.kind.quantities), references(by)
        built, value = (
            any(self.values[each].built for each in basis),
            to_si(np.asarray(number, dtype=float), declared.unit),
        )
        return self.put(declared, value, Origin.TABLE, basis=basis, built=built, **(_source(declared) | details))

    def law(self, id: str, left: Expr, right: Expr, *, before: Key | None = None) -> None:
        """A numbered equation in symbols only. It may be printed `before` the value whose formula it shows."""
        self._own("law", id, self.kind.relations)
        if known(left, right := self._formula(id, right)):
            self._dimension(id, left - right)
            self.recorder.admit(references(right))
            order = len(self.values) if before is None else self.values[id_of(before)].order
            self.trail.laws[id] = Law(id, left, right, self.chapter, order=order)

    def by_law(self, id: str, **variables: Expr) -> Expr:
        """A recorded law, with these in place of its variables, by symbol."""
        if id not in self.trail.laws:
            raise ChapterError.undeclared("law so far", id, self.trail.laws)
        if lacks := lacking(variables.values()):
            return Absent(lacks)
        return rewrite(self.trail.laws[id].expression, lambda node: variables.get(getattr(node, "symbol", ""), node))

    def check(
        self, key: Key, condition: Expr, *, when: Expr | bool = True, datum: Operand = 0, **details: bool
    ) -> None:
        """A comparison that decides pass or fail, `when` it applies. The checked value stands on its left.

        `details` may say that it `is_fit`, or `is_yes_or_no`.
        """
        criterion = self._own("check", id_of(key), self.kind.criteria)
        if isinstance(condition, Absent):
            self.omit(key, condition)
        elif isinstance(condition, Op):
            self._judge(Check(criterion.id, criterion.label, condition, as_expr(datum), "", **details), when)  # type: ignore[arg-type]

    def guard(self, key: Key, condition: Expr, *, when: Expr | bool = True) -> None:
        """A check of fit that only a slip fails, and so is printed only then. Otherwise it bounds the sweeps."""
        self._own("check", id_of(key), self.kind.criteria)
        if self.holds(condition):
            self._bound(id_of(key), condition, when)
        elif known(condition):
            self.check(key, condition, when=when, is_fit=True)

    def omit(self, key: Key, result: Expr) -> None:
        """List what was asked for as not checked, if it lacks inputs."""
        declared: Criterion | Quantity = self.kind.criteria.get(id_of(key)) or self.kind.quantities[id_of(key)]
        if isinstance(result, Absent):
            self.trail.not_checked[declared.id] = Omission(declared.label, result.lacks)

    def require(self, condition: Expr, cause: str) -> None:
        """Refuse values that cannot go together. `{0}` and `{1}` in the cause are the two sides."""
        if self.holds(condition):
            self._bound(cause, condition, True)
        elif known(condition):
            self._refuse_comparison(condition, cause)

    def agree(self, stated: Expr, implied: Expr, cause: str, *, at_most: bool = False) -> None:
        """Refuse a figure that differs by more than rounding from what others imply, or `at_most` exceeds it."""
        if self.holds((stated - implied if at_most else abs(stated - implied)) > ROUNDING * abs(implied)):
            self._refuse_comparison(stated <= implied, cause)

    def refuse(self, key: Key, cause: str) -> NoReturn:
        """At an input, or at a section."""
        raise InputError(self.design.problem(id_of(key), cause))

    def refuse_behind(self, cause: str, *results: Expr) -> NoReturn:
        """Refuse the inputs that these results follow from."""
        raise refusal_behind(self, references(*results), cause)

    def advise(self, key: Key, when: Expr | bool, remark: str, *, headline: bool = False, **figures: Expr) -> None:
        """The `remark` of that name in templates/advice.toml, made when the condition holds."""
        id, (message, plural) = self._readable(key), advice_wording(remark)
        if known(*figures.values()) and self.holds(when):
            self.recorder.admit([*({id} & self.values.keys()), *references(*figures.values())])
            name = id
            while name in self.trail.advice:
                name += "_also"
            self.trail.advice[name] = Advice(id, message, figures, self.chapter, headline, plural)

    def advise_outside(self, key: Key, low: Const, high: Const) -> None:
        value = self[key]
        outside = self.holds(value < low) or self.holds(value > high)
        self.advise(key, outside, "outside_usual_range", value=value, low=low, high=high)

    def mention(self, *values: Expr) -> None:
        """The chapter is printed, and its prose may quote these, even if no step comes to use them."""
        self.recorder.open(self.chapter)
        self.recorder.admit(references(*values))

    def series(self, id: str, **columns: tuple[Expr, str]) -> None:
        """Columns for a figure or a table, each with its unit. Rows that are not finite are left out."""
        self._own("series", id, self.kind.series)
        if not known(*(expr for expr, _ in columns.values())):
            return
        worked = (self._worked(f"{id}/{name}", *column) for name, column in columns.items())
        table = np.array(np.broadcast_arrays(*worked), dtype=float).reshape(len(columns), -1)
        if (table := table[:, np.isfinite(table).all(axis=0)]).size:
            self.trail.series[id] = {
                name: Const(row, columns[name][1]) for name, row in zip(columns, table, strict=True)
            }

    def keep(self, value: Value) -> None:
        if value.id in self.numbers or value.id in self.missed:
            raise ChapterError(
                f"{value.id} is " + ("found twice" if value.id in self.numbers else "used before its step")
            )
        value.value = self.design.forced.get(value.id, value.value)
        if value.is_number:
            if not np.isfinite([value.value, value.result]).all():
                raise refusal_behind(
                    self, value.mentions or (value.id,), f"{value.id} has no finite value with these inputs"
                )
            value.value = float(value.value) + 0.0  # adding zero turns −0 into 0
            value.computed = None if value.computed is None else float(value.computed) + 0.0
        value.chapter, value.order = self.chapter, len(self.values)
        super().keep(value)
        self.recorder.record(value)

    def _own(self, what: str, id: str, declared: Mapping[str, _Declared]) -> _Declared:
        if id not in declared:
            raise ChapterError.undeclared(what, id, declared)
        if self.stage and declared[id] not in self.stage.gives:
            raise ChapterError(f"{self.stage.steps.__name__} writes {id}, which it does not give")
        return declared[id]

    def _formula(self, id: str, ours: Expr) -> Expr:
        return self.kind.formulas[id](self, ours) if id in self.kind.formulas else ours

    def _dimension(self, id: str, expr: Expr) -> Any:
        try:
            return dimension(expr, self.unit_of)
        except DimensionError as error:
            raise DimensionError(f"{id}: {error}") from None

    def _worked(self, id: str, expr: Expr, name: str) -> Any:
        if (found := self._dimension(id, expr)) not in (None, unit(name).dimension):
            wanted = f"in {name.replace('*', '·')}" if name else "a pure number"
            raise DimensionError(f"{id} must be {wanted}, but its formula gives {dimension_text(found)}")
        return self.peek(expr)

    def _judge(self, check: Check, when: Expr | bool) -> None:
        if not self.holds(when):
            return
        self._dimension(check.id, check.condition)
        check.chapter, check.display_unit = self.chapter, unit_for(check.condition, self.unit_of)
        passed, utilisation = check.judge(self.numbers)
        is_gauged = not check.is_yes_or_no and np.isfinite(utilisation) and utilisation >= 0
        check.passed, check.utilisation = bool(passed), float(utilisation) if is_gauged else None
        self.recorder.open(self.chapter)
        self.recorder.admit(check.uses)
        self.trail.checks[check.id] = check

    def _bound(self, name: str, condition: Expr, when: Expr | bool) -> None:
        self._dimension(name, condition)
        if self.holds(when):
            self.trail.requirements.append(condition)

    def _refuse_comparison(self, comparison: Expr, cause: str) -> None:
        assert isinstance(comparison, Op)
        sides = (
            Notation().quantity(float(self.peek(side)), unit_for(comparison, self.unit_of)) for side in comparison.args
        )
        self.refuse_behind(cause.format(*sides), comparison)


def _source(declared: Quantity) -> dict[str, Any]:
    return {"source": declared.source} if isinstance(declared, Result) else {}
