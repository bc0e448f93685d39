"""The workers of an existing Dask cluster. They need Windkeep installed, but no shared disk."""

import asyncio
import logging
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from distributed import Client, Future, KilledWorker, Security, WorkerPlugin
from distributed.client import CancelledError
from distributed.comm import connect

from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.parallel.parcels import call, forget, receive

CONNECT_S = 4
NO_WORKER_S = 600
"""How long to wait while the cluster has no worker, as when its jobs are still in a queue."""


class _Shared(WorkerPlugin):
    """The scheduler hands a plug-in to every worker, also one that joins later."""

    def __init__(self, token: str, parcel: bytes) -> None:
        self.name, self.parcel = token, parcel

    def setup(self, worker: Any) -> None:
        receive(self.name, self.parcel)

    def teardown(self, worker: Any) -> None:
        forget(self.name)


async def _greet(address: str) -> None:
    """A client would wait for ever on a port that accepts the connection and then says nothing."""
    arguments = Security().get_connection_args("client")
    connection = await asyncio.wait_for(connect(address, CONNECT_S, **arguments), CONNECT_S)
    await connection.close()


class ClusterWorkers:
    worker_died: tuple[type[Exception], ...] = (KilledWorker,)

    def __init__(self, address: str) -> None:
        self.address = address
        self.tokens: list[str] = []
        try:
            with ThreadPoolExecutor(1) as thread:  # a notebook's own thread already has an event loop
                thread.submit(asyncio.run, _greet(address)).result()
            self.client = Client(address, timeout=CONNECT_S, set_as_default=False)
        except (OSError, ValueError, RuntimeError, TypeError) as error:
            advice = "Give the address that `dask scheduler` prints, such as tcp://host:8786"
            raise InputError(Fault(f"no Dask scheduler answers at {address}", suggestion=advice)) from error
        self.workers = self._threads()

    def _threads(self) -> int:
        return sum(self.client.nthreads().values())

    def share(self, token: str, parcel: bytes) -> None:
        self.tokens.append(token)
        try:
            self.client.register_plugin(_Shared(token, parcel))
        except ImportError as error:
            raise WindkeepError(f"install Windkeep on the workers of {self.address}: {error}") from error
        except OSError as error:
            raise self._lost() from error

    def submit(self, parcel: bytes) -> Future:
        if self.client.status != "running":
            raise self._lost()
        return self.client.submit(call, parcel, pure=False)

    def wait(self, future: Future, timeout_s: float | None) -> bytes:
        started = last_worker = time.monotonic()
        try:
            while True:
                with suppress(TimeoutError):
                    return future.result(timeout=1)
                if self.client.status != "running":
                    raise self._lost()
                now, self.workers = time.monotonic(), self._threads()
                last_worker = now if self.workers else last_worker
                if now - last_worker > NO_WORKER_S:
                    raise WindkeepError(
                        f"the scheduler at {self.address} has had no worker for {NO_WORKER_S} s"
                    )
                if timeout_s is not None and now - started > timeout_s:
                    break
        except CancelledError as error:
            raise self._lost() from error
        except OSError as error:
            if future.status == "error":
                raise
            raise self._lost() from error
        raise TimeoutError

    def _lost(self) -> WindkeepError:
        return WindkeepError(f"the connection to the scheduler at {self.address} was lost")

    def close(self, abandoned: bool) -> None:
        log = logging.getLogger("distributed.client")
        was_disabled, log.disabled = log.disabled, True  # closing a lost connection logs a traceback
        with suppress(OSError):
            for token in self.tokens if self.client.status == "running" else ():
                self.client.unregister_worker_plugin(token)
        with suppress(OSError):
            self.client.close(timeout=CONNECT_S)
        log.disabled = was_disabled
