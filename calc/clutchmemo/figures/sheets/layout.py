"""Where the parts of the assembly lie. x runs from the flywheel's face towards the gearbox."""

from clutchmemo.figures.drawing import Drawing

_MOST_DRAWN = 60


class Layout:
    """Sizes come from the trail where it has them. The others are multiples of `unit`, and only indicative."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.outer = drawing.mm("lining.outer_diameter") / 2
        self.inner = drawing.mm("lining.inner_diameter") / 2
        self.unit = self.outer / 125
        self.has_diaphragm = "diaphragm" in drawing.trail.chapters
        self.is_pulled = drawing.choice("diaphragm.action") == "pull"
        self.is_concentric = drawing.choice("actuation.type") == "concentric" and drawing.has("actuation.slave_bore")
        self.has_damper = all(drawing.has(f"damper.{name}") for name in ("radius", "coil_diameter", "wire_diameter"))
        self.discs = self.count("lining.faces", 2) // 2 or 1
        self._pack()
        self._hubs()
        if self.has_diaphragm:
            self._diaphragm()
        else:
            self._springs_and_levers()
        self._housing()

    def size(self, id: str, otherwise: float) -> float:
        return self._drawing.mm(id) if self._drawing.has(id) else otherwise

    def number(self, id: str, otherwise: float) -> float:
        return float(self._drawing.trail[id]) if self._drawing.has(id) else otherwise

    def count(self, id: str, otherwise: int) -> int:
        return min(max(round(self.number(id, otherwise)), 1), _MOST_DRAWN)

    def _pack(self) -> None:
        u = self.unit
        self.lining = self.size("lining.thickness", 3.5 * u)
        self.carrier = self.size("damper.carrier_thickness", 1.5 * u)
        self.disc = 2 * self.lining + self.carrier
        self.intermediate = self.size("plate.thickness", 12 * u)
        self.disc_starts = [index * (self.disc + self.intermediate) for index in range(self.discs)]
        self.plate_id = "plate.thickness" if self.discs == 1 else "plate.pressure_plate_thickness"
        self.plate_face = self.disc_starts[-1] + self.disc
        self.plate_back = self.plate_face + self.size(self.plate_id, 14 * u)

    def _hubs(self) -> None:
        u, middle = self.unit, self.plate_face / 2
        self.shaft = self.size("shaft.outer_diameter", min(32 * u, 0.6 * self.inner)) / 2
        self.root = self.size("shaft.inner_diameter", 1.62 * self.shaft) / 2
        self.hub = self.size("damper.hub_radius", self.shaft + 5 * u)
        self.hub_length = self.size("shaft.hub_length", 2 * self.shaft)
        self.damper_radius = self.size("damper.radius", 0)
        self.damper_wire = self.size("damper.wire_diameter", 0)
        self.damper_coil = (self.size("damper.coil_diameter", 0) + self.damper_wire) / 2
        reach = max(self.damper_coil, 6 * u)
        if self.discs == 1:
            self.hub_starts, self.webs = [middle - self.hub_length / 2], [middle]
        else:
            # Two hubs are longer than the pack is thick, so the discs are dished away from each other.
            apart = max(self.disc_starts[1] / 2, reach + 1.5 * u)
            gap = max(u, apart - self.hub_length / 2)
            self.hub_starts = [middle - gap - self.hub_length, middle + gap]
            self.webs = [middle - apart, middle + apart]
        self.hub_end = self.hub_starts[-1] + self.hub_length
        self.web_end = self.webs[-1] + reach
        self.recess = min(self.hub_starts[0], self.webs[0] - reach, -4 * u) - 4 * u

    def _diaphragm(self) -> None:
        u = self.unit
        self.spring_outer = self.size("diaphragm.outer_diameter", 1.96 * self.outer) / 2
        self.spring_inner = self.size("diaphragm.inner_diameter", 1.6 * self.spring_outer) / 2
        self.ridge = self.size("diaphragm.plate_diameter", 1.96 * self.spring_outer) / 2
        self.pivot = self.size("diaphragm.pivot_diameter", 2.04 * self.spring_inner) / 2
        self.thrust = self.size("diaphragm.bearing_diameter", 2 * self.shaft + 22 * u) / 2
        self.sheet = self.size("diaphragm.thickness", 2.5 * u)
        self.wire = 3.6 * u
        self.rivet = min(self.spring_inner, self.pivot - self.wire / 2) - 2.5 * u
        rise = 0.16 * abs(self.rivet - self.thrust)
        self.seat = max(self.plate_back + 9 * u, self.web_end + 3 * u, self.hub_end + 4 * u - rise)
        self.tip = self.seat + rise + self.sheet
        self.cover = self.seat + self.sheet + self.wire
        self.opening = self.pivot - 9 * u if self.is_pulled else self.rivet - 7 * u
        self.widest = max(self.outer, self.spring_outer)

    def _springs_and_levers(self) -> None:
        u = self.unit
        self.spring_circle = self.size("lining.friction_radius", (self.outer + self.inner) / 2)
        self.wire = self.size("springs.wire_diameter", 4 * u)
        self.coil = self.size("springs.coil_diameter", 6 * self.wire) / 2
        self.turns = min(self.count("springs.active_coils", 6) + 1, 30)
        fitted = self.size("springs.free_length", 0) - self.size("springs.deflection", 0)
        self.spring_length = fitted if fitted > 2 * self.wire else 1.4 * self.wire * (self.turns + 1)
        self.springs = self.count("springs.count", 9)
        self.levers = self.count("levers.count", next((count for count in (3, 4, 5) if self.springs % count == 0), 3))
        self.thrust = self.shaft + 13 * u
        self.lug = self.outer - 9 * u
        ratio = min(max(self.number("actuation.lever_ratio", 4), 1), 6)
        self.pivot = (self.thrust + ratio * self.lug) / (1 + ratio)
        self.lever = max(self.plate_back + max(13 * u, 0.45 * self.spring_length), self.web_end + 8 * u)
        self.lever = max(self.lever, self.hub_end - 4 * u)
        self.tip = self.lever + 14 * u
        self.seat = max(self.plate_back + 3 * u, self.lever + 12 * u - self.spring_length)
        self.cover = self.seat + self.spring_length
        self.opening = max(min(self.pivot - 9 * u, self.spring_circle - self.coil - self.wire / 2 - 5 * u), self.hub)
        self.widest = max(self.outer, self.spring_circle + self.coil + self.wire / 2)

    def _housing(self) -> None:
        u = self.unit
        self.wall = 3.2 * u
        self.bore = self.widest + 5 * u
        self.bolt_circle = self.bore + 11 * u
        self.bolts = self.count("cover.bolts", 6 if self.outer < 150 else 12)
        self.rim = self.bore + 18 * u
        self.gear = self.rim + 4 * u
        self.joint = 0.0 if self.discs == 1 else self.disc_starts[1]
        self.back = self.recess - 11 * u
        is_calculated = "actuation" in self._drawing.trail.chapters
        self.bearing = self.tip + self._drawing.mm("actuation.free_travel", 0 if is_calculated else 2 * u)
        self.shaft_end = max(self.bearing + 36 * u, self.cover + 14 * u)
