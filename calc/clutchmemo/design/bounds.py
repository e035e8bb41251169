"""What a quantity declares of the physical bound on its value."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NoBound:
    """Says why a pressure, a temperature or the like needs no bound of its own."""

    reason: str
