"""Time limits, which also stop work that never looks at the clock. A deadline is by `time.monotonic`."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from simcore.errors import OutOfTimeError

Answer = TypeVar("Answer")

_AGAIN_S = 0.5
"""An exception that lands in a finalizer is dropped, so it is raised until the work ends."""


class _TimeUp(BaseException):
    """Like KeyboardInterrupt, it passes through `except Exception`."""


def out_of_time() -> OutOfTimeError:
    return OutOfTimeError("the time limit passed before there was an answer. Raise --time-limit")


def seconds_left(deadline: float | None) -> float | None:
    if deadline is None:
        return None
    if (left := deadline - time.monotonic()) <= 0:
        raise out_of_time()
    return left


def within(deadline: float | None, work: Callable[[], Answer]) -> Answer:
    """`work()` in this thread, broken off with OutOfTimeError at its first Python step after the deadline."""
    if (left := seconds_left(deadline)) is None:
        return work()
    worker, over = ctypes.c_ulong(threading.get_ident()), threading.Event()

    def watch() -> None:  # a signal would reach only the main thread, and not on Windows
        wait_s = min(left, threading.TIMEOUT_MAX)
        while not over.wait(wait_s):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(_TimeUp))
            wait_s = _AGAIN_S

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        try:
            watcher.start()
            return work()
        finally:
            over.set()
            if watcher.is_alive():
                watcher.join()  # so that a last exception lands here, and not in the caller
    except _TimeUp:
        over.set()
        raise out_of_time() from None
