"""The solver's own process. A solver can overrun its time limit, and only a process can be stopped."""

import atexit
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, cast

_WORKER = Path(__file__).with_name("worker.py")


class SolverProcess:
    """A fresh interpreter, so nothing is forked and the user's script is not imported again."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(_WORKER)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # so that a solver's executable ends with it
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._news: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: dict[str, Any], deadline: float) -> dict[str, Any]:
        """The latest `values` and `bound`, and how the solve came to its `end`."""
        with suppress(OSError):  # the listener reports a process that has died
            pickle.dump(request, self._requests)
            self._requests.flush()
        news: dict[str, Any] = {}
        while "end" not in news:
            try:
                news |= self._news.get(timeout=min(1.0, max(0.0, deadline - time.monotonic())))
            except queue.Empty:
                if time.monotonic() >= deadline:
                    self.close()
                    news["end"] = "stopped"
        return news

    def close(self) -> None:
        if self.alive and os.name == "posix":
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._requests.close()

    def _listen(self) -> None:
        with cast(IO[bytes], self._process.stdout) as replies, suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._news.put(pickle.load(replies))
        self._process.wait()
        self._news.put({"end": "its process ended, perhaps for want of memory"})


_idle: list[SolverProcess] = []
_lock = threading.Lock()


@contextmanager
def borrowed_process() -> Iterator[SolverProcess]:
    """A process for one solve. It is kept for the next, and each thread gets one of its own."""
    with _lock:
        _idle[:] = [process for process in _idle if process.alive]
        process = _idle.pop() if _idle else SolverProcess()
    try:
        yield process
    except BaseException:
        process.close()
        raise
    with _lock:
        _idle.append(process)


@atexit.register
def close_processes() -> None:
    """Ends the idle processes, after which `os.times` counts their CPU time."""
    with _lock:
        while _idle:
            _idle.pop().close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)
