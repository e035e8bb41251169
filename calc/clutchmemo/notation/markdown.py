"""The dialect of an author's text: CommonMark with tables, in which HTML stays text."""

from collections.abc import Iterator
from functools import cache
from typing import Any
from urllib.parse import unquote


@cache
def parser() -> Any:
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark", {"html": False}).enable("table")


def inline_tokens(source: str) -> Iterator[tuple[int, Any]]:
    """Each piece of running text or picture, with the line of its paragraph, counted from 0."""
    for block in parser().parse(source):
        for token in block.children or ():
            yield (block.map or [0])[0], token


def picture_name(token: Any) -> str:
    return unquote(token.attrs["src"])
