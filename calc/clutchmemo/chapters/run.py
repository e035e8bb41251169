"""Running a kind's chapters on a design, and finishing the trail."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from pathlib import PurePath
from typing import Any

from clutchmemo.chapters.chapter import Chapter, Kind, SizesExhaustedError
from clutchmemo.chapters.passages import faults_in_passages
from clutchmemo.design.model import COMMAND_LINE, Design, Given
from clutchmemo.design.sheet import Sheet
from clutchmemo.design.values import unmet_bound
from clutchmemo.errors import Doubt, InputError, Problem
from clutchmemo.notation.language import text
from clutchmemo.notation.style import Notation
from clutchmemo.trail.expression import Expr, lacking, quantity, references
from clutchmemo.trail.model import Omission, Trail


def run(kind: Kind, design: Design) -> Trail:
    sheet = _settled(kind, _calculated(kind, design))
    trail = sheet.trail
    studies = [each for each in kind.chapters if each.is_study and any(map(sheet.asks, each.asked_by))]
    _drop_unused_defaults(trail, {each.name for each in studies})
    if not trail.checks and not any(value.expression is not None for value in trail.values.values()):
        lacks = ", ".join(lacking(sheet.skipped.values())[:6])
        raise InputError(Problem(str(design.path), 1, f"there is nothing to calculate; give inputs such as {lacks}"))
    _remark_on_inputs(sheet)
    _number_equations(trail, kind, studies)
    notation = Notation.of(trail)
    for advice in trail.advice.values():
        advice.text = notation.advice(advice, trail)
    if faults := list(faults_in_passages(design, trail)):
        raise InputError(*faults)
    for chapter in studies:
        for name, other in chapter.alternatives(design, trail) if chapter.alternatives else ():
            found = with_values(kind, other, {})
            trail.alternatives[name] = found and replace(found, series={}, tables={})
    return trail


def _calculated(kind: Kind, design: Design) -> Sheet:
    sheet = Sheet(design, kind.inputs)
    trail = sheet.trail
    trail.kind, trail.document = kind.name, design.document
    trail.files = {name: sha256(content).hexdigest() for name, content in design.files.items()}
    trail.sections = list(design.sections)
    trail.tables = {
        id: {"rows": each.table.rows, "columns": each.table.columns} for id, each in design.given.items() if each.table
    }
    trail.warnings = [_warning(doubt, trail) for doubt in design.warnings]

    problems = []
    for chapter in kind.calculation_order:
        try:
            problems += _run_chapter(chapter, sheet)
        except InputError as error:
            raise InputError(*problems, *error.problems) from None
    if problems:
        raise InputError(*problems)
    return sheet


def _settled(kind: Kind, first: Sheet) -> Sheet:
    """The first of the second choices that needs no other; failing that, the first choice."""
    sheet = first
    with suppress(SizesExhaustedError, InputError):
        for second_choice in (each.second_choice for each in kind.chapters if each.second_choice):
            while other := second_choice(sheet.design, sheet.trail):
                sheet = _calculated(kind, other)
        return sheet
    return first


def without_extras(kind: Kind, design: Design, needed: Collection[str] = ()) -> Design:
    """For searches: without the alternatives, and without the slow chapters that are not `needed`."""
    extras = [each for each in kind.chapters if each.alternatives or (each.is_slow and each.name not in needed)]
    dropped = {section for chapter in extras for section in chapter.asked_by}
    return replace(design, sections={name: line for name, line in design.sections.items() if name not in dropped})


def with_values(kind: Kind, design: Design, values: Mapping[str, Any]) -> Trail | None:
    """The ordinary calculation with these SI values given; None when they are impossible."""
    if any(not isinstance(value, str | bool) and unmet_bound(kind.inputs[id], value) for id, value in values.items()):
        return None
    given = design.given | {id: Given(value, COMMAND_LINE) for id, value in values.items()}
    try:
        return run(kind, replace(design, given=given, document=design.document | {"passages": {}}))
    except InputError:
        return None


def _warning(doubt: Doubt, trail: Trail) -> str:
    """Without the folder, so that a trail is the same wherever its design lies."""
    return str(replace(doubt, file=PurePath(doubt.file).name).worded(Notation.of(trail).translate))


def _run_chapter(chapter: Chapter, sheet: Sheet) -> list[Problem]:
    asking = [section for section in chapter.asked_by if sheet.asks(section)]
    if chapter.asked_by and not asking:
        if not (sheet.asks(chapter.instead_of) or chapter.is_study):
            sheet.trail.not_checked[chapter.name] = Omission(chapter.title)
        return []
    if sheet.asks(chapter.instead_of):
        sheet.refuse(asking[0], f"a design has either this section or '{chapter.instead_of}'; remove one")
    skipped_before = set(sheet.skipped)
    with sheet.chapter(chapter.name):
        chapter.calculate(sheet)
    if not asking or chapter.is_study or _has_content(sheet.trail, chapter.name):
        return []
    lacks = lacking(absent for id, absent in sheet.skipped.items() if id not in skipped_before)
    if not lacks or not sheet.trail.passed:  # a failed check, such as a load that never starts, may leave nothing
        return []
    return [sheet.design.problem(asking[0], f"nothing in this section can be calculated without {', '.join(lacks)}")]


def _has_content(trail: Trail, chapter: str) -> bool:
    """Whether it has a check, or a result that follows from more than defaults."""

    def is_particular(ids: tuple[str, ...]) -> bool:
        return any(trail.values[id].origin == "given" for id in trail.upstream(ids))

    return any(check.chapter == chapter for check in trail.checks.values()) or any(
        value.chapter == chapter
        and value.origin != "default"
        and (is_particular(value.mentions) or value.id == "plate.mass")
        for value in trail.values.values()
    )


def _drop_unused_defaults(trail: Trail, studies: set[str]) -> None:
    """Steps that were skipped leave defaults behind, and results of nothing but defaults."""
    exprs: list[Expr] = [law.expression for law in trail.laws.values()]
    exprs += [figure for advice in trail.advice.values() for figure in advice.figures.values()]
    needed = {*references(*exprs), *(id for check in trail.checks.values() for id in check.uses)}
    # The prose of a chapter that a failed check cut short may still name its inputs.
    failing = {check.chapter for check in trail.failed.values()}
    needed |= {id for id, value in trail.values.items() if value.role and value.chapter in failing}
    filled = {chapter for chapter in {value.chapter for value in trail.values.values()} if _has_content(trail, chapter)}
    for value in reversed(list(trail.values.values())):
        is_result = value.origin != "default" or not value.is_number
        if value.id in needed or value.origin == "given" or (is_result and value.chapter in filled | studies):
            needed.update(value.mentions)
        else:
            del trail.values[value.id]
    trail.requirements = [each for each in trail.requirements if trail.values.keys() >= set(references(each))]


def _remark_on_inputs(sheet: Sheet) -> None:
    for id, given in sheet.design.given.items():
        declared = sheet.declared[id]
        if id not in sheet.numbers:
            unused = Doubt(given.file, given.line, text("it is given, but this design does not use it"), id)
            sheet.trail.warnings.append(_warning(unused, sheet.trail))
        value = sheet.input(declared)
        entry = sheet.trail.values[id]
        with sheet.chapter(entry.chapter):
            if entry.origin != "given" or not entry.is_number:
                continue
            if usual := sheet.usual_range(declared):
                sheet.advise_outside(value, *usual)
            elif declared.wide_range and entry.value:
                low, high = (quantity(end, declared.unit) for end in declared.wide_range)
                outside = sheet.holds(value < low) or sheet.holds(value > high)
                sheet.advise(
                    id, outside, "the {label}, {value}, is unusual; check the number and its unit.", value=value
                )


def _number_equations(trail: Trail, kind: Kind, studies: list[Chapter]) -> None:
    trail.chapters = {
        each.name: each.template
        for each in kind.chapters
        if each in studies or _has_content(trail, each.name) or trail.equations(each.name)
    }
    for number, chapter in enumerate(trail.chapters, start=1):
        for count, entry in enumerate(trail.equations(chapter), start=1):
            entry.equation = f"{number}.{count}"
