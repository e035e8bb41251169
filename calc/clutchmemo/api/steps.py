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
    templates: Path | None = None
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
    from clutchmemo.memo.templating import Templates
    from clutchmemo.trail import storage

    trail = job.trail()
    since = difference(storage.loads(job.since), trail) if job.since else None
    return Memo(
        trail, json.loads((job.folder / FIGURES).read_bytes()), since, job.inputs(), Templates(job.templates, job.read)
    )


def html(job: Job) -> Files:
    from clutchmemo.memo.pages import Screen, render

    return {"memo.html": render(_memo(job), Screen())}


def print_page(job: Job) -> Files:
    from clutchmemo.memo.pages import Print, render

    return {PRINT_PAGE: render(_memo(job), Print())}


def pdf(job: Job) -> Files:
    from clutchmemo.memo.pdf import to_pdf

    evidence = job.inputs() | {TRAIL: (job.folder / TRAIL).read_bytes()}
    return {"memo.pdf": to_pdf((job.folder / PRINT_PAGE).read_text(encoding="utf-8"), evidence)}


def docx(job: Job) -> Files:
    from clutchmemo.memo.word import word_document

    return {"memo.docx": word_document(_memo(job))}


def dxf(job: Job) -> Files:
    from clutchmemo.figures import drawing_dxf, sheets

    drawn = {f"{name}.dxf": drawing_dxf.dxf(sheet) for name, sheet in sheets.sheets(job.trail()).items()}
    job.read |= {job.folder / name: content for name, content in drawn.items()}  # Snakemake does not watch these
    return {**drawn}


def xlsx(job: Job) -> Files:
    from clutchmemo.memo.workbook import workbook

    return {"memo.xlsx": workbook(job.trail())}


@dataclass(frozen=True)
class Step:
    work: Callable[[Job], Files]
    doing: str
    layers: tuple[str, ...]
    """The folders of the package that it runs, beyond those of the steps before it."""
    after: tuple[str, ...] = ("calculate",)
    """The steps that must have run before it."""
    paged: bool = False
    """Whether it renders the templates, and so depends on the options for them."""


_DRAWN = ("calculate", "figures")
STEPS = {
    "calculate": Step(calculate, "calculating", ("api", "trail", "notation", "design", "chapters", "explore"), ()),
    "figures": Step(figures, "drawing the figures", ("figures",)),
    "html": Step(html, "writing the pages", ("memo", "audit"), _DRAWN, paged=True),
    "print_page": Step(print_page, "preparing the print", ("memo", "audit"), _DRAWN, paged=True),
    "docx": Step(docx, "writing the Word document", ("memo", "audit"), _DRAWN, paged=True),
    "dxf": Step(dxf, "writing the DXF files", ("figures",)),
    "xlsx": Step(xlsx, "writing the workbook", ("memo",)),
    "pdf": Step(pdf, "setting the PDF", ("memo",), (*_DRAWN, "html", "print_page")),
}
