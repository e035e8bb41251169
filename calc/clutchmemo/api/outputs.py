"""A design's output folder, whose files are always whole and never pass for newer than they are."""

import contextlib
import csv
import errno
import io
import os
from collections.abc import Iterable
from pathlib import Path

from clutchmemo.errors import ClutchmemoError

FORMATS = {
    "pdf": ("memo.pdf",),
    "html": ("memo.html",),
    "docx": ("memo.docx",),
    "xlsx": ("memo.xlsx",),
    "dxf": ("assembly.dxf", "actuation.dxf"),
}
"""The files of each format, which the step of the same name writes."""
OPTIONAL = FORMATS["dxf"]
"""Not every design has these."""
TRAIL = "trail.json"
DELIVERABLES = (TRAIL, *(name for names in FORMATS.values() for name in names))
WORK = ".work"


def write_whole(path: Path, content: bytes | str, *, durable: bool = True) -> None:
    """The file appears complete or not at all; if `durable`, even after a power cut."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        raise ClutchmemoError(f"{path}: cannot be written: {error.strerror}") from None


def previous(path: Path) -> Path:
    return path.with_suffix(f".previous{path.suffix}")


def set_aside(path: Path) -> None:
    """`memo.pdf` becomes `memo.previous.pdf`."""
    try:
        if path.name in DELIVERABLES and path.exists():
            if not path.is_file():
                raise IsADirectoryError(errno.EISDIR, "a folder has its name")
            path.replace(previous(path))
    except OSError as error:
        cause = f"cannot be replaced ({error.strerror}), so it is out of date; close or move it and build again"
        raise ClutchmemoError(f"{path}: {cause}") from None


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """A text that a spreadsheet would take for a formula gets an apostrophe before it."""
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and cell[:1] in ("=", "+", "-", "@", "\t", "\r") else cell for cell in row]
        for row in rows
    )
    return table.getvalue()
