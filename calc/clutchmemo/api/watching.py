"""Rebuilding a memo on each save, in a process that stays warm."""

import contextlib
import multiprocessing
import signal
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from clutchmemo.api import stamps
from clutchmemo.api.engine import locked
from clutchmemo.api.outputs import DELIVERABLES
from clutchmemo.api.plan import Plan
from clutchmemo.audit.difference import Difference, difference
from clutchmemo.errors import ClutchmemoError
from clutchmemo.trail.model import Trail

_POLL = 0.03


@dataclass(frozen=True)
class Event:
    """A file that is ready, with the trail and what changed when it is the first of a build; or an error."""

    file: Path | None = None
    trail: Trail | None = None
    changes: Difference | None = None
    error: str = ""


class _Files:
    """The files that a build read, and whether any has changed since."""

    def __init__(self) -> None:
        self.digests: dict[Path, str] = {}

    def note(self, read: dict[Path, bytes | None]) -> None:
        self.digests |= {path: stamps.digest(content) for path, content in read.items()}

    def refresh(self) -> None:
        self.digests = {path: stamps.digest_of(path) for path in self.digests}

    def changed(self) -> bool:
        return any(stamps.digest_of(path) != digest for path, digest in self.digests.items())


def watch(design: Path, output: Path, templates: Path | None = None) -> Iterator[Event]:
    """Builds at once, and again after each change. It never ends by itself."""
    config = {"designs": [design], "output": output, "templates": templates}
    if refused := Plan(config).refused:
        raise refused[design]
    files, last = _Files(), None
    files.note({design.absolute(): None})
    while True:
        files.refresh()
        try:
            plan, name = Plan(config), design.stem
            if plan.refused:
                raise plan.refused[design]
            with locked(plan.output):
                plan.outdate(name, DELIVERABLES)
                for step in ("calculate", "figures", "html"):
                    job = plan.job(name)
                    try:
                        plan.run(step, name, job)
                    finally:
                        files.note(job.read)
                trail = job.trail()
                yield Event(output / name / "memo.html", trail, difference(last, trail) if last else None)
                last = trail
                if _set_pdf(config, name, files):
                    plan.tidy()
                    yield Event(output / name / "memo.pdf")
        except ClutchmemoError as error:
            yield Event(error=str(error))
        while not files.changed():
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
