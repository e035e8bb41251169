"""The pressing force of a vehicle clutch, and its margin over the engine."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.pressing import FORCE, compare_theories, press
from clutchmemo.chapters.vehicle.lining import RUNNING_GAP
from clutchmemo.chapters.vehicle.materials import data_sheet
from clutchmemo.chapters.vehicle.torque import SAFETY_FACTOR
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, known, quantity


def running_gap(sheet: Sheet) -> Expr:
    gap = sheet.input(RUNNING_GAP)
    if not sheet.is_scratch:  # no size can mend it
        sheet.guard(RUNNING_GAP.id, gap >= quantity(0.2, "mm"), "running gap")
    return gap


def lift(sheet: Sheet) -> Expr:
    if known(sheet["clamp.lift"]):
        return sheet["clamp.lift"]
    with sheet.chapter("clamp"):
        gap = running_gap(sheet)
        return sheet.let("clamp.lift", "Δ", sheet["lining.faces"] * gap, "mm", "lift of the pressure plate")


def clamp(sheet: Sheet) -> None:
    press(sheet, sheet["diaphragm.force"] if sheet.asks("diaphragm") else None)
    measured, largest = sheet.use("diaphragm.measured_force", "clamp.max_force")
    sheet.guard("clamp.measured_force", measured <= largest, "measured force on the linings")
    compare_theories(sheet)
    torque, friction = sheet.use("clamp.torque", "lining.friction")
    if not known(sheet[FORCE.id]):
        return

    spread = data_sheet(sheet, "friction_spread", "Δμ", "", "spread of the material's friction coefficient")
    rated = (
        data_sheet(sheet, "friction", "μ_mat", "", "friction coefficient of the material") if known(spread) else spread
    )
    sheet.let(
        "clamp.torque_low_friction", "M_lo", torque * ((rated - spread) / friction), "N*m",
        "friction torque at the lowest friction",
    )
    sheet.let(
        "clamp.torque_high_friction", "M_hi", torque * ((rated + spread) / friction), "N*m",
        "friction torque at the highest friction",
    )

    factor = sheet.let("clamp.safety_factor", "β_f", torque / sheet["engine.max_torque"], "", "safety factor as built")
    sheet.let(
        "clamp.allowed_engine_torque", "M_a", torque / sheet.input(SAFETY_FACTOR), "N*m",
        "engine torque that the clutch allows",
    )
    usual = sheet.usual_range(SAFETY_FACTOR)
    assert usual is not None
    sheet.advise(
        "clamp.safety_factor", factor > usual[1],
        "the safety factor, {factor}, is above the {high} that is usual for this class of vehicle. An oversized "
        "clutch engages harshly and protects the transmission less.", factor=factor, high=usual[1],
    )
    sheet.advise(
        "clamp.safety_factor", factor < usual[0],
        "the safety factor, {factor}, is below the {low} that is usual for this class of vehicle.", factor=factor,
        low=usual[0],
    )
    lift(sheet)


CHAPTER = Chapter("clamp", "Pressing force", clamp)
