"""The assembly in section. No part lies over another, since DXF has no fill that hides."""

from collections.abc import Iterable

from clutchmemo.figures.drawing import Drawing, Fill, Point
from clutchmemo.figures.sheets.layout import Layout


def section(view: Drawing, at: Layout) -> dict[str, Point]:
    """Draws the view, and gives a point on each part for its balloon."""
    targets = _flywheel(view, at) | _shaft(view, at)
    for start, hub, web in zip(at.disc_starts, at.hub_starts, at.webs, strict=False):
        targets |= _disc(view, at, start, hub, web)
    if at.discs > 1:
        view.ring(at.disc, at.disc_starts[1], at.inner - at.unit, at.bore - at.unit, "rising")
        targets["intermediate"] = at.disc + at.intermediate / 2, at.outer + at.unit
    targets |= _diaphragm(view, at) if at.has_diaphragm else _springs(view, at) | _lever(view, at)
    targets |= _cover(view, at) | _bearing(view, at)
    view.line((at.back - view.paper(4), 0), (at.shaft_end + view.paper(3), 0), pen="centre")
    _dimensions(view, at)
    return targets


def _below(view: Drawing, points: Iterable[Point], fill: Fill = "") -> None:
    view.shape([(x, -y) for x, y in points], fill)


def _flywheel(view: Drawing, at: Layout) -> dict[str, Point]:
    u, pilot = at.unit, 0.6 * at.root
    seat, bolt, depth = pilot + 7 * u, at.bolt_circle, at.joint - 11 * u
    edge = max(at.inner - u, seat + 4 * u)
    rear = at.back if at.back > -34 * u else -26 * u
    view.revolved(
        [
            *((at.back, seat), (at.recess, seat), (at.recess, edge - 2 * u), (at.recess + 2 * u, edge), (0, edge)),
            *((0, at.bore), (at.joint, at.bore)),
            *((at.joint, bolt - 3 * u), (depth, bolt - 3 * u), (depth, bolt + 3 * u), (at.joint, bolt + 3 * u)),
            *((at.joint, at.rim), (rear + 10 * u, at.rim), (rear + 10 * u, at.rim - 5 * u)),
            *((rear, at.rim - 5 * u), (rear, min(edge + 22 * u, at.bore)), (at.back, min(edge + 6 * u, at.bore))),
        ],
        "falling",
    )
    view.ring(rear, rear + 10 * u, at.rim - 5 * u, at.gear, "rising")
    view.ring(at.back + u, at.recess, pilot, seat)
    head = at.joint + at.wall
    view.ring(depth, head, bolt - 3 * u, bolt + 3 * u)
    view.ring(head, head + 4.5 * u, bolt - 5 * u, bolt + 5 * u)
    for sign in (1, -1):
        view.circle((at.recess - 5 * u, sign * (pilot + 3.5 * u)), 2.4 * u)
        view.line((depth - 3 * u, sign * bolt), (head + 7 * u, sign * bolt), pen="centre")
    return {"flywheel": (rear + 5 * u, at.bore + 3 * u), "bolt": (head + 2.5 * u, bolt + 2.5 * u)}


def _shaft(view: Drawing, at: Layout) -> dict[str, Point]:
    u, pilot, start, end = at.unit, 0.6 * at.root, at.recess + 2 * at.unit, at.shaft_end
    half = [(at.back, pilot), (start, pilot), (start, at.root), (start + u, at.shaft), (end, at.shaft)]
    view.shape([*half, *((x, -y) for x, y in reversed(half))])
    for sign in (1, -1):
        runout = (at.hub_end + 5 * u, sign * at.root), (at.hub_end + 10 * u, sign * at.shaft)
        view.line((start, sign * at.root), *runout, pen="thin")
    return {"shaft": (end - 4 * u, -0.6 * at.shaft)}


def _disc(view: Drawing, at: Layout, start: float, hub: float, web: float) -> dict[str, Point]:
    u, half, middle = at.unit, at.carrier / 2, start + at.disc / 2
    for left in (start, middle + half):
        view.ring(left, left + at.lining, at.inner, at.outer, "crossed")
    targets = {"lining": (middle + half + at.lining / 2, -(0.05 * at.inner + 0.95 * at.outer))}
    if at.has_damper:
        flange, top = (web - 2.2 * u, web + 2.2 * u), max(at.damper_radius - at.damper_coil, at.hub)
        foot = at.damper_radius + at.damper_coil
        knee = foot + 3.5 * u
        for left in (flange[0] - 2.4 * u, flange[1] + u):
            view.ring(left, left + 1.4 * u, min(at.hub + u, top), top, "solid")
            view.ring(left, left + 1.4 * u, foot, knee, "solid")
        view.ring(flange[0] - u, flange[1] + u, foot + u, knee - u)
        foot = knee - u
        for sign in (1, -1):
            view.circle((web, sign * at.damper_radius), at.damper_coil)
            view.circle((web, sign * at.damper_radius), abs(at.damper_coil - at.damper_wire))
        targets["damper"] = web + at.damper_coil - at.damper_wire / 2, at.damper_radius
    else:
        flange, top = (web - half - 4.5 * u, web - half), at.hub + 13 * u
        foot, knee = at.hub + u, top + 2 * u
        view.ring(web + half, web + half + 2 * u, top - 9 * u, top - 3 * u)
    bend = max(at.inner - 3 * u, knee)
    spine = [(web, foot), (web, knee), (middle, bend), (middle, at.outer)]
    view.revolved([*((x - half, y) for x, y in spine), *((x + half, y) for x, y in reversed(spine))], "solid")
    end = hub + at.hub_length
    view.revolved(
        [
            *((hub, at.shaft), (hub, at.hub), (flange[0], at.hub), (flange[0], top)),
            *((flange[1], top), (flange[1], at.hub), (end, at.hub), (end, at.shaft)),
        ],
        "rising" if start == 0 else "falling",
    )
    return targets | {"disc": ((web + middle) / 2, -(knee + bend) / 2), "hub": (end - 3 * u, -(at.shaft + at.hub) / 2)}


def _plate(at: Layout, back: Iterable[Point] = ()) -> list[Point]:
    """`back` is what stands on its back, from the outside inwards."""
    inner, outer = at.inner - at.unit, at.outer + at.unit
    return [(at.plate_back, inner), (at.plate_face, inner), (at.plate_face, outer), (at.plate_back, outer), *back]


def _diaphragm(view: Drawing, at: Layout) -> dict[str, Point]:
    u, back = at.unit, at.seat + at.sheet
    ridge = [(at.seat - 1.5 * u, at.ridge + 1.5 * u), (at.seat, at.ridge), (at.seat - 1.5 * u, at.ridge - 2 * u)]
    foot = min(at.ridge + 2.5 * u, at.outer + u)
    view.revolved(_plate(at, [(at.plate_back, foot), *ridge, (at.plate_back, at.ridge - 8 * u)]), "falling")
    view.ring(at.seat, back, at.spring_inner, at.spring_outer, "solid")
    root, end = at.rivet - 2.5 * u, max(at.thrust - 3 * u, min(at.shaft + u, at.thrust))
    root, end = (at.spring_inner, at.thrust) if at.is_pulled else (root, end)
    knuckle = at.thrust + 3 * u
    finger = [(at.seat, root), (at.tip - at.sheet, knuckle), (at.tip - at.sheet, end)]
    view.revolved([*finger, *((x + at.sheet, y) for x, y in reversed(finger))])
    if at.is_pulled:
        lip, bore = at.tip - at.sheet, max(at.thrust - 2 * u, at.shaft)
        collar = [(at.bearing, bore), (lip - 2 * u, bore), (lip - 2 * u, knuckle), (lip, knuckle), (lip, end)]
        view.revolved([*collar, (at.bearing, end)], "falling")
    else:
        front, rear = at.seat - at.wire, at.cover + at.wall
        view.ring(front, rear, root, at.rivet + 2.5 * u)
        for left in (front - 1.6 * u, rear):
            view.ring(left, left + 1.6 * u, root - 2 * u, at.pivot + u)
        view.ring(at.cover, rear, at.opening, root, "rising")
    for x in (at.seat - at.wire / 2, back + at.wire / 2)[at.is_pulled :]:
        for sign in (1, -1):
            view.circle((x, sign * at.pivot), at.wire / 2)
    return {
        "plate": ((at.plate_face + at.plate_back) / 2, at.outer - 3 * u),
        "diaphragm": ((at.seat + at.tip) / 2, (root + knuckle) / 2),
        "pivot": (back + at.wire / 2, -at.pivot),
    }


def _springs(view: Drawing, at: Layout) -> dict[str, Point]:
    u, centre, radius = at.unit, at.spring_circle, at.wire / 2
    pad, spigot = at.coil + radius, max(at.coil - radius - 0.6 * u, 0)
    boss = [(at.plate_back, pad), (at.seat, pad), (at.seat, spigot), (at.seat + 0.5 * at.wire, spigot)]
    back = [*((x, centre + y) for x, y in boss), *((x, centre - y) for x, y in reversed(boss))]
    view.shape(_plate(at, [(x, min(max(y, at.inner - u), at.outer + u)) for x, y in back]), "falling")
    step = (at.spring_length - at.wire) / (2 * at.turns)
    wires = [(at.seat + radius + index * step, centre + at.coil * (-1) ** index) for index in range(2 * at.turns + 1)]
    for wire in wires:
        view.circle(wire, radius, "solid")
    for (x0, y0), (x1, y1) in zip(wires[1::2], wires[2::2], strict=True):
        for side in (-radius, radius):
            view.line((x0 + side, y0), (x1 + side, y1), pen="thin")
    view.line((at.plate_back - 3 * u, centre), (at.cover + at.wall + 4 * u, centre), pen="centre")
    return {"plate": ((at.plate_face + at.plate_back) / 2, at.inner + 3 * u), "spring": wires[-2]}


def _lever(view: Drawing, at: Layout) -> dict[str, Point]:
    u, x = at.unit, at.lever
    left, right, lug, pivot, thrust = x - 5 * u, x + 5 * u, at.lug, at.pivot, at.thrust
    stand = [(at.plate_back, lug + 7 * u), (left, lug + 4 * u), (left, lug - 4 * u), (at.plate_back, lug - 9 * u)]
    _below(view, _plate(at, stand), "falling")
    _below(
        view,
        [
            *((left, lug + 4 * u), (x - 2 * u, lug + 7 * u), (x + 2 * u, lug + 7 * u), (right, lug + 4 * u)),
            *((right, pivot - 6 * u), (at.tip - 4 * u, thrust + 6 * u), (at.tip, thrust + 2 * u)),
            *((at.tip, thrust - 2 * u), (at.tip - 3 * u, thrust - 4 * u), (at.tip - 8 * u, thrust - 2 * u)),
            (left, pivot - 6 * u),
        ],
    )
    for radius in (lug, pivot):
        view.circle((x, -radius), 2.6 * u)
    rear = at.cover + at.wall
    view.box(right, -pivot - 3.5 * u, at.cover, -pivot + 3.5 * u)
    view.box(rear, -pivot - 5.5 * u, rear + 5 * u, -pivot + 5.5 * u)
    view.line((left - 2 * u, -pivot), (rear + 8 * u, -pivot), pen="centre")
    return {"lever": (x + 5 * u, -(pivot + thrust) / 2)}


def _cover(view: Drawing, at: Layout) -> dict[str, Point]:
    u, wall, flange = at.unit, at.wall, at.joint + at.wall
    edge = at.rivet + 2.5 * u if at.has_diaphragm and not at.is_pulled else at.opening
    view.revolved(
        [
            *((at.joint, at.bolt_circle - 3 * u), (at.joint, at.bore), (at.cover - 4 * u, at.bore)),
            *((at.cover, at.bore - 4 * u), (at.cover, edge), (at.cover + wall, edge)),
            *((at.cover + wall, at.bore - 2.7 * u), (at.cover - 2.7 * u, at.bore + wall)),
            *((flange, at.bore + wall), (flange, at.bolt_circle - 3 * u)),
        ],
        "rising",
    )
    view.ring(at.joint, flange, at.bolt_circle + 3 * u, at.rim - u, "rising")
    return {"cover": (at.cover - 6 * u, at.bore + wall / 2)}


def _bearing(view: Drawing, at: Layout) -> dict[str, Point]:
    u, x = at.unit, at.bearing
    bore, sleeve = at.shaft + 0.6 * u, at.shaft + 3.4 * u
    half = max(min(6 * u, at.thrust - sleeve), 3 * u)
    low, high = max(at.thrust - half, sleeve), max(at.thrust + half, sleeve + 6 * u)
    view.ring(x, x + 3.5 * u, low, high, "falling")
    view.ring(x + 9.5 * u, x + 13 * u, low, high, "falling")
    for sign in (1, -1):
        view.circle((x + 6.5 * u, sign * (low + high) / 2), 3 * u)
    if at.is_concentric:
        _concentric_cylinder(view, at, low, high)
        return {"bearing": (x + 11 * u, high - u)}
    profile = [(3, bore), (3, sleeve), (13, sleeve), (13, high), (17, high), (17, sleeve + u), (24, sleeve + u)]
    profile += [(24, sleeve + 7 * u), (28, sleeve + 7 * u), (28, bore)]
    view.revolved([(x + along * u, y) for along, y in profile], "rising")
    return {"bearing": (x + 11 * u, high - u)}


def _concentric_cylinder(view: Drawing, at: Layout, low: float, high: float) -> None:
    """The piston carries the bearing's rear ring, which reaches from `low` to `high`."""
    u, x = at.unit, at.bearing + 13 * at.unit
    inner, outer = (at.size(f"actuation.slave_{name}", 0) / 2 for name in ("inner_bore", "bore"))
    foot, head = min(low, inner), max(high, outer)
    piston = [(0, foot), (0, head), (2, head), (2, outer), (13, outer), (13, inner), (2, inner), (2, foot)]
    view.revolved([(x + along * u, y) for along, y in piston], "solid")
    bore, wall = min(at.shaft + 0.6 * u, inner), outer + 3 * u
    housing = [(4, bore), (4, inner), (17, inner), (17, outer), (4, outer), (4, wall), (17, wall)]
    housing += [(17, wall + 9 * u), (21, wall + 9 * u), (21, bore)]
    view.revolved([(x + along * u, y) for along, y in housing], "rising")


def _dimensions(view: Drawing, at: Layout) -> None:
    paper = view.paper
    view.diameter("lining.inner_diameter", 0, at.back - paper(9))
    view.diameter("lining.outer_diameter", 0, at.back - paper(17))
    if view.has("shaft.outer_diameter"):
        view.diameter("shaft.outer_diameter", at.shaft_end, at.shaft_end + paper(8))
    if view.has("shaft.hub_length"):
        ends = (at.hub_starts[-1], -at.shaft), (at.hub_end, -at.shaft)
        view.dimension("shaft.hub_length", *ends, -min(paper(4.4), 0.85 * at.root))

    def thickness(id: str, start: float, side: int, way: int, clearance: float) -> None:
        """Above or below the view. A figure that does not fit between the arrows stands to the left or the right."""
        if view.has(id):
            length, room = view.mm(id), paper(1.7 * len(view.figure(id)))
            beyond = 0.5 + (paper(4.5) + room / 2) / length
            along = 0.5 if length > room + paper(3) else 0.5 + way * beyond
            ends = (start, side * at.outer), (start + length, side * at.outer)
            view.dimension(id, *ends, side * (at.gear + paper(clearance)), along=along)

    thickness("lining.thickness", 0, -1, -1, 5)
    if at.discs == 1:
        thickness(at.plate_id, at.plate_face, 1, 1, 4)
    else:
        thickness(at.plate_id, at.plate_face, -1, 1, 9)
        thickness("plate.thickness", at.disc, 1, -1, 4)
