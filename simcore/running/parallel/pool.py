"""An ordered `map` over workers, whose answer does not depend on who does the work."""

import pickle
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from typing import Any, Protocol, Self, TypeVar

from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.deadlines import seconds_left, within
from simcore.running.parallel.parcels import pack

Item = TypeVar("Item")
Answer = TypeVar("Answer")

MAX_WORKERS = 1024
TASKS_AHEAD = 4
"""For each worker: enough that one slow task idles nobody, and few enough that memory stays level."""
RETRIES = 2


class Workers(Protocol):
    workers: int
    worker_died: tuple[type[Exception], ...]

    def share(self, token: str, parcel: bytes) -> None: ...
    def submit(self, parcel: bytes) -> Any: ...
    def wait(self, future: Any, timeout_s: float | None) -> bytes: ...
    def close(self, abandoned: bool) -> None: ...


class Pool:
    """`workers` local processes (by default one a core), or the Dask cluster at `scheduler`."""

    def __init__(self, workers: int | None = None, scheduler: str | None = None) -> None:
        if workers is not None and not 1 <= workers <= MAX_WORKERS:
            raise InputError(Fault(f"must be from 1 to {MAX_WORKERS}, not {workers}", "--workers"))
        if workers is not None and scheduler:
            raise InputError("give --workers or --scheduler, not both: a cluster has its own workers")
        self.workers = workers or _cores()
        self.scheduler = scheduler
        self._backend = _connect(scheduler) if scheduler else None
        self._shared: dict[int, Any] = {}
        self._tokens: dict[int, str] = {}
        self._unanswered = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._backend:
            self._backend.close(abandoned=self._unanswered > 0)
        self._backend, self._tokens, self._unanswered = None, {}, 0

    @property
    def is_empty(self) -> bool:
        """Whether a cluster has no worker yet."""
        return self._backend is not None and not self._backend.workers

    def share(self, *objects: Any) -> None:
        """Send these once to each worker, however many items or functions hold them."""
        self._shared.update({id(item): item for item in objects})

    def map(
        self, function: Callable[[Item], Answer], items: Iterable[Item], deadline: float | None = None
    ) -> Iterator[Answer]:
        """`function(item)` for each item, in order. Items are taken only a little ahead of the answers.

        After `deadline`, by `time.monotonic`, it raises OutOfTimeError.
        """
        items = iter(items)
        first = list(islice(items, 2))
        items = chain(first, items)
        if not self._backend and (self.workers == 1 or len(first) < 2):
            for item in items:
                yield within(deadline, partial(function, item))
            return
        if not self._backend:
            from simcore.running.parallel.local import LocalWorkers

            self._backend = LocalWorkers(self.workers)
        parcels = (self._pack(self._backend, function, item) for item in items)
        yield from self._answers(self._backend, parcels, deadline)

    def _pack(self, backend: Workers, function: Callable[[Any], Any], item: Any) -> bytes:
        for identity in [identity for identity in self._shared if identity not in self._tokens]:
            token = f"windkeep-{uuid.uuid4().hex}"
            backend.share(token, pack(self._shared[identity], self._tokens))
            self._tokens[identity] = token
        return pack((function, item), self._tokens)

    def _answers(self, backend: Workers, parcels: Iterator[bytes], deadline: float | None) -> Iterator[Any]:
        waiting: deque[bytes] = deque()
        futures: deque[Any] = deque()
        deaths = 0
        while True:
            for parcel in islice(parcels, max(0, TASKS_AHEAD * max(backend.workers, 1) - len(waiting))):
                waiting.append(parcel)
                self._unanswered += 1
            if not waiting:
                return
            try:
                futures.extend([backend.submit(parcel) for parcel in islice(waiting, len(futures), None)])
                answer = backend.wait(futures[0], seconds_left(deadline))
            except TimeoutError:
                seconds_left(deadline)
                raise
            except backend.worker_died as error:
                if (deaths := deaths + 1) > RETRIES:
                    cause = f"a worker died {deaths} times at the same work"
                    raise WindkeepError(f"{cause}. It may be out of memory: try fewer --workers") from error
                futures.clear()
                continue
            waiting.popleft()
            futures.popleft()
            self._unanswered, deaths = self._unanswered - 1, 0
            yield pickle.loads(answer)


def _cores() -> int:
    import loky

    return loky.cpu_count()  # minds the limits of containers and batch jobs


def _connect(address: str) -> Workers:
    try:
        from simcore.running.parallel.cluster import ClusterWorkers
    except ImportError as error:
        advice = 'Install Windkeep with its cluster extra: pip install ".[cluster]"'
        raise InputError(Fault("Dask is not installed", "--scheduler", suggestion=advice)) from error
    return ClusterWorkers(address)
