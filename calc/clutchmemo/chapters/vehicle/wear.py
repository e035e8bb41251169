"""Does the clutch still hold once the springs have followed the wear?"""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.friction_ring import friction_torque
from clutchmemo.chapters.vehicle.materials import data_sheet
from clutchmemo.chapters.vehicle.pressure_source import pressure_source
from clutchmemo.chapters.vehicle.wear_allowance import PER_FACE, RIVET_DEPTH, total_wear
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import floor, known, maximum, quantity


def worn_margin(sheet: Sheet) -> None:
    friction, faces, radius = sheet.use("lining.friction", "lining.faces", "lining.friction_radius")
    force = sheet.let(
        "wear.clamp_force", "F_u", pressure_source(sheet).worn_clamp_force(), "N", "pressing force with worn linings",
    )
    torque = sheet.let(
        "wear.torque", "M_u", friction_torque(friction, faces, radius, force), "N*m",
        "friction torque with worn linings",
    )
    factor = sheet.let(
        "wear.safety_factor", "β_u", torque / sheet["engine.max_torque"], "", "safety factor with worn linings"
    )
    sheet.check("wear.safety_factor", factor >= 1, "safety factor with worn linings")


def worn_linings(sheet: Sheet) -> None:
    total = total_wear(sheet)
    worn_margin(sheet)
    deflection = sheet["springs.deflection"]
    worn = sheet.let(
        "wear.spring_deflection", "s_u", maximum(deflection - total, 0), "mm",
        "deflection of a spring with worn linings",
    )
    sheet.series("spring_worn", deflection=(worn, "mm"), force=(sheet["springs.rate"] * worn, "N"))
    limit = sheet.let(
        "wear.until_slip", "Δu_lim", pressure_source(sheet).wear_until_slip(), "mm", "wear at which the clutch slips"
    )

    free, levers = sheet.use("actuation.free_travel", "actuation.lever_ratio")
    if sheet.holds(free > 0) and known(levers):
        step = sheet.let("wear.per_adjustment", "Δu_1", free / levers, "mm", "wear that uses up the free travel")
        sheet.let("wear.adjustments", "N_a", floor(total / step), "", "number of adjustments")

    if known(work := sheet["launch.slip_work"]):
        rate = data_sheet(sheet, "wear_rate", "k_u", "mm^3/kWh", "upper wear rate of the material")
        sheet.let(
            "wear.starts", "N_z", sheet["lining.area"] * total / (rate * work), "", "life of the linings in hill starts"
        )

    worn = sheet.span(0 * total, 1.15 * maximum(maximum(total, limit), quantity(1, "mm")), "mm")
    sheet.series(
        "wear", wear=(worn, "mm"), safety_factor=(sheet.response(sheet["wear.safety_factor"], total, worn), "")
    )


CHAPTER = Chapter("wear", "Worn linings", worn_linings, asked_by=("wear",), more_inputs=(PER_FACE, RIVET_DEPTH))
