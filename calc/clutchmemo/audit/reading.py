"""Reading the pages' text against what the trail and the templates give."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from clutchmemo.audit.expected import Block, Sort
from clutchmemo.audit.letters import NUMBER, Letters, number_of
from clutchmemo.audit.matching import Matching, Mismatch
from clutchmemo.audit.named_numbers import NamedNumbers
from clutchmemo.audit.printed import Printed
from clutchmemo.audit.verdicts import Verdicts
from clutchmemo.notation.digits import DIGITS
from clutchmemo.notation.style import Notation
from clutchmemo.trail.model import Trail

_CONTEXT, _LITERAL_CONTEXT = 22, 16


@dataclass(frozen=True)
class Expectation:
    blocks: list[Block]
    symbols: Mapping[str, str]
    """Each value's symbol, as it is printed."""
    wording: str
    """The text of the templates and the catalogue, as it is compared. A number that stands there is not the trail's."""
    same_version: bool
    own_templates: bool

    @property
    def is_exact(self) -> bool:
        """Whether the memo was written with these very templates."""
        return self.same_version and not self.own_templates and bool(self.blocks)


@dataclass
class Reading:
    """`faults` contradict the trail. `unread` is what could be neither confirmed nor refuted."""

    trail: Trail
    printed: Printed
    expectation: Expectation
    faults: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.verdicts = Verdicts(Notation.of(self.trail))
        self.matching = matching = Matching(self.printed, self.expectation.blocks, self.verdicts)
        named = NamedNumbers(self.trail, matching, self.expectation.symbols)
        self._read_revision(named)
        matching.find_blocks()
        if not self.expectation.is_exact:
            self.faults += named.in_equations()
        matching.find_furniture()
        if not self.expectation.is_exact:
            self.faults += named.in_statements()
            # The rows are read before the pieces, which would take their labels, and do not hide them from those.
            rest = matching.rest
            self.faults += named.in_rows(slice(0, len(rest)), cells=1)
            matching.rest = rest
            matching.find_pieces()
        for mismatch in sorted(matching.mismatches, key=lambda each: each.printed.start):
            self._judge(mismatch)
        self._judge_the_rest()

    def _read_revision(self, named: NamedNumbers) -> None:
        """The earlier trail is not embedded, so only the present values can be read."""
        pages = revision_pages(self.printed, self.expectation.blocks)
        if not pages:
            return
        span = slice(self.printed.pages[pages[0] - 1].start, self.printed.pages[pages[-1] - 1].stop)
        self.faults += named.in_rows(span, cells=2)
        self.matching.take(span, is_body=False)
        self.matching.due = [block for block in self.matching.due if block.sort is not Sort.REVISION]
        listed = ", ".join(map(str, pages))
        self.unread.append(f"page {listed}: the changes since an earlier version, but for the present values")

    def _judge(self, mismatch: Mismatch) -> None:
        block, expected, printed = mismatch.block, mismatch.expected, mismatch.printed
        if not self.expectation.is_exact and (
            expected.start in block.references
            or _round_alike(_numbers(block.letters, expected), _numbers(self.printed.letters, printed))
        ):
            return
        pairs = zip(block.text[expected], self.printed.text[printed], strict=False)
        agreeing = next((index for index, (ours, theirs) in enumerate(pairs) if ours != theirs), 0)
        before = min(expected.start + agreeing, _CONTEXT)
        after = min(len(block.text) - expected.stop, _CONTEXT // 2)

        def quoted(letters: Letters, span: slice) -> str:
            return letters.quoted(span.start + agreeing - before, span.stop + after)

        finding = (
            f"page {self.printed.page_of(printed.start)}: it shows {quoted(self.printed.letters, printed)}, "
            f"but the trail gives {quoted(block.letters, expected)}"
        )
        (self.faults if self._is_the_trails(mismatch) else self.unread).append(finding)

    def _is_the_trails(self, mismatch: Mismatch) -> bool:
        """Other templates may have other numbers in their own words, and another version other marks on its axes."""
        if self.expectation.is_exact:
            return True
        text, span = mismatch.block.text, mismatch.expected
        if mismatch.block.sort is Sort.FIGURE:
            return self.expectation.same_version
        if not re.match(NUMBER, text[span]):
            return True
        half = _LITERAL_CONTEXT // 2
        windows = [(span.start - before, span.stop + _LITERAL_CONTEXT - before) for before in (0, half, 2 * half)]
        whole = [text[start:end] for start, end in windows if start >= 0 and end <= len(text)]
        return not any(each in self.expectation.wording for each in whole)

    def _judge_the_rest(self) -> None:
        others = self.faults if self.expectation.is_exact else self.unread
        left_over = list(self.matching.left_over())
        for span in sorted(left_over, key=lambda span: not re.search(r"\d", self.printed.text[span])):
            page, quoted = self.printed.page_of(span.start), self.printed.letters.quoted(span.start, span.stop)
            if any(self._contrary_verdicts(span)):
                self.faults.append(f"page {page}: {quoted} is not the trail's verdict")
            elif not self.printed.in_embedded_font[span].all():
                self.faults.append(f"page {page}: {quoted} was added, for its font is not embedded")
            else:
                others.append(f"page {page}: it shows {quoted}, which the trail and the templates do not give")
        for block in self.matching.due:
            if self.expectation.is_exact or block.sort is not Sort.EQUATION:
                others.append(f"{self._place_of(block)}the pages lack {block.letters.quoted()}")

    def _contrary_verdicts(self, span: slice) -> Iterator[str]:
        """A verdict on the design anywhere, and on the cover any word of a verdict."""
        verdicts, passes = self.verdicts, self.trail.passed and bool(self.trail.checks)
        contrary = (set() if passes else verdicts.good) | (set() if self.trail.failed else verdicts.bad)
        if self.printed.page_of(span.start) > 1 or not self.expectation.blocks:  # or the title could pass for one
            contrary &= {verdicts.passes, verdicts.fails}
        return (word for word in re.findall(verdicts.pattern, self.printed.text[span]) if word in contrary)

    def _place_of(self, block: Block) -> str:
        earlier = self.expectation.blocks[: self.expectation.blocks.index(block)]
        found = [
            self.matching.found[each] for each in earlier if each in self.matching.found and each.sort is Sort.TEXT
        ]
        return f"near page {self.printed.page_of(found[-1].start)}: " if found else ""


def has_revision(printed: Printed, heading: str) -> bool:
    return bool(_pages_opening_with(printed, heading))


def revision_pages(printed: Printed, blocks: list[Block]) -> list[int]:
    """From the page that begins with its heading, up to the one that begins with what follows it."""
    own = [index for index, block in enumerate(blocks) if block.sort is Sort.REVISION]
    if not own or not (opening := _pages_opening_with(printed, blocks[own[0]].text)):
        return []
    later = (page for page in _pages_opening_with(printed, blocks[own[-1] + 1].text) if page > opening[0])
    return list(range(opening[0], next(later, opening[0] + 1)))


def _pages_opening_with(printed: Printed, heading: str) -> list[int]:
    """Typst draws the two running heads before the rest of a page, and WeasyPrint after it."""

    def opens(page: slice) -> bool:
        after_heads = [at for at in printed.breaks if page.start < at < page.stop][:2]
        return any(printed.text.startswith(heading, at, page.stop) for at in (page.start, *after_heads))

    return [number for number, page in enumerate(printed.pages, start=1) if opens(page)]


def _numbers(letters: Letters, span: slice) -> list[str]:
    return letters.words(span.start, span.stop).split()


def _round_alike(expected: list[str], printed: list[str]) -> bool:
    """Whether they differ only as they would if another version printed more digits, or fewer."""

    def alike(first: str, second: str) -> bool:
        try:
            (one, one_place), (other, other_place) = number_of(first), number_of(second)
        except ValueError:
            return first == second
        place = max(one_place, other_place)
        is_fine = max(abs(one), abs(other)) / place >= 10 ** (DIGITS - 1)
        return one == other or (is_fine and one_place != other_place and abs(one - other) <= 0.5001 * place)

    return len(expected) == len(printed) and all(map(alike, expected, printed))
