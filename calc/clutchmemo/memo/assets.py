"""Fonts and pictures, as a page embeds them."""

import base64
import io
import re
from functools import cache
from urllib.parse import quote

from markupsafe import Markup

from clutchmemo.resources import font_file


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def svg_image(svg: str, description: str = "") -> Markup:
    """WeasyPrint draws an `<img>` much faster than inline SVG, since no style cascades into it."""
    return Markup('<img alt="{}" src="data:image/svg+xml;charset=utf-8,{}">').format(
        description, quote(svg, safe="=:/")
    )


def svg_inline(svg: str) -> Markup:
    """A browser gives the page's fonts only to inline SVG. Ids that nothing refers to would clash between figures."""
    used = set(re.findall(r'(?:url\(|href=")#([\w-]+)', svg))
    return Markup(re.sub(r'(<\w+) id="([\w.-]+)"', lambda tag: tag[0] if tag[2] in used else tag[1], svg))


def picture(name: str, content: bytes, description: str = "", style: str = "") -> Markup:
    """A user's picture. As an `<img>`, an SVG can neither run scripts nor reach the page."""
    kind = "png" if content.startswith(b"\x89PNG") else "jpeg" if content.startswith(b"\xff\xd8") else "svg+xml"
    return Markup('<img class="{}" alt="{}" src="{}">').format(
        style, description or name, data_url(content, f"image/{kind}")
    )


def linked_font(name: str) -> str:
    return font_file(name).as_uri()


@cache
def embedded_font(name: str) -> str:
    from fontTools.ttLib import TTFont

    font = TTFont(font_file(name), recalcTimestamp=False, recalcBBoxes=False)
    font.flavor = "woff"
    packed = io.BytesIO()
    font.save(packed, reorderTables=False)
    return data_url(packed.getvalue(), "font/woff")
