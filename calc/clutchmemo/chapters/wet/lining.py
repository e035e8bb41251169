"""The plates of a transmission's clutch."""

from dataclasses import replace

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common import friction_ring, plate_pack
from clutchmemo.chapters.common.material_limits import HIGHEST_IN_OIL, bound_friction
from clutchmemo.chapters.wet.plates import steel
from clutchmemo.trail.model import Source

FACES = replace(plate_pack.FACES, default=8, source=Source.METHOD)
WIDTH_RATIO = replace(plate_pack.WIDTH_RATIO, default=0.175, usual=(0.10, 0.25))
FRICTION = replace(friction_ring.FRICTION, default=0.17, source=Source.RS)
ALLOWED_PRESSURE = friction_ring.ALLOWED_PRESSURE


@stage(
    needs=("drive.torque", "torque.design"),
    gives=(FACES, WIDTH_RATIO, FRICTION, ALLOWED_PRESSURE, *plate_pack.RINGS),
)
def plates(calc: Calculation) -> None:
    calc.inputs(FRICTION, ALLOWED_PRESSURE)
    bound_friction(calc, HIGHEST_IN_OIL)
    plate_pack.given_diameters(calc)
    plate_pack.settle_faces(calc)
    plate_pack.size_rings(calc)


CHAPTER = Chapter("wet/lining.html", "Friction faces", (plates, steel), (Source.RS,))
