"""A stored trail's memo, written anew with this version's templates."""

import traceback
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from clutchmemo.audit.difference import Difference
from clutchmemo.audit.evidence import Evidence
from clutchmemo.audit.expected import blocks_of
from clutchmemo.audit.letters import squeezed
from clutchmemo.audit.printed import Printed
from clutchmemo.audit.reading import Expectation, has_revision
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.figures.catalogue import figures
from clutchmemo.memo.media import Print
from clutchmemo.memo.own_pictures import as_shown
from clutchmemo.memo.pages import OWN_TEMPLATES, Memo, render
from clutchmemo.memo.pdf import TYPST, engine_of, to_pdf
from clutchmemo.memo.templating import Templates
from clutchmemo.notation.language import text, translations
from clutchmemo.notation.look import Look
from clutchmemo.notation.style import Notation
from clutchmemo.notation.symbols import split_symbol
from clutchmemo.resources import TEMPLATES
from clutchmemo.version import VERSION


@dataclass
class _ForStoredTrail(Templates):
    """A chapter with a `blank` template still gets its equations and checks."""

    blank: set[str] = field(default_factory=set)

    def source(self, name: str) -> tuple[str, Path]:
        return ("", TEMPLATES / name) if name in self.blank else super().source(name)


@dataclass(frozen=True)
class Reprint:
    """`failure` says why the page could not be written, or only in part."""

    page: str
    expectation: Expectation
    has_revision: bool
    failure: str


def reprint(evidence: Evidence, printed: Printed) -> Reprint:
    trail, notation = evidence.trail, Notation.of(evidence.trail)
    revised = has_revision(printed, squeezed(notation.translate(text("Changes since the earlier version"))))
    # Templates are programs, so a name from a stranger's trail must not lead to any file but ours.
    ours = {path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.html")}
    templates = _ForStoredTrail(blank=set(trail.chapters.values()) - ours)
    memo = Memo(trail, {}, Difference(trail) if revised else None, evidence.inputs, templates)
    failures = [f"there is no template {name}" for name in sorted(templates.blank)]
    try:
        memo.files = as_shown(evidence.inputs, Look.of(trail.document))
        memo.figures = figures(trail)
    except Exception as error:  # another version's trail may lack anything that today's code asks for
        failures.append(_cause(error))
    page = _page(memo, templates, failures) if trail.kind in KINDS else ""
    sources = [
        content.decode(errors="replace") for name, content in templates.read.items() if content and _is_page(name)
    ]
    expectation = Expectation(
        blocks_of(page, formulas_in_line=engine_of(evidence.content) == TYPST),
        {id: "".join(split_symbol(value.symbol)) for id, value in trail.values.items() if value.symbol},
        squeezed(" ".join([*sources, *translations(notation.language).values()])),
        same_version=trail.version == VERSION,
        own_templates=OWN_TEMPLATES in evidence.keywords,
    )
    return Reprint(page, expectation, revised, failures[0] if failures else "")


def _is_page(path: Path) -> bool:
    return path.suffix == ".html"


def _cause(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"


def _page(memo: Memo, templates: _ForStoredTrail, failures: list[str]) -> str:
    """The templates of chapters are left blank as they fail. Empty if that does not help."""
    chapters = set(memo.trail.chapters.values())
    while True:
        try:
            return render(memo, Print())
        except Exception as error:  # another version's trail may lack anything that today's templates ask for
            failures.append(_cause(error))
            files = {Path(frame.f_code.co_filename) for frame, _ in traceback.walk_tb(error.__traceback__)}
            if chapters <= templates.blank:
                return ""
            templates.blank |= {name for name in chapters - templates.blank if TEMPLATES / name in files} or chapters


@lru_cache(maxsize=2)
def typeset(page: str, look: Look, engine: str) -> Printed:
    return Printed(to_pdf(page.encode(), {}, look, engine))
