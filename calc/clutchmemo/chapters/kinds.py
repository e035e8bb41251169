"""The kinds of design."""

from clutchmemo.chapters import vehicle
from clutchmemo.chapters.chapter import Kind

KINDS: dict[str, Kind] = {kind.name: kind for kind in (vehicle.KIND,)}
