"""The engine's power and torque: from its rated figures, from a measured curve, or from the brief."""

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.vehicle import engine_curve
from clutchmemo.chapters.vehicle.similar import given_or_mean
from clutchmemo.chapters.vehicle.vehicle import (
    EFFICIENCY,
    MAX_GRADIENT,
    ROLLING_RESISTANCE,
    TOP_SPEED,
    air_drag,
    gravity,
)
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import (
    Absent,
    Const,
    Expr,
    angular,
    asin,
    atan,
    known,
    maximum,
    minimum,
    quantity,
    sqrt,
    tan,
    variable,
)

# Leiderman's coefficients a and b, and where they come from.
_TYPES = {
    "diesel": (0.5, 1.5, "method"),
    "petrol": (1.0, 1.0, "usual"),
    "diesel-prechamber": (0.6, 1.4, "usual"),
    "diesel-swirl": (0.7, 1.3, "usual"),
}

CURVE = engine_curve.CURVE
TYPE = Input("engine.type", "", "", "engine type", role="brief", form="choice", choices=tuple(_TYPES))
POWER_SPEED = Input(
    "engine.power_speed", "n_P", "rpm", "speed at maximum power", role="brief", thousands=True, typical=(1000, 12_000)
)
SPEED_RATIO = Input(
    "engine.speed_ratio", "x", "", "engine speed at top speed over the speed at maximum power", role="brief",
    default=By(TYPE.id, {name: 1.1 if name == "petrol" else 0.85 for name in _TYPES}), below=1.6, typical=(0.7, 1.3),
)
MAX_POWER = Input("engine.max_power", "P", "kW", "maximum power", role="brief", adopt=True, typical=(5, 1000))
TORQUE_SPEED = Input(
    "engine.torque_speed", "n_M", "rpm", "speed at maximum torque", role="brief", adopt=True, thousands=True,
    typical=(600, 10_000),
)
MAX_TORQUE = Input(
    "engine.max_torque", "M", "N*m", "maximum engine torque", role="brief", adopt=True, typical=(20, 4000)
)
MAX_SPEED = Input(
    "engine.max_speed", "n_max", "rpm", "maximum engine speed", role="brief", adopt=True, thousands=True,
    typical=(1000, 13_000),
)


def engine(sheet: Sheet) -> None:
    if sheet.is_given(CURVE):
        engine_curve.rate(sheet, MAX_POWER, POWER_SPEED, MAX_TORQUE, TORQUE_SPEED, MAX_SPEED)
    else:
        _leiderman(sheet)
    sheet.require(
        sheet[TORQUE_SPEED.id] <= sheet[MAX_SPEED.id],
        "the speed at maximum torque, {0}, cannot exceed the maximum speed, {1}",
    )
    _climbing(sheet)


def torque_at(sheet: Sheet, speed: Expr) -> Expr:
    """The full-load torque at a speed; absent when no curve is known."""
    if sheet.is_given(CURVE):
        return engine_curve.torque_at(sheet, speed)
    power, rated, a, b = sheet.use(MAX_POWER.id, "engine.angular_speed", "engine.coefficient_a", "engine.coefficient_b")
    ratio = speed / sheet[POWER_SPEED.id]
    return power / rated * (a + b * ratio - ratio**2)


def _power_fraction(a: Expr, b: Expr, ratio: Expr) -> Expr:
    return a * ratio + b * ratio**2 - ratio**3


def _coefficients(sheet: Sheet) -> tuple[Expr, Expr]:
    if not sheet.is_given(TYPE):
        return Absent((TYPE.id,)), Absent((TYPE.id,))
    a, b, source = _TYPES[sheet.choice(TYPE)]
    return (
        sheet.look_up(
            "engine.coefficient_a", "a", quantity(a, ""), "first coefficient of the engine curve", source,
            sheet[TYPE.id],
        ),
        sheet.look_up(
            "engine.coefficient_b", "b", quantity(b, ""), "second coefficient of the engine curve", source,
            sheet[TYPE.id],
        ),
    )


def _leiderman(sheet: Sheet) -> None:
    power_speed = given_or_mean(sheet, POWER_SPEED)
    speed, rolling, efficiency = sheet.inputs(TOP_SPEED, ROLLING_RESISTANCE, EFFICIENCY)
    resistance = sheet["vehicle.mass"] * gravity(sheet) * rolling + air_drag(sheet, speed)
    resistance = sheet.let("engine.top_speed_resistance", "F_v", resistance, "N", "resistance at top speed")
    needed = sheet.let(
        "engine.top_speed_power", "P_v", resistance * speed / efficiency, "kW", "engine power at top speed"
    )

    a, b = _coefficients(sheet)
    ratio = sheet.input(SPEED_RATIO)
    if known(needed, a, b):
        sheet.law(
            "engine.power_curve", variable("P_e", "kW"),
            variable(MAX_POWER.symbol, "kW") * _power_fraction(a, b, variable("u")),
        )
    power = sheet.adopt(MAX_POWER, needed / _power_fraction(a, b, ratio))
    if not known(needed) and known(power, a, b):
        sheet.law("engine.power_curve", variable("P_e", "kW"), power * _power_fraction(a, b, variable("u")))
    sheet.adopt(TORQUE_SPEED, power_speed * b / 2)
    if known(power, a):
        sheet.let("engine.angular_speed", "ω_P", angular(power_speed), "rad/s", "angular speed at maximum power")
    torque = sheet.adopt(MAX_TORQUE, power / sheet["engine.angular_speed"] * (a + b**2 / 4))
    fastest = sheet.adopt(MAX_SPEED, power_speed * maximum(1, ratio) if known(needed, ratio) else power_speed)

    sheet.advise(
        MAX_TORQUE.id, torque < power / angular(power_speed),
        "the maximum torque, {torque}, is less than the torque that {power} implies at {speed}; check these three "
        "figures.", torque=torque, power=power, speed=power_speed,
    )
    peak = torque_at(sheet, power_speed * b / 2)
    sheet.advise(
        MAX_TORQUE.id, abs(peak / torque - 1) > 0.05,
        "the given maximum torque differs from the peak of the calculated curve by more than 5 %. The figure and the "
        "hill start use the curve; give a measured one if you have it.",
    )
    if known(power_speed, fastest):
        step = quantity(
            next((step for step in (100, 200, 400, 500) if sheet.holds(fastest <= quantity(14 * step, "rpm"))), 1000),
            "rpm",
        )
        low, high, width = (sheet.peek(each) for each in (power_speed / 6, fastest, step))
        marks = np.unique(np.ceil(np.linspace(low, high, 40) / width - 1e-9) * width)
        rows = Const(np.append(marks[marks < high * 0.999][:20], high), "rpm")
        for name, speeds in (
            ("engine", sheet.span(minimum(power_speed / 6, fastest), fastest, "rpm")),
            ("engine_rows", rows),
        ):
            curve = power * _power_fraction(a, b, speeds / power_speed)
            sheet.series(name, speed=(speeds, "rpm"), power=(curve, "kW"), torque=(torque_at(sheet, speeds), "N*m"))


def _climbing(sheet: Sheet) -> None:
    """Solves m·g·(f·cos α + sin α) = tractive force for the gradient."""
    torque, ratio, radius, mass = sheet.use(
        MAX_TORQUE.id, "vehicle.overall_ratio", "vehicle.rolling_radius", "vehicle.mass"
    )
    rolling, efficiency, asked = sheet.inputs(ROLLING_RESISTANCE, EFFICIENCY, MAX_GRADIENT)

    traction = sheet.let(
        "vehicle.tractive_force", "F_w", torque * ratio * efficiency / radius, "N", "tractive force in first gear"
    )
    gradient = tan(climbing_angle(traction / (mass * gravity(sheet) * sqrt(1 + rolling**2)), rolling))
    steepest = sheet.let(
        "vehicle.steepest_gradient", "p_lim", gradient, "%", "steepest gradient that the engine climbs"
    )
    sheet.advise(
        "vehicle.steepest_gradient", steepest < asked,
        "in first gear the vehicle climbs {steepest}, less than the {asked} of the brief. That takes a lower gear or "
        "more torque, not another clutch.", headline=True, steepest=steepest, asked=asked,
    )


def climbing_angle(share: Expr, rolling: Expr) -> Expr:
    """The slope on which `share`, the tractive force over m·g·√(1 + f²), just holds the vehicle."""
    return asin(minimum(share, 1)) - atan(rolling)


CHAPTER = Chapter("engine", "The engine", engine)
