"""The heat balance of a clutch that is engaged again and again."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.chapters.industrial import pairs
from clutchmemo.chapters.industrial.pairs import PAIRS, by_pair
from clutchmemo.design.declarations import Criterion, Input, Result
from clutchmemo.trail.expression import quantity
from clutchmemo.trail.model import Source

ALLOWED_LOAD = Input(
    "cooling.allowed_specific_load", "q_a", "J/(mm^2*h)", "allowed specific heat load", role="limit", typical=(0.5, 500)
)
AREA = Input("cooling.area", "A", "m^2", "cooled surface", typical=(0.003, 20))
AIR_SPEED = Input(
    "cooling.air_speed", "v_L", "m/s", "speed of the cooling air", role="data", at_least=0, typical=(0.1, 60)
)
AMBIENT = Input(
    "cooling.ambient_temperature", "T_0", "degC", "ambient temperature", at_least=-200, role="brief", default=20,
    source=Source.METHOD, typical=(-50, 100),
)
ALLOWED_TEMPERATURE = Input(
    "cooling.allowed_temperature", "T_a", "degC", "allowed temperature", at_most=1500, role="limit",
    default=by_pair(lambda pair, _: pair.temperature), source=Source.METHOD, typical=(50, 600),
)


@stage(
    needs=("lining.total_area", "engagement.slip_work"),
    gives=(
        ALLOWED_LOAD, AREA, AIR_SPEED, AMBIENT, ALLOWED_TEMPERATURE,
        Result("cooling.specific_load", "q", "J/(mm^2*h)", "specific heat load"),
        Result("cooling.coefficient", "α_k", "W/(m^2*K)", "heat transfer coefficient"),
        Result("cooling.temperature_rise", "ΔT", "K", "steady temperature rise"),
        Result("cooling.temperature", "T_s", "degC", "steady temperature"),
        Result("cooling.max_engagements", "m_max", "1/h", "highest rate of engagements"),
        Criterion("cooling.specific_load", "specific heat load"),
        Criterion("cooling.temperature", "steady temperature"),
    ),
)
def cooling(calc: Calculation) -> None:
    work, area = calc.use("engagement.slip_work", "lining.total_area")
    rate = calc.input("drive.engagements")
    surface, air, ambient, allowed = calc.inputs(AREA, AIR_SPEED, AMBIENT, ALLOWED_TEMPERATURE)
    calc.require(ambient < allowed, "the ambient temperature, {0}, must be below the allowed one, {1}")
    if pair := PAIRS.get(calc.choice(pairs.MATERIAL)):
        advise_beyond_material(calc, allowed, quantity(pair.temperature, "degC"))

    load = calc.let("cooling.specific_load", work * rate / area)
    calc.check("cooling.specific_load", load <= calc.input(ALLOWED_LOAD))
    transfer = (5.2 + 7 * (air / quantity(1, "m/s")) ** 0.75) * quantity(1, "W/(m^2*K)")
    transfer = calc.let("cooling.coefficient", transfer)
    rise = calc.let("cooling.temperature_rise", work * rate / (surface * transfer))
    temperature = calc.let("cooling.temperature", ambient + rise)
    calc.check("cooling.temperature", temperature <= allowed, datum=ambient)
    calc.let("cooling.max_engagements", (allowed - ambient) * surface * transfer / work)


CHAPTER = Chapter("industrial/cooling.html", "Heat balance", (cooling,), (Source.PL, Source.HU), asked_by=("cooling",))
