"""One engagement in closed form: standstill, acceleration during the ramp, and acceleration at full torque."""

import numpy as np

from clutchmemo.chapters.calculation import ROUNDING, Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.design.declarations import Criterion, Input, Result, Series
from clutchmemo.trail.expression import Const, Expr, first_known, known, maximum, minimum, quantity, sqrt, where
from clutchmemo.trail.model import Source

CLUTCH_TORQUE = Input("engagement.clutch_torque", "T", "N*m", "torque of the slipping clutch", adopt=True)
RAMP_TIME = Input(
    "engagement.ramp_time", "t_r", "s", "time in which the torque builds up", default=0, at_least=0,
    source=Source.METHOD, typical=(0.005, 60),
)
INERTIA = Input("engagement.inertia", "J", "kg*m^2", "inertia of the driven side", role="brief", typical=(1e-4, 1e4))
LOAD_TORQUE = Input(
    "engagement.load_torque", "T_L", "N*m", "load torque", role="brief", default=0, at_least=0, source=Source.METHOD
)
DRIVER_INERTIA = Input(
    "engagement.driver_inertia", "J_1", "kg*m^2", "inertia of the coasting driver", role="brief", typical=(1e-4, 1e4)
)
TIME = Input("engagement.time", "t_h", "s", "time of one engagement", role="duty", typical=(0.02, 60))

_NO_TIME = quantity(0, "s")


@stage(
    needs=(
        "drive.torque", "drive.engagements", "drive.angular_speed", "torque.plate_factor", "torque.design",
        "clamp.torque",
    ),
    gives=(
        CLUTCH_TORQUE, RAMP_TIME, INERTIA, LOAD_TORQUE, DRIVER_INERTIA, TIME,
        Result("engagement.slip_work", "W", "J", "slip work of one engagement"),
        Result("engagement.acceleration", "ε_2", "rad/s^2", "acceleration at full torque"),
        Result("engagement.standstill_time", "t_1", "s", "time of standstill"),
        Result("engagement.slip_time", "t_s", "s", "slip time"),
        Result("engagement.final_speed", "ω_e", "rad/s", "common speed at lock-up"),
        Result("engagement.ramp_end", "t_2", "s", "end of the second phase"),
        Result("engagement.second_phase", "Δt_2", "s", "duration of the second phase"),
        Result("engagement.ramp_torque", "T_2", "N*m", "torque at the end of the second phase"),
        Result("engagement.ramp_speed", "ω_2", "rad/s", "driven speed at the end of the second phase"),
        Result("engagement.third_phase", "Δt_3", "s", "duration of the third phase"),
        Result("engagement.first_work", "W_1", "J", "input work of the first phase"),
        Result("engagement.second_work", "W_2", "J", "input work of the second phase"),
        Result("engagement.third_work", "W_3", "J", "input work of the third phase"),
        Result("engagement.input_work", "W_in", "J", "input work"),
        Result("engagement.load_work", "W_L", "J", "work on the load"),
        Result("engagement.kinetic_energy", "E_k", "J", "kinetic energy of the driven side"),
        Criterion("engagement.final_speed", "the driver keeps turning"),
        Criterion("engagement.slip_time", "time between two engagements"),
        Criterion("engagement.given_torque", "given slipping torque"),
        Criterion("engagement.clutch_torque", "starting the load"),
        Series("engagement"), Series("end_of_standstill"), Series("end_of_ramp"),
    ),
)
def engagement(calc: Calculation) -> None:
    speed = calc["drive.angular_speed"]
    if calc.is_given(TIME) and not calc.is_given(INERTIA):
        if calc.is_given(LOAD_TORQUE):
            _starts(calc)
        _guard_rate(calc, calc.input(TIME))
        work = 0.92 * calc["torque.design"] * speed * calc.input(TIME) / 2
        calc.let("engagement.slip_work", work)
        return
    if not (calc.is_given(INERTIA) and known(speed)):
        calc.refuse("engagement", "an engagement needs drive.speed, and either engagement.inertia or engagement.time")
    if not _starts(calc):
        return
    if calc.is_given(RAMP_TIME):
        _phases(calc)
    else:
        _sudden(calc)
    if calc.is_given(DRIVER_INERTIA):
        calc.check("engagement.final_speed", calc["engagement.final_speed"] > 0, is_yes_or_no=True)
    _guard_rate(calc, calc["engagement.slip_time"])
    _works(calc)
    _curves(calc)


def _guard_rate(calc: Calculation, slip_time: Expr) -> None:
    calc.guard("engagement.slip_time", slip_time <= 1 / calc["drive.engagements"])


def _starts(calc: Calculation) -> bool:
    passed_on = calc["torque.plate_factor"] * calc["clamp.torque"]
    torque, load = calc.adopt(CLUTCH_TORQUE, passed_on), calc.input(LOAD_TORQUE)
    if calc.is_given(CLUTCH_TORQUE):
        calc.check("engagement.given_torque", torque <= (1 + ROUNDING) * calc["clamp.torque"], is_fit=True)
    calc.advise(CLUTCH_TORQUE, torque > passed_on, "torque_above_guides", given=torque, passed_on=passed_on)
    calc.advise(LOAD_TORQUE, load > calc["drive.torque"], "load_above_drive", headline=True)
    calc.check(CLUTCH_TORQUE, torque > load)
    return calc.holds(torque > load)


def _closing(calc: Calculation) -> tuple[Expr, Expr]:
    """At full torque: the driven side's acceleration, and the rate at which the slip shrinks."""
    torque, load, inertia, driver = calc[CLUTCH_TORQUE], *calc.inputs(LOAD_TORQUE, INERTIA, DRIVER_INERTIA)
    gain = calc.let("engagement.acceleration", (torque - load) / inertia)
    return gain, first_known(gain + torque / driver, gain)


def _sudden(calc: Calculation) -> None:
    """Without a ramp, only the third phase takes place."""
    calc.let("engagement.standstill_time", _NO_TIME)
    gain, closing = _closing(calc)
    time = calc.let("engagement.slip_time", calc["drive.angular_speed"] / closing)
    calc.let("engagement.final_speed", gain * time)


def _end_of_ramp(calc: Calculation, standstill: Expr) -> Expr:
    """The ramp's end, or the earlier time at which the speeds meet."""
    speed, torque = calc.use("drive.angular_speed", CLUTCH_TORQUE)
    ramp, inertia, driver = calc.inputs(RAMP_TIME, INERTIA, DRIVER_INERTIA)
    if not known(driver):
        return minimum(standstill + sqrt(2 * inertia * ramp * speed / torque), ramp)
    stall = sqrt(2 * driver * ramp * speed / torque)
    spread = sqrt(inertia * driver * (2 * ramp * speed * (inertia + driver) / torque - standstill**2))
    return where(stall <= standstill, stall, minimum((driver * standstill + spread) / (inertia + driver), ramp))


def _phases(calc: Calculation) -> None:
    speed, torque = calc.use("drive.angular_speed", CLUTCH_TORQUE)
    ramp, inertia, load, driver = calc.inputs(RAMP_TIME, INERTIA, LOAD_TORQUE, DRIVER_INERTIA)

    standstill = calc.let("engagement.standstill_time", ramp * load / torque)
    end = calc.let("engagement.ramp_end", _end_of_ramp(calc, standstill))
    second = calc.let("engagement.second_phase", maximum(end - standstill, 0))
    reached = calc.let("engagement.ramp_torque", where(ramp > 0, torque * end / ramp, torque))
    driven = calc.let("engagement.ramp_speed", (reached - load) * second / (2 * inertia))
    gain, closing = _closing(calc)
    slip = first_known(speed - reached * end / (2 * driver), speed) - driven
    third = calc.let("engagement.third_phase", where(end < ramp, _NO_TIME, slip / closing))
    calc.let("engagement.slip_time", end + third)
    calc.let("engagement.final_speed", driven + gain * third)


def _works(calc: Calculation) -> None:
    speed, torque, load, inertia, driver = calc.use(
        "drive.angular_speed", CLUTCH_TORQUE, LOAD_TORQUE, INERTIA, DRIVER_INERTIA
    )
    first, second, third = calc.use("engagement.standstill_time", "engagement.second_phase", "engagement.third_phase")
    reached, driven, final = calc.use("engagement.ramp_torque", "engagement.ramp_speed", "engagement.final_speed")

    if known(driver):
        supplied = driver * (speed**2 - final**2) / 2
    elif not known(third):
        supplied = torque * speed * calc["engagement.slip_time"]
    else:
        supplied = (
            calc.let("engagement.first_work", load * speed * first / 2)
            + calc.let("engagement.second_work", (load + reached) * speed * second / 2)
            + calc.let("engagement.third_work", torque * speed * third)
        )
    supplied = calc.let("engagement.input_work", supplied)
    useful = calc.let(
        "engagement.load_work",
        load
        * first_known(driven * second / 3 + (driven + final) * third / 2, final * calc["engagement.slip_time"] / 2),
    )
    kinetic = calc.let("engagement.kinetic_energy", inertia * final**2 / 2)
    calc.let("engagement.slip_work", supplied - useful - kinetic)


def _motion(calc: Calculation, time: Expr) -> tuple[Expr, Expr, Expr]:
    """The clutch's torque and the driven side's acceleration and speed, through the recorded ends of the phases."""
    gain, first, end = calc.use("engagement.acceleration", "engagement.standstill_time", "engagement.ramp_end")
    if not calc.holds(end > 0):
        return calc[CLUTCH_TORQUE], gain, gain * time
    second, torque, speed = calc.use("engagement.second_phase", "engagement.ramp_torque", "engagement.ramp_speed")
    share = where(second > 0, maximum(time - first, 0) / second, 0)
    return (
        torque * minimum(time / end, 1),
        where(time > end, gain, where(second > 0, 2 * speed * share / second, 0)),
        where(time > end, speed + gain * (time - end), speed * share**2),
    )


def _curves(calc: Calculation) -> None:
    speed, load, final = calc.use("drive.angular_speed", LOAD_TORQUE, "engagement.final_speed")
    ramp, first, end = calc.use(RAMP_TIME, "engagement.standstill_time", "engagement.slip_time")
    corners = np.minimum([calc.peek(first), calc.peek(ramp)], calc.peek(end))
    times = np.union1d(calc.peek(calc.span(0 * end, end, "s", points=81)), corners)
    time = Const(times, "s")

    def progress(rate: Expr) -> Const:
        """The share of its whole integral that is reached at each time."""
        values = np.broadcast_to(calc.peek(rate), times.shape)
        integral = np.append(0, np.cumsum(np.diff(times) * (values[1:] + values[:-1])))
        return Const(integral / (integral[-1] or 1))

    torque, acceleration, driven = _motion(calc, time)
    driving = speed - (speed - final) * progress(torque) if calc.is_given(DRIVER_INERTIA) else speed
    powers = {"input": torque * driving, "load": load * driven, "slip": torque * (driving - driven)}
    calc.series(
        "engagement", time=(time, "s"), torque=(torque, "N*m"), load=(load, "N*m"),
        acceleration=(acceleration, "rad/s^2"), driving=(driving, "rad/s"), driven=(driven, "rad/s"),
        **{f"{name}_power": (power, "kW") for name, power in powers.items()},
        **{f"{name}_work": (calc[f"engagement.{name}_work"] * progress(power), "kJ") for name, power in powers.items()},
    )
    for name, at in (("standstill", first), ("ramp", ramp)):
        if calc.holds(at > 0) and calc.holds(at < end):
            calc.series(f"end_of_{name}", time=(at, "s"))


CHAPTER = Chapter(
    "industrial/engagement.html", "Engagement", (engagement,), (Source.PL, Source.HU), asked_by=("engagement",)
)
