"""Holding a given friction coefficient or limit against what the named material is known for."""

from clutchmemo.chapters.calculation import ROUNDING, Calculation
from clutchmemo.trail.expression import Const, Expr, Ref, quantity

HIGHEST_IN_OIL = quantity(0.25, "")
"""No friction pair of the sources' table reaches more in oil."""


def advise_beyond_material(calc: Calculation, given: Expr, rated: Const) -> None:
    if isinstance(given, Ref) and calc.is_given(given.id):
        calc.advise(given.id, given > rated, "above_material", headline=True, value=given, rated=rated)


def bound_friction(calc: Calculation, highest: Const) -> None:
    """For a kind of material, whose members differ: somewhat more than its highest friction may be true."""
    friction = calc["lining.friction"]
    calc.require(
        friction <= 2 * highest,
        f"a friction coefficient of {{0}} is out of reach: with this lining.material or in oil, it is at most "
        f"{highest.value:g}",
    )
    if calc.holds(friction > (1 + ROUNDING) * highest):
        advise_beyond_material(calc, friction, highest)
