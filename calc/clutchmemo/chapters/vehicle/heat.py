"""The pressure plate, and how much a start on the level warms it."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.vehicle.vehicle import gravity
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, known, maximum, minimum, quantity, round_up
from clutchmemo.trail.model import Omission

DENSITY = Input(
    "plate.density", "ρ_p", "kg/m^3", "density of the plate", role="data", default=7800, source="method",
    typical=(2000, 9000),
)
SPECIFIC_HEAT = Input(
    "plate.specific_heat", "c_p", "J/(kg*K)", "specific heat of the plate", role="data", default=481.5, source="method"
)
HEAT_SHARE = Input(
    "plate.heat_share", "γ", "", "share of the heat that the plate takes", role="data", default=0.5, at_most=1,
    source="method", typical=(0.2, 0.7),
)
THICKNESS = Input("plate.thickness", "h_p", "mm", "thickness of the plate", adopt=True, typical=(5, 60))
MASS = Input("plate.mass", "m_p", "kg", "mass of the plate", adopt=True, typical=(0.3, 80))
ALLOWED_RISE = Input(
    "heat.allowed_rise", "ΔT_a", "K", "allowed temperature rise", role="limit", default=1, source="method",
    typical=(0.3, 20),
)

_USUAL_SPECIFIC_WORK = quantity(7.5, "J/cm^2")
_LEAST_THICKNESS = quantity(8, "mm")


def warming(share: Expr, work: Expr, mass: Expr, specific_heat: Expr) -> Expr:
    return share * work / (mass * specific_heat)


def plate_and_heat(sheet: Sheet) -> None:
    area, density = sheet["lining.area"], sheet.input(DENSITY)
    if sheet.asks("heat"):
        _slip_work(sheet)
    else:
        sheet.trail.not_checked["heat"] = Omission("Start on the level")
    work, specific_heat, share, allowed = (
        sheet["heat.slip_work"],
        *sheet.inputs(SPECIFIC_HEAT, HEAT_SHARE, ALLOWED_RISE),
    )

    def thickness_for(share: Expr) -> Expr:
        return share * work / (specific_heat * allowed * density * area)

    def buildable(required: Expr) -> Expr:
        return maximum(round_up(required, quantity(1, "mm")), _LEAST_THICKNESS)

    required = (
        sheet.let("plate.required_thickness", "h_req", thickness_for(share), "mm", "required thickness of the plate")
        if sheet.asks("heat")
        else sheet[THICKNESS.id]
    )
    thickness = sheet.adopt(THICKNESS, buildable(required), built=True)
    mass = sheet.adopt(MASS, density * area * thickness)
    _makeable(sheet, density * area)
    if not sheet.asks("heat"):
        return
    rise = sheet.let(
        "heat.temperature_rise", "ΔT", warming(share, work, mass, specific_heat), "K", "temperature rise of the plate"
    )
    sheet.check("heat.temperature_rise", rise <= allowed, "warming of the plate in a level start")

    if sheet.holds(sheet["lining.discs"] > 1) and known(work):
        share = sheet.constant(
            "plate.pressure_plate_share", "γ_2", quantity(0.25, ""), "share of the heat that the pressure plate takes",
            "usual",
        )
        thickness = sheet.let(
            "plate.pressure_plate_thickness", "h_2", buildable(thickness_for(share)), "mm",
            "thickness of the pressure plate", built=True,
        )
        mass = sheet.let(
            "plate.pressure_plate_mass", "m_2", density * area * thickness, "kg", "mass of the pressure plate"
        )
        rise = sheet.let(
            "heat.pressure_plate_rise", "ΔT_2", warming(share, work, mass, specific_heat), "K",
            "temperature rise of the pressure plate",
        )
        sheet.check("heat.pressure_plate_rise", rise <= allowed, "warming of the pressure plate")


def _makeable(sheet: Sheet, mass_per_thickness: Expr) -> None:
    """Bosses, ribs and slots make a real plate heavier or lighter than its ring, but not by twice or half."""
    thickness, mass, outer = sheet.use(THICKNESS.id, MASS.id, "lining.outer_diameter")
    least, most = minimum(outer / 50, _LEAST_THICKNESS), outer / 3
    if sheet.is_given(THICKNESS) or not sheet.is_given(MASS):
        sheet.guard(THICKNESS.id, thickness >= least, "stiffness of the plate")
        sheet.guard("plate.greatest_thickness", thickness <= most, "room for the plate")
    else:
        sheet.guard(THICKNESS.id, mass >= mass_per_thickness * least, "stiffness of the plate")
        sheet.guard("plate.greatest_thickness", mass <= mass_per_thickness * most, "room for the plate")
    if sheet.is_given(THICKNESS) and sheet.is_given(MASS):
        ring = mass_per_thickness * thickness
        sheet.require(mass <= 2 * ring, "the mass, {0}, is too much for that thickness, which allows at most {1}")
        sheet.require(mass >= ring / 2, "the mass, {0}, is too little for that thickness, which takes at least {1}")


def _slip_work(sheet: Sheet) -> None:
    mass, radius, ratio = sheet.use("vehicle.mass", "vehicle.rolling_radius", "vehicle.overall_ratio")
    faces, area = sheet.use("lining.faces", "lining.area")
    constant = sheet.constant(
        "heat.work_constant", "k_W", quantity(357.3, "1/m"), "constant of the level start", "usual"
    )

    work = sheet.let(
        "heat.slip_work", "W", constant * mass * gravity(sheet) * radius**2 / ratio**2, "J",
        "slip work of a level start",
    )
    specific = sheet.let(
        "heat.specific_work", "w", work / (faces * area), "J/cm^2", "slip work on a unit of lining area"
    )
    sheet.advise(
        "heat.specific_work", specific > _USUAL_SPECIFIC_WORK,
        "the linings take {work} at each start, more than the usual {limit}; expect faster wear.", work=specific,
        limit=_USUAL_SPECIFIC_WORK,
    )


CHAPTER = Chapter("heat", "Pressure plate and heating", plate_and_heat, asked_by=("heat", "plate"))
