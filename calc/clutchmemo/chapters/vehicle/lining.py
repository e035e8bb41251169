"""The size of the linings, and the speeds and pressure that they must stand."""

from dataclasses import replace
from typing import Any

import numpy as np

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, SizesExhaustedError, stage
from clutchmemo.chapters.common import friction_ring
from clutchmemo.chapters.common.friction_ring import AREA, FRICTION_RADIUS, THEORY, ring_geometry
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.chapters.common.pressing import press_to_suit
from clutchmemo.chapters.common.standard_sizes import millimetres, standard_table
from clutchmemo.chapters.search import Search, Trial, passes
from clutchmemo.chapters.vehicle.materials import (
    MATERIAL,
    MATERIALS,
    Material,
    by_material,
    data_sheet,
    source_by_material,
)
from clutchmemo.chapters.vehicle.torque import driving_torque
from clutchmemo.chapters.vehicle.vehicle import MOTORCYCLE, by_class
from clutchmemo.design.declarations import By, Constant, Criterion, Input, Result
from clutchmemo.design.model import Design
from clutchmemo.trail.expression import PI, Expr, angular, cbrt, first_known, known, quantity, round_up, sqrt, where
from clutchmemo.trail.model import Check, Origin, Outcome, Source, Trail

_LININGS = standard_table(__file__, "linings.csv")

OUTER_DIAMETER = replace(friction_ring.OUTER_DIAMETER, sizes=tuple(sorted({row["outer_mm"] for row in _LININGS})))
INNER_DIAMETER = replace(friction_ring.INNER_DIAMETER, sizes=tuple(sorted({row["inner_mm"] for row in _LININGS})))
DISCS = Input(
    "lining.discs", "z_d", "", "number of discs", form="count", default=1, source=Source.METHOD, at_most=12, adopt=True
)
FACES = Input("lining.faces", "i", "", "number of friction faces", form="count", at_least=2, at_most=24, adopt=True)
FRICTION = replace(
    friction_ring.FRICTION, default=by_material("friction", by_class(0.28, car=0.40, motorcycle=0.15)),
    source=source_by_material(by_class(Source.METHOD, car=Source.SI, motorcycle=Source.OWN)), typical=(0.1, 0.6),
)
ALLOWED_PRESSURE = replace(friction_ring.ALLOWED_PRESSURE, default=0.35)
DIAMETER_RATIO = Input(
    "lining.diameter_ratio", "C", "", "ratio of inner to outer diameter", below=1,
    default=by_class(0.55, motorcycle=0.8), usual=by_class((0.53, 0.75), motorcycle=None),
    source=by_class(Source.METHOD, motorcycle=Source.OWN),
)
AREA_FACTOR = Input(
    "lining.area_factor", "λ", "cm^2/(daN*m)", "friction area for a unit of engine torque", default=35, usual=(35, 40),
    source=Source.METHOD,
)
DESIGN_PRESSURE = Input("lining.design_pressure", "p_0", "MPa", "design pressure", typical=(0.05, 2))
THICKNESS = Input("lining.thickness", "g_l", "mm", "thickness of a lining", default=3.5, adopt=True, typical=(2, 8))
ALLOWED_RIM_SPEED = Input(
    "lining.allowed_rim_speed", "v_a", "m/s", "allowed rim speed", role="limit",
    default=By("vehicle.class", {"car": 90}, 70), source=By("vehicle.class", {"car": Source.OWN}, Source.USUAL),
    typical=(30, 130),
)
SIZING = Input("lining.sizing", "", "", "rule for the size of the lining", form="choice", choices=("course", "makers"))

_DIAMETERS = OUTER_DIAMETER, INNER_DIAMETER
_FARTHEST = np.log(1.5)
"""No size that is further from the estimate is tried for the sake of a later chapter."""
_SPRING_PICKS = "springs.wire_diameter", "diaphragm.thickness", "diaphragm.cone_height"


@stage(
    needs=(
        "engine.torque_speed", "engine.max_torque", "engine.max_speed", "torque.design",
        "torque.at_clutch", "vehicle.class", "vehicle.mass", "vehicle.primary_ratio",
    ),
    gives=(
        MATERIAL, THEORY, OUTER_DIAMETER, INNER_DIAMETER, DISCS, FACES, FRICTION, ALLOWED_PRESSURE, DIAMETER_RATIO,
        AREA_FACTOR, DESIGN_PRESSURE, THICKNESS, ALLOWED_RIM_SPEED, FRICTION_RADIUS, AREA, SIZING,
        Constant("lining.makers_pressure", "p_mk", "MPa", "usual mean pressure of makers", 0.25, Source.OWN),
        Result(
            "lining.material_sliding_speed", "v_mat", "m/s", "intermittent sliding speed of the material", Source.SI
        ),
        Result("lining.material_pressure", "p_mat", "MPa", "pressure on the material's data sheet", Source.SI),
        Result("lining.required_outer_diameter", "D_req", "mm", "required outer diameter"),
        Result("lining.inner_speed", "v_i", "m/s", "sliding speed at the inner edge"),
        Result("lining.outer_speed", "v_e", "m/s", "sliding speed at the outer edge"),
        Result("lining.rim_speed", "v_r", "m/s", "rim speed"),
        Constant(
            "lining.usual_pressure", "p_us", "MPa", "usual allowed pressure", ALLOWED_PRESSURE.default, Source.USUAL
        ),
        Criterion("lining.rim_speed", "rim speed of the lining"),
    ),
)
def lining(calc: Calculation) -> None:
    material = calc.choice(MATERIAL)
    calc.inputs(FRICTION, THEORY)
    calc.advise(
        MATERIAL, bool(material and MATERIALS[material].industrial), "industrial_material",
        material=calc[MATERIAL],
    )
    if material:
        _hold_against(calc, MATERIALS[material])
    is_pack = calc.choice("vehicle.class") == MOTORCYCLE
    for each, most in ((DISCS, 2), (FACES, 4)):
        if not is_pack and calc.is_given(each) and calc.given[each.id] > most:
            calc.refuse(each, f"it must be at most {most}; only a motorcycle has a pack of more discs")
    if is_pack:
        _size_pack(calc)
    elif not (is_as_makers(calc) and _size_as_makers(calc)):
        _discs(calc)
        calc.advise(DISCS, not is_as_makers(calc) and calc[DISCS] > 1, "single_disc_values")
        _size(calc)
    _rate(calc)


def is_as_makers(calc: Calculation) -> bool:
    return bool(calc.choice(SIZING) == "makers")


def _hold_against(calc: Calculation, material: Material) -> None:
    highest = quantity(material.friction + (material.friction_spread or 0.05), "")
    calc.agree(
        calc[FRICTION], highest, "the friction coefficient, {0}, is above the {1} that lining.material reaches",
        at_most=True,
    )
    if calc.is_given(ALLOWED_PRESSURE):
        advise_beyond_material(calc, calc.input(ALLOWED_PRESSURE), quantity(material.pressure, "MPa"))


def _discs(calc: Calculation) -> None:
    """A second disc is taken only when no standard lining passes with one, and the best does better with two."""
    if calc.is_given(FACES):
        faces = calc.input(FACES)
        discs = calc.input(DISCS) if calc.is_given(DISCS) else calc.let(DISCS, faces / 2, built=True)
        if calc.peek(faces) % 2 or calc.peek(faces) != 2 * calc.peek(discs):
            calc.refuse(FACES, "each disc has two faces; write 2 for one disc or 4 for two, or only lining.discs")
        return
    is_open = not (calc.is_fixed(DISCS) or calc.is_fixed(OUTER_DIAMETER) or calc.is_given(INNER_DIAMETER))
    if is_open and not calc.has(DISCS) and not passes(one := _best_utilisation(calc, 1)) and (two := _best_utilisation(calc, 2)) < one:
        outcome = Outcome.NEAREST if passes(two) else Outcome.NONE
        calc.pick(DISCS, 2.0, calc["torque.design"], origin=Origin.PROCEDURE, outcome=outcome)
    calc.let(FACES, 2 * calc.input(DISCS))


def _best_utilisation(calc: Calculation, discs: int) -> float:
    return float(_search(Trial(calc, {DISCS: discs}, _discs), calc.rows(OUTER_DIAMETER, _LININGS)).worst.min())


def _search(calc: Calculation, rows: list[dict[str, Any]]) -> Search:
    sizes = {OUTER_DIAMETER: millimetres(rows, "outer_mm"), INNER_DIAMETER: millimetres(rows, "inner_mm")}
    return Search(calc, sizes, _rate, press_to_suit, ignored=("clamp.torque",))


def _required_outer_diameter(calc: Calculation, ratio: Expr) -> Expr:
    faces, engine, mass = calc.use(FACES, "engine.max_torque", "vehicle.mass")
    is_fitted = is_as_makers(calc) or calc.choice("vehicle.class") == MOTORCYCLE
    is_fitted = is_fitted and not calc.is_given(DESIGN_PRESSURE, AREA_FACTOR)
    if is_fitted and known(mass):
        estimate = quantity(225, "mm") * (engine / quantity(200, "N*m") * (mass / quantity(2000, "kg"))) ** 0.15
    elif is_fitted or calc.is_given(DESIGN_PRESSURE):
        torque, friction = calc.use("torque.design", FRICTION)
        pressure = calc["lining.makers_pressure" if is_fitted else DESIGN_PRESSURE]
        estimate = 2 * cbrt(2 * torque / (friction * faces * PI * pressure * (1 - ratio**2) * (1 + ratio)))
    else:
        estimate = 2 * sqrt(calc.input(AREA_FACTOR) * driving_torque(calc) / (PI * faces * (1 - ratio**2)))
    return calc.let("lining.required_outer_diameter", estimate)


def _estimate(calc: Calculation) -> None:
    _discs(calc)
    _required_outer_diameter(calc, calc.input(DIAMETER_RATIO))


def _size_as_makers(calc: Calculation) -> bool:
    """The nearest size that has not been passed over, on one disc before two. False if the size is not open."""
    if calc.is_fixed(OUTER_DIAMETER) or calc.is_given(INNER_DIAMETER):
        return False
    rows = calc.rows(OUTER_DIAMETER, _LININGS)
    options: list[tuple[float, float | None, float, int]] = []
    for discs in [None] if calc.is_fixed(DISCS) or calc.is_given(FACES) else [1.0, 2.0]:
        trial = Trial(calc, {DISCS: discs} if discs else {}, _estimate)
        if not known(required := trial["lining.required_outer_diameter"]):
            return False
        worst, outer = _search(trial, rows).worst, millimetres(rows, "outer_mm")
        distance = abs(np.log(outer / min(trial.peek(required), outer.max())))
        options += [(0 if passes(each) else each, discs, distance[index], index) for index, each in enumerate(worst)]
    options.sort(key=lambda each: (each[0], each[1] or 0, each[2]))
    passed_over = len(calc.design.passed_over)
    left = [each for each in options if each is options[0] or (not each[0] and each[2] < _FARTHEST)][passed_over:]
    if not left:
        raise SizesExhaustedError
    excess, discs, distance, index = left[0]
    is_nearest = distance == min(each[2] for each in options if each[1] == discs)
    outcome = Outcome.NONE if excess else Outcome.NEAREST if is_nearest else Outcome.FOR_DESIGN
    if discs == 2:
        calc.pick(DISCS, discs, calc["torque.design"], origin=Origin.PROCEDURE, outcome=outcome)
    elif discs:
        calc.input(DISCS)
    _estimate(calc)
    _adopt(calc, rows[index], outcome, calc["lining.required_outer_diameter"], calc[SIZING])
    return True


def _size_pack(calc: Calculation) -> None:
    """A motorcycle's discs follow no standard series. The fewest that pass are taken."""

    def sized(each: Calculation) -> None:
        _estimate(each)
        if each.is_given(OUTER_DIAMETER, INNER_DIAMETER):
            _size_without_table(each, each[DIAMETER_RATIO])
            return
        outer = each.let(OUTER_DIAMETER, round_up(each["lining.required_outer_diameter"], quantity(5, "mm")), built=True)
        each.let(INNER_DIAMETER, each[DIAMETER_RATIO] * outer, built=True)
        each.input(THICKNESS)

    if not (calc.is_fixed(DISCS) or calc.is_given(FACES)):
        is_by_pressure = not (known(calc["vehicle.mass"]) or calc.is_given(OUTER_DIAMETER, INNER_DIAMETER))
        counts = np.arange(7.0 if is_by_pressure else 3.0, 13)
        search = Search(calc, {DISCS: counts}, sized, _rate, press_to_suit, ignored=("clamp.torque", "lining.rim_speed"))
        search.adopt(search.cheapest(counts), *filter(known, [calc["torque.design"]]), origin=Origin.PROCEDURE)
    sized(calc)


def _adopt(calc: Calculation, row: dict[str, Any], outcome: Outcome, required: Expr, *basis: Expr) -> Expr:
    outer = calc.pick(OUTER_DIAMETER, row["outer_mm"] / 1000, required, *basis, place=row["place"], outcome=outcome)
    calc.pick(INNER_DIAMETER, row["inner_mm"] / 1000, outer, *basis, place=row["place"])
    if calc.is_given(*_DIAMETERS) or not row.get("thickness_mm"):
        calc.input(THICKNESS)
    else:
        calc.pick(THICKNESS, row["thickness_mm"] / 1000, outer, place=row["place"])
    return outer


def _size(calc: Calculation) -> None:
    ratio = calc.input(DIAMETER_RATIO)
    required = _required_outer_diameter(calc, ratio)
    rows = calc.rows(OUTER_DIAMETER, _LININGS)
    rows = sorted(rows, key=lambda row: abs(row["inner_mm"] / row["outer_mm"] - calc.peek(ratio)))
    given = {
        column: calc.given[each.id] * 1000
        for column, each in (("outer_mm", OUTER_DIAMETER), ("inner_mm", INNER_DIAMETER))
        if calc.is_given(each)
    }
    if len(given) == 1:
        rows = [row for row in rows if all(abs(row[column] - size) < 1e-6 for column, size in given.items())]
    if calc.is_fixed(OUTER_DIAMETER) and not calc.is_given(OUTER_DIAMETER):
        outer = calc.input(OUTER_DIAMETER)
        calc.adopt(INNER_DIAMETER, ratio * outer, built=True)
        calc.input(THICKNESS)
        return
    if not rows or not (known(required) or len(given) == 1):
        _size_without_table(calc, ratio)
        return

    search = _search(calc, rows)
    index, outcome = search.nearest_above(millimetres(rows, "outer_mm"), calc.peek(required) if known(required) else 0)
    if calc.design.passed_over:
        index, outcome = _next_larger(search, rows, index), Outcome.FOR_SPRING
    outer = _adopt(calc, rows[index], outcome, required, ratio)
    calc.advise(OUTER_DIAMETER, not is_as_makers(calc) and outer < required, "lining_below_estimate", outer=outer, required=required)


def _next_larger(search: Search, rows: list[dict[str, Any]], first: int) -> int:
    outer = search.candidates[OUTER_DIAMETER]
    is_untried = [row["place"] not in search.calc.design.passed_over for row in rows]
    is_left = search.passes & (outer >= outer[first]) & is_untried
    if not is_left.any():
        raise SizesExhaustedError
    return search.first_by(~is_left, outer)


def _second_choice(design: Design, trail: Trail) -> Design | None:
    """The same design on another lining: where no spring passes on this one, or as makers size, where any check fails."""
    is_picked = all(each.id in trail.values and trail.values[each.id].origin is Origin.TABLE for each in _DIAMETERS)
    if is_picked and SIZING.id in trail.values[OUTER_DIAMETER.id].basis:
        is_wanted = bool(trail.failed) and all(_may_mend(trail, check) for check in trail.failed.values())
        if trail.failed and not is_wanted:
            raise SizesExhaustedError
    else:
        is_wanted = any(id in trail.values and trail.values[id].outcome is Outcome.NONE for id in _SPRING_PICKS)
    if is_picked and is_wanted:
        return replace(design, passed_over=(*design.passed_over, trail.values[OUTER_DIAMETER.id].place))
    return None


def _may_mend(trail: Trail, check: Check) -> bool:
    """Whether another lining or number of discs could change its verdict."""
    return not {OUTER_DIAMETER.id, DISCS.id}.isdisjoint(trail.upstream(check.uses))


def _size_without_table(calc: Calculation, ratio: Expr) -> None:
    """A diameter that is not standard gets its partner from the ratio."""
    if calc.is_given(OUTER_DIAMETER):
        outer = calc.pick(OUTER_DIAMETER)
        if not known(calc.pick(INNER_DIAMETER)):
            calc.let(INNER_DIAMETER, ratio * outer, built=True)
    elif calc.is_given(INNER_DIAMETER):
        calc.let(OUTER_DIAMETER, calc.pick(INNER_DIAMETER) / ratio, built=True)
    else:
        for each in (OUTER_DIAMETER, INNER_DIAMETER):
            calc.let(each, calc["lining.required_outer_diameter"])
    calc.input(THICKNESS)


def _rate(calc: Calculation) -> None:
    ring_geometry(calc, calc.choice(THEORY))
    outer, inner = calc.use(OUTER_DIAMETER, INNER_DIAMETER)
    speeds = map(angular, calc.use("engine.torque_speed", "engine.max_speed"))
    at_torque, fastest = (first_known(speed / calc["vehicle.primary_ratio"], speed) for speed in speeds)

    calc.let("lining.inner_speed", at_torque * (inner / 2))
    sliding = calc.let("lining.outer_speed", at_torque * (outer / 2))
    _allowed_pressure(calc, sliding)
    rim = calc.let("lining.rim_speed", fastest * (outer / 2))
    calc.check("lining.rim_speed", rim <= calc.input(ALLOWED_RIM_SPEED))


def _allowed_pressure(calc: Calculation, sliding: Expr) -> None:
    """A material's pressure holds only up to its sliding speed."""
    limit = data_sheet(calc, "sliding_speed")
    calc.advise("lining.outer_speed", sliding > limit, "slides_too_fast", speed=sliding, limit=limit)
    if calc.is_given(ALLOWED_PRESSURE) or not known(limit):
        calc.input(ALLOWED_PRESSURE)
        return
    rated = data_sheet(calc, "pressure")
    if known(sliding):
        derated = calc["lining.usual_pressure"]
        rated = where(sliding <= limit, rated, derated)
    calc.let(ALLOWED_PRESSURE, rated)
    calc.advise(ALLOWED_PRESSURE, not known(sliding), "sliding_speed_unknown", limit=limit)


CHAPTER = Chapter(
    "vehicle/lining.html", "Lining dimensions", (lining,), (Source.RO, Source.SI), second_choice=_second_choice
)
