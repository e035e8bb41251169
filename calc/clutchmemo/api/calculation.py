"""From a design file to its trail."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from clutchmemo.chapters.kinds import KINDS
from clutchmemo.chapters.run import run
from clutchmemo.design.model import Design
from clutchmemo.design.reader import read_design
from clutchmemo.explore.remedies import add_remedies
from clutchmemo.explore.tolerances import add_margins
from clutchmemo.trail import storage
from clutchmemo.trail.model import Trail


def read(
    design: str | PathLike[str], overrides: Mapping[str, str] | None = None, wanted: list[Path] | None = None
) -> Design:
    return read_design(Path(design), {name: kind.inputs for name, kind in KINDS.items()}, overrides, wanted)


def trail_of(design: Design) -> Trail:
    kind = KINDS[design.kind]
    trail = run(kind, design)
    add_remedies(kind, design, trail)
    add_margins(trail)
    return trail


def calculate(design: str | PathLike[str], overrides: Mapping[str, str] | None = None) -> Trail:
    """Calculate a design. `overrides` maps ids to values as they would be typed, such as `"0.6 mm"`.

    Raises InputError on bad input. A failed check is no error: see `Trail.passed`.
    """
    return trail_of(read(design, overrides))


def to_json(trail: Trail) -> str:
    """The text of `trail.json`."""
    return storage.dumps(trail)
