"""Differences, verifications and marks as text."""

from collections import Counter
from typing import Any

from clutchmemo.api.review import Verification
from clutchmemo.audit.difference import Difference
from clutchmemo.audit.marking import Mark
from clutchmemo.cli.wording import plain_spaces, print_columns
from clutchmemo.notation.style import Notation
from clutchmemo.trail.model import Check, Trail

_MOST_FINDINGS = 25


def print_difference(changes: Difference, trail: Trail) -> None:
    notation = Notation.for_terminal(trail)

    def state(check: Check | None) -> str:
        return (
            "not checked" if check is None else f"{'pass' if check.passed else 'FAIL'} at {notation.utilisation(check)}"
        )

    if not changes:
        print("No input, result or check differs.")
    if changes.checks:
        print("Checks that flipped")
        print_columns((flip.latest.id, state(flip.old), "→", state(flip.new)) for flip in changes.checks)
    if changes.formulas:
        print("Formulas that changed")
        for each in changes.formulas:
            print(f"  {each.id}\n    was {each.old}\n    is  {each.new}")
    if changes.tables:
        print("Tables that changed")
        print_columns((id, trail[id]) for id in changes.tables)
    for heading, group in (
        ("Inputs that changed", changes.inputs),
        ("Sizes that stepped", changes.sizes),
        ("Results that followed", changes.results),
    ):
        if group:
            print(heading)
            print_columns(
                (
                    change.latest.id,
                    " → ".join(notation.before_and_after(change.old, change.new)),
                    notation.change(change.relative),
                )
                for change in group
            )


def print_verification(result: Verification) -> None:
    trail = result.trail
    print(plain_spaces(f"Written by clutchmemo {trail.version} from inputs with the fingerprint {trail.fingerprint}."))
    for name, findings in result.findings.items():
        print(f"{name}: {'DIFFERENT' if findings else 'in agreement'}")
        _print_some(findings)
    if "recalculation" not in result.findings:
        print(
            f"recalculation by another version: {'different, which is no fault' if result.excused else 'in agreement'}"
        )
        _print_some(result.excused)
    if result.not_compared:
        print("not compared:")
        _print_some(result.not_compared)
    for path in result.extracted:
        print(plain_spaces(f"extracted {path}"))
    print(_conclusion(result))


def _conclusion(result: Verification) -> str:
    if not result.agrees:
        return "The memo is NOT consistent."
    extent = " as far as it could be compared" if result.not_compared else ""
    if not result.trail.checks:
        return f"The memo is consistent{extent}, but nothing has been checked in its design."
    return f"The memo is consistent{extent}, and its design {'passes' if result.trail.passed else 'fails'}."


def _print_some(findings: list[str]) -> None:
    for finding in findings[:_MOST_FINDINGS]:
        print(f"  {plain_spaces(finding)}")
    if len(findings) > _MOST_FINDINGS:
        print(f"  and {len(findings) - _MOST_FINDINGS} more")


def print_marks(marks: list[Mark], trail: Trail) -> None:
    notation = Notation.for_terminal(trail)
    rows = [("", "", "claimed", "correct", "")]
    for mark in marks:
        right = mark.correct(trail, notation)
        rows.append(
            (
                mark.verdict.upper() if mark.verdict == "wrong" else mark.verdict,
                mark.claim.id,
                mark.claim.typed,
                right,
                mark.remark,
            )
        )
    print_columns(rows, indent="")
    print("\n" + ", ".join(f"{count} {verdict}" for verdict, count in Counter(mark.verdict for mark in marks).items()))


def marks_as_data(marks: list[Mark]) -> dict[str, Any]:
    return {
        "claims": {
            mark.claim.id: {
                "verdict": mark.verdict,
                "claimed": mark.claim.value,
                "correct": mark.right,
                "remark": mark.remark,
            }
            for mark in marks
        }
    }
