"""The life of a machine clutch's linings."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.industrial.pairs import by_pair
from clutchmemo.design.declarations import Input, Result
from clutchmemo.trail.model import Source

THICKNESS = Input("lining.thickness", "g_l", "mm", "thickness of a lining", typical=(0.2, 20))
USABLE_SHARE = Input(
    "wear.usable_share", "k_u", "", "share of the thickness that may wear", role="duty", default=0.8, usual=(0.8, 0.9),
    at_most=1, source=Source.METHOD,
)
RATE = Input(
    "wear.rate", "q_v", "cm^3/kWh", "wear rate", role="data",
    default=by_pair(lambda pair, oil: pair.wear and pair.wear[oil]), source=Source.METHOD, typical=(0.005, 2),
)


@stage(
    needs=("lining.total_area", "engagement.slip_work"),
    gives=(
        THICKNESS, USABLE_SHARE, RATE,
        Result("wear.volume", "V", "cm^3", "volume that may wear"),
        Result("wear.life", "L_h", "h", "life of the linings"),
    ),
)
def life(calc: Calculation) -> None:
    share, thickness, rate, engagements = calc.inputs(USABLE_SHARE, THICKNESS, RATE, "drive.engagements")
    volume = calc.let("wear.volume", calc["lining.total_area"] * share * thickness)
    hours = calc.let("wear.life", volume / (rate * calc["engagement.slip_work"] * engagements))
    calc.omit("wear.life", hours)


CHAPTER = Chapter("industrial/wear.html", "Life of the linings", (life,), (Source.PL, Source.HU), asked_by=("wear",))
