"""The friction faces of a machine's clutch: their material and their size."""

from dataclasses import replace

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common import friction_ring, plate_pack
from clutchmemo.chapters.common.material_limits import HIGHEST_IN_OIL, bound_friction
from clutchmemo.chapters.industrial import cone
from clutchmemo.chapters.industrial.pairs import MATERIAL, OIL, PAIRS, by_pair, friction_range
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, known, quantity

_WIDTH_RATIOS = {"disc": (0.11, 0.13), "multi-plate": (0.10, 0.25), "cone": (0.15, 0.20)}

SHAPE = Input(
    "lining.shape", "", "", "shape of the clutch", form="choice", choices=tuple(_WIDTH_RATIOS), default="disc"
)
FACES = replace(
    plate_pack.FACES, default=By(SHAPE.id, {"disc": 2, "multi-plate": 6, "cone": 1}),
    usual=By(SHAPE.id, {"disc": (1, 4)}), source="method",
)
WIDTH_RATIO = replace(
    plate_pack.WIDTH_RATIO, default=By(SHAPE.id, {shape: sum(ends) / 2 for shape, ends in _WIDTH_RATIOS.items()}),
    usual=By(SHAPE.id, _WIDTH_RATIOS),
)
FRICTION = replace(
    friction_ring.FRICTION, default=by_pair(lambda pair, oil: (friction_range(pair, oil) or (None,))[0]),
    usual=by_pair(friction_range), source="method",
)
ALLOWED_PRESSURE = replace(friction_ring.ALLOWED_PRESSURE, usual=by_pair(lambda pair, _: pair.pressure))


def is_cone(sheet: Sheet) -> bool:
    return bool(sheet.choice(SHAPE) == "cone")


def friction_pair(sheet: Sheet) -> None:
    name, oil = sheet.choice(MATERIAL), sheet.choice(OIL)
    if not known(sheet.input(FRICTION)):
        if name:
            sheet.refuse(MATERIAL.id, "this pair runs only in oil; set lining.oil to yes")
        sheet.refuse(FRICTION.id, "give lining.friction, or name a lining.material")
    if not known(sheet.input(ALLOWED_PRESSURE)):
        sheet.refuse(ALLOWED_PRESSURE.id, "it must be given, since the published ranges are too wide for a default")
    if is_cone(sheet) != sheet.is_given(cone.HALF_ANGLE):
        sheet.refuse(cone.HALF_ANGLE.id, "this goes together with the lining.shape 'cone'; give both or neither")
    if is_cone(sheet) and sheet.is_given(FACES) and sheet.design.given[FACES.id].value != 1:
        sheet.refuse(FACES.id, "the lining.shape 'cone' has one face")
    if name and (friction := friction_range(PAIRS[name], oil)):
        pair, pressure = sheet[MATERIAL.id], PAIRS[name].pressure
        bound_friction(sheet, quantity(friction[1], ""))
        sheet.look_up(
            "lining.lowest_friction", "μ_min", quantity(friction[0], ""), "lowest friction coefficient of the pair",
            "method", pair,
        )
        sheet.look_up(
            "lining.highest_friction", "μ_max", quantity(friction[1], ""), "highest friction coefficient of the pair",
            "method", pair,
        )
        sheet.look_up(
            "lining.lowest_pressure", "p_lo", quantity(pressure[0], "MPa"), "lowest allowed pressure of the pair",
            "method", pair,
        )
        sheet.look_up(
            "lining.highest_pressure", "p_hi", quantity(pressure[1], "MPa"), "highest allowed pressure of the pair",
            "method", pair,
        )
    elif oil:
        bound_friction(sheet, HIGHEST_IN_OIL)
    sheet.advise(MATERIAL.id, name == "asbestos", "asbestos is banned. Its figures serve only to assess an old clutch.")


def required_diameter(sheet: Sheet) -> Expr:
    return cone.required_diameter(sheet) if is_cone(sheet) else plate_pack.required_diameter(sheet)


def faces(sheet: Sheet) -> None:
    if is_cone(sheet):
        plate_pack.mean_diameter(sheet, cone.required_diameter)
    else:
        plate_pack.size_rings(sheet)
        if not sheet.is_given(FACES) and (usual := sheet.usual_range(FACES)):
            sheet.advise_outside(sheet[FACES.id], *usual)


CHAPTER = Chapter("lining", "Friction faces", faces, more_inputs=(*plate_pack.RING_INPUTS, cone.HALF_ANGLE, cone.WIDTH))
