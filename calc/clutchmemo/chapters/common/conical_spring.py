"""A conical disc spring after Almen and László, alone or as the ring of a diaphragm."""

from dataclasses import dataclass
from typing import Any

from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.notation.language import text
from clutchmemo.trail.expression import PI, Expr, interpolate, known, ln, maximum, minimum, quantity, sqrt, where

# For each thickness group: the endurance range σH in MPa, its slope α, and the upper stress σT in MPa.
_FATIGUE = ((740, 0.25, 1300), (710, 0.33, 1250), (630, 0.50, 1200))


class SpringInputs:
    """The declarations of a disc spring, in one section or another."""

    def __init__(self, section: str, *, adopt: bool) -> None:
        self.section = section
        self.outer = Input(
            f"{section}.outer_diameter", "D_e", "mm", "outer diameter of the spring", adopt=adopt, typical=(5, 1000)
        )
        self.inner = Input(
            f"{section}.inner_diameter", "D_i", "mm", "inner diameter of the spring", adopt=adopt, typical=(2, 800)
        )
        self.thickness = Input(
            f"{section}.thickness", "t", "mm", "thickness of the spring", adopt=adopt, typical=(0.15, 30)
        )
        self.height = Input(f"{section}.cone_height", "h", "mm", "cone height", adopt=adopt, typical=(0.1, 30))
        self.modulus = Input(
            f"{section}.elastic_modulus", "E", "GPa", "modulus of elasticity", role="data", default=206, source="SI"
        )
        self.poisson = Input(
            f"{section}.poisson_ratio", "ν", "", "Poisson ratio", role="data", default=0.3, below=0.5, source="SI"
        )
        self.allowed = Input(
            f"{section}.allowed_stress_om", "σ_OM,a", "MPa", "allowed stress at the point OM", role="limit",
            default=1400, usual=(1400, 1600), source="SI",
        )
        self.safety = Input(
            f"{section}.fatigue_safety", "S_F", "", "safety factor against fatigue", role="limit", default=1.3,
            usual=(1.3, 1.5), at_least=1, source="SI",
        )

    def all(self) -> tuple[Input, ...]:
        return tuple(each for each in vars(self).values() if isinstance(each, Input))


@dataclass(frozen=True)
class Spring:
    """The formulas work on expressions and on plain numbers alike. `flats` is K4, or None without contact flats."""

    constant: Any
    thickness: Any
    height: Any
    flats: Any = None

    def with_flats(self, term: Any, power: int = 1) -> Any:
        return term if self.flats is None else term * (self.flats if power == 1 else self.flats**power)

    @property
    def scale(self) -> Any:
        return self.with_flats(self.constant * self.thickness**3, 2)

    def shape(self, deflection: Any) -> Any:
        return self.height / self.thickness - deflection / (2 * self.thickness)

    def force(self, deflection: Any) -> Any:
        bending = self.shape(deflection) * ((self.height - deflection) / self.thickness)
        return self.scale * deflection * (self.with_flats(bending, 2) + 1)

    def rate(self, deflection: Any) -> Any:
        height, thickness = self.height, self.thickness
        bending = (
            (height / thickness) ** 2 - 3 * height * deflection / thickness**2 + 1.5 * (deflection / thickness) ** 2
        )
        return self.scale * (self.with_flats(bending, 2) + 1)

    def base_stress(self, deflection: Any) -> Any:
        return self.with_flats(-self.constant * self.thickness) * deflection


def spring_of(sheet: Sheet, declared: SpringInputs, reduced: Expr | None = None) -> Spring:
    """Record the constants of a spring whose four dimensions are on the sheet."""
    section = declared.section
    outer, inner, thickness, height = sheet.use(
        declared.outer.id, declared.inner.id, declared.thickness.id, declared.height.id
    )
    modulus, poisson = sheet.inputs(declared.modulus, declared.poisson)
    sheet.require(
        inner < outer / 1.01, "the spring's inner diameter, {0}, must be less than its outer one, and below {1}"
    )
    sheet.guard(declared.thickness.id, thickness <= (outer - inner) / 2, "thickness of the spring against its width")

    ratio = sheet.let(f"{section}.diameter_ratio", "δ", outer / inner, "", "ratio of the spring’s diameters")
    k1 = ((ratio - 1) / ratio) ** 2 / (PI * ((ratio + 1) / (ratio - 1) - 2 / ln(ratio)))
    k1 = sheet.let(f"{section}.k1", "K_1", k1, "", "shape factor of the force")
    sheet.let(
        f"{section}.k2", "K_2", 6 / (PI * ln(ratio)) * ((ratio - 1) / ln(ratio) - 1), "",
        "first shape factor of the stress",
    )
    sheet.let(f"{section}.k3", "K_3", 3 * (ratio - 1) / (PI * ln(ratio)), "", "second shape factor of the stress")
    constant = sheet.let(
        f"{section}.constant", "B_0", 4 * modulus / ((1 - poisson**2) * k1 * outer**2), "MPa/mm^2",
        "constant of the spring",
    )
    if reduced is None:
        return Spring(constant, thickness, height)

    sheet.require(reduced < thickness, "the reduced thickness, {0}, must be less than the thickness, {1}")
    total = sheet.let(f"{section}.free_height", "l_0", thickness + height, "mm", "free height of the spring")
    share = sheet.let(
        f"{section}.thickness_ratio", "κ", reduced / thickness, "", "ratio of the reduced thickness to the thickness"
    )
    c1 = share**2 / ((total / (4 * thickness) - share + 0.75) * (5 * total / (8 * thickness) - share + 0.375))
    c1 = sheet.let(f"{section}.c1", "c_1", c1, "", "first auxiliary factor of the flats")
    c2 = sheet.let(
        f"{section}.c2", "c_2", c1 / share**3 * (5 * (total / thickness - 1) ** 2 / 32 + 1), "",
        "second auxiliary factor of the flats",
    )
    k4 = sheet.let(f"{section}.k4", "K_4", sqrt(sqrt((c1 / 2) ** 2 + c2) - c1 / 2), "", "factor of the contact flats")
    return Spring(
        constant, reduced,
        sheet.let(f"{section}.reduced_cone_height", "h′", total - reduced, "mm", "cone height with the flats"), k4,
    )


def edge_stresses(sheet: Sheet, section: str, spring: Spring, base: Expr, shape: Expr) -> dict[str, Expr]:
    """At the point OM and the four edges, with tension positive."""
    ratio, k2, k3 = sheet.use(f"{section}.diameter_ratio", f"{section}.k2", f"{section}.k3")
    inner, outer = spring.with_flats(k2) * shape, spring.with_flats(k2 - 2 * k3) * shape
    return {
        "om": 3 * base / PI,
        "1": base * (inner + k3),
        "2": base * (inner - k3),
        "3": base / ratio * (outer - k3),
        "4": base / ratio * (outer + k3),
    }


def static_strength(sheet: Sheet, declared: SpringInputs, spring: Spring, deflection: Expr) -> None:
    section = declared.section
    base = sheet.let(f"{section}.base_stress", "σ_0", spring.base_stress(deflection), "MPa", "reference stress")
    shape = sheet.let(f"{section}.shape", "a_s", spring.shape(deflection), "", "remaining cone over the thickness")
    stress = edge_stresses(sheet, section, spring, base, shape)

    top = sheet.let(f"{section}.stress_om", "σ_OM", stress["om"], "MPa", "stress at the point OM")
    sheet.check(f"{section}.stress_om", abs(top) <= sheet.input(declared.allowed), "stress at the point OM")
    edge = sheet.let(f"{section}.stress_1", "σ_I", stress["1"], "MPa", "stress at the upper inner edge")
    sheet.let(f"{section}.stress_2", "σ_II", stress["2"], "MPa", "stress at the lower inner edge")
    sheet.let(f"{section}.stress_3", "σ_III", stress["3"], "MPa", "stress at the lower outer edge")
    sheet.let(f"{section}.stress_4", "σ_IV", stress["4"], "MPa", "stress at the upper outer edge")

    far = deflection > 0.75 * sheet[declared.height.id]
    if sheet.is_scratch or sheet.holds(far):
        limit = interpolate(
            sheet[f"{section}.diameter_ratio"], quantity((1.5, 2, 2.5), ""), quantity((2600, 3400, 3600), "MPa")
        )
        limit = sheet.let(
            f"{section}.allowed_stress_1", "σ_I,a", limit, "MPa", "allowed stress at the upper inner edge"
        )
        sheet.check(
            f"{section}.stress_1", (where(far, abs(edge), 0) if sheet.is_scratch else abs(edge)) <= limit,
            "stress at the upper inner edge",
        )


def stress_curves(sheet: Sheet, section: str, spring: Spring, deflections: Expr, along: Expr) -> None:
    stress = edge_stresses(sheet, section, spring, spring.base_stress(deflections), spring.shape(deflections))
    sheet.series(
        "stresses", deflection=(along, "mm"), **{f"at_{point}": (curve, "MPa") for point, curve in stress.items()}
    )


def fatigue(sheet: Sheet, declared: SpringInputs, spring: Spring, least: Expr) -> dict[str, Expr]:
    """The conditions of the fatigue rule between the deflection `least` and that of the recorded stresses, by id."""
    section, thickness = declared.section, sheet[declared.thickness.id]
    if not known(least, spring.constant, spring.height):
        return {}
    group = (
        0 if sheet.holds(thickness < quantity(1.25, "mm")) else 1 if sheet.holds(thickness <= quantity(6, "mm")) else 2
    )
    endurance = sheet.look_up(
        f"{section}.endurance", "σ_H", quantity(_FATIGUE[group][0], "MPa"), "endurance range without preload", "SI",
        thickness,
    )
    slope = sheet.look_up(
        f"{section}.endurance_slope", "α_H", quantity(_FATIGUE[group][1], ""), "loss of endurance range with preload",
        "SI", thickness,
    )
    ceiling = sheet.look_up(
        f"{section}.upper_stress", "σ_T", quantity(_FATIGUE[group][2], "MPa"), "highest stress in fatigue", "SI",
        thickness,
    )
    safety = sheet.input(declared.safety)

    base = sheet.let(
        f"{section}.min_base_stress", "σ_0,min", spring.base_stress(least), "MPa",
        "reference stress at the least deflection",
    )
    shape = sheet.let(
        f"{section}.min_shape", "a_s,min", spring.shape(least), "", "remaining cone at the least deflection"
    )
    stress = edge_stresses(sheet, section, spring, base, shape)
    highest = sheet.let(f"{section}.allowed_upper_stress", "σ_T,a", ceiling / safety, "MPa", "allowed upper stress")
    conditions: dict[str, Expr] = {}
    for point, numeral, labels in (
        (
            "2",
            "II",
            (
                text("stress at II at the least deflection"),
                text("stress range at II"),
                text("allowed stress range at II"),
            ),
        ),
        (
            "3",
            "III",
            (
                text("stress at III at the least deflection"),
                text("stress range at III"),
                text("allowed stress range at III"),
            ),
        ),
    ):
        id = f"{section}.stress_{point}"
        most, rest = sheet[id], sheet.let(f"{id}_min", f"σ_{numeral},min", stress[point], "MPa", labels[0])
        swing = sheet.let(f"{id}_range", f"Δσ_{numeral}", abs(most - rest), "MPa", labels[1])
        allowed = sheet.let(
            f"{id}_allowed_range", f"Δσ_{numeral},a", (endurance - slope * minimum(rest, most)) / safety, "MPa",
            labels[2],
        )
        conditions |= {
            id: (most if sheet.holds(most >= rest) else maximum(most, rest)) <= highest,
            f"{id}_range": swing <= allowed,
        }
    return conditions
