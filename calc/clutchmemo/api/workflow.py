"""Building memos, and saying how each went."""

import contextlib
import json
import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from clutchmemo.api.engine import locked, run_snakefile
from clutchmemo.api.outputs import TRAIL
from clutchmemo.api.plan import LOG, Plan
from clutchmemo.errors import ClutchmemoError


@dataclass(frozen=True)
class Outcome:
    """How the build of one design went. `status` is the exit status that it stands for."""

    design: Path
    status: int
    files: tuple[Path, ...] = ()
    checks: int = 0
    failed: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    error: str = ""


def build(
    designs: Iterable[str | PathLike[str]] = (),
    output: str | PathLike[str] = "reports",
    formats: Iterable[str] = ("pdf", "html"),
    *,
    since: str | PathLike[str] | None = None,
    templates: str | PathLike[str] | None = None,
    verbose: bool = False,
) -> list[Outcome]:
    """Bring the memos of these designs (by default `designs/*.yaml`) up to date. One bad design stops no other.

    `since` is an earlier design, trail or memo; the changes from it get a page of their own.
    `templates` is a folder whose files override ours.
    The working directory changes while it runs, so do not call it from two threads.
    """
    config = {
        "home": str(Path.cwd()),
        "designs": [fspath(design) for design in ([designs] if isinstance(designs, str | PathLike) else designs)],
        "output": fspath(output),
        "templates": templates and fspath(templates),
        "formats": formats if isinstance(formats, str) else list(formats),
    }
    if since is not None:
        from clutchmemo.api import calculation, review

        config["since"] = calculation.to_json(review.open_trail(Path(since)))  # read now: the build may replace it
    plan = Plan(config)
    if not plan.designs:
        return _refusals(plan)
    with locked(plan.output), failures() as (failed, plan.kept):
        kept, plan = plan.kept, Plan(config)  # another build may have claimed a folder while this one waited
        plan.kept = kept
        stopped = run_snakefile(config, plan.output, verbose=verbose) if plan.designs else None
        return [outcome(plan, name, Path(output), failed.get(name), stopped) for name in plan.designs] + _refusals(plan)


def _refusals(plan: Plan) -> list[Outcome]:
    return [Outcome(design, error.status, error=str(error)) for design, error in plan.refused.items()]


@contextlib.contextmanager
def failures() -> Iterator[tuple[dict[str, ClutchmemoError], dict[str, list[str]]]]:
    """Collects the first error of each design."""
    errors: dict[str, ClutchmemoError] = {}
    kept: dict[str, list[str]] = {}

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.levelno == logging.ERROR:
                errors.setdefault(vars(record)["design"], vars(record)["error"])
            else:
                kept.setdefault(vars(record)["design"], []).append(record.getMessage())

    LOG.addHandler(handler := Collector(logging.WARNING))
    try:
        yield errors, kept
    finally:
        LOG.removeHandler(handler)


def outcome(
    plan: Plan, name: str, shown: Path, error: ClutchmemoError | None, stopped: Exception | None = None
) -> Outcome:
    """The verdict is read from the trail, so that it is the same when nothing had to be rebuilt."""
    files = [file for file in plan.files(name) if (plan.output / file).is_file()]
    if (
        error is None
        and stopped is not None
        and (not set(plan.required(name)) <= set(files) or not _is_failed_job(stopped))
    ):
        error = ClutchmemoError(f"{plan.designs[name]}: the build stopped: {stopped}; --verbose shows more")
    kept = tuple(plan.kept.get(name, ()))
    if error is not None:
        return Outcome(
            plan.designs[name], error.status, tuple(shown / file for file in files), warnings=kept, error=str(error)
        )
    trail = json.loads(plan.job(name).use(TRAIL))
    failed = tuple(id for id, check in trail["checks"].items() if not check["passed"])
    undrawn = [
        f"{plan.designs[name]}: this design has no drawing for {Path(file).name}"
        for file in plan.files(name)
        if file not in files
    ]
    paths = tuple(shown / file for file in files)
    return Outcome(
        plan.designs[name],
        int(bool(failed)),
        paths,
        len(trail["checks"]),
        failed,
        (*kept, *trail["warnings"], *undrawn),
    )


def _is_failed_job(stopped: Exception) -> bool:
    """As against a fault of the workflow itself, after which no file can be trusted to be up to date."""
    return "At least one job did not complete" in str(stopped)
