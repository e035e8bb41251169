"""Curves from a test rig, laid over the diaphragm's theory. Travel counts from the unloaded spring."""

import numpy as np

from clutchmemo.chapters.vehicle.diaphragm_spring import force_at, rms_error, terms
from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Const, Expr, known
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
