"""What the pedal and wear chapters need to know of whatever presses the plate."""

from clutchmemo.chapters.vehicle.wear_allowance import total_wear
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Absent, Expr, maximum, quantity


def _springs(sheet: Sheet, *ids: str) -> tuple[Expr, ...]:
    return sheet.use(*ids) if sheet.asks("springs") else (Absent(("a section springs or diaphragm",)),) * len(ids)


def plate_force(sheet: Sheet, travel: Expr) -> Expr:
    """The force on the plate when it has moved away from the flywheel by `travel`. Wear is a negative travel."""
    count, rate, deflection = _springs(sheet, "springs.count", "springs.rate", "springs.deflection")
    return count * rate * maximum(deflection + travel, 0)


def worn_clamp_force(sheet: Sheet, wear: Expr) -> Expr:
    count, efficiency, rate, deflection = _springs(
        sheet, "springs.count", "springs.efficiency", "springs.rate", "springs.deflection"
    )
    return count * efficiency * rate * maximum(deflection - wear, 0)


def wear_until_slip(sheet: Sheet) -> Expr:
    (deflection,) = _springs(sheet, "springs.deflection")
    return deflection * maximum(1 - sheet["engine.max_torque"] / sheet["clamp.torque"], 0)


def release_load(sheet: Sheet) -> Expr:
    """The largest force that the levers must lift."""
    count, force = _springs(sheet, "springs.count", "springs.released_force")
    return count * force


def bearing_force(sheet: Sheet, lever_ratio: Expr) -> Expr:
    return release_load(sheet) / lever_ratio


def states_of_wear(sheet: Sheet) -> dict[str, Expr]:
    return {"new": quantity(0, "mm")} | ({"worn": total_wear(sheet)} if sheet.asks("wear") else {})
