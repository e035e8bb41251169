"""A cone clutch, worked at its mean radius and mean pressure."""

from clutchmemo.chapters.common.friction_ring import INNER_DIAMETER, OUTER_DIAMETER, friction_torque
from clutchmemo.chapters.common.plate_pack import WIDTH_RATIO, declared
from clutchmemo.chapters.common.pressing import FORCE, check_torque
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import PI, Expr, cbrt, cos, first_known, known, sin, tan

HALF_ANGLE = Input("lining.half_angle", "α", "deg", "half angle of the cone", below=90, typical=(5, 45))
WIDTH = Input("lining.width", "b", "mm", "width of the cone’s face", adopt=True, typical=(3, 500))
ENGAGING_FORCE = Input("clamp.engaging_force", "F_e", "N", "axial force that engages the cone", adopt=True)


def required_diameter(sheet: Sheet) -> Expr:
    torque, friction, pressure = sheet.use("torque.design", "lining.friction", "lining.allowed_pressure")
    return cbrt(2 * torque / (friction * PI * sheet.input(declared(sheet, WIDTH_RATIO)) * pressure))


def slant(sheet: Sheet) -> Expr | None:
    """How far the diameters of a cone with a given width lie from the mean one."""
    if sheet.is_given(WIDTH) and sheet.is_given(OUTER_DIAMETER) != sheet.is_given(INNER_DIAMETER):
        return sheet.pick(WIDTH, None, "") * sin(sheet.input(HALF_ANGLE))
    return None


def press_cone(sheet: Sheet) -> None:
    angle = sheet.input(HALF_ANGLE)
    mean, friction, allowed = sheet.use("lining.mean_diameter", "lining.friction", "lining.allowed_pressure")
    outer, inner = sheet.use(OUTER_DIAMETER.id, INNER_DIAMETER.id)
    if sheet.is_given(FORCE) and sheet.is_given(ENGAGING_FORCE):
        sheet.refuse(FORCE.id, "give either this force or clamp.engaging_force, since each fixes the other")
    wedge = sin(angle) + friction * cos(angle)
    if known(outer, inner) or (sheet.is_given(WIDTH) and not known(sheet[WIDTH.id])):
        between = (outer - inner) / (2 * sin(angle))
        sheet.agree(
            sheet.adopt(WIDTH, between, built=True), between,
            "the width, {0}, contradicts the {1} that the diameters and the half angle give",
        )

    engaging, holding = (sheet.pick(each, None, "") for each in (ENGAGING_FORCE, FORCE))
    needed, bearable = 2 * sheet["torque.design"] / (friction * mean), PI * mean * sheet[WIDTH.id] * allowed
    normal = first_known(engaging / wedge, holding / sin(angle), bearable if not known(needed) else needed, needed)
    normal = sheet.let(
        "clamp.normal_force", "F_N", normal, "N", "normal force on the cone",
        built=not sheet.is_given(FORCE, ENGAGING_FORCE),
    )
    required = sheet.let(
        "lining.required_width", "b_req", normal / (PI * mean * allowed), "mm", "required width of the face"
    )
    width = sheet[WIDTH.id] if known(sheet[WIDTH.id]) else sheet.derive(WIDTH, required, built=True)
    sheet.require(
        width * sin(angle) < mean, "the face is too wide for the cone: across the axis it takes {0} of a {1} diameter"
    )
    for each, end in ((OUTER_DIAMETER, mean + width * sin(angle)), (INNER_DIAMETER, mean - width * sin(angle))):
        if not known(sheet[each.id]):
            sheet.derive(each, end)
    area = sheet.let("lining.total_area", "S_t", PI * mean * width, "cm^2", "area of all the faces")
    pressure = sheet.let("clamp.mean_pressure", "p_m", normal / area, "MPa", "mean pressure")
    sheet.check("clamp.mean_pressure", pressure <= allowed, "mean pressure on the lining")

    if not known(holding):
        sheet.derive(FORCE, normal * sin(angle))
    if not known(engaging):
        sheet.derive(ENGAGING_FORCE, normal * wedge)
    radius = sheet.let("lining.friction_radius", "R", mean / 2, "mm", "friction radius")
    torque = sheet.let(
        "clamp.torque", "M_f", friction_torque(friction, sheet["lining.faces"], radius, normal), "N*m",
        "friction torque",
    )
    check_torque(sheet, torque)
    if known(holding):
        alone = sheet.let(
            "clamp.spring_torque", "M_s", torque * sin(angle) / wedge, "N*m", "torque that this force alone engages"
        )
        sheet.advise(
            "clamp.spring_torque", True,
            "the given force holds {torque} once the cone is seated, but a spring of this force alone engages only "
            "{alone}.", torque=torque, alone=alone,
        )
    sheet.advise(
        HALF_ANGLE.id, tan(angle) <= friction,
        "the tangent of the half angle is no more than the friction coefficient, so the cone sticks and must be "
        "pulled free.", headline=True,
    )
