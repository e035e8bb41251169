"""Knowing when a step is out of date. Snakemake reruns a job whose stamp, a parameter, has changed.

Each step leaves a receipt: the stamp that it ran under, and a hash of every file that it read or wrote. While those
files are the same, the stamp stays. So a step depends on just what it read, and on content, not on times.
"""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cache
from hashlib import file_digest, sha256
from pathlib import Path

from clutchmemo.resources import PACKAGE


def digest(content: bytes | None) -> str:
    return "absent" if content is None else sha256(content).hexdigest()


def content_of(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() and path.stat().st_size < 1e8 else None
    except OSError:
        return None


def digest_of(path: Path) -> str:
    try:
        if not path.is_file():
            return digest(None)
        with path.open("rb") as file:
            return file_digest(file, sha256).hexdigest()
    except OSError:
        return digest(None)


@cache
def _layer_digest(layer: str) -> str:
    files = (PACKAGE / layer).rglob("*") if layer else PACKAGE.iterdir()
    sources = sorted(file for file in files if file.suffix in (".py", ".csv", ".txt"))
    return digest(b"".join(file.name.encode() + file.read_bytes() for file in sources))


def code_digest(layers: Iterable[str]) -> str:
    """Of these folders of the package, as they were when this process first asked."""
    return digest("".join(map(_layer_digest, ("", *layers))).encode())


@dataclass(frozen=True)
class Receipt:
    """Hashes by file. A file of the design's output folder is named from there, so that a copy vouches for itself."""

    stamp: str
    settings: str
    """Stands for all else that the step depends on."""
    read: dict[str, str]
    wrote: dict[str, str]

    @staticmethod
    def load(path: Path) -> "Receipt | None":
        try:
            stored = json.loads(path.read_bytes())
            return Receipt(str(stored["stamp"]), stored["settings"], dict(stored["read"]), dict(stored["wrote"]))
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def text(self) -> str:
        return json.dumps(asdict(self))

    def holds(self, folder: Path, settings: str) -> bool:
        files = self.read | self.wrote
        return settings == self.settings and all(digest_of(folder / name) == files[name] for name in files)
