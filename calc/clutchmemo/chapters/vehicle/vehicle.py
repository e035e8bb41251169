"""The laden vehicle, its wheels and its first gear."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.vehicle.similar import given_or_mean
from clutchmemo.chapters.vehicle.tyres import read_tyre
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Absent, Const, Expr, quantity

CLASS = Input(
    "vehicle.class", "", "", "vehicle class", role="brief", form="choice", default="car",
    choices=("car", "van", "truck", "truck-trailer"),
)
KERB_MASS = Input("vehicle.kerb_mass", "m_0", "kg", "kerb mass", role="brief", thousands=True, typical=(200, 40_000))
PAYLOAD = Input(
    "vehicle.payload", "m_u", "kg", "payload", role="brief", thousands=True, at_least=0, typical=(20, 60_000)
)
MASS = Input("vehicle.mass", "m", "kg", "laden mass", role="brief", adopt=True, thousands=True, typical=(250, 80_000))
TOP_SPEED = Input("vehicle.top_speed", "v", "km/h", "top speed", role="brief")
MAX_GRADIENT = Input(
    "vehicle.max_gradient", "p_req", "%", "gradient to be climbed", role="brief", form="slope", at_least=0
)
DRAG_COEFFICIENT = Input("vehicle.drag_coefficient", "c_x", "", "drag coefficient", role="brief", typical=(0.15, 1.2))
FRONTAL_AREA = Input("vehicle.frontal_area", "A", "m^2", "frontal area", role="brief", typical=(1, 12))
FIRST_GEAR = Input("vehicle.first_gear", "i_1", "", "first-gear ratio", role="brief", typical=(1.5, 20))
FINAL_DRIVE = Input("vehicle.final_drive", "i_0", "", "final-drive ratio", role="brief", typical=(1.5, 15))
ROLLING_RESISTANCE = Input(
    "vehicle.rolling_resistance", "f", "", "rolling-resistance coefficient", role="data", default=0.013,
    usual=(0.012, 0.018), at_least=0, below=1, source="method",
)
EFFICIENCY = Input(
    "vehicle.efficiency", "η", "", "efficiency of the transmission", role="data", default=0.96, usual=(0.92, 0.98),
    at_most=1, source="method",
)
AIR_DENSITY = Input(
    "vehicle.air_density", "ρ", "kg/m^3", "density of air", role="data", default=1.2, typical=(0.7, 1.5)
)
TYRE = Input("vehicle.tyre", "", "", "tyre", role="brief", form="code", tidy=lambda typed: read_tyre(typed).code)
TYRE_ASPECT = Input(
    "vehicle.tyre_aspect", "k_h", "", "aspect ratio of the tyre", role="data", default=0.82, at_most=1.5,
    typical=(0.25, 1),
)
TYRE_DEFLECTION = Input(
    "vehicle.tyre_deflection", "k_d", "", "deflection factor of the tyre", role="data", default=0.94, at_most=1,
    typical=(0.9, 1),
)
ROLLING_RADIUS = Input(
    "vehicle.rolling_radius", "r", "mm", "rolling radius", role="brief", adopt=True, typical=(180, 900)
)

_FLATTEST = 0.85
"""The least share of its free radius that a loaded tyre keeps."""


def gravity(sheet: Sheet) -> Expr:
    return sheet.constant("vehicle.gravity", "g", quantity(9.81, "m/s^2"), "acceleration of gravity")


def air_drag(sheet: Sheet, speed: Expr) -> Expr:
    density, coefficient, area = sheet.inputs(AIR_DENSITY, DRAG_COEFFICIENT, FRONTAL_AREA)
    return density * coefficient * area * speed**2 / 2


def vehicle(sheet: Sheet) -> None:
    sheet.input(CLASS)
    kerb = sheet.input(KERB_MASS) if sheet.is_given(MASS) else given_or_mean(sheet, KERB_MASS)
    payload = sheet.input(PAYLOAD)
    mass = sheet.adopt(MASS, kerb + payload)
    sheet.agree(mass, kerb + payload, "the laden mass, {0}, contradicts the {1} of kerb mass and payload together")
    sheet.agree(kerb, mass, "the kerb mass, {0}, is more than the laden mass, {1}", at_most=True)
    sheet.require(payload < mass, "the payload, {0}, must be less than the laden mass, {1}")
    _rolling_radius(sheet)
    first_gear, final_drive = sheet.inputs(FIRST_GEAR, FINAL_DRIVE)
    sheet.let("vehicle.overall_ratio", "i_t", first_gear * final_drive, "", "overall ratio in first gear")


def _rolling_radius(sheet: Sheet) -> None:
    free = _free_radius(sheet) if sheet.is_given(TYRE) else Absent((TYRE.id,))
    radius = sheet.adopt(ROLLING_RADIUS, sheet.input(TYRE_DEFLECTION) * free)
    if sheet.is_given(ROLLING_RADIUS):
        sheet.agree(radius, free, "the rolling radius, {0}, is more than the tyre's free radius, {1}", at_most=True)
        sheet.agree(
            _FLATTEST * free, radius, "even heavily laden, the tyre rolls on {0}, not on {1}", at_most=True
        )


def _free_radius(sheet: Sheet) -> Expr:
    code, tyre = sheet.input(TYRE), read_tyre(sheet.choice(TYRE))
    width = sheet.look_up("vehicle.tyre_width", "B", quantity(tyre.width_mm, "mm"), "width of the tyre", "", code)
    rim = sheet.look_up("vehicle.rim_diameter", "d_r", quantity(tyre.rim_inches * 25.4, "mm"), "rim diameter", "", code)
    if tyre.aspect is None or sheet.is_given(TYRE_ASPECT):
        aspect = sheet.input(TYRE_ASPECT)
        if tyre.aspect is not None and not tyre.is_aspect_usual:
            sheet.agree(aspect, Const(tyre.aspect), "the aspect ratio, {0}, contradicts the {1} in vehicle.tyre")
    else:
        source = "usual" if tyre.is_aspect_usual else ""
        aspect = sheet.look_up(TYRE_ASPECT.id, TYRE_ASPECT.symbol, Const(tyre.aspect), TYRE_ASPECT.label, source, code)
    return rim / 2 + width * aspect


CHAPTER = Chapter("vehicle", "The vehicle", vehicle)
