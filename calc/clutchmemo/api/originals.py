"""A design's files as the user has them. The design itself holds its pictures at print size."""

from clutchmemo.api.hashes import content_of
from clutchmemo.design.document import is_loaded_from
from clutchmemo.design.model import Design


def original(design: Design, name: str) -> bytes:
    """Of a file that has changed since the design was read, what the design holds."""
    present = content_of(design.path.parent / name)
    return present if present is not None and is_loaded_from(design.files[name], present) else design.files[name]
