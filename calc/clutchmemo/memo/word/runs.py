"""Running text in a Word paragraph: symbols, emphasis, links and bookmarks."""

import io
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from docx.shared import Mm

from clutchmemo.memo.word.pictures import Picture
from clutchmemo.memo.word.styles import xml

_FORMATS = {
    "strong": "bold",
    "b": "bold",
    "th": "bold",
    "em": "italic",
    "i": "italic",
    "sub": "subscript",
    "sup": "superscript",
}
_MATH_ITALICS = re.compile("([ℎ\U0001d400-\U0001d7ff]+)")


def classes(element: Any) -> list[str]:
    return str(element.get("class", "")).split()


def bookmark_name(anchor: str) -> str:
    """Word allows forty letters, digits and underscores."""
    return re.sub(r"\W", "_", anchor, flags=re.ASCII)[:40]


class Runs:
    def __init__(self, pictures: Mapping[str, Picture]) -> None:
        self.pictures, self._bookmarks = pictures, 0

    def bookmark(self, paragraph: Any, anchor: str | None) -> None:
        if anchor:
            self._bookmarks += 1
            paragraph._p.append(xml(f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{bookmark_name(anchor)}"/>'))
            paragraph._p.append(xml(f'<w:bookmarkEnd w:id="{self._bookmarks}"/>'))

    def picture(self, paragraph: Any, element: Any, room: tuple[float, float]) -> None:
        if picture := self.pictures.get(element.get("src")):
            scale = min(1, room[0] / picture.width, room[1] / picture.height)
            shape = paragraph.add_run().add_picture(io.BytesIO(picture.content), width=Mm(picture.width * scale))
            shape._inline.attrib.update({"distL": "0", "distR": "0"})  # or LibreOffice pushes it into the margin

    def fill(self, paragraph: Any, element: Any, formats: frozenset[str] = frozenset()) -> None:
        """Add an element's content."""
        formats |= {_FORMATS[element.tag]} if element.tag in _FORMATS else set()
        formats |= {"bold"} if {"headline", "what"} & set(classes(element)) else set()
        if "m" in classes(element):
            formats |= {"symbol"}
        self._text(paragraph, element.text, formats)
        for child in element:
            if child.tag == "img":
                self.picture(paragraph, child, (160, 25 if "logo" in classes(child) else 200))
            elif child.tag == "br":
                paragraph.add_run().add_break()
            elif child.tag == "a" and child.get("href", "").startswith("#"):
                self.link(paragraph, child, formats)
            elif child.tag not in ("ul", "ol") and not {"result", "own"} & set(classes(child)):
                self.fill(paragraph, child, formats)
                self._text(paragraph, " " * ("number" in classes(child) and bool(child.text)), formats)
            self._text(paragraph, child.tail, formats)
        for mark in element.xpath("span[@class='own']"):
            self._text(paragraph, f" ({mark.text_content()})", formats | {"italic"})
        for result in element.xpath("span[@class='result']"):
            self._text(paragraph, f" – {result.text_content()}", formats)

    def link(self, paragraph: Any, element: Any, formats: frozenset[str] = frozenset()) -> None:
        before = len(paragraph._p)
        self.fill(paragraph, element, formats)
        link = xml(f'<w:hyperlink w:anchor="{bookmark_name(element.get("href")[1:])}"/>')
        link.extend(paragraph._p[before:])
        paragraph._p.append(link)

    @staticmethod
    def _text(paragraph: Any, words: str | None, formats: frozenset[str]) -> None:
        words = re.sub(r"[ \t\r\n]+", " ", words or "")
        if words.startswith(" ") and paragraph.text[-1:] in ("", " "):
            words = words[1:]
        for index, part in enumerate(_MATH_ITALICS.split(words) if "symbol" in formats else [words]):
            if part:
                run = paragraph.add_run(unicodedata.normalize("NFKC", part) if index % 2 else part)
                for name in (formats | {"italic"} if index % 2 else formats) - {"symbol"}:
                    setattr(run.font, name, True)
