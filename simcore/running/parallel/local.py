"""Worker processes on this machine. They are started afresh, never forked, and need no `__main__` guard."""

import atexit
import multiprocessing.resource_tracker
import os
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path

import loky
from loky.backend import resource_tracker

from simcore.errors import WindkeepError
from simcore.running.leaving import skip_the_last_collection
from simcore.running.parallel.parcels import call

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _start_worker(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    atexit.register(skip_the_last_collection)

    def leave_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=leave_with_parent, daemon=True).start()


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Workers inherit this, or Ctrl-C would give a traceback from each one that is still starting."""
    if os.name != "posix":
        yield
        return
    multiprocessing.resource_tracker.ensure_running()  # its own start lets the signal through again
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class LocalWorkers:
    worker_died: tuple[type[Exception], ...] = (loky.BrokenProcessPool,)

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.folder = tempfile.mkdtemp(prefix="windkeep-")
        resource_tracker.register(self.folder, "folder")  # removed even if this process is killed
        atexit.register(self._remove_folder)  # in case a second Ctrl-C breaks off `close`

    def share(self, token: str, parcel: bytes) -> None:
        try:
            Path(self.folder, token).write_bytes(parcel)
        except OSError as error:
            raise WindkeepError(f"cannot write to {self.folder} for the workers: {error.strerror}") from error

    def submit(self, parcel: bytes) -> Future[bytes]:
        with _ctrl_c_held_back():
            return self._executor().submit(call, parcel, self.folder)

    def wait(self, future: Future[bytes], timeout_s: float | None) -> bytes:
        return future.result(timeout_s)

    def close(self, abandoned: bool) -> None:
        if abandoned:
            self._executor().shutdown(kill_workers=True)
        self._remove_folder()

    def _remove_folder(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        atexit.unregister(self._remove_folder)
        resource_tracker.unregister(self.folder, "folder")

    def _executor(self) -> loky.ProcessPoolExecutor:
        """The same workers serve the next pool, and a broken set is replaced."""
        return loky.get_reusable_executor(
            self.workers, timeout=60, initializer=_start_worker, initargs=(os.getpid(),), env=_ONE_THREAD
        )
