"""The diaphragm as a lever on a disc spring: its force at the plate, new, released and worn."""

from typing import Any

import numpy as np

from clutchmemo.chapters.common.conical_spring import Spring
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.evaluation import procedure
from clutchmemo.trail.expression import Expr


def plate_force(spring: Spring, ratio: Any, deflection: Any) -> Any:
    """The moment about the pivot is the same whether the ring is loaded at its edges or at the plate."""
    return ratio * spring.force(ratio * deflection)


def terms(sheet: Sheet) -> tuple[Expr, ...]:
    """All that the characteristic depends on, as a procedure takes it."""
    return sheet.use("diaphragm.load_ratio", "diaphragm.constant", "diaphragm.thickness", "diaphragm.cone_height")


def force_at(sheet: Sheet, deflection: Expr) -> Expr:
    ratio, *spring = terms(sheet)
    force: Expr = plate_force(Spring(*spring), ratio, deflection)
    return force


@procedure(
    "diaphragm.wear_until_slip", "the first of 400 steps of wear at which the force is too low, refined by bisection"
)
def wear_until_slip(needed: float, installed: float, ratio: float, *spring: float) -> float:
    def slips(wear: Any) -> Any:
        return plate_force(Spring(*spring), ratio, installed - wear) < needed

    steps = np.linspace(0, installed, 401)
    first = int(np.argmax(slips(steps)))
    low, high = steps[max(first - 1, 0)], steps[first]
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if slips(middle) else (middle, high)
    return float(high)


@procedure("diaphragm.rms_error", "the root of the mean square of measured minus calculated force, over all rows")
def rms_error(travel: tuple[float, ...], force: tuple[float, ...], lever: float, ratio: float, *spring: float) -> float:
    theory = plate_force(Spring(*spring), ratio, np.array(travel) / lever) / lever
    return float(np.sqrt(np.mean((np.array(force) - theory) ** 2)))
