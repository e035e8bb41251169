"""What a batch leaves beside its memos: the summary, the index page and the marks."""

import json
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from clutchmemo.api import review
from clutchmemo.api.keeping import Keeper
from clutchmemo.api.outputs import TRAIL, csv_text
from clutchmemo.api.workflow import Outcome
from clutchmemo.design.variants_table import Variant
from clutchmemo.errors import Doubt, InputError
from clutchmemo.memo.templating import Templates
from clutchmemo.notation.style import Notation

_VERDICTS = ("right", "wrong", "follows", "choice")
_SUMMARY, _MARKS, _INDEX = "summary.csv", "marks.csv", "index.html"


def files(claims: Path | None) -> list[str]:
    return [_SUMMARY, _INDEX, *([_MARKS] if claims else [])]


def claims_of(name: str, claims: Path) -> Path | None:
    return next((path for path in (claims / f"{name}.csv", claims / f"{name}.xlsx") if path.is_file()), None)


def write(
    output: Path,
    title: str,
    results: list[tuple[Variant, Outcome]],
    claims: Path | None,
    keeper: Keeper,
    warnings: list[Doubt],
) -> list[tuple[Variant, Outcome]]:
    """Returns the results, with the fault of each table of claims that could not be read."""
    rows, marks, marked = [], [["name", "id", "claimed", "correct", "verdict", "remark"]], []
    for variant, outcome in results:
        row = _summary(output, variant, outcome)
        if claims:
            try:
                own = [] if outcome.error else _marks(output, variant.name, claims, warnings)
            except InputError as error:
                own, outcome = [], replace(outcome, status=error.status, error=str(error))
                row["error"] = str(error)
            counts = Counter(mark[4] for mark in own)
            row |= {f"claims {verdict}": counts[verdict] if own else "" for verdict in _VERDICTS}
            marks += own
        rows.append(row)
        marked.append((variant, outcome))
    keeper.write(output / _SUMMARY, csv_text([list(rows[0]), *(list(row.values()) for row in rows)]))
    if claims:
        keeper.write(output / _MARKS, csv_text(marks))
    links = [[file.relative_to(output).as_posix() for file in outcome.files] for _, outcome in results]
    with Templates().environment({}) as environment:
        keeper.write(
            output / _INDEX,
            environment.get_template("frame/batch.html").render(title=title, rows=rows, links=links),
        )
    return marked


def _summary(output: Path, variant: Variant, outcome: Outcome) -> dict[str, Any]:
    checks = {} if outcome.error else json.loads((output / variant.name / TRAIL).read_bytes())["checks"]
    highest = max(checks, key=lambda id: checks[id]["utilisation"] or 0, default="")
    return {
        "name": variant.name,
        "verdict": "error" if outcome.error else "fail" if outcome.failed else "pass",
        "failed checks": " ".join(outcome.failed),
        "most utilised check": highest,
        "utilisation": round(checks[highest]["utilisation"] or 0, 4) if highest else "",
        "error": outcome.error,
    }


def _marks(output: Path, name: str, claims: Path, warnings: list[Doubt]) -> list[list[str]]:
    file = claims_of(name, claims)
    if file is None:
        return []
    trail, marks = review.mark(output / name / TRAIL, file, warnings)
    notation = Notation.for_terminal(trail)
    return [
        [name, mark.claim.id, mark.claim.typed, mark.correct(trail, notation), mark.verdict, mark.remark]
        for mark in marks
    ]
