"""The pressing force of a machine's clutch, and the power that it carries."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.lift import LIFT, running_gap
from clutchmemo.chapters.common.pressing import PRESSING, compare_theories, press_to_suit, required_force
from clutchmemo.chapters.industrial.cone import CONE, HALF_ANGLE, press_cone
from clutchmemo.chapters.industrial.lining import is_cone
from clutchmemo.design.declarations import Result
from clutchmemo.trail.expression import sin
from clutchmemo.trail.model import Source


@stage(
    needs=(
        "drive.torque", "torque.rate_factor", "drive.angular_speed", "torque.safety_factor", "torque.speed_factor",
        "torque.plate_factor", "torque.design", "lining.faces", "lining.friction", "lining.allowed_pressure",
        "lining.mean_diameter", "lining.half_angle", "lining.area",
    ),
    gives=(
        *required_force.gives, *PRESSING, *CONE,
        Result("clamp.power", "P_f", "kW", "power at the friction torque"),
        Result("clamp.rated_power", "P_a", "kW", "power allowed in service"),
    ),
)
def clamp(calc: Calculation) -> None:
    if is_cone(calc):
        press_cone(calc)
    else:
        press_to_suit(calc)
        compare_theories(calc)
    by_speed, by_rate, by_plates, safety = calc.use(
        "torque.speed_factor", "torque.rate_factor", "torque.plate_factor", "torque.safety_factor"
    )
    power = calc.let("clamp.power", calc["clamp.torque"] * calc["drive.angular_speed"])
    calc.let("clamp.rated_power", power * by_speed * by_rate * by_plates / safety)


@stage(needs=("lining.faces", "lining.half_angle"), gives=LIFT)
def lift(calc: Calculation) -> None:
    if calc.asks("springs"):
        gap = running_gap(calc, in_oil=calc.choice("lining.oil"))
        calc.let("clamp.lift", gap / sin(calc[HALF_ANGLE]) if is_cone(calc) else calc["lining.faces"] * gap)


CHAPTER = Chapter("industrial/clamp.html", "Pressing force", (clamp, lift), (Source.PL, Source.HU))
