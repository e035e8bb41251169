"""The engagement of a machine's clutch."""

from clutchmemo.chapters.calculation import ROUNDING, Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.engagement import Engagement, results
from clutchmemo.design.declarations import Criterion, Input, Series
from clutchmemo.trail.expression import Expr, known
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


@stage(
    needs=(
        "drive.torque", "drive.engagements", "drive.angular_speed", "torque.plate_factor", "torque.design",
        "clamp.torque",
    ),
    gives=(
        CLUTCH_TORQUE, RAMP_TIME, INERTIA, LOAD_TORQUE, DRIVER_INERTIA, TIME, *results("engagement"),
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
    run = Engagement(
        calc, "engagement", speed, calc[CLUTCH_TORQUE], *calc.inputs(RAMP_TIME, INERTIA, LOAD_TORQUE, DRIVER_INERTIA)
    )
    if calc.is_given(RAMP_TIME):
        run.ramped()
    else:
        run.sudden()
    if calc.is_given(DRIVER_INERTIA):
        calc.check("engagement.final_speed", calc["engagement.final_speed"] > 0, is_yes_or_no=True)
    _guard_rate(calc, calc["engagement.slip_time"])
    run.works()
    calc.series("engagement", **run.columns())
    for name, at in (("standstill", run["standstill_time"]), ("ramp", run.ramp)):
        if calc.holds(at > 0) and calc.holds(at < run["slip_time"]):
            calc.series(f"end_of_{name}", time=(at, "s"))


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


CHAPTER = Chapter(
    "industrial/engagement.html", "Engagement", (engagement,), (Source.PL, Source.HU), asked_by=("engagement",)
)
