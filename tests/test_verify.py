import json

import pytest
from pypdf import PdfReader, PdfWriter

from clutchmemo import InputError, calculate, to_json
from clutchmemo.api.review import verify
from clutchmemo.audit.evidence import open_memo
from clutchmemo.trail.model import Value
from forgery import typeset
from support import DESIGNS, ROOT, command, invoke


def forged(path, memo, change):
    """A PDF with the pages of a memo, and its attachments after `change` has edited them."""
    files = {name: versions[0] for name, versions in PdfReader(memo).attachments.items()}
    trail = json.loads(files["trail.json"])
    change(trail, files)
    writer = PdfWriter()
    writer.append(memo)
    for name, content in (files | {"trail.json": json.dumps(trail).encode()}).items():
        writer.add_attachment(name, content)
    writer.write(path)
    return path


@pytest.fixture
def memo(built):
    return built("cone") / "memo.pdf"


def test_a_memo_is_pdf_a_3a_agrees_with_itself_and_gives_its_inputs_back(built, tmp_path):
    memo = built("alfa") / "memo.pdf"  # of full size, with named tables and numerical steps
    metadata = PdfReader(memo).xmp_metadata
    assert (metadata.pdfaid_part, metadata.pdfaid_conformance) == ("3", "A")
    run = command("verify", memo, "--extract", tmp_path)
    assert run.returncode == 0, run.stdout
    for name in ("alfa.yaml", "alfa-engine.csv", "synthetic-plate-test.csv"):
        assert (tmp_path / name).read_bytes() == (ROOT / "designs" / name).read_bytes()


def test_an_altered_trail_is_named_by_every_test(memo, tmp_path):
    def change(trail, _):
        trail["values"]["clamp.force"]["value"] *= 0.9

    findings = verify(forged(tmp_path / "a.pdf", memo, change)).findings
    for name in ("stored expressions", "results on the pages", "recalculation"):
        assert findings[name][0].startswith("clamp.force"), name


def test_the_pages_of_another_design_are_noticed(memo, tmp_path):
    def weaken(trail, files):
        files["cone.yaml"] += b"\nclamp:\n  force: 1000 N\n"
        trail.update(json.loads(to_json(calculate("cone.yaml", files=files, remedies=True))))

    run = invoke("verify", forged(tmp_path / "a.pdf", memo, weaken))
    assert run.returncode == 1
    assert "clamp.normal_force: equation (3.1) shows 8594" in run.stdout
    assert "its verdict is not the trail's" in run.stdout


def test_altered_inputs_are_noticed(memo, tmp_path):
    def change(_, files):
        files["cone.yaml"] = files["cone.yaml"].replace(b"friction: 0.2", b"friction: 0.3")

    result = verify(forged(tmp_path / "a.pdf", memo, change))
    assert result.findings["embedded inputs"]
    assert any(finding.startswith("lining.friction") for finding in result.findings["recalculation"])


def test_another_version_may_calculate_differently(tmp_path):
    trail = calculate(DESIGNS["cone"], remedies=True)
    trail.version = "0.0.1"
    trail.values["cone.unused"] = Value("cone.unused", 0.004, "default", "mm", label="thickness", chapter="cone")

    result = verify(typeset(tmp_path / "a.pdf", trail))
    assert result.agrees, result.findings
    assert result.excused[0].startswith("cone.unused")


def test_truncated_and_foreign_files_get_status_2(memo, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(memo.read_bytes()[: memo.stat().st_size // 2])
    (tmp_path / "text.pdf").write_text("hello")
    (tmp_path / "cut.json").write_bytes((memo.parent / "trail.json").read_bytes()[:5000])
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "foreign.pdf")
    for arguments, cause in [
        (("verify", "cut.pdf"), "truncated"),
        (("verify", "text.pdf"), "not a PDF"),
        (("verify", "foreign.pdf"), "no trail"),
        (("explain", "cut.json", "3.1"), "damaged"),
    ]:
        run = invoke(*arguments, cwd=tmp_path)
        assert run.returncode == 2
        assert run.stderr.startswith(arguments[1])
        assert cause in run.stderr


def test_extraction_stays_in_its_folder_and_overwrites_nothing(memo, tmp_path):
    (tmp_path / "cone.yaml").write_text("mine")
    with pytest.raises(InputError, match="left as it is"):
        open_memo(memo).extract(tmp_path)
    stray = forged(tmp_path / "a.pdf", memo, lambda _, files: files.update({"../stray": b""}))
    with pytest.raises(InputError, match="outside"):
        open_memo(stray).extract(tmp_path / "inner")
    assert (tmp_path / "cone.yaml").read_text() == "mine"
    assert not (tmp_path / "stray").exists()
