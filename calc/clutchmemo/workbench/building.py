"""A format for download. `build` makes it in a process of its own, so that the page stays live meanwhile."""

import io
import json
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

from clutchmemo.api.outputs import FORMATS
from clutchmemo.errors import ClutchmemoError, refusal
from clutchmemo.notation.language import text
from clutchmemo.workbench.folder import Folder

OUTPUT = "reports"


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes
    warnings: list[str]


def built(folder: Folder, design: Path, format: str) -> Download:
    """Its files also stay in `reports` beside the design, where `clutchmemo build` finds them up to date."""
    output = folder.path(folder.name(design.parent / OUTPUT / design.stem))
    line = [sys.executable, "-P", "-m", __name__, design.name, format]
    run = subprocess.run(line, cwd=design.parent, capture_output=True, stdin=subprocess.DEVNULL, check=False)
    if run.returncode:
        raise ClutchmemoError(text("the build was stopped"))
    outcome = json.loads(run.stdout.splitlines()[-1])
    if outcome["error"]:
        raise ClutchmemoError(outcome["error"])
    files = [output / name for name in FORMATS[format] if name in outcome["files"]]
    if not files:
        raise refusal(design.name, text("this design has no drawings"))
    if len(FORMATS[format]) == 1:
        return Download(design.stem + files[0].suffix, files[0].read_bytes(), outcome["warnings"])
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, file.name)
    return Download(f"{design.stem}-{format}.zip", packed.getvalue(), outcome["warnings"])


def _build(design: str, format: str) -> dict[str, object]:
    from clutchmemo.api.workflow import build

    try:
        (outcome,) = build([design], OUTPUT, [format])
    except Exception as fault:
        return {"error": str(ClutchmemoError.from_fault(fault))}
    return {"error": outcome.error, "files": [each.name for each in outcome.files], "warnings": outcome.warnings}


if __name__ == "__main__":
    print(json.dumps(_build(*sys.argv[1:])))
