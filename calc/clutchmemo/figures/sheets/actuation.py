"""The scheme from the pedal to the pressure plate. It is laid out on paper; only bores and travels are to scale."""

from typing import Literal

from clutchmemo.chapters.kinds import holds
from clutchmemo.figures.drawing import Drawing, Fill, Pen, Point
from clutchmemo.figures.sheets.frame import frame, scales
from clutchmemo.notation.language import text
from clutchmemo.notation.style import sentence_case
from clutchmemo.trail.model import Trail

_LONGEST = {"pedal_travel": 104, "master_bore": 24, "slave_bore": 24, "bearing_travel": 24}
_LONGEST |= dict.fromkeys(("master_travel", "slave_travel", "cable_travel"), 32)
"""The room on paper for each length that is drawn to scale."""
_LISTED = (
    *("pedal_ratio", "hydraulic_ratio", "fork_ratio", "ratio", "lever_ratio", "efficiency", "line_pressure"),
    *("pedal_force", "pedal_travel", "pedal_free_travel", "bearing_force", "bearing_travel", "free_travel"),
)
_COLUMNS = ((text("Quantity"), 0.72), (text("Value"), 0.28))
_ROD, _AXIS, _FORK = 228.0, 122.0, 345.0


class _Scheme:
    """Draws in millimetres on paper."""

    def __init__(self, sheet: Drawing) -> None:
        self.sheet = sheet

    def at(self, point: Point) -> Point:
        return self.sheet.paper(point[0]), self.sheet.paper(point[1])

    def length(self, name: str, otherwise: float) -> float:
        id = f"actuation.{name}"
        return self.sheet.mm(id) * self.sheet.scale if self.sheet.has(id) else otherwise

    def ratio(self, name: str, least: float, most: float) -> float:
        id = f"actuation.{name}"
        return min(max(float(self.sheet.trail[id]), least), most) if self.sheet.has(id) else (least + most) / 2

    def line(self, *points: Point, pen: Pen = "outline") -> None:
        self.sheet.line(*map(self.at, points), pen=pen)

    def shape(self, *points: Point, fill: Fill = "") -> None:
        self.sheet.shape(map(self.at, points), fill)

    def box(self, left: float, bottom: float, right: float, top: float, fill: Fill = "") -> None:
        self.shape((left, bottom), (right, bottom), (right, top), (left, top), fill=fill)

    def pin(self, point: Point) -> None:
        self.sheet.circle(self.at(point), self.sheet.paper(1.1), "solid")

    def support(self, point: Point, size: float = 7) -> None:
        """A pivot that is fixed on its right."""
        x, y = point
        self.shape(point, (x + size, y - size / 2), (x + size, y + size / 2))
        self.box(x + size, y - 0.8 * size, x + 1.4 * size, y + 0.8 * size, "rising")
        self.pin(point)

    def name(self, target: Point, at: Point, words: str, ratio: str = "") -> None:
        words, id = self.sheet.notation.translate(words), f"actuation.{ratio}"
        shown = f"{words}, i = {self.sheet.figure(id)}" if ratio and self.sheet.has(id) else words
        self.sheet.callout(self.at(target), self.at(at), shown)

    def force(self, name: str, tail: Point, tip: Point, anchor: Literal["start", "end"]) -> None:
        if self.sheet.has(id := f"actuation.{name}"):
            self.sheet.arrow(self.at(tail), self.at(tip))
            self.sheet.label(self.at((tail[0], tail[1] + 2)), self.sheet.figure(id, with_unit=True), anchor=anchor)

    def travel(self, name: str, start: Point, level: float, way: int = 1) -> None:
        if self.sheet.has(id := f"actuation.{name}"):
            length = max(self.length(name, 0), 1e-9)
            ends = self.at(start), self.at((start[0] + way * length, start[1]))
            along = 0.5 if length > 13 else 1 + 10 / length
            self.sheet.dimension(id, *ends, self.sheet.paper(level), along=along)

    def bore(self, name: str, x: float) -> None:
        if self.sheet.has(id := f"actuation.{name}"):
            half = max(self.length(name, 0), 1e-9) / 2
            ends = self.at((x, _ROD - half)), self.at((x, _ROD + half))
            self.sheet.dimension(id, *ends, self.sheet.paper(x), vertical=True, prefix="Ø", along=-6.5 / half)


def actuation(trail: Trail) -> Drawing:
    sheet = Drawing(trail)
    drawn = _LONGEST.keys() - ({"slave_bore"} if sheet.choice("actuation.type") == "concentric" else set())
    sizes = [(sheet.mm(id), _LONGEST[name]) for name in drawn if sheet.has(id := f"actuation.{name}")]
    sheet.scale = next(scale for scale in scales() if all(size * scale <= room for size, room in sizes))
    scheme, notation = _Scheme(sheet), sheet.notation
    is_cable, is_concentric = (sheet.choice("actuation.type") == each for each in ("cable", "concentric"))
    is_pulled = sheet.choice("diaphragm.action") == "pull"
    rod = _pedal(scheme, pulls=is_cable)
    if is_cable:
        _cable(scheme, rod)
    else:
        _master(scheme, rod)
        (_concentric if is_concentric else _slave)(scheme)
    if not is_concentric:
        _fork(scheme, is_pulled=is_pulled)
    _clutch(scheme, is_pulled=is_pulled, is_concentric=is_concentric)
    unused = "hydraulic_ratio" if is_cable else ""
    bores = ("slave_bore", "slave_inner_bore") if is_concentric else ()
    ids = (f"actuation.{name}" for name in (*bores, *_LISTED) if name != unused)
    values = (trail.values[id] for id in ids if holds(id, trail.values))
    rows = [(sentence_case(notation.translate(value.label)), notation.value(value)) for value in values]
    note = text("Only the bores and travels that are dimensioned are to scale; all other proportions are indicative.")
    frame(sheet, text("Actuation scheme"), notation.translate(note), _COLUMNS, rows)
    return sheet


def _pedal(scheme: _Scheme, *, pulls: bool) -> Point:
    """Gives the point that drives the rod, below the pivot, or that pulls the cable, above it."""
    length, swing, ratio = 120, scheme.length("pedal_travel", 70) / 2, scheme.ratio("pedal_ratio", 3.5, 9)
    way = -1 if pulls else 1
    x, y = 90.0, _ROD + way * length / ratio
    rest, pressed, rod = (x - swing, y - length), (x + swing, y - length), (x - way * swing / ratio, _ROD)
    scheme.line(rod if pulls else (x, y), rest)
    scheme.line((x, y), pressed, pen="hidden")
    scheme.box(rest[0] - 3, rest[1] - 7, rest[0], rest[1] + 7, "solid")
    scheme.line((pressed[0], pressed[1] - 7), (pressed[0], pressed[1] + 7), pen="hidden")
    scheme.support((x, y))
    scheme.pin(rod)
    if scheme.sheet.has("assist.rate"):
        scheme.line((x, y), (x - 24, y))  # at dead centre, the spring is in line with this arm
        _assist_spring(scheme, (x - 24, y), (x - 62, y))
    scheme.force("pedal_force", (rest[0] - 24, rest[1]), (rest[0] - 3, rest[1]), "start")
    scheme.travel("pedal_travel", (rest[0], rest[1] - 7), rest[1] - 17)
    scheme.name((x - swing / 2, y - length / 2), (x - swing / 2 - 12, y - 45), text("Pedal"), "pedal_ratio")
    return rod


def _assist_spring(scheme: _Scheme, seat: Point, anchor: Point) -> None:
    turns = [
        (seat[0] + (anchor[0] - seat[0]) * step / 14, seat[1] + (anchor[1] - seat[1]) * step / 14 + 3 * (-1) ** step)
        for step in range(2, 13)
    ]
    scheme.line(seat, *turns, anchor)
    scheme.pin(seat)
    scheme.support(anchor, -7)
    scheme.name(turns[5], (turns[5][0] - 3, turns[5][1] - 16), text("Assist spring"))


def _cylinder(scheme: _Scheme, name: str, closed: float, way: int, piston: float) -> float:
    """Its port is in the closed end, and it opens towards `way`. Gives its radius."""
    half, mouth = scheme.length(f"{name}_bore", 12) / 2, closed + way * 56
    port, back = min(1.0, half / 2), closed - way * 2.5
    for side in (1, -1):
        wall = [(closed, port), (closed, half), (mouth, half), (mouth, half + 2.5), (back, half + 2.5), (back, port)]
        scheme.shape(*((x, _ROD + side * y) for x, y in wall), fill="rising")
    scheme.box(piston, _ROD - half, piston + way * 7, _ROD + half, "crossed")
    scheme.travel(f"{name}_travel", (piston, _ROD - half), _ROD - half - 12)
    return half


def _master(scheme: _Scheme, rod: Point) -> None:
    half = _cylinder(scheme, "master", 182, -1, 136)
    scheme.line(rod, (129, _ROD))
    scheme.bore("master_bore", 178)
    top = _ROD + half + 2.5
    scheme.box(140, top, 143, top + 5)
    scheme.box(133, top + 5, 150, top + 19)
    scheme.line((133, top + 14), (150, top + 14), pen="hidden")
    scheme.name((146, top + 10), (157, top + 20), text("Reservoir"))
    scheme.name((168, top - 1), (176, top + 10), text("Master cylinder"))
    for side in (1, -1):
        scheme.line((184.5, _ROD + side), (252.5, _ROD + side))
    scheme.name((214, _ROD - 1), (206, _ROD - 32), text("Hydraulic line"), "hydraulic_ratio")


def _servo(scheme: _Scheme, left: float) -> None:
    """Its air piston stands on the rod."""
    if scheme.sheet.has("servo.bore"):
        scheme.box(left, _ROD - 16, left + 20, _ROD + 16)
        scheme.box(left + 7, _ROD - 16, left + 10, _ROD + 16, "crossed")
        scheme.sheet.arrow(scheme.at((left + 3.5, _ROD + 27)), scheme.at((left + 3.5, _ROD + 16)))
        words = f"{scheme.sheet.notation.translate(text('Air servo'))}, Ø{scheme.sheet.figure('servo.bore')}"
        scheme.sheet.callout(scheme.at((left + 16, _ROD + 13)), scheme.at((left + 26, _ROD + 22)), words)


def _concentric(scheme: _Scheme) -> None:
    """Its bores are listed, since at this place they could not be drawn to scale."""
    port, has_servo = _FORK + 14, scheme.sheet.has("servo.bore")
    _servo(scheme, 252.5)
    for side in (1, -1):
        start = 272.5 if has_servo else 252.5
        scheme.line((start, _ROD + side), (port + side, _ROD + side), (port + side, _AXIS + 17))

        def y(height: float, side: int = side) -> float:
            return _AXIS + side * height

        scheme.box(_FORK - 1.1, y(6), _FORK + 9, y(13), "crossed")
        wall = [(2, 3), (2, 6), (17, 6), (17, 13), (2, 13), (2, 17), (21, 17), (21, 3)]
        scheme.shape(*((_FORK + x, y(height)) for x, height in wall), fill="rising")
    scheme.name((_FORK + 7, _AXIS + 15), (_FORK + 4, _AXIS + 62), text("Concentric slave cylinder"))


def _slave(scheme: _Scheme) -> None:
    _servo(scheme, 317)
    half = _cylinder(scheme, "slave", 255, 1, 271)
    scheme.bore("slave_bore", 260)
    scheme.line((278, _ROD), (_FORK, _ROD))
    scheme.name((288, _ROD + half + 1.5), (280, _ROD + half + 13), text("Slave cylinder"))


def _cable(scheme: _Scheme, rod: Point) -> None:
    """The sheath turns the cable round, so that it pulls the fork away from the engine."""
    sheet, radius, turn = scheme.sheet, 13.0, 378.0
    upper, centre = _ROD + 2 * radius, scheme.at((turn, _ROD + radius))
    path = [(150.0, _ROD), (190.0, _ROD), (240.0, upper), (turn, upper)]
    scheme.line(rod, path[0])
    scheme.line((_FORK, _ROD), (turn, _ROD))
    for side in (1.2, -1.2):
        scheme.line(*((x, y + side) for x, y in path))
        sheet.arc(centre, sheet.paper(radius + side), -90, 90)
        for x in (150, turn - 4):
            scheme.box(x, _ROD + side, x + 4, _ROD + 6 * side, "rising")
    scheme.pin((140, _ROD))
    scheme.travel("cable_travel", (140, _ROD), _ROD + 12, -1)
    scheme.name((215, _ROD + radius - 1.2), (226, _ROD - 4), text("Cable in its sheath"))


def _fork(scheme: _Scheme, *, is_pulled: bool) -> None:
    """One that pulls the bearing has its pivot beyond it."""
    foot = _AXIS + 9
    pivot = _AXIS - 38 if is_pulled else foot + (_ROD - foot) / (1 + scheme.ratio("fork_ratio", 0.6, 3.4))
    scheme.line((_FORK, _ROD), (_FORK, min(foot, pivot)))
    scheme.pin((_FORK, _ROD))
    scheme.pin((_FORK, foot))
    scheme.support((_FORK, pivot))
    scheme.name((_FORK, 206), (_FORK + 7, 211), text("Fork"), "fork_ratio")


def _clutch(scheme: _Scheme, *, is_pulled: bool, is_concentric: bool) -> None:
    bearing = _FORK - 15
    lever = bearing - 2 * (scheme.sheet.has("actuation.pedal_free_travel") and not is_pulled)
    fulcrum = 9 + 31 * (1 - 1 / (1 + scheme.ratio("lever_ratio", 1, 6)))
    fulcrum, load = (40, fulcrum) if is_pulled else (fulcrum, 40)
    scheme.box(274, _AXIS - 52, 284, _AXIS + 52, "falling")
    scheme.line((262, _AXIS), (_FORK + 36, _AXIS), pen="centre")
    is_twin = scheme.sheet.has("lining.faces") and scheme.sheet.trail["lining.faces"] > 2
    discs = (284, 294) if is_twin else (284,)
    plate = discs[-1] + 5
    for left in discs:
        scheme.line((left + 2.5, _AXIS - 24), (left + 2.5, _AXIS + 24))
    for side in (1, -1):

        def y(height: float, side: int = side) -> float:
            return _AXIS + side * height

        for left in discs:
            scheme.box(left, y(24), left + 5, y(44), "crossed")
            scheme.box(left + 5, y(24), left + 10, y(44), "rising")
        scheme.line((284, y(50)), (322, y(50)), (322, y(fulcrum)), (312, y(fulcrum)))
        scheme.line((plate + 5, y(load)), (312, y(load)))
        scheme.line((312, y(40)), (312, y(16)), (lever, y(9)))
        scheme.pin((312, y(load)))
        scheme.pin((312, y(fulcrum)))
        scheme.box(bearing, y(4), _FORK - 1.1, y(14))
        scheme.sheet.circle(scheme.at((bearing + 7, y(9))), scheme.sheet.paper(3))
    has_fingers = "diaphragm" in scheme.sheet.trail.chapters
    levers = text("Diaphragm fingers") if has_fingers else text("Release levers")
    scheme.name((324, _AXIS - 10.75), (327, _AXIS - 52), levers, "lever_ratio")
    scheme.name((_FORK - 3, _AXIS - 12), (_FORK + 6, _AXIS - 24), text("Release bearing"))
    scheme.name((279, _AXIS + 40), (264, _AXIS + 46), text("Flywheel"))
    scheme.name((287, _AXIS - 28), (264, _AXIS - 22), text("Driven disc"))
    scheme.name((plate + 2.5, _AXIS - 40), (264, _AXIS - 36), text("Pressure plate"))
    if is_pulled and not is_concentric:
        scheme.force("bearing_force", (_FORK + 3, _AXIS + 9), (_FORK + 26, _AXIS + 9), "start")
    elif not is_concentric:
        scheme.force("bearing_force", (_FORK + 26, _AXIS + 9), (_FORK + 3, _AXIS + 9), "end")
    scheme.travel("bearing_travel", (bearing + 6, _AXIS - 14), _AXIS - 30)
