"""The design torque, or moment of calculation."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.friction_ring import DESIGN_TORQUE
from clutchmemo.design.declarations import By, Input
from clutchmemo.trail.model import Source

SAFETY_FACTOR = Input(
    "torque.safety_factor", "β", "", "safety factor", is_margin=True, at_least=1,
    default=By("vehicle.class", {"car": 1.5, "van": 1.7, "truck": 1.9, "truck-trailer": 2.5}),
    usual=By("vehicle.class", {"car": (1.2, 1.75), "van": (1.2, 1.75), "truck": (1.6, 2.25), "truck-trailer": (2, 3)}),
    source=Source.METHOD,
)  # fmt: skip


@stage(needs=("engine.max_torque",), gives=(SAFETY_FACTOR, DESIGN_TORQUE))
def design_torque(calc: Calculation) -> None:
    calc.let("torque.design", calc.input(SAFETY_FACTOR) * calc["engine.max_torque"])


CHAPTER = Chapter("vehicle/torque.html", "Design torque", (design_torque,), (Source.RO, Source.SI))
