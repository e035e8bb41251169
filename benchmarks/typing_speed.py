"""The workbench in Chromium: from an edit of the engine's torque, which reaches every chapter, to the painted page."""

import itertools
import shutil
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

from timing import BIN, ROOT, Row, cold_build, ratio

_EDIT = """async (torque) => {
    const field = document.getElementById("field-engine.max_torque");
    const memo = document.querySelector("iframe").contentDocument;
    const shown = () => memo.querySelector('section .v[data-id="torque.design"]').textContent;
    const [before, start] = [shown(), performance.now()];
    const until = async (holds) => {
        while (!holds()) await new Promise((done) => memo.addEventListener("renewed", done, { once: true }));
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        return (performance.now() - start) / 1000;
    };
    field.value = torque;
    field.dispatchEvent(new Event("input"));
    return [await until(() => shown() !== before), await until(() => !memo.body.classList.contains("drawing"))];
}"""


def workbench(rounds: int) -> Iterator[Row]:
    for name, words, verdict in (("van", "the van", "open"), ("van-worn-out", "the worn-out van, which fails", "fail")):
        numbers, figures, cold = _timed(name, verdict, rounds)
        yield ratio(f"Workbench on {words}: from an edit to fresh numbers / cold build", (numbers, cold), "≤ 0.05×")
        yield ratio("The same to fresh figures", (figures, cold), "≤ 0.15×")


def _timed(name: str, verdict: str, rounds: int) -> tuple[float, float, float]:
    from playwright.sync_api import sync_playwright

    source = (ROOT / "designs" / f"{name}.yaml").read_text(encoding="utf-8")
    design = Path("typed.yaml")  # worn further, so that it fails at every torque
    design.write_text(source.replace("per_face: 2 mm", "per_face: 3 mm"), encoding="utf-8")
    torques, edits, colds = itertools.count(1901, 3), [], []
    line = [BIN / "clutchmemo", "workbench", design, "--no-browser"]
    with (
        subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(server.stdout.readline())
            page.frame_locator("iframe").locator('[id="eq-5.1"][tabindex]').scroll_into_view_if_needed()
            for _ in range(rounds):
                # Each but the first meets the search for remedies that the last one began.
                edits += [page.evaluate(_EDIT, f"{next(torques) / 100}") for _ in range(3)]
                page.locator(f"#verdict.{verdict}").wait_for()
                page.get_by_text("Seeking remedies").first.wait_for(state="detached")
                colds.append(cold_build()[0])
        finally:
            server.terminate()
    numbers, figures = map(statistics.median, zip(*edits, strict=True))
    return numbers, figures, statistics.median(colds)
