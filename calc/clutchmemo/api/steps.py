"""The work of each rule. A step returns its files, and notes what it read. Renderers are imported on first use."""

import io
import json
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from clutchmemo.api import stamps
from clutchmemo.api.outputs import TRAIL, WORK
from clutchmemo.errors import InputError

if TYPE_CHECKING:
    from clutchmemo.memo.pages import Memo
    from clutchmemo.trail.model import Trail

INPUTS, FIGURES, PRINT_PAGE = f"{WORK}/inputs.zip", f"{WORK}/figures.json", "print.html"
Files = dict[str, bytes | str]


@dataclass
class Job:
    """One design on its way to a memo. `design` is named as the user named it, from `home`."""

    design: Path
    folder: Path
    home: Path
    since: str = ""
    """The JSON of an earlier trail, for a revision page."""
    read: dict[Path, bytes | None] = field(default_factory=dict)

    def trail(self) -> "Trail":
        from clutchmemo.trail import storage

        return storage.loads((self.folder / TRAIL).read_bytes(), str(self.folder / TRAIL))

    def inputs(self) -> dict[str, bytes]:
        """The design and the files that it names, as they were when the trail was calculated."""
        with zipfile.ZipFile(self.folder / INPUTS) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def calculate(job: Job) -> Files:
    from clutchmemo.api import calculation
    from clutchmemo.notation.language import catalogue_file

    wanted: list[Path] = []
    try:
        design = calculation.read(job.home / job.design, wanted=wanted)
    except InputError:
        job.read |= {path: stamps.content_of(path) for path in wanted}
        raise
    job.read |= {design.path.parent / name: content for name, content in design.files.items()}
    trail = calculation.trail_of(design)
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


def _memo(job: Job) -> "Memo":
    from clutchmemo.audit.difference import difference
    from clutchmemo.memo.pages import Memo
    from clutchmemo.trail import storage

    trail = job.trail()
    since = difference(storage.loads(job.since), trail) if job.since else None
    return Memo(trail, json.loads((job.folder / FIGURES).read_bytes()), since, read=job.read)


def html(job: Job) -> Files:
    from clutchmemo.memo.pages import render

    return {"memo.html": render(_memo(job), "screen")}


def print_page(job: Job) -> Files:
    from clutchmemo.memo.pages import render

    return {PRINT_PAGE: render(_memo(job), "print")}


def pdf(job: Job) -> Files:
    from clutchmemo.memo.pdf import to_pdf

    evidence = job.inputs() | {TRAIL: (job.folder / TRAIL).read_bytes()}
    return {"memo.pdf": to_pdf((job.folder / PRINT_PAGE).read_text(encoding="utf-8"), evidence)}


def xlsx(job: Job) -> Files:
    from clutchmemo.memo.workbook import workbook

    return {"memo.xlsx": workbook(job.trail())}


@dataclass(frozen=True)
class Step:
    work: Callable[[Job], Files]
    doing: str
    layers: tuple[str, ...]
    """The folders of the package that it runs, beyond those of the steps before it."""
    paged: bool = False
    """Whether it renders the templates, and so depends on the options for them."""


STEPS = {
    "calculate": Step(calculate, "calculating", ("api", "trail", "notation", "design", "chapters", "explore")),
    "figures": Step(figures, "drawing the figures", ("figures",)),
    "html": Step(html, "writing the pages", ("memo", "audit"), paged=True),
    "print_page": Step(print_page, "preparing the print", ("memo", "audit"), paged=True),
    "xlsx": Step(xlsx, "writing the workbook", ("memo",)),
    "pdf": Step(pdf, "setting the PDF", ("memo",)),
}
