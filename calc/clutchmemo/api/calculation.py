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
    design: str | PathLike[str],
    overrides: Mapping[str, str] | None = None,
    wanted: list[Path] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
) -> Design:
    return read_design(Path(design), {name: kind.inputs for name, kind in KINDS.items()}, overrides, wanted, files)


def trail_of(design: Design, *, remedies: bool) -> Trail:
    kind = KINDS[design.kind]
    trail = run(kind, design)
    if remedies:
        add_remedies(kind, design, trail)
    for check in trail.failed.values():
        check.remedies_sought = remedies
    add_margins(trail)
    return trail


def calculate(
    design: str | PathLike[str],
    overrides: Mapping[str, str] | None = None,
    *,
    files: Mapping[str, bytes] | None = None,
    remedies: bool = False,
) -> Trail:
    """Calculate a design. `overrides` maps ids to values as they would be typed, such as `"0.6 mm"`.

    `files` maps relative names to contents, the design's among them; with it, none is looked for on disk.
    `remedies` seeks the changes that would mend each failed check, which takes many calculations more.
    Raises InputError on bad input. A failed check is no error: see `Trail.passed`.
    """
    return trail_of(read(design, overrides, files=files), remedies=remedies)


def to_json(trail: Trail) -> str:
    """The text of `trail.json`."""
    return storage.dumps(trail)
