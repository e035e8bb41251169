"""The smallest changes of design choices that make a failing design pass. Limits and the brief are never touched."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.run import with_values, without_extras
from clutchmemo.design.model import Design
from clutchmemo.explore.remedies import distance, single_changes
from clutchmemo.trail.model import Trail

_MOST_PROPOSALS, _MOST_CHANGES = 5, 6


def fixes(kind: Kind, design: Design, trail: Trail) -> list[dict[str, Any]]:
    """Single changes, the smallest first. If none suffices, one set of several; if none is found, nothing."""
    design = replace(without_extras(kind, design, trail.chapters), keeps_first_choice=True)
    outcome = cache(lambda changes: with_values(kind, design, dict(changes)))

    def failing(changes: dict[str, Any]) -> set[str] | None:
        found = outcome(frozenset(changes.items()))
        return set(found.failed) if found else None

    def steps(made: dict[str, Any], accept: Callable[[set[str]], bool]) -> Iterator[tuple[str, Any]]:
        def works(id: str, value: Any) -> bool:
            left = failing(made | {id: value})
            return left is not None and accept(left)

        present = outcome(frozenset(made.items()))
        assert present is not None
        found = single_changes(kind, present, list(present.failed.values()), ("choice",), [works])
        return iter(sorted(found, key=lambda change: distance(present, *change)))

    if singles := list(steps({}, lambda left: not left)):
        return [dict([change]) for change in singles[:_MOST_PROPOSALS]]
    made: dict[str, Any] = {}
    while (left := failing(made)) and len(made) < _MOST_CHANGES:
        if (change := next(steps(made, partial(set.__gt__, left)), None)) is None:
            return []
        made |= dict([change])
    return [] if left else [made]
