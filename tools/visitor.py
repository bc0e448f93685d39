"""Uses the page of `windkeep serve` with no browser, by the requests that the page itself makes."""

import json
import time
from collections.abc import Callable
from http.client import HTTPConnection
from typing import Any, NamedTuple
from urllib.parse import urlsplit

PATIENCE_S = 300


class Reply(NamedTuple):
    status: int
    body: bytes
    headers: Any


class Visitor:
    def __init__(self, link: str) -> None:
        self.address = urlsplit(link)
        self.version = 0
        self.parts: dict[str, Any] = {}

    def request(self, method: str, target: str, body: Any = None, **headers: str) -> Reply:
        connection = HTTPConnection(self.address.netloc, timeout=PATIENCE_S)
        try:
            connection.request(method, target, body, {k.replace("_", "-"): v for k, v in headers.items()})
            reply = connection.getresponse()
            return Reply(reply.status, reply.read(), reply.headers)
        finally:
            connection.close()

    def get(self, path: str, query: str = "") -> bytes:
        reply = self.request("GET", f"/{path}?{self.address.query}&{query}")
        assert reply.status == 200, reply.body
        return reply.body

    def attempt(self, action: str, **values: Any) -> Reply:
        target = f"/do/{action}?{self.address.query}"
        return self.request("POST", target, json.dumps(values), Content_Type="application/json")

    def do(self, action: str, **values: Any) -> None:
        reply = self.attempt(action, **values)
        assert reply.status == 200, reply.body
        self.until(lambda: self.version >= json.loads(reply.body)["version"])

    def until(self, holds: Callable[[], Any]) -> None:
        deadline = time.monotonic() + PATIENCE_S
        while not (self.parts and holds()):
            assert time.monotonic() < deadline, self.parts
            news = json.loads(self.get("news", f"after={self.version}"))
            self.version, self.parts = news["version"], self.parts | news["parts"]

    def finished(self, part: str) -> dict[str, Any]:
        self.until(lambda: self.parts[part]["state"] != "working")
        return self.parts[part]
