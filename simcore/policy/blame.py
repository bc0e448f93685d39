"""An error in a user's policy is told as a fault at their file and line."""

import inspect
import reprlib
import sysconfig
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType

from simcore.errors import Fault, InputError, OutOfTimeError
from simcore.policy.strategy import Policy

_OURS = ("simcore", "policies", "optim", "scenarios", "windkeep")
_LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


class BadAnswerError(InputError):
    """A method of the policy returned what cannot be used, so no traceback leads to it."""


def bad_answer(method: Callable[..., object], answer: object, wanted: str) -> BadAnswerError:
    code, names = (
        getattr(method := inspect.unwrap(method), "__code__", None),
        getattr(method, "__globals__", {}),
    )
    file, line = (names.get("__file__") or code.co_filename, code.co_firstlineno) if code else (None, None)
    cause = f"it returned {reprlib.repr(answer)}, which is not {wanted}"
    return BadAnswerError(Fault(cause, file, line, f"in {getattr(method, '__name__', 'the policy')}"))


@contextmanager
def blaming_the_policy() -> Iterator[None]:
    """Use it where the policy runs: a traceback does not come back from a worker."""
    try:
        yield
    except (OutOfTimeError, MemoryError, BadAnswerError):
        raise
    except Exception as error:
        for each in _chain(error):
            if frames := _users_frames(each):
                frame, line = frames[-1]
                text = str(each) if isinstance(each, InputError) else f"{type(each).__name__}: {each}"
                fault = Fault(text.rstrip(": "), _file(frame), line, f"in {frame.f_code.co_name}")
                raise InputError(fault) from error
        raise


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    """SimPy raises a copy of what a process raised."""
    while error:
        yield error
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)


def _users_frames(error: BaseException) -> list[tuple[FrameType, int]]:
    """Those in the module of a user's policy, and those after them that are in no library."""
    modules, frames = set(_policy_modules(Policy)), list[tuple[FrameType, int]]()
    for frame, line in traceback.walk_tb(error.__traceback__):
        module, file = frame.f_globals.get("__name__"), _file(frame)
        is_helper = frames and Path(file).is_absolute() and not file.startswith(_LIBRARIES)
        if (module in modules or is_helper) and not is_ours(module):
            frames.append((frame, line))
    return frames


def _policy_modules(base: type[Policy]) -> Iterator[str]:
    for policy in base.__subclasses__():
        yield from (kind.__module__ for kind in policy.__mro__ if kind not in Policy.__mro__)
        yield from _policy_modules(policy)


def _file(frame: FrameType) -> str:
    """Code that was sent to a worker loses its file's name, but its globals keep it."""
    return frame.f_globals.get("__file__") or frame.f_code.co_filename


def is_ours(module: object) -> bool:
    return str(module).partition(".")[0] in _OURS
