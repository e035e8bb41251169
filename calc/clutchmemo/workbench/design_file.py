"""A design's file, which an editor may change at the same time. A save never destroys what it has not seen."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from clutchmemo.api.hashes import content_of
from clutchmemo.api.outputs import write_whole
from clutchmemo.design import limits
from clutchmemo.design.editing import value_at, with_entry, with_section, with_value
from clutchmemo.design.files import decode_or_refuse, read_bytes, require_size
from clutchmemo.errors import ClutchmemoError
from clutchmemo.notation.language import text
from clutchmemo.workbench.folder import Folder

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


@dataclass(frozen=True)
class Version:
    """`text` has plain line ends, as a browser's has."""

    content: bytes
    text: str

    @property
    def revision(self) -> str:
        return sha256(self.content).hexdigest()[:16]

    def with_text(self, new: str) -> "Version":
        """In the same encoding, and with the same line ends."""
        mark = next((each for each in _MARKS if self.content.startswith(each)), b"")
        encoding = _MARKS.get(mark, "utf-8")
        new = new.replace("\r\n", "\n")
        ended = new.replace("\n", "\r\n") if "\r\n".encode(encoding) in self.content else new
        return Version(mark + ended.encode(encoding, "replace"), new)


@dataclass(frozen=True)
class Edit:
    """Values by id and sections by name, or else a whole text. `base` is the text that the user had before them."""

    base: str
    values: Mapping[str, str]
    sections: Mapping[str, bool]
    text: str | None = None

    def applied(self, source: str) -> str:
        """Raises ValueError with the cause."""
        if self.text is not None:
            return self.text
        for name, is_on in self.sections.items():
            keys = tuple(name.split("."))
            source = with_entry(source, keys, is_on=is_on) if keys[1:] else with_section(source, name, is_on=is_on)
        for id, value in self.values.items():
            source = with_value(source, tuple(id.split(".")), value)
        return source

    def clashes_with(self, present: str) -> bool:
        """Whether someone else has changed what it changes."""
        if present == self.base or self.text is not None:
            return present not in (self.base, self.text)
        try:
            touched = (tuple(id.split(".")) for id in (*self.values, *self.sections))
            return any(value_at(present, keys) != value_at(self.base, keys) for keys in touched)
        except ValueError:
            return True


@dataclass(frozen=True)
class Saved:
    text: str
    """With the edit, whether it went to the file or to the copy."""
    copy: Path | None
    """After a conflict, the file that holds the other version."""
    is_merged: bool
    """Whether the file had been changed from outside."""


class DesignFile:
    def __init__(self, folder: Folder, name: str) -> None:
        self.folder, self.name = folder, name
        self._copies: dict[str, bytes] = {}
        """What was last written to each copy, by its name."""

    @property
    def path(self) -> Path:
        return self.folder.path(self.name)

    def read(self) -> Version:
        content = read_bytes(self.path, limits.DESIGN_BYTES, self.name)
        return Version(content, decode_or_refuse(content, self.name).replace("\r\n", "\n"))

    def save(self, edit: Edit, *, prevails: bool = False, copy: str = "") -> Saved:
        """In a conflict the file stays, unless the edit `prevails`. `copy` has this edit's earlier keystrokes."""
        present = self.read() if self.path.exists() else Version(edit.base.encode(), edit.base)
        clashes = edit.clashes_with(present.text)
        new = present.with_text(edit.applied(edit.base if clashes else present.text))
        require_size(self.name, len(new.content), limits.DESIGN_BYTES)
        other = self._copy(present, "") if prevails else self._copy(new, copy) if clashes else None
        if (prevails or not clashes) and (new != present or not self.path.exists()):
            self._write(new)
        return Saved(new.text, other, present.text != edit.base)

    def _copy(self, version: Version, earlier: str) -> Path:
        if earlier in self._copies and content_of(path := self.folder.path(earlier)) == self._copies[earlier]:
            write_whole(path, version.content)
        else:
            path = self.folder.add(self.path.with_stem(f"{self.path.stem}-conflict"), version.content)
        self._copies[self.folder.name(path)] = version.content
        return path

    def _write(self, version: Version) -> None:
        target = self.path.resolve()
        mode = target.stat().st_mode if target.exists() else None
        if mode is not None and not mode & 0o200:
            raise ClutchmemoError(f"{self.name}: {text('the file is read-only')}")
        write_whole(target, version.content, mode=mode)
