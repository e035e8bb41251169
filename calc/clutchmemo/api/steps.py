"""The work of each rule. A step returns its files, and notes what it read. Renderers are imported on first use."""

import io
import json
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from clutchmemo.api.outputs import TRAIL, WORK

if TYPE_CHECKING:
    from clutchmemo.trail.model import Trail

INPUTS, FIGURES, PRINT_PAGE = f"{WORK}/inputs.zip", f"{WORK}/figures.json", "print.html"
Files = dict[str, bytes | str]


@dataclass
class Job:
    """One design on its way to a memo. `design` is named as the user named it, from `home`."""

    design: Path
    folder: Path
    home: Path
    read: dict[Path, bytes | None] = field(default_factory=dict)

    def trail(self) -> "Trail":
        from clutchmemo.trail import storage

        return storage.loads((self.folder / TRAIL).read_bytes(), str(self.folder / TRAIL))


def calculate(job: Job) -> Files:
    from clutchmemo.api import calculation
    from clutchmemo.notation.language import catalogue_file

    design = calculation.read(job.home / job.design)
    trail = calculation.trail_of(design)
    job.read |= {design.path.parent / name: content for name, content in design.files.items()}
    if (catalogue := catalogue_file(trail.document.get("language", ""))).is_file():
        job.read[catalogue] = catalogue.read_bytes()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in design.files.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return {INPUTS: packed.getvalue(), TRAIL: calculation.to_json(trail)}


def figures(job: Job) -> Files:
    from clutchmemo.figures import catalogue

    return {FIGURES: json.dumps(catalogue.figures(job.trail()))}


def html(job: Job) -> Files:
    from clutchmemo.memo.pages import Memo, render

    memo = Memo(job.trail(), json.loads((job.folder / FIGURES).read_bytes()), read=job.read)
    return {"memo.html": render(memo, "screen"), PRINT_PAGE: render(memo, "print")}


def pdf(job: Job) -> Files:
    from clutchmemo.memo.pdf import to_pdf

    return {"memo.pdf": to_pdf((job.folder / PRINT_PAGE).read_text(encoding="utf-8"))}


@dataclass(frozen=True)
class Step:
    work: Callable[[Job], Files]
    doing: str
    layers: tuple[str, ...]
    """The folders of the package that it runs, beyond those of the steps before it."""


STEPS = {
    "calculate": Step(calculate, "calculating", ("api", "trail", "notation", "design", "chapters", "explore")),
    "figures": Step(figures, "drawing the figures", ("figures",)),
    "html": Step(html, "writing the pages", ("memo",)),
    "pdf": Step(pdf, "setting the PDF", ()),
}
