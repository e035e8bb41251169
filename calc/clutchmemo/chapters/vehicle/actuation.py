"""From the release bearing to the pedal, by hydraulics or by cable."""

from typing import Any

import numpy as np

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.search import Search, Trial
from clutchmemo.chapters.vehicle.pressure_source import pressure_source
from clutchmemo.design.declarations import By, Criterion, Input, Result, Series
from clutchmemo.trail.expression import PI, Const, Expr, known, quantity
from clutchmemo.trail.model import Origin, Source

_BORES = tuple(25.4 * inches for inches in (9 / 16, 5 / 8, 0.70, 3 / 4, 13 / 16, 7 / 8, 15 / 16, 1, 9 / 8))

TYPE = Input(
    "actuation.type", "", "", "type of actuation", form="choice", choices=("hydraulic", "cable"), default="hydraulic",
    source=Source.METHOD,
)
FREE_TRAVEL = Input(
    "actuation.free_travel", "s_0", "mm", "free travel of the release bearing", default=3, usual=(2, 4), at_least=0,
    source=Source.METHOD,
)
EFFICIENCY = Input(
    "actuation.efficiency", "η_a", "", "efficiency of the actuation", role="data", at_most=1,
    default=By(TYPE.id, {"hydraulic": 0.96, "cable": 0.8}), usual=By(TYPE.id, {"hydraulic": (0.95, 0.98)}),
    source=By(TYPE.id, {"hydraulic": Source.METHOD}, Source.USUAL), typical=(0.5, 1),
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


@stage(
    needs=(
        "clamp.lift", "springs.count", "springs.efficiency", "springs.rate", "springs.deflection",
        "springs.released_force", "diaphragm.installed_deflection", "diaphragm.lever_ratio", "diaphragm.force",
        "diaphragm.released_force", "diaphragm.hardest_force", "diaphragm.worn_hardest_force",
        "diaphragm.peak_release_force", "diaphragm.measured_release_force", "wear.total",
    ),
    gives=(
        TYPE, FREE_TRAVEL, EFFICIENCY, LEVER_RATIO, FORK_RATIO, PEDAL_RATIO, SLAVE_BORE, MASTER_BORE, ALLOWED_TRAVEL,
        ALLOWED_FORCE,
        Result("actuation.bearing_force", "F_b", "N", "force on the release bearing"),
        Result("actuation.measured_pedal_force", "F_p,m", "N", "pedal force with the measured spring"),
        Result("actuation.bearing_travel", "s_b", "mm", "travel of the release bearing"),
        Result("actuation.cable_travel", "s_c", "mm", "travel of the cable"),
        Result("actuation.ratio", "i_a", "", "ratio from pedal to bearing"),
        Result("actuation.pedal_free_travel", "S_0", "mm", "free play of the pedal"),
        Result("actuation.pedal_travel", "S_p", "mm", "pedal travel"),
        Result("actuation.pedal_force", "F_p", "N", "pedal force"),
        Result("actuation.slave_travel", "s_2", "mm", "travel of the slave piston"),
        Result("actuation.slave_area", "A_2", "mm^2", "area of the slave piston"),
        Result("actuation.fluid_volume", "V", "cm^3", "displaced fluid"),
        Result("actuation.line_pressure", "p_h", "MPa", "line pressure"),
        Result("actuation.hydraulic_ratio", "i_h", "", "hydraulic ratio"),
        Result("actuation.master_travel", "s_1", "mm", "travel of the master piston"),
        Criterion("actuation.measured_pedal_force", "pedal force with the measured spring"),
        Criterion("actuation.pedal_travel", "pedal travel"),
        Criterion("actuation.pedal_force", "pedal force"),
        Criterion("actuation.line_pressure", "line pressure"),
        Series("pedal_new"), Series("pedal_worn"),
    ),
)
def actuation(calc: Calculation) -> None:
    if not known(load := _release_load(calc)) and not calc.is_fixed("actuation.bearing_force"):
        calc.let("actuation.bearing_force", load)
        return
    _fingers_as_levers(calc)
    _pick_ratios(calc)
    _linkage(calc)
    if known(measured := calc["diaphragm.measured_release_force"]):
        force = calc.let(
            "actuation.measured_pedal_force", calc.at("actuation.pedal_force", {"actuation.bearing_force": measured})
        )
        calc.check("actuation.measured_pedal_force", force <= calc[ALLOWED_FORCE])
    _pedal_curves(calc)


def _release_load(calc: Calculation) -> Expr:
    return pressure_source(calc).bearing_force(Const(1.0))


def _fingers_as_levers(calc: Calculation) -> None:
    if calc.asks("diaphragm"):
        ratio = calc.let(LEVER_RATIO, calc["diaphragm.lever_ratio"])
        calc.advise(LEVER_RATIO, calc.is_given(LEVER_RATIO), "lever_ratio_unused", ratio=ratio)


def best_utilisations(calc: Calculation) -> dict[str, Any]:
    """What the best of the open ratios could make of the linkage's checks, for each candidate of a trial.

    Travel grows with the ratio as force falls, so between the extreme ratios they balance at their geometric mean.
    """
    _fingers_as_levers(calc)
    open_sizes = _open_sizes(calc)

    def extreme(end: int) -> dict[str, Any]:
        sizes = {each: sizes[-1 - end if each is MASTER_BORE else end] for each, sizes in open_sizes.items()}
        return Trial(calc, sizes, _linkage).utilisations

    direct, geared = extreme(0), extreme(-1)
    balanced = np.sqrt(abs(direct["actuation.pedal_travel"] * direct["actuation.pedal_force"]))
    best = {id: np.minimum(direct[id], geared[id]) for id in direct.keys() & geared.keys()}
    travel, force = best.pop("actuation.pedal_travel"), best.pop("actuation.pedal_force")
    return best | {"actuation.pedal_force": np.maximum(balanced, np.maximum(travel, force))}


def can_pass(calc: Calculation) -> bool:
    """Whether any of the open ratios make a linkage that passes."""
    _fingers_as_levers(calc)
    sizes = _open_sizes(calc)
    return not sizes or bool(Search.over(calc, sizes, _linkage).passes.any())


def _open_sizes(calc: Calculation) -> dict[Input, Any]:
    """The ratios and bores that are still to be picked, with their candidates."""
    cylinders = (SLAVE_BORE, MASTER_BORE) if calc.choice(TYPE) == "hydraulic" else ()
    parts = (LEVER_RATIO, FORK_RATIO, PEDAL_RATIO, *cylinders)
    return {each: calc.sizes(each) for each in parts if not calc.is_given(each) and not calc.has(each)}


def _pick_ratios(calc: Calculation) -> None:
    """The sizes that best balance travel against force; of nearly equal sets, the most ordinary one."""
    if not (sizes := _open_sizes(calc)):
        return
    search = Search.over(calc, sizes, _linkage)
    is_good = (search.worst <= search.worst.min() * _NEARLY_AS_GOOD) & (search.passes == search.passes.any())
    oddness = sum(((search.candidates[part] - np.median(of)) / (np.ptp(of) or 1)) ** 2 for part, of in sizes.items())
    basis = _release_load(calc), *calc.use("clamp.lift", ALLOWED_TRAVEL, ALLOWED_FORCE)
    search.adopt(search.first_by(~is_good, oddness), *basis, source=Source.USUAL)


def _built(calc: Calculation, declared: Input) -> Expr:
    return calc[declared] if calc.has(declared) else calc.pick(declared)


def _linkage(calc: Calculation) -> None:
    levers, fork, pedal = (_built(calc, each) for each in (LEVER_RATIO, FORK_RATIO, PEDAL_RATIO))
    free = calc.input(FREE_TRAVEL)

    travel = calc.let("actuation.bearing_travel", free + calc["clamp.lift"] * levers)
    force = calc.let("actuation.bearing_force", pressure_source(calc).bearing_force(levers))
    if calc.choice(TYPE) == "hydraulic":
        hydraulic = _cylinders(calc, travel * fork, force, fork)
    else:
        hydraulic = calc.put(calc.kind.quantities["actuation.hydraulic_ratio"], 1.0, Origin.DEFAULT)
        calc.let("actuation.cable_travel", travel * fork)
    ratio = calc.let("actuation.ratio", fork * hydraulic * pedal)

    calc.let("actuation.pedal_free_travel", free * ratio)
    travel = calc.let("actuation.pedal_travel", travel * ratio)
    calc.check("actuation.pedal_travel", travel <= calc.input(ALLOWED_TRAVEL))
    force = calc.let("actuation.pedal_force", force / (ratio * calc[EFFICIENCY]))
    calc.check("actuation.pedal_force", force <= calc.input(ALLOWED_FORCE))


def _cylinders(calc: Calculation, stroke: Expr, bearing_force: Expr, fork: Expr) -> Expr:
    slave, master = _built(calc, SLAVE_BORE), _built(calc, MASTER_BORE)
    stroke = calc.let("actuation.slave_travel", stroke)
    area = calc.let("actuation.slave_area", PI * slave**2 / 4)
    calc.let("actuation.fluid_volume", stroke * area)
    pressure = calc.let("actuation.line_pressure", bearing_force / (fork * area))
    calc.guard("actuation.line_pressure", pressure <= quantity(20, "MPa"))
    ratio = calc.let("actuation.hydraulic_ratio", (slave / master) ** 2)
    calc.let("actuation.master_travel", stroke * ratio)
    return ratio


def _pedal_curves(calc: Calculation) -> None:
    """With worn linings, the free travel is taken to have been set again."""
    lifted = calc.span(0 * calc["clamp.lift"], calc["clamp.lift"], "mm")
    travels = calc.peek(calc.at("actuation.pedal_travel", {"clamp.lift": lifted}) + 0 * lifted)
    travel = Const(np.append([0, travels[0]], travels), "mm")
    for name, wear in (("pedal_new", quantity(0, "mm")), ("pedal_worn", calc["wear.total"])):
        if known(forces := calc.at("actuation.pedal_force", pressure_source(calc).lifted_by(lifted - wear))):
            force = Const(np.append([0, 0], calc.peek(forces) + 0 * travels), "N")
            calc.series(name, travel=(travel, "mm"), force=(force, "N"))


CHAPTER = Chapter("vehicle/actuation.html", "Actuation", (actuation,), (Source.RO,), asked_by=("actuation",))
