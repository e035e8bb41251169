"""Any one input pushed to an extreme, removed or mistyped gives a whole memo or a clear error."""

import random
import shutil

import pytest

from clutchmemo import InputError, to_json
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.design.writer import typed
from clutchmemo.figures import catalogue
from support import DESIGNS, ROOT, assert_sane, page, quickly, sections, write_design

NAMES = [
    "van-submission",
    "van-brief",
    "alfa",
    "yugo",
    "worn-plate",
    "disc-spring",
    "hoist",
    "lathe",
    "cone",
    "automatic",
]


def mutations(name):
    """Each id with a text to give it, or None to remove it; a bare section is removed whole."""
    trail = quickly(DESIGNS[name])
    yield from ((section, None) for section in trail.sections)
    for id, declared in KINDS[trail.kind].inputs.items():
        if id in trail.values and trail.values[id].origin == "given":
            yield id, None
        if declared.form in ("number", "count", "slope"):
            base = trail.numbers().get(id) or 1.0
            yield from ((id, typed(base * factor, declared.unit)) for factor in (0, -1, 1e-9, 1e-3, 0.3, 3, 1e3, 1e9))
        yield from ((id, text) for text in (*declared.choices[:5], "yes", "?"))


def assert_memo_or_error(folder, name, id, text):
    design = sections(name)
    design.pop("document", None)
    section, _, key = id.partition(".")
    if not key:
        del design[section]
    elif text is None:
        del design[section][key]
    else:
        design[section] = (design.get(section) or {}) | {key: text}
    try:
        trail = quickly(write_design(folder, design))
    except InputError as error:
        assert all(problem.line and problem.cause for problem in error.problems), error
        return
    assert_sane(trail)
    assert "NaN" not in to_json(trail)
    assert ("The design passes." in page(trail, drawn=True)) == bool(trail.passed and trail.checks)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "draw", lambda plot: "<svg/>")  # matplotlib would take nine tenths of the time
    for table in (ROOT / "designs").glob("*.csv"):
        shutil.copy(table, tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", NAMES)
def test_one_changed_input_never_breaks_the_program(folder, name):
    for id, text in random.Random(name).sample(list(mutations(name)), 14):
        assert_memo_or_error(folder, name, id, text)


def test_a_check_that_lacks_an_input_is_listed_on_the_first_page_and_never_passed(folder):
    design = sections("yugo")
    del design["plate"]
    trail = quickly(write_design(folder, design))
    assert "launch.temperature" not in trail.checks
    assert trail.not_checked["launch.temperature"].lacks == ("plate.mass",)
    assert "could not be made for lack of inputs: 1" in page(trail)


@pytest.mark.parametrize(
    ("name", "id", "text"),
    [
        ("automatic", "lining.faces", None),
        ("automatic", "piston.pressure", "5000 bar"),
        ("van-submission", "lining.outer_diameter", "2.5e11 mm"),
        ("lathe", "lining.width", "10 mm"),
        ("alfa", "lining.inner_diameter", "0.137 mm"),
    ],
)
def test_the_hardest_cases_that_fuzzing_has_found(folder, name, id, text):
    assert_memo_or_error(folder, name, id, text)


def test_an_input_that_the_design_does_not_use_gets_a_warning():
    assert "does not use it" in quickly(DESIGNS["lathe"], {"lining.width": "10 mm"}).warnings[0]
