"""Where a long computation keeps what it has finished."""

from typing import Any


class Checkpoints:
    """Keeps nothing. The result store has one that outlives the process.

    A value is anything that JSON can hold, with numpy arrays and tallies allowed inside it.
    """

    def load(self, name: str) -> Any:
        """The value last saved under this name, or None."""
        return None

    def save(self, name: str, value: Any) -> None:
        """Keep the value. After a kill it is there whole, or not at all."""
