"""The dimensions of a diaphragm: given, in proportion to the lining, or found by a search."""

from collections.abc import Callable
from typing import Any

import numpy as np

from clutchmemo.chapters.common.conical_spring import SpringInputs
from clutchmemo.chapters.common.pressing import FORCE
from clutchmemo.chapters.common.standard_sizes import passes
from clutchmemo.chapters.vehicle import shaft
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, first_known, floor, known, quantity, round_up

RING = SpringInputs("diaphragm", adopt=True)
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
_FORCE_MATCH = 0.03
"""How near a diaphragm that is sized for a given force comes to it."""


def _shaft_diameter(sheet: Sheet) -> Expr:
    """Without a spline, the thinnest shaft that the usual stress allows."""
    usual = quantity(shaft.ALLOWED_STRESS.default, shaft.ALLOWED_STRESS.unit)
    return first_known(sheet["shaft.outer_diameter"], shaft.least_diameter(sheet, usual))


def diameters(sheet: Sheet) -> Expr:
    """Open diameters keep the usual proportions to the given ones, else to the lining. Returns the load ratio."""
    margin, step = quantity(4, "mm"), quantity(1, "mm")

    def size(declared: Input, proportion: Expr) -> Expr:
        return sheet[declared.id] if sheet.is_given(declared) else sheet.derive(declared, proportion, built=True)

    _, inner, plate, pivot, _ = (
        sheet.pick(each, None, "")
        for each in (RING.outer, RING.inner, PLATE_DIAMETER, PIVOT_DIAMETER, BEARING_DIAMETER)
    )
    outer = size(
        RING.outer,
        first_known(plate + margin, 1.25 * first_known(inner, pivot - margin), 0.98 * sheet["lining.outer_diameter"]),
    )
    inner = size(RING.inner, first_known(pivot - margin, outer / 1.25))
    sheet.require(inner < outer, "the ring's inner diameter, {0}, must be less than its outer diameter, {1}")
    plate, pivot = size(PLATE_DIAMETER, outer - margin), size(PIVOT_DIAMETER, inner + margin)
    sheet.require(plate <= outer, "the plate must bear on the ring, but its diameter, {0}, is outside the ring's {1}")
    sheet.require(pivot >= inner, "the pivot must lie on the ring, but its diameter, {0}, is inside the ring's {1}")
    sheet.require(pivot < plate, "the pivot must lie on the ring inside the plate's load, but its {0} is not below {1}")
    usual, spline = floor((pivot - _LEVER_RATIO * (plate - pivot)) / step) * step, _shaft_diameter(sheet)
    if sheet.holds(usual < spline + _GUIDE_TUBE) and sheet.holds(spline + _ROOM < inner):
        usual = round_up(spline + _ROOM, step)
    bearing = size(BEARING_DIAMETER, usual)
    sheet.require(
        bearing > 0, "with these diameters no usual lever ratio leaves an opening; give diaphragm.bearing_diameter"
    )
    sheet.require(bearing < pivot, "the bearing must push inside the pivot, but its diameter, {0}, is not below {1}")
    sheet.guard(RING.outer.id, outer <= 1.1 * sheet["lining.outer_diameter"], "diaphragm inside the clutch")
    check = sheet.check_fit if known(sheet["shaft.outer_diameter"]) else sheet.guard
    check(BEARING_DIAMETER.id, bearing >= spline + _GUIDE_TUBE, "release bearing round the shaft")

    sheet.let("diaphragm.lever_ratio", "i_d", (pivot - bearing) / (plate - pivot), "", "lever ratio of the fingers")
    return sheet.let(
        "diaphragm.load_ratio", "q", (outer - inner) / (plate - pivot), "",
        "ratio of the ring’s width to the lever of the plate",
    )


def search(sheet: Sheet, ratio: Expr, utilisation: Callable[[dict[Input, Any]], tuple[dict[str, Any], Any]]) -> None:
    """Pick what is open of thickness, cone height and installed deflection, for the lowest worst utilisation.

    A spring whose thickness and cone are both given is installed flat, unless the file says otherwise.
    `utilisation` gives the candidates' checks and their force, which must match a given one.
    """
    has_aim = sheet.is_given(FORCE) or known(sheet["torque.design"], sheet["lining.area"])
    if (sheet.is_given(RING.thickness) and sheet.is_given(RING.height)) or not (has_aim and known(ratio)):
        sheet.pick(RING.thickness, None, "")
        sheet.pick(RING.height, None, "")
        return
    given = {
        each: sheet.design.given[each.id].value
        for each in (RING.thickness, RING.height, INSTALLED)
        if sheet.is_given(each)
    }
    thickness, cone, preload = (axis.ravel() for axis in np.meshgrid(_THICKNESSES, _CONES, _PRELOADS))
    thickness = np.full_like(thickness, given[RING.thickness]) if RING.thickness in given else thickness
    height = given.get(RING.height, (thickness * cone).round(8))
    grid = {
        RING.thickness: thickness,
        RING.height: height,
        INSTALLED: (preload * height / sheet.peek(ratio)).round(5),
    } | given
    checks, force = utilisation(dict(grid))
    # A check that is the same for all, such as the torque at a given force, cannot tell them apart.
    table = np.minimum([each for each in checks.values() if np.ndim(each)], 1e3)
    worst, mismatch = table.max(axis=0), np.zeros(len(thickness))
    if sheet.is_given(FORCE):
        mismatch = np.maximum(abs(force / sheet.design.given[FORCE.id].value - 1) - _FORCE_MATCH, 0)
    excess = np.where(passes(table), 0, table).sum(axis=0)
    best = int(np.lexsort((worst, excess, mismatch))[0])
    for each, values in grid.items():
        size = None if each in given else float(values[best])
        sheet.pick(
            each, size, "", sheet["torque.design"], ratio, origin="procedure",
            note="nearest" if passes(worst[best]) and not mismatch[best] else "none",
        )
