"""The latest view of each part of the page. A page asks for what is newer than it has, and waits for it."""

import threading
from typing import Any

_WAIT_S = 10


class News:
    def __init__(self) -> None:
        self.version = 0
        self._parts: dict[str, tuple[int, dict[str, Any]]] = {}
        self._changed = threading.Condition()
        self._is_closed = False

    def publish(self, **views: dict[str, Any]) -> None:
        """Views that are published together reach the page together."""
        with self._changed:
            self.version += 1
            self._parts |= {part: (self.version, view) for part, view in views.items()}
            self._changed.notify_all()

    def since(self, version: int) -> dict[str, Any]:
        with self._changed:
            self._changed.wait_for(lambda: self.version > version or self._is_closed, _WAIT_S)
            parts = {part: view for part, (made, view) in self._parts.items() if made > version}
            return {"version": self.version, "parts": parts}

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
