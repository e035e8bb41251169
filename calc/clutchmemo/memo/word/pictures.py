"""A page's pictures as Word takes them. Vector ones are rendered by WeasyPrint, so that they look as in the PDF."""

import io
from collections.abc import Callable, Iterable
from typing import NamedTuple
from urllib.request import urlopen

import pypdfium2
from docx.image.image import Image as WordImage
from markupsafe import Markup
from PIL import Image

from clutchmemo.memo.assets import linked_font
from clutchmemo.memo.pdf import lay_out
from clutchmemo.notation.look import Look

_DOTS_PER_INCH = 200
_MM_PER_PX = 25.4 / 96


class Picture(NamedTuple):
    content: bytes
    width: float
    """In millimetres."""
    height: float


def pictures(urls: Iterable[str], look: Look, real_url: Callable[[str], str]) -> dict[str, Picture]:
    """By their `data:` URLs."""
    urls = [url for url in dict.fromkeys(urls) if url.startswith("data:")]
    vectors = [url for url in urls if url.startswith("data:image/svg")]
    found = {url: _bitmap(real_url(url)) for url in urls if url not in vectors}
    if not vectors:
        return found
    fonts = "".join(
        f'@font-face {{ font-family: "{face.family}"; src: url("{linked_font(face.name)}") }}'
        for face in look.faces
        if not (face.is_bold or face.is_italic)
    )
    style = (
        "@page { size: 420mm 297mm; margin: 0 } body { margin: 0 } img { display: block; max-width: 100%; "
        "max-height: 296mm; break-after: page }"
    )
    body = Markup().join(Markup('<img id="i{}" src="{}">').format(index, url) for index, url in enumerate(vectors))
    document = lay_out(f"<style>{fonts}{style}</style>{body}", real_url)
    rendered = pypdfium2.PdfDocument(document.write_pdf())
    for index, url in enumerate(vectors):
        *_, width, height = document.pages[index].anchors[f"i{index}"]
        bitmap = rendered[index].render(_DOTS_PER_INCH / 72).to_pil()
        content = io.BytesIO()
        bitmap.crop((0, 0, *(max(1, round(side * _DOTS_PER_INCH / 96)) for side in (width, height)))).save(
            content, "PNG"
        )
        found[url] = Picture(content.getvalue(), width * _MM_PER_PX, height * _MM_PER_PX)
    rendered.close()
    return found


def _bitmap(url: str) -> Picture:
    with urlopen(url) as response, Image.open(io.BytesIO(content := response.read())) as image:
        if not _word_reads(content):
            image.save(plain := io.BytesIO(), "PNG")
            content = plain.getvalue()
        return Picture(content, image.width * _MM_PER_PX, image.height * _MM_PER_PX)


def _word_reads(content: bytes) -> bool:
    """python-docx knows a JPEG only by the usual headers, and divides by the resolution that they state."""
    try:
        header = WordImage.from_blob(content)
        return header.width > 0 and header.height > 0
    except Exception:  # it lets through whatever its parsers raise
        return False
