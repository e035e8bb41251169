"""The pressing force of a transmission's clutch."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.pressing import compare_theories, press, pressing, required_force
from clutchmemo.chapters.wet.plates import HIGHEST_PRESSURE
from clutchmemo.trail.model import Source


@stage(
    needs=(
        "drive.torque", "torque.design", "lining.faces", "lining.friction", "lining.allowed_pressure",
        "lining.outer_diameter", "lining.inner_diameter", "lining.friction_radius", "lining.area",
        "clamp.required_force", "piston.force",
    ),
    gives=pressing(HIGHEST_PRESSURE, ordinary=6),
)
def clamp(calc: Calculation) -> None:
    press(calc, calc["piston.force"] if calc.asks("piston") else None)
    compare_theories(calc)


CHAPTER = Chapter("wet/clamp.html", "Pressing force", (required_force, clamp), (Source.RS,))
