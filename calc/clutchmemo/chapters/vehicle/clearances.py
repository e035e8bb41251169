"""The clearances, how wear uses them up, and when to adjust."""

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Const, floor, known, lacking

LEAST_SHARE = Input(
    "clearances.least_share", "k_0", "%", "share of the free travel at which to adjust", role="duty", default=33,
    at_least=0, below=100, source="own",
)
_MOST_TEETH = 60


def clearances(sheet: Sheet) -> None:
    free, levers, play, total = sheet.use(
        "actuation.free_travel", "actuation.lever_ratio", "actuation.pedal_free_travel", "wear.total"
    )
    if not known(play):
        sheet.refuse(
            "clearances", f"this chapter needs a calculated actuation, which lacks {', '.join(lacking([play]))}"
        )
    sheet.require(
        free > 0, "a bearing that has no free travel has no clearance to adjust; remove the section 'clearances'"
    )
    share = sheet.input(LEAST_SHARE)

    sheet.let(
        "clearances.play_per_wear", "i_u", levers * sheet["actuation.ratio"], "",
        "loss of pedal play for a unit of wear",
    )
    least = sheet.let(
        "clearances.least_pedal_play", "S_0,min", share * play, "mm", "free play of the pedal at which to adjust"
    )
    interval = sheet.let(
        "clearances.interval", "Δu_a", (play - least) / sheet["clearances.play_per_wear"], "mm",
        "wear between two adjustments",
    )
    sheet.let(
        "clearances.correction", "Δs_2", (1 - share) * free * sheet["actuation.fork_ratio"], "mm",
        "correction at the end of the fork",
    )
    count = sheet.let("clearances.adjustments", "N_k", floor(total / interval), "", "number of timely adjustments")
    if sheet.holds(count <= _MOST_TEETH):
        wear = np.append(np.repeat(np.arange(sheet.peek(count) + 1), 2)[1:] * sheet.peek(interval), sheet.peek(total))
        since = wear - np.arange(len(wear)) // 2 * sheet.peek(interval)
        sheet.series(
            "pedal_play", wear=(Const(wear, "mm"), "mm"),
            play=(play - Const(since, "mm") * sheet["clearances.play_per_wear"], "mm"),
        )


CHAPTER = Chapter("clearances", "Clearances and adjustment", clearances, asked_by=("clearances",), is_study=True)
