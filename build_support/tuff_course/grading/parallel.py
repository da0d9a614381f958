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
    job: Callable[[Item], Result], items: Sequence[Item], label: str | None = None
) -> list[Result]:
    """Returns `job` of each item, in order. With a `label`, shows progress.

    If a job raises or the user interrupts, the processes of the other jobs are ended.
    """
    progress = Progress(label, len(items)) if label and items else None
    pool = ThreadPoolExecutor(core_count())
    try:
        futures = [pool.submit(job, item) for item in items]
        for done, future in enumerate(as_completed(futures), 1):
            future.result()
            if progress:
                progress.show(done)
        return [future.result() for future in futures]
    except BaseException:
        process.interrupted.set()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
        process.interrupted.clear()
        if progress:
            progress.close()
