"""An ordered `map` over threads, for work that lets go of Python's lock and shares what it prepares."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import TypeVar

from simcore.engines.engine import ABANDONED
from simcore.running.deadlines import seconds_left
from simcore.running.parallel.pool import TASKS_AHEAD

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_LISTEN_S = 0.5
"""On Windows, Ctrl-C is not heard during a wait."""


def map_on_threads(
    function: Callable[[Item], Answer], items: Iterable[Item], threads: int, deadline: float | None
) -> Iterator[Answer]:
    """After `deadline` it raises OutOfTimeError. Work that nobody waits for any more is told to stop."""
    abandoned, items = threading.Event(), iter(items)
    futures: deque[Future[Answer]] = deque()
    executor = ThreadPoolExecutor(threads, initializer=ABANDONED.set, initargs=(abandoned,))
    try:
        while True:
            seconds_left(deadline)
            futures.extend(
                executor.submit(function, item)
                for item in islice(items, TASKS_AHEAD * threads - len(futures))
            )
            if not futures:
                return
            while not futures[0].done():
                wait([futures[0]], min(seconds_left(deadline) or _LISTEN_S, _LISTEN_S))
            yield futures.popleft().result()
    finally:
        abandoned.set()
        executor.shutdown(wait=False, cancel_futures=True)
