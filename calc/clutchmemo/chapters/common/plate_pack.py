"""Sizing a pack of flat plates, by its diameter or by its number of faces."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from clutchmemo.chapters.common import friction_ring
from clutchmemo.chapters.common.friction_ring import INNER_DIAMETER, OUTER_DIAMETER, PRESSURE, WEAR, ring_geometry
from clutchmemo.chapters.common.pressing import press
from clutchmemo.chapters.common.standard_sizes import passes
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, Expr, cbrt, first_known, known, quantity, round_up

THEORY = replace(friction_ring.THEORY, default=PRESSURE)
MEAN_DIAMETER = Input("lining.mean_diameter", "d_m", "mm", "mean diameter of the faces", adopt=True, typical=(20, 2000))
FACES = Input(
    "lining.faces", "i", "", "number of friction faces", form="count", adopt=True, at_most=100,
    sizes=tuple(range(1, 41)), typical=(1, 30),
)
WIDTH_RATIO = Input("lining.width_ratio", "c_b", "", "width of a face over its mean diameter", below=1, source="method")
RING_INPUTS = THEORY, OUTER_DIAMETER, INNER_DIAMETER, MEAN_DIAMETER


def declared(sheet: Sheet, each: Input) -> Input:
    """The kind's own version of a declaration, with its defaults."""
    return sheet.declared[each.id]


def given_diameters(sheet: Sheet, slant: Expr | None = None, *, is_flat: bool = True) -> None:
    """Record the outer and inner diameters that the file gives, and the mean one that they fix.

    `slant` is how far each lies from the mean one, where a given width fixes that.
    """
    outer, inner = (sheet.pick(each, None, "") for each in (OUTER_DIAMETER, INNER_DIAMETER))
    if not sheet.is_given(OUTER_DIAMETER, INNER_DIAMETER):
        return
    if sheet.is_given(MEAN_DIAMETER):
        sheet.refuse(MEAN_DIAMETER.id, "give either this or lining.outer_diameter and lining.inner_diameter")
    sheet.require(inner < outer, "the lining's inner diameter, {0}, must be less than its outer diameter, {1}")
    if slant is not None:
        sheet.derive(MEAN_DIAMETER, first_known(outer - slant, inner + slant))
        return
    ratio = sheet.input(declared(sheet, WIDTH_RATIO))
    sheet.derive(MEAN_DIAMETER, first_known((outer + inner) / 2, outer / (1 + ratio), inner / (1 - ratio)))
    if is_flat and sheet.is_given(WIDTH_RATIO):
        sheet.agree(
            ratio, (outer - inner) / (outer + inner), "the width ratio, {0}, contradicts the {1} of the given diameters"
        )


def settle_faces(sheet: Sheet, before: Callable[[Sheet], object]) -> None:
    """With the diameters given and the faces not, the fewest that pass. `before` finds the design torque."""
    faces = declared(sheet, FACES)
    if sheet.is_given(faces) or not sheet.is_given(OUTER_DIAMETER, INNER_DIAMETER, MEAN_DIAMETER):
        sheet.input(faces)
        return

    def checks(trial: Sheet) -> None:
        trial.input(faces)
        before(trial)
        size_rings(trial)
        press(trial)
        if not known(trial["torque.design"]):
            trial.trail.checks.clear()

    utilisation = sheet.worst_utilisation({faces: faces.si_sizes}, checks)
    if not utilisation.any():
        sheet.input(faces)
        return
    good = passes(utilisation)
    best = np.argmax(good) if good.any() else np.argmin(utilisation)
    sheet.pick(
        faces, faces.si_sizes[best], "", sheet["drive.torque"], origin="procedure",
        note="nearest" if good.any() else "none",
    )


def required_diameter(sheet: Sheet) -> Expr:
    torque, faces, friction, pressure = sheet.use(
        "torque.design", FACES.id, "lining.friction", "lining.allowed_pressure"
    )
    ratio = sheet.input(declared(sheet, WIDTH_RATIO))
    if sheet.choice(THEORY) == WEAR:
        return cbrt(2 * torque / (faces * friction * PI * ratio * (1 - ratio) * pressure))
    return cbrt(6 * torque / (faces * friction * PI * (3 * ratio + ratio**3) * pressure))


def mean_diameter(sheet: Sheet, required: Callable[[Sheet], Expr]) -> Expr:
    if sheet.is_given(OUTER_DIAMETER) and sheet.is_given(INNER_DIAMETER):
        return sheet[MEAN_DIAMETER.id]
    estimate = sheet.let("lining.required_mean_diameter", "d_m,req", required(sheet), "mm", "required mean diameter")
    if known(sheet[MEAN_DIAMETER.id]):
        return sheet[MEAN_DIAMETER.id]
    return sheet.adopt(MEAN_DIAMETER, round_up(estimate, quantity(1, "mm")), built=True)


def size_rings(sheet: Sheet) -> None:
    mean = mean_diameter(sheet, required_diameter)
    for each, sign in ((OUTER_DIAMETER, 1), (INNER_DIAMETER, -1)):
        if not known(sheet[each.id]):
            ratio = sheet.input(declared(sheet, WIDTH_RATIO))
            sheet.derive(each, mean * (1 + ratio if sign > 0 else 1 - ratio), built=True)
    ring_geometry(sheet, sheet.choice(THEORY))
    sheet.let("lining.total_area", "S_t", sheet[FACES.id] * sheet["lining.area"], "cm^2", "area of all the faces")
