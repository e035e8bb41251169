"""The size code on a tyre's sidewall."""

import re
from typing import NamedTuple

from clutchmemo.errors import excerpt

_CODE = re.compile(
    r"(?:P|LT)?(?P<width>\d{3})(?:/(?P<aspect>\d{2}))?(?:[ZHVS]?R|-|D)(?P<rim>\d{2}(?:[.,]5)?)(?P<van>C?)"
    r"(?:\d{2,3}(?:/\d{2,3})?[A-Z])?",  # a load index and a speed letter may follow
    re.ASCII,
)


class Tyre(NamedTuple):
    code: str
    width_mm: float
    aspect: float | None
    rim_inches: float


def read_tyre(typed: str) -> Tyre:
    found = _CODE.fullmatch("".join(typed.upper().split()))
    if found:
        width, rim = float(found["width"]), float(found["rim"].replace(",", "."))
        aspect = float(found["aspect"]) / 100 if found["aspect"] else None
        if width >= 100 and 8 <= rim <= 30 and (aspect is None or aspect >= 0.2):
            profile = f"/{found['aspect']}" if aspect else ""
            return Tyre(f"{width:g}{profile}R{rim:g}{found['van']}", width, aspect, rim)
    raise ValueError(
        f"found {excerpt(typed)}, which is no metric tyre code; write it like 195/70R15C, 185R14C or 295/80 R22.5, "
        "or give vehicle.rolling_radius"
    )
