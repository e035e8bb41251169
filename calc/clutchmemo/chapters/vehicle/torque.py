"""The design torque, or moment of calculation."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.sheet import Sheet

SAFETY_FACTOR = Input(
    "torque.safety_factor", "β", "", "safety factor", is_margin=True, at_least=1,
    default=By("vehicle.class", {"car": 1.5, "van": 1.7, "truck": 1.9, "truck-trailer": 2.5}),
    usual=By("vehicle.class", {"car": (1.2, 1.75), "van": (1.2, 1.75), "truck": (1.6, 2.25), "truck-trailer": (2, 3)}),
    source="method",
)  # fmt: skip


def design_torque(sheet: Sheet) -> None:
    sheet.let("torque.design", "M_c", sheet.input(SAFETY_FACTOR) * sheet["engine.max_torque"], "N*m", "design torque")


CHAPTER = Chapter("torque", "Design torque", design_torque)
