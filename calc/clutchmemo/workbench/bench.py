"""One open design: its latest calculation, and the last one that succeeded."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from clutchmemo.api import calculation, hashes
from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.design import spelling
from clutchmemo.design.editing import value_at
from clutchmemo.design.model import Design
from clutchmemo.design.reader import open_design
from clutchmemo.errors import ClutchmemoError, InputError, Problem
from clutchmemo.methods.reader import read_method
from clutchmemo.trail.model import Trail
from clutchmemo.workbench.design_file import DesignFile, Edit, Saved, Version
from clutchmemo.workbench.folder import Folder


class SupersededError(Exception):
    """Nobody waits for this work any longer."""


@dataclass(frozen=True)
class Result:
    kind: Kind
    design: Design
    trail: Trail


@dataclass
class Snapshot:
    """The design's files at one time, and what comes of them."""

    version: Version
    named: dict[Path, str] = field(default_factory=dict)
    """The hashes of the files that it names."""
    kind: Kind | None = None
    result: Result | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def stamp(self) -> str:
        return hashes.digest("".join((self.version.revision, *self.named.values())).encode())[:16]


class Bench:
    def __init__(self, folder: Folder, name: str) -> None:
        self.file, self._lock = DesignFile(folder, name), threading.Lock()
        self.latest: Snapshot | None = None
        self.good: Result | None = None
        self._changes: list[None] = []

    def look(self) -> Snapshot:
        """As the files are now. Raises InputError if the design's own cannot be read."""
        with self._lock:
            version, last = self.file.read(), self.latest
            named = {path: hashes.polled_digest(path) for path in last.named} if last else {}
            if last is None or (last.version, last.named) != (version, named):
                with self.changing():
                    self.latest = last = self._calculated(version, named)
                    self.good = last.result or self.good
            return last

    def save(self, edit: Edit, *, prevails: bool, copy: str) -> Saved:
        """Never during a look, since Windows replaces no file that is being read."""
        with self._lock:
            return self.file.save(edit, prevails=prevails, copy=copy)

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Meanwhile, all slower work on this design gives way."""
        self._changes.append(None)
        try:
            yield
        finally:
            self._changes.pop()

    def require_latest(self, result: Result) -> None:
        if result is not self.good or self._changes:
            raise SupersededError

    def _calculated(self, version: Version, before: dict[Path, str]) -> Snapshot:
        """A file's hash is the one from before it was read, so that a change meanwhile is seen at the next look."""
        snapshot, wanted = Snapshot(version), list[Path]()
        try:
            design = calculation.read(self.file.path, wanted=wanted)
            snapshot.kind = calculation.kind_of(design)
            snapshot.result = Result(snapshot.kind, design, calculation.trail_of(design, remedies=False))
        except InputError as error:
            snapshot.problems = error.problems
        except Exception as fault:
            snapshot.problems = (Problem(self.file.name, None, str(ClutchmemoError.from_fault(fault))),)
        snapshot.named = {path: before.get(path) or hashes.polled_digest(path) for path in wanted}
        snapshot.kind = snapshot.kind or self._declared(version.text)
        return snapshot

    def _declared(self, source: str) -> Kind | None:
        """As much of a faulty design's kind and method as can be made out, for the form."""
        try:
            opened = open_design(self.file.path, KINDS)
            if "method" in opened.top:
                opened.design.method = read_method(
                    opened.design, opened.top["method"][1], opened.entries, opened.pictures
                )
            opened.entries.raise_problems()
            return calculation.kind_of(opened.design)
        except InputError:
            pass
        try:
            named = spelling.choice(str(value_at(source, ("kind",))), KINDS)
        except ValueError:
            return None
        return self.good.kind if self.good and self.good.kind.name == named else KINDS[named]
