"""Every figure that a trail has the data for."""

from collections import Counter
from collections.abc import Callable

from clutchmemo.errors import ChapterError
from clutchmemo.figures import (
    centrifugal,
    conical_springs,
    duty,
    duty_sketches,
    exercise_sketches,
    friction,
    machine_clutches,
    margins,
    opening_sketches,
    own_plots,
    part_sketches,
    principle,
    transients,
    vehicle,
)
from clutchmemo.figures.drawing_svg import svg
from clutchmemo.figures.plotting import draw
from clutchmemo.figures.sheets import sheets
from clutchmemo.notation.look import Look
from clutchmemo.trail.model import Trail

_CHARTS = (
    friction.charts,
    vehicle.charts,
    duty.charts,
    conical_springs.charts,
    transients.charts,
    centrifugal.charts,
    own_plots.charts,
)
_SKETCHES = (
    conical_springs.sketches,
    machine_clutches.sketches,
    centrifugal.sketches,
    exercise_sketches.sketches,
    duty_sketches.sketches,
    part_sketches.sketches,
    opening_sketches.sketches,
    margins.sketches,
    principle.sketches,
)


def figures(trail: Trail, tick: Callable[[], object] = lambda: None) -> dict[str, str]:
    """SVG by name. `tick` is called now and then, and may raise to end the work."""
    omitted, look = trail.method.omitted("figures"), Look.of(trail.document)
    charts = [each for source in _CHARTS for each in source(trail)]
    for name in (name for name, count in Counter(name for name, _ in charts).items() if count > 1):
        raise ChapterError(f"two figures are called {name}")
    plots = {name: chart.plot() for name, chart in charts if name not in omitted}
    sketches = {name: svg(sketch) for source in _SKETCHES for name, sketch in source(trail) if name not in omitted}
    tick()
    if "drawings" in look.parts:
        sketches |= {f"sheet:{name}": svg(sheet, margin=0.5) for name, sheet in sheets(trail).items()}
    drawn: dict[str, str] = {}
    for name, plot in plots.items():
        tick()
        drawn |= {name: draw(plot)} if plot else {}
    return drawn | sketches
