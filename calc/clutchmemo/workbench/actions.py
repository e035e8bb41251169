"""What the page can ask for."""

import json
import threading
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from starlette.responses import Response

from clutchmemo.api.outputs import FORMATS
from clutchmemo.errors import InputError, refusal
from clutchmemo.notation.language import text
from clutchmemo.notation.style import Notation
from clutchmemo.workbench import building, gallery, memos, state, studies
from clutchmemo.workbench.bench import Bench, Result, SupersededError
from clutchmemo.workbench.design_file import Edit
from clutchmemo.workbench.folder import DESIGN_SUFFIXES, Folder, upload_name
from clutchmemo.workbench.form import Json
from clutchmemo.workbench.preview import REMEDIES, Preview
from clutchmemo.workbench.requests import Asked

_MOST_OPEN, _MOST_SHOWN = 8, 10


@dataclass
class _Open:
    bench: Bench
    preview: Preview
    search: studies.Optimisation = field(default_factory=studies.Optimisation)
    bands: int = 0
    """How many have been asked for. Only the last is finished."""


class Actions:
    def __init__(self, folder: Folder, first: str = "", memo: memos.CheckedMemo | None = None) -> None:
        """The design that the workbench was started with may have any suffix. It may start with a `memo` instead."""
        self.folder, self._first, self._memo, self._lock = folder, first, memo, threading.Lock()
        self._open: dict[str, _Open] = {}

    def bench(self, name: str) -> Bench:
        return self._opened(name).bench

    def close(self) -> None:
        for each in list(self._open.values()):
            each.search.cancelled.set()
            each.bench.good = None

    def start(self, asked: Asked) -> Json:
        notation = Notation(asked.language)
        if asked.has("example"):
            return {"design": gallery.from_example(self.folder, asked.get("example", str), notation)}
        return {"design": gallery.from_starter(self.folder, asked.get("starter", str), notation)}

    def unpack(self, asked: Asked) -> Json:
        name = asked.required("name")
        if not name.lower().endswith(".pdf"):
            return {"design": gallery.from_upload(self.folder, name, asked.body)}
        return memos.report(memos.checked(self.folder, name, asked.body), Notation(asked.language))

    def opening_memo(self, asked: Asked) -> Json:
        if self._memo is None:
            raise refusal("memo", text("there is no such file"))
        return memos.report(self._memo, Notation(asked.language))

    def misses(self, asked: Asked) -> Json:
        return {"is_missed": bool(self._missed(asked))}

    def stamp(self, asked: Asked) -> Json:
        return {"stamp": self.bench(asked.required("design")).look().stamp}

    def state(self, asked: Asked) -> Json:
        bench = self.bench(asked.required("design"))
        return state.state(bench, bench.look(), asked.language)

    def edit(self, asked: Asked) -> Json:
        """One that is `followed` by another is only saved, so that the other does not wait for its calculation."""
        bench, values = self.bench(asked.required("design")), asked.get("values", dict, str)
        whole = asked.get("text", str) if asked.has("text") else None
        edit = Edit(asked.get("base", str), values, asked.get("sections", dict, bool), whole)
        with bench.changing():
            try:
                saved = bench.save(edit, prevails=asked.get("prevails", bool), copy=asked.get("copy", str))
            except ValueError as error:
                raise refusal(bench.file.name, str(error)) from None
            conflict = saved.copy and {"copy": self.folder.name(saved.copy), "text": saved.text}
            shown = {"text": bench.file.read().text} if asked.get("followed", bool) else self.state(asked)
            return shown | {"conflict": conflict, "merged": saved.is_merged}

    def upload(self, asked: Asked) -> Json:
        """A file that the design misses goes where it is missed. Answers with its name as the design would give it."""
        bench, name = self.bench(asked.required("design")), upload_name(asked.required("name"))
        home, missed = bench.file.path.parent, self._missed(asked)
        path = self.folder.add(missed[0] if missed else home / name, asked.body)
        return {"name": path.relative_to(home).as_posix(), "was_missed": bool(missed)}

    def memo(self, asked: Asked) -> Json | None:
        opened, stage = self._opened(asked.required("design")), asked.get("stage", str)
        if not (result := opened.bench.good):
            return None
        try:
            found = opened.preview.memo(result, stage, set(asked.get("held", list, str)))
        except InputError as error:
            notation = state.notation_for(asked.language, result)
            return {"problems": [state.problem(opened.bench, each, notation) for each in error.problems]}
        if stage == REMEDIES:
            found["results"] = state.results(result, state.notation_for(asked.language, result))
        return found

    def band(self, asked: Asked) -> Json:
        opened, result = self._opened(asked.required("design")), self._result(asked)
        opened.bands = own = opened.bands + 1

        def tick() -> None:
            if opened.bands != own:
                raise SupersededError

        return studies.band(result, asked.get("id", str), state.notation_for(asked.language, result), tick)

    def optimise(self, asked: Asked) -> Json:
        opened, result = self._opened(asked.required("design")), self._result(asked)
        opened.search.cancelled.set()
        opened.search = search = studies.Optimisation()
        notation = state.notation_for(asked.language, result)
        return search.run(result, asked.get("objective", str), notation, maximise=asked.get("maximise", bool))

    def progress(self, asked: Asked) -> Json:
        search = self._opened(asked.required("design")).search
        if asked.get("cancel", bool):
            search.cancelled.set()
        return search.progress()

    def build(self, asked: Asked) -> Response:
        if (format := asked.get("format", str)) not in FORMATS:
            raise refusal(format, text("there is no such format"))
        known = self._result(asked).trail.warnings
        made = building.built(self.folder, self.bench(asked.required("design")).file.path, format)
        warnings = [each for each in made.warnings if each not in known][:_MOST_SHOWN]
        headers = {"X-Name": quote(made.name), "X-Warnings": json.dumps(warnings)}
        return Response(made.content, media_type="application/octet-stream", headers=headers)

    def _missed(self, asked: Asked) -> list[Path]:
        """Where the design looks in vain for a file of this name."""
        names = upload_name(asked.required("name")), Path(asked.required("name")).name
        named = self.bench(asked.required("design")).look().named
        return [path for path in named if path.name in names and not path.exists()]

    def _result(self, asked: Asked) -> Result:
        snapshot = self.bench(asked.required("design")).look()
        if snapshot.result is None:
            raise InputError(*snapshot.problems)
        return snapshot.result

    def _opened(self, typed: str) -> _Open:
        name = self.folder.name(self.folder.path(typed))
        if name != self._first and not name.lower().endswith(DESIGN_SUFFIXES):
            raise refusal(name, text("this is neither a design nor a memo"))
        with self._lock:
            if name not in self._open:
                bench = Bench(self.folder, name)
                bench.file.read()
                self._open[name] = _Open(bench, Preview(bench))
            self._open[name] = self._open.pop(name)
            for oldest in list(self._open)[:-_MOST_OPEN]:
                del self._open[oldest]
            return self._open[name]
