"""What the lock-up and the upshift share in putting a simulation on the sheet."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from clutchmemo.chapters.wet.stick_slip import TOLERANCE, TooManyStepsError
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.evaluation import Procedure, procedure
from clutchmemo.trail.expression import Expr, lacking, quantity

FRICTION_LAWS = ("constant", "slip-speed")
_METHOD = f"SciPy's LSODA at a relative tolerance of {TOLERANCE:g}, with events for locking and breaking away"


def outputs(section: str, results: Callable[..., dict[str, Any]], *names: str) -> dict[str, Procedure]:
    """One procedure for each result of a simulation. `results` should remember its last runs."""
    return {
        name: procedure(f"{section}.{name}", _METHOD)(lambda *args, name=name: results(*args)[name]) for name in names
    }


@contextmanager
def simulating(sheet: Sheet, section: str, arguments: tuple[Expr, ...]) -> Iterator[list[Any]]:
    """Gives the arguments as the procedures take them. A run that is too long becomes an input error."""
    if lacks := lacking(arguments):
        sheet.refuse(section, f"the simulation cannot run without {', '.join(lacks)}")
    sheet.look_up(
        f"{section}.tolerance", "", quantity(TOLERANCE, ""), "relative tolerance of the solver", "method", arguments[0]
    )
    try:
        yield [tuple(value) if hasattr(value, "__len__") else float(value) for value in map(sheet.peek, arguments)]
    except TooManyStepsError:
        sheet.refuse_value(f"the simulation of the {section} does not end within its limit of steps", *arguments)
