"""What a chapter's template writes with. It sees to it that every equation, check and remark is printed once."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from markupsafe import Markup

from clutchmemo.chapters.kinds import holds
from clutchmemo.errors import ChapterError
from clutchmemo.memo.inline import Inline
from clutchmemo.notation.equation import Equation, equation
from clutchmemo.trail.model import Law, Value


class Writer:
    """`blocks` holds the macros of frame/blocks.html, and `draw` gives the markup of an equation."""

    def __init__(
        self, inline: Inline, blocks: Any, figures: Mapping[str, Markup], draw: Callable[[Equation], Markup]
    ) -> None:
        self.inline, self.trail, self.blocks = inline, inline.trail, blocks
        self._figures, self._draw = figures, draw
        self._chapter = ""
        self._due: list[Value | Law] = []
        self._printed: set[tuple[str, str]] = set()
        self._counts: Counter[str] = Counter()

    def open_chapter(self, name: str) -> None:
        self._chapter, self._due, self._counts = name, self.trail.equations(name), Counter()

    def close_chapter(self) -> Markup:
        """Whatever the template has left unprinted."""
        rest = self._catch_up(None)
        rest += Markup().join(self.check(id) for id, each in self.trail.checks.items() if each.chapter == self._chapter)
        return rest + self._advice(each.id for each in self.trail.advice.values() if each.chapter == self._chapter)

    def say(self, prose: str, **fields: object) -> Markup:
        return Markup("<p>{}</p>").format(self.inline.expand(prose, fields))

    def step(self, id: str, prose: str = "") -> Markup:
        """A sentence and its equation. A value without an equation is only stated; a skipped one leaves nothing."""
        entries: Mapping[str, Value | Law] = self.trail.values | self.trail.laws
        if not holds(id, entries, "quantities", "relations"):
            return Markup()
        entry = entries[id]
        if entry.expression is None:
            return Markup(self.blocks.stated(entry)) + self._advice([id])
        if entry not in self._due:
            raise ChapterError(f"the template of '{self._chapter}' prints {id} twice, out of order or out of place")
        return self._catch_up(entry) + self._equation(entry, self.inline.expand(prose))

    def pick(self, id: str, *others: str, prose: str = "") -> Markup:
        """The size that was adopted, and how it came about."""
        ids = [each for each in (id, *others) if holds(each, self.trail.values)]
        if id not in ids:
            return Markup()
        return Markup(self.blocks.picked(self.trail.values[id], ids, self.inline.expand(prose))) + self._advice(ids)

    def check(self, id: str, fails: str = "") -> Markup:
        """The verdict. `fails` says what a failure means, and is printed only then."""
        if not holds(id, self.trail.checks, "criteria") or not self._first_time("check", id):
            return Markup()
        check = self.trail.checks[id]
        why = Markup() if check.passed else self.inline.expand(fails)
        return Markup(self.blocks.verdict(check, self._explained(check.uses), why)) + self._advice(check.uses)

    def figure(self, name: str, caption: str, prose: str = "") -> Markup:
        if name not in self._figures:
            return Markup()
        lead = self.say(prose) if prose else Markup()
        return lead + self.picture(name, self._figures[name], self.inline.expand(caption))

    def picture(self, name: str, image: Markup, caption: Markup) -> Markup:
        """Outside the chapters, it has no number."""
        return Markup(self.blocks.figure(name, self._chapter and self._number("fig", name), image, caption))

    def table(self, name: str, caption: str, head: list[Any], rows: list[list[Any]], style: str = "") -> Markup:
        return Markup(
            self.blocks.table(name, self._number("tab", name), self.inline.expand(caption), head, rows, style)
        )

    def series(self, name: str, caption: str, **headings: str) -> Markup:
        """A recorded series as a table. A long and narrow one is set in two halves, side by side."""
        if not holds(name, self.trail.series, "series"):
            return Markup()
        notation, columns = self.inline.notation, self.trail.series[name]
        head = [notation.heading(heading, columns[key].unit) for key, heading in headings.items()]
        rows = [list(row) for row in zip(*(notation.column(columns[key]) for key in headings), strict=True)]
        if len(rows) < 8 or len(head) > 4:
            return self.table(name, caption, head, rows, "numbers")
        half = (len(rows) + 1) // 2
        pairs = zip(rows[:half], [*rows[half:], [""] * len(head)], strict=False)
        return self.table(
            name, caption, head * 2, [left + right for left, right in pairs], f"numbers halves-{len(head)}"
        )

    def _number(self, kind: str, name: str) -> str:
        self._counts[kind] += 1
        number = f"{self.inline.chapter_number(self._chapter)}.{self._counts[kind]}"
        self.inline.floats[f"{kind}-{name}"] = number
        return number

    def _catch_up(self, until: Value | Law | None) -> Markup:
        """Equations that the template passes over get a plain sentence, so that the numbering has no gap."""
        passed_over = self._due if until is None else self._due[: self._due.index(until)]
        return Markup().join(self._equation(entry, Markup()) for entry in list(passed_over))

    def _equation(self, entry: Value | Law, prose: Markup) -> Markup:
        self._due.remove(entry)
        printed = equation(entry, self.trail, self.inline.notation)
        self.inline.introduced.add(entry.id)
        block = self.blocks.step(
            entry,
            prose,
            self._draw(printed),
            self._explained(printed.ids if len(printed.sides) > 2 or isinstance(entry, Law) else ()),
        )
        return Markup(block) + self._advice([entry.id, *(id for id in printed.ids if not self.trail.values[id].uses)])

    def _explained(self, ids: Iterable[str]) -> list[Value]:
        """Those of the values whose symbols are new to the reader."""
        new = [id for id in ids if id not in self.inline.introduced and self.trail.values[id].symbol]
        self.inline.introduced.update(new)
        return [self.trail.values[id] for id in new]

    def _advice(self, ids: Iterable[str]) -> Markup:
        wanted = set(ids)
        due = [
            key for key, advice in self.trail.advice.items() if advice.id in wanted and self._first_time("advice", key)
        ]
        return Markup().join(self.blocks.advice(key, self.trail.advice[key]) for key in due)

    def _first_time(self, kind: str, id: str) -> bool:
        first = (kind, id) not in self._printed
        self._printed.add((kind, id))
        return first
