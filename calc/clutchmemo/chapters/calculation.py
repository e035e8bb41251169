"""What a chapter writes with, besides its equations: checks, requirements, advice and series."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PurePath

import numpy as np

from clutchmemo.chapters.equations import Equations
from clutchmemo.chapters.workings import Key, id_of
from clutchmemo.design.declarations import Criterion, Quantity, Result
from clutchmemo.errors import ChapterError, Doubt
from clutchmemo.notation.language import advice_wording, text
from clutchmemo.notation.style import Notation
from clutchmemo.trail.evaluation import unit_for
from clutchmemo.trail.expression import Absent, Const, Expr, Op, Operand, Ref, as_expr, known, references
from clutchmemo.trail.model import Advice, Check, Omission

ROUNDING = 0.05
"""Two figures for one thing agree when they lie this close."""


class Calculation(Equations):
    def check(
        self, key: Key, condition: Expr, *, when: Expr | bool = True, datum: Operand = 0, **details: bool
    ) -> None:
        """A comparison that decides pass or fail, `when` it applies. The checked value stands on its left.

        `details` may say that it `is_fit`, or `is_yes_or_no`.
        """
        criterion = self._criterion(key, condition)
        if criterion.id in self.kind.amendments.omitted_checks:
            self._leave_out(criterion, when)
        elif isinstance(condition, Absent):
            self.omit(key, condition)
        elif isinstance(condition, Op):
            check = Check(criterion.id, criterion.label, condition, as_expr(datum), "", **details)  # type: ignore[arg-type]
            self._refuse_given_verdict(check, when)
            self.judge(check, when)

    def _criterion(self, key: Key, condition: Expr) -> Criterion:
        if not (isinstance(condition, Absent) or getattr(condition, "name", "") in ("le", "lt", "ge", "gt")):
            raise ChapterError(f"the check {id_of(key)} must compare two expressions with <=, <, >= or >")
        return self._own("check", id_of(key), self.kind.criteria)

    def _leave_out(self, criterion: Criterion, when: Expr | bool) -> None:
        if self.holds(when):
            self.trail.not_checked[criterion.id] = Omission(criterion.label, by_method=True)

    def _refuse_given_verdict(self, check: Check, when: Expr | bool) -> None:
        for id in (side.id for side in check.condition.args if isinstance(side, Ref) and not check.is_fit):
            declared = self.kind.quantities[id]
            if id in self.given and isinstance(declared, Result) and not declared.is_demand and self.holds(when):
                self.refuse(
                    id, f"the check '{check.label}' judges it, so it cannot be given; give what it follows from"
                )

    def guard(self, key: Key, condition: Expr, *, when: Expr | bool = True) -> None:
        """A check of fit that only a slip fails, and so is printed only then. Otherwise it bounds the sweeps."""
        self._criterion(key, condition)
        if self.holds(condition) and id_of(key) not in self.kind.amendments.omitted_checks:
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
        if self.design.forced:  # someone's slip is being followed, and is bound to contradict what it is found from
            return
        if self.holds((stated - implied if at_most else abs(stated - implied)) > ROUNDING * abs(implied)):
            self._refuse_comparison(stated <= implied, cause)

    def advise(self, key: Key, when: Expr | bool, remark: str, *, headline: bool = False, **figures: Expr) -> None:
        """The `remark` of that name in templates/advice.toml, made when the condition holds."""
        id, (message, plural) = self._readable(key), advice_wording(remark)
        is_unwanted = (
            self.kind.amendments.omitted_steps & {id, *references(*figures.values())} - self.trail.values.keys()
        )
        if known(*figures.values()) and self.holds(when) and not is_unwanted:
            self.recorder.admit([*({id} & self.values.keys()), *references(*figures.values())])
            name = id
            while name in self.trail.advice:
                name += "_also"
            self.trail.advice[name] = Advice(id, message, figures, self.chapter, headline, plural)

    def advise_outside(self, key: Key, low: Const, high: Const) -> None:
        value = self[key]
        outside = self.holds(value < low) or self.holds(value > high)
        self.advise(key, outside, "outside_usual_range", value=value, low=low, high=high)

    def warn(self, doubt: Doubt) -> None:
        """Without the folder, so that a trail is the same wherever its design lies."""
        say = Notation.of(self.trail).translate
        placed = replace(doubt, file=PurePath(doubt.file).name)
        if doubt.id.startswith("column "):
            placed = replace(placed, id=say(text("column {name}")).format(name=doubt.id.removeprefix("column ")))
        self.trail.warnings.append(str(placed.worded(say)))

    def mention(self, *values: Expr) -> None:
        """The chapter is printed, and its prose may quote these, even if no step comes to use them."""
        self.recorder.open(self.chapter)
        self.recorder.admit(references(*values))

    def series(self, id: str, **columns: tuple[Expr, str]) -> None:
        """Columns for a figure or a table, each with its unit. Rows that are not finite are left out."""
        self._own("series", id, self.kind.series)
        if self.design.is_variant or not known(*(expr for expr, _ in columns.values())):
            return
        worked = (self._worked(f"{id}/{name}", *column) for name, column in columns.items())
        table = np.array(np.broadcast_arrays(*worked), dtype=float).reshape(len(columns), -1)
        if (table := table[:, np.isfinite(table).all(axis=0)]).size:
            self.trail.series[id] = {
                name: Const(row, columns[name][1]) for name, row in zip(columns, table, strict=True)
            }

    def judge(self, check: Check, when: Expr | bool) -> None:
        if not self.holds(when):
            return
        if check.id in self.trail.checks:
            raise ChapterError(f"the check {check.id} is made twice, and the second verdict would hide the first")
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
