"""How large the figures of a table's columns can be, by the column's name."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clutchmemo.design.declarations import By, Column, Input
from clutchmemo.trail.units import to_si

Range = tuple[float, float]
_ANY: Range = (0, math.inf)

# What is usual, and what is possible, in the column's unit.
_CURVES: dict[str, tuple[Range, Range]] = {
    "speed": ((500, 20_000), (100, 60_000)),
    "power": ((2, 1500), (0.1, 20_000)),
    "torque": ((8, 7000), (0.01, 1e6)),
    "time": ((0.05, 1000), (0, math.inf)),
    "travel": ((0.1, 80), (0.01, 500)),
    "force": ((50, 40_000), (20, 1e6)),
}
_FIGURES: dict[str, tuple[Range, Range]] = {
    "max_power": ((2, 1500), (0.5, 3000)),
    "max_torque": ((8, 7000), (2.5, 20_000)),
    "power_speed": ((1000, 15_000), (300, 25_000)),
    "torque_speed": ((600, 15_000), (100, 25_000)),
    "first_gear": ((1, 20), (0.3, 40)),
    "kerb_mass": ((80, 30_000), (30, 200_000)),
    "payload": ((80, 40_000), (20, 500_000)),
    "front_axle": ((80, 30_000), (20, 200_000)),
    "rear_axle": ((80, 30_000), (20, 500_000)),
}
LONGEST_TYPED = 200
"""A longer table is a log, which may start from standstill, and in which a signal may drop out."""
_STRAY = 5
"""A value that is this many times from the nearest other one has probably lost its decimal sign."""


@dataclass(frozen=True)
class Scale:
    """Ranges of magnitudes, in SI."""

    usual: Range = _ANY
    possible: Range = _ANY
    is_curve: bool = False
    """A curve may start from zero, so only its peak must reach the lower ends."""

    def is_usual(self, values: Sequence[float]) -> bool:
        return self._within(values, self.usual)

    def is_possible(self, values: Sequence[float]) -> bool:
        return self._within(values, self.possible)

    def _within(self, values: Sequence[float], ends: Range) -> bool:
        sizes = [abs(value) for value in values if value]
        return not sizes or ((max if self.is_curve else min)(sizes) >= ends[0] and max(sizes) <= ends[1])


def _in_si(ends: Range, unit: str) -> Range:
    return to_si(ends[0], unit), to_si(ends[1], unit)


def column_scale(column: Column) -> Scale:
    usual, possible = (_CURVES | _FIGURES).get(column.name, (_ANY, _ANY))
    return Scale(_in_si(usual, column.unit or ""), _in_si(possible, column.unit or ""), column.name in _CURVES)


def input_scale(declared: Input) -> Scale:
    known = [abs(number) for number in _numbers((declared.usual, declared.default)) if number]
    usual = declared.typical or ((min(known) / 10, max(known) * 10) if known else declared.wide_range)
    if declared.unit == "degC" or not usual:
        return Scale()
    if declared.unit == "N" and not known:
        usual = (400, usual[1])  # so that 25,000 N is not passed as 25 N
    return Scale(_in_si(usual, declared.unit))


def _numbers(setting: object) -> Iterator[float]:
    if isinstance(setting, By):
        setting = (*setting.cases.values(), setting.otherwise)
    if isinstance(setting, tuple):
        yield from (number for each in setting for number in _numbers(each))
    elif isinstance(setting, int | float):
        yield setting


def implausible(column: Column, values: Sequence[float | None]) -> list[int]:
    """The indices of the values that are beyond what is possible, or far from all the others."""
    scale = column_scale(column)
    sizes = sorted((abs(value), index) for index, value in enumerate(values) if value)
    if not sizes:
        return []
    low, high = scale.possible
    lowest = sizes[-1:] if scale.is_curve else sizes
    found = [index for size, index in sizes if size > high] + [index for size, index in lowest if size < low]
    if found:
        return sorted(found)
    can_stray = (
        column.name in _FIGURES or column.name == "speed" or (column.name in ("travel", "force") and len(sizes) > 4)
    )
    if can_stray and len(sizes) > 2:
        found += [sizes[-1][1]] if sizes[-1][0] > _STRAY * sizes[-2][0] else []
        found += [sizes[0][1]] if not scale.is_curve and sizes[0][0] * _STRAY < sizes[1][0] else []
    if column.name == "speed" and 2 < len(sizes) <= LONGEST_TYPED and sizes[0][0] * _STRAY**2 < sizes[1][0]:
        found.append(sizes[0][1])
    return found
