import json

import numpy as np
import pytest

from clutchmemo import InputError, calculate, to_json
from clutchmemo.resources import PACKAGE
from clutchmemo.trail import storage
from clutchmemo.trail.dimensions import DimensionError
from clutchmemo.trail.expression import ln, quantity, sqrt
from clutchmemo.trail.recorder import Recorder
from clutchmemo.trail.units import unit
from readback import UNITS
from support import DESIGNS, VAN


@pytest.fixture
def sheet():
    sheet = Recorder()
    sheet.constant("force", "F", quantity(2, "kN"), "force")
    sheet.constant("arm", "r", quantity(50, "mm"), "arm")
    return sheet


def test_one_expression_gives_the_value_in_si_and_what_it_uses(sheet):
    sheet.let("torque", "M", sheet["force"] * sheet["arm"], "N*m", "torque")
    assert sheet.trail["torque"] == pytest.approx(100)
    assert sheet.trail.values["torque"].uses == ("force", "arm")


@pytest.mark.parametrize(
    "formula", [lambda f, r: f + r, lambda f, r: f / r, lambda f, r: f * ln(r), lambda f, r: sqrt(f)]
)
def test_a_formula_of_the_wrong_dimension_is_refused(sheet, formula):
    with pytest.raises(DimensionError):
        sheet.let("result", "x", formula(*sheet.use("force", "arm")), "N", "result")


def test_python_cannot_branch_on_an_expression(sheet):
    with pytest.raises(TypeError, match="no truth value"):
        bool(sheet["force"] > 0)


def test_a_step_without_its_inputs_is_skipped_and_its_check_says_what_it_lacks(sheet):
    stress = sheet.let("stress", "σ", sheet["force"] / sheet["area"], "MPa", "stress")
    sheet.check("stress", stress <= sheet["limit"], "stress")
    assert "stress" not in sheet.trail.values
    assert sheet.trail.not_checked["stress"].lacks == ("area", "limit")


@pytest.mark.parametrize(("limit", "passed"), [(2000, True), (2000 - 1e-7, True), (2000 - 1e-4, False)])
def test_equality_passes_within_a_billionth(sheet, limit, passed):
    sheet.check("force", sheet["force"] <= quantity(limit, "N"), "force")
    assert sheet.trail.passed is passed


def test_every_unit_agrees_with_the_full_registry_of_pint():
    theirs = {"PS": "metric_horsepower", "cal": "cal_it", "kcal": "kcal_it", "Btu": "Btu_it", "ksi": "kpsi"}
    lines = (PACKAGE / "trail" / "units.txt").read_text().splitlines()
    for name in (line.split()[0] for line in lines if not line.startswith("#")):
        assert unit(name).factor == pytest.approx(
            UNITS.Quantity(1, theirs.get(name, name)).to_base_units().m, rel=1e-12
        ), name


@pytest.mark.parametrize("name", DESIGNS)
def test_a_trail_goes_out_as_json_and_comes_back_the_same(name):
    text = to_json(calculate(DESIGNS[name], remedies=True))
    assert to_json(storage.loads(text)) == text


def test_the_json_keeps_its_contract():
    trail = json.loads(to_json(calculate(VAN)))
    assert (trail["format"], trail["passed"]) == (1, True)
    contract = {"value": pytest.approx(336.6), "unit": "N*m", "origin": "equation", "equation": "3.1"}
    contract["uses"] = ["torque.safety_factor", "engine.max_torque"]
    assert {key: trail["values"]["torque.design"][key] for key in contract} == contract
    assert trail["checks"]["actuation.pedal_force"]["utilisation"] == pytest.approx(184.39 / 250, rel=1e-4)
    assert trail["values"]["heat.slip_work"]["unit"] == "J"
    wire = trail["values"]["springs.wire_diameter"]
    assert (wire["origin"], wire["value"], wire["computed"]) == ("given", 0.005, pytest.approx(0.0045))


def test_a_stored_trail_is_reevaluated_on_arrays_with_its_hardware_as_built():
    trail = storage.loads(to_json(calculate(VAN)))
    numbers = trail.reevaluate({"lining.friction": np.array([0.14, 0.28])})
    assert numbers["clamp.force"] == pytest.approx(6010.7, rel=1e-4)
    assert numbers["wear.safety_factor"] == pytest.approx([1.1724 / 2, 1.1724], rel=1e-4)


@pytest.mark.parametrize("text", ["", "[]", '{"format": 1}', '{"format": 2}', '{"format": NaN}'])
def test_a_foreign_trail_is_refused(text):
    with pytest.raises(InputError, match="trail"):
        storage.loads(text)
