"""The part of a design that is about the memo, not the clutch: the title page and the author's own text."""

import posixpath
from dataclasses import dataclass
from typing import Any

from clutchmemo.design import limits, spelling
from clutchmemo.design.entries import Entries, scalar
from clutchmemo.design.files import decode_or_refuse
from clutchmemo.design.model import Design
from clutchmemo.design.outline import Node
from clutchmemo.design.values import read_flag
from clutchmemo.errors import excerpt
from clutchmemo.notation import markdown
from clutchmemo.notation.language import languages
from clutchmemo.trail.quantity_kinds import SYSTEMS

TOP_KEYS = ("title", "date", "language", "units", "document")
TITLE_PAGE = ("institution", "author", "supervisor", "date", "revision")
PASSAGES = ("introduction", "conclusion")
PLACES = ("before", "after")
DOCUMENT_KEYS = (*TITLE_PAGE, "logo", "drawings", *PASSAGES, *PLACES)
METHODS_LOOK = ("title", "language", "units")
_LONGEST_FIELD = 300


@dataclass
class Pictures:
    """Loads pictures into the design's files at print size, which is how they are hashed, shown and embedded."""

    design: Design
    total: int = 0

    def load(self, typed: str) -> str:
        name = self.design.load(typed)
        content = self.design.files[name]
        if self.total > limits.ALL_PICTURES_BYTES:
            self.design.files[name] = b""  # the design is refused already, and originals would fill the memory
            return name
        if not (name.lower().endswith(".svg") and _is_svg(content)):
            from clutchmemo.design.pictures import at_print_size

            try:
                content = at_print_size(content)
            except ValueError as error:
                raise ValueError(f"{excerpt(typed)} {error}") from None
        self.design.files[name] = content
        self.total += len(content)
        if self.total > limits.ALL_PICTURES_BYTES:
            raise ValueError(
                f"with {excerpt(typed)}, the pictures at print size pass the limit of "
                f"{limits.ALL_PICTURES_BYTES / 1e6:g} MB for one memo; show fewer"
            )
        return name


def is_loaded_from(loaded: bytes, original: bytes) -> bool:
    """Whether a file with the content `original` stands in a design's files as `loaded`."""
    if loaded == original:
        return True
    from clutchmemo.design.pictures import at_print_size

    try:
        return at_print_size(original) == loaded
    except ValueError:
        return False


def read_document(
    design: Design, top: dict[str, tuple[int, Node]], entries: Entries, pictures: Pictures, of_method: str = ""
) -> None:
    """The author's passages go under `passages`, by keys such as `introduction` and `after.lining`.

    `of_method` is the file of the method that has these settings. Its `document` also takes language and units.
    """
    file, keys = of_method or design.path.name, (*DOCUMENT_KEYS, *(METHODS_LOOK if of_method else ()))
    fields = {key: top[key] for key in TOP_KEYS if key in top}
    if "document" in fields:
        inner = entries.known(fields.pop("document")[1], "document", keys)
        if "date" in inner and "date" in fields:
            entries.report(inner["date"][0], "document.date", f"the date is already given on line {fields['date'][0]}")
        fields |= inner
    for place in (place for place in PLACES if place in fields):
        fields |= {
            f"{place}.{name}": entry
            for name, entry in entries.mapping(fields.pop(place)[1], f"document.{place}").items()
        }
    for key, (line, node) in fields.items():
        with entries.at(line, key if key in TOP_KEYS else f"document.{key}"):
            if key.partition(".")[0] in (*PASSAGES, *PLACES):
                passage = read_passage(design, scalar(node), line, entries, pictures, file)
                design.document.setdefault("passages", {})[key] = passage | ({"of_method": True} if of_method else {})
            elif key == "logo":
                design.document[key] = pictures.load(beside(file, scalar(node)))
            else:
                design.document[key] = _field(key, scalar(node))


def _field(key: str, typed: str) -> str | bool:
    match key:
        case "language":
            return spelling.choice(typed, languages())
        case "units":
            return spelling.choice(typed, SYSTEMS)
        case "drawings":
            return read_flag(typed)
    if len(typed) > _LONGEST_FIELD or typed.strip().count("\n") > 3:
        raise ValueError(f"the title page holds at most {_LONGEST_FIELD} letters and 4 lines in a field")
    return typed.strip()


def read_passage(
    design: Design, typed: str, line: int, entries: Entries, pictures: Pictures, file: str
) -> dict[str, Any]:
    """Markdown, or the name of a file of it. `line` is the one that its first line stands on."""
    line += "\n" in typed
    if typed.strip().lower().endswith(".md") and "\n" not in typed.strip():
        file, line = design.load(beside(file, typed), limits.DESIGN_BYTES), 1
        typed = decode_or_refuse(design.files[file], str(design.path.parent / file))
    shown = {}
    for offset, token in markdown.inline_tokens(typed):
        if token.type == "image":
            with entries.at(line + offset, "picture", str(design.path.parent / file)):
                name = markdown.picture_name(token)
                shown[name] = pictures.load(beside(file, name))
    return {
        "text": "".join(letter for letter in typed if letter >= " " or letter in "\n\t"),
        "file": file,
        "line": line,
        "pictures": shown,
    }


def beside(file: str, typed: str) -> str:
    return typed if "://" in typed else posixpath.join(posixpath.dirname(file), typed.strip())


def _is_svg(content: bytes) -> bool:
    from xml.etree import ElementTree

    try:
        return b"<!ENTITY" not in content and ElementTree.fromstring(content).tag.endswith("svg")
    except ElementTree.ParseError:
        return False
