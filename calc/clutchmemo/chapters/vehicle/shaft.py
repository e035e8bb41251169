"""The clutch shaft and the splines of the hub."""

import re
from typing import Any

import numpy as np

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.standard_sizes import standard_table
from clutchmemo.chapters.search import Search
from clutchmemo.design import spelling
from clutchmemo.design.declarations import Criterion, Input, Result
from clutchmemo.errors import excerpt
from clutchmemo.trail.expression import Expr, cbrt, first_known, known
from clutchmemo.trail.model import Source


def coded(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [row | {"code": "{teeth:g}x{inner_mm:g}x{outer_mm:g}".format(**row)} for row in rows]


_SPLINES = coded(standard_table(__file__, "splines.csv"))
_CODES = tuple(row["code"] for row in reversed(_SPLINES))


def spline_code(typed: str, codes: tuple[str, ...] = _CODES) -> str:
    code = re.sub(r"\s*[x×*х]\s*", "x", typed.strip().casefold()).removesuffix("mm").strip()
    if code not in codes:
        hint = spelling.suggestion(code, codes)
        raise ValueError(f"found {excerpt(typed)}, which is no standard spline; write teeth x inner x outer{hint}")
    return code


ALLOWED_STRESS = Input(
    "shaft.allowed_stress", "τ_t", "MPa", "allowed torsional stress in the shaft", at_most=3000, role="limit",
    default=100, usual=(100, 120), source=Source.METHOD,
)
SERIES = Input(
    "shaft.series", "", "", "spline series", form="choice", choices=("light", "medium", "heavy"), default="heavy",
    source=Source.METHOD,
)
SPLINE = Input(
    "shaft.spline", "", "", "spline", form="code", tidy=spline_code, codes=_CODES, adopt=True
)
HUB_LENGTH = Input("shaft.hub_length", "l", "mm", "length of the hub", adopt=True, typical=(10, 200))
ALLOWED_CRUSH = Input(
    "shaft.allowed_crush_stress", "σ_s,a", "MPa", "allowed crushing stress on the flanks", at_most=3000, role="limit",
    default=25, typical=(10, 200),
)
ALLOWED_SHEAR = Input(
    "shaft.allowed_shear_stress", "τ_s,a", "MPa", "allowed shear stress in the teeth", at_most=3000, role="limit",
    default=30, typical=(10, 200),
)

_COLUMNS = {"teeth": "teeth", "inner_diameter": "inner_mm", "outer_diameter": "outer_mm", "tooth_width": "width_mm"}


def least_diameter(calc: Calculation, allowed_stress: Expr) -> Expr:
    return cbrt(calc["torque.design"] / (0.2 * allowed_stress))


@stage(
    needs=("torque.design", "lining.inner_diameter"),
    may_use=("lining.discs",),
    gives=(
        ALLOWED_STRESS, SERIES, SPLINE, HUB_LENGTH, ALLOWED_CRUSH, ALLOWED_SHEAR,
        Result("shaft.required_diameter", "d_req", "mm", "required diameter of the shaft"),
        Result("shaft.teeth", "z", "", "number of teeth"),
        Result("shaft.inner_diameter", "d_i", "mm", "inner diameter of the spline"),
        Result("shaft.outer_diameter", "d_e", "mm", "outer diameter of the spline"),
        Result("shaft.tooth_width", "b_s", "mm", "width of a tooth"),
        Result("shaft.flank_force", "F_t", "N", "force on the flanks of one hub"),
        Result("shaft.crush_stress", "σ_s", "MPa", "crushing stress on the flanks"),
        Result("shaft.shear_stress", "τ_s", "MPa", "shear stress in the teeth"),
        Criterion("shaft.outer_diameter", "room for the shaft inside the linings"),
        Criterion("shaft.least_hub_length", "guidance of the hub"),
        Criterion("shaft.hub_length", "length of the hub"),
        Criterion("shaft.inner_diameter", "diameter of the shaft"),
        Criterion("shaft.crush_stress", "crushing of the splines"),
        Criterion("shaft.shear_stress", "shearing of the splines"),
    ),
)
def shaft(calc: Calculation) -> None:
    estimate = least_diameter(calc, calc.input(ALLOWED_STRESS))
    required = calc.let("shaft.required_diameter", estimate)
    if not known(required):
        return
    table = calc.rows(SPLINE, _SPLINES)
    series = calc.use(SERIES) if table is _SPLINES else ()
    rows = [row for row in table if not series or row["series"] == calc.choice(SERIES)]
    columns = {key: np.array([row[key] for row in rows]) for key in _COLUMNS.values()}

    search = Search(calc, {SPLINE: np.arange(len(rows))}, lambda trial: _teeth(trial, columns, required))
    index, outcome = search.nearest_above(columns["inner_mm"] / 1000, calc.peek(required))
    calc.pick(SPLINE, rows[index]["code"], required, *series, place=rows[index]["place"], outcome=outcome)
    _teeth(calc, next(row for row in table if row["code"] == calc.choice(SPLINE)), required)
    outer, length = calc.use("shaft.outer_diameter", HUB_LENGTH)
    calc.guard("shaft.outer_diameter", outer < calc["lining.inner_diameter"])
    calc.guard(HUB_LENGTH, length <= 3 * outer)
    calc.guard("shaft.least_hub_length", length >= outer / 4)


def _teeth(calc: Calculation, row: dict[str, Any], required: Expr) -> None:
    torque, discs = calc.use("torque.design", "lining.discs")
    teeth, inner, outer, width = (
        calc.look_up(f"shaft.{name}", row[column], calc[SPLINE], place=row.get("place", ""))
        for name, column in _COLUMNS.items()
    )
    calc.check("shaft.inner_diameter", inner >= required)

    length = calc.adopt(HUB_LENGTH, outer, built=True)
    force = calc.let("shaft.flank_force", 4 * torque / first_known((outer + inner) * discs, outer + inner))
    crush = calc.let("shaft.crush_stress", 2 * force / (teeth * length * (outer - inner)))
    calc.check("shaft.crush_stress", crush <= calc.input(ALLOWED_CRUSH))
    shear = calc.let("shaft.shear_stress", force / (teeth * length * width))
    calc.check("shaft.shear_stress", shear <= calc.input(ALLOWED_SHEAR))


CHAPTER = Chapter("vehicle/shaft.html", "Shaft and splines", (shaft,), (Source.RO,), asked_by=("shaft",))
