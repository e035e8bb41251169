"""Units by name. pint gives each one's factor and dimension once; all arithmetic is on SI numbers."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

Dimension = tuple[float, ...]
_BASES = ("[length]", "[mass]", "[time]", "[temperature]")
DIMENSIONLESS: Dimension = (0.0,) * len(_BASES)

# Points on a temperature scale. A rise is in K or degR.
_SCALES = {"degC": ("K", 273.15), "degF": ("degR", 459.67 * 5 / 9)}

# Quantities that share a dimension with another one are told apart by their unit.
_COHERENT_BY_NAME = {
    "deg": "rad", "rad": "rad", "rpm": "rad/s", "rad/s": "rad/s", "rad/s^2": "rad/s^2",
    "N*m": "N*m", "daN*m": "N*m", "N*mm": "N*m", "daN*cm": "N*m", "lbf*ft": "N*m", "lbf*in": "N*m",
    "N*m/rad": "N*m/rad", "N*m/deg": "N*m/rad", "daN*m/deg": "N*m/rad", "lbf*ft/deg": "N*m/rad",
    "J/cm^2": "J/m^2", "J/m^2": "J/m^2", "ft*lbf/in^2": "J/m^2",
}  # fmt: skip
_COHERENT = (
    "", "m", "m^2", "m^3", "1/m", "kg", "kg/m^3", "kg*m^2", "s", "1/s", "m/s", "m/s^2", "K", "N", "N/m", "N*m*s",
    "Pa", "Pa/m^2", "J", "W", "W/m^2", "J/(kg*K)", "W/(m^2*K)", "m^2/(N*m)", "m^3/J",
)  # fmt: skip


@dataclass(frozen=True)
class Unit:
    """SI value = number · factor + offset."""

    factor: float
    dimension: Dimension
    offset: float = 0.0


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(str(Path(__file__).with_suffix(".txt")))


@cache
def unit(name: str) -> Unit:
    """The unit that is written like `N*m`, `J/(kg*K)` or `%`."""
    if not name:
        return Unit(1.0, DIMENSIONLESS)
    step, offset = _SCALES.get(name, (name, 0.0))
    parsed = _registry().parse_units(step.replace("%", "percent"))
    factor, _ = _registry().get_root_units(parsed)
    return Unit(float(factor), tuple(float(parsed.dimensionality.get(base, 0)) for base in _BASES), offset)


def to_si(number: Any, name: str) -> Any:
    """A number or an array, from the named unit to coherent SI."""
    return number * unit(name).factor + unit(name).offset


def from_si(value: Any, name: str) -> Any:
    """A number or an array, from coherent SI to the named unit."""
    offset = unit(name).offset
    above = value - offset
    return (above * (abs(above) > 1e-12 * offset) + 0.0 if offset else above) / unit(name).factor


@cache
def coherent(name: str) -> str:
    """The coherent SI unit for the same kind of quantity: `m` for `mm`, `J` for `kJ`, `N*m` for `daN*m`."""
    if name in _COHERENT_BY_NAME:
        return _COHERENT_BY_NAME[name]
    for candidate in _COHERENT:
        if unit(candidate).dimension == unit(name).dimension:
            return candidate
    raise LookupError(f"no coherent unit is listed for {name}")
