import copy
import dataclasses
import io
import os
import subprocess
import sys
from hashlib import sha256
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest
import yaml

import clutchmemo
from briefs import brief
from clutchmemo.figures.drawing import Dimension, Label
from clutchmemo.figures.drawing_dxf import dxf
from clutchmemo.figures.drawing_svg import flattened, label_corners, svg
from clutchmemo.figures.sheets import sheets

DESIGNS = Path(__file__).parents[1] / "designs"
TRUCK = {"engine": {"max_torque": "950 N*m", "power_speed": "2200 rpm"}}
BRIEFS = {
    "cable": brief(0, "diaphragm") | {"actuation": {"type": "cable"}},
    "truck": brief(2) | TRUCK | {"damper": {}},
    "diaphragm-truck": brief(2, "diaphragm") | TRUCK,
    "bare": {key: value for key, value in brief(1).items() if key in ("vehicle", "engine", "springs")},
}
NAMES = ("van", "alfa", *BRIEFS)


@pytest.fixture(scope="module")
def trails(tmp_path_factory):
    files = {name: DESIGNS / f"{name}.yaml" for name in ("van", "alfa")}
    for name, design in BRIEFS.items():
        files[name] = tmp_path_factory.mktemp(name) / "design.yaml"
        files[name].write_text(yaml.safe_dump({"format": 1, "kind": "vehicle"} | design))
    return {name: clutchmemo.calculate(file) for name, file in files.items()}


def read(drawing):
    return ezdxf.read(io.StringIO(dxf(drawing).decode()))


def words(drawing):
    return [element.text for element in drawing.elements if isinstance(element, Label)]


def assert_fits_a3(drawing):
    root = ElementTree.fromstring(svg(drawing, margin=0.5))
    assert 399 < float(root.get("width").removesuffix("mm")) <= 400
    assert 276 < float(root.get("height").removesuffix("mm")) <= 277


def assert_labels_apart(drawing):
    labels = [(each.text, *label_corners(each, drawing)) for each in flattened(drawing) if isinstance(each, Label)]
    for (first, low, high), (second, other_low, other_high) in combinations(labels, 2):
        assert any(high[axis] <= other_low[axis] or other_high[axis] <= low[axis] for axis in (0, 1)), (first, second)


def test_a_sheet_needs_its_chapters(trails):
    assert list(sheets(trails["van"])) == ["assembly", "actuation"]
    assert list(sheets(trails["bare"])) == ["assembly"]
    assert sheets(clutchmemo.calculate(DESIGNS / "lathe.yaml")) == {}


@pytest.mark.parametrize("name", NAMES)
def test_sheets_fit_a3_with_no_label_on_another(trails, name):
    for drawing in sheets(trails[name]).values():
        assert_fits_a3(drawing)
        assert_labels_apart(drawing)
        assert f"1:{1 / drawing.scale:g}" in {"1:1", "1:2", "1:2.5"} & set(words(drawing))


@pytest.mark.parametrize("name", NAMES)
def test_dxf_passes_the_audit_and_measures_what_the_trail_says(trails, name):
    for drawing in sheets(trails[name]).values():
        document = read(drawing)
        audit = document.audit()
        assert not audit.errors
        assert not audit.fixes
        expected = [1000 * trails[name][each.id] for each in drawing.elements if isinstance(each, Dimension)]
        assert len(expected) >= 3
        assert [each.get_measurement() for each in document.modelspace().query("DIMENSION")] == pytest.approx(expected)
        assert document.modelspace().query("HATCH[solid_fill==0]")


def test_the_parts_follow_the_design(trails):
    van, truck = (set(words(sheets(trails[name])["assembly"])) for name in ("van", "diaphragm-truck"))
    assert {"Pressure spring", "Release lever"} <= van - truck
    assert {"Diaphragm spring", "Intermediate plate"} <= truck - van
    assert "Cable in its sheath" in words(sheets(trails["cable"])["actuation"])


def test_what_is_not_calculated_has_no_dimension(trails):
    drawing = sheets(trails["bare"])["assembly"]
    assert {each.id.partition(".")[0] for each in drawing.elements if isinstance(each, Dimension)} == {"lining"}
    assert words(drawing).count("indicative") > words(sheets(trails["van"])["assembly"]).count("indicative")


@pytest.mark.parametrize("factor", [1e-3, 40])
@pytest.mark.parametrize("name", ["alfa", "truck"])
@pytest.mark.parametrize("part", ["lining", "plate", "shaft", "damper", ("springs", "diaphragm"), "actuation"])
def test_odd_sizes_still_fit(trails, name, part, factor):
    values = {
        id: dataclasses.replace(value, value=value.value * factor)
        if id.startswith(part) and value.display_unit == "mm"
        else value
        for id, value in trails[name].values.items()
    }
    for drawing in sheets(dataclasses.replace(trails[name], values=values)).values():
        assert_fits_a3(drawing)


def test_a_users_text_stays_text_within_its_cell(trails):
    trail = copy.copy(trails["van"])
    trail.document = {
        "title": "<b>&\x01\n0\nEOF",
        "author": r"%%c ^J \U+0041",
        "institution": "Universitatea Științelor " * 12,
        "supervisor": "W" * 900,
        "revision": 2,
    }
    drawing = sheets(trail)["assembly"]
    assert_fits_a3(drawing)
    assert_labels_apart(drawing)
    assert {"<b>& 0 EOF", r"%%c ^J \U+0041"} <= set(ElementTree.fromstring(svg(drawing)).itertext())
    assert " ".join(words(drawing)).count("Științelor") == 12
    written = {each.dxf.text for each in read(drawing).modelspace().query("TEXT")}
    assert {"<b>& 0 EOF", r"%%%%%%c ^ J \U+005CU+0041"} <= written


def test_dxf_is_the_same_in_another_process(trails):
    script = (
        "import sys, hashlib, clutchmemo\n"
        "from clutchmemo.figures.drawing_dxf import dxf\n"
        "from clutchmemo.figures.sheets import sheets\n"
        "print(hashlib.sha256(dxf(sheets(clutchmemo.calculate(sys.argv[1]))['assembly'])).hexdigest())"
    )
    command = [sys.executable, "-c", script, DESIGNS / "van.yaml"]
    other = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, capture_output=True, check=True)
    assert other.stdout.decode().strip() == sha256(dxf(sheets(trails["van"])["assembly"])).hexdigest()
