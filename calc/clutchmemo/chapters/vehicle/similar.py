"""The study of similar vehicles, from the user's table."""

from functools import reduce
from operator import add
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.design.tables import Table
from clutchmemo.design.words import is_summary_label
from clutchmemo.errors import InputError, Problem
from clutchmemo.notation.language import text
from clutchmemo.trail.evaluation import procedure
from clutchmemo.trail.expression import Const, Expr, known

# Each figure's unit, and the symbol and name of its mean.
_FIGURES = {
    "max_power": ("kW", "P_med", text("mean maximum power of the similar vehicles")),
    "power_speed": ("rpm", "n_P,med", text("mean speed at maximum power of the similar vehicles")),
    "max_torque": ("N*m", "M_med", text("mean maximum torque of the similar vehicles")),
    "torque_speed": ("rpm", "n_M,med", text("mean speed at maximum torque of the similar vehicles")),
    "first_gear": ("", "i_1,med", text("mean first-gear ratio of the similar vehicles")),
    "kerb_mass": ("kg", "m_0,med", text("mean kerb mass of the similar vehicles")),
    "payload": ("kg", "m_u,med", text("mean payload of the similar vehicles")),
}
TABLE = Input(
    "similar.table",
    "",
    "",
    "table of similar vehicles",
    role="brief",
    form="table",
    columns=(
        Column("model", aliases=("name", "vehicle")),
        *(Column(name, unit, required=False, gaps=True, thousands=True) for name, (unit, *_) in _FIGURES.items()),
        *(Column(name, "kg", required=False, gaps=True, thousands=True) for name in ("front_axle", "rear_axle")),
        *(Column(name, required=False, gaps=True) for name in ("tyre", "actuation")),
    ),
)
_LONGEST_SUM = 12


@procedure("similar.mean", "the arithmetic mean of a column, without its gaps")
def _mean(column: tuple[float, ...]) -> float:
    return float(np.mean(column))


def similar(sheet: Sheet) -> None:
    table = sheet.table(TABLE)
    if table is None:
        sheet.refuse("similar", "name the table of similar vehicles, as in 'table: vans.csv'")
    columns = {name: np.array(table.columns[name], dtype=float) for name in _FIGURES if name in table.columns}
    _validate(table, columns)
    for name, column in columns.items():
        unit, symbol, label = _FIGURES[name]
        if (found := column[~np.isnan(column)]).size:
            sheet.let(f"similar.mean_{name}", symbol, _mean_of(found, unit), unit, label)
            extremes = {"least": found.min(), "most": found.max()}
            sheet.series(
                f"similar_{name}", count=(Const(found.size), ""),
                **{key: (Const(value, unit), unit) for key, value in extremes.items()},
            )
    for name in ("max_torque", "kerb_mass"):
        if name in columns and "max_power" in columns:
            unit = _FIGURES[name][0]
            sheet.series(
                f"similar_by_{name}", power=(Const(columns["max_power"], "kW"), "kW"),
                value=(Const(columns[name], unit), unit),
            )


def _mean_of(found: Any, unit: str) -> Expr:
    if len(found) > _LONGEST_SUM:
        return _mean(Const(found, unit))
    terms: list[Expr] = [Const(float(each), unit) for each in found]
    total: Expr = reduce(add, terms)
    return total / len(found)


def _validate(table: Table, columns: dict[str, Any]) -> None:
    problems = [
        Problem(
            table.file, table.rows[row], "the value must be above zero; leave the cell empty if it is unknown",
            f"column {name}",
        )
        for name, column in columns.items()
        for row in np.flatnonzero(column <= 0)[:5]
    ]
    for index, (row, model) in enumerate(zip(table.rows, table.columns["model"], strict=True)):
        is_blank = all(column[index] is None for name, column in table.columns.items() if name != "model")
        if is_blank or is_summary_label(model):
            problems.append(
                Problem(table.file, row, "this looks like a total or a note, not a vehicle; remove the row")
            )
    if all(np.isnan(column).all() for column in columns.values()):
        problems.append(Problem(table.file, 1, f"the table has figures in none of the columns {', '.join(_FIGURES)}"))
    if problems:
        raise InputError(*problems[:20])


def given_or_mean(sheet: Sheet, declared: Input) -> Expr:
    """An input that the design may leave to the similar vehicles."""
    mean = sheet[f"similar.mean_{declared.name}"]
    return sheet.derive(declared, mean) if known(mean) and not sheet.is_given(declared) else sheet.input(declared)


CHAPTER = Chapter("similar", "Similar vehicles", similar, asked_by=("similar",), is_study=True)
