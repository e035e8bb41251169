"""The dimensions of a diaphragm: given, in proportion to the lining, or found by a search."""

from functools import partial
from typing import Any

import numpy as np

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Steps
from clutchmemo.chapters.common.conical_spring import SpringQuantities
from clutchmemo.chapters.common.pressing import FORCE
from clutchmemo.chapters.search import Search, Trial, passes
from clutchmemo.chapters.vehicle import actuation, shaft
from clutchmemo.design.declarations import Criterion, Input, Result
from clutchmemo.trail.expression import Expr, first_known, floor, known, quantity, round_up
from clutchmemo.trail.model import Origin, Outcome

RING = SpringQuantities("diaphragm", adopt=True)
PLATE_DIAMETER = Input(
    "diaphragm.plate_diameter", "D_p", "mm", "diameter at which the spring bears on the plate", adopt=True,
    typical=(80, 500),
)
PIVOT_DIAMETER = Input("diaphragm.pivot_diameter", "D_v", "mm", "diameter of the pivot", adopt=True, typical=(60, 500))
BEARING_DIAMETER = Input(
    "diaphragm.bearing_diameter", "D_b", "mm", "diameter at which the release bearing pushes", adopt=True,
    typical=(20, 200),
)
INSTALLED = Input(
    "diaphragm.installed_deflection", "x_0", "mm", "installed deflection at the plate", adopt=True, typical=(0.5, 20)
)

_THICKNESSES = np.arange(160, 551, 5) / 1e5
_CONES = np.arange(150, 201, 5) / 100
_PRELOADS = np.arange(100, 161, 5) / 100
_LEVER_RATIO = 3.5
"""The low end of the usual range, which leaves the widest opening for the shaft."""
_GUIDE_TUBE, _ROOM = quantity(4, "mm"), quantity(10, "mm")
"""By how much the bearing's circle must exceed the shaft, and by how much it does when the shaft decides its size."""
_CONFIRMED = 40
"""The linkage's checks are only estimated. So many of the best springs are tried with real ratios."""
_FORCE_MATCH = 0.03
"""How near a diaphragm that is sized for a given force comes to it."""

SIZES = (
    PLATE_DIAMETER, PIVOT_DIAMETER, BEARING_DIAMETER, INSTALLED,
    Result("diaphragm.lever_ratio", "i_d", "", "lever ratio of the fingers"),
    Result("diaphragm.load_ratio", "q", "", "ratio of the ring’s width to the lever of the plate"),
    Criterion(RING.outer.id, "diaphragm inside the clutch"),
    Result("diaphragm.flat_deflection", "x_f", "mm", "deflection at which the ring is flat"),
    Criterion("diaphragm.bearing_diameter", "release bearing round the shaft"),
)


def _shaft_diameter(calc: Calculation) -> Expr:
    """Without a spline, the thinnest shaft that the usual stress allows."""
    usual = quantity(shaft.ALLOWED_STRESS.default, shaft.ALLOWED_STRESS.unit)
    return first_known(calc["shaft.outer_diameter"], shaft.least_diameter(calc, usual))


def diameters(calc: Calculation) -> Expr:
    """Open diameters keep the usual proportions to the given ones, else to the lining. Returns the load ratio."""
    margin, step = quantity(4, "mm"), quantity(1, "mm")

    def size(declared: Input, proportion: Expr) -> Expr:
        return calc[declared] if calc.is_given(declared) else calc.let(declared, proportion, built=True)

    _, inner, plate, pivot, _ = (
        calc.pick(each)
        for each in (RING.outer, RING.inner, PLATE_DIAMETER, PIVOT_DIAMETER, BEARING_DIAMETER)
    )
    outer = size(
        RING.outer,
        first_known(plate + margin, 1.25 * first_known(inner, pivot - margin), 0.98 * calc["lining.outer_diameter"]),
    )
    inner = size(RING.inner, first_known(pivot - margin, outer / 1.25))
    calc.require(inner < outer, "the ring's inner diameter, {0}, must be less than its outer diameter, {1}")
    plate, pivot = size(PLATE_DIAMETER, outer - margin), size(PIVOT_DIAMETER, inner + margin)
    calc.require(plate <= outer, "the plate must bear on the ring, but its diameter, {0}, is outside the ring's {1}")
    calc.require(pivot >= inner, "the pivot must lie on the ring, but its diameter, {0}, is inside the ring's {1}")
    calc.require(pivot < plate, "the pivot must lie on the ring inside the plate's load, but its {0} is not below {1}")
    usual, spline = floor((pivot - _LEVER_RATIO * (plate - pivot)) / step) * step, _shaft_diameter(calc)
    if calc.holds(usual < spline + _GUIDE_TUBE) and calc.holds(spline + _ROOM < inner):
        usual = round_up(spline + _ROOM, step)
    bearing = size(BEARING_DIAMETER, usual)
    calc.require(
        bearing > 0, "with these diameters no usual lever ratio leaves an opening; give diaphragm.bearing_diameter"
    )
    calc.require(bearing < pivot, "the bearing must push inside the pivot, but its diameter, {0}, is not below {1}")
    calc.guard(RING.outer, outer <= 1.1 * calc["lining.outer_diameter"])
    check = partial(calc.check, is_fit=True) if calc.has("shaft.outer_diameter") else calc.guard
    check(BEARING_DIAMETER, bearing >= spline + _GUIDE_TUBE)

    calc.let("diaphragm.lever_ratio", (pivot - bearing) / (plate - pivot))
    return calc.let("diaphragm.load_ratio", (outer - inner) / (plate - pivot))


def flat_deflection(calc: Calculation) -> Expr:
    return calc.let("diaphragm.flat_deflection", calc[RING.height] / calc["diaphragm.load_ratio"])


def pick_spring(calc: Calculation, steps: Steps) -> None:
    """Pick what is open of thickness, cone height and installed deflection, for the lowest worst utilisation.

    That is over the checks of `steps`, and those of the linkage. The force must match a given one.
    A spring whose thickness and cone are both given is installed flat, unless the file says otherwise.
    """
    ratio, torque, area = calc.use("diaphragm.load_ratio", "torque.design", "lining.area")
    has_aim = known(ratio) and (calc.is_given(FORCE) or known(torque, area))
    if not has_aim or (calc.is_given(RING.thickness) and calc.is_given(RING.height)):
        calc.pick(RING.thickness)
        calc.pick(RING.height)
        return
    search = Search(calc, _candidates(calc), steps)
    linkage = actuation.best_utilisations(search.trial) if calc.asks("actuation") else {}
    # A check that is the same for all, such as the torque at a given force, cannot tell them apart.
    table = np.minimum([each for each in (search.utilisations | linkage).values() if np.ndim(each)], 1e3)
    mismatch = np.zeros(search.worst.shape)
    if calc.is_given(FORCE):
        mismatch = np.maximum(abs(search.trial.numbers["diaphragm.force"] / calc.given[FORCE.id] - 1) - _FORCE_MATCH, 0)
    excess = np.where(passes(table), 0, table).sum(axis=0)
    ranked = np.lexsort((table.max(axis=0), excess, mismatch))[:_CONFIRMED]
    hopeful = (index for index in ranked if linkage and not (mismatch[index] or excess[index]))
    trials = ((index, Trial(calc, search.candidate(index), steps)) for index in hopeful)
    best = next((index for index, trial in trials if actuation.can_pass(trial)), ranked[0])
    outcome = Outcome.NONE if mismatch[best] or excess[best] else Outcome.NEAREST
    search.adopt(best, torque, ratio, origin=Origin.PROCEDURE, outcome=outcome)


def _candidates(calc: Calculation) -> dict[Input, Any]:
    thickness, cone, preload = (axis.ravel() for axis in np.meshgrid(_THICKNESSES, _CONES, _PRELOADS))
    thickness = np.broadcast_to(calc.given.get(RING.thickness.id, thickness), cone.shape)
    height = calc.given.get(RING.height.id, (thickness * cone).round(8))
    flat = Trial(calc, {RING.height: height}, flat_deflection).numbers["diaphragm.flat_deflection"]
    installed = calc.given.get(INSTALLED.id, (preload * flat).round(5))
    return {RING.thickness: thickness, RING.height: height, INSTALLED: installed}
