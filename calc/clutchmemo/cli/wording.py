"""Plain text for the terminal."""

from collections.abc import Iterable, Sequence


def print_columns(rows: Iterable[Sequence[str]], indent: str = "  ") -> None:
    """Rows in aligned columns. They are never wrapped or cut, so that they can be searched and piped."""
    rows = [[plain_spaces(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print((indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))).rstrip())


def plain_spaces(text: str) -> str:
    """With ordinary spaces, and nothing that could steer the terminal."""
    return "".join(" " if letter.isspace() else letter if letter.isprintable() else "?" for letter in text)


def verdict(failed: int, checks: int) -> str:
    if not checks:
        return "has no check that its inputs allow"
    return f"FAILS {failed} of {checks} checks" if failed else f"passes {checks} of {checks} checks"
