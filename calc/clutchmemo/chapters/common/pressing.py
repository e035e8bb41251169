"""The force that presses flat friction faces together, and the pressure and torque that it gives."""

from clutchmemo.chapters.common.friction_ring import (
    PRESSURE,
    WEAR,
    friction_radius,
    friction_torque,
    worn_in_pressure,
)
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.expression import PI, Expr, first_known, known, sqrt

FORCE = Input("clamp.force", "F", "N", "pressing force", adopt=True)


def required_force(sheet: Sheet) -> Expr:
    if known(sheet["clamp.required_force"]):
        return sheet["clamp.required_force"]
    torque, friction, faces, radius = sheet.use(
        "torque.design", "lining.friction", "lining.faces", "lining.friction_radius"
    )
    with sheet.chapter("clamp"):
        return sheet.let(
            "clamp.required_force", "F_req", torque / (friction * faces * radius), "N", "required pressing force"
        )


def press(sheet: Sheet, source: Expr | None = None) -> None:
    """`source` is the force of a diaphragm or a piston. Without one, springs are taken to be sized to suit."""
    theory = sheet.numbers["lining.theory"]
    outer, inner, area = sheet.use("lining.outer_diameter", "lining.inner_diameter", "lining.area")
    friction, faces, radius = sheet.use("lining.friction", "lining.faces", "lining.friction_radius")
    allowed = sheet["lining.allowed_pressure"]

    required = required_force(sheet)
    bearable = PI * allowed * inner * (outer - inner) / 2 if theory == WEAR else allowed * area
    largest = sheet.let("clamp.max_force", "F_max", bearable, "N", "force at the allowed pressure")
    sheet.let(
        "clamp.max_torque", "M_p", friction_torque(friction, faces, radius, largest), "N*m",
        "torque at the allowed pressure",
    )
    force = sheet.adopt(FORCE, first_known(required, largest) if source is None else source, built=source is None)

    if source is not None and sheet.is_given(FORCE):
        _hold_against_source(sheet, force, source, largest)

    mean = sheet.let("clamp.mean_pressure", "p_m", force / area, "MPa", "mean pressure")
    peak = sheet.let(
        "clamp.peak_pressure", "p_max", worn_in_pressure(force, outer, inner, inner), "MPa", "peak pressure"
    )
    if theory == WEAR:
        sheet.check("clamp.peak_pressure", peak <= allowed, "peak pressure on the lining")
    else:
        sheet.check("clamp.mean_pressure", mean <= allowed, "mean pressure on the lining")

    torque = sheet.let("clamp.torque", "M_f", friction_torque(friction, faces, radius, force), "N*m", "friction torque")
    check_torque(sheet, torque)


def check_torque(sheet: Sheet, torque: Expr) -> None:
    """Without the factors of the design torque, the clutch must at least carry its drive."""
    sheet.check("clamp.torque", torque >= sheet["torque.design"], "friction torque")
    if not known(sheet["torque.design"]):
        sheet.guard("drive.torque", sheet["drive.torque"] <= torque, "torque of the drive")


def _hold_against_source(sheet: Sheet, force: Expr, source: Expr, largest: Expr) -> None:
    """The calculation goes on with a given force, so the real one may be neither weaker nor too strong."""
    sheet.check_fit(FORCE.id, force <= (1 + ROUNDING) * source, "given pressing force")
    if sheet.is_scratch or not sheet.holds(source > (1 + ROUNDING) * force):
        return
    sheet.guard("clamp.max_force", source <= largest, "force that really presses the linings")
    sheet.advise(
        FORCE.id, True,
        "the given pressing force, {given}, is less than the {delivered} that the diaphragm or piston is calculated "
        "to give. The torque is calculated with the given one.", headline=True, given=force, delivered=source,
    )


def compare_theories(sheet: Sheet) -> None:
    """Both theories side by side, and the best ratio of diameters."""
    outer, inner, force = sheet.use("lining.outer_diameter", "lining.inner_diameter", "clamp.force")
    friction, faces = sheet.use("lining.friction", "lining.faces")

    worn, new = (
        friction_torque(friction, faces, friction_radius(each, outer, inner), force) for each in (WEAR, PRESSURE)
    )
    sheet.let("clamp.torque_uniform_wear", "M_uw", worn, "N*m", "friction torque under uniform wear")
    sheet.let("clamp.torque_uniform_pressure", "M_up", new, "N*m", "friction torque under uniform pressure")

    across = sheet.span(inner, outer, "mm")
    sheet.series(
        "pressure", radius=(across / 2, "mm"), uniform_wear=(worn_in_pressure(force, outer, inner, across), "MPa"),
        uniform_pressure=(sheet["clamp.mean_pressure"], "MPa"),
    )
    if not known(sheet["clamp.max_torque"]):
        return
    bores = sheet.span(0.02 * outer, 0.98 * outer, "mm")
    torques, forces = (sheet.response(sheet[id], inner, bores) for id in ("clamp.max_torque", "clamp.max_force"))
    sheet.series("capacity", radius=(bores / 2, "mm"), torque=(torques, "N*m"), force=(forces, "N"))
    sheet.series("inner_radius", radius=(inner / 2, "mm"))
    if sheet.numbers["lining.theory"] == WEAR:
        best = sheet.let(
            "clamp.optimum_inner_diameter", "d_opt", outer / sqrt(3), "mm", "inner diameter for the most torque"
        )
        sheet.series("optimum_radius", radius=(best / 2, "mm"))
