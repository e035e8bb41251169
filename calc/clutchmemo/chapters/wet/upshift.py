"""A clutch-to-clutch upshift. Its source describes the effects; this model of them is the project's own."""

from functools import lru_cache
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.wet.driveline import Clutch, Driveline, input_side, output_side
from clutchmemo.chapters.wet.simulated import FRICTION_LAWS, outputs, simulating
from clutchmemo.chapters.wet.stick_slip import simulate
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.evaluation import procedure
from clutchmemo.trail.expression import Const, Expr, quantity, variable

FROM_RATIO = Input("upshift.from_ratio", "i_1", "", "ratio before the shift", role="brief", typical=(0.3, 20))
TO_RATIO = Input("upshift.to_ratio", "i_2", "", "ratio after the shift", role="brief", typical=(0.3, 20))
ENGINE_INERTIA = Input(
    "upshift.engine_inertia", "I_e", "kg*m^2", "inertia of the engine", role="brief", typical=(1e-2, 100)
)
OUTPUT_INERTIA = Input(
    "upshift.output_inertia", "I_v", "kg*m^2", "inertia of the vehicle at the output", role="brief", typical=(0.1, 1e7)
)
LOAD_TORQUE = Input(
    "upshift.load_torque", "M_L", "N*m", "load torque at the output", role="brief", default=0, at_least=-1e6,
    source="method",
)
OFFGOING_CAPACITY = Input(
    "upshift.offgoing_capacity", "M_off", "N*m", "capacity of the off-going clutch", role="brief", adopt=True
)
RAMP_TIME = Input(
    "upshift.ramp_time", "t_u", "s", "duration of both ramps", default=0.3, at_most=100, source="method",
    typical=(0.02, 5),
)
OVERLAP = Input("upshift.overlap", "t_o", "s", "overlap of the two clutches", adopt=True, at_least=-100, at_most=100)
FRICTION_LAW = Input(
    "upshift.friction_law", "", "", "law of sliding friction", role="data", form="choice", choices=FRICTION_LAWS,
    default="constant",
)

_PATIENCE = 10.0
"""A shift that has not ended this many seconds after its ramps does not end."""


@lru_cache(maxsize=128)
def _results(overlap: float, *args: float) -> dict[str, Any]:
    first, second, engine, vehicle, load, torque, speed, offgoing, oncoming, ramp, by_slip = args
    reference = by_slip * speed * (1 - second / first)
    clutches = (
        Clutch(first, offgoing, 0.0, overlap, ramp, reference),
        Clutch(second, 0.0, oncoming, 0.0, ramp, reference),
    )
    line = Driveline(engine, vehicle, clutches, (0.0,), (torque,), load)
    begin = min(overlap, 0.0)
    history = simulate(line, (speed, speed / first), begin, max(overlap, 0.0) + ramp + _PATIENCE, until_locked=True)
    output = first * history.torque[0] + second * history.torque[1]
    locked = max((sample for clutch, sample in history.locks if clutch == 1), default=len(output) - 1)
    # The torque phase lasts for as long as the engine has not fallen below the speed of the old gear.
    falling = history.time[np.flatnonzero(history.slip[0] >= -1e-5 * speed)[-1]]
    return {
        "locks": int(history.ends_locked),
        "torque_phase": falling - begin,
        "inertia_phase": max(history.time[locked] - falling, 0),
        "slip_work": history.slip_work[-1],
        "min_output_torque": output[: max(locked, 1)].min(),
        "flare": flare if (flare := history.slip[0].max()) > 1e-5 * speed else 0.0,
        "tie_up": tie_up if (tie_up := -history.torque[0].min()) > 1e-4 * torque else 0.0,
        "residual": history.residual,
        "history": history,
        "output": output,
    }


_RESULT = outputs(
    "upshift", _results, "locks", "torque_phase", "inertia_phase", "slip_work", "min_output_torque", "flare", "tie_up",
    "residual",
)


def _overlaps(ramp: float) -> Any:
    return ramp * np.arange(-6, 4) / 6


@procedure("upshift.best_overlap", "the highest minimum of the output torque: ten overlaps, refined by Brent's method")
def best_overlap(ideal: float, *args: float) -> float:
    from scipy.optimize import minimize_scalar

    def hole(overlap: float) -> float:
        return -float(_results(float(overlap), *args)["min_output_torque"])

    grid = _overlaps(args[-2])
    best, step = min(grid, key=hole), grid[1] - grid[0]
    refined = minimize_scalar(hole, bounds=(best - step, best + step), method="bounded", options={"xatol": 1e-3 * step})
    return float(min(ideal, round(refined.x, 4), key=lambda overlap: round(hole(overlap), 2)))


def upshift(sheet: Sheet) -> None:
    first, second, engine, vehicle, load, ramp = sheet.inputs(
        FROM_RATIO, TO_RATIO, ENGINE_INERTIA, OUTPUT_INERTIA, LOAD_TORQUE, RAMP_TIME
    )
    torque, speed, capacity = sheet.use("drive.torque", "drive.speed", "clamp.torque")
    sheet.require(second < first, "an upshift goes to a lower ratio, but {0} is not below {1}")
    offgoing = (
        sheet.input(OFFGOING_CAPACITY)
        if sheet.is_given(OFFGOING_CAPACITY)
        else sheet.derive(OFFGOING_CAPACITY, capacity)
    )
    if sheet.is_given(OFFGOING_CAPACITY):
        sheet.guard(OFFGOING_CAPACITY.id, offgoing >= torque, "capacity of the off-going clutch")
    by_slip = Const(float(sheet.choice(FRICTION_LAW) == "slip-speed"))
    args = first, second, engine, vehicle, load, torque, speed, offgoing, capacity, ramp, by_slip

    with simulating(sheet, "upshift", args) as numbers:
        sheet.check("upshift.oncoming_capacity", capacity > torque, "taking over the engine’s torque")
        if not sheet.holds(capacity > torque):
            return
        off, on = variable("T_1", "N*m"), variable("T_2", "N*m")
        sheet.law("upshift.engine_motion", variable("ε_e", "rad/s^2"), input_side(torque, None, None, off, on) / engine)
        sheet.law(
            "upshift.output_motion", variable("ε_v", "rad/s^2"),
            output_side(first * off + second * on, None, None, load) / vehicle,
        )
        before = sheet.let("upshift.torque_before", "M_v1", first * torque, "N*m", "output torque before the shift")
        sheet.let("upshift.torque_after", "M_v2", second * torque, "N*m", "output torque after the shift")
        ideal = sheet.let("upshift.ideal_overlap", "t_id", -(1 - torque / capacity) * ramp, "s", "ideal overlap")
        best = sheet.let("upshift.best_overlap", "t_opt", best_overlap(ideal, *args), "s", "best overlap", built=True)
        overlap = sheet.adopt(OVERLAP, best, built=True)
        _report(sheet, before, (overlap, *args))
        _curves(sheet, numbers)


def _report(sheet: Sheet, before: Expr, args: tuple[Expr, ...]) -> None:
    locks = sheet.let("upshift.locks", "N_u", _RESULT["locks"](*args), "", "number of locks of the on-coming clutch")
    sheet.check("upshift.locks", locks >= 1, "completion of the shift", gauged=False)
    handing = sheet.let(
        "upshift.torque_phase", "t_M", _RESULT["torque_phase"](*args), "s", "duration of the torque phase"
    )
    if sheet.holds(locks >= 1):
        slowing = sheet.let(
            "upshift.inertia_phase", "t_I", _RESULT["inertia_phase"](*args), "s", "duration of the inertia phase"
        )
        sheet.let("upshift.shift_time", "t_sh", handing + slowing, "s", "shift time")
    sheet.let("upshift.slip_work", "W_u", _RESULT["slip_work"](*args), "J", "slip work of the shift")
    lowest = sheet.let(
        "upshift.min_output_torque", "M_v,min", _RESULT["min_output_torque"](*args), "N*m", "lowest output torque"
    )
    sheet.let("upshift.torque_hole", "ΔM_v", before - lowest, "N*m", "torque hole")
    flare = sheet.let("upshift.flare", "Δn_e", _RESULT["flare"](*args), "rpm", "flare of the engine")
    tie_up = sheet.let("upshift.tie_up", "T_tie", _RESULT["tie_up"](*args), "N*m", "tie-up torque")
    sheet.let("upshift.residual", "r_u", _RESULT["residual"](*args), "%", "residual of the upshift’s energy balance")
    sheet.advise(
        "upshift.flare", flare > quantity(20, "rpm"), "the off-going clutch lets go early, and the engine flares."
    )
    sheet.advise(
        "upshift.tie_up", tie_up > 0.05 * sheet["drive.torque"],
        "the off-going clutch lets go late, and the two clutches fight each other.",
    )


def _curves(sheet: Sheet, numbers: list[float]) -> None:
    ideal, ramp = sheet.numbers["upshift.ideal_overlap"], sheet.numbers[RAMP_TIME.id]
    for name, overlap in (("early", ideal - ramp / 3), ("ideal", ideal), ("late", ideal + ramp / 3)):
        found = _results(overlap, *numbers)
        history = found["history"]
        columns = {
            "time": (history.time, "s"),
            "engine_speed": (history.input_speed, "rpm"),
            "old_gear": (history.input_speed - history.slip[0], "rpm"),
            "new_gear": (history.input_speed - history.slip[1], "rpm"),
            "output": (found["output"], "N*m"),
        }
        sheet.series(f"shift_{name}", **{key: (Const(values, unit), unit) for key, (values, unit) in columns.items()})
    overlaps = np.union1d(_overlaps(ramp), [sheet.numbers["upshift.best_overlap"]])
    flare, lowest = (
        np.array([_results(float(each), *numbers)[name] for each in overlaps])
        for name in ("flare", "min_output_torque")
    )
    hole = sheet["upshift.torque_before"] - Const(lowest, "N*m")
    sheet.series("overlap", overlap=(Const(overlaps, "s"), "s"), flare=(Const(flare, "rpm"), "rpm"), hole=(hole, "N*m"))


CHAPTER = Chapter("upshift", "Upshift", upshift, asked_by=("upshift",), is_slow=True)
