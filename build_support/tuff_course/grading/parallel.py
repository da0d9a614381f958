"""Runs independent jobs on every core."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeVar

from ..console import Progress
from . import process

Item = TypeVar("Item")
Result = TypeVar("Result")


def core_count() -> int:
    return len(os.sched_getaffinity(0))


def run_all(
    job: Callable[[Item], Result],
    items: Sequence[Item],
    label: str | None = None,
    workers: int | None = None,
) -> list[Result]:
    """Returns `job` of each item, in order. With a `label`, shows progress.

    If a job raises or the user interrupts, the processes of the other jobs are ended.
    """
    if workers == 1 and not label:
        return list(map(job, items))  # So that a job of an outer call can use this too.
    progress = Progress(label, len(items)) if label and items else None
    pool = ThreadPoolExecutor(workers or core_count())
    try:
        futures = [pool.submit(job, item) for item in items]
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            if progress:
                progress.show(done)
        return [future.result() for future in futures]
    except BaseException:
        process.interrupted.set()
        pool.shutdown(cancel_futures=True)
        process.interrupted.clear()
        raise
    finally:
        pool.shutdown()
        if progress:
            progress.close()
