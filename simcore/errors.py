"""The errors that a user can cause. Anything else is a bug."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input, and where it is."""

    cause: str
    file: str | None = None
    line: int | None = None
    key: str | None = None
    suggestion: str | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        key = None if place == f"--{self.key}" else self.key
        text = ": ".join(part for part in (place, key, self.cause) if part)
        return f"{text.rstrip('.')}. {self.suggestion}" if self.suggestion else text


class WindkeepError(Exception):
    """An error that is explained to the user without a traceback."""

    exit_status = 1


class InputError(WindkeepError):
    """Bad input, with every fault that was found."""

    exit_status = 2

    def __init__(self, *faults: Fault | str) -> None:
        super().__init__(*faults)
        self.faults = tuple(Fault(fault) if isinstance(fault, str) else fault for fault in faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class InfeasibleError(WindkeepError):
    """The input is valid, but no answer satisfies it."""

    exit_status = 3


class OutOfTimeError(WindkeepError):
    """The time limit passed before any answer was found."""

    exit_status = 4
