"""Reading the tables of standard sizes, and choosing from them."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from clutchmemo.trail.evaluation import SLACK


@cache
def standard_table(module_file: str, name: str) -> list[dict[str, Any]]:
    """The rows of the CSV file beside a module, each with its `source`."""
    with Path(module_file).with_name(name).open(encoding="utf-8", newline="") as file:
        return [
            {key: cell if key == "series" else float(cell) if cell else None for key, cell in row.items()}
            | {"source": f"{name}:{line}"}
            for line, row in enumerate(csv.DictReader(file), start=2)
        ]


def millimetres(rows: list[dict[str, Any]], column: str) -> Any:
    return np.array([row[column] for row in rows]) / 1000


def passes(utilisation: Any) -> Any:
    return utilisation <= 1 + SLACK


def choose(sizes: Any, estimate: float, utilisation: Any) -> tuple[int, str]:
    """The index of the size to take, and how that came about. Of equal sizes the earlier one is preferred.

    `nearest` is the first size above the estimate, and `larger` a later one because that failed its checks.
    `smaller` is the largest that passes when none above does, and `largest` the same when there is none above.
     With `none`, all fail and this is the best.
    """
    indices = range(len(sizes))
    above = sorted((index for index in indices if sizes[index] >= estimate * (1 - SLACK)), key=lambda i: sizes[i])
    below = sorted((index for index in indices if index not in above), key=lambda index: -sizes[index])
    for index in above + below:
        if passes(utilisation[index]):
            return index, "largest" if not above else "smaller" if index in below else "nearest" if index == above[
                0
            ] else "larger"
    return min(above + below, key=lambda index: utilisation[index]), "none"
