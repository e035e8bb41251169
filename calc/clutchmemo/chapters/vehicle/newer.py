"""What a self-adjusting clutch and a concentric slave cylinder would change in this design."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.sheet import Sheet


def newer(sheet: Sheet) -> None:
    worn, new, total, levers = sheet.use("wear.clamp_force", "clamp.force", "wear.total", "actuation.lever_ratio")
    sheet.let("newer.force_change", "δ_F", worn / new - 1, "%", "change of the pressing force with wear")
    sheet.let("newer.finger_shift", "s_w", total * levers, "mm", "movement of the lever ends with wear")
    area, fork = sheet.use("actuation.slave_area", "actuation.fork_ratio")
    sheet.let("newer.concentric_area", "A_c", area * fork, "mm^2", "piston area of an equivalent concentric cylinder")


CHAPTER = Chapter("newer", "Newer solutions", newer, asked_by=("choice",), is_study=True)
