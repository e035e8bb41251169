"""The piston: oil pressure, the oil's own centrifugal force, and the return springs."""

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.pressing import required_force
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, angular, first_known, known, lacking, maximum, quantity, sqrt

OUTER_DIAMETER = Input("piston.outer_diameter", "D_k", "mm", "outer diameter of the piston", typical=(20, 600))
INNER_DIAMETER = Input(
    "piston.inner_diameter", "d_k", "mm", "inner diameter of the piston", at_least=0, typical=(5, 500)
)
FEED_DIAMETER = Input(
    "piston.feed_diameter", "d_0", "mm", "diameter at which the oil enters", default=0, at_least=0, source="RS"
)
PRESSURE = Input("piston.pressure", "p", "bar", "oil pressure", adopt=True)
OIL_DENSITY = Input(
    "piston.oil_density", "ρ", "kg/m^3", "density of the oil", role="data", default=850, typical=(700, 1100)
)
SPRING_COUNT = Input(
    "piston.spring_count", "n_s", "", "number of return springs", form="count", at_most=200, typical=(1, 48)
)
SPRING_RATE = Input("piston.spring_rate", "K", "N/mm", "rate of a return spring")
SPRING_PRELOAD = Input(
    "piston.spring_preload", "s_0", "mm", "preload of the return springs", at_least=0, typical=(0.5, 60)
)
STROKE = Input("piston.stroke", "s_k", "mm", "stroke of the piston", at_least=0, typical=(0.2, 15))
BALL_VALVE = Input("piston.ball_valve", "", "", "ball valve in the chamber", form="flag", default=False)

_LEAST_GAP = quantity(0.05, "mm")
"""At each face. Flat plates in oil run far closer than a dry disc."""


def piston(sheet: Sheet) -> None:
    outer, inner, feed, density = sheet.inputs(OUTER_DIAMETER, INNER_DIAMETER, FEED_DIAMETER, OIL_DENSITY)
    count, rate, preload, stroke = sheet.inputs(SPRING_COUNT, SPRING_RATE, SPRING_PRELOAD, STROKE)
    speed, fastest = sheet.use("drive.speed", "drive.max_speed")
    sheet.require(inner < outer, "the piston's inner diameter, {0}, must be less than its outer diameter, {1}")
    sheet.require(feed <= inner, "the oil must enter at or inside the piston's bore, but {0} is more than {1}")
    _fit(sheet)

    r2 = sheet.let("piston.outer_radius", "R_2", outer / 2, "mm", "outer radius of the piston")
    r1 = sheet.let("piston.inner_radius", "R_1", inner / 2, "mm", "inner radius of the piston")
    r0 = sheet.let("piston.feed_radius", "R_0", feed / 2, "mm", "radius at which the oil enters")
    area = sheet.let("piston.area", "A_k", PI * (r2**2 - r1**2), "cm^2", "area of the piston")
    omega = sheet.let("piston.angular_speed", "ω", angular(speed), "rad/s", "angular speed of the drive")
    spun = PI * density * omega**2 / 4 * (r2**4 - r1**4 - 2 * r0**2 * (r2**2 - r1**2))
    spun = sheet.let("piston.centrifugal_force", "F_ω", spun, "N", "centrifugal force of the oil")
    springs = sheet.let(
        "piston.spring_force", "F_s", count * rate * (preload + stroke), "N", "force of the return springs, engaged"
    )

    needed = required_force(sheet)
    required = sheet.let(
        "piston.required_pressure", "p_req", maximum(needed + springs - spun, 0) / area, "bar", "required oil pressure"
    )
    static = sheet.let(
        "piston.static_force", "F_p", sheet.adopt(PRESSURE, required, built=True) * area, "N",
        "force of the oil pressure",
    )
    force = sheet.let("piston.force", "F_k", maximum(static + spun - springs, 0), "N", "force of the piston")
    if not known(force):
        sheet.refuse("piston", f"the piston's force cannot be calculated without {', '.join(lacking([force]))}")
    standing = sheet.let(
        "piston.standstill_force", "F_k0", maximum(static - springs, 0), "N", "force of the piston at standstill"
    )
    sheet.advise(
        "piston.standstill_force", sheet.holds(standing < needed) and sheet.holds(force >= needed),
        "at standstill the piston gives only {standing} of the required {needed}, so the design torque relies on the "
        "centrifugal force.", standing=standing, needed=needed,
    )

    holding = sheet.let(
        "piston.preload_force", "F_s0", count * rate * preload, "N", "force of the return springs, released"
    )
    limit = sheet.let(
        "piston.return_speed", "n_r", speed * sqrt(holding / spun), "rpm", "speed up to which the piston returns"
    )
    if not sheet.choice(BALL_VALVE):
        sheet.check("piston.return_speed", limit >= fastest, "release at the highest speed")
    speeds = sheet.span(0 * speed, 1.1 * maximum(first_known(fastest, speed), limit), "rpm")
    sheet.series(
        "piston", speed=(speeds, "rpm"), centrifugal=(sheet.response(spun, speed, speeds), "N"), springs=(holding, "N")
    )


def _fit(sheet: Sheet) -> None:
    outer, stroke = sheet.inputs(OUTER_DIAMETER, STROKE)
    sheet.guard(OUTER_DIAMETER.id, outer <= 1.5 * sheet["lining.outer_diameter"], "room for the piston")
    sheet.guard(STROKE.id, stroke >= sheet["lining.faces"] * _LEAST_GAP, "running gap between the plates")


CHAPTER = Chapter("piston", "Piston", piston, asked_by=("piston",), before="clamp")
