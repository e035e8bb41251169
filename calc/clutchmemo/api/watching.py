"""Rebuilding a memo on each save, in a process that stays warm."""

import contextlib
import multiprocessing
import signal
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from clutchmemo.api import stamps
from clutchmemo.api.engine import locked
from clutchmemo.api.plan import Plan
from clutchmemo.audit.difference import Difference, difference
from clutchmemo.errors import ClutchmemoError
from clutchmemo.trail.model import Trail

_POLL = 0.03
_LARGE = 100_000


@dataclass(frozen=True)
class Event:
    """A file that is ready, with the trail and what changed when it is the first of a build; or an error."""

    file: Path | None = None
    trail: Trail | None = None
    changes: Difference | None = None
    error: str = ""


class _Files:
    """Some files, and whether any has changed."""

    def __init__(self) -> None:
        self.digests: dict[Path, str] = {}

    def note(self, digests: dict[Path, str]) -> None:
        self.digests |= digests

    def refresh(self) -> None:
        self.digests = {path: _digest(path) for path in self.digests}

    def changed(self) -> bool:
        return any(_digest(path) != digest for path, digest in self.digests.items())


def _digest(path: Path) -> str:
    """Hashing every photo at every poll would take a core. A small file may be saved twice within a clock's tick."""
    with contextlib.suppress(OSError):
        if (status := path.stat()).st_size > _LARGE:
            return _remembered_digest(path, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    return stamps.digest_of(path)


@lru_cache(maxsize=4096)
def _remembered_digest(path: Path, *signature: int) -> str:
    return stamps.digest_of(path)


def watch(design: Path, output: Path, templates: Path | None = None) -> Iterator[Event]:
    """Builds at once, and again after each change. It never ends by itself."""
    config = {"designs": [design], "output": output, "templates": templates}
    if refused := Plan(config).refused:
        raise refused[design]
    files, last = _Files(), None
    files.note({design.absolute(): ""})
    while True:
        files.refresh()
        outputs = _Files()
        try:
            plan, name = Plan(config), design.stem
            if plan.refused:
                raise plan.refused[design]
            with locked(plan.output):
                plan.outdate(name)
                yield from (Event(error=f"warning: {note}") for note in plan.kept.get(name, ()))
                for step in ("calculate", "figures", "html"):
                    job = plan.job(name)
                    try:
                        plan.run(step, name, job)
                    finally:
                        files.note(job.read())
                trail = job.trail()
                yield Event(output / name / "memo.html", trail, difference(last, trail) if last else None)
                last = trail
                if _set_pdf(config, name, files):
                    plan.tidy()
                    yield Event(output / name / "memo.pdf")
                outputs.note({plan.output / name / file: digest for file, digest in plan.job(name).made.items()})
        except ClutchmemoError as error:
            yield Event(error=str(error))
        while not files.changed():
            if outputs.changed():
                with locked(plan.output):  # it may be another build's work, which then stands
                    if not plan.is_current(name):
                        break
                    outputs.refresh()
            time.sleep(_POLL)


def _set_pdf(config: dict[str, Any], name: str, files: _Files) -> bool:
    """In a process of its own, which is abandoned when a file changes meanwhile. Returns whether it finished."""
    from clutchmemo.memo.pdf import load_weasyprint

    load_weasyprint()  # a forked process inherits it
    answer, question = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=_pdf_process, args=(config, name, question), daemon=True)
    process.start()
    question.close()
    try:
        while not answer.poll(_POLL):
            if files.changed():
                return False
        with contextlib.suppress(EOFError):
            if not (error := answer.recv()):
                return True
            raise ClutchmemoError(error)
        raise ClutchmemoError("the process that sets the PDF was stopped")
    finally:
        process.kill()
        process.join()
        answer.close()


def _pdf_process(config: dict[str, Any], name: str, question: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        for step in ("print_page", "pdf"):
            Plan(config).run(step, name)
        question.send("")
    except ClutchmemoError as error:
        question.send(str(error))
