"""The placeholders by which prose quotes a calculation: `{torque.design}`, and `:s`, `:v` or `:e` after the id for
its symbol, its value or its equation's number alone."""

import re

QUOTATION = re.compile(r"\{([a-z_0-9]+\.[a-z_0-9]+)(?::([sve]))?\}")
"""What an author's text may use. Any other braces in it stay as typed."""

PLACEHOLDER = re.compile(r"\{(?:(fig|tab|ch|cite):([\w.-]+)|\$([^{}]+)|([a-z_0-9.]+)(?::([a-z]+))?)\}")
"""Our own messages may also cite figures, tables, chapters and sources, show a symbol, and have named fields,
which a translation may put in a case."""

REFERENCE = re.compile(r"\{(fig|tab|eq|ch|cite):([\w.-]+)\}|\[(@[\w.-]+(?:[;,][^\[\]]*)?)\]")
"""By which an author's text cites: `{fig:rig}`, or sources as `[@tag]`, `[@one; @other]` and `[@tag, p. 12]`."""


def citations(found: re.Match[str]) -> list[tuple[str, str]]:
    """Each tag, with the place in its source."""
    pairs = [(found[2], "")] if found[1] == "cite" else re.findall(r"@([\w.-]+)([^@]*)", found[3] or "")
    return [(tag, where.strip(" ,;")) for tag, where in pairs]
