"""The message catalogues. English is the language of the sources; every other one is a `.po` file."""

import re
from functools import cache
from pathlib import Path

from clutchmemo.resources import TEMPLATES

SOURCE_LANGUAGE = "en"
CATALOGUES = TEMPLATES / "locale"


def text(message: str) -> str:
    """Mark a message for the catalogue, where it is translated later."""
    return message


def normalised(message: str) -> str:
    """A message is the same however its lines are wrapped. No-break spaces stay."""
    return re.sub(r"[ \n\t]+", " ", message).strip()


def languages() -> tuple[str, ...]:
    return (SOURCE_LANGUAGE, *sorted(file.stem for file in CATALOGUES.glob("*.po")))


def catalogue_file(language: str) -> Path:
    return CATALOGUES / f"{language}.po"


def translations(language: str) -> dict[str, str]:
    return {} if language == SOURCE_LANGUAGE else _parse(catalogue_file(language).read_bytes())


@cache
def _parse(content: bytes) -> dict[str, str]:
    from babel.messages.pofile import read_po

    catalogue = read_po(content.decode().splitlines())
    return {str(entry.id): str(entry.string) for entry in catalogue if entry.id and entry.string and not entry.fuzzy}


def decimal_sign(language: str) -> str:
    if language == SOURCE_LANGUAGE:
        return "."
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(language)
