"""Whether a memo's pages show its trail, and nothing else."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import pypdfium2

from clutchmemo.api.reprint import Reprint, reprint, typeset
from clutchmemo.audit import overlays
from clutchmemo.audit.appearance import appearance, on_own_cover
from clutchmemo.audit.evidence import Evidence
from clutchmemo.audit.named_numbers import results_of_equations
from clutchmemo.audit.printed import Printed
from clutchmemo.audit.reading import Reading
from clutchmemo.errors import ClutchmemoError, refusal
from clutchmemo.memo.own_pictures import cover_page
from clutchmemo.memo.pdf import engine_of
from clutchmemo.notation.look import Look


@dataclass
class PageReview:
    """What differs in the results, in any other text and over the pages; and what could not be compared."""

    results: list[str] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    overlaid: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)


def review_pages(evidence: Evidence) -> PageReview:
    try:
        annotations = list(overlays.annotations(evidence.reader))
    except Exception as error:  # pypdf lets through whatever its parsers raise
        raise refusal(evidence.file, f"the pages of this PDF are damaged ({error})") from None
    try:
        look = Look.of(evidence.trail.document)
        review = _review(evidence, printed := Printed(evidence.content, has_cover=bool(look.cover)))
        if look.cover in evidence.inputs:
            review.overlaid += on_own_cover(printed, cover_page(evidence.inputs[look.cover], look))
    except pypdfium2.PdfiumError as error:
        raise refusal(evidence.file, f"the pages of this PDF are damaged ({error})") from None
    review.overlaid[:0] = annotations
    if "messages" in evidence.trail.document:
        review.not_compared.append("the meaning of the words: they come from the method's own catalogue")
    return review


def _review(evidence: Evidence, printed: Printed) -> PageReview:
    trail, written = evidence.trail, reprint(evidence, printed)
    review, expectation = PageReview(), written.expectation
    anew = _typeset(evidence, written, review) if expectation.is_exact and not written.failure else None
    if obstacle := _obstacle(evidence, written):
        review.not_compared.append(f"the look of the pages, and so the lines of figures and drawings: {obstacle}")
    elif anew:
        look = appearance(printed, anew)
        if look.is_the_same:
            return review
        review.overlaid += look.faults
        if look.reflowed:
            pages = ", ".join(map(str, look.reflowed))
            review.not_compared.append(f"the look of page {pages}: the lines lie elsewhere when the memo is set here")
    if written.failure:
        where = review.text if expectation.same_version and not expectation.own_templates else review.not_compared
        where.append(f"this version's templates cannot print all of the trail ({written.failure})")

    reading = Reading(trail, printed, expectation)
    review.results += [*results_of_equations(trail, printed), *_on_the_cover(reading)]
    review.text += reading.faults
    review.not_compared += reading.unread
    for letters, finding in overlays.overprinted(reading.matching):
        could_mislead = re.search(rf"\d|{reading.verdicts.pattern}", letters)
        is_watermark = expectation.own_templates and not could_mislead
        (review.not_compared if is_watermark else review.overlaid).append(finding)
    review.overlaid += overlays.obscured(reading.matching, plain_ground=not expectation.own_templates)
    if anew and review.text:
        # Some text cannot be read back, such as an author's in a script that runs from the right.
        unreadable = set(map(_without_page, Reading(trail, anew, expectation).faults))
        review.text = [finding for finding in review.text if _without_page(finding) not in unreadable]
    return review


def _without_page(finding: str) -> str:
    return re.sub(r"^(near )?page \d+: ", "", finding)


def _typeset(evidence: Evidence, written: Reprint, review: PageReview) -> Printed | None:
    try:
        return typeset(written.page, Look.of(evidence.trail.document), engine_of(evidence.content))
    except ClutchmemoError as error:
        review.not_compared.append(f"the look of the pages: they cannot be set here ({error})")
        return None


def _obstacle(evidence: Evidence, written: Reprint) -> str:
    """Why the memo would not look the same when it is set anew."""
    if written.expectation.own_templates:
        return f"the memo declares {evidence.keywords}"
    if not written.expectation.same_version:
        return "another version wrote the memo"
    return "the memo has a revision page, whose earlier trail is not embedded" if written.has_revision else ""


def _on_the_cover(reading: Reading) -> Iterator[str]:
    """An author's own cover need not have these, and then they are among what the pages lack."""
    if reading.expectation.own_templates:
        return
    trail, printed = reading.trail, reading.printed
    if not Look.of(trail.document).has_colophon:
        if trail.fingerprint not in printed.text:
            yield f"no page shows the fingerprint of the embedded inputs, {trail.fingerprint}"
        if trail.failed and reading.verdicts.fails not in printed.text:
            yield "no page says that the design fails"
        return
    cover = "".join(printed.text[page] for page in printed.pages[:1])
    if trail.fingerprint not in cover:
        yield f"page 1: it does not show the fingerprint of the embedded inputs, {trail.fingerprint}"
    if (reading.verdicts.fails in cover) == trail.passed:
        yield "page 1: its verdict is not the trail's"
