"""Changing one entry in a design's text. All other lines, with their comments and order, stay as they are."""

import json
import re
from contextlib import suppress
from typing import Any

from clutchmemo.design import spelling
from clutchmemo.design.outline import Node, parse_outline
from clutchmemo.design.variant import plain
from clutchmemo.design.writer import NOTE_COLUMN
from clutchmemo.errors import InputError
from clutchmemo.notation.language import text

Keys = tuple[str, ...]
_OFF = "#- "
"""Before each line that is set aside."""
_OPENED = "# only for the values below"
"""Marks a section that a value brought in. Left empty, it would go on asking for its chapter."""
_QUOTED = r"""(?<![^\s\[{,:])(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')"""
_COMMENT = re.compile(rf"{_QUOTED}|((?:^|\s+)#.*)")
_KEY = re.compile(rf"\s*(?:{_QUOTED}|.*?)\s*:(?=\s|$)")
_BLOCK = re.compile(r":\s+[|>][-+\d]*\s*(#.*)?$")
_TANGLED = text("this entry is written in a way that the form cannot change; change it in the text view")


def with_value(source: str, keys: Keys, value: str) -> str:
    """An empty value leaves its key as a comment, where the next one will stand. Raises ValueError with the cause."""
    value = value.strip() + "\n" * ("\n" in value.strip())
    content = _content(source)
    if not value and _at(content, keys) is None:
        return source
    lines = source.removesuffix("\n").split("\n")
    for depth in range(1, len(keys)):
        _open_section(lines, keys[:depth])
    expected = _content("\n".join(lines) + "\n")
    holder = expected
    for key in keys[:-1]:
        holder[key] = holder[key] or {}
        holder = holder[key]
    holder.pop(keys[-1], None)
    holder |= {keys[-1]: value} if value else {}
    _put(lines, keys, value)
    header = _span(lines, _entry(lines, keys[:1]))[0] if keys[1:] else None
    if header is not None and keys[0] not in (*content, "document") and len(holder) == 1:
        lines[header] += f"  {_OPENED}"
    elif header is not None and not holder and lines[header].endswith(_OPENED):
        lines[header] = _commented(lines[header].removesuffix(_OPENED).rstrip())
        del expected[keys[0]]
    return _checked(lines, expected)


def with_section(source: str, name: str, *, is_on: bool) -> str:
    """One that is switched off keeps its values as comments, and gets them back."""
    lines, expected = source.removesuffix("\n").split("\n"), _content(source)
    if is_on == (name in expected):
        return source
    if is_on:
        _open_section(lines, (name,))
        return _checked(lines, {name: _content("\n".join(lines) + "\n").get(name)} | expected)
    _open_section(lines, (name,))
    start, end = _span(lines, _entry(lines, (name,)))
    lines[start:end] = [_commented(lines[start].removesuffix(_OPENED).rstrip()), *_aside(lines[start + 1 : end])]
    return _checked(lines, {key: each for key, each in expected.items() if key != name})


def with_entry(source: str, keys: Keys, *, is_on: bool) -> str:
    """The same for an entry within a section. One that was never there is not made."""
    lines, expected = source.removesuffix("\n").split("\n"), _content(source)
    holder = _at(expected, keys[:-1])
    if holder is None or is_on == (_at(expected, keys) is not None):
        return source
    if not is_on:
        for depth in range(1, len(keys)):
            _open_section(lines, keys[:depth])
        start, end = _span(lines, _entry(lines, keys))
        lines[start:end] = _aside(lines[start:end])
        del holder[keys[-1]]
        return _checked(lines, expected)
    parent = _span(lines, _entry(lines, keys[:-1]))[0]
    for index, line in enumerate(lines[parent + 1 :], parent + 1):
        if re.match(rf"{_OFF} +{re.escape(keys[-1])} *:", line, re.IGNORECASE):
            lines[index] = line.removeprefix(_OFF)
            _bring_back(lines, index)
            return "\n".join(lines) + "\n"
        if _is_live(line) and _indent(line) <= _indent(lines[parent]):
            break
    return source


def _is_live(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def _commented(line: str) -> str:
    return re.sub(r"\S", r"# \g<0>", line, count=1)


def _aside(lines: list[str]) -> list[str]:
    """A line that begins with # may be a heading in an author's text, so among such lines it is set aside too."""
    has_text = any(map(_BLOCK.search, lines))
    return [_OFF + line if _is_live(line) or (has_text and line.strip()) else line for line in lines]


def _bring_back(lines: list[str], key: int) -> None:
    """What was set aside under the key on this line."""
    for index in range(key + 1, len(lines)):
        line = lines[index].removeprefix(_OFF)
        is_outer = _indent(line) <= _indent(lines[key]) and (_is_live(line) or re.fullmatch(r"\s*# \w+:.*", line))
        if _is_live(lines[index]) or is_outer:
            return
        lines[index] = line


def value_at(source: str, keys: Keys) -> Any:
    """A text, a list or a mapping; None where there is no such entry."""
    return _at(_content(source), keys)


def _at(content: Any, keys: Keys) -> Any:
    for key in keys:
        content = content.get(key) if isinstance(content, dict) else None
    return content


def _content(source: str) -> dict[str, Any]:
    try:
        content = plain(parse_outline(source, ""))
    except InputError:
        raise ValueError(text("the file has a fault that only the text view can mend")) from None
    if not isinstance(content, dict):
        raise ValueError(_TANGLED)
    return content


def _checked(lines: list[str], expected: dict[str, Any]) -> str:
    """An alias or an odd layout could make an edit reach further than it was meant to."""

    def filled(content: Any) -> Any:
        if isinstance(content, dict):
            return {key: filled(each) for key, each in content.items()} or ""
        return "" if content in ("~", "null") else content

    changed = "\n".join(lines) + "\n"
    with suppress(ValueError):
        if filled(_content(changed)) == filled(expected):
            return changed
    raise ValueError(_TANGLED)


def _entry(lines: list[str], keys: Keys) -> tuple[Node, Node] | None:
    """Its key and its value."""
    try:
        found: tuple[Node, Node] | None = Node(0), parse_outline("\n".join(lines) + "\n", "")
    except InputError:
        raise ValueError(_TANGLED) from None
    for name in keys:
        pairs = found[1].pairs or () if found else ()
        found = next((pair for pair in pairs if spelling.key(pair[0].text or "") == name), None)
    return found


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" \u00a0"))


def _span(lines: list[str], entry: tuple[Node, Node] | None) -> tuple[int, int]:
    """From its key to the last line that is indented under it."""
    assert entry is not None
    start = last = entry[0].line - 1
    indent, is_block = _indent(lines[start]), _BLOCK.search(lines[start])
    has_only_values = entry[1].pairs is None and not entry[1].is_empty and not is_block
    for index, line in enumerate(lines[start + 1 :], start + 1):
        is_comment = line.lstrip().startswith("#")
        if not line.strip() or (is_comment and (has_only_values or _indent(line) <= indent)):
            continue
        if _indent(line) <= indent and not re.match(r"\s*(- |[\]}])", line):
            break
        last = last if is_comment and _is_after_a_break(lines[last + 1 : index], indent) else index
    return start, last + 1


def _is_after_a_break(between: list[str], indent: int) -> bool:
    """A comment that is no deeper than a key, such as a section that is off, ends the comments under that key."""
    return any(line.strip() and _indent(line.removeprefix(_OFF)) <= indent for line in between)


def _comment(line: str) -> str:
    return next((found[1] for found in _COMMENT.finditer(line) if found[1]), "")


def _noted(code: str, line: str) -> str:
    """With the comment of the line that it replaces, in the same column."""
    note = _comment(line).strip()
    return f"{code:<{len(line.rstrip()) - len(note) - 1}} {note}" if note else code


def _place(lines: list[str], keys: Keys) -> tuple[int, int]:
    """Makes a line for a new entry, or takes the comment that holds its place. Returns it, and its indent."""
    parent = _entry(lines, keys[:-1])
    assert parent is not None
    start, end = _span(lines, parent) if keys[:-1] else (0, len(lines))
    outer = _indent(lines[start]) + 2 if keys[:-1] else 0
    indent = _indent(lines[parent[1].pairs[0][0].line - 1]) if parent[1].pairs else outer
    for index in range(start, end):
        found = re.fullmatch(rf" {{{indent}}}# {re.escape(keys[-1])}:([^#]*)(#.*)?", lines[index])
        if found and (not found[1].strip() or found.start(2) == NOTE_COLUMN):
            lines[index] = " " * max(found.start(2), 0) + (found[2] or "")
            return index, indent
    if not keys[:-1] and keys[0] in ("title", "language", "units", "method") and (kind := _entry(lines, ("kind",))):
        end = _span(lines, kind)[1]
    elif end and lines[end - 1].strip() == "..." and not keys[:-1]:
        end -= 1
    lines.insert(end, "")
    return end, indent


def _open_section(lines: list[str], keys: Keys) -> None:
    """Afterwards it is there, with each of its entries on a line of its own."""
    if (entry := _entry(lines, keys)) is None:
        index, indent = _place(lines, keys)
        lines[index] = _noted(f"{' ' * indent}{keys[-1]}:", lines[index])
        _bring_back(lines, index)
        return
    start, end = _span(lines, entry)
    if not (key := _KEY.match(lines[start])) or not (entry[1].pairs or entry[1].is_empty):
        raise ValueError(_TANGLED)
    rest = lines[start][key.end() :].removesuffix(_comment(lines[start])).strip()
    if rest in ("~", "null", "{}"):
        lines[start] = _noted(key[0], lines[start])
    elif rest.startswith("{"):
        inner = " " * (_indent(lines[start]) + 2)
        notes = [inner + note.strip() for note in map(_comment, lines[start + 1 : end]) if note]
        entries = [f"{inner}{name.text}: {_in_one_line(plain(value))}" for name, value in entry[1].pairs or ()]
        lines[start:end] = [_noted(key[0], lines[start]), *entries, *notes]


def _put(lines: list[str], keys: Keys, value: str) -> None:
    if entry := _entry(lines, keys):
        start, end = _span(lines, entry)
        if not (found := _KEY.match(lines[start])):
            raise ValueError(_TANGLED)
        end, key = start + 1 if entry[1].is_empty else end, found[0]
    else:
        start, indent = _place(lines, keys)
        end, key = start + 1, f"{' ' * indent}{keys[-1]}:"
    margin, body = " " * _indent(key), []
    if not value:
        code = f"{margin}# {keys[-1]}:"
    elif "\n" in value and not re.search(r"[^\S \t\n\u00a0]|[\x00-\x08\x0b-\x1f\x7f-\x9f]", value):
        code, body = f"{key} |", [f"{margin}  {line}" if line else "" for line in value[:-1].split("\n")]
    else:
        code = f"{key} {_in_one_line(value)}"
    later = [] if _BLOCK.search(lines[start]) else lines[start + 1 : end]
    notes = [margin + note.strip() for note in map(_comment, later) if note]
    lines[start:end] = [*notes, _noted(code, lines[start]), *body]


def _in_one_line(value: Any) -> str:
    with suppress(ValueError):
        if isinstance(value, str) and value.isprintable() and _content(f"key: {value}") == {"key": value}:
            return value
    written = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]", lambda odd: f"\\u{ord(odd[0]):04x}", written)
