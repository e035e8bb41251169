"""One engagement in closed form: standstill, acceleration during the ramp, and acceleration at full torque."""

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import ROUNDING, Sheet
from clutchmemo.trail.expression import Const, Expr, first_known, known, maximum, minimum, quantity, sqrt, where

CLUTCH_TORQUE = Input("engagement.clutch_torque", "T", "N*m", "torque of the slipping clutch", adopt=True)
RAMP_TIME = Input(
    "engagement.ramp_time", "t_r", "s", "time in which the torque builds up", default=0, at_least=0, source="method",
    typical=(0.005, 60),
)
INERTIA = Input("engagement.inertia", "J", "kg*m^2", "inertia of the driven side", role="brief", typical=(1e-4, 1e4))
LOAD_TORQUE = Input(
    "engagement.load_torque", "T_L", "N*m", "load torque", role="brief", default=0, at_least=0, source="method"
)
DRIVER_INERTIA = Input(
    "engagement.driver_inertia", "J_1", "kg*m^2", "inertia of the coasting driver", role="brief", typical=(1e-4, 1e4)
)
TIME = Input("engagement.time", "t_h", "s", "time of one engagement", role="duty", typical=(0.02, 60))

_NO_TIME = quantity(0, "s")


def engagement(sheet: Sheet) -> None:
    speed = sheet["drive.angular_speed"]
    if sheet.is_given(TIME) and not sheet.is_given(INERTIA):
        if sheet.is_given(LOAD_TORQUE):
            _starts(sheet)
        _guard_rate(sheet, sheet.input(TIME))
        work = 0.92 * sheet["torque.design"] * speed * sheet.input(TIME) / 2
        sheet.let("engagement.slip_work", "W", work, "J", "slip work of one engagement")
        return
    if not (sheet.is_given(INERTIA) and known(speed)):
        sheet.refuse("engagement", "an engagement needs drive.speed, and either engagement.inertia or engagement.time")
    if not _starts(sheet):
        return
    if sheet.is_given(RAMP_TIME):
        _phases(sheet)
    else:
        _sudden(sheet)
    if sheet.is_given(DRIVER_INERTIA):
        sheet.check(
            "engagement.final_speed", sheet["engagement.final_speed"] > 0, "the driver keeps turning", gauged=False
        )
    _guard_rate(sheet, sheet["engagement.slip_time"])
    _works(sheet)
    _curves(sheet)


def _guard_rate(sheet: Sheet, slip_time: Expr) -> None:
    sheet.guard("engagement.slip_time", slip_time <= 1 / sheet["drive.engagements"], "time between two engagements")


def _starts(sheet: Sheet) -> bool:
    passed_on = sheet["torque.plate_factor"] * sheet["clamp.torque"]
    torque, load = sheet.adopt(CLUTCH_TORQUE, passed_on), sheet.input(LOAD_TORQUE)
    if sheet.is_given(CLUTCH_TORQUE):
        sheet.check_fit(
            "engagement.given_torque", torque <= (1 + ROUNDING) * sheet["clamp.torque"], "given slipping torque"
        )
    sheet.advise(
        CLUTCH_TORQUE.id, torque > passed_on,
        "the given torque is more than the pressing force of this design passes on.",
    )
    sheet.advise(
        LOAD_TORQUE.id, load > sheet["drive.torque"],
        "the load is more than the drive’s rated torque, so the drive could not keep its speed.", headline=True,
    )
    sheet.check(CLUTCH_TORQUE.id, torque > load, "starting the load")
    return sheet.holds(torque > load)


def _closing(sheet: Sheet) -> tuple[Expr, Expr]:
    """At full torque: the driven side's acceleration, and the rate at which the slip shrinks."""
    torque, load, inertia, driver = sheet[CLUTCH_TORQUE.id], *sheet.inputs(LOAD_TORQUE, INERTIA, DRIVER_INERTIA)
    gain = sheet.let(
        "engagement.acceleration", "ε_2", (torque - load) / inertia, "rad/s^2", "acceleration at full torque"
    )
    return gain, first_known(gain + torque / driver, gain)


def _sudden(sheet: Sheet) -> None:
    """Without a ramp, only the third phase takes place."""
    sheet.let("engagement.standstill_time", "t_1", _NO_TIME, "s", "time of standstill")
    gain, closing = _closing(sheet)
    time = sheet.let("engagement.slip_time", "t_s", sheet["drive.angular_speed"] / closing, "s", "slip time")
    sheet.let("engagement.final_speed", "ω_e", gain * time, "rad/s", "common speed at lock-up")


def _end_of_ramp(sheet: Sheet, standstill: Expr) -> Expr:
    """The ramp's end, or the earlier time at which the speeds meet."""
    speed, torque = sheet.use("drive.angular_speed", CLUTCH_TORQUE.id)
    ramp, inertia, driver = sheet.inputs(RAMP_TIME, INERTIA, DRIVER_INERTIA)
    if not known(driver):
        return minimum(standstill + sqrt(2 * inertia * ramp * speed / torque), ramp)
    stall = sqrt(2 * driver * ramp * speed / torque)
    spread = sqrt(inertia * driver * (2 * ramp * speed * (inertia + driver) / torque - standstill**2))
    return where(stall <= standstill, stall, minimum((driver * standstill + spread) / (inertia + driver), ramp))


def _phases(sheet: Sheet) -> None:
    speed, torque = sheet.use("drive.angular_speed", CLUTCH_TORQUE.id)
    ramp, inertia, load, driver = sheet.inputs(RAMP_TIME, INERTIA, LOAD_TORQUE, DRIVER_INERTIA)

    standstill = sheet.let("engagement.standstill_time", "t_1", ramp * load / torque, "s", "time of standstill")
    end = sheet.let("engagement.ramp_end", "t_2", _end_of_ramp(sheet, standstill), "s", "end of the second phase")
    second = sheet.let(
        "engagement.second_phase", "Δt_2", maximum(end - standstill, 0), "s", "duration of the second phase"
    )
    reached = sheet.let(
        "engagement.ramp_torque", "T_2", where(ramp > 0, torque * end / ramp, torque), "N*m",
        "torque at the end of the second phase",
    )
    driven = sheet.let(
        "engagement.ramp_speed", "ω_2", (reached - load) * second / (2 * inertia), "rad/s",
        "driven speed at the end of the second phase",
    )
    gain, closing = _closing(sheet)
    slip = first_known(speed - reached * end / (2 * driver), speed) - driven
    third = sheet.let(
        "engagement.third_phase", "Δt_3", where(end < ramp, _NO_TIME, slip / closing), "s",
        "duration of the third phase",
    )
    sheet.let("engagement.slip_time", "t_s", end + third, "s", "slip time")
    sheet.let("engagement.final_speed", "ω_e", driven + gain * third, "rad/s", "common speed at lock-up")


def _works(sheet: Sheet) -> None:
    speed, torque, load, inertia, driver = sheet.use(
        "drive.angular_speed", CLUTCH_TORQUE.id, LOAD_TORQUE.id, INERTIA.id, DRIVER_INERTIA.id
    )
    first, second, third = sheet.use("engagement.standstill_time", "engagement.second_phase", "engagement.third_phase")
    reached, driven, final = sheet.use("engagement.ramp_torque", "engagement.ramp_speed", "engagement.final_speed")

    if known(driver):
        supplied = driver * (speed**2 - final**2) / 2
    elif not known(third):
        supplied = torque * speed * sheet["engagement.slip_time"]
    else:
        supplied = (
            sheet.let("engagement.first_work", "W_1", load * speed * first / 2, "J", "input work of the first phase")
            + sheet.let(
                "engagement.second_work", "W_2", (load + reached) * speed * second / 2, "J",
                "input work of the second phase",
            )
            + sheet.let("engagement.third_work", "W_3", torque * speed * third, "J", "input work of the third phase")
        )
    supplied = sheet.let("engagement.input_work", "W_in", supplied, "J", "input work")
    useful = sheet.let(
        "engagement.load_work", "W_L",
        load
        * first_known(driven * second / 3 + (driven + final) * third / 2, final * sheet["engagement.slip_time"] / 2),
        "J", "work on the load",
    )
    kinetic = sheet.let(
        "engagement.kinetic_energy", "E_k", inertia * final**2 / 2, "J", "kinetic energy of the driven side"
    )
    sheet.let("engagement.slip_work", "W", supplied - useful - kinetic, "J", "slip work of one engagement")


def _curves(sheet: Sheet) -> None:
    speed, full, load, inertia, driver = sheet.use(
        "drive.angular_speed", CLUTCH_TORQUE.id, LOAD_TORQUE.id, INERTIA.id, DRIVER_INERTIA.id
    )
    ramp = first_known(sheet[RAMP_TIME.id], _NO_TIME)
    first, end = sheet.use("engagement.standstill_time", "engagement.slip_time")
    corners = np.minimum([sheet.peek(first), sheet.peek(ramp)], sheet.peek(end))
    times = np.union1d(sheet.peek(sheet.span(0 * end, end, "s", points=81)), corners)
    time = Const(times, "s")

    def integral(rate: Expr, unit: str) -> Const:
        values = np.broadcast_to(sheet.peek(rate), times.shape)
        return Const(np.append(0, np.cumsum(np.diff(times) * (values[1:] + values[:-1]) / 2)), unit)

    torque = where(time < ramp, full * time / ramp, full)
    acceleration = maximum(torque - load, 0) / inertia
    driven = integral(acceleration, "rad/s")
    driving = speed - integral(torque / driver, "rad/s") if known(driver) else speed
    powers = {"input": torque * driving, "load": load * driven, "slip": torque * (driving - driven)}
    sheet.series(
        "engagement", time=(time, "s"), torque=(torque, "N*m"), load=(load, "N*m"),
        acceleration=(acceleration, "rad/s^2"), driving=(driving, "rad/s"), driven=(driven, "rad/s"),
        **{f"{name}_power": (power, "kW") for name, power in powers.items()},
        **{f"{name}_work": (integral(power, "kJ"), "kJ") for name, power in powers.items()},
    )
    for name, at in (("standstill", first), ("ramp", ramp)):
        if sheet.holds(at > 0) and sheet.holds(at < end):
            sheet.series(f"end_of_{name}", time=(at, "s"))


CHAPTER = Chapter("engagement", "Engagement", engagement, asked_by=("engagement",))
