"""The value of an expression, on numbers or on arrays, and the procedures that it may call."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from clutchmemo.trail.expression import Const, Expr, Op, Operand, Ref, apply

SLACK = 1e-9
"""Relative slack within which two numbers count as equal."""
CANCELLED = 1e-12
"""A sum this much smaller than its terms is nothing but the rounding of their units."""


def _sum(left: Any, right: Any) -> Any:
    total = np.add(left, right)
    return total * (abs(total) >= CANCELLED * abs(left))


def _at_most(left: Any, right: Any) -> Any:
    return left <= right + SLACK * np.abs(right)


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": _sum, "sub": lambda left, right: _sum(left, -right),
    "mul": np.multiply, "div": np.divide, "pow": np.power, "neg": np.negative,
    "abs": np.abs, "sqrt": np.sqrt, "cbrt": np.cbrt, "ln": np.log, "min": np.minimum, "max": np.maximum,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "asin": np.arcsin, "atan": np.arctan,
    "where": np.where, "interpolate": np.interp, "angular": np.positive,
    "floor": lambda value: np.floor(value + SLACK),
    "round_up": lambda value, step: np.ceil(np.divide(value, step) - SLACK) * step,
    "le": _at_most,
    "ge": lambda left, right: _at_most(right, left),
    "lt": lambda left, right: np.logical_not(_at_most(right, left)),
    "gt": lambda left, right: np.logical_not(_at_most(left, right)),
}  # fmt: skip
OPERATION_NAMES = frozenset(_OPERATIONS) | {"call"}


@dataclass(frozen=True)
class Procedure:
    """A pure numerical step on SI numbers. Calling it builds the node that stands for it."""

    name: str
    method: str
    function: Callable[..., Any]

    def __call__(self, *operands: Operand) -> Expr:
        return apply("call", *operands, procedure=self.name)


PROCEDURES: dict[str, Procedure] = {}


def procedure(name: str, method: str) -> Callable[[Callable[..., Any]], Procedure]:
    """Register a function of numbers and columns (as tuples). Stored trails find it again by `name`."""

    def register(function: Callable[..., Any]) -> Procedure:
        PROCEDURES[name] = Procedure(name, method, function)
        return PROCEDURES[name]

    return register


def evaluate(expr: Expr, values: Mapping[str, Any]) -> Any:
    """The SI value. It may be NaN or infinite; whoever records it must look."""
    with np.errstate(all="ignore"):
        return _evaluate(expr, values)


def _evaluate(expr: Expr, values: Mapping[str, Any]) -> Any:
    if isinstance(expr, Ref):
        return values[expr.id]
    if isinstance(expr, Const):
        return expr.value
    if not isinstance(expr, Op):
        raise TypeError(f"cannot evaluate {expr}")
    args = [_evaluate(arg, values) for arg in expr.args]
    if expr.name != "call":
        return _OPERATIONS[expr.name](*args)
    columns = {index for index, arg in enumerate(expr.args) if isinstance(arg, Const) and np.ndim(arg.value)}
    args = [tuple(arg) if index in columns else arg for index, arg in enumerate(args)]
    return np.vectorize(PROCEDURES[expr.procedure].function, otypes=[float], excluded=set(columns))(*args)
