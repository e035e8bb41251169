"""Keys and choices in any letter case, with spaces, hyphens or underscores."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from clutchmemo.errors import excerpt


def key(typed: str) -> str:
    """`Outer Diameter` and `outer-diameter` as `outer_diameter`."""
    return re.sub(r"[\s_\-–]+", "_", typed.strip().casefold())


def choice(typed: str, choices: Iterable[str]) -> str:
    """The choice that is meant. Raises ValueError when there is none."""
    by_key = {key(each).replace("_", ""): each for each in choices}
    found = by_key.get(key(typed).replace("_", ""))
    if found is None:
        raise ValueError(f"found {excerpt(typed)}; write one of: {', '.join(by_key.values())}")
    return found


def suggestion(typed: str, valid: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    nearest = get_close_matches(typed[:80], list(valid), n=1, cutoff=0)
    return f"; the nearest valid one is '{nearest[0]}'" if nearest else ""
