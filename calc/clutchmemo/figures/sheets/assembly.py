"""The assembly sheet: both views at the largest standard scale that fits, with balloons and the parts list."""

import math
from dataclasses import dataclass
from itertools import combinations, islice

from clutchmemo.figures.drawing import Drawing, Point
from clutchmemo.figures.drawing_svg import bounds
from clutchmemo.figures.sheets.frame import FLOOR, HEIGHT, WIDTH, frame, scales
from clutchmemo.figures.sheets.front import front
from clutchmemo.figures.sheets.layout import Layout
from clutchmemo.figures.sheets.section import section
from clutchmemo.notation.language import text
from clutchmemo.trail.model import Trail

_COLUMNS = ((text("Item"), 0.09), (text("Part"), 0.36), (text("Qty"), 0.08), (text("Calculated size"), 0.47))
_BALLOON = 3.3


@dataclass(frozen=True)
class _Part:
    name: str
    count: int
    size: str = ""


def assembly(trail: Trail) -> Drawing:
    sheet = Drawing(trail)
    at = Layout(sheet)
    parts = _parts(sheet, at)
    for sheet.scale in islice(scales(), 400):
        views = _views(sheet, at, list(parts))
        boxes = [bounds(view) for view in views]
        bottom, top = min(low[1] for low, _ in boxes), max(high[1] for _, high in boxes)
        gap = (sheet.paper(WIDTH) - sum(high[0] - low[0] for low, high in boxes)) / 3
        if gap >= sheet.paper(4) and top - bottom <= sheet.paper(HEIGHT - FLOOR - 3):
            break
    left, axis = gap, (sheet.paper(HEIGHT + FLOOR) - top - bottom) / 2
    for view, (low, high) in zip(views, boxes, strict=True):
        sheet.include(view, (left - low[0], axis))
        left += high[0] - low[0] + gap

    say = sheet.notation.translate
    notes = [
        text("Only the sizes that are dimensioned or listed are calculated; all other proportions are indicative."),
        text("The front view leaves out the release bearing, and on the left the cover and the pressure plate."),
        *([] if at.has_diaphragm else [text("A lever is turned into the section.")]),
    ]
    rows = [
        (str(item), say(part.name), str(part.count), part.size or say(text("indicative")))
        for item, part in enumerate(parts.values(), 1)
    ]
    frame(sheet, text("Clutch assembly"), " ".join(map(say, notes)), _COLUMNS, rows)
    return sheet


def _views(sheet: Drawing, at: Layout, items: list[str]) -> tuple[Drawing, Drawing]:
    """In first-angle projection, the view from the right stands on the left."""
    face, cut = Drawing(sheet.trail, sheet.scale), Drawing(sheet.trail, sheet.scale)
    front(face, at)
    targets = section(cut, at)
    cut.label(((at.back + at.shaft_end) / 2, at.gear + cut.paper(11)), "A–A", 5)
    numbered = {item: targets[key] for item, key in enumerate(items, 1)}
    flywheel = items.index("flywheel") + 1
    _balloon(cut, flywheel, numbered.pop(flywheel), (at.back - cut.paper(10), at.gear + cut.paper(1)), -1)
    for side in (1, -1):
        _balloons(cut, at, {item: point for item, point in numbered.items() if (point[1] > 0) == (side > 0)}, side)
    return face, cut


def _balloons(view: Drawing, at: Layout, targets: dict[int, Point], side: int) -> None:
    """In one column, on one side of the shaft."""
    radius, lowest = view.paper(_BALLOON), view.paper(10) + min(at.shaft, view.paper(30))
    pitch = max((at.gear + view.paper(3) - lowest) / max(len(targets) - 1, 1), 2.4 * radius)
    x = at.shaft_end + view.paper(16)
    places = {item: (x, side * (lowest + index * pitch)) for index, item in enumerate(targets)}
    # Two leaders that cross always get shorter by changing places, so this ends with none that cross.
    for _ in range(len(targets) ** 2):
        for a, b in combinations(targets, 2):
            kept = math.dist(targets[a], places[a]) + math.dist(targets[b], places[b])
            if math.dist(targets[a], places[b]) + math.dist(targets[b], places[a]) < kept:
                places[a], places[b] = places[b], places[a]
    for item, target in targets.items():
        _balloon(view, item, target, places[item], 1)


def _balloon(view: Drawing, item: int, target: Point, end: Point, way: int) -> None:
    x, y = end[0] + way * view.paper(_BALLOON), end[1]
    view.line(target, end, pen="thin")
    view.circle(target, view.paper(0.5), "solid", "thin")
    view.circle((x, y), view.paper(_BALLOON), pen="thin")
    view.label((x, y - view.paper(1.2)), str(item), 3.6)


def _parts(sheet: Drawing, at: Layout) -> dict[str, _Part]:
    def sizes(pattern: str, *ids: str) -> str:
        return pattern.format(*map(sheet.figure, ids)) if all(map(sheet.has, ids)) else ""

    def count(id: str, otherwise: int) -> int:
        return round(at.number(id, otherwise))

    def plate(id: str) -> str:
        return sizes(sheet.notation.translate(text("{} thick")), id)

    def ring(part: str) -> str:
        diameters = f"{part}.outer_diameter", f"{part}.inner_diameter"
        return sizes("Ø{} / Ø{} × {}", *diameters, f"{part}.thickness") or sizes("Ø{} / Ø{}", *diameters)

    def spring(part: str, length: str, words: str) -> str:
        pattern = sheet.notation.translate(words)
        return sizes(pattern, f"{part}.wire_diameter", f"{part}.coil_diameter", f"{part}.{length}")

    spline = sizes("{} × Ø{} × Ø{}", "shaft.teeth", "shaft.inner_diameter", "shaft.outer_diameter")
    hub = sizes(sheet.notation.translate(text("{} long")), "shaft.hub_length")
    parts = {
        "flywheel": _Part(text("Flywheel with ring gear"), 1),
        "lining": _Part(text("Friction lining"), 2 * at.discs, ring("lining")),
        "disc": _Part(text("Driven disc"), at.discs),
        "hub": _Part(text("Splined hub"), at.discs, hub),
    }
    if at.has_damper:
        springs = at.discs * count("damper.spring_count", 6)
        size = spring("damper", "spring_length", text("wire Ø{}, coil Ø{}, {} long"))
        parts["damper"] = _Part(text("Damper spring"), springs, size)
    if at.discs > 1:
        parts["intermediate"] = _Part(text("Intermediate plate"), 1, plate("plate.thickness"))
    parts["plate"] = _Part(text("Pressure plate"), 1, plate(at.plate_id))
    if at.has_diaphragm:
        parts["diaphragm"] = _Part(text("Diaphragm spring"), 1, ring("diaphragm"))
        parts["pivot"] = _Part(text("Pivot ring"), 1 if at.is_pulled else 2, sizes("Ø{}", "diaphragm.pivot_diameter"))
    else:
        size = spring("springs", "free_length", text("wire Ø{}, coil Ø{}, free length {}"))
        parts["spring"] = _Part(text("Pressure spring"), count("springs.count", 9), size)
        parts["lever"] = _Part(text("Release lever"), at.levers)
    bores = sizes("Ø{} / Ø{}", "actuation.slave_bore", "actuation.slave_inner_bore")
    cylinder = _Part(text("Concentric cylinder with bearing"), 1, bores)
    return parts | {
        "cover": _Part(text("Cover"), 1),
        "bolt": _Part(text("Cover bolt"), at.bolts, sizes("Ø{}", "cover.bolt_diameter")),
        "bearing": cylinder if at.is_concentric else _Part(text("Release bearing with sleeve"), 1),
        "shaft": _Part(text("Gearbox input shaft"), 1, spline),
    }
