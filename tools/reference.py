"""Writes the JSON Schema and the reference of ids from the declarations: python tools/reference.py"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.design.declarations import By, Constant, Input, Result
from clutchmemo.design.document import PASSAGES, PLACES, TITLE_PAGE
from clutchmemo.design.writer import default_text
from clutchmemo.notation.language import languages, translations
from clutchmemo.resources import SCHEMA
from clutchmemo.trail.model import Source
from clutchmemo.trail.quantity_kinds import SYSTEMS
from clutchmemo.version import FORMAT

ROOT = Path(__file__).parents[1]
_TEXT = {"not": {"type": ["object", "array"]}}
_FLAG = {"enum": [True, False, "yes", "no"]}
_TABLE = {
    "type": ["string", "object"],
    "properties": {"file": {"type": "string"}, "sheet": _TEXT, "columns": {"type": "array", "items": _TEXT}},
    "required": ["file"],
    "additionalProperties": False,
}


def _setting(setting: Any) -> str:
    if isinstance(setting, By):
        cases = [f"{_setting(key)}: {shown}" for key, case in setting.cases.items() if (shown := _setting(case))]
        cases += [f"else {other}"] if (other := _setting(setting.otherwise)) else []
        return f"by `{setting.id}` ({'; '.join(cases)})" if cases else ""
    if isinstance(setting, tuple):
        return f"{setting[0]:g} to {setting[1]:g}"
    if isinstance(setting, bool):
        return "yes" if setting else "no"
    return "" if setting is None else setting if isinstance(setting, str) else f"{setting:g}"


def _form(each: Input) -> str:
    columns = ", ".join(column.name + (f" [{column.unit}]" if column.unit else "") for column in each.columns)
    forms = {
        "choice": ", ".join(each.choices),
        "flag": "yes, no",
        "count": "whole number",
        "code": "code",
        "slope": "deg or %",
        "table": "",
    }
    return ", or ".join(
        filter(None, (forms.get(each.form, each.unit or "number"), columns and f"a table of {columns}"))
    )


def _with_translations(names: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(translations(language).get(name, name) for language in languages() for name in names))


def _value_schema(each: Input) -> dict[str, Any]:
    default = default_text(each)
    schema: dict[str, Any] = {
        "description": f"{each.label} ({_form(each)})" + (f"; if left out: {default}" if default else "")
    }
    if each.form == "choice":
        return schema | {"enum": _with_translations(each.choices)}
    if each.form == "flag":
        return schema | {"enum": [True, False, *_with_translations(("yes", "no"))]}
    if each.columns:
        return schema | _TABLE
    if each.form == "code":
        return schema | {"type": "string"}
    if each.unit and (each.unit != "%" or each.form == "slope"):
        return schema | {"type": "string", "pattern": "[0-9].*[^0-9 .,]"}
    return schema | {"type": ["integer" if each.form == "count" else "number", "string"], "pattern": "[0-9]"}


def _mapping(properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": ["object", "null"], "properties": properties, "additionalProperties": False}


def _kind_schema(kind: Kind) -> dict[str, Any]:
    sections: dict[str, dict[str, Any]] = {}
    for each in kind.inputs.values():
        sections.setdefault(each.section, {})[each.name] = _value_schema(each)
    frame = dict.fromkeys(("format", "kind", "title", "date", "language", "units", "document"), True)
    then = _mapping(frame | {name: _mapping(properties) for name, properties in sections.items()})
    return {"if": {"properties": {"kind": {"const": kind.name}}, "required": ["kind"]}, "then": then}


def schema() -> str:
    chapters = _mapping({chapter.name: _TEXT for kind in KINDS.values() for chapter in kind.chapters})
    document = (
        dict.fromkeys((*TITLE_PAGE, "logo", *PASSAGES), _TEXT) | dict.fromkeys(PLACES, chapters) | {"drawings": _FLAG}
    )
    whole = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A clutchmemo design",
        "type": "object",
        "required": ["format", "kind"],
        "properties": {
            "format": {"enum": [FORMAT, str(FORMAT)]},
            "kind": {"enum": list(KINDS)},
            "title": _TEXT,
            "date": _TEXT,
            "language": {"enum": list(languages())},
            "units": {"enum": list(SYSTEMS)},
            "document": _mapping(document),
        },
        "allOf": [_kind_schema(kind) for kind in KINDS.values()],
    }
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def _reference_lines() -> Iterator[str]:
    yield "# Reference of ids\n"
    yield "`tools/reference.py` writes this page from the code. Defaults and ranges are in the unit shown."
    yield "A design has only the results and checks that its inputs reach. [The method](method.md) lists the sources."
    for kind in KINDS.values():
        yield f"\n## `kind: {kind.name}`\n"
        yield f"Chapters: {', '.join(f'`{chapter.name}`' for chapter in kind.chapters)}.\n"
        yield "| Input | Meaning | Unit or form | If left out | Usual |\n|---|---|---|---|---|"
        sections = list(dict.fromkeys(each.section for each in kind.inputs.values()))
        for each in sorted(kind.inputs.values(), key=lambda each: sections.index(each.section)):
            left_out = ", else ".join(filter(None, ("found by the method" * each.adopt, _setting(each.default))))
            form = _form(each).replace("*", "·")
            yield f"| `{each.id}` | {each.label} | {form} | {left_out} | {_setting(each.usual)} |"
        yield "\n| Result | Symbol | Meaning | Unit | Source |\n|---|---|---|---|---|"
        for id, result in sorted(kind.quantities.items()):
            if isinstance(result, Result | Constant):
                unit = result.unit.replace("*", "·")
                yield f"| `{id}` | {result.symbol} | {result.label} | {unit} | {_sources(kind, result)} |"
        yield "\n| Check | Meaning |\n|---|---|"
        yield from (f"| `{id}` | {each.label} |" for id, each in sorted(kind.criteria.items()))


def _sources(kind: Kind, result: Result | Constant) -> str:
    return (
        ", ".join(kind.chapter_of[kind.givers[result.id][0]].sources)
        if result.source is Source.METHOD
        else result.source
    )


def generated() -> dict[Path, str]:
    return {SCHEMA: schema(), ROOT / "docs" / "reference.md": "\n".join(_reference_lines()) + "\n"}


if __name__ == "__main__":
    for path, content in generated().items():
        path.write_text(content, encoding="utf-8")
