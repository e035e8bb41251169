"""Replacing outputs without losing anything. Only a file that is as we wrote it may be destroyed.

Each folder records the hash of what was written there. A file without a matching record is someone's work: their
own, an edit of ours, or from a release that kept no records.
"""

import contextlib
import errno
import itertools
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from clutchmemo.api.hashes import content_of, digest, digest_of
from clutchmemo.api.outputs import WORK, write_whole
from clutchmemo.errors import ClutchmemoError, refusal


@dataclass(frozen=True)
class Keeper:
    """`tell` hears of each file that is kept under another name."""

    tell: Callable[[str], object]

    def write(self, path: Path, content: bytes | str) -> None:
        content = content.encode() if isinstance(content, str) else content
        with _replacing(path):
            if digest_of(path) != digest(content) or path.is_symlink():
                self._keep_unless_ours(path)
        _record(path, digest(content))
        write_whole(path, content)

    def remove(self, path: Path) -> None:
        with _replacing(path):
            self._keep_unless_ours(path)
            path.unlink(missing_ok=True)

    def set_aside(self, path: Path) -> None:
        """Our `memo.pdf` becomes `memo.previous.pdf`, until `drop_previous`."""
        with _replacing(path):
            self._keep_unless_ours(path)
            if path.exists():
                self.remove(_previous(path))
                _record(_previous(path), digest_of(path))
                path.replace(_previous(path))

    def _keep_unless_ours(self, path: Path) -> None:
        if not os.path.lexists(path) or _is_ours(path):
            return
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, "a folder has its name")
        names = (path.with_suffix(f".kept-{number}{path.suffix}") for number in itertools.count(1))
        kept = path.rename(next(name for name in names if not os.path.lexists(name)))
        self.tell(f"{path}: this file was changed, or is not known to be clutchmemo's own; it is kept as {kept.name}")


def drop_previous(path: Path) -> None:
    if _is_ours(previous := _previous(path)):
        with contextlib.suppress(OSError):  # open in a viewer; its name already says what it is
            previous.unlink()
            _record_of(previous).unlink()


def refuse_to_replace(inputs: Iterable[Path], outputs: Iterable[Path]) -> None:
    """An input must stay in place, or the same command would not work twice."""
    by_identity = {_identity(path): path for path in inputs if os.path.isfile(path)}  # noqa: PTH113 (never raises)
    for output in filter(os.path.isfile, outputs):
        if source := by_identity.get(_identity(output)):
            cause = f"this input would be replaced by the output {output.name}"
            raise refusal(source, f"{cause}; rename it, or choose another folder with -o")


def _identity(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_dev, status.st_ino


def _previous(path: Path) -> Path:
    return path.with_suffix(f".previous{path.suffix}")


def _record_of(path: Path) -> Path:
    """A file for each record, so that two processes never undo each other's."""
    return path.parent / WORK / "written" / f"{path.name}.sha256"


def _record(path: Path, written: str) -> None:
    write_whole(_record_of(path), written, durable=False)  # a lost record only keeps a file too many


def _is_ours(path: Path) -> bool:
    return not path.is_symlink() and content_of(_record_of(path)) == digest_of(path).encode()


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"cannot be replaced ({error.strerror}), so it is out of date; close or move it and build again"
        raise ClutchmemoError(f"{path}: {cause}") from None
