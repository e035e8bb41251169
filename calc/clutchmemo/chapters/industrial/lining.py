"""The friction faces of a machine's clutch: their material and their size."""

from dataclasses import replace

from clutchmemo.chapters.calculation import Calculation
from clutchmemo.chapters.chapter import Chapter, stage
from clutchmemo.chapters.common import friction_ring, plate_pack
from clutchmemo.chapters.common.material_limits import HIGHEST_IN_OIL, bound_friction
from clutchmemo.chapters.industrial import cone
from clutchmemo.chapters.industrial.pairs import MATERIAL, OIL, PAIRS, by_pair, friction_range
from clutchmemo.chapters.industrial.service_factors import service_factors
from clutchmemo.design.declarations import By, Input, Result
from clutchmemo.trail.expression import Expr, known, quantity
from clutchmemo.trail.model import Source

_WIDTH_RATIOS = {"disc": (0.11, 0.13), "multi-plate": (0.10, 0.25), "cone": (0.15, 0.20)}

SHAPE = Input(
    "lining.shape", "", "", "shape of the clutch", form="choice", choices=tuple(_WIDTH_RATIOS), default="disc"
)
FACES = replace(
    plate_pack.FACES, default=By(SHAPE.id, {"disc": 2, "multi-plate": 6, "cone": 1}),
    usual=By(SHAPE.id, {"disc": (1, 4)}), source=Source.METHOD,
)
WIDTH_RATIO = replace(
    plate_pack.WIDTH_RATIO, default=By(SHAPE.id, {shape: sum(ends) / 2 for shape, ends in _WIDTH_RATIOS.items()}),
    usual=By(SHAPE.id, _WIDTH_RATIOS),
)
FRICTION = replace(
    friction_ring.FRICTION, default=by_pair(lambda pair, oil: (friction_range(pair, oil) or (None,))[0]),
    usual=by_pair(friction_range), source=Source.METHOD,
)
ALLOWED_PRESSURE = replace(friction_ring.ALLOWED_PRESSURE, usual=by_pair(lambda pair, _: pair.pressure))


def is_cone(calc: Calculation) -> bool:
    return bool(calc.choice(SHAPE) == "cone")


def _friction_pair(calc: Calculation) -> None:
    name, oil = calc.choice(MATERIAL), calc.choice(OIL)
    if not known(calc.input(FRICTION)):
        if name:
            calc.refuse(MATERIAL, "this pair runs only in oil; set lining.oil to yes")
        calc.refuse(FRICTION, "give lining.friction, or name a lining.material")
    if not known(calc.input(ALLOWED_PRESSURE)):
        calc.refuse(ALLOWED_PRESSURE, "it must be given, since the published ranges are too wide for a default")
    if is_cone(calc) != calc.is_given(cone.HALF_ANGLE):
        calc.refuse(cone.HALF_ANGLE, "this goes together with the lining.shape 'cone'; give both or neither")
    if is_cone(calc) and calc.is_given(FACES) and calc.given[FACES.id] != 1:
        calc.refuse(FACES, "the lining.shape 'cone' has one face")
    if name and (friction := friction_range(PAIRS[name], oil)):
        pair, pressure = calc[MATERIAL], PAIRS[name].pressure
        bound_friction(calc, quantity(friction[1], ""))
        calc.look_up("lining.lowest_friction", friction[0], pair)
        calc.look_up("lining.highest_friction", friction[1], pair)
        calc.look_up("lining.lowest_pressure", pressure[0], pair)
        calc.look_up("lining.highest_pressure", pressure[1], pair)
    elif oil:
        bound_friction(calc, HIGHEST_IN_OIL)
    calc.advise(MATERIAL, name == "asbestos", "asbestos")


def required_diameter(calc: Calculation) -> Expr:
    return cone.required_diameter(calc) if is_cone(calc) else plate_pack.required_diameter(calc)


@stage(
    needs=("drive.torque", "torque.rate_factor"),
    gives=(
        MATERIAL, OIL, SHAPE, FACES, WIDTH_RATIO, FRICTION, ALLOWED_PRESSURE, *plate_pack.DIAMETERS, cone.HALF_ANGLE,
        cone.WIDTH,
        Result("lining.lowest_friction", "μ_min", "", "lowest friction coefficient of the pair"),
        Result("lining.highest_friction", "μ_max", "", "highest friction coefficient of the pair"),
        Result("lining.lowest_pressure", "p_lo", "MPa", "lowest allowed pressure of the pair"),
        Result("lining.highest_pressure", "p_hi", "MPa", "highest allowed pressure of the pair"),
    ),
)
def given_sizes(calc: Calculation) -> None:
    """All that the design torque's factors need to know of the faces."""
    _friction_pair(calc)
    plate_pack.given_diameters(calc, cone.slant(calc) if is_cone(calc) else None, is_flat=not is_cone(calc))
    if calc.is_given(plate_pack.MEAN_DIAMETER):
        calc.pick(plate_pack.MEAN_DIAMETER)
    if is_cone(calc):
        calc.input(FACES)
    else:
        plate_pack.settle_faces(calc, service_factors)


@stage(needs=("torque.design", "lining.faces", "lining.friction", "lining.allowed_pressure"), gives=plate_pack.RINGS)
def sizes(calc: Calculation) -> None:
    if is_cone(calc):
        plate_pack.mean_diameter(calc, cone.required_diameter)
    else:
        plate_pack.size_rings(calc)
        if not calc.is_given(FACES) and (usual := calc.usual_range(FACES)):
            calc.advise_outside(FACES, *usual)


CHAPTER = Chapter("industrial/lining.html", "Friction faces", (given_sizes, sizes), (Source.PL, Source.HU))
