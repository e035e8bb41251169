"""One job of a batch: `python -m clutchmemo.api.chunk N.json` builds its rows, and reports each in N.rows."""

import json
import sys
from pathlib import Path

from clutchmemo.api.plan import Plan
from clutchmemo.errors import ClutchmemoError, InputError


def build_chunk(manifest: Path) -> None:
    plan = Plan(json.loads(manifest.read_bytes()))
    with manifest.with_suffix(".rows").open("w", encoding="utf-8") as reports:
        for name in plan.designs:
            status, message = 0, ""
            try:
                plan.rebuild(name)
            except InputError as error:
                status = error.status
                message = "; ".join(
                    ": ".join(filter(None, (each.id, each.cause))) if each.file.endswith(".yaml") else str(each)
                    for each in error.problems
                )
            except ClutchmemoError as error:
                status, message = error.status, str(error)
            print(json.dumps({"name": name, "status": status, "error": message}), file=reports, flush=True)


if __name__ == "__main__":
    build_chunk(Path(sys.argv[1]))
