"""The memo as a Word document. The same templates write it, and their HTML is carried over element by element."""

import io
import zipfile

from markupsafe import Markup

from clutchmemo.memo import assets
from clutchmemo.memo.pages import Memo, render
from clutchmemo.memo.word.blocks import Converter
from clutchmemo.notation.equation import Equation


class _Word:
    name = "word"
    figure, font = staticmethod(assets.svg_image), staticmethod(assets.linked_font)

    def __init__(self) -> None:
        self.equations: list[Equation] = []

    def equation(self, equation: Equation) -> Markup:
        self.equations.append(equation)
        return Markup('<span data-equation="{}"></span>').format(len(self.equations) - 1)


def word_document(memo: Memo, pictures: assets.StandIns | None = None) -> bytes:
    medium = _Word()
    page = render(memo, medium)
    dated, undated = io.BytesIO(), io.BytesIO()
    Converter(page, medium.equations, pictures.url if pictures else str).document.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
