"""A thread that does one piece of work at a time. Newer work cancels the older."""

import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from simcore.errors import OutOfTimeError, WindkeepError
from simcore.words import COMPILING
from windkeep.browser.values import in_sentences
from windkeep.terminal import Listener, listening, say

if TYPE_CHECKING:
    from windkeep.results.base import Result

MOST_SECONDS = 1800
"""Work that runs for longer is stopped, as if by its button."""
_HEAD_START_S = 3


class Cancelled(BaseException):
    """Like KeyboardInterrupt, it passes through `except Exception`."""


@dataclass
class Job:
    work: Callable[["Job"], None]
    show: Callable[["Job", dict[str, Any]], None]
    """Puts a view on the page, unless the job has been cancelled."""
    view: dict[str, Any] = field(default_factory=dict)
    give_way: Callable[[], None] = lambda: None
    """Called between its batches. It may hold the work up for something more urgent."""
    choices: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The changes that a click on each of its rows loads, by the row's name."""
    result: "Result | None" = None
    is_cancelled: bool = False
    is_stopping: bool = False
    """Asked to end with what it has. A search then checks its best points, which takes a while."""
    _is_told: bool = False
    _done: int = 0
    _total: int | None = None
    _shown_at: float = 0

    def update(self, **view: Any) -> None:
        self.view = self.view | {"compiling": False} | view
        self.show(self, self.view)

    def run(self) -> None:
        deadline = time.monotonic() + MOST_SECONDS

        def advance(steps: int = 1, total: int | None = None) -> None:
            self._done, self._total = self._done + steps, total or self._total
            self.is_stopping |= time.monotonic() > deadline
            self.give_way()
            if self.is_cancelled:
                raise Cancelled
            if self.is_stopping and steps and not self._is_told:
                self._is_told = True
                raise OutOfTimeError("it was stopped before it had an answer")
            if time.monotonic() > self._shown_at + 0.25:
                self._shown_at = time.monotonic()
                self.update(done=self._done, total=self._total)

        try:
            with listening(Listener(advance, lambda text: self.update(compiling=text == COMPILING))):
                self.work(self)
            self.update(state="stopped" if self._is_told else "done")
        except Cancelled:
            pass
        except OutOfTimeError:
            self.update(state="stopped")
        except (WindkeepError, MemoryError) as error:
            causes = [fault.cause for fault in getattr(error, "faults", ())]
            self.update(state="failed", error=in_sentences(*causes or [str(error) or "the memory ran out"]))
        except Exception:  # a bug, which must not leave the page waiting
            say(traceback.format_exc())
            self.update(state="failed", error="Windkeep has met a bug. Its terminal shows the details.")


class Lane:
    def __init__(self) -> None:
        self.job: Job | None = None
        self._waiting: Job | None = None
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._started_at = 0.0

    def start(self, job: Job | None) -> None:
        """In place of whatever is running or waiting."""
        with self._lock:
            if self.job:
                self.job.is_cancelled = True
            self.job = self._waiting = job
            self._started_at = time.monotonic()
            if job and not self._thread:
                self._thread = threading.Thread(target=self._work, daemon=True)
                self._thread.start()

    def let_it_start(self) -> None:
        """Holds the calling thread during the first seconds of this lane's work, so that it has the cores."""
        self.wait(max(self._started_at + _HEAD_START_S - time.monotonic(), 0))

    def wait(self, seconds: float) -> None:
        if thread := self._thread:
            thread.join(seconds)

    def _work(self) -> None:
        while True:
            with self._lock:
                job, self._waiting = self._waiting, None
                if job is None:
                    self._thread = None
                    return
            job.run()
            if not self._waiting:
                _hand_back_memory()


def _hand_back_memory() -> None:
    """glibc keeps what each thread has freed for that thread, so a server would grow by hundreds of MB."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
