"""A design that has been read and found well-formed."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from clutchmemo.design import limits
from clutchmemo.design.files import inside, read_bytes
from clutchmemo.design.tables import Table
from clutchmemo.errors import Problem

COMMAND_LINE = "--set"


@dataclass(frozen=True)
class Given:
    """A value in SI, and where it stands: a file, for messages as the user would name it, and a line."""

    value: Any
    file: str
    line: int | None = None
    table: Table | None = None


@dataclass
class Design:
    path: Path
    kind: str = ""
    document: dict[str, Any] = field(default_factory=dict)
    sections: dict[str, int | None] = field(default_factory=dict)
    """The sections that are present, with their lines."""
    given: dict[str, Given] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    """The design, which comes first, and each file that it names, by their names relative to its folder."""
    warnings: list[Problem] = field(default_factory=list)

    def load(self, typed: str) -> str:
        """Read a file that the design names into `files`. Raises ValueError when it is missing or outside."""
        name = inside(self.path.parent, typed)
        self.files[name] = read_bytes(self.path.parent / name, limits.TABLE_BYTES)
        return name

    def problem(self, id: str, cause: str) -> Problem:
        """A problem at the line of an id, else of its section."""
        if given := self.given.get(id):
            return Problem(given.file, given.line, cause, id)
        return Problem(str(self.path), self.sections.get(id.partition(".")[0]) or 1, cause, id)
