"""The design torque of a transmission's clutch."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet

TORQUE = Input("drive.torque", "M", "N*m", "torque of the drive", role="brief")
SPEED = Input("drive.speed", "n_1", "rpm", "speed of the drive", role="brief", thousands=True)
MAX_SPEED = Input("drive.max_speed", "n_max", "rpm", "highest speed of the drive", role="brief", thousands=True)
SAFETY_FACTOR = Input(
    "torque.safety_factor", "β", "", "safety factor", is_margin=True, default=1.5, usual=(1.3, 1.7), at_least=1,
    source="method",
)


def design_torque(sheet: Sheet) -> None:
    torque, speed, fastest = sheet.inputs(TORQUE, SPEED, MAX_SPEED)
    sheet.require(speed <= fastest, "the speed, {0}, cannot exceed the highest speed, {1}")
    sheet.let("torque.design", "M_c", sheet.input(SAFETY_FACTOR) * torque, "N*m", "design torque")


CHAPTER = Chapter("torque", "Design torque", design_torque)
