"""The plates of a transmission's clutch."""

from dataclasses import replace

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common import friction_ring, plate_pack
from clutchmemo.chapters.common.material_limits import HIGHEST_IN_OIL, bound_friction
from clutchmemo.design.sheet import Sheet

FACES = replace(plate_pack.FACES, default=8, source="method")
WIDTH_RATIO = replace(plate_pack.WIDTH_RATIO, default=0.175, usual=(0.10, 0.25))
FRICTION = replace(friction_ring.FRICTION, default=0.17, source="RS")
ALLOWED_PRESSURE = friction_ring.ALLOWED_PRESSURE


def plates(sheet: Sheet) -> None:
    sheet.inputs(FRICTION, ALLOWED_PRESSURE)
    bound_friction(sheet, HIGHEST_IN_OIL)
    plate_pack.given_diameters(sheet)
    plate_pack.settle_faces(sheet, lambda _: None)
    plate_pack.size_rings(sheet)


CHAPTER = Chapter("lining", "Friction faces", plates, more_inputs=plate_pack.RING_INPUTS)
