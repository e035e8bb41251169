"""The size of the linings, and the speeds and pressure that they must stand."""

from dataclasses import replace
from typing import Any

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
from clutchmemo.design.declarations import By, Constant, Criterion, Input, Result
from clutchmemo.design.model import Design
from clutchmemo.trail.expression import PI, Expr, angular, cbrt, known, quantity, sqrt, where
from clutchmemo.trail.model import Origin, Outcome, Source, Trail

_LININGS = standard_table(__file__, "linings.csv")

OUTER_DIAMETER = replace(friction_ring.OUTER_DIAMETER, sizes=tuple(sorted({row["outer_mm"] for row in _LININGS})))
INNER_DIAMETER = replace(friction_ring.INNER_DIAMETER, sizes=tuple(sorted({row["inner_mm"] for row in _LININGS})))
DISCS = Input(
    "lining.discs", "z_d", "", "number of discs", form="count", default=1, source=Source.METHOD, at_most=2, adopt=True
)
FACES = Input("lining.faces", "i", "", "number of friction faces", form="count", at_least=2, at_most=4, adopt=True)
FRICTION = replace(
    friction_ring.FRICTION, default=by_material("friction", By("vehicle.class", {"car": 0.40}, 0.28)),
    source=source_by_material(By("vehicle.class", {"car": Source.SI}, Source.METHOD)), typical=(0.15, 0.6),
)
ALLOWED_PRESSURE = replace(friction_ring.ALLOWED_PRESSURE, default=0.35)
DIAMETER_RATIO = Input(
    "lining.diameter_ratio", "C", "", "ratio of inner to outer diameter", default=0.55, usual=(0.53, 0.75), below=1,
    source=Source.METHOD,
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

_DIAMETERS = OUTER_DIAMETER, INNER_DIAMETER
_SPRING_PICKS = "springs.wire_diameter", "diaphragm.thickness", "diaphragm.cone_height"


@stage(
    needs=("engine.torque_speed", "engine.max_torque", "engine.max_speed", "torque.design"),
    gives=(
        MATERIAL, THEORY, OUTER_DIAMETER, INNER_DIAMETER, DISCS, FACES, FRICTION, ALLOWED_PRESSURE, DIAMETER_RATIO,
        AREA_FACTOR, DESIGN_PRESSURE, THICKNESS, ALLOWED_RIM_SPEED, FRICTION_RADIUS, AREA,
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
    _discs(calc)
    calc.advise(DISCS, calc[DISCS] > 1, "single_disc_values")
    _size(calc)
    _rate(calc)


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
        if calc.peek(faces) == 3 or calc.peek(faces) != 2 * calc.peek(discs):
            calc.refuse(FACES, "each disc has two faces; write 2 for one disc or 4 for two, or only lining.discs")
        return
    is_open = not (calc.is_fixed(DISCS) or calc.is_fixed(OUTER_DIAMETER) or calc.is_given(INNER_DIAMETER))
    if is_open and not passes(one := _best_utilisation(calc, 1)) and (two := _best_utilisation(calc, 2)) < one:
        outcome = Outcome.NEAREST if passes(two) else Outcome.NONE
        calc.pick(DISCS, 2.0, calc["torque.design"], origin=Origin.PROCEDURE, outcome=outcome)
    calc.let(FACES, 2 * calc.input(DISCS))


def _best_utilisation(calc: Calculation, discs: int) -> float:
    return float(_search(Trial(calc, {DISCS: discs}, _discs), calc.rows(OUTER_DIAMETER, _LININGS)).worst.min())


def _search(calc: Calculation, rows: list[dict[str, Any]]) -> Search:
    sizes = {OUTER_DIAMETER: millimetres(rows, "outer_mm"), INNER_DIAMETER: millimetres(rows, "inner_mm")}
    return Search(calc, sizes, _rate, press_to_suit, ignored=("clamp.torque",))


def _required_outer_diameter(calc: Calculation, ratio: Expr) -> Expr:
    faces = calc[FACES]
    if calc.is_given(DESIGN_PRESSURE):
        torque, friction, pressure = calc["torque.design"], calc[FRICTION], calc.input(DESIGN_PRESSURE)
        estimate = 2 * cbrt(2 * torque / (friction * faces * PI * pressure * (1 - ratio**2) * (1 + ratio)))
    else:
        estimate = 2 * sqrt(calc.input(AREA_FACTOR) * calc["engine.max_torque"] / (PI * faces * (1 - ratio**2)))
    return calc.let("lining.required_outer_diameter", estimate)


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
    row = rows[index]
    outer = calc.pick(OUTER_DIAMETER, row["outer_mm"] / 1000, required, ratio, place=row["place"], outcome=outcome)
    calc.pick(INNER_DIAMETER, row["inner_mm"] / 1000, outer, ratio, place=row["place"])
    if given or not row.get("thickness_mm"):
        calc.input(THICKNESS)
    else:
        calc.pick(THICKNESS, row["thickness_mm"] / 1000, outer, place=row["place"])
    calc.advise(OUTER_DIAMETER, outer < required, "lining_below_estimate", outer=outer, required=required)


def _next_larger(search: Search, rows: list[dict[str, Any]], first: int) -> int:
    outer = search.candidates[OUTER_DIAMETER]
    is_untried = [row["place"] not in search.calc.design.passed_over for row in rows]
    is_left = search.passes & (outer >= outer[first]) & is_untried
    if not is_left.any():
        raise SizesExhaustedError
    return search.first_by(~is_left, outer)


def _second_choice(design: Design, trail: Trail) -> Design | None:
    """Where no spring passes on the lining that was picked, the same design on the next larger one."""
    is_picked = all(each.id in trail.values and trail.values[each.id].origin is Origin.TABLE for each in _DIAMETERS)
    if is_picked and any(id in trail.values and trail.values[id].outcome is Outcome.NONE for id in _SPRING_PICKS):
        return replace(design, passed_over=(*design.passed_over, trail.values[OUTER_DIAMETER.id].place))
    return None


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
    at_torque, fastest = (angular(speed) for speed in calc.use("engine.torque_speed", "engine.max_speed"))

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
