"""Curves from a test rig, laid over the theory and checked in its place. Travel counts from the unloaded spring."""

from typing import Any

import numpy as np

from clutchmemo.chapters.common.pressing import FORCE, required_force
from clutchmemo.chapters.vehicle.diaphragm_spring import force_at, rms_error, terms
from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.evaluation import SLACK, procedure
from clutchmemo.trail.expression import Absent, Const, Expr, first_known, known, quantity
from clutchmemo.trail.recorder import thinned

_COLUMNS = (Column("travel", "mm", aliases=("deflection", "displacement")), Column("force", "N", aliases=("load",)))
AT_PLATE = Input(
    "diaphragm.measured_plate", "", "", "measurement at the plate", role="data", form="table", columns=_COLUMNS
)
AT_BEARING = Input(
    "diaphragm.measured_bearing", "", "", "measurement at the bearing", role="data", form="table", columns=_COLUMNS
)
MEASUREMENTS = AT_PLATE, AT_BEARING
_MOST_POINTS, _MOST_ROWS = 400, 40


def compare_with_measurements(sheet: Sheet) -> None:
    at_plate = _compare(sheet, AT_PLATE, "plate", Const(1.0))
    if known(at_plate):
        sheet.let("diaphragm.plate_rms_error", "e_p", at_plate, "N", "RMS error at the plate")
    at_bearing = _compare(sheet, AT_BEARING, "bearing", sheet["diaphragm.lever_ratio"])
    if known(at_bearing):
        sheet.let("diaphragm.bearing_rms_error", "e_b", at_bearing, "N", "RMS error at the bearing")
    if sheet.is_given(*MEASUREMENTS):
        _check_clamping(sheet)
        _release_force(sheet)


def _on_mean_branch(travel: Any, force: Any, at: float) -> float:
    """The mean of the rising and the falling branch, or the only one there is; NaN beyond the rows."""
    start, step = travel[:-1], np.diff(travel)
    with np.errstate(all="ignore"):
        share = (at - start) / step
    restarts = (step < -np.ptp(travel) / 2) & (len(travel) > 3)  # a second branch that is listed from its low end too
    crossing = (share >= -SLACK) & (share <= 1 + SLACK) & ~restarts
    branches = [
        np.mean(force[:-1][rows] + share[rows] * np.diff(force)[rows])
        for rows in (crossing & (step > 0), crossing & (step < 0))
        if rows.any()
    ]
    return float(np.mean(branches)) if branches else np.nan


@procedure("diaphragm.measured_force", "linear between the measured rows, as the mean of loading and unloading")
def measured_force(travel: tuple[float, ...], force: tuple[float, ...], at: float, scale: float) -> float:
    return scale * _on_mean_branch(np.array(travel), np.array(force), at)


@procedure("diaphragm.measured_peak", "the highest mean of loading and unloading at 101 points of the stroke")
def measured_peak(travel: tuple[float, ...], force: tuple[float, ...], start: float, end: float, scale: float) -> float:
    columns = np.array(travel), np.array(force)
    return scale * float(np.max([_on_mean_branch(*columns, at) for at in np.linspace(start, end, 101)]))


def _rig(sheet: Sheet, *preferred: Input) -> tuple[Input, Const, Const]:
    """The first of these measurements that is given, with its travels and forces."""
    declared = next(each for each in preferred if sheet.is_given(each))
    table = sheet.table(declared)
    assert table is not None
    return declared, Const(np.array(table.columns["travel"]), "mm"), Const(np.array(table.columns["force"]), "N")


def _measured(sheet: Sheet, declared: Input, reading: Expr) -> Expr:
    """Nothing is read beyond the rows of a measurement."""
    if not known(reading) or np.isfinite(sheet.peek(reading)):
        return reading
    if declared.id not in sheet.trail.advice:
        sheet.advise(
            declared.id, True,
            "the {label} does not reach every working point of the spring, so it cannot be checked there. Its travel "
            "must count from the unloaded spring.", headline=True,
        )
    return Absent((declared.id,))


def _check_clamping(sheet: Sheet) -> None:
    declared, travel, force = _rig(sheet, AT_PLATE, AT_BEARING)
    lever = Const(1.0) if declared is AT_PLATE else sheet["diaphragm.lever_ratio"]

    def at(id: str) -> Expr:
        return _measured(sheet, declared, measured_force(travel, force, sheet[id] * lever, lever))

    required = required_force(sheet)
    engaged = sheet.let(
        "diaphragm.measured_force", "F_d,m", at("diaphragm.installed_deflection"), "N", "measured force, engaged"
    )
    sheet.check("diaphragm.measured_force", engaged >= required, "measured force, engaged")
    if sheet.is_given(FORCE):
        given = quantity(sheet.design.given[FORCE.id].value, "N")
        sheet.guard("diaphragm.measured_given_force", (1 + ROUNDING) * engaged >= given, "given pressing force")
    if sheet.asks("wear"):
        worn = sheet.let(
            "diaphragm.measured_worn_force", "F_u,m", at("diaphragm.worn_deflection"), "N",
            "measured force with worn linings",
        )
        sheet.check(
            "diaphragm.measured_worn_force", worn >= required / sheet["torque.safety_factor"],
            "measured force with worn linings",
        )


def _release_force(sheet: Sheet) -> None:
    declared, travel, force = _rig(sheet, AT_BEARING, AT_PLATE)
    lever, end = sheet.use("diaphragm.lever_ratio", "diaphragm.released_deflection")
    start = first_known(*sheet.use("diaphragm.worn_deflection", "diaphragm.installed_deflection"))
    stroke = (start, end, 1 / lever) if declared is AT_PLATE else (start * lever, end * lever, Const(1.0))
    sheet.let(
        "diaphragm.measured_release_force", "F_b,m", _measured(sheet, declared, measured_peak(travel, force, *stroke)),
        "N", "highest measured release force",
    )


def _compare(sheet: Sheet, declared: Input, name: str, lever: Expr) -> Expr:
    """The rows keep their order, since an unloading branch may follow the loading one."""
    table = sheet.table(declared)
    if table is None:
        return sheet[declared.id]
    travel, force = (np.array(table.columns[column.name]) for column in _COLUMNS)
    for series, most in ((f"measured_{name}", _MOST_POINTS), (f"measured_{name}_rows", _MOST_ROWS)):
        kept = thinned(len(travel), most)
        at, measured = Const(travel[kept], "mm"), Const(force[kept], "N")
        theory = force_at(sheet, at / lever) / lever
        sheet.series(
            series, travel=(at, "mm"), measured=(measured, "N"), theory=(theory, "N"),
            deviation=(measured - theory, "N"),
        )
    return rms_error(Const(travel, "mm"), Const(force, "N"), lever, *terms(sheet))
