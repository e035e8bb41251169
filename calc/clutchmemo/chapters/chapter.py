"""What a chapter and a kind of design are."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from importlib import import_module

from clutchmemo.design.declarations import Input
from clutchmemo.design.model import Design
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.model import Trail


class SizesExhaustedError(Exception):
    """A second choice was asked for, and the table has none."""


@dataclass(frozen=True)
class Chapter:
    """Its inputs are the declarations that stand in, or are imported into, the module of `calculate`."""

    name: str
    title: str
    calculate: Callable[[Sheet], None]
    _: KW_ONLY
    asked_by: tuple[str, ...] = ()
    """The sections that ask for it. Without any, it always runs as far as its inputs reach."""
    instead_of: str = ""
    """A section that does the same job, so that the two exclude each other."""
    before: str = ""
    """A chapter that is printed earlier but needs this one's results."""
    is_study: bool = False
    """It checks nothing, so it is printed whenever it is asked for, and not missed when it is not."""
    is_slow: bool = False
    """It takes long and no other chapter needs it, so a search leaves it out where it can."""
    alternatives: Callable[[Design, Trail], Iterable[tuple[str, Design]]] | None = None
    """Other designs to calculate beside the finished one."""
    second_choice: Callable[[Design, Trail], Design | None] | None = None
    """The design to try instead, when a later chapter found nothing to build on this one's pick."""
    more_inputs: tuple[Input, ...] = ()

    @property
    def template(self) -> str:
        return f"{self.calculate.__module__.split('.')[-2]}/{self.name}.html"

    @property
    def inputs(self) -> list[Input]:
        found = vars(import_module(self.calculate.__module__)).values()
        return [*(each for each in found if isinstance(each, Input)), *self.more_inputs]


@dataclass(frozen=True)
class Kind:
    name: str
    chapters: tuple[Chapter, ...]
    """In print order."""
    starter: Mapping[str, str]
    """The values of a new design; a bare section name asks for its chapter."""

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {declared.id: declared for chapter in self.chapters for declared in chapter.inputs}

    @property
    def calculation_order(self) -> list[Chapter]:
        position = {chapter.name: index for index, chapter in enumerate(self.chapters)}
        return sorted(
            self.chapters,
            key=lambda each: (position[each.before] - 0.5 if each.before else position[each.name], -position[each.name]),  # noqa: E501
        )
