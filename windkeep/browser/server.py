"""Starts the page's server on loopback, and ends it."""

import secrets
import socket
import threading
import time
import webbrowser
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import uvicorn

from scenarios.documents import Overrides, Source
from scenarios.loading import load_scenario
from scenarios.plugins import Plugin
from simcore.errors import Fault, InputError, WindkeepError
from simcore.running.parallel import Pool
from windkeep.browser.farm import Farm
from windkeep.browser.guard import Guard
from windkeep.browser.routes import application
from windkeep.browser.session import Session
from windkeep.terminal import say

LOOPBACK = "127.0.0.1"


def serve(
    scenario: Source,
    *,
    port: int | None = None,
    browser: bool = True,
    variant: str | None = None,
    overrides: Overrides | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
) -> None:
    """Serve a page on which to try what-ifs, and print its link. It runs until Ctrl-C.

    Args:
        port: By default any that is free.
        browser: Whether to open the page.

    The other arguments are those of `run`. They make the farm against which each what-if is judged.
    """
    Pool(workers)  # so that a bad number is refused here, and not on the page
    loaded = load_scenario(
        scenario, variant=variant, overrides=overrides, plugins=plugins, replications=replications, seed=seed
    )
    with suppress(KeyboardInterrupt), serving(Farm(loaded, workers), port) as (link, thread):
        print(link, flush=True)
        say("Open this link on this computer. Ctrl-C stops Windkeep, so download your what-ifs first.")
        if browser:  # a text browser would hold this thread
            threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
        while thread.is_alive():
            time.sleep(0.5)  # a `join` that Ctrl-C breaks off would mark the thread as ended
        raise WindkeepError("the server has stopped")


@contextmanager
def serving(farm: Farm, port: int | None = None) -> Iterator[tuple[str, threading.Thread]]:
    """The page's link, and the server's thread. It has one of its own, so that a notebook can start it."""
    with _listening(port) as listener:
        port, token, session = listener.getsockname()[1], secrets.token_urlsafe(24), Session(farm)
        settings = uvicorn.Config(
            Guard(application(session, token), token, port),
            log_config=None,
            log_level="error",
            access_log=False,
            server_header=False,
            proxy_headers=False,
            lifespan="off",
            ws="none",
            workers=1,
            timeout_graceful_shutdown=2,
        )
        server = uvicorn.Server(settings)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield f"http://{LOOPBACK}:{port}/?token={token}", thread
        finally:
            server.should_exit = True
            session.close()
            thread.join(5)


def _listening(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= 65535:
        raise InputError(Fault(f"must be from 0 to 65535, not {port}", "--port"))
    try:
        listener = socket.create_server((LOOPBACK, port or 0))
    except OSError as error:
        cause = f"{port} cannot be used: {(error.strerror or '').partition(' (')[0].lower()}"
        raise InputError(Fault(cause, "--port", suggestion="Leave it out, for any that is free")) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each reply waits 40 ms
    return listener
