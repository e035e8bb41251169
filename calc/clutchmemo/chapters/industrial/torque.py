"""The design torque of a machine's clutch, with its service factors."""

import numpy as np

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.plate_pack import FACES, MEAN_DIAMETER, given_diameters, settle_faces
from clutchmemo.chapters.industrial import cone, lining
from clutchmemo.chapters.industrial.pairs import OIL
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Const, angular, first_known, interpolate, known, maximum, minimum, quantity

_MACHINES = {
    "machine-tool": (1.3, 1.5), "car": (1.2, 1.5), "farm-tractor": (2.0, 3.5), "haulage-tractor": (1.5, 2.0),
    "multi-cylinder-pump": (1.3, 1.3), "fan": (1.3, 1.3), "press": (1.3, 1.3), "single-cylinder-pump": (1.7, 1.7),
    "compressor": (1.7, 1.7), "large-fan": (1.7, 1.7), "hoist-unloaded": (1.25, 1.35), "hoist-loaded": (1.35, 1.5),
}  # fmt: skip
_SLIDING_SPEEDS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 13, 15)
_SPEED_FACTORS = (1.35, 1.19, 1.08, 1.00, 0.94, 0.86, 0.80, 0.75, 0.68, 0.63, 0.59, 0.55)

SPEED = Input("drive.speed", "n_1", "rpm", "speed of the drive", role="brief", thousands=True)
POWER = Input("drive.power", "P", "kW", "power of the drive", role="brief")
TORQUE = Input("drive.torque", "M", "N*m", "torque of the drive", role="brief", adopt=True)
ENGAGEMENTS = Input("drive.engagements", "m", "1/h", "rate of engagements", role="brief", typical=(0.01, 2000))
MACHINE = Input("torque.machine", "", "", "driven machine", role="brief", form="choice", choices=tuple(_MACHINES))
SAFETY_FACTOR = Input(
    "torque.safety_factor", "β", "", "safety factor", is_margin=True, at_least=1, source="method", typical=(1, 5),
    default=By(MACHINE.id, {name: sum(ends) / 2 for name, ends in _MACHINES.items()}), usual=By(MACHINE.id, _MACHINES),
)
ENGAGEMENT_LIMIT = Input(
    "torque.engagement_limit", "m_0", "1/h", "rate of engagements that needs no allowance", role="limit", default=50,
    usual=(50, 100), source="method",
)
RATE_FACTOR = Input(
    "torque.rate_factor", "k_m", "", "factor for frequent engagement", role="data", adopt=True, at_most=1,
    typical=(0.1, 1),
)
SPEED_FACTOR = Input(
    "torque.speed_factor", "k_v", "", "factor for the sliding speed", role="data", adopt=True, at_most=2,
    typical=(0.5, 1.4),
)
PLATE_FACTOR = Input(
    "torque.plate_factor", "k_i", "", "factor for the number of plates", role="data", adopt=True, at_most=1,
    typical=(0.6, 1),
)


def design_torque(sheet: Sheet) -> None:
    speed = sheet.let("drive.angular_speed", "ω", angular(sheet.input(SPEED)), "rad/s", "angular speed of the drive")
    by_power = sheet.input(POWER) / speed
    sheet.agree(
        sheet.adopt(TORQUE, by_power), by_power, "the torque, {0}, contradicts the {1} that the power and speed give"
    )

    rate, limit = sheet.inputs(ENGAGEMENTS, ENGAGEMENT_LIMIT)
    factor = sheet.adopt(RATE_FACTOR, first_known(minimum(1, 1 - quantity(0.002, "h") * (rate - limit)), Const(1.0)))
    if not sheet.holds(factor > 1e-9):
        sheet.refuse_value(
            "the method allows no torque at 500 engagements an hour above torque.engagement_limit", factor
        )

    with sheet.chapter("lining"):
        lining.friction_pair(sheet)
        if lining.is_cone(sheet):
            given_diameters(sheet, cone.slant(sheet), is_flat=False)
            sheet.input(sheet.declared[FACES.id])
        else:
            given_diameters(sheet)
            settle_faces(sheet, _service_factors)
    _settle_diameter(sheet)
    _service_factors(sheet)


def _settle_diameter(sheet: Sheet) -> None:
    """The speed factor needs the diameter, which needs the factor: find the smallest diameter that suffices."""
    if sheet.is_given(SPEED_FACTOR, MEAN_DIAMETER) or known(sheet[MEAN_DIAMETER.id]):
        return
    diameters = np.arange(1, 5001) / 1000
    trial = sheet.trying({MEAN_DIAMETER: diameters})
    _service_factors(trial)
    if known(required := lining.required_diameter(trial)):
        enough = trial.peek(required <= trial[MEAN_DIAMETER.id])
        settled = Input("torque.settled_diameter", "d_it", "mm", "mean diameter of the settled pass")
        sheet.pick(
            settled, diameters[np.argmax(enough) if enough.any() else -1], "", sheet[TORQUE.id], sheet[SPEED.id],
            origin="procedure",
        )


def _service_factors(sheet: Sheet) -> None:
    if sheet.is_given(MEAN_DIAMETER) and not known(sheet[MEAN_DIAMETER.id]):
        sheet.pick(MEAN_DIAMETER, None, "")
    diameter = first_known(sheet["torque.settled_diameter"], sheet[MEAN_DIAMETER.id])
    sliding = sheet.let(
        "torque.sliding_speed", "v_m", sheet["drive.angular_speed"] * diameter / 2, "m/s", "mean sliding speed"
    )
    speeds = quantity(_SLIDING_SPEEDS, "m/s")
    by_speed = sheet.adopt(SPEED_FACTOR, interpolate(sliding, speeds, quantity(_SPEED_FACTORS, "")))
    low, high = (quantity(_SLIDING_SPEEDS[end], "m/s") for end in (0, -1))
    outside = not sheet.is_given(SPEED_FACTOR) and (sheet.holds(sliding < low) or sheet.holds(sliding > high))
    sheet.advise(
        SPEED_FACTOR.id, outside,
        "the sliding speed, {speed}, is outside the table's {low} to {high}, so its end value is held.", speed=sliding,
        low=low, high=high,
    )

    plates = sheet[FACES.id] + 1
    in_oil = sheet.choice(OIL)
    by_plates = sheet.adopt(PLATE_FACTOR, minimum(1, maximum(1 - 0.03 * (plates - 3), 0.76)) if in_oil else Const(1.0))
    sheet.advise(
        PLATE_FACTOR.id, in_oil and sheet.holds(plates > 11),
        "the table ends at 11 plates. A longer pack loses still more force in its guides, and releases poorly.",
    )
    torque = sheet.input(SAFETY_FACTOR) * sheet[TORQUE.id] / (by_speed * sheet[RATE_FACTOR.id] * by_plates)
    sheet.let("torque.design", "M_c", torque, "N*m", "design torque")


CHAPTER = Chapter("torque", "Design torque", design_torque)
