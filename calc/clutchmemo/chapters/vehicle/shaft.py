"""The clutch shaft and the splines of the hub."""

import re
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.standard_sizes import choose, standard_table
from clutchmemo.design import spelling
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.errors import excerpt
from clutchmemo.trail.expression import Expr, cbrt, first_known, known, quantity


def _splines() -> dict[str, dict[str, Any]]:
    return {"{teeth:g}x{inner_mm:g}x{outer_mm:g}".format(**row): row for row in standard_table(__file__, "splines.csv")}


def _spline_code(typed: str) -> str:
    code = re.sub(r"\s*[x×*х]\s*", "x", typed.strip().casefold()).removesuffix("mm").strip()
    if code not in _splines():
        hint = spelling.suggestion(code, _splines())
        raise ValueError(f"found {excerpt(typed)}, which is no standard spline; write teeth x inner x outer{hint}")
    return code


ALLOWED_STRESS = Input(
    "shaft.allowed_stress", "τ_t", "MPa", "allowed torsional stress in the shaft", role="limit", default=100,
    usual=(100, 120), source="method",
)
SERIES = Input(
    "shaft.series", "", "", "spline series", form="choice", choices=("light", "medium", "heavy"), default="heavy",
    source="method",
)
SPLINE = Input(
    "shaft.spline", "", "", "spline", form="code", tidy=_spline_code, codes=tuple(reversed(_splines())), adopt=True
)
HUB_LENGTH = Input("shaft.hub_length", "l", "mm", "length of the hub", adopt=True, typical=(10, 200))
ALLOWED_CRUSH = Input(
    "shaft.allowed_crush_stress", "σ_s,a", "MPa", "allowed crushing stress on the flanks", role="limit", default=25,
    typical=(10, 200),
)
ALLOWED_SHEAR = Input(
    "shaft.allowed_shear_stress", "τ_s,a", "MPa", "allowed shear stress in the teeth", role="limit", default=30,
    typical=(10, 200),
)


def least_diameter(sheet: Sheet, allowed_stress: Expr) -> Expr:
    return cbrt(sheet["torque.design"] / (0.2 * allowed_stress))


def shaft(sheet: Sheet) -> None:
    estimate = least_diameter(sheet, sheet.input(ALLOWED_STRESS))
    required = sheet.let("shaft.required_diameter", "d_req", estimate, "mm", "required diameter of the shaft")
    if not known(required):
        return
    series = sheet.choice(SERIES)
    codes = [code for code, row in _splines().items() if row["series"] == series]
    columns = {
        key: np.array([_splines()[code][key] for code in codes])
        for key in ("teeth", "inner_mm", "outer_mm", "width_mm")
    }

    utilisation = sheet.worst_utilisation(
        {SPLINE: np.arange(len(codes))}, lambda trial: _teeth(trial, columns | {"source": ""}, required)
    )
    index, outcome = choose(columns["inner_mm"] / 1000, sheet.peek(required), utilisation)
    sheet.pick(SPLINE, codes[index], _splines()[codes[index]]["source"], required, sheet[SERIES.id], note=outcome)
    _teeth(sheet, _splines()[sheet.choice(SPLINE)], required)
    outer, length = sheet.use("shaft.outer_diameter", HUB_LENGTH.id)
    sheet.guard("shaft.outer_diameter", outer < sheet["lining.inner_diameter"], "room for the shaft inside the linings")
    sheet.guard(HUB_LENGTH.id, length <= 3 * outer, "length of the hub")


def _teeth(sheet: Sheet, row: dict[str, Any], required: Expr) -> None:
    torque, discs = sheet.use("torque.design", "lining.discs")
    source = row["source"], sheet.input(SPLINE)
    teeth = sheet.look_up("shaft.teeth", "z", quantity(row["teeth"], ""), "number of teeth", *source)
    inner = sheet.look_up(
        "shaft.inner_diameter", "d_i", quantity(row["inner_mm"], "mm"), "inner diameter of the spline", *source
    )
    outer = sheet.look_up(
        "shaft.outer_diameter", "d_e", quantity(row["outer_mm"], "mm"), "outer diameter of the spline", *source
    )
    width = sheet.look_up("shaft.tooth_width", "b_s", quantity(row["width_mm"], "mm"), "width of a tooth", *source)
    sheet.check("shaft.inner_diameter", inner >= required, "diameter of the shaft")

    length = sheet.adopt(HUB_LENGTH, outer, built=True)
    force = sheet.let(
        "shaft.flank_force", "F_t", 4 * torque / first_known((outer + inner) * discs, outer + inner), "N",
        "force on the flanks of one hub",
    )
    crush = sheet.let(
        "shaft.crush_stress", "σ_s", 2 * force / (teeth * length * (outer - inner)), "MPa",
        "crushing stress on the flanks",
    )
    sheet.check("shaft.crush_stress", crush <= sheet.input(ALLOWED_CRUSH), "crushing of the splines")
    shear = sheet.let("shaft.shear_stress", "τ_s", force / (teeth * length * width), "MPa", "shear stress in the teeth")
    sheet.check("shaft.shear_stress", shear <= sheet.input(ALLOWED_SHEAR), "shearing of the splines")


CHAPTER = Chapter("shaft", "Shaft and splines", shaft, asked_by=("shaft",))
