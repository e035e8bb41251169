"""A new design or method to start from."""

from os import PathLike
from pathlib import Path
from string import Template

from clutchmemo.api.calculation import kind_of, read
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.chapters.vehicle.starters import STARTERS
from clutchmemo.design import spelling
from clutchmemo.design.files import write_new
from clutchmemo.design.writer import schema_line, starter_text
from clutchmemo.errors import refusal
from clutchmemo.methods.layers import SHIPPED
from clutchmemo.resources import METHOD_SCHEMA, PACKAGE, SCHEMA
from clutchmemo.version import FORMAT

_WRITTEN_OUT = {"own": SCHEMA, "method": METHOD_SCHEMA}
"""The starters that no declarations give, with their schemas."""


def new(file: str | PathLike[str], kind: str = "vehicle") -> Path:
    """Write a commented design that builds and passes as it stands, or with the kind `method` a method.

    Raises InputError if the file exists.
    """
    path = Path(file)
    try:
        name = spelling.choice(kind, (*KINDS, *STARTERS, "method"))
    except ValueError as error:
        raise refusal("--kind", str(error)) from None
    if name in _WRITTEN_OUT:
        body = Template((PACKAGE / "methods" / "starters" / f"{name}.yaml").read_text(encoding="utf-8"))
        filled = body.substitute(name=" ".join(path.name.split()), shipped=", ".join(SHIPPED))
        write_new(path, f"{schema_line(_WRITTEN_OUT[name])}\n{filled}")
    elif name in STARTERS:
        # Its comments are to show the defaults of its method.
        short = f"format: {FORMAT}\nkind: vehicle\nmethod: {STARTERS[name]['method']}"
        applied = kind_of(read("new.yaml", files={"new.yaml": short.encode()}))
        write_new(path, starter_text("vehicle", applied.inputs, STARTERS[name], applied.amendments.presets))
    else:
        write_new(path, starter_text(name, KINDS[name].inputs, KINDS[name].starter))
    return path
