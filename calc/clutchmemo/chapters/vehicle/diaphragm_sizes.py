"""The dimensions of a diaphragm: given, in proportion to the lining, or found by a search."""

from collections.abc import Callable

import numpy as np

from clutchmemo.chapters.common.conical_spring import SpringInputs
from clutchmemo.chapters.common.standard_sizes import passes
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, first_known, floor, known, quantity

RING = SpringInputs("diaphragm", adopt=True)
PLATE_DIAMETER = Input(
    "diaphragm.plate_diameter", "D_p", "mm", "diameter at which the spring bears on the plate", adopt=True
)
PIVOT_DIAMETER = Input("diaphragm.pivot_diameter", "D_v", "mm", "diameter of the pivot", adopt=True)
BEARING_DIAMETER = Input(
    "diaphragm.bearing_diameter", "D_b", "mm", "diameter at which the release bearing pushes", adopt=True
)
INSTALLED = Input(
    "diaphragm.installed_deflection", "x_0", "mm", "installed deflection at the plate", adopt=True, typical=(0.5, 20)
)

_THICKNESSES = np.arange(160, 551, 5) / 1e5
_CONES = np.arange(150, 201, 5) / 100
_PRELOADS = np.arange(100, 161, 5) / 100
_LEVER_RATIO = 3.5
"""The low end of the usual range, which leaves the widest opening for the shaft."""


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
    bearing = size(BEARING_DIAMETER, floor((pivot - _LEVER_RATIO * (plate - pivot)) / step) * step)
    sheet.require(
        bearing > 0, "with these diameters no usual lever ratio leaves an opening; give diaphragm.bearing_diameter"
    )
    sheet.require(bearing < pivot, "the bearing must push inside the pivot, but its diameter, {0}, is not below {1}")

    sheet.let("diaphragm.lever_ratio", "i_d", (pivot - bearing) / (plate - pivot), "", "lever ratio of the fingers")
    return sheet.let(
        "diaphragm.load_ratio", "q", (outer - inner) / (plate - pivot), "",
        "ratio of the ring’s width to the lever of the plate",
    )


def search(sheet: Sheet, ratio: Expr, utilisation: Callable[[dict[Input, object]], object]) -> None:
    """Pick what is open of thickness, cone height and installed deflection, for the lowest worst utilisation.

    A spring whose thickness and cone are both given is installed flat, unless the file says otherwise.
    """
    if (sheet.is_given(RING.thickness) and sheet.is_given(RING.height)) or not known(
        ratio, sheet["torque.design"], sheet["lining.area"]
    ):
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
    worst = np.asarray(utilisation(dict(grid)))
    best = int(np.argmin(worst))
    for each, values in grid.items():
        size = None if each in given else float(values[best])
        sheet.pick(
            each, size, "", sheet["torque.design"], ratio, origin="procedure",
            note="nearest" if passes(worst[best]) else "none",
        )
