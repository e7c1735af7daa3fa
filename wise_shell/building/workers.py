"""Where tasks run: in this process, in local processes, or on a Dask cluster."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any

from wise_shell.disk.platforms import on_windows
from wise_shell.errors import WiseError
from wise_shell.index.writer import Mapper

# Reading makes hundreds of objects for each record and no cycles, so the garbage collector would find nothing.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
# Python refuses a larger pool there.
_MOST_WORKERS_ON_WINDOWS = 61


def _in_order(
    submit: Callable[..., Any], ahead: int, function: Callable[[Any], Any], tasks: Sequence[Any]
) -> Iterator[Any]:
    """Only a few tasks run ahead of their reader, so that scratch files do not pile up."""
    pending: deque[Any] = deque()
    for task in tasks:
        pending.append(submit(function, task))
        if len(pending) > ahead:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _serve() -> None:
    """The parent answers Ctrl-C. A worker ends when the parent does, however that happens."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def local_workers(jobs: int) -> Iterator[Mapper]:
    if jobs < 2:
        usual = gc.get_threshold()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        try:
            yield map
        finally:
            gc.set_threshold(*usual)
        return
    if on_windows():
        jobs = min(jobs, _MOST_WORKERS_ON_WINDOWS)
    others = set(multiprocessing.active_children())
    # Spawning works alike on every platform, and does not copy open SQLite connections.
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _serve) as pool:
        try:
            yield partial(_in_order, pool.submit, 8 * jobs)
        except BrokenExecutor:
            raise WiseError("A worker process died, perhaps for lack of memory. Try a lower --jobs.") from None
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


@contextmanager
def cluster_workers(address: str) -> Iterator[Mapper]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise WiseError('--scheduler needs Dask. Install it with: pip install "wise-shell[cluster]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WiseError(f"The Dask scheduler at {address} cannot be reached: {error}") from None
    with client:
        try:
            threads = sum(client.nthreads().values())
            if not threads:
                raise WiseError(f"The Dask scheduler at {address} has no workers. Start some with: dask worker")
            yield partial(_in_order, partial(client.submit, pure=False), 8 * threads)
        except KilledWorker as error:
            raise WiseError(f"A task was lost on every Dask worker that tried it: {error}") from None
