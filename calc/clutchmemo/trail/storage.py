"""The trail as JSON, out and back in. docs/trail.md describes the format."""

import json
from dataclasses import asdict, fields
from typing import Any, NoReturn

import numpy as np

from clutchmemo.errors import refusal
from clutchmemo.trail.evaluation import OPERATION_NAMES
from clutchmemo.trail.expression import Const, Expr, Op, Ref, references
from clutchmemo.trail.model import Advice, Check, Law, Omission, Remedy, Trail, Value
from clutchmemo.trail.units import coherent, unit
from clutchmemo.version import FORMAT


def dumps(trail: Trail) -> str:
    """The JSON text, with one line for each value, check and series."""
    return "{\n" + ",\n".join(f' "{key}": {_section(part)}' for key, part in _data(trail).items()) + "\n}\n"


def _data(trail: Trail) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "passed": trail.passed,
        "kind": trail.kind,
        "version": trail.version,
        "document": trail.document,
        "files": trail.files,
        "sections": trail.sections,
        "chapters": trail.chapters,
        "values": {
            id: {"value": value.value, "unit": coherent(value.display_unit), "origin": value.origin}
            | {"equation": value.equation, "uses": value.uses}
            | _entry(value)
            for id, value in trail.values.items()
        },
        "checks": {
            id: {"passed": check.passed, "utilisation": check.utilisation, "uses": check.uses} | _entry(check)
            for id, check in trail.checks.items()
        },
        "advice": {key: advice.text for key, advice in trail.advice.items()},
        "not_checked": list(trail.not_checked),
        "warnings": trail.warnings,
        "laws": {id: _entry(law) for id, law in trail.laws.items()},
        "remarks": {key: {"id": advice.id} | _entry(advice) for key, advice in trail.advice.items()},
        "omissions": {id: _entry(omission) for id, omission in trail.not_checked.items()},
        "series": trail.series,
        "tables": trail.tables,
        "requirements": trail.requirements,
        "margins": trail.margins,
        "alternatives": {name: other and _data(other) for name, other in trail.alternatives.items()},
    }


def _section(part: Any) -> str:
    def line(item: Any) -> str:
        return json.dumps(item, ensure_ascii=False, allow_nan=False, default=_plain)

    if not (isinstance(part, dict) and part):
        return line(part)
    return "{\n" + ",\n".join(f"  {line(key)}: {line(item)}" for key, item in part.items()) + "\n }"


def _entry(record: Any) -> dict[str, Any]:
    """The fields of a record, but for its id and those that have their default."""
    pairs = ((field, getattr(record, field.name)) for field in fields(record) if field.name != "id")
    return {field.name: item for field, item in pairs if item != field.default and item != []}


def _plain(item: Any) -> Any:
    if isinstance(item, Ref):
        return item.id
    if isinstance(item, Op):
        return [item.name, *([item.procedure] if item.procedure else []), *item.args]
    if isinstance(item, Const):
        number = np.asarray(item.value).tolist()
        if not (item.unit or item.symbol or isinstance(number, list)):
            return number
        return {"value": number, "display_unit": item.unit} | ({"symbol": item.symbol} if item.symbol else {})
    return asdict(item)


def loads(text: str | bytes, file: str = "trail.json") -> Trail:
    """Read a stored trail. Nothing in it is run; one that is damaged or foreign is refused."""
    try:
        data = json.loads(text, parse_constant=_not_a_number)
        if data["format"] > FORMAT:
            raise refusal(file, f"the trail has format {data['format']}, newer than this program's {FORMAT}; upgrade")
        trail = _trail(data)
        _require_whole(trail)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, AssertionError) as error:
        raise refusal(file, f"not a clutchmemo trail, or a damaged one ({type(error).__name__}: {error})") from None
    return trail


def _not_a_number(text: str) -> NoReturn:
    raise ValueError(f"{text} is not a number")


def _trail(data: dict[str, Any]) -> Trail:
    return Trail(
        **{
            key: data[key]
            for key in ("kind", "version", "document", "files", "sections", "tables", "chapters", "warnings", "margins")
        },
        values={id: _record(Value, entry, id=id) for id, entry in data["values"].items()},
        alternatives={name: other and _trail(other) for name, other in data["alternatives"].items()},
        requirements=list(map(_expression, data["requirements"])),
        laws={id: _record(Law, entry, id=id) for id, entry in data["laws"].items()},
        checks={id: _record(Check, entry, id=id) for id, entry in data["checks"].items()},
        advice={key: _record(Advice, entry) for key, entry in data["remarks"].items()},
        not_checked={id: _record(Omission, entry) for id, entry in data["omissions"].items()},
        series={name: {key: _const(item) for key, item in part.items()} for name, part in data["series"].items()},
    )


def _record(kind: Any, entry: dict[str, Any], **more: str) -> Any:
    names = {field.name for field in fields(kind)}
    return kind(**{key: _field(key, item) for key, item in entry.items() if key in names}, **more)


def _field(key: str, item: Any) -> Any:
    match key:
        case "expression" | "condition" | "datum" | "left":
            return _expression(item)
        case "basis" | "lacks":
            return tuple(item)
        case "figures":
            return {name: _expression(figure) for name, figure in item.items()}
        case "remedies":
            return [Remedy(**remedy) for remedy in item]
    return item


def _expression(item: Any) -> Expr:
    match item:
        case str():
            return Ref(item)
        case ["call", str(name), *args]:
            return Op("call", tuple(map(_expression, args)), name)
        case [str(name), *args] if name in OPERATION_NAMES:
            return Op(name, tuple(map(_expression, args)))
        case dict():
            return _const(item)
    return Const(float(item))


def _const(item: dict[str, Any]) -> Const:
    number = np.array(item["value"], dtype=float) if isinstance(item["value"], list) else float(item["value"])
    return Const(number, item["display_unit"], item.get("symbol", ""))


def _require_whole(trail: Trail) -> None:
    """Every value is plain, has a known unit and follows only from earlier ones."""
    seen: set[str] = set()
    for value in trail.values.values():
        unit(value.display_unit)
        if not isinstance(value.value, int | float | str) or not seen.issuperset(value.mentions):
            raise ValueError(f"{value.id} does not follow from the values before it")
        seen.add(value.id)
    for check in trail.checks.values():
        if not isinstance(check.condition, Op) or not seen.issuperset(references(check.condition, check.datum)):
            raise ValueError(f"the check {check.id} uses an unknown value")
