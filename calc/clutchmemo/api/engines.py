"""Choosing the program that sets the PDF."""

import re
from pathlib import Path

from clutchmemo.errors import Doubt, refusal
from clutchmemo.notation.language import text

_OWN_STYLE = re.compile(rb"<style|\bstyle=")


def checked_engine(typed: str | None) -> str:
    """Empty where the choice is left to us."""
    if not typed:
        return ""
    from clutchmemo.memo.pdf import ENGINES

    if (name := str(typed).strip().lower()) not in ENGINES:
        raise refusal("--engine", f"found '{typed}'; choose among: {', '.join(ENGINES)}")
    return name


def unused_styles(templates: Path | None, engine: str) -> list[Doubt]:
    """`engine` is the one that was asked for."""
    files = sorted(file for file in templates.rglob("*") if file.is_file()) if templates else []
    styled = [
        file
        for file in files
        if file.suffix == ".css" or (file.suffix == ".html" and _OWN_STYLE.search(file.read_bytes()))
    ]
    if not (styled and templates):
        return []
    from clutchmemo.memo.pdf import TYPST, chosen_engine

    message = text("Typst sets the PDF, and takes no CSS; the styles in {files} apply to the HTML alone")
    names = ", ".join(file.relative_to(templates).as_posix() for file in styled)
    return [Doubt(templates.name, None, message, fields={"files": names})] * (chosen_engine(engine) == TYPST)
