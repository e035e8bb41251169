"""Brings a language's catalogue up to date with the sources, or starts a new one: python tools/catalogue.py ro"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2 import Environment, nodes

from clutchmemo.chapters.kinds import KINDS
from clutchmemo.notation.language import catalogue_file, normalised
from clutchmemo.resources import PACKAGE, TEMPLATES

# The argument of each function that is shown to the reader of a memo.
_ARGUMENTS = {
    "text": 0, "Input": 3, "let": 4, "constant": 3, "look_up": 3, "check": 2, "check_fit": 2,
    "guard": 2, "advise": 2, "omit": 2, "Omission": 0,
    "Chapter": 1, "data_sheet": 4, "Chart": 1, "axis": 0, "right_axis": 0, "line": 0, "point": 0,
    "level": 0, "upright": 0,
}  # fmt: skip


def _found() -> Iterator[tuple[str, Path]]:
    for file in sorted(TEMPLATES.rglob("*.html")):
        for call in Environment().parse(file.read_text(encoding="utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", "") == "_" and isinstance(call.args[0], nodes.Const):
                yield call.args[0].value, file.relative_to(TEMPLATES.parent)
    for file in sorted(PACKAGE.rglob("*.py")):
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call):
                index = _ARGUMENTS.get(getattr(call.func, "id", getattr(call.func, "attr", "")), len(call.args))
                if isinstance(message := getattr([*call.args, None][min(index, len(call.args))], "value", None), str):
                    yield message, file.relative_to(PACKAGE)
    for kind in KINDS.values():
        yield from ((choice, Path(each.id)) for each in kind.inputs.values() for choice in each.choices)


def messages() -> dict[str, Path]:
    """Every message that a memo can show, with the first place that has it."""
    found: dict[str, Path] = {}
    for message, place in _found():
        if any(letter.islower() for letter in message):
            found.setdefault(normalised(message), place)
    return found


def update(language: str) -> None:
    file = catalogue_file(language)
    catalogue = (
        read_po(file.read_text(encoding="utf-8").splitlines())
        if file.exists()
        else Catalog(language, project="clutchmemo", fuzzy=False)
    )
    template = Catalog()
    for message, place in messages().items():
        template.add(message, locations=[(place.as_posix(), None)])
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    for entry in catalogue:
        entry.flags.clear()
    file.parent.mkdir(exist_ok=True)
    with file.open("wb") as stream:
        write_po(stream, catalogue, width=0, ignore_obsolete=True, include_lineno=False)
    print(
        f"{file}: {sum(not entry.string for entry in catalogue)} of {len(catalogue)} messages are still to be "
        "translated"
    )


if __name__ == "__main__":
    update(sys.argv[1])
