"""Auditing a design, a trail or a memo."""

import math
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from clutchmemo.api.calculation import calculate, read
from clutchmemo.audit import verification
from clutchmemo.audit.claims import blank_sheet, read_claims
from clutchmemo.audit.evidence import LARGEST, Evidence, open_memo
from clutchmemo.audit.marking import Mark, Marker
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.chapters.run import run
from clutchmemo.design.files import read_bytes, write_new
from clutchmemo.design.model import design_of
from clutchmemo.errors import InputError, refusal
from clutchmemo.notation.style import Notation
from clutchmemo.trail import storage
from clutchmemo.trail.model import Trail
from clutchmemo.version import VERSION


def open_trail(path: Path) -> Trail:
    """The trail of a design, or the stored one of a `trail.json` or a `memo.pdf`."""
    if path.suffix.lower() == ".pdf":
        return open_memo(path).trail
    if path.suffix.lower() == ".json":
        return storage.loads(read_bytes(path, LARGEST), str(path))
    return calculate(path)


def mark(source: Path, claimed: Path) -> tuple[Trail, list[Mark]]:
    stored = open_trail(source)
    if stored.kind not in KINDS:
        raise refusal(source, f"this program does not know the kind '{stored.kind}'; upgrade it")
    kind, design = KINDS[stored.kind], design_of(stored, source)
    trail = run(kind, design)
    return trail, Marker(kind, design, read_claims(claimed, trail, kind)).marks()


def blank_claims(source: Path, file: Path | None) -> str:
    """The sheet to fill in, which is also written to `file` if one is named."""
    sheet = blank_sheet(open_trail(source))
    if file:
        write_new(file, "\ufeff" * (not sheet.isascii()) + sheet)  # Excel needs the mark to read UTF-8
    return sheet


@dataclass
class Verification:
    """What differs, under the name of each test. `excused` differs too, but another version wrote the memo."""

    trail: Trail
    findings: dict[str, list[str]]
    excused: list[str] = field(default_factory=list)
    extracted: list[Path] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not any(self.findings.values())


def verify(memo: Path, extract_to: Path | None = None) -> Verification:
    evidence = open_memo(memo)
    trail = evidence.trail
    try:
        findings = {
            "embedded inputs": list(verification.in_files(evidence)),
            "stored expressions": list(verification.in_expressions(evidence)),
            "results on the pages": list(verification.on_pages(trail, evidence.pages())),
        }
    except (LookupError, TypeError, ValueError) as error:
        findings = {"stored expressions": [f"the embedded trail is malformed ({type(error).__name__}: {error})"]}
    result = Verification(trail, findings, extracted=evidence.extract(extract_to) if extract_to else [])
    if trail.version == VERSION:
        findings["recalculation"] = _recalculation(evidence)
    else:
        result.excused = _recalculation(evidence)
    return result


def _recalculation(evidence: Evidence) -> list[str]:
    stored = evidence.trail
    with tempfile.TemporaryDirectory() as folder:
        try:
            written = dict(zip(evidence.inputs, evidence.extract(Path(folder)), strict=True))
            if (path := written.get(next(iter(stored.files), ""))) is None:
                return ["the design is not embedded"]
            design = read(path)
            fresh = run(KINDS[design.kind], design)
        except InputError as error:
            return [f"the embedded inputs are refused: {str(error).replace(folder, '.')}"]
    found = [
        f"{id}: it is in only one of the two calculations"
        for id in sorted({*stored.values} ^ {*fresh.values} | {*stored.checks} ^ {*fresh.checks})
    ]
    for id in (id for id in stored.values if id in fresh.values):
        old, new = stored[id], fresh[id]
        if old != new and not (
            isinstance(old, float) and isinstance(new, float) and math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-12)
        ):
            held, calculated = Notation().apart(old, new, fresh.values[id].display_unit)
            found.append(f"{id}: the trail holds {held}, but the inputs give {calculated}")
    flipped = (
        id for id, check in stored.checks.items() if id in fresh.checks and fresh.checks[id].passed != check.passed
    )
    return found + [f"{id}: the inputs give the other verdict" for id in flipped]
