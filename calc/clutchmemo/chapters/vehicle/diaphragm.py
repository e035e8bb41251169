"""The diaphragm spring: its working points, release force and strength."""

from typing import Any

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.conical_spring import Spring, fatigue, spring_of, static_strength, stress_curves
from clutchmemo.chapters.common.pressing import press
from clutchmemo.chapters.vehicle import actuation, diaphragm_rig, diaphragm_sizes, springs
from clutchmemo.chapters.vehicle.clamp import lift
from clutchmemo.chapters.vehicle.diaphragm_sizes import (
    BEARING_DIAMETER,
    INSTALLED,
    PIVOT_DIAMETER,
    PLATE_DIAMETER,
    RING,
)
from clutchmemo.chapters.vehicle.diaphragm_spring import force_at
from clutchmemo.chapters.vehicle.wear import worn_margin
from clutchmemo.chapters.vehicle.wear_allowance import total_wear
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, atan, known, lacking, maximum, minimum, quantity, sqrt, variable

_USUAL_CONE = quantity(9, "deg"), quantity(15, "deg")


def diaphragm(sheet: Sheet) -> None:
    ratio = diaphragm_sizes.diameters(sheet)
    diaphragm_sizes.search(sheet, ratio, lambda candidates: _utilisations(sheet, candidates))
    spring = _working_points(sheet)
    force = sheet["diaphragm.force"]
    if not known(force):
        if sheet.is_given(RING.thickness, RING.height) or not known(sheet["torque.design"]):
            sheet.refuse("diaphragm", f"the diaphragm cannot be calculated without {', '.join(lacking([force]))}")
        return
    if not sheet.holds(force > 0):
        sheet.refuse_value(
            "the cone is so steep for its thickness that the spring snaps through, and does not press", force
        )

    engaged = sheet.let(
        "diaphragm.engaged_ring_deflection", "s_min", ratio * sheet[INSTALLED.id], "mm",
        "deflection of the ring, engaged",
    )
    met = all(map(sheet.holds, fatigue(sheet, RING, spring, engaged).values()))
    sheet.advise(
        "diaphragm.stress_3_allowed_range", not met,
        "between engaged and released, the stresses exceed the fatigue rule. That rule is written for plain disc "
        "springs, so it is not counted as a check; confirm the life by test.", headline=True,
    )
    sheet.advise_outside(sheet["diaphragm.cone_angle"], *_USUAL_CONE)
    _curves(sheet, spring)
    diaphragm_rig.compare_with_measurements(sheet)


def _utilisations(sheet: Sheet, candidates: dict[Input, Any]) -> tuple[dict[str, Any], Any]:
    """Of torque, pressure, stress, wear and pedal; and the force."""
    trial = sheet.trying(candidates)
    trial.inputs(*candidates)
    _working_points(trial)
    press(trial, trial["diaphragm.force"])
    if sheet.asks("wear"):
        worn_margin(trial)
    pedal = {"actuation": actuation.best_utilisation(trial)} if sheet.asks("actuation") else {}
    return trial.utilisations() | pedal, trial.peek(trial["diaphragm.force"])


def _working_points(sheet: Sheet) -> Spring:
    outer, inner, height, ratio = sheet.use(RING.outer.id, RING.inner.id, RING.height.id, "diaphragm.load_ratio")
    sheet.let("diaphragm.cone_angle", "φ_d", atan(2 * height / (outer - inner)), "deg", "cone angle")
    spring = spring_of(sheet, RING)
    sheet.law("diaphragm.characteristic", variable("F_y", "N"), force_at(sheet, variable("y", "mm")))

    flat = sheet.let("diaphragm.flat_deflection", "x_f", height / ratio, "mm", "deflection at which the ring is flat")
    installed = sheet[INSTALLED.id] if known(sheet[INSTALLED.id]) else sheet.adopt(INSTALLED, flat, built=True)
    sheet.let("diaphragm.force", "F_d", force_at(sheet, installed), "N", "force of the diaphragm, engaged")
    released = sheet.let(
        "diaphragm.released_deflection", "x_r", installed + lift(sheet), "mm", "deflection at the plate, released"
    )
    _release_forces(sheet, spring, installed, released)
    ring = sheet.let("diaphragm.ring_deflection", "s", ratio * released, "mm", "deflection of the ring, released")
    static_strength(sheet, RING, spring, ring)
    return spring


def _release_forces(sheet: Sheet, spring: Spring, installed: Expr, released: Expr) -> None:
    """The force rises to one peak, falls and rises again: over any stroke it is largest near the peak or at the end."""
    ratio, lever = sheet.use("diaphragm.load_ratio", "diaphragm.lever_ratio")
    at_end = sheet.let(
        "diaphragm.released_force", "F_r", force_at(sheet, released), "N", "force of the diaphragm, released"
    )
    sheet.guard("diaphragm.released_force", at_end > 0, "return of the diaphragm")
    peak = (spring.height - sqrt(maximum(spring.height**2 - 2 * spring.thickness**2, 0) / 3)) / ratio
    peak = sheet.let("diaphragm.peak_deflection", "x_m", peak, "mm", "deflection at the peak of the force")

    nearest = sheet.let(
        "diaphragm.hardest_deflection", "x_1", minimum(maximum(peak, installed), released), "mm",
        "point of the new stroke nearest the peak",
    )
    hardest = sheet.let(
        "diaphragm.hardest_force", "F_1", force_at(sheet, nearest), "N", "force at that point of the new stroke"
    )
    largest = sheet.let(
        "diaphragm.release_force", "F_b,new", maximum(hardest, at_end) / lever, "N", "release force with new linings"
    )
    if sheet.asks("wear"):
        worn = sheet.let(
            "diaphragm.worn_deflection", "x_u", maximum(installed - total_wear(sheet), 0), "mm",
            "deflection at the plate with worn linings",
        )
        nearest = sheet.let(
            "diaphragm.worn_hardest_deflection", "x_2", minimum(maximum(peak, worn), released), "mm",
            "point of any stroke nearest the peak",
        )
        hardest = sheet.let(
            "diaphragm.worn_hardest_force", "F_2", force_at(sheet, nearest), "N", "force at that point of any stroke"
        )
        largest = maximum(hardest, at_end) / lever
        sheet.advise(
            "diaphragm.worn_deflection", worn < peak,
            "at the allowed wear the diaphragm is past its peak, at {worn} against {peak}. From the peak on, the "
            "force falls with every further wear.", worn=worn, peak=peak,
        )
    sheet.let("diaphragm.peak_release_force", "F_b,max", largest, "N", "highest release force")


def _curves(sheet: Sheet, spring: Spring) -> None:
    ratio, lever, installed, released = sheet.use(
        "diaphragm.load_ratio", "diaphragm.lever_ratio", INSTALLED.id, "diaphragm.released_deflection"
    )
    along = sheet.span(0 * released, 1.15 * released, "mm", points=61)
    sheet.series("plate", deflection=(along, "mm"), force=(force_at(sheet, along), "N"))
    sheet.series("bearing", travel=(along * lever, "mm"), force=(force_at(sheet, along) / lever, "N"))
    for name, at in (("engaged", installed), ("released", released)):
        sheet.series(f"bearing_{name}", travel=(at * lever, "mm"), force=(force_at(sheet, at) / lever, "N"))
    stress_curves(sheet, "diaphragm", spring, ratio * along, along)

    wear = sheet.span(
        0 * installed,
        minimum(installed, 1.2 * maximum(sheet["wear.total"], quantity(1, "mm")))
        if sheet.asks("wear")
        else installed / 2, "mm",
    )
    coils = sheet["diaphragm.force"] * maximum(1 - springs.RELEASE_RISE.default / 100 * wear / lift(sheet), 0)
    sheet.series(
        "clamp_wear", wear=(wear, "mm"), diaphragm=(force_at(sheet, installed - wear), "N"), coil_springs=(coils, "N")
    )


CHAPTER = Chapter(
    "diaphragm", "Diaphragm spring", diaphragm, asked_by=("diaphragm",), instead_of="springs", before="clamp",
    more_inputs=(*RING.all(), PLATE_DIAMETER, PIVOT_DIAMETER, BEARING_DIAMETER, *diaphragm_rig.MEASUREMENTS),
)
