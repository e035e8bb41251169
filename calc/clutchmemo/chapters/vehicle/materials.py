"""Lining materials, from the data sheets that source SI quotes."""

from dataclasses import dataclass

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.design.declarations import By, Input
from clutchmemo.trail.expression import Absent, Expr, quantity
from clutchmemo.trail.model import Source


@dataclass(frozen=True)
class Material:
    friction: float
    friction_spread: float | None
    pressure: float
    """MPa"""
    sliding_speed: float
    """m/s, intermittent"""
    temperature: float
    """°C, for a short time"""
    wear_rate: float
    """mm³/kWh, the upper value"""
    industrial: bool = False


MATERIALS = {
    "G95": Material(0.45, 0.05, 1.8, 20, 350, 80),
    "G-98": Material(0.40, 0.05, 2.0, 20, 350, 80),
    "S-149": Material(0.36, None, 1.5, 25, 400, 159.5 * 3.6, industrial=True),  # 159.5 mm³/MJ, above 300 °C
}
MATERIAL = Input("lining.material", "", "", "lining material", role="data", form="choice", choices=tuple(MATERIALS))


def by_material(name: str, otherwise: object) -> By:
    return By(MATERIAL.id, {key: getattr(material, name) for key, material in MATERIALS.items()}, otherwise)


def source_by_material(otherwise: object) -> By:
    return By(MATERIAL.id, dict.fromkeys(MATERIALS, Source.SI), otherwise)


def advise_on_temperature(calc: Calculation, allowed: Expr) -> None:
    if material := MATERIALS.get(calc.choice(MATERIAL)):
        advise_beyond_material(calc, allowed, quantity(material.temperature, "degC"))


def data_sheet(calc: Calculation, name: str) -> Expr:
    """A figure of the chosen material, as `lining.material_<name>`; absent without one."""
    figure = getattr(MATERIALS[chosen], name) if (chosen := calc.choice(MATERIAL)) else None
    if figure is None:
        return Absent((MATERIAL.id,))
    return calc.look_up(f"lining.material_{name}", figure, calc.input(MATERIAL))
