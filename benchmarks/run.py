"""Measures each speed target beside its yardstick, and prints a Markdown table. Run with `make benchmark`."""

import argparse
import compileall
import itertools
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).parents[1]
VAN = ROOT / "designs" / "van.yaml"
BIN = Path(sys.executable).parent
Row = tuple[str, str, str, str]


def run(*line: object) -> tuple[float, float]:
    """Seconds, and the peak memory in MB of the command's largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [BIN / str(line[0]), *map(str, line[1:])], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) > 1:
        sys.exit(f"failed: {line}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def side_by_side(work: Callable[[], float], yardstick: Callable[[], float], rounds: int) -> tuple[float, float]:
    """The medians of alternating runs, so that a noisy machine affects both alike."""
    pairs = [(work(), yardstick()) for _ in range(rounds)]
    return statistics.median(pair[0] for pair in pairs), statistics.median(pair[1] for pair in pairs)


def ratio(name: str, times: tuple[float, float], target: str) -> Row:
    return name, f"{times[0]:.3g} s / {times[1]:.3g} s", f"{times[0] / times[1]:.3g}×", target


def cold_build(design: Path = VAN) -> tuple[float, float]:
    shutil.rmtree("reports", ignore_errors=True)
    return run("clutchmemo", "build", design)


def builds(rounds: int) -> Iterator[Row]:
    memory = cold_build()[1]
    cold = side_by_side(
        lambda: cold_build()[0], lambda: run("weasyprint", "reports/van/print.html", "bare.pdf")[0], rounds
    )
    yield ratio("Cold build of the van / bare `weasyprint`", cold, "≤ 2×")
    yield "Peak memory of that build", f"{memory:.0f} MB", "", "< 500 MB"
    idle = side_by_side(
        lambda: run("clutchmemo", "build", VAN)[0], lambda: run("snakemake", "--version")[0], 2 * rounds + 1
    )
    yield ratio("Build with nothing to do / `snakemake --version`", idle, "≤ 1.5×")


def watching(rounds: int) -> Iterator[Row]:
    design, text = Path("watched.yaml"), VAN.read_text(encoding="utf-8")
    design.write_text(text, encoding="utf-8")
    torques = itertools.count(191)
    with subprocess.Popen(
        [BIN / "clutchmemo", "watch", design, "-o", "watched"], stdout=subprocess.PIPE, text=True
    ) as watch:

        def until(file: str) -> float:
            next(line for line in watch.stdout if file in line)
            return time.perf_counter()

        def edit() -> float:
            """The engine's torque reaches every chapter and every figure, so no edit costs more."""
            start = time.perf_counter()
            design.write_text(text.replace("19.8 daN*m", f"{next(torques)} N*m"), encoding="utf-8")
            seconds = until("memo.html") - start
            until("memo.pdf")
            return seconds

        until("memo.pdf")
        times = side_by_side(edit, lambda: cold_build()[0], rounds)
        watch.terminate()
    yield ratio("`watch`, from an edit to fresh HTML / cold build", times, "≤ 0.25×")


def simulations(rounds: int) -> Iterator[Row]:
    from clutchmemo import calculate
    from clutchmemo.chapters.wet import lockup, upshift

    design = ROOT / "designs" / "automatic.yaml"
    calculate(design)

    def simulated() -> float:
        """The whole calculation, of which the lock-up and the search for the best overlap are nearly all."""
        for module in (lockup, upshift):
            module._results.cache_clear()
        start = time.perf_counter()
        calculate(design)
        return time.perf_counter() - start

    yield ratio(
        "Simulations of the wet clutch, SciPy loaded / its cold build",
        side_by_side(simulated, lambda: cold_build(design)[0], rounds),
        "< 0.1×",
    )


GROUPS = {"builds": builds, "simulations": simulations, "watch": watching}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of: {', '.join(GROUPS)}")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    compileall.compile_dir(ROOT / "calc", quiet=1)
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work / yardstick | Measured | Ratio | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in options.groups or GROUPS:
            for row in GROUPS[name](options.rounds):
                print(f"| {' | '.join(row)} |", flush=True)
        os.chdir(ROOT)


if __name__ == "__main__":
    main()
