"""The memo as HTML: once for people, and once for WeasyPrint."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound
from markupsafe import Markup

from clutchmemo.memo import assets, display, filters
from clutchmemo.memo.inline import Inline, symbol_html
from clutchmemo.memo.writer import Writer
from clutchmemo.notation.equation import Equation
from clutchmemo.notation.formula import plain
from clutchmemo.notation.style import Notation
from clutchmemo.resources import TEMPLATES
from clutchmemo.trail.model import Trail

Medium = Literal["screen", "print"]


@dataclass
class Memo:
    """All that goes into a memo. After rendering, `read` has the content of each template that was looked for."""

    trail: Trail
    figures: Mapping[str, str]
    """SVG, by name."""
    since: Any = None
    """The difference from an earlier trail, for a revision page."""
    read: dict[Path, bytes | None] = field(default_factory=dict)

    def template(self, name: str) -> str:
        path = TEMPLATES / name
        content = self.read[path] = path.read_bytes() if path.is_file() else None
        if content is None:
            raise TemplateNotFound(name)
        return content.decode("utf-8-sig")


def _environment(loader: BaseLoader | None = None) -> Environment:
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(filters.FILTERS)
    environment.tests["picked"] = filters.is_picked
    return environment


@lru_cache(maxsize=200)
def _compiled(source: str, name: str) -> Any:
    return _environment().compile(source, name, name)


class _Loader(BaseLoader):
    """Reads every template afresh, but compiles each text only once in a process."""

    def __init__(self, memo: Memo) -> None:
        self.memo = memo

    def load(self, environment: Environment, name: str, globals: Any = None) -> Any:
        return environment.template_class.from_code(
            environment, _compiled(self.memo.template(name), name), globals or {}
        )


def render(memo: Memo, medium: Medium) -> str:
    trail, notation = memo.trail, Notation.of(memo.trail)
    inline = Inline(trail, notation)
    environment = _environment(_Loader(memo))
    environment.globals.update(
        _questions(trail),
        trail=trail,
        medium=medium,
        since=memo.since,
        changed=memo.since.ids if memo.since else (),
        notation=notation,
        inline=inline,
        symbol=symbol_html,
        _=notation.translate,
        text=lambda prose, **fields: inline.expand(prose, fields),
        font=assets.embedded_font if medium == "screen" else assets.linked_font,
        verbatim=lambda name: Markup(memo.template(name)),
    )
    place = assets.svg_inline if medium == "screen" else assets.svg_image
    figures = {name: place(svg) for name, svg in memo.figures.items()}
    writer = Writer(
        inline, environment.get_template("frame/blocks.html").module, figures, lambda each: _drawn(each, medium)
    )
    tools = {name: getattr(writer, name) for name in ("say", "step", "pick", "check", "figure", "table", "series")}

    chapters = []
    for name, file in trail.chapters.items():
        writer.open_chapter(name)
        written: Any = environment.get_template(file).make_module(tools)
        chapters.append({"name": name, "title": written.title, "body": Markup(written) + writer.close_chapter()})
    return inline.with_float_numbers(environment.get_template("frame/memo.html").render(chapters=chapters))


def _questions(trail: Trail) -> dict[str, Any]:
    """What the prose may ask of the trail, in order to follow the result."""

    def attribute(name: str) -> Callable[[str], Any]:
        return lambda id: getattr(trail.values.get(id), name, None)

    return {
        "has": lambda *ids: all(id in trail.values for id in ids),
        "given": lambda id: attribute("origin")(id) == "given",
        "passed": lambda id: id in trail.checks and trail.checks[id].passed,
        "uses": lambda id, other: id in trail.values and other in trail.values[id].mentions,
        "value": attribute("value"),
        "origin": attribute("origin"),
        "note": attribute("note"),
    }


@lru_cache(maxsize=2000)
def _laid_out(equation: Equation) -> Any:
    return display.lay_out(equation)


@lru_cache(maxsize=2000)
def _drawn(equation: Equation, medium: Medium) -> Markup:
    description = " = ".join(map(plain, equation.sides))
    if medium == "screen":
        return Markup(display.svg(_laid_out(equation), description))
    return assets.svg_image(display.svg(_laid_out(equation)), description)
