"""Sharing tasks among processes, or over a Dask cluster."""

import contextlib
import itertools
import multiprocessing
import os
import re
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures

from spanlife.addin.batch.solve import Answer, Task, solve_all
from spanlife.core import InputError
from spanlife.core.names import quoted

MAX_WORKERS = 61  # Windows' limit
_CHUNK, _CHUNK_OF_ALIKE = 32, 256  # tasks
_WORTH_A_PROCESS = 300  # ordinary tasks; starting one takes as long
_PATIENCE = 10  # seconds, for a cluster to answer
STALL_SECONDS = 120.0  # with no chunk done; a chunk takes a second, and at worst half a minute
_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[0-9a-fA-F:]+\]):[0-9]{1,5}")
Finished = Callable[[Sequence[Task], Sequence[Answer]], None]


def run_tasks(
    tasks: Sequence[Task], finished: Finished, workers: int | None = None, scheduler: str = ""
) -> None:
    """`finished` gets each chunk as it is done, and an empty one now and then. It may raise."""
    pending = dict(enumerate(_chunks(tasks)))
    work = sum(0.1 if task.has_many_alike else 1 for task in tasks)
    count = min(workers or min(_cores(), int(work / _WORTH_A_PROCESS)), len(pending), MAX_WORKERS)
    if scheduler:
        with _cluster(scheduler) as (executor, threads):
            _share(executor, threads, pending, finished)
    elif count > 1:
        # Security software may forbid child processes, or kill one. The rest is then done here.
        with contextlib.suppress(futures.BrokenExecutor, OSError), _processes(count) as executor:
            _share(executor, count, pending, finished)
    for chunk in pending.values():
        finished(chunk, solve_all(chunk))


def _chunks(tasks: Sequence[Task]) -> Iterator[Sequence[Task]]:
    for are_alike, size in ((True, _CHUNK_OF_ALIKE), (False, _CHUNK)):
        some = [task for task in tasks if task.has_many_alike == are_alike]
        yield from (some[start : start + size] for start in range(0, len(some), size))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _share(
    executor: futures.Executor, workers: int, pending: dict[int, Sequence[Task]], finished: Finished
) -> None:
    """Takes each chunk out of `pending` once it is done. If the workers stall, the rest stay."""
    waiting = iter(list(pending))
    running: dict[futures.Future[list[Answer]], int] = {}
    heard_at = time.monotonic()
    while pending and time.monotonic() - heard_at < STALL_SECONDS:
        for number in itertools.islice(waiting, 3 * workers - len(running)):
            running[executor.submit(solve_all, pending[number])] = number
        finished([], [])
        for future in futures.wait(running, 0.5, futures.FIRST_COMPLETED).done:
            answers = future.result()
            finished(pending.pop(running.pop(future)), answers)
            heard_at = time.monotonic()


@contextlib.contextmanager
def _processes(count: int) -> Iterator[futures.Executor]:
    """Spawned, never forked: Windows cannot fork, and the button runs on a thread."""
    others = set(multiprocessing.active_children())
    pool = futures.ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        yield pool
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()  # shutting down would wait for one that has stalled
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """A worker leaves Ctrl+C to its parent, and ends with it even if that is killed."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


@contextlib.contextmanager
def _cluster(address: str) -> Iterator[tuple[futures.Executor, int]]:
    if not _ADDRESS.fullmatch(address):
        raise InputError(f"--scheduler is {quoted(address)}. Write it as tcp://HOST:PORT.")
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. Run: pip install "dask[distributed]"') from None
    try:
        client = distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError):
        raise InputError(
            f"No Dask scheduler answers at {address}. Check that it is running."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
            yield client.get_executor(pure=False), sum(client.nthreads().values())
        except (OSError, ImportError, futures.CancelledError, distributed.KilledWorker):
            raise InputError(
                f"The Dask cluster at {address} has no workers, has lost them, or lacks Spanlife. "
                "Put that right and run this again: it resumes where it stopped."
            ) from None
