"""Running the Snakefile in this process, with its state and one lock in the output folder."""

import contextlib
import logging
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from clutchmemo.api.plan import LOG
from clutchmemo.errors import ClutchmemoError
from clutchmemo.resources import SNAKEFILE


@contextlib.contextmanager
def locked(output: Path) -> Iterator[None]:
    """The operating system holds this lock. Unlike Snakemake's own, it ends with a process that is killed."""
    lock = FileLock(output / ".snakemake" / "clutchmemo.lock")
    try:
        output.joinpath(".snakemake").mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            LOG.info("waiting for another build in %s", output)
            lock.acquire()
    except OSError as error:
        raise ClutchmemoError(f"{output}: the output folder cannot be written: {error.strerror}") from None
    try:
        yield
    finally:
        lock.release()


def run_snakefile(config: Mapping[str, Any], output: Path, *, verbose: bool) -> Exception | None:
    """Returns what stopped the workflow, if anything did."""
    from snakemake.api import SnakemakeApi
    from snakemake.scheduling.greedy import SchedulerSettings
    from snakemake.settings import types as settings

    chatter = logging.getLogger("snakemake.logging")
    chatter.disabled = not verbose
    try:
        with contextlib.chdir(output), SnakemakeApi(settings.OutputSettings(enable_file_logging=verbose)) as api:
            workflow = api.workflow(
                snakefile=SNAKEFILE,
                resource_settings=settings.ResourceSettings(cores=1),
                config_settings=settings.ConfigSettings(config=dict(config)),
            )
            workflow.dag(settings.DAGSettings(force_incomplete=True)).execute_workflow(
                execution_settings=settings.ExecutionSettings(
                    keep_going=True, use_threads=True, lock=False, latency_wait=0
                ),
                scheduling_settings=settings.SchedulingSettings(scheduler="greedy"),
                scheduler_settings=SchedulerSettings(),
            )
    except Exception as error:
        return error
    finally:
        chatter.disabled = False
    return None
