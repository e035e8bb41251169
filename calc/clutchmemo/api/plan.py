"""What a build is asked to make. The Snakefile's rules call on this."""

import contextlib
import gc
import logging
import os
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any
from uuid import uuid4

from clutchmemo.api import stamps
from clutchmemo.api.keeping import Keeper, drop_previous, refuse_to_replace
from clutchmemo.api.outputs import DELIVERABLES, FORMATS, OPTIONAL, PRINT_PAGE, TRAIL, WORK, write_whole
from clutchmemo.api.steps import STEPS, Job
from clutchmemo.errors import ClutchmemoError, InputError, Problem, refusal

LOG = logging.getLogger("clutchmemo")
"""Each step is announced at INFO. A failure is logged at ERROR, with the attributes `design` and `error`."""
LOG.addHandler(logging.NullHandler())
LOG.propagate = False
LOG.setLevel(logging.INFO)

CHUNKS = ".snakemake/chunks"
"""Where a batch keeps the lists of rows for its jobs, within the output folder."""

# Jobs run in threads, which saves seconds of start-up each, but matplotlib and Pango are not thread-safe.
_ONE_AT_A_TIME = threading.Lock()


class Plan:
    """`config` may have `designs`, `output`, `formats` and `templates`, with paths relative to `home`."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        self.home = Path(config.get("home", Path.cwd()))
        self.output: Path = (self.home / config.get("output", "reports")).resolve()
        self.formats = checked_formats(_as_list(config.get("formats", "pdf,html")))
        self.since = config.get("since", "")
        self.templates = (self.home / config["templates"]).resolve() if config.get("templates") else None
        if self.templates and not self.templates.is_dir():
            raise refusal(config["templates"], "there is no such folder of templates")
        self.designs: dict[str, Path] = {}
        self.refused: dict[Path, ClutchmemoError] = {}
        self._stamps: dict[tuple[str, str], str] = {}
        self._blocked: dict[str, ClutchmemoError] = {}
        self.kept: dict[str, list[str]] = {}
        self._chunks = int(config.get("chunks", 0))
        for design in map(Path, [] if self._chunks else _as_list(config.get("designs", [])) or self._default_designs()):
            try:
                self._admit(design)
            except InputError as error:
                self.refused[design] = error

    def _default_designs(self) -> list[Path]:
        found = sorted(path.relative_to(self.home) for path in (self.home / "designs").glob("[!.]*.y*ml"))
        if not found:
            raise refusal("designs", "there is no design here; name one, or start one with 'clutchmemo new FILE'")
        return found

    def _admit(self, design: Path) -> None:
        path, name = self.home / design, design.stem
        if not path.is_file():
            raise refusal(design, "this is not a regular file" if path.exists() else "there is no such file")
        if (
            name.startswith(".")
            or name != name.strip()
            or any(letter in "{}" or not letter.isprintable() for letter in name)
        ):
            raise refusal(
                design, "its name cannot name a folder; rename it without braces, or a dot or space at its edge"
            )
        owner = self.home / self.designs[name] if name in self.designs else self._owner(name)
        if owner is not None and owner.is_file() and not owner.samefile(path):
            raise refusal(
                design,
                f"{self.output / name} belongs to {owner.resolve()}; rename one design, or choose another folder with "
                "-o",
            )
        self._refuse_own_outputs(path, name)
        self.designs[name] = design

    def _refuse_own_outputs(self, design: Path, name: str) -> None:
        files = (*DELIVERABLES, PRINT_PAGE)
        text = (stamps.content_of(design) or b"").replace(b"\0", b"").lower()  # UTF-16 too
        inputs = [design]
        if any(file.encode() in text for file in files):  # reading a design costs more than a build with nothing to do
            from clutchmemo.api import calculation

            with contextlib.suppress(InputError):
                calculation.read(design, wanted=inputs)
        refuse_to_replace(inputs, (self.output / name / file for file in files))

    def _owner(self, name: str) -> Path | None:
        with contextlib.suppress(OSError):
            return Path(os.path.normpath(self.output / os.fsdecode((self.output / name / WORK / "owner").read_bytes())))
        return None

    def files(self, name: str) -> list[str]:
        """What is asked for one design, relative to the output folder."""
        return [f"{name}/{file}" for file in (*(file for each in self.formats for file in FORMATS[each]), TRAIL)]

    def targets(self) -> list[str]:
        """The receipts stand for the files that a design may not have."""
        chunks = [f"{CHUNKS}/{index}.done" for index in range(self._chunks)]
        receipts = [self.receipt(each).format(design=name) for name in self.designs for each in self.steps]
        return [file for name in self.designs for file in self.required(name)] + receipts + chunks

    def required(self, name: str) -> list[str]:
        return [file for file in self.files(name) if Path(file).name not in OPTIONAL]

    @staticmethod
    def receipt(step: str) -> str:
        return f"{{design}}/{WORK}/{step}.receipt"

    def stamp(self, step: str) -> Callable[[Any], str]:
        return lambda wildcards: self._stamp(step, wildcards.design)

    def _stamp(self, step: str, name: str) -> str:
        if (step, name) not in self._stamps:
            self._stamps[step, name] = self._standing_stamp(step, name) or uuid4().hex
        return self._stamps[step, name]

    def _standing_stamp(self, step: str, name: str) -> str | None:
        receipt = stamps.Receipt.load(self._receipt(step, name))
        return receipt.stamp if receipt and receipt.holds(self.output / name, self._settings(step, name)) else None

    def drop_void_receipts(self) -> None:
        """Snakemake sees a changed stamp only if it remembers the last, but always sees a missing file."""
        for name in self.designs:
            for step in self.steps:
                if stamp := self._standing_stamp(step, name):
                    self._stamps[step, name] = stamp
                else:
                    self._receipt(step, name).unlink(missing_ok=True)

    def _receipt(self, step: str, name: str) -> Path:
        return self.output / self.receipt(step).format(design=name)

    def _settings(self, step: str, name: str) -> str:
        styles = sorted(self.templates.glob("*.css")) if self.templates else []
        options = stamps.digest(f"{self.since}{self.templates}{styles}".encode()) if STEPS[step].paged else ""
        return f"{stamps.code_digest(STEPS[step].layers)} {(self.home / self.designs[name]).resolve()} {options}"

    def set_aside(self, jobs: Iterable[Any]) -> None:
        """Before anything runs, keep what is about to be remade. A new trail outdates every format."""
        for job in jobs:
            if name := job.wildcards_dict.get("design"):
                files = (PRINT_PAGE,) if job.rule.name == "print_page" else FORMATS.get(job.rule.name, ())
                self.outdate(name, None if job.rule.name == "calculate" else files)

    def outdate(self, name: str, files: Iterable[str] | None = None) -> None:
        keeper = self._keeper(name)
        for file in (*DELIVERABLES, PRINT_PAGE) if files is None else files:
            try:
                (keeper.set_aside if file in DELIVERABLES else keeper.remove)(self.output / name / file)
            except ClutchmemoError as error:
                self._blocked[name] = error

    def _keeper(self, name: str) -> Keeper:
        def tell(note: str) -> None:
            self.kept.setdefault(name, []).append(note := note.removeprefix(f"{self.home}{os.sep}"))
            LOG.warning("%s", note, extra={"design": name})

        return Keeper(tell)

    def job(self, name: str) -> Job:
        receipts = filter(None, (stamps.Receipt.load(self._receipt(step, name)) for step in STEPS))
        made = {file: digest for receipt in receipts for file, digest in receipt.wrote.items()}
        return Job(self.designs[name], self.output / name, self.home, self.since, self.templates, made)

    def run(self, step: str, name: str, job: Job | None = None) -> None:
        """Do one step for one design. Raises ClutchmemoError."""
        job = job or self.job(name)
        try:
            with _ONE_AT_A_TIME, _rare_collections():
                if name in self._blocked:
                    raise self._blocked[name]
                LOG.info("%s: %s", name, STEPS[step].doing)
                stamp = self._stamp(step, name)
                if step == "calculate":
                    write_whole(
                        job.folder / WORK / "owner",
                        os.fsencode(_relative((self.home / job.design).resolve(), self.output)),
                    )
                wrote = {}
                for file, made in STEPS[step].work(job).items():
                    content = made.encode() if isinstance(made, str) else made
                    wrote[file] = stamps.digest(content)
                    if content is not None:
                        (write_whole if file.startswith(WORK) else self._keeper(name).write)(job.folder / file, content)
                read = {str(path): digest for path, digest in job.read().items()} | job.used
                receipt = stamps.Receipt(stamp, self._settings(step, name), read, wrote)
                write_whole(self._receipt(step, name), receipt.text())
        except Exception as fault:
            if os.environ.get("CLUTCHMEMO_DEBUG") and not isinstance(fault, ClutchmemoError):
                traceback.print_exc()
            error = self._as_typed(ClutchmemoError.from_fault(fault))
            LOG.error("%s", error, extra={"design": name, "error": error})
            raise error from None

    @property
    def steps(self) -> list[str]:
        """All that the formats need, in order."""
        needed = {step for each in self.formats for step in (*STEPS[each].after, each)}
        return [step for step in STEPS if step in needed]

    def is_current(self, name: str) -> bool:
        """For a design that is always rebuilt whole: whether every step has run since anything changed."""
        return all((self.output / file).is_file() for file in self.required(name)) and all(
            self._standing_stamp(step, name) for step in self.steps
        )

    def rebuild(self, name: str) -> None:
        """Every step, without Snakemake. Raises ClutchmemoError."""
        self.outdate(name)
        for step in STEPS:
            self._receipt(step, name).unlink(missing_ok=True)
        for step in self.steps:
            self.run(step, name)
        self.tidy([name])

    def tidy(self, names: Iterable[str] | None = None) -> None:
        """Drop what was set aside, for each design that now has all its files."""
        for name in self.designs if names is None else names:
            paths = [self.output / file for file in self.required(name)]
            if all(path.is_file() for path in paths):
                for path in (self.output / name / file for file in DELIVERABLES):
                    if path.is_file():
                        drop_previous(path)

    def _as_typed(self, error: ClutchmemoError) -> ClutchmemoError:
        """Jobs run in the output folder, but messages name files as the user did."""
        if not isinstance(error, InputError):
            return error
        prefix = f"{self.home}{os.sep}"
        return InputError(
            *(Problem(each.file.removeprefix(prefix), each.line, each.cause, each.id) for each in error.problems)
        )


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """Layout and plotting make millions of long-lived objects, which the collector would scan again and again."""
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 2, 2)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def checked_formats(formats: Iterable[str]) -> list[str]:
    names = list(dict.fromkeys(name.strip().lower() for name in formats if name.strip()))
    if not names or not set(names) <= set(FORMATS):
        raise refusal("--format", f"found '{','.join(names)}'; choose among: {', '.join(FORMATS)}")
    return names


def _as_list(setting: str | Iterable[Any]) -> list[Any]:
    return setting.split(",") if isinstance(setting, str) else list(setting)


def _relative(path: Path, start: Path) -> str:
    """So that a project can be moved with its reports. Windows has no such path between drives."""
    return os.path.relpath(path, start) if path.drive == start.drive else str(path)
