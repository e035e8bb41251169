"""Sizing a pack of flat plates, by its diameter or by its number of faces."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Steps
from clutchmemo.chapters.common import friction_ring
from clutchmemo.chapters.common.friction_ring import (
    AREA,
    FRICTION_RADIUS,
    INNER_DIAMETER,
    OUTER_DIAMETER,
    PRESSURE,
    WEAR,
    ring_geometry,
)
from clutchmemo.chapters.common.pressing import press_to_suit
from clutchmemo.chapters.search import Search
from clutchmemo.design.declarations import Input, Result
from clutchmemo.trail.expression import PI, Expr, cbrt, first_known, quantity, round_up
from clutchmemo.trail.model import Origin, Source

THEORY = replace(friction_ring.THEORY, default=PRESSURE)
MEAN_DIAMETER = Input("lining.mean_diameter", "d_m", "mm", "mean diameter of the faces", adopt=True, typical=(20, 2000))
FACES = Input(
    "lining.faces", "i", "", "number of friction faces", form="count", adopt=True, at_most=100,
    sizes=tuple(range(1, 41)), typical=(1, 30),
)
WIDTH_RATIO = Input(
    "lining.width_ratio", "c_b", "", "width of a face over its mean diameter", below=1, source=Source.METHOD
)
DIAMETERS = OUTER_DIAMETER, INNER_DIAMETER, MEAN_DIAMETER
REQUIRED_DIAMETER = Result("lining.required_mean_diameter", "d_m,req", "mm", "required mean diameter")
TOTAL_AREA = Result("lining.total_area", "S_t", "cm^2", "area of all the faces")
RINGS = THEORY, *DIAMETERS, REQUIRED_DIAMETER, FRICTION_RADIUS, AREA, TOTAL_AREA


def given_diameters(calc: Calculation, slant: Expr | None = None, *, is_flat: bool = True) -> None:
    """Record the outer and inner diameters that the file gives, and the mean one that they fix.

    `slant` is how far each lies from the mean one, where a given width fixes that.
    """
    outer, inner = (calc.pick(each) for each in (OUTER_DIAMETER, INNER_DIAMETER))
    if not calc.is_given(OUTER_DIAMETER, INNER_DIAMETER):
        return
    if _follows_from_the_other(calc):
        outer, inner = calc.inputs(OUTER_DIAMETER, INNER_DIAMETER)
    if calc.is_given(MEAN_DIAMETER):
        calc.refuse(MEAN_DIAMETER, "give either this or lining.outer_diameter and lining.inner_diameter")
    calc.require(inner < outer, "the lining's inner diameter, {0}, must be less than its outer diameter, {1}")
    if slant is not None:
        calc.let(MEAN_DIAMETER, first_known(outer - slant, inner + slant))
        return
    ratio = calc.input(WIDTH_RATIO)
    calc.let(MEAN_DIAMETER, first_known((outer + inner) / 2, outer / (1 + ratio), inner / (1 - ratio)))
    if is_flat and calc.is_given(WIDTH_RATIO):
        calc.agree(
            ratio, (outer - inner) / (outer + inner), "the width ratio, {0}, contradicts the {1} of the given diameters"
        )


def _follows_from_the_other(calc: Calculation) -> bool:
    """Whether a method gives the diameter that the design does not, from the one that it does."""
    return any(
        other.id in calc.kind.amendments.uses.get(each.id, ()) and calc.is_given(other)
        for each, other in ((OUTER_DIAMETER, INNER_DIAMETER), (INNER_DIAMETER, OUTER_DIAMETER))
    )


def settle_faces(calc: Calculation, *before: Steps, is_preferred: Any = True) -> None:
    """With the diameters given and the faces not, the fewest that pass. `before` finds the design torque.

    `is_preferred` says for each number whether it also suits a later chapter.
    """
    if not calc.is_given(FACES) and calc.is_given(*DIAMETERS):
        search = Search(calc, {FACES: FACES.si_sizes}, *before, size_rings, press_to_suit)
        if search.trial.has("torque.design") and search.worst.any():
            best = search.cheapest(FACES.si_sizes + 1000 * np.logical_not(is_preferred))
            search.adopt(best, calc["drive.torque"], origin=Origin.PROCEDURE)
    calc.input(FACES)


def required_diameter(calc: Calculation) -> Expr:
    torque, faces, friction, pressure = calc.use("torque.design", FACES, "lining.friction", "lining.allowed_pressure")
    ratio = calc.input(WIDTH_RATIO)
    if calc.choice(THEORY) == WEAR:
        cube = 2 * torque / (faces * friction * PI * ratio * (1 - ratio) * pressure)
    else:
        cube = 6 * torque / (faces * friction * PI * (3 * ratio + ratio**3) * pressure)
    return calc.let(REQUIRED_DIAMETER, cbrt(cube))


def mean_diameter(calc: Calculation, required: Callable[[Calculation], Expr]) -> Expr:
    if calc.is_given(OUTER_DIAMETER) and calc.is_given(INNER_DIAMETER):
        return calc[MEAN_DIAMETER]
    estimate = required(calc)
    if calc.has(MEAN_DIAMETER):
        return calc[MEAN_DIAMETER]
    return calc.adopt(MEAN_DIAMETER, round_up(estimate, quantity(1, "mm")), built=True)


def size_rings(calc: Calculation, required: Callable[[Calculation], Expr] = required_diameter) -> None:
    mean = mean_diameter(calc, required)
    for each, sign in ((OUTER_DIAMETER, 1), (INNER_DIAMETER, -1)):
        if not calc.has(each):
            ratio = calc.input(WIDTH_RATIO)
            calc.let(each, mean * (1 + ratio if sign > 0 else 1 - ratio), built=True)
    if any(each.id in calc.kind.amendments.places for each in DIAMETERS):
        between = (calc[OUTER_DIAMETER] + calc[INNER_DIAMETER]) / 2
        calc.agree(mean, between, "the mean diameter, {0}, contradicts the {1} between the method's diameters")
    ring_geometry(calc, calc.choice(THEORY))
    calc.let("lining.total_area", calc[FACES] * calc["lining.area"])
