"""What the pedal and wear chapters need to know of whatever presses the plate: coil springs or a diaphragm."""

from clutchmemo.chapters.vehicle import diaphragm_spring
from clutchmemo.chapters.vehicle.wear_allowance import total_wear
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Absent, Expr, maximum, quantity


class CoilSprings:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        ids = ("springs.count", "springs.efficiency", "springs.rate", "springs.deflection", "springs.released_force")
        values = sheet.use(*ids) if sheet.asks("springs") else (Absent(("a section springs or diaphragm",)),) * len(ids)
        self.count, self.efficiency, self.rate, self.deflection, self.released_force = values

    def plate_force(self, travel: Expr) -> Expr:
        """When the plate has moved away from the flywheel by `travel`. Wear is a negative travel."""
        return self.count * self.rate * maximum(self.deflection + travel, 0)

    def worn_clamp_force(self) -> Expr:
        return self.count * self.efficiency * self.rate * maximum(self.deflection - total_wear(self.sheet), 0)

    def wear_until_slip(self) -> Expr:
        return self.deflection * maximum(1 - self.sheet["engine.max_torque"] / self.sheet["clamp.torque"], 0)

    def bearing_force(self, lever_ratio: Expr) -> Expr:
        return self.count * self.released_force / lever_ratio


class Diaphragm:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.installed = sheet, sheet["diaphragm.installed_deflection"]

    def plate_force(self, travel: Expr) -> Expr:
        return diaphragm_spring.force_at(self.sheet, maximum(self.installed + travel, 0))

    def worn_clamp_force(self) -> Expr:
        force = diaphragm_spring.force_at(self.sheet, self.sheet["diaphragm.worn_deflection"])
        return force if self.sheet.holds(force >= 0) else maximum(force, 0)

    def wear_until_slip(self) -> Expr:
        needed = self.sheet["clamp.force"] / self.sheet["clamp.safety_factor"]
        return diaphragm_spring.wear_until_slip(needed, self.installed, *diaphragm_spring.terms(self.sheet))

    def bearing_force(self, lever_ratio: Expr) -> Expr:
        return self.sheet["diaphragm.peak_release_force"]


def pressure_source(sheet: Sheet) -> CoilSprings | Diaphragm:
    return Diaphragm(sheet) if sheet.asks("diaphragm") else CoilSprings(sheet)


def states_of_wear(sheet: Sheet) -> dict[str, Expr]:
    return {"new": quantity(0, "mm")} | ({"worn": total_wear(sheet)} if sheet.asks("wear") else {})
