"""A formula's shape as Office Math, which Word edits as its own equations."""

from xml.sax.saxutils import escape

from clutchmemo.memo.boxes import box_of
from clutchmemo.memo.display import pieces
from clutchmemo.notation.equation import Equation
from clutchmemo.notation.formula import (
    Fence,
    Fraction,
    Number,
    Power,
    Root,
    Row,
    Shape,
    Sign,
    Symbol,
    Word,
    in_line,
    row,
)

_ROOM = 27.0
"""In ems of our own font. Word and LibreOffice set equations somewhat wider."""
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def lines(equation: Equation) -> list[str]:
    """The content of an `m:oMath` for each line. They break before `=`, and then before operators."""
    found: list[Row] = [row(equation.sides[0])]
    for index, side in enumerate(row(Sign("="), side) for side in equation.sides[1:]):
        for count, part in enumerate(_parts(side)):
            if index + count == 0 or box_of(row(found[-1], part)).width <= _ROOM:
                found[-1] = row(found[-1], part)
            else:
                found.append(part)
    # LibreOffice wants an operand before an operator, so one that opens a line is set as text.
    return [_math(found[0])] + [
        _math(row(Word(getattr(line.items[0], "text", "") + " "), *line.items[1:])) for line in found[1:]
    ]


def _parts(side: Row) -> list[Row]:
    options = [side], pieces(side, "+−·"), pieces(in_line(side), "+−·/")
    return next((parts for parts in options if all(box_of(part).width <= _ROOM for part in parts)), options[-1])


def _run(text: str, *, upright: bool = False) -> str:
    style = "<m:rPr><m:nor/></m:rPr>" if upright else ""
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _element(name: str, properties: str = "", **parts: str) -> str:
    inside = "".join(f"<m:{key}>{part}</m:{key}>" for key, part in parts.items())
    return f"<m:{name}>{f'<m:{name}Pr>{properties}</m:{name}Pr>' if properties else ''}{inside}</m:{name}>"


def _math(shape: Shape) -> str:
    match shape:
        case Symbol(text):
            base, _, subscript = text.partition("_")
            return _element("sSub", e=_run(base), sub=_run(subscript, upright=True)) if subscript else _run(base)
        case Number(text) | Word(text):
            return _run(text, upright=True)
        case Sign(text, infix):
            return (
                _run({"·": "⋅", "−": "-"}.get(text, text)) if infix or text == "−" else _run(f"{text} ", upright=True)
            )
        case Row(items):
            return "".join(map(_math, items))
        case Fraction(above, below):
            return _element("f", num=_math(above), den=_math(below))
        case Power(base, exponent):
            return _element("sSup", e=_math(base), sup=_math(exponent))
        case Root(body, cubic):
            return _element(
                "rad", "" if cubic else '<m:degHide m:val="1"/>', deg=_run("3") if cubic else "", e=_math(body)
            )
        case Fence(body, marks):
            return _element("d", f'<m:begChr m:val="{marks[0]}"/><m:endChr m:val="{marks[1]}"/>', e=_math(body))
