"""The pressing force of a transmission's clutch."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.pressing import FORCE, compare_theories, press
from clutchmemo.design.sheet import Sheet


def clamp(sheet: Sheet) -> None:
    press(sheet, sheet["piston.force"] if sheet.asks("piston") else None)
    compare_theories(sheet)


CHAPTER = Chapter("clamp", "Pressing force", clamp, more_inputs=(FORCE,))
