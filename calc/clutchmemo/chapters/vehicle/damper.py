"""The driven disc: its torsional damper, and the rivets of its linings. All ranges are usual practice."""

from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.coil_spring import (
    FEWEST_COILS,
    WIRE_SIZES,
    rate_or_coils,
    required_wire,
    shear_stress,
    wahl_factor,
)
from clutchmemo.chapters.common.standard_sizes import choose, passes
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, Const, Expr, known, maximum, minimum, quantity, tan

LIMIT_TORQUE = Input("damper.limit_torque", "M_j", "N*m", "limit torque of the damper", adopt=True)
FRICTION_TORQUE = Input(
    "damper.friction_torque", "M_μ", "N*m", "friction torque of the damper", adopt=True, at_least=0, typical=(1, 1000)
)
RADIUS = Input("damper.radius", "R_d", "mm", "radius of the damper’s springs", adopt=True, typical=(20, 150))
SPRING_COUNT = Input(
    "damper.spring_count", "n_d", "", "number of damper springs", form="count", adopt=True, sizes=tuple(range(4, 11)),
    at_least=3, at_most=50,
)
ANGLE = Input(
    "damper.angle", "φ", "deg", "wind-up at the limit torque", adopt=True, usual=(3, 12), sizes=tuple(range(3, 13)),
    below=90,
)
INDEX = Input("damper.index", "c_d", "", "index of the damper springs", default=4, at_least=2, typical=(3, 8))
SHEAR_MODULUS = Input(
    "damper.shear_modulus", "G_d", "GPa", "shear modulus of the damper’s wire", role="data", default=80
)
WIRE_DIAMETER = Input(
    "damper.wire_diameter", "d_d", "mm", "wire diameter of the damper springs", adopt=True, sizes=WIRE_SIZES,
    typical=(1, 12),
)
ALLOWED_STRESS = Input(
    "damper.allowed_stress", "τ_d,a", "MPa", "allowed shear stress in the damper’s wire", role="limit", default=900,
    typical=(300, 1500),
)
RIVET_COUNT = Input(
    "damper.rivet_count", "n_r", "", "number of rivets in each lining", form="count", adopt=True, usual=(12, 24),
    sizes=(12, 16, 18, 20, 24), at_most=500,
)
RIVET_DIAMETER = Input(
    "damper.rivet_diameter", "d_n", "mm", "diameter of a rivet", adopt=True, usual=(4, 6), sizes=(4, 5, 6)
)
CARRIER_THICKNESS = Input(
    "damper.carrier_thickness", "g_c", "mm", "thickness of the carrier disc", default=1.5, typical=(0.5, 4)
)
ALLOWED_RIVET_SHEAR = Input(
    "damper.allowed_rivet_shear", "τ_n,a", "MPa", "allowed shear stress in a rivet", role="limit", default=30,
    typical=(10, 200),
)
ALLOWED_RIVET_BEARING = Input(
    "damper.allowed_rivet_bearing", "σ_n,a", "MPa", "allowed bearing stress on a rivet", role="limit", default=80,
    typical=(20, 400),
)

_BEST_ANGLE, _BEST_SHARE = np.radians(8), 0.7


def damper(sheet: Sheet) -> None:
    torque, discs, bore = sheet.use("engine.max_torque", "lining.discs", "lining.inner_diameter")
    limit = sheet.adopt(LIMIT_TORQUE, 1.5 * torque / discs, built=True)
    friction = sheet.adopt(FRICTION_TORQUE, 0.1 * torque / discs, built=True)
    sheet.require(friction < limit, "the damper's friction torque, {0}, must be less than its limit torque, {1}")
    if not known(limit, friction, bore):
        sheet.derive(RADIUS, limit + friction + bore)
        return
    sheet.check_fit(LIMIT_TORQUE.id, limit > torque / discs, "stops of the damper")
    _usual(sheet, limit, 1.5 * torque / discs, 2 * torque / discs)
    _usual(sheet, friction, 0.06 * torque / discs, 0.17 * torque / discs)

    _pick_layout(sheet)
    _usual(sheet, sheet[RADIUS.id], 0.3 * bore, 0.375 * bore)
    required = _load(sheet)
    index, outcome = choose(
        WIRE_DIAMETER.si_sizes, sheet.peek(required),
        sheet.worst_utilisation({WIRE_DIAMETER: WIRE_DIAMETER.si_sizes}, _springs),
    )
    sheet.pick(WIRE_DIAMETER, WIRE_DIAMETER.si_sizes[index], "usual", required, note=outcome)
    _springs(sheet)
    angles = sheet.span(0 * sheet[ANGLE.id], sheet[ANGLE.id], "deg", points=2)
    springs = sheet["damper.stiffness"] * angles
    sheet.series(
        "damper", angle=(angles, "deg"), loading=(springs + friction, "N*m"), unloading=(springs - friction, "N*m")
    )

    _pick(
        sheet, {each: each.si_sizes for each in (RIVET_DIAMETER, RIVET_COUNT)}, _rivets,
        lambda grid: 1e5 * grid[RIVET_DIAMETER] + grid[RIVET_COUNT], sheet["torque.design"],
    )
    _rivets(sheet)


def _usual(sheet: Sheet, value: Any, low: Expr, high: Expr) -> None:
    if known(low, high):
        sheet.advise_outside(
            value, *(Const(float(sheet.peek(end)), sheet.declared[value.id].unit) for end in (low, high))
        )


def _pick(
    sheet: Sheet, sizes: dict[Input, Any], steps: Any, cost: Any, basis: Expr, *, leave: Input | None = None
) -> None:
    """Of the combinations that pass, the one that costs least; if none does, the one that comes closest."""
    axes = [[sheet.design.given[each.id].value] if sheet.is_given(each) else values for each, values in sizes.items()]
    grid = dict(zip(sizes, (axis.ravel() for axis in np.meshgrid(*axes)), strict=True))
    utilisation = sheet.worst_utilisation(grid, steps)
    good = passes(utilisation)
    best = int(np.argmin(np.where(good, cost(grid), np.inf) if good.any() else utilisation))
    for each in (each for each in grid if each is not leave):
        sheet.pick(
            each, None if sheet.is_given(each) else grid[each][best], "usual", basis,
            note="nearest" if good.any() else "none",
        )


def _pick_layout(sheet: Sheet) -> None:
    outer, inner_radius = sheet.peek(sheet["lining.outer_diameter"]), sheet.peek(sheet["lining.inner_diameter"]) / 2
    fewest = 4 if outer <= 0.2501 else 6 if outer <= 0.3251 else 8
    radii = np.unique(np.linspace(np.ceil(600 * inner_radius), np.floor(750 * inner_radius), 40).round()) / 1000
    sizes = {
        RADIUS: radii if inner_radius > 0.01 else [_BEST_SHARE * inner_radius],
        SPRING_COUNT: np.arange(fewest, fewest + 3.0),
        ANGLE: ANGLE.si_sizes,
        WIRE_DIAMETER: WIRE_DIAMETER.si_sizes,
    }

    def checks(trial: Sheet) -> None:
        _load(trial)
        _springs(trial)

    def cost(grid: dict[Input, Any]) -> Any:
        return (
            100 * abs(grid[ANGLE] - _BEST_ANGLE)
            + abs(grid[RADIUS] / inner_radius - _BEST_SHARE)
            + grid[SPRING_COUNT] % 2
            + 0.01 * abs(grid[SPRING_COUNT] - 6)
        )

    _pick(sheet, sizes, checks, cost, sheet["lining.inner_diameter"], leave=WIRE_DIAMETER)


def _load(sheet: Sheet) -> Expr:
    limit, friction = sheet.use(LIMIT_TORQUE.id, FRICTION_TORQUE.id)
    count, radius, index, allowed = sheet.inputs(SPRING_COUNT, RADIUS, INDEX, ALLOWED_STRESS)
    force = sheet.let(
        "damper.spring_force", "F_j", (limit - friction) / (count * radius), "N", "force on one damper spring"
    )
    correction = sheet.let(
        "damper.correction", "k_j", wahl_factor(index), "", "Wahl’s correction for the damper springs"
    )
    return sheet.let(
        "damper.required_wire_diameter", "d_d,req", required_wire(correction, force, index, allowed), "mm",
        "required wire diameter of the damper springs",
    )


def _springs(sheet: Sheet) -> None:
    wire, index, modulus, angle, radius, count = sheet.inputs(
        WIRE_DIAMETER, INDEX, SHEAR_MODULUS, ANGLE, RADIUS, SPRING_COUNT
    )
    force, correction = sheet.use("damper.spring_force", "damper.correction")

    diameter = sheet.let("damper.coil_diameter", "D_j", index * wire, "mm", "mean coil diameter of the damper springs")
    stress = sheet.let(
        "damper.spring_stress", "τ_d", shear_stress(correction, force, diameter, wire), "MPa",
        "shear stress in the damper’s wire",
    )
    sheet.check("damper.spring_stress", stress <= sheet.input(ALLOWED_STRESS), "shear stress in the damper springs")
    deflection = sheet.let("damper.deflection", "s_j", angle * radius, "mm", "deflection of a damper spring")
    rate = sheet.let("damper.spring_rate", "K_j", force / deflection, "N/mm", "rate of a damper spring")
    coils = sheet.let(
        "damper.active_coils", "n_j", rate_or_coils(modulus, wire, diameter, rate), "",
        "number of active coils of a damper spring",
    )
    sheet.guard("damper.active_coils", coils >= FEWEST_COILS, "coils of the damper springs")
    sheet.let("damper.stiffness", "C_φ", count * rate * radius**2, "N*m/deg", "torsional stiffness of the damper")

    length = sheet.let(
        "damper.spring_length", "L_j", (coils + 2) * wire + deflection, "mm", "length of a damper spring"
    )
    edge = sheet.let(
        "damper.inner_radius", "R_j", maximum(radius - (diameter + wire) / 2, 0), "mm",
        "radius of the windows’ inner edge",
    )
    room = sheet.let(
        "damper.window_room", "L_j,a", 2 * edge * tan(PI / count), "mm", "length at which the windows would meet"
    )
    sheet.check("damper.spring_length", length <= room, "room for the damper springs")
    hub = sheet.let(
        "damper.hub_radius", "R_h", sheet["shaft.outer_diameter"] / 2 + quantity(5, "mm"), "mm",
        "outer radius of the hub",
    )
    sheet.check("damper.inner_radius", edge >= hub, "clearance of the damper from the hub")
    reach = sheet.let(
        "damper.outer_radius", "R_e", radius + (diameter + wire) / 2, "mm", "radius of the windows’ outer edge"
    )
    sheet.check_fit("damper.outer_radius", reach <= sheet["lining.inner_diameter"] / 2, "damper inside the linings")


def _rivets(sheet: Sheet) -> None:
    torque, faces, radius = sheet.use("torque.design", "lining.faces", "lining.friction_radius")
    count, diameter, thickness = sheet.inputs(RIVET_COUNT, RIVET_DIAMETER, CARRIER_THICKNESS)
    width = (sheet["lining.outer_diameter"] - sheet["lining.inner_diameter"]) / 2
    sheet.guard(RIVET_DIAMETER.id, diameter <= minimum(width / 2, PI * radius / count), "room for the rivets")
    force = sheet.let("damper.rivet_force", "F_n", torque / (faces * count * radius), "N", "force on one rivet")
    shear = sheet.let("damper.rivet_shear", "τ_n", 4 * force / (PI * diameter**2), "MPa", "shear stress in a rivet")
    sheet.check("damper.rivet_shear", shear <= sheet.input(ALLOWED_RIVET_SHEAR), "shearing of the rivets")
    bearing = sheet.let(
        "damper.rivet_bearing", "σ_n", force / (diameter * thickness), "MPa", "bearing stress on a rivet"
    )
    sheet.check("damper.rivet_bearing", bearing <= sheet.input(ALLOWED_RIVET_BEARING), "bearing of the rivets")


CHAPTER = Chapter("damper", "Driven disc", damper, asked_by=("damper",))
