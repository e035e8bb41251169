"""The dimensions, force and rate of a disc spring."""

import re
from typing import Any

from clutchmemo.chapters.chapter import Chapter
from clutchmemo.chapters.common.conical_spring import Spring, SpringInputs, spring_of
from clutchmemo.chapters.common.standard_sizes import standard_table
from clutchmemo.design import spelling
from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.errors import excerpt
from clutchmemo.trail.expression import first_known, known, lacking, variable

SIZES: dict[str, dict[str, Any]] = {
    f"{row['series']} {row['outer_mm']:g}": row for row in standard_table(__file__, "disc-springs.csv")
}


def _size_code(typed: str) -> str:
    code = re.sub(r"^(?:DIN ?2093)?[ -]*([A-Z])[ -]*", r"\1 ", " ".join(typed.upper().split())).replace(",", ".")
    if code not in SIZES:
        raise ValueError(f"found {excerpt(typed)}, which is no standard size{spelling.suggestion(code, SIZES)}")
    return code


SPRING = SpringInputs("disc_spring", adopt=False)
SIZE = Input("disc_spring.size", "", "", "standard size", form="code", tidy=_size_code, codes=tuple(SIZES))
REDUCED_THICKNESS = Input(
    "disc_spring.reduced_thickness", "t′", "mm", "reduced thickness at the contact flats", typical=(0.15, 30)
)
DEFLECTION = Input("disc_spring.deflection", "s", "mm", "working deflection", role="duty", typical=(0.01, 30))
MIN_DEFLECTION = Input(
    "disc_spring.min_deflection", "s_min", "mm", "least deflection", role="duty", at_least=0, typical=(0.005, 30)
)

_COLUMNS = {
    SPRING.outer: "outer_mm",
    SPRING.inner: "inner_mm",
    SPRING.thickness: "thickness_mm",
    SPRING.height: "cone_height_mm",
    REDUCED_THICKNESS: "reduced_thickness_mm",
}


def recorded_spring(sheet: Sheet) -> Spring:
    """The spring that this chapter has calculated."""
    constant, flats, reduced, height = sheet.use(
        "disc_spring.constant", "disc_spring.k4", REDUCED_THICKNESS.id, "disc_spring.reduced_cone_height"
    )
    return Spring(
        constant, first_known(reduced, sheet[SPRING.thickness.id]), first_known(height, sheet[SPRING.height.id]),
        flats if known(flats) else None,
    )


def characteristic(sheet: Sheet) -> None:
    _dimensions(sheet)
    reduced = sheet[REDUCED_THICKNESS.id]
    spring = spring_of(sheet, SPRING, reduced if known(reduced) else None)
    most, least = sheet.inputs(DEFLECTION, MIN_DEFLECTION)
    sheet.require(most <= spring.height, "the deflection, {0}, is beyond the {1} at which the spring is flat")
    sheet.require(least <= most, "the least deflection, {0}, cannot exceed the working deflection, {1}")

    sheet.law("disc_spring.characteristic", variable("F_x", "N"), spring.force(variable("x", "mm")))
    sheet.let("disc_spring.force", "F", spring.force(most), "N", "force at the working deflection")
    sheet.let("disc_spring.min_force", "F_min", spring.force(least), "N", "force at the least deflection")
    sheet.let("disc_spring.flat_force", "F_c", spring.scale * spring.height, "N", "force when pressed flat")
    sheet.let("disc_spring.rate", "K", spring.rate(most), "N/mm", "rate at the working deflection")
    sheet.advise(
        "disc_spring.rate", sheet["disc_spring.rate"] < 0,
        "the force falls as the spring is pressed further, so under a fixed load it would snap through.",
    )
    sheet.advise(
        MIN_DEFLECTION.id, least < 0.15 * sheet[SPRING.height.id],
        "a preload of less than 15 % of the cone height invites cracks at the upper inner edge.",
    )

    travel = sheet.span(0 * spring.height, spring.height, "mm")
    sheet.series("disc_spring", deflection=(travel, "mm"), force=(spring.force(travel), "N"))


def _dimensions(sheet: Sheet) -> None:
    row = SIZES.get(sheet.choice(SIZE), {})
    for declared, column in _COLUMNS.items():
        if row and sheet.is_given(declared):
            sheet.refuse(declared.id, "give either disc_spring.size or the dimensions, not both")
        if row.get(column):
            sheet.pick(declared, row[column] / 1000, row["source"], sheet[SIZE.id])
        else:
            sheet.input(declared)
    if lacks := lacking(sheet[declared.id] for declared in _COLUMNS if declared is not REDUCED_THICKNESS):
        sheet.refuse("disc_spring", f"the spring needs {', '.join(lacks)}, or a standard size such as 'size: B 100'")


CHAPTER = Chapter("characteristic", "Force and rate", characteristic, more_inputs=SPRING.all())
