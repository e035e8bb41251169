"""The A3 drawing sheets of a vehicle clutch."""

from clutchmemo.figures.drawing import Drawing
from clutchmemo.figures.sheets.actuation import actuation
from clutchmemo.figures.sheets.assembly import assembly
from clutchmemo.trail.model import Trail


def sheets(trail: Trail) -> dict[str, Drawing]:
    """Those of `assembly` and `actuation` that the trail has the values for, each within its frame.

    Neither would show a motorcycle's pack and hand lever truly.
    """
    found: dict[str, Drawing] = {}
    if trail.kind != "vehicle" or Drawing(trail).choice("vehicle.class") == "motorcycle":
        return found
    has_lining = all(map(Drawing(trail).has, ("lining.outer_diameter", "lining.inner_diameter")))
    if has_lining and {"springs", "diaphragm"} & trail.chapters.keys():
        found["assembly"] = assembly(trail)
    choices = set(map(Drawing(trail).choice, ("actuation.type", "diaphragm.action")))
    if "actuation" in trail.chapters and choices != {"concentric", "pull"}:  # its concentric cylinder can only push
        found["actuation"] = actuation(trail)
    return found
