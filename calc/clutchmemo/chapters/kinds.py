"""The kinds of design."""

from clutchmemo.chapters import disc_spring, industrial, vehicle, wet
from clutchmemo.chapters.chapter import Kind

KINDS: dict[str, Kind] = {kind.name: kind for kind in (vehicle.KIND, disc_spring.KIND, industrial.KIND, wet.KIND)}
