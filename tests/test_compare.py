"""The claims are worked by hand from the van's figures."""

import csv
import json

import pytest

from clutchmemo import InputError, calculate
from clutchmemo.api.review import blank_claims, mark
from clutchmemo.notation.digits import rounded
from clutchmemo.trail.units import from_si
from support import DESIGNS, VAN, invoke


def marked(folder, claims, design=VAN):
    (folder / "claims.csv").write_text(
        "id;value\n" + "".join(f"{id};{value}\n" for id, value in claims.items()), encoding="utf-8"
    )
    return {each.claim.id: each for each in mark(design, folder / "claims.csv")[1]}


def verdicts(folder, claims, design=VAN):
    marks = marked(folder, claims, design)
    return [marks[id].verdict for id in claims]


def test_one_slip_is_blamed_once(built, tmp_path):
    (tmp_path / "c.csv").write_text(
        "id,value\nheat.slip_work,2988 J\nvehicle.rolling_radius,304.1 mm\ntorque.design,33.66 daNm\n"
    )
    run = invoke("compare", built("van", "xlsx") / "trail.json", tmp_path / "c.csv", "--json")
    assert run.returncode == 1
    found = {id: claim["verdict"] for id, claim in json.loads(run.stdout)["claims"].items()}
    assert found == {"vehicle.rolling_radius": "wrong", "heat.slip_work": "follows", "torque.design": "right"}


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("6011 N", "right"),
        ("6,01 kN", "right"),
        ("601 daN", "right"),
        ("6010 N", "right"),
        ("6012 N", "wrong"),
        ("6100 N", "wrong"),
    ],
)
def test_a_claim_is_right_within_the_digits_that_were_written(tmp_path, claim, verdict):
    assert verdicts(tmp_path, {"clamp.required_force": claim}) == [verdict]


def test_working_on_from_ones_own_rounded_figure_is_right(tmp_path):
    assert verdicts(tmp_path, {"vehicle.rolling_radius": "324 mm", "heat.slip_work": "3392 J"}) == ["right", "right"]


def test_a_slip_carries_through_a_size_and_a_second_slip_is_still_found(tmp_path):
    claims = {
        "vehicle.rolling_radius": "304.1 mm",
        "plate.thickness": "13 mm",
        "plate.mass": "3.186 kg",
        "heat.temperature_rise": "1.95 K",
    }
    assert verdicts(tmp_path, claims) == ["wrong", "follows", "follows", "wrong"]


def test_another_standard_size_that_passes_is_a_choice_and_the_marking_goes_on_from_it(tmp_path):
    claims = {
        "springs.wire_diameter": "4.75 mm",
        "springs.coil_diameter": "23.75 mm",
        "shaft.inner_diameter": "28 mm",
        "shaft.outer_diameter": "35 mm",
        "shaft.flank_force": "21371 N",
    }
    assert verdicts(tmp_path, claims) == ["choice", "right", "choice", "right", "right"]
    assert verdicts(tmp_path, {"shaft.spline": "10x28x35", "shaft.flank_force": "21371 N"}) == ["choice", "right"]


@pytest.mark.parametrize(
    "claim",
    [
        {"springs.wire_diameter": "4 mm"},
        {"springs.wire_diameter": "5.10 mm"},
        {"lining.outer_diameter": "280 mm"},
        {"clamp.force": "6500 N"},
    ],
)
def test_a_size_that_fails_or_is_not_standard_is_wrong(tmp_path, claim):
    assert verdicts(tmp_path, claim) == ["wrong"]


@pytest.mark.parametrize(
    ("id", "claim", "slip"),
    [
        ("torque.design", "3366 N*m", "factor of 10:"),
        ("heat.slip_work", "345 J", "9.81"),
        ("lining.rim_speed", "10.0 m/s", "2π"),
        ("lining.area", "1257 cm2", "radius for diameter"),
        ("clamp.required_force", "12021 N", "plates for faces"),
    ],
)
def test_a_telling_ratio_names_the_slip(tmp_path, id, claim, slip):
    assert slip in marked(tmp_path, {id: claim})[id].remark


@pytest.mark.parametrize("name", DESIGNS)
def test_the_blank_sheet_filled_in_with_the_memos_figures_is_all_right(tmp_path, name):
    trail = calculate(DESIGNS[name])
    rows = list(csv.DictReader(blank_claims(DESIGNS[name], None).splitlines()))
    assert not any(row["value"] for row in rows)
    claims = {
        row["id"]: f"{rounded(from_si(trail[row['id']], row['unit'])):g} {row['unit']}"
        if trail.values[row["id"]].is_number
        else trail[row["id"]]
        for row in rows
    }
    assert set(verdicts(tmp_path, claims, DESIGNS[name])) == {"right"}


def test_bad_claims_are_reported_together_by_row(tmp_path):
    with pytest.raises(InputError, match=r"(?s)csv:2: torque.desgn: .*'torque.design'.*csv:3: clamp.force: .*no unit"):
        marked(tmp_path, {"torque.desgn": "1 Nm", "clamp.force": "6011"})


def test_a_very_coarse_figure_does_not_excuse_what_is_worked_from_it(tmp_path):
    claims = {
        "torque.speed_factor": "1",
        "torque.rate_factor": "1",
        "torque.plate_factor": "1",
        "torque.design": "104.4 N*m",
    }
    assert verdicts(tmp_path, claims, DESIGNS["lathe"])[-1] == "wrong"
