"""Naming a slip by the ratio of a wrong value to the right one."""

import math
from collections.abc import Iterator

from clutchmemo.audit.claims import Claim
from clutchmemo.trail.model import Trail

_CLOSE = 0.002


def name_slip(claim: Claim, right: object, trail: Trail) -> str:
    if not (isinstance(right, float) and isinstance(claim.value, float) and right and claim.value):
        return ""
    ratio = claim.value / right
    tolerance = min(max(_CLOSE, claim.slack / abs(claim.value)), 0.03)
    misfits = [
        (min(abs(ratio / factor - 1), abs(ratio * factor - 1)), name) for factor, name in _suspects(claim.id, trail)
    ]
    best = min(misfits)[0]
    return "; or ".join(dict.fromkeys(name for off, name in misfits if off == best)) if best <= tolerance else ""


def _suspects(id: str, trail: Trail) -> Iterator[tuple[float, str]]:
    yield -1, "the sign is reversed"
    for power in (1, 2, 3, 4, 6, 9):
        yield 10**power, f"a factor of {10**power}: a unit, or the place of the decimal sign"
    yield 9.81, "a factor of 9.81: mass for weight, or kgf for N"
    yield 10 / 9.81, "a factor of 9.81/10: kgf for daN, or g taken as 10"
    yield 2 * math.pi, "a factor of 2π: revolutions for radians"
    yield 60 / (2 * math.pi), "a factor of 60/2π: rpm for rad/s"
    yield 60, "a factor of 60: minutes for seconds"
    yield 3.6, "a factor of 3.6: km/h for m/s"
    yield math.pi, "a factor of π"
    behind = trail.upstream([id])
    if any(word in each for each in behind for word in ("diameter", "radius", "bore")):
        for power in (1, 2, 3, 4):
            yield 2**power, f"a factor of {2**power}: radius for diameter, or the reverse"
    if "lining.faces" in behind:
        faces = trail["lining.faces"]
        yield 2, "a factor of 2: plates for faces"
        yield (faces + 1) / faces, f"a factor of {faces + 1:g}/{faces:g}: plates for faces"
