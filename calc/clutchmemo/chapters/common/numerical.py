"""Numerical steps over recorded formulas."""

from collections.abc import Callable
from typing import Any

import numpy as np

from clutchmemo.trail.evaluation import procedure

Function = Callable[[Any], Any]
Column = tuple[float, ...]


@procedure("first_negative", "the first of 400 steps at which the formula is negative, refined five times over")
def first_negative(formula: Function, end: float) -> float:
    start = 0.0
    for _ in range(6):
        steps = np.linspace(start, end, 401)
        first = int(np.argmax(formula(steps) < 0))
        start, end = steps[max(first - 1, 0)], steps[first]
    return float(end)


@procedure("first_crossing", "the first row of a curve that reaches the formula, interpolated with the row before")
def first_crossing(xs: Column, ys: Column, formula: Function) -> float:
    surplus = np.array(ys) - formula(np.array(xs))
    row = int(np.argmax(surplus >= 0))
    if surplus[row] < 0:
        return float("nan")
    return float(np.interp(0, surplus[row - 1 : row + 1], xs[row - 1 : row + 1])) if row else xs[0]


@procedure("rms_deviation", "the root of the mean square of the measured values less the formula's, over all rows")
def rms_deviation(xs: Column, ys: Column, formula: Function) -> float:
    return float(np.sqrt(np.mean((np.array(ys) - formula(np.array(xs))) ** 2)))
