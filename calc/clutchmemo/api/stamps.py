"""Knowing when a step is out of date. Snakemake reruns a job whose stamp, a parameter, has changed.

Each step leaves a receipt: the stamp that it ran under, and a hash of every file that it read. While those
files are the same, the stamp stays. So a step depends on just what it read, and on content, not on times.
"""

import json
from collections.abc import Iterable, Mapping
from functools import cache
from hashlib import sha256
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
    return digest(content_of(path))


@cache
def _layer_digest(layer: str) -> str:
    files = (PACKAGE / layer).rglob("*") if layer else PACKAGE.iterdir()
    sources = sorted(file for file in files if file.suffix in (".py", ".csv", ".txt"))
    return digest(b"".join(file.name.encode() + file.read_bytes() for file in sources))


def code_digest(layers: Iterable[str]) -> str:
    """Of these folders of the package, as they were when this process first asked."""
    return digest("".join(map(_layer_digest, ("", *layers))).encode())


def receipt_text(stamp: str, settings: str, read: Mapping[Path, bytes | None]) -> str:
    return json.dumps(
        {"stamp": stamp, "settings": settings, "read": {str(path): digest(content) for path, content in read.items()}}
    )


def standing_stamp(receipt: Path, settings: str) -> str | None:
    """The receipt's stamp while it holds. `settings` stands for all else that the step depends on."""
    try:
        last = json.loads(receipt.read_bytes())
        now = {path: digest_of(Path(path)) for path in last["read"]}
        if now == last["read"] and settings == last["settings"]:
            return str(last["stamp"])
    except (OSError, ValueError, LookupError, TypeError):
        pass
    return None
