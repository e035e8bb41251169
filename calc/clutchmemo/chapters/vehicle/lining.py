"""The size of the linings, and the speeds and pressure that they must stand."""

from dataclasses import replace
from typing import Any

from clutchmemo.chapters.chapter import Chapter, SizesExhaustedError
from clutchmemo.chapters.common import friction_ring
from clutchmemo.chapters.common.friction_ring import THEORY, ring_geometry
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.chapters.common.pressing import press
from clutchmemo.chapters.common.standard_sizes import choose, millimetres, passes, standard_table
from clutchmemo.chapters.vehicle.materials import (
    MATERIAL,
    MATERIALS,
    Material,
    by_material,
    data_sheet,
    source_by_material,
)
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.model import Design
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, Expr, angular, cbrt, known, quantity, sqrt, where
from clutchmemo.trail.model import Trail

_LININGS = standard_table(__file__, "linings.csv")

OUTER_DIAMETER = replace(friction_ring.OUTER_DIAMETER, sizes=tuple(sorted({row["outer_mm"] for row in _LININGS})))
INNER_DIAMETER = replace(friction_ring.INNER_DIAMETER, sizes=tuple(sorted({row["inner_mm"] for row in _LININGS})))
DISCS = Input(
    "lining.discs", "z_d", "", "number of discs", form="count", default=1, source="method", at_most=2, adopt=True
)
FACES = Input("lining.faces", "i", "", "number of friction faces", form="count", at_least=2, at_most=4, adopt=True)
FRICTION = replace(
    friction_ring.FRICTION, default=by_material("friction", By("vehicle.class", {"car": 0.40}, 0.28)),
    source=source_by_material(By("vehicle.class", {"car": "SI"}, "method")), typical=(0.15, 0.6),
)
ALLOWED_PRESSURE = replace(friction_ring.ALLOWED_PRESSURE, default=0.35)
DIAMETER_RATIO = Input(
    "lining.diameter_ratio", "C", "", "ratio of inner to outer diameter", default=0.55, usual=(0.53, 0.75), below=1,
    source="method",
)
AREA_FACTOR = Input(
    "lining.area_factor", "λ", "cm^2/(daN*m)", "friction area for a unit of engine torque", default=35, usual=(35, 40),
    source="method",
)
DESIGN_PRESSURE = Input("lining.design_pressure", "p_0", "MPa", "design pressure", typical=(0.05, 2))
THICKNESS = Input("lining.thickness", "g_l", "mm", "thickness of a lining", default=3.5, adopt=True, typical=(2, 8))
ALLOWED_RIM_SPEED = Input(
    "lining.allowed_rim_speed", "v_a", "m/s", "allowed rim speed", role="limit",
    default=By("vehicle.class", {"car": 90}, 70), source=By("vehicle.class", {"car": "own"}, "usual"),
    typical=(30, 130),
)
RUNNING_GAP = Input(
    "lining.running_gap", "j_d", "mm", "running gap at each face", default=0.7, usual=(0.5, 0.7), source="method"
)

_DIAMETERS = OUTER_DIAMETER, INNER_DIAMETER
_SPRING_PICKS = "springs.wire_diameter", "diaphragm.thickness", "diaphragm.cone_height"


def lining(sheet: Sheet) -> None:
    material = sheet.choice(MATERIAL)
    sheet.inputs(FRICTION, THEORY)
    sheet.advise(
        MATERIAL.id, bool(material and MATERIALS[material].industrial),
        "{material} is made for industrial clutch blocks, not for a vehicle's discs.", material=sheet[MATERIAL.id],
    )
    if material:
        _hold_against(sheet, MATERIALS[material])
    _discs(sheet)
    sheet.advise(
        DISCS.id, sheet[DISCS.id] > 1,
        "the usual area factor, spring efficiency and running gap are those of a single disc; confirm them for two.",
    )
    _size(sheet)
    _rate(sheet)


def _hold_against(sheet: Sheet, material: Material) -> None:
    highest = quantity(material.friction + (material.friction_spread or 0.05), "")
    sheet.agree(
        sheet[FRICTION.id], highest, "the friction coefficient, {0}, is above the {1} that lining.material reaches",
        at_most=True,
    )
    if sheet.is_given(ALLOWED_PRESSURE):
        advise_beyond_material(sheet, sheet.input(ALLOWED_PRESSURE), quantity(material.pressure, "MPa"))


def _discs(sheet: Sheet) -> None:
    """A second disc is taken only when no standard lining passes with one, and the best does better with two."""
    if sheet.is_given(FACES):
        faces = sheet.input(FACES)
        discs = sheet.input(DISCS) if sheet.is_given(DISCS) else sheet.derive(DISCS, faces / 2, built=True)
        if sheet.peek(faces) == 3 or sheet.peek(faces) != 2 * sheet.peek(discs):
            sheet.refuse(FACES.id, "each disc has two faces; write 2 for one disc or 4 for two, or only lining.discs")
        return
    is_open = not sheet.is_given(DISCS, OUTER_DIAMETER, INNER_DIAMETER)
    if is_open and not passes(one := _best_utilisation(sheet, 1)) and (two := _best_utilisation(sheet, 2)) < one:
        note = "nearest" if passes(two) else "none"
        sheet.pick(DISCS, 2.0, "", sheet["torque.design"], origin="procedure", note=note)
    sheet.derive(FACES, 2 * sheet.input(DISCS))


def _best_utilisation(sheet: Sheet, discs: int) -> float:
    trial = sheet.trying({DISCS: discs})
    _discs(trial)
    return float(_utilisations(trial, _LININGS).min())


def _utilisations(sheet: Sheet, rows: list[dict[str, Any]]) -> Any:
    def checks(trial: Sheet) -> None:
        trial.inputs(OUTER_DIAMETER, INNER_DIAMETER)
        _rate(trial)
        press(trial)
        trial.trail.checks.pop("clamp.torque", None)

    sizes = {OUTER_DIAMETER: millimetres(rows, "outer_mm"), INNER_DIAMETER: millimetres(rows, "inner_mm")}
    return sheet.worst_utilisation(sizes, checks)


def _required_outer_diameter(sheet: Sheet, ratio: Expr) -> Expr:
    faces = sheet[FACES.id]
    if sheet.is_given(DESIGN_PRESSURE):
        torque, friction, pressure = sheet["torque.design"], sheet[FRICTION.id], sheet.input(DESIGN_PRESSURE)
        estimate = 2 * cbrt(2 * torque / (friction * faces * PI * pressure * (1 - ratio**2) * (1 + ratio)))
    else:
        estimate = 2 * sqrt(sheet.input(AREA_FACTOR) * sheet["engine.max_torque"] / (PI * faces * (1 - ratio**2)))
    return sheet.let("lining.required_outer_diameter", "D_req", estimate, "mm", "required outer diameter")


def _size(sheet: Sheet) -> None:
    ratio = sheet.input(DIAMETER_RATIO)
    required = _required_outer_diameter(sheet, ratio)
    rows = sorted(
        _LININGS, key=lambda row: abs(row["inner_mm"] / row["outer_mm"] - sheet.peek(ratio)),
    )
    given = {
        column: sheet.design.given[each.id].value * 1000
        for column, each in (("outer_mm", OUTER_DIAMETER), ("inner_mm", INNER_DIAMETER))
        if sheet.is_given(each)
    }
    if len(given) == 1:
        rows = [row for row in rows if all(abs(row[column] - size) < 1e-6 for column, size in given.items())]
    if not rows or not (known(required) or len(given) == 1):
        _size_without_table(sheet, ratio)
        return

    index, outcome = choose(
        millimetres(rows, "outer_mm"), sheet.peek(required) if known(required) else 0, _utilisations(sheet, rows)
    )
    if sheet.design.passed_over:
        index, outcome = _next_larger(sheet, rows, index), "for_spring"
    row = rows[index]
    outer = sheet.pick(OUTER_DIAMETER, row["outer_mm"] / 1000, row["source"], required, ratio, note=outcome)
    sheet.pick(INNER_DIAMETER, row["inner_mm"] / 1000, row["source"], outer, ratio)
    if given:
        sheet.input(THICKNESS)
    else:
        sheet.pick(THICKNESS, row["thickness_mm"] / 1000, row["source"], outer)
    sheet.advise(
        OUTER_DIAMETER.id, outer < required,
        "the outer diameter, {outer}, is less than the estimate of {required}, so the linings will wear faster than "
        "the estimate assumes.", outer=outer, required=required,
    )


def _next_larger(sheet: Sheet, rows: list[dict[str, Any]], first: int) -> int:
    utilisation = _utilisations(sheet, rows)
    for index in sorted(range(len(rows)), key=lambda index: rows[index]["outer_mm"]):
        row = rows[index]
        is_larger = row["outer_mm"] >= rows[first]["outer_mm"]
        if is_larger and row["source"] not in sheet.design.passed_over and passes(utilisation[index]):
            return index
    raise SizesExhaustedError


def _second_choice(design: Design, trail: Trail) -> Design | None:
    """Where no spring passes on the lining that was picked, the same design on the next larger one."""
    is_picked = all(getattr(trail.values.get(each.id), "origin", "") == "table" for each in _DIAMETERS)
    if is_picked and any(getattr(trail.values.get(id), "note", "") == "none" for id in _SPRING_PICKS):
        return replace(design, passed_over=(*design.passed_over, trail.values[OUTER_DIAMETER.id].source))
    return None


def _size_without_table(sheet: Sheet, ratio: Expr) -> None:
    """A diameter that is not standard gets its partner from the ratio."""
    if sheet.is_given(OUTER_DIAMETER):
        outer = sheet.pick(OUTER_DIAMETER, None, "")
        sheet.pick(INNER_DIAMETER, None, "") if sheet.is_given(INNER_DIAMETER) else sheet.derive(
            INNER_DIAMETER, ratio * outer, built=True
        )
    elif sheet.is_given(INNER_DIAMETER):
        sheet.derive(OUTER_DIAMETER, sheet.pick(INNER_DIAMETER, None, "") / ratio, built=True)
    else:
        for each in (OUTER_DIAMETER, INNER_DIAMETER):
            sheet.derive(each, sheet["lining.required_outer_diameter"])
    sheet.input(THICKNESS)


def _rate(sheet: Sheet) -> None:
    ring_geometry(sheet, sheet.choice(THEORY))
    outer, inner = sheet.use(OUTER_DIAMETER.id, INNER_DIAMETER.id)
    at_torque, fastest = (angular(speed) for speed in sheet.use("engine.torque_speed", "engine.max_speed"))

    sheet.let("lining.inner_speed", "v_i", at_torque * (inner / 2), "m/s", "sliding speed at the inner edge")
    sliding = sheet.let("lining.outer_speed", "v_e", at_torque * (outer / 2), "m/s", "sliding speed at the outer edge")
    _allowed_pressure(sheet, sliding)
    rim = sheet.let("lining.rim_speed", "v_r", fastest * (outer / 2), "m/s", "rim speed")
    sheet.check("lining.rim_speed", rim <= sheet.input(ALLOWED_RIM_SPEED), "rim speed of the lining")


def _allowed_pressure(sheet: Sheet, sliding: Expr) -> None:
    """A material's pressure holds only up to its sliding speed."""
    limit = data_sheet(sheet, "sliding_speed", "v_mat", "m/s", "intermittent sliding speed of the material")
    sheet.advise(
        "lining.outer_speed", sliding > limit,
        "the outer edge slides at up to {speed}, more than the {limit} of the material's data sheet.", speed=sliding,
        limit=limit,
    )
    if sheet.is_given(ALLOWED_PRESSURE) or not known(limit):
        sheet.input(ALLOWED_PRESSURE)
        return
    rated = data_sheet(sheet, "pressure", "p_mat", "MPa", "pressure on the material's data sheet")
    if known(sliding):
        derated = sheet.constant(
            "lining.usual_pressure", "p_us", quantity(ALLOWED_PRESSURE.default, "MPa"), "usual allowed pressure",
            "usual",
        )
        rated = where(sliding <= limit, rated, derated)
    sheet.derive(ALLOWED_PRESSURE, rated)
    sheet.advise(
        ALLOWED_PRESSURE.id, not known(sliding),
        "the material's pressure holds only up to {limit}; give engine.torque_speed to have that checked.", limit=limit,
    )


CHAPTER = Chapter("lining", "Lining dimensions", lining, second_choice=_second_choice)
