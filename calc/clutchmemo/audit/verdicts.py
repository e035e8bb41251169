"""The words in which a memo gives a verdict. A wording that a release has printed must stay in these lists."""

import re

from clutchmemo.audit.letters import squeezed
from clutchmemo.notation.language import text
from clutchmemo.notation.style import Notation


class Verdicts:
    """In one language, as they are compared."""

    def __init__(self, notation: Notation) -> None:
        def worded(message: str) -> str:
            return squeezed(notation.translate(message))

        self.passes, self.fails = worded(text("The design passes.")), worded(text("The design fails."))
        self.good = {self.passes, worded(text("passes")), worded(text("satisfied"))}
        self.bad = {self.fails, worded(text("fails")), worded(text("not satisfied"))}
        words = {*self.good, *self.bad, worded(text("Nothing has been checked."))}
        self.pattern = "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))
