"""Runs of flags that commands share. A command takes a run as one argument, and passes it on with `**`."""

import functools
from collections.abc import Callable, Iterator
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, TypedDict, is_typeddict

from windkeep.cli import options

_DEFAULTS = {"solver": "highs", "resume": False, "replay": False}
"""Any other flag that is not given is left out of its group."""


class _Variant(TypedDict, total=False):
    variant: options.Variant


class Edits(TypedDict, total=False):
    overrides: options.Set
    plugins: Annotated[list[Path], options.PLUGIN]


class Changes(_Variant, Edits):
    pass


class Luck(TypedDict, total=False):
    replications: options.Replications
    seed: options.Seed


class _Engine(TypedDict, total=False):
    engine: options.Engine


class Effort(TypedDict, total=False):
    workers: options.Workers
    scheduler: options.Scheduler
    time_limit: options.TimeLimit


class Keeping(TypedDict, total=False):
    out: options.Out
    resume: options.Resume


class Lifetimes(Luck, _Engine, Effort):
    pass


class Study(Changes, Lifetimes, Keeping):
    pass


class Solving(TypedDict, total=False):
    seed: options.Seed
    solver: options.Solver
    gap: options.Gap
    time_limit: options.TimeLimit


class Outcome(TypedDict, total=False):
    write_case: options.WriteCase
    replay: options.Replay
    replications: options.Replications
    workers: options.Workers
    scheduler: options.Scheduler
    out: options.Out


def spelled_out(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer must see it: with the flags of each group in that group's place."""
    stated = signature(command).parameters.values()
    groups = {each.name: each.annotation.__annotations__ for each in stated if is_typeddict(each.annotation)}

    def parameters() -> Iterator[Parameter]:
        for each in stated:
            if each.name not in groups:
                yield each
            for name, flag in groups.get(each.name, {}).items():
                yield Parameter(name, Parameter.KEYWORD_ONLY, default=_DEFAULTS.get(name), annotation=flag)

    @functools.wraps(command)
    def call(**given: Any) -> None:
        for group, names in groups.items():
            given[group] = {name: value for name in names if (value := given.pop(name)) is not None}
        command(**given)

    flags = list(parameters())
    call.__signature__ = Signature(flags)  # type: ignore[attr-defined]
    call.__annotations__ = {each.name: each.annotation for each in flags}
    return call
