"""A cone clutch, worked at its mean radius and mean pressure."""

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.common.friction_ring import FRICTION_RADIUS, INNER_DIAMETER, OUTER_DIAMETER, friction_torque
from clutchmemo.chapters.common.plate_pack import REQUIRED_DIAMETER, TOTAL_AREA, WIDTH_RATIO
from clutchmemo.chapters.common.pressing import FORCE, check_torque
from clutchmemo.design.declarations import Input, Result
from clutchmemo.trail.expression import PI, Expr, cbrt, cos, first_known, known, sin, tan

HALF_ANGLE = Input("lining.half_angle", "α", "deg", "half angle of the cone", below=90, typical=(5, 45))
WIDTH = Input("lining.width", "b", "mm", "width of the cone’s face", adopt=True, typical=(3, 500))
ENGAGING_FORCE = Input("clamp.engaging_force", "F_e", "N", "axial force that engages the cone", adopt=True)

CONE = (
    WIDTH, ENGAGING_FORCE, OUTER_DIAMETER, INNER_DIAMETER, FRICTION_RADIUS, TOTAL_AREA,
    Result("clamp.normal_force", "F_N", "N", "normal force on the cone"),
    Result("lining.required_width", "b_req", "mm", "required width of the face"),
    Result("clamp.spring_torque", "M_s", "N*m", "torque that this force alone engages"),
)


def required_diameter(calc: Calculation) -> Expr:
    torque, friction, pressure = calc.use("torque.design", "lining.friction", "lining.allowed_pressure")
    return calc.let(REQUIRED_DIAMETER, cbrt(2 * torque / (friction * PI * calc.input(WIDTH_RATIO) * pressure)))


def slant(calc: Calculation) -> Expr | None:
    """How far the diameters of a cone with a given width lie from the mean one."""
    if calc.is_given(WIDTH) and calc.is_given(OUTER_DIAMETER) != calc.is_given(INNER_DIAMETER):
        return calc.pick(WIDTH) * sin(calc.input(HALF_ANGLE))
    return None


def press_cone(calc: Calculation) -> None:
    angle = calc.input(HALF_ANGLE)
    mean, friction, allowed = calc.use("lining.mean_diameter", "lining.friction", "lining.allowed_pressure")
    outer, inner = calc.inputs(OUTER_DIAMETER, INNER_DIAMETER)
    if calc.is_given(FORCE) and calc.is_given(ENGAGING_FORCE):
        calc.refuse(FORCE, "give either this force or clamp.engaging_force, since each fixes the other")
    wedge = sin(angle) + friction * cos(angle)
    if known(outer, inner) or (calc.is_given(WIDTH) and not calc.has(WIDTH)):
        between = (outer - inner) / (2 * sin(angle))
        calc.agree(
            calc.adopt(WIDTH, between, built=True), between,
            "the width, {0}, contradicts the {1} that the diameters and the half angle give",
        )

    engaging, holding = (calc.pick(each) for each in (ENGAGING_FORCE, FORCE))
    needed = 2 * calc["torque.design"] / (friction * mean)
    usual = needed if known(needed) else PI * mean * calc.input(WIDTH) * allowed
    normal = first_known(engaging / wedge, holding / sin(angle), usual, needed)
    normal = calc.let("clamp.normal_force", normal, built=not calc.is_given(FORCE, ENGAGING_FORCE))
    required = calc.let("lining.required_width", normal / (PI * mean * allowed))
    width = calc[WIDTH] if calc.has(WIDTH) else calc.let(WIDTH, required, built=True)
    calc.require(
        width * sin(angle) < mean, "the face is too wide for the cone: across the axis it takes {0} of a {1} diameter"
    )
    for each, end in ((OUTER_DIAMETER, mean + width * sin(angle)), (INNER_DIAMETER, mean - width * sin(angle))):
        if not calc.has(each):
            calc.let(each, end)
    area = calc.let("lining.total_area", PI * mean * width)
    pressure = calc.let("clamp.mean_pressure", normal / area)
    calc.check("clamp.mean_pressure", pressure <= allowed)

    if not known(holding):
        calc.let(FORCE, normal * sin(angle))
    if not known(engaging):
        calc.let(ENGAGING_FORCE, normal * wedge)
    radius = calc.let("lining.friction_radius", mean / 2)
    torque = calc.let("clamp.torque", friction_torque(friction, calc["lining.faces"], radius, normal))
    check_torque(calc, torque)
    if known(holding):
        alone = calc.let("clamp.spring_torque", torque * sin(angle) / wedge)
        calc.advise("clamp.spring_torque", True, "cone_not_engaged", torque=torque, alone=alone)
    calc.advise(HALF_ANGLE, tan(angle) <= friction, "cone_sticks", headline=True)
