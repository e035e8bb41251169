"""Whether a design may have the output folder of its name."""

import contextlib
import os
from pathlib import Path

from clutchmemo.api.hashes import content_of
from clutchmemo.api.keeping import refuse_to_replace
from clutchmemo.api.outputs import VISIBLE, WORK, write_whole
from clutchmemo.errors import InputError, refusal

_OWNER = f"{WORK}/owner"


def check(design: Path, home: Path, folder: Path, rival: Path | None) -> None:
    """Raises InputError. `rival` has the folder in this same build. Both designs are named from `home`."""
    path, name = home / design, design.stem
    if not path.is_file():
        raise refusal(design, "this is not a regular file" if path.exists() else "there is no such file")
    if name.startswith(".") or name != name.strip() or any(each in "{}" or not each.isprintable() for each in name):
        raise refusal(design, "its name cannot name a folder; rename it without braces, or a dot or space at its edge")
    if os.path.isfile(folder):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        raise refusal(design, f"the file {folder} has the name of its folder; move it, or choose another with -o")
    owner = home / rival if rival else _owner(folder)
    if owner is not None and owner.is_file() and not owner.samefile(path):
        cause = f"{folder} belongs to {owner.resolve()}; rename one design, or choose another folder with -o"
        raise refusal(design, cause)
    refuse_to_replace(_inputs_at_risk(path), (folder / file for file in VISIBLE))


def claim(folder: Path, design: Path) -> None:
    """By a relative path, so that a project can be moved with its reports. Windows has none between drives."""
    design = design.resolve()
    owner = os.path.relpath(design, folder.parent) if design.drive == folder.drive else design
    write_whole(folder / _OWNER, os.fsencode(owner))


def _owner(folder: Path) -> Path | None:
    with contextlib.suppress(OSError):
        return Path(os.path.normpath(folder.parent / os.fsdecode((folder / _OWNER).read_bytes())))
    return None


def _inputs_at_risk(design: Path) -> list[Path]:
    """Reading a design costs more than a build with nothing to do, so only one that mentions an output is read."""
    inputs = [design]
    text = (content_of(design) or b"").replace(b"\0", b"").lower()  # UTF-16 too
    if any(file.encode() in text for file in VISIBLE):
        from clutchmemo.api import calculation

        with contextlib.suppress(InputError):
            calculation.read(design, wanted=inputs)
    return inputs
