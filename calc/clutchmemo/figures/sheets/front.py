"""The assembly from the gearbox: the cover on the right, and on the left the disc that lies under it."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from clutchmemo.figures.drawing import Drawing, Pen, Point, polar
from clutchmemo.figures.sheets.layout import Layout

_AXIS = (0.0, 0.0)
_FINGERS = 18


class _Half:
    """Draws only what lies on one side of the vertical centre line."""

    def __init__(self, view: Drawing, side: int) -> None:
        self.view, self.side = view, side

    def circle(self, radius: float, centre: Point = _AXIS, pen: Pen = "outline") -> None:
        depth = self.side * centre[0]
        if depth >= radius > 0:
            self.view.circle(centre, radius, pen=pen)
        elif abs(depth) < radius:
            middle, spread = 90 - 90 * self.side, math.degrees(math.acos(-depth / radius))
            self.view.arc(centre, radius, middle - spread, middle + spread, pen)

    def line(self, angle: float, points: Sequence[Point], pen: Pen = "outline") -> None:
        """The points are measured along the ray at this angle, and across it."""
        runs: list[list[Point]] = [[]]
        for start, end in pairwise(polar(polar(_AXIS, along, angle), across, angle + 90) for along, across in points):
            starts_in, ends_in = (self.side * point[0] > 1e-9 for point in (start, end))
            if starts_in != ends_in:
                cut = 0.0, start[1] + (end[1] - start[1]) * start[0] / (start[0] - end[0])
                start, end = (start, cut) if starts_in else (cut, end)
            if starts_in or ends_in:
                if runs[-1][-1:] != [start]:
                    runs.append([start])
                runs[-1].append(end)
        for run in runs[1:]:
            self.view.line(*run, pen=pen)

    def hexagon(self, radius: float, angle: float, size: float) -> None:
        self.line(angle, [polar((radius, 0), size, 30 + 60 * corner) for corner in range(7)])


def _around(count: int, first: float = 90) -> Iterator[float]:
    return (first + 360 * index / count for index in range(count))


def front(view: Drawing, at: Layout) -> None:
    disc, cover = _Half(view, -1), _Half(view, 1)
    view.circle(_AXIS, at.gear)
    view.circle(_AXIS, at.rim)
    view.circle(_AXIS, at.bolt_circle, pen="centre")
    for angle in _around(at.bolts):
        disc.circle(3 * at.unit, polar(_AXIS, at.bolt_circle, angle))
        cover.hexagon(at.bolt_circle, angle, 5 * at.unit)
    _disc(disc, at)
    cover.circle(at.bore + at.wall)
    cover.circle(at.opening)
    if at.has_diaphragm:
        _fingers(cover, at)
    else:
        _springs_and_levers(cover, at)
    _spline(view, at)
    _axes(view, at)
    _dimensions(view, at)


def _disc(half: _Half, at: Layout) -> None:
    u, band = at.unit, at.outer - at.inner
    for radius in (at.outer, at.inner, at.hub, *([at.bore] if at.discs > 1 else [])):
        half.circle(radius)
    rivets = at.count("damper.rivet_count", 12)
    for angle in _around(rivets, 90 + 180 / rivets):
        half.circle(at.size("damper.rivet_diameter", 4 * u) / 2, polar(_AXIS, at.inner + band / 2, angle))
        half.line(angle + 180 / rivets, [(at.inner, 0), (at.outer, 0)], "thin")
    if not at.has_damper:
        for angle in _around(6):
            half.circle(3 * u, polar(_AXIS, at.hub + 7 * u, angle))
        half.circle(at.hub + 15 * u, pen="thin")
        return
    radius, coil = at.damper_radius, at.damper_coil
    length = at.size("damper.spring_length", 3 * coil) / 2
    half.circle(radius, pen="centre")
    half.circle(min(math.hypot(radius + coil, length) + 2 * u, at.inner), pen="thin")
    steps = 2 * at.count("damper.active_coils", 5) + 2
    window = [(radius + a * coil, b * length) for a, b in ((1, 1), (1, -1), (-1, -1), (-1, 1), (1, 1))]
    turns = [(radius + coil * (-1) ** step, length * (2 * step / steps - 1)) for step in range(steps + 1)]
    for angle in _around(at.count("damper.spring_count", 6)):
        half.line(angle, window)
        half.line(angle, turns, "thin")


def _fingers(half: _Half, at: Layout) -> None:
    u, end = at.unit, max(at.thrust - 3 * at.unit, min(at.shaft + at.unit, at.thrust))
    half.circle(at.spring_outer, pen="hidden")
    half.circle(at.pivot, pen="centre")
    fingers = at.count("diaphragm.fingers", _FINGERS)
    pitch = 360 / fingers
    slot = min(1.3 * u, 0.08 * end)
    rim = math.sqrt(max(at.opening**2 - slot**2, 0))
    tip, root = polar(_AXIS, end, pitch / 2), polar(_AXIS, rim, pitch / 2)
    side = [polar(point, slot, pitch / 2 - 90) for point in (root, tip)]
    for angle in _around(fingers, 90 + pitch / 2):
        half.line(angle, [*side, *((along, -across) for along, across in reversed(side))])
    for angle in _around(0 if at.is_pulled else fingers // 3):
        half.circle(3.5 * u, polar(_AXIS, at.rivet, angle))


def _springs_and_levers(half: _Half, at: Layout) -> None:
    u, pitch = at.unit, 360 / at.springs
    half.circle(at.spring_circle, pen="centre")
    for angle in _around(at.springs):
        for side in (1, -1):
            half.circle(at.coil + side * at.wire / 2, polar(_AXIS, at.spring_circle, angle), "hidden")
    tip = at.thrust - 4 * u
    for index in range(at.levers):
        angle = 90 + pitch * (at.springs // 2 + round(index * at.springs / at.levers) + 0.5)
        half.line(angle, [(at.opening, 5 * u), (tip, 3.5 * u), (tip, -3.5 * u), (at.opening, -5 * u)])
        half.hexagon(at.pivot, angle, 5.5 * u)
        half.circle(2.5 * u, polar(_AXIS, at.pivot, angle))


def _spline(view: Drawing, at: Layout) -> None:
    teeth = at.count("shaft.teeth", 10)
    half = min(at.size("shaft.tooth_width", at.shaft / 4) / 2, 0.8 * at.root * math.sin(math.pi / max(teeth, 3)))
    corners = ((at.root, -half), (at.shaft, -half), (at.shaft, half), (at.root, half))
    view.shape(
        (
            polar(_AXIS, radius, angle + math.degrees(math.atan2(across, radius)))
            for angle in _around(teeth)
            for radius, across in corners
        ),
        "rising",
    )


def _axes(view: Drawing, at: Layout) -> None:
    paper, reach = view.paper, at.gear + view.paper(2)
    view.line((-reach, 0), (reach, 0), pen="centre")
    view.line((0, -reach), (0, reach), pen="centre")
    for sign in (1, -1):
        y = sign * (reach + paper(4))
        view.line((0, sign * reach), (0, y + sign * paper(2)))
        view.arrow((-paper(9), y), (0, y))
        view.label((-paper(12), y - paper(1.4)), "A", 4.2)


def _dimensions(view: Drawing, at: Layout) -> None:
    def radius(id: str, offset: float) -> None:
        if view.has(id):
            view.dimension(id, _AXIS, (0, view.mm(id)), offset, vertical=True, prefix="R")

    if at.has_damper:
        radius("damper.radius", -at.gear - view.paper(6))
    if not at.has_diaphragm:
        radius("lining.friction_radius", at.gear + view.paper(8))
        return
    ids = (f"diaphragm.{name}_diameter" for name in ("bearing", "pivot", "outer"))
    for index, id in enumerate(filter(view.has, ids), 1):
        view.diameter(id, 0, at.gear + view.paper(1 + 7 * index))
