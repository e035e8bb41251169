"""What the pages should say: the print page's HTML, cut into the blocks that typesetting keeps together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from lxml import etree, html

from clutchmemo.audit.letters import Letters
from clutchmemo.data_urls import content_of_url

_WITHIN_A_BLOCK = {"a", "b", "br", "code", "del", "em", "i", "s", "span", "strong", "sub", "sup", "td", "th"}
_HEADINGS = {"h1", "h2", "h3", "h4"}
_NUMBERED = re.compile(r"#(fig|tab|ch|sec|source)-")


class Sort(Enum):
    TEXT = auto()
    HEAD = auto()
    """A heading or a table's head, which further pages may repeat."""
    ENTRY = auto()
    """A line of the contents, which gets a page's number."""
    ITEM = auto()
    """An item of a numbered list."""
    EQUATION = auto()
    FIGURE = auto()
    REVISION = auto()
    """Anything on the revision page."""


@dataclass(frozen=True, eq=False)
class Block:
    """`references` has the positions of the numbers of figures, tables and sources, which are not the trail's."""

    letters: Letters
    sort: Sort
    references: frozenset[int] = frozenset()

    @property
    def text(self) -> str:
        return self.letters.text


@dataclass(frozen=True)
class _Piece:
    words: str
    is_reference: bool = False


def blocks_of(page: str, *, formulas_in_line: bool = False) -> list[Block]:
    """Typst draws an author's formula within its line, and WeasyPrint after all the text."""
    if not page:
        return []
    body = html.document_fromstring(page.encode(), html.HTMLParser(encoding="utf-8", huge_tree=True)).body
    for formula in body.xpath("//img[@class='formula']") if formulas_in_line else ():
        formula.tag, formula.text = "span", f" {_drawn_text(formula.get('src', ''))} "
    groups: list[tuple[Sort, list[_Piece]]] = []
    if body.find(".//h1") is None:  # the running heads have the title all the same
        groups.append((Sort.HEAD, [_Piece(body.get("data-title", ""))]))
    for sort, pieces, is_row in _groups(body, Sort.TEXT):
        words = "".join(piece.words for piece in pieces)
        if is_row and groups and not any(map(str.isalpha, words)):
            # A row of bare numbers could be any other such row, so it goes with what stands above it.
            above = groups.pop() if groups[-1][0] is not Sort.HEAD else groups[-1]
            groups.append((Sort.TEXT, above[1] + pieces))
        elif words.strip():
            groups.append((sort, pieces))
    return [block for sort, pieces in groups if (block := _block(sort, pieces)).text]


def _block(sort: Sort, pieces: list[_Piece]) -> Block:
    letters = Letters.of("".join(piece.words for piece in pieces))
    flags = [piece.is_reference for piece in pieces for _ in piece.words]
    return Block(letters, sort, frozenset(index for index, source in enumerate(letters.sources) if flags[source]))


def _groups(element: Any, sort: Sort) -> Iterator[tuple[Sort, list[_Piece], bool]]:
    if element.tag == "img":
        yield sort if sort is Sort.EQUATION else Sort.FIGURE, [_Piece(_drawn_text(element.get("src", "")))], False
        return
    sort = _sort_of(element, sort)
    pieces: list[_Piece] = []
    apart: list[Any] = []

    def gather(parent: Any, is_reference: bool) -> None:
        pieces.append(_Piece(parent.text or "", is_reference))
        for child in parent:
            if child.tag in _WITHIN_A_BLOCK and not _floats(child):
                pieces.append(_Piece(" " * (child.tag in ("td", "th", "br", "sub", "sup"))))
                gather(child, is_reference or _is_reference(child))
            elif isinstance(child.tag, str) and child.tag not in ("style", "script"):
                apart.append(child)
            pieces.append(_Piece(child.tail or "", is_reference))

    gather(element, False)
    yield sort, pieces, element.tag == "tr"
    for child in apart:
        yield from _groups(child, sort)


def _sort_of(element: Any, inherited: Sort) -> Sort:
    if inherited is Sort.REVISION or "revision" in element.classes:
        return Sort.REVISION
    if element.tag in (*_HEADINGS, "thead"):
        return Sort.HEAD
    if element.tag == "nav":
        return Sort.ENTRY
    if element.tag == "ol" and inherited is Sort.TEXT:
        return Sort.ITEM
    return Sort.EQUATION if "equation" in element.classes else inherited


def _floats(element: Any) -> bool:
    """A check's verdict, and the mark of an own formula, are drawn apart from their lines."""
    return element.tag == "span" and not {"result", "own"}.isdisjoint(element.classes)


def _is_reference(element: Any) -> bool:
    if element.tag == "strong":
        return element.getparent().tag in ("caption", "figcaption")
    return bool(_NUMBERED.match(element.get("href", ""))) or "number" in element.classes


def _drawn_text(url: str) -> str:
    if not url.startswith("data:image/svg"):
        return ""
    content = content_of_url(url)
    drawing = etree.fromstring(content, etree.XMLParser(resolve_entities=False, recover=True, huge_tree=True))
    return "" if drawing is None else " ".join("".join(text.itertext()) for text in drawing.iter("{*}text"))
