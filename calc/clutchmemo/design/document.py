"""The part of a design that is about the memo, not the clutch."""

from clutchmemo.design import spelling
from clutchmemo.design.entries import Entries, scalar
from clutchmemo.design.model import Design
from clutchmemo.design.outline import Node
from clutchmemo.notation.display_units import SYSTEMS
from clutchmemo.notation.language import languages

TOP_KEYS = ("title", "date", "language", "units", "document")
TITLE_PAGE = ("institution", "author", "supervisor", "date", "revision")
_LONGEST_FIELD = 300


def read_document(design: Design, top: dict[str, tuple[int, Node]], entries: Entries) -> None:
    fields = {key: top[key] for key in TOP_KEYS if key in top}
    if "document" in fields:
        inner = entries.known(fields.pop("document")[1], "document", TITLE_PAGE)
        if "date" in inner and "date" in fields:
            entries.report(inner["date"][0], "document.date", f"the date is already given on line {fields['date'][0]}")
        fields |= inner
    for key, (line, node) in fields.items():
        with entries.at(line, key):
            design.document[key] = _field(key, scalar(node))


def _field(key: str, typed: str) -> str:
    if key == "language":
        return spelling.choice(typed, languages())
    if key == "units":
        return spelling.choice(typed, SYSTEMS)
    if len(typed) > _LONGEST_FIELD:
        raise ValueError(f"the text has more than {_LONGEST_FIELD} letters, which the title page cannot hold")
    return typed.strip()
