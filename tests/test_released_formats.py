"""Memos of released formats. They are never rebuilt: every later version must open them as they are."""

import pytest

from clutchmemo import calculate
from clutchmemo.api.review import open_trail, verify
from clutchmemo.audit.derivation import sensitivities
from support import ROOT


@pytest.mark.parametrize("memo", sorted((ROOT / "tests" / "released").glob("*.pdf")), ids=lambda path: path.stem)
def test_a_released_memo_opens_whole(memo, tmp_path):
    result = verify(memo, tmp_path)
    assert result.agrees, result.findings
    assert calculate(result.extracted[0])["wear.until_slip"] == pytest.approx(0.0026657, rel=1e-4)
    assert sensitivities(open_trail(memo), "wear.safety_factor")["lining.friction"] == pytest.approx(1)
