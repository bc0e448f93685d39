"""What one program compiles, and what it leaves to Python."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

RUNTIME = "simcore.engines.native.runtime"


class CannotCompile(Exception):
    """Something that has no compiled form, and where it stands."""

    def __init__(self, cause: str, is_early: bool = False) -> None:
        super().__init__(cause)
        self.cause = cause
        self.is_early = is_early
        """Whether a type is only not known yet, which another fault may explain."""
        self.file: str | None = None
        self.line: int | None = None
        self.called_at: int | None = None
        """The line of the call that led to it, in the function that is being compiled."""
        self.is_in_annotated_code = True

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}" if self.file else self.cause


class Failure(Exception):
    """Compiled code met what would be an error in Python, or what only Python can do."""


@dataclass(frozen=True)
class Dialect:
    annotated: tuple[str, ...]
    """The packages whose annotations are the types. In all other code they are worked out from the values."""
    made: tuple[type, ...] = ()
    """Classes from elsewhere that compiled code makes, as it does those of the annotated packages.

    An object of any other class is given: compiled code reads a copy of the attributes that it names, and
    Python runs its methods."""
    substitutes: Mapping[Any, Callable[..., Any]] = field(default_factory=dict)
    """What is compiled in place of a function, or of a given object's method."""
    stubs: Mapping[type, type] = field(default_factory=dict)
    """The annotations of given classes that have none of their own."""
    imports: Collection[Callable[..., Any]] = ()
    """The functions that a program which is already loaded has compiled."""
    is_guarded: bool = False
    """Whether to check also for whole numbers that overflow, and for changes to lists that are shared."""

    def is_annotated(self, module: str) -> bool:
        return f"{module}.".startswith(tuple(f"{package}." for package in (*self.annotated, RUNTIME)))

    def is_made(self, cls: type) -> bool:
        return issubclass(cls, self.made) or self.is_annotated(cls.__module__)


def rare(function: Function) -> Function:
    """Marks a function that is seldom called, so that it is not copied into its callers."""
    function.is_rare = True  # type: ignore[attr-defined]
    return function


def python_only(function: Function) -> Function:
    """Marks a function that compiled code cannot call."""
    function.is_python_only = True  # type: ignore[attr-defined]
    return function
