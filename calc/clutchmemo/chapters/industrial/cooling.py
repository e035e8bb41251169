"""The heat balance of a clutch that is engaged again and again."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.material_limits import advise_beyond_material
from clutchmemo.chapters.industrial import pairs
from clutchmemo.chapters.industrial.pairs import PAIRS, by_pair
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import quantity

ALLOWED_LOAD = Input(
    "cooling.allowed_specific_load", "q_a", "J/(mm^2*h)", "allowed specific heat load", role="limit", typical=(0.5, 500)
)
AREA = Input("cooling.area", "A", "m^2", "cooled surface", typical=(0.003, 20))
AIR_SPEED = Input(
    "cooling.air_speed", "v_L", "m/s", "speed of the cooling air", role="data", at_least=0, typical=(0.1, 60)
)
AMBIENT = Input(
    "cooling.ambient_temperature", "T_0", "degC", "ambient temperature", role="brief", default=20, source="method",
    typical=(-50, 100),
)
ALLOWED_TEMPERATURE = Input(
    "cooling.allowed_temperature", "T_a", "degC", "allowed temperature", role="limit",
    default=by_pair(lambda pair, _: pair.temperature), source="method", typical=(50, 600),
)


def cooling(sheet: Sheet) -> None:
    work, area = sheet.use("engagement.slip_work", "lining.total_area")
    rate = sheet.input(sheet.declared["drive.engagements"])
    surface, air, ambient, allowed = sheet.inputs(AREA, AIR_SPEED, AMBIENT, ALLOWED_TEMPERATURE)
    sheet.require(ambient < allowed, "the ambient temperature, {0}, must be below the allowed one, {1}")
    if pair := PAIRS.get(sheet.choice(pairs.MATERIAL)):
        advise_beyond_material(sheet, allowed, quantity(pair.temperature, "degC"))

    load = sheet.let("cooling.specific_load", "q", work * rate / area, "J/(mm^2*h)", "specific heat load")
    sheet.check("cooling.specific_load", load <= sheet.input(ALLOWED_LOAD), "specific heat load")
    transfer = (5.2 + 7 * (air / quantity(1, "m/s")) ** 0.75) * quantity(1, "W/(m^2*K)")
    transfer = sheet.let("cooling.coefficient", "α_k", transfer, "W/(m^2*K)", "heat transfer coefficient")
    rise = sheet.let(
        "cooling.temperature_rise", "ΔT", work * rate / (surface * transfer), "K", "steady temperature rise"
    )
    temperature = sheet.let("cooling.temperature", "T_s", ambient + rise, "degC", "steady temperature")
    sheet.check("cooling.temperature", temperature <= allowed, "steady temperature", datum=ambient)
    sheet.let(
        "cooling.max_engagements", "m_max", (allowed - ambient) * surface * transfer / work, "1/h",
        "highest rate of engagements",
    )


CHAPTER = Chapter("cooling", "Heat balance", cooling, asked_by=("cooling",))
