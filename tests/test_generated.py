import json

import jsonschema
import pytest
import yaml

import clutchmemo
from clutchmemo.chapters.kinds import KINDS
from clutchmemo.resources import SCHEMA
from reference import generated
from support import DESIGNS, VAN


def validate(text):
    jsonschema.validate(yaml.safe_load(text), json.loads(SCHEMA.read_bytes()))


def test_the_schema_and_the_reference_are_not_stale():
    for path, content in generated().items():
        assert path.read_text(encoding="utf-8") == content, f"{path.name} is stale: run tools/reference.py"


def test_the_schema_accepts_the_examples_and_is_linked_from_a_new_design(tmp_path):
    new = [clutchmemo.new(tmp_path / f"{kind}.yaml", kind) for kind in KINDS]
    for path in (*DESIGNS.values(), *new):
        validate(path.read_text(encoding="utf-8"))
    assert new[0].read_text(encoding="utf-8").startswith(f"# yaml-language-server: $schema={SCHEMA.as_uri()}")


@pytest.mark.parametrize(
    ("right", "wrong"), [("friction:", "frction:"), ("1100 kg\n", "1100\n"), ("class: van", "class: bus")]
)
def test_the_schema_rejects_a_slip(right, wrong):
    with pytest.raises(jsonschema.ValidationError):
        validate(VAN.read_text(encoding="utf-8").replace(right, wrong))
