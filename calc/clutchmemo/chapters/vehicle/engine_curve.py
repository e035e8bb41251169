"""A measured full-load curve, and the rated figures that it gives."""

from typing import Any

import numpy as np

from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.design.tables import Table
from clutchmemo.errors import InputError, Problem, refusal
from clutchmemo.trail.expression import Const, Expr, interpolate
from clutchmemo.trail.recorder import thinned

CURVE = Input(
    "engine.curve", "", "", "measured engine curve", role="brief", form="table",
    columns=(
        Column("speed", "rpm", thousands=True, aliases=("n", "engine_speed")),
        Column("power", "kW", required=False, aliases=("p", "engine_power")),
        Column("torque", "N*m", required=False, aliases=("m", "engine_torque")),
    ),
)  # fmt: skip
_MISMATCH = 0.03
_MOST_POINTS, _MOST_ROWS = 400, 30


def _columns(sheet: Sheet) -> tuple[Any, Any, Any, Any]:
    """Speed, power, torque and the file's row, by rising speed. A missing column follows from the other."""
    table = sheet.table(CURVE)
    assert table is not None
    _validate(table)
    order = np.argsort(table.columns["speed"])
    given = {name: np.array(column)[order] for name, column in table.columns.items()}
    speed = given["speed"]
    power = given["power"] if "power" in given else given["torque"] * speed
    return speed, power, given.get("torque", power / speed), np.array(table.rows)[order]


def _validate(table: Table) -> None:
    if len(table.columns) < 2:
        raise refusal(table.file, "beside the speed, the curve needs a column 'power [kW]' or 'torque [N*m]'", 1)
    if len(table.rows) < 2:
        raise refusal(table.file, "a curve needs at least two rows", table.rows[0])
    problems, seen = [], set()
    for name, column in table.columns.items():
        for row, value in zip(table.rows, column, strict=True):
            if value <= 0:
                problems.append(Problem(table.file, row, "the value must be above zero", f"column {name}"))
            if name == "speed" and value in seen:
                problems.append(Problem(table.file, row, "this speed stands in an earlier row too", "column speed"))
            seen.add(value)
        seen.clear()
    if problems:
        raise InputError(*problems[:20])


def torque_at(sheet: Sheet, at: Expr) -> Expr:
    speed, _, torque, _ = _columns(sheet)
    return interpolate(at, Const(speed, "rpm"), Const(torque, "N*m"))


def rate(
    sheet: Sheet, max_power: Input, power_speed: Input, max_torque: Input, torque_speed: Input, max_speed: Input
) -> None:
    """The rated figures are the curve's largest rows."""
    speed, power, torque, rows = _columns(sheet)
    strongest, most_torque = int(np.argmax(power)), int(np.argmax(torque))
    for declared, column, row in (
        (max_power, power, strongest),
        (power_speed, speed, strongest),
        (max_torque, torque, most_torque),
        (torque_speed, speed, most_torque),
        (max_speed, speed, -1),
    ):
        sheet.pick(declared, float(column[row]), f"{sheet.choice(CURVE)}:{rows[row]}", sheet[CURVE.id])
        sheet.trail.values[declared.id].built = False

    mismatch = np.abs(power / (torque * speed) - 1)
    worst = int(np.argmax(mismatch))
    sheet.advise(
        CURVE.id, bool(mismatch[worst] > _MISMATCH),
        "the curve's power and torque columns disagree by up to {mismatch}, at {speed}. Each is used as given.",
        mismatch=Const(round(float(mismatch[worst]), 3), "%"), speed=Const(float(speed[worst]), "rpm"),
    )
    for name, most in (("engine", _MOST_POINTS), ("engine_rows", _MOST_ROWS)):
        kept = np.union1d(thinned(len(speed), most), [strongest, most_torque])
        columns = {"speed": (speed, "rpm"), "power": (power, "kW"), "torque": (torque, "N*m")}
        sheet.series(name, **{key: (Const(column[kept], unit), unit) for key, (column, unit) in columns.items()})
