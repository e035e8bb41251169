"""A stored trail against the one that its inputs give now."""

import json
import math
from collections.abc import Iterator
from typing import Any

from clutchmemo.notation.style import Notation
from clutchmemo.trail import storage
from clutchmemo.trail.model import Trail

_TOLERANCE, _SERIES_TOLERANCE = 1e-6, 1e-4
_COMPARED_ELSEWHERE = ("files", "version")


def in_values(stored: Trail, fresh: Trail) -> Iterator[str]:
    for id in sorted({*stored.values} ^ {*fresh.values} | {*stored.checks} ^ {*fresh.checks}):
        yield f"{id}: it is in only one of the two calculations"
    for id in (id for id in stored.values if id in fresh.values):
        old, new = stored[id], fresh[id]
        if old != new and not (
            isinstance(old, float)
            and isinstance(new, float)
            and math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=1e-12)
        ):
            held, calculated = Notation().apart(old, new, fresh.values[id].display_unit)
            yield f"{id}: the trail holds {held}, but the inputs give {calculated}"
    for id, check in stored.checks.items():
        if id in fresh.checks and fresh.checks[id].passed != check.passed:
            yield f"{id}: the inputs give the other verdict"


def in_the_rest(stored_text: bytes, fresh: Trail) -> Iterator[str]:
    """Labels, limits, series, advice and all else that the pages are written from."""
    stored, calculated = json.loads(stored_text), json.loads(storage.dumps(fresh))
    for key in (key for key in calculated if key not in _COMPARED_ELSEWHERE):
        for place in _differing(stored.get(key), calculated[key], key):
            yield f"{place}: the trail does not hold what the inputs give"


def _differing(stored: Any, fresh: Any, place: str) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in {**fresh, **stored}:
            yield from _differing(stored.get(key), fresh.get(key), f"{place}/{key}")
    elif isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        if {*map(type, stored), *map(type, fresh)} == {float}:
            # A simulated curve passes through zero, where only a share of its height is a fair tolerance.
            slack = _SERIES_TOLERANCE * max(map(abs, fresh))
            if any(abs(old - new) > slack for old, new in zip(stored, fresh, strict=True)):
                yield place
        elif any(any(_differing(old, new, place)) for old, new in zip(stored, fresh, strict=True)):
            yield place
    elif isinstance(stored, float) and isinstance(fresh, float):
        if not math.isclose(stored, fresh, rel_tol=_TOLERANCE, abs_tol=1e-9):
            yield place
    elif stored != fresh:
        yield place
