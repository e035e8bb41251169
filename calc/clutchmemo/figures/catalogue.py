"""Every figure that a trail has the data for."""

from clutchmemo.figures import friction, vehicle
from clutchmemo.figures.plotting import draw
from clutchmemo.trail.model import Trail


def figures(trail: Trail) -> dict[str, str]:
    """SVG by name."""
    plots = {name: chart.plot() for module in (friction, vehicle) for name, chart in module.charts(trail)}
    return {name: draw(plot) for name, plot in plots.items() if plot}
