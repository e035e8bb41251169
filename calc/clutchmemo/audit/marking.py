"""Marking a hand calculation, so that one slip is blamed once.

Two calculations are kept beside the claims: the true one, which takes on only the person's own valid choices,
and theirs, which also takes on each wrong claim. A claim that fits only the second follows from a slip.
"""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from clutchmemo.audit.claims import Claim
from clutchmemo.audit.slips import name_slip
from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.run import run, with_values
from clutchmemo.design.model import Design
from clutchmemo.notation.style import Notation
from clutchmemo.trail.model import Trail
from clutchmemo.trail.units import unit

Verdict = Literal["right", "wrong", "follows", "choice"]
_CARRIED_ROUNDING = 0.01
_COARSE = 0.05
"""A figure that is rounded by more than this is no excuse for the results that are worked from it."""


@dataclass(frozen=True)
class Mark:
    claim: Claim
    verdict: Verdict
    right: Any
    """The true value, in SI."""
    remark: str = ""

    def correct(self, trail: Trail, notation: Notation) -> str:
        return "" if self.right is None else notation.quantity(self.right, trail.values[self.claim.id].display_unit)


def _off(claim: Claim, trail: Trail) -> float:
    size = abs(trail[claim.id] - unit(trail.values[claim.id].display_unit).offset)
    return float(abs(claim.value - trail[claim.id]) / (size or 1))


class Marker:
    def __init__(self, kind: Kind, design: Design, claims: list[Claim]) -> None:
        self.kind, self.design, self.claims = kind, design, claims
        self.true = self.theirs = run(kind, design)
        self._choices: dict[str, Any] = {}
        self._sizes: dict[str, Any] = {}
        self._slips: dict[str, Any] = {}
        self._earlier: dict[str, Any] = {}
        self._wrong: list[str] = []

    def marks(self) -> list[Mark]:
        marks = []
        for claim in self.claims:
            marks.append(self._mark(claim))
            if isinstance(claim.value, float):
                self._earlier[claim.id] = claim.value
        return marks

    def _mark(self, claim: Claim) -> Mark:
        id = claim.id
        if id not in self.true.values:
            return Mark(claim, "wrong", None, "with the sizes chosen before, this value does not arise")
        value = self.true.values[id]
        if self._fits(claim, self.true) or (not value.is_size and claim.matches(value.result)):
            if value.is_size and id in self.kind.inputs and claim.matches(value.value):
                self._go_on(sizes={id: value.value})
            elif self._slips and not self._fits(claim, self.theirs):
                self._go_on(slips={id: value.value})
            is_coarse = (
                isinstance(claim.value, float) and claim.matches(value.value) and _off(claim, self.true) > _COARSE
            )
            return Mark(claim, "right", value.value, "but too coarse to work on from" * is_coarse)
        if self._wrong and self._fits(claim, self.theirs):
            causes = [each for each in self._wrong if each in self.theirs.upstream([id])]
            return Mark(claim, "follows", value.value, f"from {', '.join(causes or self._wrong)}")
        remark = ""
        if value.is_size and (sizes := self._standard(claim)):
            remark = self._try_choice(sizes)
            if not remark:
                return Mark(claim, "choice", value.value, "a standard size that passes its checks")
            self._go_on(sizes=sizes)
        else:
            expected = self.theirs.values.get(id, value).value
            remark = name_slip(claim, expected, self.true) or name_slip(claim, value.value, self.true)
            if isinstance(claim.value, float):
                self._go_on(slips={id: claim.value})
        self._wrong.append(id)
        return Mark(claim, "wrong", value.value, remark)

    def _fits(self, claim: Claim, trail: Trail) -> bool:
        """Exactly, or when worked from the person's own rounded figures."""
        if claim.id not in trail.values:
            return False
        exact = trail[claim.id]
        if claim.matches(exact) or not isinstance(claim.value, float):
            return claim.matches(exact)
        rounded = {
            each.id: each.value
            for each in self.claims
            if each.id in self._earlier
            and each.id in trail.values
            and _off(each, trail) <= (_COARSE if each.matches(trail[each.id]) else _CARRIED_ROUNDING)
        }
        carried = float(trail.reevaluate(rounded, [claim.id], resize=True)[claim.id])
        between = min(exact, carried) <= claim.value <= max(exact, carried)
        return claim.matches(carried) or (between and abs(carried - exact) <= _CARRIED_ROUNDING * abs(exact))

    def _standard(self, claim: Claim) -> dict[str, Any]:
        """The input that stands for a claimed size, with its value; nothing when the size is not a standard one."""
        if declared := self.kind.inputs.get(claim.id):
            if not isinstance(claim.value, float):
                return {claim.id: claim.value} if claim.value in declared.codes else {}
            if not declared.sizes:
                return {claim.id: claim.value}
            nearest = declared.si_sizes[np.argmin(abs(declared.si_sizes - claim.value))]
            return {claim.id: float(nearest)} if claim.matches(nearest) else {}
        # A dimension of a size that has a code, such as a spline's, stands for the code that has all the claimed ones.
        key = self.true.values[claim.id].basis[0]
        family = [
            each for each in self.claims if each.id in self.true.values and self.true.values[each.id].basis == (key,)
        ]
        for code in self.kind.inputs[key].codes if key in self.kind.inputs and key not in self._sizes else ():
            trail = with_values(self.kind, self.design, self._choices | {key: code})
            if trail and all(each.matches(trail[each.id]) for each in family):
                return {key: code}
        return {}

    def _try_choice(self, sizes: dict[str, Any]) -> str:
        """Take the size on if it passes, alone or with the chapter's other claimed sizes; else say why not."""
        (id,) = sizes
        chapter = self.true.values[id].chapter
        fellows = [each for each in self.claims if each.id in self.kind.inputs and each.id in self.true.values]
        fellows = [
            each
            for each in fellows
            if self.true.values[each.id].is_size and self.true.values[each.id].chapter == chapter
        ]
        together = {key: size for each in fellows for key, size in self._standard(each).items()}
        failing = ["being possible at all"]
        for others in (together, {}):
            if trail := with_values(self.kind, self.design, self._choices | others | sizes):
                failing = [
                    check.id
                    for check in trail.failed.values()
                    if id in trail.upstream(check.uses) and check.chapter in (chapter, "clamp")
                ]
                if not failing:
                    self._choices |= sizes
                    self.true = with_values(self.kind, self.design, self._choices) or trail
                    self._go_on(sizes=sizes)
                    return ""
        return f"this size fails {', '.join(failing)}"

    def _go_on(self, sizes: dict[str, Any] | None = None, slips: dict[str, Any] | None = None) -> None:
        """Their calculation continues from these values. After an impossible one, nothing is sized anew."""
        self._sizes |= sizes or {}
        self._slips |= slips or {}
        trail = with_values(self.kind, replace(self.design, forced=self._slips), self._sizes)
        if trail is None:
            numbers = self.theirs.reevaluate((sizes or {}) | (slips or {}), resize=True)
            trail = replace(
                self.theirs, values={id: replace(value, value=numbers[id]) for id, value in self.theirs.values.items()}
            )
        self.theirs = trail
