"""The best design among the standard sizes and usual ranges that a file leaves open.

Every candidate goes through the ordinary calculation. A small space is searched whole. A large one is searched
by changing one choice at a time, and then two, so its winner may not be the best of all.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any

import numpy as np

from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.run import with_values, without_extras
from clutchmemo.design.declarations import By, Input
from clutchmemo.design.model import Design
from clutchmemo.trail.model import Trail
from clutchmemo.trail.units import to_si

BUDGET = 1200
"""The calculations that one search may make, before it tidies its winner."""
_STEPS_IN_A_RANGE = 5


@dataclass(frozen=True)
class Candidate:
    choices: dict[str, Any]
    objective: float
    strain: dict[str, float]
    """Each check's utilisation."""
    failed: frozenset[str]

    @property
    def excess(self) -> float:
        return sum(min(self.strain[id], 100) - 0.99 for id in self.failed)


@dataclass
class Search:
    space: dict[str, list[Any]]
    candidates: list[Candidate]
    """The best first."""
    is_exhaustive: bool
    maximise: bool

    def best(self, count: int) -> list[Candidate]:
        """Those that pass, one for each value of the objective."""
        distinct: dict[str, Candidate] = {}
        for each in self.candidates:
            if not each.failed:
                distinct.setdefault(f"{each.objective:.9g}", each)
        return list(distinct.values())[:count]

    def binding(self, winner: Candidate) -> list[str]:
        """The checks that stop the nearest of the designs with a better objective."""
        way = -1 if self.maximise else 1
        better = [each for each in self.candidates if each.failed and way * each.objective < way * winner.objective]
        nearest = sorted(better, key=lambda each: (len(each.choices.items() - winner.choices.items()), each.excess))
        return sorted({id for each in nearest[:3] for id in each.failed})

    def conflict(self) -> list[str]:
        """Checks that no candidate meets together, though one meets them without any one of them."""
        checks = sorted({id for each in self.candidates for id in each.failed})
        for id in list(checks):
            if all(each.failed & (set(checks) - {id}) for each in self.candidates):
                checks.remove(id)
        return checks


def open_choices(kind: Kind, design: Design, trail: Trail) -> dict[str, list[Any]]:
    """The values to try for each choice that the design uses but does not give."""
    space, rows = {}, set()
    for id, value in trail.values.items():
        declared = kind.inputs.get(id)
        if declared is None or declared.role != "choice" or id in design.given or value.follows or value.source in rows:
            continue
        if values := _values(declared, trail):
            space[id] = values
            rows |= {value.source} if ":" in value.source else set()  # the rest of a table's row follows its first size
    return space


def _values(declared: Input, trail: Trail) -> list[Any]:
    usual = declared.usual
    while isinstance(usual, By):
        usual = usual.cases.get(trail.numbers().get(usual.id), usual.otherwise)
    if declared.codes or declared.sizes:
        low, high = usual or declared.wide_range or (0, math.inf)
        return list(declared.codes) or [
            float(to_si(size, declared.unit)) for size in declared.sizes if low <= size <= high
        ]
    if not usual:
        return []
    values = {*to_si(np.linspace(*usual, _STEPS_IN_A_RANGE).round(6), declared.unit).tolist(), trail[declared.id]}
    return sorted(value for value in values if not declared.is_margin or value >= trail[declared.id])


def optimise(
    kind: Kind,
    design: Design,
    trail: Trail,
    objective: str,
    space: dict[str, list[Any]],
    *,
    maximise: bool = False,
    tick: Callable[[int], object] = lambda count: None,
) -> Search:
    design = without_extras(
        kind, design, {trail.values[objective].chapter, *(each.chapter for each in trail.checks.values())}
    )
    tried: dict[frozenset[Any], Candidate | None] = {}

    def rank(each: Candidate) -> tuple[float, float, int, float]:
        value = float(f"{each.objective:.9g}")
        return each.excess, -value if maximise else value, len(each.choices), max(each.strain.values(), default=0)

    def best_of(options: Iterable[Mapping[str, Any]], most: float = BUDGET) -> Candidate | None:
        found = []
        for choices in ({id: value for id, value in each.items() if value is not None} for each in options):
            if (key := frozenset(choices.items())) not in tried and len(tried) < most:
                tried[key] = _candidate(with_values(kind, design, choices), choices, objective)
                tick(len(tried))
            found.append(tried.get(key))
        return min(filter(None, found), key=rank, default=None)

    is_exhaustive = math.prod(map(len, space.values())) < BUDGET
    if is_exhaustive:
        best_of([{}, *(dict(zip(space, values, strict=True)) for values in product(*space.values()))])
    else:
        behind = trail.upstream([objective])
        order = sorted(space, key=lambda id: id not in behind)
        best, last = best_of([{}]), None
        while best is not None and best is not last:
            last = best
            for ids in _moves(order, [id for id in order if id in behind]):
                if len(ids) == 1 or best is last:
                    options = product(
                        *(
                            [None, *(space[id] if len(ids) == 1 else _near(space[id], best.choices.get(id, trail[id])))]
                            for id in ids
                        )
                    )
                    best = (
                        best_of(
                            [best.choices, *(best.choices | dict(zip(ids, values, strict=True)) for values in options)]
                        )
                        or best
                    )
        for id in list(best.choices) if best else ():  # whatever does not help is left to the method again
            best = best and best_of([best.choices, best.choices | {id: None}], math.inf)
    return Search(space, sorted(filter(None, tried.values()), key=rank), is_exhaustive, maximise)


def _moves(ids: Sequence[str], relevant: Sequence[str]) -> Iterator[tuple[str, ...]]:
    yield from ((id,) for id in ids)
    yield from combinations(relevant, 2)


def _near(values: list[Any], present: Any) -> list[Any]:
    """The neighbours of a value in its list."""
    index = values.index(present) if isinstance(present, str) else int(np.argmin(abs(np.array(values) - present)))
    return values[max(index - 1, 0) : index + 2]


def _candidate(trail: Trail | None, choices: dict[str, Any], objective: str) -> Candidate | None:
    if trail is None or objective not in trail.values:
        return None
    return Candidate(
        choices, trail[objective], {id: check.strain for id, check in trail.checks.items()}, frozenset(trail.failed)
    )
