"""A new design to start from."""

from os import PathLike
from pathlib import Path

from clutchmemo.chapters.kinds import KINDS
from clutchmemo.design import spelling
from clutchmemo.design.files import write_new
from clutchmemo.design.writer import starter_text
from clutchmemo.errors import refusal


def new(file: str | PathLike[str], kind: str = "vehicle") -> Path:
    """Write a commented design that builds and passes as it stands. Raises InputError if the file exists."""
    path = Path(file)
    try:
        chosen = KINDS[spelling.choice(kind, KINDS)]
    except ValueError as error:
        raise refusal("--kind", str(error)) from None
    write_new(path, starter_text(chosen.name, chosen.inputs, chosen.starter))
    return path
