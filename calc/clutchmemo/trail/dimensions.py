"""The dimension check of an expression."""

from collections.abc import Callable

import numpy as np

from clutchmemo.trail.expression import Const, Expr, Op, Ref
from clutchmemo.trail.units import DIMENSIONLESS, Dimension, unit

_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
_OF_PURE_NUMBERS = {"ln", "sin", "cos", "tan", "asin", "atan", "floor"}


class DimensionError(TypeError):
    """A formula adds unlike quantities, or does not give the unit that it claims. This is a programming error."""


def require_unit(expr: Expr, name: str, unit_of: Callable[[str], str]) -> None:
    _alike(dimension(expr, unit_of), unit(name).dimension)


def dimension(expr: Expr, unit_of: Callable[[str], str]) -> Dimension | None:
    """Powers of length, mass, time and temperature; None for a plain zero or a procedure, which fit any."""
    if isinstance(expr, Ref):
        return unit(unit_of(expr.id)).dimension
    if isinstance(expr, Const):
        return None if not expr.unit and np.ndim(expr.value) == 0 and expr.value == 0 else unit(expr.unit).dimension
    assert isinstance(expr, Op)
    args = [dimension(arg, unit_of) for arg in expr.args]
    match expr.name, expr.args:
        case "call", _:
            return None
        case "mul" | "div", _:
            if args[0] is None or args[1] is None:
                return None
            sign = 1 if expr.name == "mul" else -1
            return tuple(left + sign * right for left, right in zip(args[0], args[1], strict=True))
        case "pow", (_, Const(value=exponent)):
            return _raised(args[0], exponent)
        case "where", _:
            return _alike(*args[1:])
        case "interpolate", _:
            _alike(*args[:2])
            return args[2]
    if expr.name in _ROOTS:
        return _raised(args[0], _ROOTS[expr.name])
    return _alike(*args, DIMENSIONLESS) if expr.name in _OF_PURE_NUMBERS else _alike(*args)


def _raised(base: Dimension | None, exponent: float) -> Dimension | None:
    return None if base is None else tuple(round(power * exponent, 9) for power in base)


def _alike(*dimensions: Dimension | None) -> Dimension | None:
    distinct = {each for each in dimensions if each is not None}
    if len(distinct) > 1:
        raise DimensionError(f"unlike dimensions (length, mass, time, temperature): {sorted(distinct)}")
    return next(iter(distinct), None)
