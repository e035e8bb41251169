"""The stresses in a disc spring, against static limits and fatigue."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.conical_spring import fatigue, static_strength, stress_curves
from clutchmemo.chapters.disc_spring.characteristic import SPRING, recorded_spring
from clutchmemo.design.sheet import Sheet
from clutchmemo.notation.language import text
from clutchmemo.trail.expression import known

_FATIGUE_CHECKS = {
    "disc_spring.stress_2": text("upper stress at II in fatigue"),
    "disc_spring.stress_2_range": text("stress range at II"),
    "disc_spring.stress_3": text("upper stress at III in fatigue"),
    "disc_spring.stress_3_range": text("stress range at III"),
}


def strength(sheet: Sheet) -> None:
    spring = recorded_spring(sheet)
    most, least = sheet.use("disc_spring.deflection", "disc_spring.min_deflection")
    static_strength(sheet, SPRING, spring, most)
    conditions = fatigue(sheet, SPRING, spring, least) if known(most) else {}
    for id, label in _FATIGUE_CHECKS.items():
        sheet.check(id, conditions.get(id, most + least), label)
    travel = sheet.span(0 * spring.height, spring.height, "mm")
    stress_curves(sheet, "disc_spring", spring, travel, travel)


CHAPTER = Chapter("strength", "Stresses", strength)
