"""The coil springs that press the plate."""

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
from clutchmemo.chapters.vehicle.wear_allowance import total_wear
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.expression import PI, Expr, first_known, known, maximum, quantity, round_up, sqrt, where

COUNT = Input(
    "springs.count", "n", "", "number of springs", form="count", adopt=True, sizes=tuple(range(3, 37, 3)), at_most=200,
    typical=(3, 48),
)
EFFICIENCY = Input(
    "springs.efficiency", "c_f", "", "share of the spring force that reaches the linings", role="data", default=0.95,
    usual=(0.90, 0.95), at_most=1, source="method",
)
RELEASE_RISE = Input(
    "springs.release_rise", "ε", "%", "rise of the spring force on release", default=15, usual=(5, 25), at_most=100,
    source="method",
)
INDEX = Input("springs.index", "c", "", "spring index", default=5, usual=(5, 8), at_least=2, source="method")
ALLOWED_STRESS = Input(
    "springs.allowed_stress", "τ_a", "MPa", "allowed shear stress in the wire", role="limit", default=700,
    source="method", typical=(300, 1500),
)
SHEAR_MODULUS = Input(
    "springs.shear_modulus", "G", "GPa", "shear modulus of the wire", role="data", default=80, source="method"
)
COIL_GAP = Input(
    "springs.coil_gap", "j_s", "mm", "gap between coils when released", default=1, at_least=0, source="method",
    typical=(0.2, 4),
)
WIRE_DIAMETER = Input(
    "springs.wire_diameter", "d_w", "mm", "wire diameter", adopt=True, sizes=WIRE_SIZES, typical=(1, 12)
)
ACTIVE_COILS = Input(
    "springs.active_coils", "n_s", "", "number of active coils", adopt=True, typical=(2, 20),
    sizes=tuple(np.arange(2, 15.5, 0.5)),
)
RATE = Input("springs.rate", "K", "N/mm", "rate of one spring", adopt=True)
ELASTIC_MODULUS = Input(
    "springs.elastic_modulus", "E_w", "GPa", "modulus of elasticity of the wire", role="data", default=206
)
SEATING = Input(
    "springs.seating", "ν_s", "", "seating coefficient of the springs", role="data", default=0.5, at_least=0.5,
    at_most=2, source="EN",
)

_USUAL_FORCE = quantity(400, "N"), quantity(800, "N")
_WORN_MARGIN = 1.05
_LEAST_RISE = 0.02


def springs(sheet: Sheet) -> None:
    if not known(_total_force(sheet)):
        sheet.derive(RATE, _total_force(sheet))
        return
    _pick_count(sheet)
    required = _load(sheet)
    index, outcome = choose(
        WIRE_DIAMETER.si_sizes, sheet.peek(required),
        sheet.worst_utilisation({WIRE_DIAMETER: WIRE_DIAMETER.si_sizes}, _coil),
    )
    sheet.pick(WIRE_DIAMETER, WIRE_DIAMETER.si_sizes[index], "usual", required, note=outcome)
    _coil(sheet)

    rate, deflection, lift = sheet.use(RATE.id, "springs.deflection", "clamp.lift")
    if sheet.is_given(ACTIVE_COILS):
        sheet.agree(
            rate, sheet["springs.wound_rate"], "the rate, {0}, contradicts the {1} that the wire, index and coils give"
        )
    sheet.advise_outside(sheet["springs.force"], *_USUAL_FORCE)
    travel = sheet.span(0 * lift, 1.15 * (deflection + lift), "mm", points=2)
    sheet.series("spring", deflection=(travel, "mm"), force=(rate * travel, "N"))


def _total_force(sheet: Sheet) -> Expr:
    """A cone's springs must push it home."""
    return first_known(sheet["clamp.engaging_force"], sheet["clamp.force"])


def _pick_count(sheet: Sheet) -> None:
    """A multiple of three: the fewest that suit the lining's size and carry a usual force, and that pass."""
    outer = sheet["lining.outer_diameter"]
    if sheet.is_given(COUNT) or not known(outer):
        sheet.pick(COUNT, 9.0, "method", _total_force(sheet), origin="procedure")
        return
    low, high = (
        (6, 9)
        if sheet.holds(outer < quantity(200, "mm"))
        else (9, 12)
        if sheet.holds(outer <= quantity(280, "mm"))
        else (12, 36)
    )
    counts = COUNT.si_sizes

    def checks(trial: Sheet) -> None:
        trial.input(COUNT)
        _load(trial)
        _coil(trial)

    wires = sheet.design.given[WIRE_DIAMETER.id].value if sheet.is_given(WIRE_DIAMETER) else WIRE_DIAMETER.si_sizes
    best = sheet.worst_utilisation({COUNT: counts[:, None], WIRE_DIAMETER: wires}, checks).min(axis=1)
    fewest = sheet.peek(_total_force(sheet) / (sheet.input(EFFICIENCY) * _USUAL_FORCE[1]))
    ideal = min(max(3 * np.ceil(fewest / 3), low), high)
    index = min(range(len(counts)), key=lambda i: (1 if passes(best[i]) else best[i], abs(counts[i] - ideal)))
    sheet.pick(COUNT, counts[index], "method", _total_force(sheet), outer, origin="procedure")


def _load(sheet: Sheet) -> Expr:
    """The force on one spring, and the wire that it needs."""
    efficiency, index, allowed = sheet.inputs(EFFICIENCY, INDEX, ALLOWED_STRESS)
    force = sheet.let(
        "springs.force", "F′", _total_force(sheet) / (efficiency * sheet[COUNT.id]), "N",
        "force of one spring, engaged",
    )
    rise = _release_rise(sheet, force)
    correction = sheet.let("springs.correction", "k", wahl_factor(index), "", "Wahl's stress correction")
    wire = required_wire(correction, force * (1 + rise), index, allowed)
    return sheet.let("springs.required_wire_diameter", "d_w,req", wire, "mm", "required wire diameter")


def _release_rise(sheet: Sheet, force: Expr) -> Expr:
    """Softer springs rise less on release, and lose less as the linings wear."""
    lift = sheet["clamp.lift"]
    if sheet.is_given(RATE):
        rate = sheet.pick(RATE, None, "")
        rise = sheet.derive(RELEASE_RISE, rate * lift / force)
        sheet.advise(
            RELEASE_RISE.id, sheet.is_given(RELEASE_RISE),
            "the given rise is not used: the given rate sets it, to {rise}.", rise=rise,
        )
        return rise
    if sheet.asks("wear") and known(sheet["clamp.safety_factor"]) and not sheet.is_given(RELEASE_RISE):
        holding = lift * (1 - _WORN_MARGIN / sheet["clamp.safety_factor"]) / total_wear(sheet)
        if sheet.holds(holding < quantity(RELEASE_RISE.default, "%")):
            return sheet.derive(RELEASE_RISE, maximum(holding, _LEAST_RISE), built=True)
    return sheet.input(RELEASE_RISE)


def _coil(sheet: Sheet) -> None:
    wire, index, modulus, allowed = sheet.inputs(WIRE_DIAMETER, INDEX, SHEAR_MODULUS, ALLOWED_STRESS)
    force, rise, correction, lift = sheet.use("springs.force", RELEASE_RISE.id, "springs.correction", "clamp.lift")

    diameter = sheet.let("springs.coil_diameter", "D_c", index * wire, "mm", "mean coil diameter")
    wanted = sheet.let("springs.required_rate", "K_req", force * rise / lift, "N/mm", "rate for that rise")
    required = sheet.let(
        "springs.required_coils", "n_s,req", rate_or_coils(modulus, wire, diameter, wanted), "",
        "required number of active coils",
    )
    coils = sheet.adopt(ACTIVE_COILS, round_up(required, 0.5), built=True)
    sheet.guard(ACTIVE_COILS.id, coils >= FEWEST_COILS, "number of active coils")
    wound = rate_or_coils(modulus, wire, diameter, coils)
    if sheet.is_given(RATE):
        rate = sheet[RATE.id]
        sheet.let("springs.wound_rate", "K_w", wound, "N/mm", "rate of the spring so wound")
        if sheet.is_scratch and sheet.is_given(ACTIVE_COILS):  # an open wire must give that rate
            sheet.check_fit(RATE.id, abs(rate - wound) <= ROUNDING * wound, "rate of one spring")
    else:
        rate = sheet.derive(RATE, wound)

    sheet.let("springs.deflection", "s", force / rate, "mm", "deflection of a spring, engaged")
    released = sheet.let("springs.released_force", "F″", force + rate * lift, "N", "force of one spring, released")
    stress = sheet.let(
        "springs.stress", "τ", shear_stress(correction, released, diameter, wire), "MPa", "shear stress in the wire"
    )
    sheet.check("springs.stress", stress <= allowed, "shear stress in the springs")
    room = sheet.let(
        "springs.max_count", "n_fit", 2 * PI * sheet["lining.friction_radius"] / (diameter + wire), "",
        "number of springs that would touch",
    )
    sheet.check(COUNT.id, sheet[COUNT.id] <= room, "room for the springs")
    across = diameter + wire
    across = where(sheet[COUNT.id] > 1, 2 * sheet["lining.friction_radius"] + across, across)
    sheet.guard("springs.coil_diameter", across <= 1.25 * sheet["lining.outer_diameter"], "springs inside the clutch")
    _lengths(sheet)
    _buckling(sheet)


def _lengths(sheet: Sheet) -> None:
    wire, coils, deflection, lift = sheet.use(WIRE_DIAMETER.id, ACTIVE_COILS.id, "springs.deflection", "clamp.lift")
    solid = sheet.let("springs.solid_length", "L_s", (coils + 2) * wire, "mm", "solid length")
    released = sheet.let(
        "springs.released_length", "L_r", solid + (coils + 1) * sheet.input(COIL_GAP), "mm", "length when released"
    )
    compressed = sheet.let(
        "springs.released_deflection", "s_r", deflection + lift, "mm", "deflection of a spring, released"
    )
    sheet.let("springs.free_length", "L_0", released + compressed, "mm", "free length of a spring")
    sheet.guard("springs.free_length", released <= sheet["lining.outer_diameter"], "length of the springs")


def _buckling(sheet: Sheet) -> None:
    """After EN 13906-1, at second hand. A spring that is too stout to buckle could be pressed by its whole length."""
    diameter, length, pressed = sheet.use("springs.coil_diameter", "springs.free_length", "springs.released_deflection")
    shear, elastic, seating = sheet.inputs(SHEAR_MODULUS, ELASTIC_MODULUS, SEATING)
    sheet.require(shear < elastic, "the shear modulus, {0}, must be less than the modulus of elasticity, {1}")
    share = sheet.let("springs.modulus_ratio", "g_w", shear / elastic, "", "ratio of the wire’s moduli")
    stout = sheet.let(
        "springs.stable_length", "L_k", PI * diameter / seating * sqrt((1 - share) / (0.5 + share)), "mm",
        "free length up to which a spring cannot buckle",
    )
    slender = length * (1 - sqrt(1 - (stout / length) ** 2)) / (2 * (1 - share))
    limit = sheet.let(
        "springs.buckling_deflection", "s_K", where(length > stout, slender, length), "mm",
        "deflection that a spring takes without buckling",
    )
    sheet.check_fit("springs.buckling_deflection", limit > pressed, "buckling of the springs")


CHAPTER = Chapter("springs", "Coil springs", springs, asked_by=("springs",), instead_of="diaphragm")
