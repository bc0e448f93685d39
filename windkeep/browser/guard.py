"""The one gate through which every request passes. It lets in only the page that this run has opened."""

import secrets
from dataclasses import dataclass

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 16_384
HEADERS = {
    # Plotly sets styles on what it draws, and makes images of a chart from blobs.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


@dataclass(frozen=True)
class Guard:
    """The token is in each address and never in a cookie, which a browser would send to any local port."""

    app: ASGIApp
    token: str
    port: int

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        refusal = self._refusal(HTTPConnection(scope), scope["method"])
        await (PlainTextResponse(*refusal) if refusal else self.app)(scope, receive, send_with_headers)

    def _refusal(self, request: HTTPConnection, method: str) -> tuple[str, int] | None:
        headers, host = request.headers, request.headers.get("host", "")
        if host not in (f"{name}:{self.port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")):
            return "This server answers only to 127.0.0.1 and localhost.", 403
        is_own = headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        if not is_own or headers.get("origin", f"http://{host}") != f"http://{host}":
            return "Requests from other sites are refused. Paste the link into the address bar.", 403
        if not secrets.compare_digest(request.query_params.get("token", "").encode(), self.token.encode()):
            return "Open the whole link that `windkeep serve` printed. Each run has a new one.", 403
        if "transfer-encoding" in headers:
            return "A request must state its length.", 411
        if int(headers.get("content-length", 0)) > MOST_BYTES:
            return f"A request may have at most {MOST_BYTES:,} bytes.", 413
        if method == "POST" and headers.get("content-type", "").partition(";")[0] != "application/json":
            return "A request must be JSON.", 415
        return None
