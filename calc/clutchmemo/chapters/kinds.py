"""The kinds of design, and all that they declare."""

from collections.abc import Collection

from clutchmemo.chapters import disc_spring, industrial, released, vehicle, wet  # noqa: F401 (it registers procedures)
from clutchmemo.chapters.chapter import Kind
from clutchmemo.errors import ChapterError

KINDS: dict[str, Kind] = {kind.name: kind for kind in (vehicle.KIND, disc_spring.KIND, industrial.KIND, wet.KIND)}

_WHAT = {"quantities": "quantity", "criteria": "check", "relations": "law", "series": "series"}


def holds(id: str, held: Collection[str], *sorts: str) -> bool:
    """Whether a trail holds this id among `held`. One that it lacks must be of one of these sorts in some kind.

    Templates and figures serve several kinds, and ask this wherever a value may be absent.
    """
    catalogues = [getattr(kind, sort) for kind in KINDS.values() for sort in sorts or ("quantities",)]
    if id in held or any(id in catalogue for catalogue in catalogues):
        return id in held
    raise ChapterError.undeclared(_WHAT[(*sorts, "quantities")[0]], id, {each for one in catalogues for each in one})


for _id in (id for kind in KINDS.values() for id in kind.readable):
    holds(_id, ())
