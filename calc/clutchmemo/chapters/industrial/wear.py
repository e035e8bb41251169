"""The life of a machine clutch's linings."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.industrial.pairs import by_pair
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet

THICKNESS = Input("lining.thickness", "g_l", "mm", "thickness of a lining", typical=(0.2, 20))
USABLE_SHARE = Input(
    "wear.usable_share", "k_u", "", "share of the thickness that may wear", role="duty", default=0.8, usual=(0.8, 0.9),
    at_most=1, source="method",
)
RATE = Input(
    "wear.rate", "q_v", "cm^3/kWh", "wear rate", role="data",
    default=by_pair(lambda pair, oil: pair.wear and pair.wear[oil]), source="method", typical=(0.005, 2),
)


def life(sheet: Sheet) -> None:
    share, thickness, rate, engagements = sheet.inputs(
        USABLE_SHARE, THICKNESS, RATE, sheet.declared["drive.engagements"]
    )
    volume = sheet.let(
        "wear.volume", "V", sheet["lining.total_area"] * share * thickness, "cm^3", "volume that may wear"
    )
    hours = sheet.let(
        "wear.life", "L_h", volume / (rate * sheet["engagement.slip_work"] * engagements), "h", "life of the linings"
    )
    sheet.omit("wear.life", hours, "life of the linings")


CHAPTER = Chapter("wear", "Life of the linings", life, asked_by=("wear",))
