"""Every figure that a trail has the data for."""

from clutchmemo.figures import conical_springs, friction, machine_clutches, margins, transients, vehicle
from clutchmemo.figures.drawing_svg import svg
from clutchmemo.figures.plotting import draw
from clutchmemo.figures.sheets import sheets
from clutchmemo.trail.model import Trail

_CHARTS = (friction.charts, vehicle.charts, conical_springs.charts, transients.charts)
_SKETCHES = (conical_springs.sketches, machine_clutches.sketches, margins.sketches)


def figures(trail: Trail) -> dict[str, str]:
    """SVG by name."""
    plots = {name: chart.plot() for charts in _CHARTS for name, chart in charts(trail)}
    sketches = {name: svg(sketch) for source in _SKETCHES for name, sketch in source(trail)}
    sketches |= {
        f"sheet:{name}": svg(sheet, margin=0.5)
        for name, sheet in sheets(trail).items()
        if trail.document.get("drawings", True)
    }
    return {name: draw(plot) for name, plot in plots.items() if plot} | sketches
