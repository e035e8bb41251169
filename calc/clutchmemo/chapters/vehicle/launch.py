"""Starting on a hill: can the engine do it, and how hot does the plate get?"""

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.chapters.vehicle import heat, materials
from clutchmemo.chapters.vehicle.engine import CURVE, climbing_angle, torque_at
from clutchmemo.chapters.vehicle.materials import MATERIALS, by_material, source_by_material
from clutchmemo.chapters.vehicle.vehicle import EFFICIENCY, ROLLING_RESISTANCE, air_drag, gravity
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.evaluation import procedure
from clutchmemo.trail.expression import (
    Absent,
    Const,
    Expr,
    angular,
    atan,
    cos,
    first_known,
    known,
    maximum,
    minimum,
    quantity,
    sin,
    sqrt,
    tan,
    where,
)

GRADIENT = Input(
    "launch.gradient", "α", "deg", "gradient of the hill", role="brief", form="slope", at_least=0, below=90
)
SPEED = Input(
    "launch.speed", "n_z", "rpm", "engine speed during the start", role="duty", adopt=True, thousands=True,
    at_least=100, typical=(500, 6000),
)
START_TEMPERATURE = Input(
    "launch.start_temperature", "T_0", "degC", "temperature of the plate before the start", role="brief", default=40,
    source="SI", typical=(-40, 200),
)
ALLOWED_TEMPERATURE = Input(
    "launch.allowed_temperature", "T_a", "degC", "allowed temperature", role="limit",
    default=by_material("temperature", 350), source=source_by_material("SI"), typical=(100, 600),
)


def launch(sheet: Sheet) -> None:
    if not known(sheet.input(GRADIENT)):
        sheet.refuse("launch", "a hill start needs launch.gradient, such as '12 deg' or '20 %'")
    speed = sheet.adopt(SPEED, 0.6 * sheet["engine.torque_speed"])
    sheet.agree(
        speed, sheet["engine.max_speed"], "the speed of the start, {0}, is above the engine's maximum, {1}",
        at_most=True,
    )
    is_diesel = sheet.numbers.get("engine.type", "").startswith("diesel")
    sheet.advise(
        SPEED.id, is_diesel and not sheet.is_given(SPEED),
        "the rule for this speed is stated for petrol engines; a diesel often starts at a lower one. Give "
        "launch.speed if you know it.",
    )
    available = _load(sheet, speed)
    _heating(sheet, _slip_work(sheet, speed))
    _steepest_gradient(sheet, available)


def _weight(sheet: Sheet) -> Expr:
    return sheet["vehicle.mass"] * gravity(sheet)


@procedure(
    "launch.crossing_speed",
    "the first row of the engine's curve that carries the load, interpolated with the row before",
)
def crossing_speed(
    speeds: tuple[float, ...], torques: tuple[float, ...], load: float, air_share: float, at_speed: float
) -> float:
    surplus = np.array(torques) - load * (1 - air_share + air_share * (np.array(speeds) / at_speed) ** 2)
    row = int(np.argmax(surplus >= 0))
    if surplus[row] < 0:
        return float("nan")
    return float(np.interp(0, surplus[row - 1 : row + 1], speeds[row - 1 : row + 1])) if row else speeds[0]


def _load(sheet: Sheet, speed: Expr) -> Expr:
    """Returns the torque that the engine has for the start."""
    radius, ratio = sheet.use("vehicle.rolling_radius", "vehicle.overall_ratio")
    slope, rolling, efficiency = sheet.inputs(GRADIENT, ROLLING_RESISTANCE, EFFICIENCY)

    road = sheet.let(
        "launch.road_speed", "v_z", angular(speed) * (radius / ratio), "m/s", "road speed at the end of the start"
    )
    climb = sheet.let(
        "launch.slope_resistance", "F_α", _weight(sheet) * (rolling * cos(slope) + sin(slope)), "N",
        "resistance of slope and rolling",
    )
    air = sheet.let("launch.air_resistance", "F_air", air_drag(sheet, road), "N", "air drag at that speed")
    load = sheet.let(
        "launch.load_torque", "M_z", (climb + air) * radius / (efficiency * ratio), "N*m", "load torque at the engine"
    )
    on_curve, most = torque_at(sheet, speed), sheet["engine.max_torque"]
    on_curve = sheet.let(
        "launch.engine_torque", "M_e", where(on_curve <= most, on_curve, minimum(on_curve, most)), "N*m",
        "engine torque during the start",
    )
    available = first_known(on_curve, most)
    sheet.check("launch.load_torque", load <= available, "load torque on the hill")

    if (curve := sheet.trail.series.get("engine")) and known(load):
        speeds, torques = curve["speed"], curve["torque"]
        sheet.advise(
            SPEED.id, sheet.is_given(CURVE) and sheet.holds(speed < Const(speeds.value[0], "rpm")),
            "the measured curve begins above this speed, so the torque of its first row is taken. The engine may well "
            "give less.", headline=True,
        )
        sheet.series(
            "launch_load", speed=(speeds, "rpm"), load=(sheet.response(load, speed, speeds), "N*m"),
            engine=(torques, "N*m"),
        )
        crossing = crossing_speed(speeds, torques, load, air / (climb + air), speed)
        if np.isfinite(sheet.peek(crossing)):
            sheet.let(
                "launch.crossing_speed", "n_x", crossing, "rpm", "lowest speed at which the engine carries the load"
            )
    elif known(load):
        span = sheet.span(speed / 2, first_known(sheet["engine.max_speed"], 2 * speed), "rpm")
        sheet.series("launch_load", speed=(span, "rpm"), load=(sheet.response(load, speed, span), "N*m"))
    return available


def _work_numerator(sheet: Sheet) -> Expr:
    constant = sheet.constant(
        "launch.work_constant", "k_B", quantity(5.6, "1/m"), "constant of Binder and Goljar", "SI"
    )
    torque, radius, hundreds = sheet.use("engine.max_torque", "vehicle.rolling_radius", "launch.speed_number")
    return constant * _weight(sheet) * torque * radius**2 * hundreds**2


def _slip_work(sheet: Sheet, speed: Expr) -> Expr:
    torque, radius, ratio = sheet.use("engine.max_torque", "vehicle.rolling_radius", "vehicle.overall_ratio")
    slope, rolling = sheet.inputs(GRADIENT, ROLLING_RESISTANCE)

    driving = sheet.let("launch.driving_torque", "M_w", 0.95 * ratio * torque, "N*m", "driving torque at the wheels")
    resisting = sheet.let(
        "launch.resisting_torque", "M_r", (rolling + tan(slope)) * _weight(sheet) * radius, "N*m",
        "resisting torque at the wheels",
    )
    sheet.check("launch.resisting_torque", resisting < driving, "moving off on the hill")
    sheet.let(
        "launch.speed_number", "u_z", speed / quantity(100, "rpm"), "",
        "engine speed in hundreds of revolutions a minute",
    )
    work = _work_numerator(sheet) / (ratio * maximum(driving - resisting, 0))
    if sheet.holds(resisting >= driving):
        work = Absent(("launch.slip_work",))
    return sheet.let("launch.slip_work", "W_z", work, "kJ", "slip work of the hill start")


def _heating(sheet: Sheet, work: Expr) -> None:
    start, allowed = sheet.inputs(START_TEMPERATURE, ALLOWED_TEMPERATURE)
    share, specific_heat = sheet.inputs(heat.HEAT_SHARE, heat.SPECIFIC_HEAT)
    mass = sheet[heat.MASS.id]
    sheet.require(start < allowed, "the temperature before the start, {0}, must be below the allowed one, {1}")
    if material := MATERIALS.get(sheet.choice(materials.MATERIAL)):
        advise_beyond_material(sheet, allowed, quantity(material.temperature, "degC"))

    temperature = sheet.let(
        "launch.temperature", "T", start + heat.warming(share, work, mass, specific_heat), "degC",
        "temperature of the plate after the start",
    )
    sheet.check("launch.temperature", temperature <= allowed, "temperature after a hill start", datum=start)
    outer = heat.warming(sheet["plate.pressure_plate_share"], work, sheet["plate.pressure_plate_mass"], specific_heat)
    if known(outer):
        temperature = sheet.let(
            "launch.pressure_plate_temperature", "T_2", start + outer, "degC",
            "temperature of the pressure plate after the start",
        )
        sheet.check(
            "launch.pressure_plate_temperature", temperature <= allowed,
            "temperature of the pressure plate after a hill start", datum=start,
        )
    most = sheet.let(
        "launch.allowed_work", "W_a", (allowed - start) * mass * specific_heat / share, "kJ", "allowed slip work"
    )
    sheet.let("launch.allowed_slip_time", "t_a", most / sheet["engine.max_power"], "s", "allowed time of full slip")


def _steepest_gradient(sheet: Sheet, available: Expr) -> None:
    """Both checks, solved for the gradient."""
    radius, ratio, driving, most = sheet.use(
        "vehicle.rolling_radius", "vehicle.overall_ratio", "launch.driving_torque", "launch.allowed_work"
    )
    rolling, efficiency, slope = sheet.inputs(ROLLING_RESISTANCE, EFFICIENCY, GRADIENT)

    pull = sheet.let(
        "launch.spare_force", "F_z",
        maximum(available * efficiency * ratio / radius - sheet["launch.air_resistance"], 0), "N",
        "tractive force left for the hill",
    )
    by_load = sheet.let(
        "launch.load_gradient", "α_M", climbing_angle(pull / (_weight(sheet) * sqrt(1 + rolling**2)), rolling), "deg",
        "steepest gradient for the engine",
    )
    spare = sheet.let(
        "launch.least_surplus", "M_Δ", _work_numerator(sheet) / (ratio * most), "N*m",
        "least surplus torque at the wheels",
    )
    by_heat = sheet.let(
        "launch.heat_gradient", "α_T", atan((driving - spare) / (_weight(sheet) * radius) - rolling), "deg",
        "steepest gradient for the plate",
    )
    sheet.let(
        "launch.steepest_gradient", "α_max", maximum(minimum(by_load, by_heat), 0), "deg",
        "steepest gradient for a start",
    )

    work, temperature = sheet.use("launch.slip_work", "launch.temperature")
    slopes = sheet.span(0 * slope, maximum(slope, first_known(by_heat, slope)), "deg")
    sheet.series("launch_work", gradient=(slopes, "deg"), work=(sheet.response(work, slope, slopes), "kJ"))
    sheet.series(
        "launch_temperature", gradient=(slopes, "deg"), temperature=(sheet.response(temperature, slope, slopes), "degC")
    )


CHAPTER = Chapter("launch", "Hill start", launch, asked_by=("launch",))
