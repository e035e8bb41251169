"""Checking that the author's text stands at chapters, and quotes values, that the calculation has."""

from collections.abc import Iterator

from clutchmemo.design import spelling
from clutchmemo.design.model import Design
from clutchmemo.errors import Problem
from clutchmemo.notation import markdown
from clutchmemo.notation.placeholders import QUOTATION
from clutchmemo.trail.model import Trail


def faults_in_passages(design: Design, trail: Trail) -> Iterator[Problem]:
    for key, passage in design.document.get("passages", {}).items():
        file, chapter = str(design.path.parent / passage["file"]), key.partition(".")[2]
        if chapter and chapter not in trail.chapters:
            if passage.get("of_method"):
                continue
            cause = f"this memo has no such chapter; it has: {', '.join(trail.chapters)}"
            yield Problem(file, passage["line"], cause, f"document.{key}")
        for offset, token in markdown.inline_tokens(passage["text"]):
            for id, form in QUOTATION.findall(token.content) if token.type in ("text", "image") else ():
                if id not in trail.values:
                    cause = (
                        f"the text quotes a value that this design does not have{spelling.suggestion(id, trail.values)}"
                    )
                    yield Problem(file, passage["line"] + offset, cause, id)
                elif form == "e" and not trail.values[id].equation:
                    yield Problem(file, passage["line"] + offset, "the text cites its equation, but it has none", id)
