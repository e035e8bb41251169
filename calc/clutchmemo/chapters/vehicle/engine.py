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
from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.expression import (
    Absent,
    Const,
    Expr,
    angular,
    asin,
    atan,
    first_known,
    known,
    maximum,
    minimum,
    quantity,
    sqrt,
    tan,
    variable,
    where,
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
        _advise_against_curve(sheet)
    else:
        _leiderman(sheet)
    sheet.require(
        sheet[TORQUE_SPEED.id] <= sheet[MAX_SPEED.id],
        "the speed at maximum torque, {0}, cannot exceed the maximum speed, {1}",
    )
    sheet.advise(
        MAX_SPEED.id, sheet[MAX_SPEED.id] < (1 - ROUNDING) * sheet[POWER_SPEED.id],
        "the maximum speed, {fastest}, is below the speed at maximum power, {rated}. The rim speed is checked at the "
        "lower one.", headline=True, fastest=sheet[MAX_SPEED.id], rated=sheet[POWER_SPEED.id],
    )
    _climbing(sheet)


def _advise_against_curve(sheet: Sheet) -> None:
    for declared in (MAX_POWER, POWER_SPEED, MAX_TORQUE, TORQUE_SPEED, MAX_SPEED):
        if (measured := sheet.trail.values[declared.id].computed) is not None:
            given, measured = sheet[declared.id], Const(measured, declared.unit)
            shortfall = measured - given if declared is MAX_SPEED else abs(measured - given)  # a curve may end early
            sheet.advise(
                declared.id, shortfall > ROUNDING * measured,
                "the given {label}, {given}, differs from the {measured} of the measured curve. The given value is "
                "used.", headline=True, given=given, measured=measured,
            )


def torque_at(sheet: Sheet, speed: Expr) -> Expr:
    """The full-load torque at a speed; absent when no curve is known."""
    if sheet.is_given(CURVE):
        return engine_curve.torque_at(sheet, speed)
    return _through_rated_points(sheet, speed) if _is_rated(sheet) else _cubic_torque(sheet, speed)


def _is_rated(sheet: Sheet) -> bool:
    return all(map(sheet.is_given, (TYPE, MAX_POWER, POWER_SPEED, MAX_TORQUE, TORQUE_SPEED)))


def _rising(sheet: Sheet, speed: Expr) -> Expr:
    torque, peak = sheet.use(MAX_TORQUE.id, TORQUE_SPEED.id)
    return torque * (1 - (1 - speed / peak) ** 2 / 2)


def _falling(sheet: Sheet, speed: Expr) -> Expr:
    """Without an exponent, the maximum torque holds."""
    torque, peak, rated = sheet.use(MAX_TORQUE.id, TORQUE_SPEED.id, POWER_SPEED.id)
    at_power, exponent = sheet.use("engine.power_torque", "engine.fall_exponent")
    return first_known(torque - (torque - at_power) * ((speed - peak) / (rated - peak)) ** exponent, torque)


def _through_rated_points(sheet: Sheet, speed: Expr) -> Expr:
    falling = _falling(sheet, speed)
    return where(speed <= sheet[TORQUE_SPEED.id], _rising(sheet, speed), where(falling > 0, falling, 0 * falling))


def _rated_curve(sheet: Sheet) -> None:
    """The project's own. Its exponent makes the power peak at its rated speed."""
    torque, peak, power, rated = sheet.use(MAX_TORQUE.id, TORQUE_SPEED.id, MAX_POWER.id, POWER_SPEED.id)
    curve, speed = variable("M_n", "N*m"), variable("n_e", "rpm")
    sheet.law("engine.rising_torque", curve, _rising(sheet, speed))
    at_power = sheet.let(
        "engine.power_torque", "M_P", power / sheet["engine.angular_speed"], "N*m", "torque at maximum power"
    )
    if sheet.holds(at_power < torque) and sheet.holds(peak < rated):
        sheet.let(
            "engine.fall_exponent", "k_e", at_power * (rated - peak) / (rated * (torque - at_power)), "",
            "exponent of the falling torque",
        )
        sheet.law("engine.falling_torque", curve, _falling(sheet, speed))
    sheet.advise(
        MAX_POWER.id, torque * angular(peak) > (1 + ROUNDING) * power,
        "at {speed}, the maximum torque of {torque} alone gives more than the maximum power, {power}; check these "
        "three figures.", speed=peak, torque=torque, power=power,
    )


def _cubic_torque(sheet: Sheet, speed: Expr) -> Expr:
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
    if _is_rated(sheet):
        _rated_curve(sheet)
    else:
        sheet.advise(
            MAX_TORQUE.id, abs(_cubic_torque(sheet, power_speed * b / 2) / torque - 1) > ROUNDING,
            "the given maximum torque differs from the peak of the calculated curve by more than 5 %. For a curve "
            "that fits, give a measured one, or the maximum power and torque with their speeds.",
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
            if _is_rated(sheet):
                points = [min(sheet.peek(each), high) for each in sheet.use(TORQUE_SPEED.id, POWER_SPEED.id)]
                speeds = Const(np.unique(np.append(sheet.peek(speeds), points).round(9)), "rpm")
            curve = torque_at(sheet, speeds)
            sheet.series(name, speed=(speeds, "rpm"), power=(curve * angular(speeds), "kW"), torque=(curve, "N*m"))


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
