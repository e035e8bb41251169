"""What a chapter's template writes with. It sees to it that every equation, check and remark is printed once."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from markupsafe import Markup

from clutchmemo.chapters.kinds import holds
from clutchmemo.errors import ChapterError
from clutchmemo.memo.inline import Inline
from clutchmemo.notation.equation import Equation, equation
from clutchmemo.trail.method import Step
from clutchmemo.trail.model import Law, Source, Value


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
        self._is_interrupted = False
        """Whether the last step is not the one that our next sentence may go on from."""

    def open_chapter(self, name: str) -> None:
        self._chapter, self._due, self._counts = name, self.trail.equations(name), Counter()

    def close_chapter(self, but: Iterable[Step] = ()) -> Markup:
        """Whatever the template has left unprinted, `but` for the steps of a method that are still to come."""
        later = {step.id for step in but}
        last = next((each for each in reversed(self._due) if each.id not in later), None)
        rest = self._catch_up(last) + self._equation(last, Markup()) if last else Markup()
        checks = [id for id, each in self.trail.checks.items() if each.chapter == self._chapter and id not in later]
        remarks = [each.id for each in self.trail.advice.values() if each.chapter == self._chapter]
        return rest + Markup().join(map(self.check, checks)) + self._advice(id for id in remarks if id not in later)

    def is_due(self, id: str) -> bool:
        """Whether it is a step of this chapter that has not been printed."""
        entry = self.trail.values.get(id)
        return entry is not None and (
            entry in self._due if entry.expression is not None else ("step", id) not in self._printed
        )

    def say(self, prose: str, **fields: object) -> Markup:
        words = self.inline.expand(prose, fields)
        return Markup("<p>{}</p>").format(words) if words else words

    def plot(self, step: Step) -> Markup:
        if step.id not in self._figures:
            return Markup()
        across, *results = (self.trail.values[id] for id in self.trail.series[step.id])
        shown = results[: len(step.body.text.split(", "))]
        lead, caption = self.inline.own_text(step.text), self.blocks.plot_caption(step, shown, across)
        picture = self.picture(step.id, self._figures[step.id], Markup(caption))
        if not lead:
            return picture
        return Markup(self.blocks.plot_lead(lead.rstrip(".:"), self.inline.float_number("fig", step.id))) + picture

    def step(self, id: str, prose: str = "") -> Markup:
        """A sentence and its equation. A value without an equation is only stated; a skipped one leaves nothing."""
        entries: Mapping[str, Value | Law] = self.trail.values | self.trail.laws
        if not holds(id, entries, "quantities", "relations"):
            self._is_interrupted |= id in self.trail.method.omitted("steps")
            return Markup()
        entry = entries[id]
        if entry.expression is None:
            self._printed.add(("step", id))
            self._is_interrupted |= id in self.trail.unknowns or entry.source is Source.AUTHOR
            return Markup(self.blocks.stated(entry)) + self._advice([id])
        if entry not in self._due and self._is_own(entry):
            return Markup()
        if entry not in self._due:
            raise ChapterError(f"the template of '{self._chapter}' prints {id} twice, out of order or out of place")
        return self._catch_up(entry) + self._equation(entry, self.inline.expand("" if self._is_own(entry) else prose))

    def pick(self, id: str, *others: str, prose: str = "") -> Markup:
        """The size that was adopted, and how it came about."""
        ids = [each for each in (id, *others) if holds(each, self.trail.values)]
        if id not in ids:
            return Markup()
        by_formula = [each for each in ids if self.trail.values[each].follows_own_formula]
        picked = [each for each in ids if each not in by_formula]
        block = self.blocks.picked(self.trail.values[picked[0]], picked, self.inline.expand(prose)) if picked else ""
        first = [each for each in by_formula if not set(picked).intersection(self.trail.values[each].uses)]
        before, after = (Markup().join(map(self.step, part)) for part in (first, by_formula))
        return before + Markup(block) + after + self._advice(ids)

    def check(self, id: str, fails: str = "") -> Markup:
        """The verdict. `fails` says what a failure means, and is printed only then."""
        if not holds(id, self.trail.checks, "criteria") or not self._first_time("check", id):
            return Markup()
        check = self.trail.checks[id]
        why = Markup() if check.passed else self.inline.expand(fails)
        own = next((step for step in self.trail.method.steps("check") if step.id == id), None)
        return Markup(self.blocks.verdict(check, self._explained(check.uses), why, own)) + self._advice(check.uses)

    def figure(self, name: str, caption: str, prose: str = "") -> Markup:
        if name not in self._figures:
            return Markup()
        lead = self.say(prose) if prose else Markup()
        return lead + self.picture(name, self._figures[name], self.inline.expand(caption))

    def picture(self, name: str, image: Markup, caption: Markup) -> Markup:
        """Outside the chapters, it has no number."""
        return Markup(self.blocks.figure(name, self._chapter and self._number("fig", name), image, caption))

    def table(self, name: str, caption: str, head: list[Any], rows: list[list[Any]], style: str = "") -> Markup:
        if name in self.trail.method.omitted("figures"):
            return Markup()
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

    def _catch_up(self, until: Value | Law) -> Markup:
        """Equations that the template passes over get a plain sentence, so that the numbering has no gap."""
        passed_over = self._due[: self._due.index(until)]
        return Markup().join(self._equation(entry, Markup()) for entry in list(passed_over))

    def _equation(self, entry: Value | Law, prose: Markup) -> Markup:
        self._due.remove(entry)
        own = self.trail.method.equations.get(entry.id) if self._is_own(entry) else None
        if own:
            prose = self.inline.own_text(own.text)
        elif self._is_interrupted and prose[:1].islower():
            prose = Markup()
        self._is_interrupted = own is not None
        printed = equation(entry, self.trail, self.inline.notation)
        self.inline.introduced.add(entry.id)
        block = self.blocks.step(
            entry,
            prose,
            self._draw(printed),
            self._explained(printed.ids if len(printed.sides) > 2 or isinstance(entry, Law) else ()),
            own,
        )
        against_parts = self.check(f"{entry.id}_given") if f"{entry.id}_given" in self.trail.checks else ""
        return (
            Markup(block)
            + against_parts
            + self._advice([entry.id, *(id for id in printed.ids if not self.trail.values[id].uses)])
        )

    @staticmethod
    def _is_own(entry: Value | Law) -> bool:
        return isinstance(entry, Value) and entry.source is Source.AUTHOR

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
