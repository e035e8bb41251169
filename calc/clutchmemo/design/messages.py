"""A method's own message catalogue: another language, or other words in one of ours."""

import io
import re
from collections.abc import Iterator
from string import Formatter

from clutchmemo.design.files import decode_or_refuse
from clutchmemo.errors import InputError, Problem, excerpt, refusal
from clutchmemo.notation.language import VERDICTS, key, languages, normalised, translations

_FIELD = re.compile(r"\{[^{}]*\}")
_CASE = re.compile(r"(?<=\{label):[a-z]+(?=\})")


def read_language(typed: str) -> str:
    """Any that has a code. Whether there is a catalogue for it is asked once all is read."""
    from babel import localedata

    code = typed.strip().casefold()
    if not (re.fullmatch("[a-z]{2,3}", code) and localedata.exists(code)):
        raise ValueError(f"found {excerpt(typed)}; write one of: {', '.join(languages())}")
    return code


def read_messages(content: bytes, file: str) -> tuple[str, dict[str, str]]:
    """The language of a `.po` file, and its translations by their keys."""
    from babel.messages.pofile import PoFileError, read_po

    source = decode_or_refuse(content, file)
    try:
        catalogue = read_po(io.StringIO(source), abort_invalid=True)
        language = read_language(re.split("[_-]", catalogue.locale_identifier or "")[0])
    except PoFileError as error:
        raise refusal(file, "this line is not that of a message catalogue (.po)", error.lineno + 1) from None
    except (ValueError, LookupError):
        raise refusal(file, 'its header must name its language, as in "Language: pl\\n"', 1) from None
    found, problems = {}, []
    for entry in (entry for entry in catalogue if entry.id and not entry.fuzzy):
        is_plural = not isinstance(entry.id, str)
        original = normalised(entry.id[0] if is_plural else str(entry.id))
        for form, words in enumerate(entry.string or () if is_plural else [entry.string]):
            if words:
                found[key(original, entry.context or "", form if is_plural else None)] = normalised(str(words))
                problems += [Problem(file, entry.lineno, cause) for cause in _faults(original, str(words), language)]
    for good, bad in VERDICTS:
        if found.get(good, good).casefold() in (found.get(bad, bad).casefold(), bad.casefold()):
            problems.append(Problem(file, 1, f"{excerpt(good)} and {excerpt(bad)} must have their own translations"))
    if problems:
        raise InputError(*problems[:20])
    return language, found


def original_of(key: str) -> str:
    """Without its context and its plural form."""
    return key.rpartition("\x04")[2].partition("\x00")[0]


def fault_in_stored(catalogues: dict[str, dict[str, str]]) -> str:
    """A stranger's trail must meet the same rules."""
    for language, found in catalogues.items():
        try:
            read_language(language)
        except ValueError as error:
            return str(error)
        for name, words in found.items():
            for cause in _faults(original_of(name), words, language):
                return cause
    return ""


def _faults(original: str, words: str, language: str) -> Iterator[str]:
    wanted, fields = (sorted(_FIELD.findall(_CASE.sub("", each))) for each in (original, words))
    if fields != wanted:
        yield f"the translation of {excerpt(original)} must have just its fields: {' '.join(wanted) or 'none'}"
    elif not _is_balanced(words) or re.search("[\x00-\x08\x0b-\x1f]", words):
        yield f"the translation of {excerpt(original)} has a stray brace or a control character"
    is_fixed = language in languages() and any(original in pair for pair in VERDICTS)
    if is_fixed and normalised(words) != translations(language).get(original, original):
        yield f"{excerpt(original)} states a verdict, and keeps its words"


def _is_balanced(words: str) -> bool:
    try:
        list(Formatter().parse(words))
    except ValueError:
        return False
    return True
