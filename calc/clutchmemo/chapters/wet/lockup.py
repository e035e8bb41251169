"""The lock-up of two inertias while the piston's force builds up."""

from functools import lru_cache
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.wet.driveline import Clutch, Driveline, holding_torque, input_side, output_side, sliding_share
from clutchmemo.chapters.wet.simulated import FRICTION_LAWS, outputs, simulating
from clutchmemo.chapters.wet.stick_slip import simulate
from clutchmemo.design import limits
from clutchmemo.design.declarations import Column, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.errors import refusal
from clutchmemo.trail.expression import Const, Expr, quantity, variable
from clutchmemo.trail.recorder import thinned

INPUT_INERTIA = Input(
    "lockup.input_inertia", "I_1", "kg*m^2", "inertia of the input side", role="brief", typical=(1e-3, 100)
)
OUTPUT_INERTIA = Input(
    "lockup.output_inertia", "I_2", "kg*m^2", "inertia of the output side", role="brief", typical=(1e-3, 1e4)
)
INPUT_DAMPING = Input(
    "lockup.input_damping", "b_1", "N*m*s", "viscous damping of the input side", role="brief", default=0, at_least=0,
    source="method", typical=(1e-4, 5),
)
OUTPUT_DAMPING = Input(
    "lockup.output_damping", "b_2", "N*m*s", "viscous damping of the output side", role="brief", default=0, at_least=0,
    source="method", typical=(1e-4, 50),
)
INPUT_SPEED = Input(
    "lockup.input_speed", "n_10", "rpm", "initial speed of the input side", role="brief", at_least=0, thousands=True,
    adopt=True,
)
OUTPUT_SPEED = Input(
    "lockup.output_speed", "n_20", "rpm", "initial speed of the output side", role="brief", default=0, at_least=0,
    thousands=True, source="method",
)
INPUT_TORQUE = Input(
    "lockup.input_torque", "M_1", "N*m", "input torque", role="brief", adopt=True, at_least=-1e6,
    columns=(Column("time", "s", aliases=("t",)), Column("torque", "N*m", aliases=("input_torque",))),
)
LOAD_TORQUE = Input(
    "lockup.load_torque", "M_2", "N*m", "load torque", role="brief", default=0, at_least=-1e6, source="method"
)
FILL_TIME = Input(
    "lockup.fill_time", "t_f", "s", "time in which the clearance closes", default=0, at_least=0, source="method",
    typical=(0.005, 5),
)
RAMP_TIME = Input(
    "lockup.ramp_time", "t_r", "s", "time in which the force builds up", default=0.3, at_least=0, source="method",
    typical=(0.005, 10),
)
FRICTION_LAW = Input(
    "lockup.friction_law", "", "", "law of sliding friction", role="data", form="choice", choices=FRICTION_LAWS,
    default="constant",
)
DURATION = Input(
    "lockup.duration", "t_end", "s", "simulated time", role="duty", default=2, source="method", typical=(0.05, 100)
)

_MOST_POINTS = 600


@lru_cache(maxsize=8)
def _results(*args: Any) -> dict[str, Any]:
    input_inertia, output_inertia, input_damping, output_damping, *speeds = args[:6]
    load, fill, ramp, capacity, duration, by_slip, *torque = args[6:]
    clutch = Clutch(1.0, 0.0, capacity, fill, ramp, by_slip * (speeds[0] - speeds[1]))
    times, torques = torque if len(torque) == 2 else ((0.0,), tuple(torque))
    line = Driveline(input_inertia, output_inertia, (clutch,), times, torques, load, input_damping, output_damping)
    history = simulate(line, (speeds[0], speeds[1]), 0.0, duration)
    at_lock = {
        "time": history.time,
        "speed": history.output_speed,
        "slip_work": history.slip_work,
        "locked_torque": history.torque[0],
    }
    return {name: column[history.locks[0][1]] if history.locks else np.nan for name, column in at_lock.items()} | {
        "locks": len(history.locks),
        "break_aways": history.break_aways,
        "peak_slip_power": np.max(history.torque[0] * history.slip[0]),
        "total_slip_work": max(history.slip_work[-1], 0),
        "final_speed": history.output_speed[-1],
        "residual": history.residual,
        "history": history,
        "clutch": clutch,
    }


_RESULT = outputs(
    "lockup", _results, "locks", "time", "speed", "slip_work", "locked_torque", "break_aways", "peak_slip_power",
    "total_slip_work", "final_speed", "residual",
)


def lockup(sheet: Sheet) -> None:
    by_slip = sheet.choice(FRICTION_LAW) == "slip-speed"
    start = sheet.input(INPUT_SPEED) if sheet.is_given(INPUT_SPEED) else sheet.derive(INPUT_SPEED, sheet["drive.speed"])
    for speed in (start, sheet.input(OUTPUT_SPEED)):
        sheet.agree(
            speed, sheet["drive.max_speed"], "the initial speed, {0}, is above the highest speed, {1}", at_most=True
        )
    args = (
        *sheet.inputs(INPUT_INERTIA, OUTPUT_INERTIA, INPUT_DAMPING, OUTPUT_DAMPING),
        start,
        *sheet.inputs(OUTPUT_SPEED, LOAD_TORQUE, FILL_TIME, RAMP_TIME),
        sheet["clamp.torque"],
        sheet.input(DURATION),
        Const(float(by_slip)),
        *_input_torque(sheet),
    )
    longest = quantity(limits.SIMULATION_STEPS, "ms")
    sheet.require(
        sheet[DURATION.id] <= longest, f"{{0}} is more than the limit of {limits.SIMULATION_STEPS} steps of 1 ms"
    )
    with simulating(sheet, "lockup", args) as numbers:
        found = _results(*numbers)
    _laws(sheet, by_slip)

    locks = sheet.let("lockup.locks", "N_L", _RESULT["locks"](*args), "", "number of times that the clutch locks")
    sheet.check("lockup.locks", locks >= 1, "lock-up within the simulated time", gauged=False)
    if found["locks"]:
        sheet.let("lockup.time", "t_L", _RESULT["time"](*args), "s", "time of the first lock")
        sheet.let("lockup.speed", "n_L", _RESULT["speed"](*args), "rpm", "speed at the first lock")
        sheet.let("lockup.slip_work", "W_L", _RESULT["slip_work"](*args), "J", "slip work up to the first lock")
        sheet.let(
            "lockup.locked_torque", "T_L", _RESULT["locked_torque"](*args), "N*m", "torque just after the first lock"
        )
    if found["break_aways"]:
        sheet.let(
            "lockup.break_aways", "N_B", _RESULT["break_aways"](*args), "", "number of times that the lock breaks"
        )
        sheet.advise(
            "lockup.break_aways", not found["history"].ends_locked,
            "the clutch is slipping again when the simulation ends.", headline=True,
        )
    if found["break_aways"] or not found["locks"]:
        sheet.let("lockup.total_slip_work", "W_t", _RESULT["total_slip_work"](*args), "J", "slip work of the whole run")
    sheet.let("lockup.peak_slip_power", "P_s", _RESULT["peak_slip_power"](*args), "kW", "peak slip power")
    sheet.let("lockup.final_speed", "n_end", _RESULT["final_speed"](*args), "rpm", "output speed at the end")
    sheet.let("lockup.residual", "r_L", _RESULT["residual"](*args), "%", "residual of the lock-up’s energy balance")
    _curves(sheet, found, by_slip)


def _input_torque(sheet: Sheet) -> tuple[Expr, ...]:
    """A value, or the two columns of a table against time."""
    if not sheet.is_given(INPUT_TORQUE):
        return (sheet.derive(INPUT_TORQUE, sheet["drive.torque"]),)
    if (table := sheet.table(INPUT_TORQUE)) is None:
        return (sheet[INPUT_TORQUE.id],)
    times = np.array(table.columns["time"])
    if (backwards := np.flatnonzero(np.diff(times) <= 0)).size:
        raise refusal(
            table.file, "column time: each time must be later than the one before", table.rows[backwards[0] + 1]
        )
    return Const(times, "s"), Const(np.array(table.columns["torque"]), "N*m")


def _laws(sheet: Sheet, by_slip: bool) -> None:
    """The equations of motion, built by the same functions that the solver calls."""
    first, second, b1, b2, load = sheet.use(
        INPUT_INERTIA.id, OUTPUT_INERTIA.id, INPUT_DAMPING.id, OUTPUT_DAMPING.id, LOAD_TORQUE.id
    )
    driving, torque = variable(INPUT_TORQUE.symbol, "N*m"), variable("T", "N*m")
    speed1, speed2, common = (variable(name, "rad/s") for name in ("ω_1", "ω_2", "ω_12"))
    sheet.law("lockup.input_motion", variable("ε_1", "rad/s^2"), input_side(driving, b1, speed1, torque) / first)
    sheet.law("lockup.output_motion", variable("ε_2", "rad/s^2"), output_side(torque, b2, speed2, load) / second)
    if by_slip:
        sheet.law("lockup.friction", variable("μ_d"), sheet["lining.friction"] * sliding_share(variable("u")))
    held = holding_torque(first, second, input_side(driving, b1, common), -(b2 * common + load))
    sheet.law("lockup.holding", torque, held)


def _curves(sheet: Sheet, found: dict[str, Any], by_slip: bool) -> None:
    history = found["history"]
    kept = thinned(len(history.time), _MOST_POINTS)
    columns = {
        "time": (history.time[kept], "s"),
        "input_speed": (history.input_speed[kept], "rpm"),
        "output_speed": (history.output_speed[kept], "rpm"),
        "torque": (history.torque[0][kept], "N*m"),
        "capacity": (np.array([found["clutch"].capacity(time) for time in history.time[kept]]), "N*m"),
    }
    sheet.series("lockup", **{name: (Const(values, unit), unit) for name, (values, unit) in columns.items()})
    slip = sheet.span(0, 1, "")
    sheet.series(
        "friction_law", slip=(slip, ""),
        friction=(sheet["lining.friction"] * (sliding_share(slip) if by_slip else 1), ""),
    )


CHAPTER = Chapter("lockup", "Lock-up", lockup, asked_by=("lockup",), is_slow=True)
