"""Holding a given friction coefficient or limit against what the named material is known for."""

from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.expression import Const, Expr, Ref, quantity

HIGHEST_IN_OIL = quantity(0.25, "")
"""No friction pair of the sources' table reaches more in oil."""


def advise_beyond_material(sheet: Sheet, given: Expr, rated: Const) -> None:
    if isinstance(given, Ref) and given.id in sheet.design.given:
        sheet.advise(
            given.id, given > rated,
            "the {label}, {value}, is above the {rated} that is published for such linings. The checks rest on the "
            "given value.", headline=True, value=given, rated=rated,
        )


def bound_friction(sheet: Sheet, highest: Const) -> None:
    """For a kind of material, whose members differ: somewhat more than its highest friction may be true."""
    friction = sheet["lining.friction"]
    sheet.require(
        friction <= 2 * highest,
        f"a friction coefficient of {{0}} is out of reach: with this lining.material or in oil, it is at most "
        f"{highest.value:g}",
    )
    if sheet.holds(friction > (1 + ROUNDING) * highest):
        advise_beyond_material(sheet, friction, highest)
