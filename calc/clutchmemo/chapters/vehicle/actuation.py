"""From the release bearing to the pedal, by hydraulics or by cable."""

from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.standard_sizes import passes
from clutchmemo.chapters.vehicle.pressure_source import pressure_source, states_of_wear
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, Const, Expr, known, quantity

_BORES = tuple(25.4 * inches for inches in (9 / 16, 5 / 8, 0.70, 3 / 4, 13 / 16, 7 / 8, 15 / 16, 1, 9 / 8))

TYPE = Input(
    "actuation.type", "", "", "type of actuation", form="choice", choices=("hydraulic", "cable"), default="hydraulic",
    source="method",
)
FREE_TRAVEL = Input(
    "actuation.free_travel", "s_0", "mm", "free travel of the release bearing", default=3, usual=(2, 4), at_least=0,
    source="method",
)
EFFICIENCY = Input(
    "actuation.efficiency", "η_a", "", "efficiency of the actuation", role="data", at_most=1,
    default=By(TYPE.id, {"hydraulic": 0.96, "cable": 0.8}), usual=By(TYPE.id, {"hydraulic": (0.95, 0.98)}),
    source=By(TYPE.id, {"hydraulic": "method"}, "usual"), typical=(0.5, 1),
)
LEVER_RATIO = Input(
    "actuation.lever_ratio", "i_p", "", "ratio of the release levers", usual=(3.5, 5.5), adopt=True,
    sizes=tuple(np.linspace(3.5, 5.5, 9)),
)
FORK_RATIO = Input(
    "actuation.fork_ratio", "i_f", "", "ratio of the fork", usual=(1.4, 2.2), adopt=True,
    sizes=tuple(np.linspace(1.4, 2.2, 9).round(1)),
)
PEDAL_RATIO = Input(
    "actuation.pedal_ratio", "i_g", "", "ratio of the pedal", usual=(5, 7), adopt=True,
    sizes=tuple(np.linspace(5, 7, 9)),
)
SLAVE_BORE = Input(
    "actuation.slave_bore", "d_2", "mm", "bore of the slave cylinder", adopt=True, sizes=_BORES, typical=(10, 50)
)
MASTER_BORE = Input(
    "actuation.master_bore", "d_1", "mm", "bore of the master cylinder", adopt=True, sizes=_BORES, typical=(10, 50)
)
ALLOWED_TRAVEL = Input(
    "actuation.allowed_pedal_travel", "S_p,a", "mm", "allowed pedal travel", role="limit",
    default=By("vehicle.class", {"car": 160}, 200), typical=(60, 300),
)
ALLOWED_FORCE = Input(
    "actuation.allowed_pedal_force", "F_p,a", "N", "allowed pedal force", role="limit",
    default=By("vehicle.class", {"car": 150}, 250), typical=(50, 600),
)

_NEARLY_AS_GOOD = 1.02


def actuation(sheet: Sheet) -> None:
    if not known(load := _release_load(sheet)):
        sheet.let("actuation.bearing_force", "F_b", load, "N", "force on the release bearing")
        return
    _fingers_as_levers(sheet)
    _pick_ratios(sheet)
    _linkage(sheet)
    if known(measured := sheet["diaphragm.measured_release_force"]):
        force = sheet.let(
            "actuation.measured_pedal_force", "F_p,m", _at_pedal(sheet, measured), "N",
            "pedal force with the measured spring",
        )
        sheet.check(
            "actuation.measured_pedal_force", force <= sheet[ALLOWED_FORCE.id], "pedal force with the measured spring"
        )
    _pedal_curves(sheet)


def _release_load(sheet: Sheet) -> Expr:
    return pressure_source(sheet).bearing_force(Const(1.0))


def _fingers_as_levers(sheet: Sheet) -> None:
    if sheet.asks("diaphragm"):
        ratio = sheet.derive(LEVER_RATIO, sheet["diaphragm.lever_ratio"])
        sheet.advise(
            LEVER_RATIO.id, sheet.is_given(LEVER_RATIO),
            "the given lever ratio is not used: the diaphragm has its own, {ratio}.", ratio=ratio,
        )


def best_utilisation(sheet: Sheet) -> Any:
    """What the best of the open ratios could make of both pedal checks, for each candidate on a scratch sheet.

    Travel grows with the ratio as force falls, so between the extreme ratios they balance at their geometric mean.
    """
    _fingers_as_levers(sheet)
    extremes = []
    for end in (0, -1):
        trial = sheet.trying(
            {each: sizes[-1 - end if each is MASTER_BORE else end] for each, sizes in _open_sizes(sheet).items()}
        )
        _linkage(trial)
        found = trial.utilisations()
        extremes.append([found["actuation.pedal_travel"], found["actuation.pedal_force"]])
    (shortest, heaviest), (_, lightest) = extremes
    return np.maximum(np.sqrt(abs(shortest * heaviest)), np.maximum(shortest, lightest))


def _open_sizes(sheet: Sheet) -> dict[Input, Any]:
    """The ratios and bores that are still to be picked, with their candidates."""
    cylinders = (SLAVE_BORE, MASTER_BORE) if sheet.choice(TYPE) == "hydraulic" else ()
    parts = (LEVER_RATIO, FORK_RATIO, PEDAL_RATIO, *cylinders)
    return {each: each.si_sizes for each in parts if not sheet.is_given(each) and each.id not in sheet.numbers}


def _pick_ratios(sheet: Sheet) -> None:
    """The sizes that best balance travel against force; of nearly equal sets, the most ordinary one."""
    sizes = _open_sizes(sheet)
    if not sizes:
        return
    grid = dict(zip(sizes, (axis.ravel() for axis in np.meshgrid(*sizes.values())), strict=True))
    utilisation = sheet.worst_utilisation(grid, _linkage)
    good = utilisation <= utilisation.min() * _NEARLY_AS_GOOD
    if passes(utilisation.min()):
        good &= passes(utilisation)
    oddness = sum(((grid[each] - np.median(sizes[each])) / np.ptp(sizes[each])) ** 2 for each in sizes)
    best = int(np.argmin(np.where(good, oddness, np.inf)))
    basis = _release_load(sheet), sheet["clamp.lift"], *sheet.inputs(ALLOWED_TRAVEL, ALLOWED_FORCE)
    for each, values in grid.items():
        sheet.pick(each, values[best], "usual", *basis, note="nearest" if passes(utilisation[best]) else "none")


def _built(sheet: Sheet, declared: Input) -> Expr:
    return sheet[declared.id] if declared.id in sheet.numbers else sheet.pick(declared, None, "")


def _linkage(sheet: Sheet) -> None:
    levers, fork, pedal = (_built(sheet, each) for each in (LEVER_RATIO, FORK_RATIO, PEDAL_RATIO))
    free = sheet.input(FREE_TRAVEL)

    travel = sheet.let(
        "actuation.bearing_travel", "s_b", free + sheet["clamp.lift"] * levers, "mm", "travel of the release bearing"
    )
    force = sheet.let(
        "actuation.bearing_force", "F_b", pressure_source(sheet).bearing_force(levers), "N",
        "force on the release bearing",
    )
    if sheet.choice(TYPE) == "hydraulic":
        hydraulic = _cylinders(sheet, travel * fork, force, fork)
    else:
        hydraulic = sheet.constant("actuation.hydraulic_ratio", "i_h", quantity(1, ""), "hydraulic ratio")
        sheet.let("actuation.cable_travel", "s_c", travel * fork, "mm", "travel of the cable")
    ratio = sheet.let("actuation.ratio", "i_a", fork * hydraulic * pedal, "", "ratio from pedal to bearing")

    sheet.let("actuation.pedal_free_travel", "S_0", free * ratio, "mm", "free play of the pedal")
    travel = sheet.let("actuation.pedal_travel", "S_p", travel * ratio, "mm", "pedal travel")
    sheet.check("actuation.pedal_travel", travel <= sheet.input(ALLOWED_TRAVEL), "pedal travel")
    force = sheet.let("actuation.pedal_force", "F_p", _at_pedal(sheet, force), "N", "pedal force")
    sheet.check("actuation.pedal_force", force <= sheet.input(ALLOWED_FORCE), "pedal force")


def _at_pedal(sheet: Sheet, bearing_force: Expr) -> Expr:
    return bearing_force / (sheet["actuation.ratio"] * sheet.input(EFFICIENCY))


def _cylinders(sheet: Sheet, stroke: Expr, bearing_force: Expr, fork: Expr) -> Expr:
    slave, master = _built(sheet, SLAVE_BORE), _built(sheet, MASTER_BORE)
    stroke = sheet.let("actuation.slave_travel", "s_2", stroke, "mm", "travel of the slave piston")
    area = sheet.let("actuation.slave_area", "A_2", PI * slave**2 / 4, "mm^2", "area of the slave piston")
    sheet.let("actuation.fluid_volume", "V", stroke * area, "cm^3", "displaced fluid")
    pressure = sheet.let("actuation.line_pressure", "p_h", bearing_force / (fork * area), "MPa", "line pressure")
    sheet.guard("actuation.line_pressure", pressure <= quantity(20, "MPa"), "line pressure")
    ratio = sheet.let("actuation.hydraulic_ratio", "i_h", (slave / master) ** 2, "", "hydraulic ratio")
    sheet.let("actuation.master_travel", "s_1", stroke * ratio, "mm", "travel of the master piston")
    return ratio


def _pedal_curves(sheet: Sheet) -> None:
    """With worn linings, the free travel is taken to have been set again."""
    levers, free, ratio, lift = sheet.use(LEVER_RATIO.id, FREE_TRAVEL.id, "actuation.ratio", "clamp.lift")
    lifted = sheet.span(0 * lift, lift, "mm")
    for name, wear in states_of_wear(sheet).items():
        travel = sheet.peek((free + lifted * levers) * ratio)
        force = sheet.peek(_at_pedal(sheet, pressure_source(sheet).plate_force(lifted - wear) / levers))
        travel, force = np.append([0, travel[0]], travel), np.append([0, 0], force)
        sheet.series(f"pedal_{name}", travel=(Const(travel, "mm"), "mm"), force=(Const(force, "N"), "N"))


CHAPTER = Chapter("actuation", "Actuation", actuation, asked_by=("actuation",))
