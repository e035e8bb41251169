"""Which unit a quantity is printed in."""

import re

from clutchmemo.notation.digits import SUPERSCRIPTS
from clutchmemo.trail.units import coherent

SYSTEMS: dict[str, dict[str, str]] = {
    "si": {},
    "technical": {
        "N": "daN", "N*m": "daN*m", "N/mm": "daN/mm", "N*m/deg": "daN*m/deg", "MPa/mm^2": "daN/cm^4",
        "MPa": "daN/cm^2", "GPa": "daN/cm^2", "bar": "daN/cm^2",
    },
    "us": {
        "mm": "in", "1/m": "1/ft", "mm^2": "in^2", "cm^2": "in^2", "m^2": "ft^2", "cm^3": "in^3", "km/h": "mph",
        "m/s": "ft/s", "m/s^2": "ft/s^2", "kg": "lb", "kg/m^3": "lb/ft^3", "kg*m^2": "lb*ft^2", "N": "lbf",
        "N*m": "lbf*ft", "N/mm": "lbf/in", "N*m/deg": "lbf*ft/deg", "N*m*s": "lbf*ft*s", "MPa": "psi", "GPa": "psi",
        "bar": "psi", "MPa/mm^2": "psi/in^2", "J": "ft*lbf", "kJ": "ft*lbf", "kW": "hp", "degC": "degF", "K": "degR",
        "J/cm^2": "ft*lbf/in^2", "J/(kg*K)": "Btu/(lb*degR)", "W/(m^2*K)": "Btu/(h*ft^2*degR)",
        "J/(mm^2*h)": "Btu/(in^2*h)", "cm^2/(daN*m)": "in^2/(lbf*ft)", "mm^3/kWh": "in^3/(hp*h)",
        "cm^3/kWh": "in^3/(hp*h)",
    },
}  # fmt: skip
"""For each choice of `units`, what replaces the unit that a value is declared with."""

WORKING_SETS: dict[str, tuple[tuple[str, ...], ...]] = {
    "si": (("mm", "mm^2", "mm^3", "N", "N*mm", "N/mm", "MPa", "MPa/mm^2", "mm^2/(N*mm)"),),
    "technical": (("cm", "cm^2", "cm^3", "daN", "daN*cm", "daN/cm", "cm^2/(daN*cm)"), ("m", "m^2")),
    "us": (("in", "in^2", "lbf*in", "in^2/(lbf*in)"), ("ft", "ft^2")),
}
"""Sets of units, besides coherent SI, in which the bare numbers of a formula give its result."""

_NAMES = {"deg": "°", "degC": "°C", "degF": "°F", "degR": "°R", "1/m": "m⁻¹", "1/h": "h⁻¹", "1/s": "s⁻¹"}


def within(working_set: tuple[str, ...], name: str) -> str:
    """The set's unit for the same kind of quantity, or `name` if it has none."""
    return next((member for member in working_set if coherent(member) == coherent(name)), name)


def unit_text(name: str) -> str:
    """`N·m` for `N*m`, `cm²` for `cm^2`."""
    if name in _NAMES:
        return _NAMES[name]
    text = name.replace("*", "·").replace("/deg", "/°").replace("degR", "°R")
    return re.sub(r"\^(\d)", lambda power: power[1].translate(SUPERSCRIPTS), text)
