"""The pressing force of a machine's clutch, and the power that it carries."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.pressing import FORCE, compare_theories, press
from clutchmemo.chapters.industrial.cone import ENGAGING_FORCE, HALF_ANGLE, press_cone
from clutchmemo.chapters.industrial.lining import is_cone
from clutchmemo.chapters.vehicle.clamp import lift, running_gap
from clutchmemo.chapters.vehicle.lining import RUNNING_GAP
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import sin


def clamp(sheet: Sheet) -> None:
    if is_cone(sheet):
        press_cone(sheet)
    else:
        press(sheet)
        compare_theories(sheet)
    by_speed, by_rate, by_plates, safety = sheet.use(
        "torque.speed_factor", "torque.rate_factor", "torque.plate_factor", "torque.safety_factor"
    )
    power = sheet.let(
        "clamp.power", "P_f", sheet["clamp.torque"] * sheet["drive.angular_speed"], "kW", "power at the friction torque"
    )
    sheet.let(
        "clamp.rated_power", "P_a", power * by_speed * by_rate * by_plates / safety, "kW", "power allowed in service"
    )
    if sheet.asks("springs") and is_cone(sheet):
        sheet.let("clamp.lift", "Δ", running_gap(sheet) / sin(sheet[HALF_ANGLE.id]), "mm", "lift of the pressure plate")
    elif sheet.asks("springs"):
        lift(sheet)


CHAPTER = Chapter("clamp", "Pressing force", clamp, more_inputs=(FORCE, ENGAGING_FORCE, RUNNING_GAP))
