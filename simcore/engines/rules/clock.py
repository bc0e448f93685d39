"""What the rules need of time. Each engine has a clock of its own."""

from abc import ABC, abstractmethod
from collections.abc import Callable

Action = Callable[[], object]


class Timer(ABC):
    """One action, whose time can be moved."""

    @abstractmethod
    def set(self, time_h: float) -> None:
        """In place of any time that it had."""

    @abstractmethod
    def stop(self) -> None: ...


class Clock(ABC):
    """Actions are taken in the order of their times, and at one time in the order in which they were set."""

    now: float
    end_h: float

    @abstractmethod
    def when(self, time_h: float, action: Action) -> None:
        """Take an action at a time, or now if that has passed."""

    @abstractmethod
    def first(self, action: Action) -> None:
        """Take an action now, ahead of all others but those that were asked for in the same way."""

    @abstractmethod
    def timer(self, action: Action) -> Timer: ...

    def at(self, time_h: float, action: Action) -> None:
        """As `when`, but only if that comes before the lifetime ends."""
        if time_h < self.end_h:
            self.when(time_h, action)

    @property
    def now_within(self) -> float:
        """The time, or the end if the last moment's events are being finished just after it."""
        return self.now if self.now < self.end_h else self.end_h
