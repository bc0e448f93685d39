"""What is compiled: the rules once, and each class of policy by itself on top of them."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache, lru_cache
from typing import Protocol

import numpy as np

from simcore.accounts.events import Event
from simcore.calendar import HOURS_PER_DAY, Calendar
from simcore.engines.compiled import entries
from simcore.engines.native.dialect import CannotCompile, Dialect
from simcore.engines.native.fingerprint import file_of, is_library, within
from simcore.engines.native.machine import Program
from simcore.engines.native.runtime.functions import listed
from simcore.engines.native.runtime.methods import Array
from simcore.engines.rules import view
from simcore.engines.rules.controls import Controls
from simcore.lifetime.forecast import Forecaster, PriceForecaster
from simcore.policy import Condition, FarmView, Job, Policy
from simcore.policy.blame import is_ours
from simcore.policy.rule import Rule
from simcore.weather.series import Weather

_RULES = Dialect(
    annotated=("simcore.engines.rules", "simcore.engines.compiled"),
    made=(Event, Job, Condition, FarmView),
)
_CONTROLS = [
    getattr(each, "fget", each)
    for each in vars(Controls).values()
    if inspect.isfunction(getattr(each, "fget", each))
]


class _Date(Protocol):
    year: int
    month: int
    day: int

    def weekday(self) -> int: ...
    def isoweekday(self) -> int: ...


class _Generator(Protocol):
    """One number at a time."""

    def random(self) -> float: ...
    def uniform(self) -> float: ...
    def normal(self) -> float: ...
    def standard_normal(self) -> float: ...
    def lognormal(self) -> float: ...
    def exponential(self) -> float: ...
    def integers(self) -> int: ...
    def poisson(self) -> int: ...


def _date_at(calendar: Calendar, time_h: float) -> date | None:
    """Shortcut for speed: within the run it is looked up, and Python is not asked."""
    if 0 <= time_h < calendar.end_h:
        return calendar.dates[int(time_h) // HOURS_PER_DAY] if calendar.dates else None
    return Calendar.date_at(calendar, time_h)


def _day_of_year_at(calendar: Calendar, time_h: float) -> int:
    if 0 <= time_h < calendar.end_h:
        return calendar.days_of_year[int(time_h) // HOURS_PER_DAY]
    return Calendar.day_of_year_at(calendar, time_h)


_POLICIES = replace(
    _RULES,
    made=(*_RULES.made, Policy, Rule, Weather),
    substitutes={
        view.checked: entries.checked,
        Array.tolist: listed,  # the rules share the numbers, but a policy may change its list
        Forecaster.ahead: Forecaster.ahead,
        PriceForecaster.ahead: PriceForecaster.ahead,
        Calendar.date_at: _date_at,
        Calendar.day_of_year_at: _day_of_year_at,
    },
    stubs={date: _Date, np.random.Generator: _Generator},
    imports=frozenset(_CONTROLS),
    is_guarded=True,
)


@cache
def rules_program() -> Program:
    own = (
        entries.begin,
        entries.open_jobs,
        entries.advance,
        entries.account_keys,
        entries.copy_accounts,
        entries.events,
    )
    return Program(dict.fromkeys([*own, *_CONTROLS], ()), _RULES)


def policy_program(policy: type[Policy]) -> Program:
    """A user's is looked over each time, since a constant that it reads may have been changed."""
    if is_ours(policy.__module__):
        return _built_in_program(policy)
    return _known(_new_program(policy))


def require_plain_state(policy: Policy) -> None:
    """Compiled code begins with the class's defaults, and is told by Python whether priorities drift."""
    kind, drift = type(policy), type(policy).priorities_drift
    if not is_ours(drift.__module__) and not _reads_only_fields(drift, kind):
        raise _refused(
            drift, "`priorities_drift` is compiled only if it reads nothing of `self` but its fields"
        )
    defaults = {
        name: each.default_factory() if each.default_factory else each.default  # type: ignore[call-arg]
        for name, each in kind.__private_attributes__.items()
    }
    held = (policy.__pydantic_private__ or {}) | {
        name: each for name, each in vars(policy).items() if name.startswith("_")
    }
    for name, value in held.items():
        if repr(value) != repr(defaults.get(name, ...)):
            raise _refused(kind.model_post_init, f"`{name}` is set before the run. Set it in `start`")


def _reads_only_fields(method: Callable[..., object], kind: type[Policy]) -> bool:
    names = {name for code in within(inspect.unwrap(method).__code__) for name in code.co_names}
    harmless = {*kind.model_fields, *kind.__class_vars__, "priority", "priorities_drift"}
    return not any(name.startswith("_") or hasattr(kind, name) for name in names - harmless)


def _refused(function: Callable[..., object], cause: str) -> CannotCompile:
    refusal, function = CannotCompile(cause), inspect.unwrap(function)
    if not is_library(function.__module__):
        refusal.file, refusal.line = file_of(function), function.__code__.co_firstlineno
    return refusal


def _new_program(policy: type[Policy]) -> Program:
    return Program({entries.start_policy: [("given", policy)]}, _POLICIES, rules_program(), [policy])


_built_in_program = cache(_new_program)


@lru_cache(maxsize=64)
def _known(program: Program) -> Program:
    """The first that had the same key, which may be loaded already."""
    return program
