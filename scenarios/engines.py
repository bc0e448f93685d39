"""Which engine runs a scenario."""

import math

from scenarios.checks.size import expected_events
from scenarios.suggest import suggest
from simcore.engines.compiled.engine import COMPILED
from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY, SimpyEngine
from simcore.engines.twin.engine import LONE_TWIN, LONE_TWIN_IN_PROCESSES, TWIN
from simcore.errors import Fault, InputError
from simcore.scenario import Scenario

_LOADING_S, _COMPILING_S = 1.5, 30
"""The processor time that it takes to start the twin from its cache, and without one."""
_MANY_LIFETIMES, _LONG_SIMPY_S, _LONG_LIMIT_S = 2500, 400, 30
"""What makes a run long enough to start processes for."""
_SIMPY_S_A_JOB, _SIMPY_S_A_YEAR = 50e-6, 5e-3


def choose_engine(
    *scenarios: Scenario,
    name: str | None = None,
    lifetimes: float = math.inf,
    alone: bool = False,
    needs_log: bool = False,
    repeatable: bool = False,
    time_limit_s: float | None = None,
) -> Engine:
    """The named engine, or else the one that will be done first with so many `lifetimes` of each scenario.

    `compiled` is the engine for ideal logistics where that applies, and else the twin of the SimPy engine.
    With `alone`, no other scenario will meet the same weather. If `repeatable`, the choice does not
    depend on what has been compiled before: the engines' last digits differ, and can turn a search.
    """
    if name not in (None, "auto", COMPILED.name, SIMPY.name):
        advice = suggest(name, [COMPILED.name, SIMPY.name])
        raise InputError(Fault(f"there is no engine {name}", "--engine", suggestion=advice))
    if name == SIMPY.name:
        return SIMPY
    if not (needs_log or any(map(COMPILED.refusal, scenarios))):
        return COMPILED
    if reason := next(filter(None, map(TWIN.refusal, scenarios)), None):
        if name == COMPILED.name:
            cause = f"the {name} engine cannot run this scenario: {reason}"
            raise InputError(Fault(cause, "--engine", suggestion="Leave --engine out"))
        return SimpyEngine(
            f"This ran on SimPy, which takes 20 to 100 times as long as the compiled engine: {reason}."
        )
    simpy_s = lifetimes * sum(map(_simpy_s, scenarios))
    if name == COMPILED.name or _is_worth_starting(simpy_s, repeatable):
        if not alone:
            return TWIN
        return LONE_TWIN_IN_PROCESSES if _is_worth_processes(lifetimes, simpy_s, time_limit_s) else LONE_TWIN
    return SIMPY


def _simpy_s(scenario: Scenario) -> float:
    years = float(scenario.calendar.month_years.sum())
    return _SIMPY_S_A_JOB * sum(expected_events(scenario.farm, years).values()) + _SIMPY_S_A_YEAR * years


def _is_worth_starting(simpy_s: float, repeatable: bool) -> bool:
    """The two give the same lifetimes, so a short job does not wait for the twin."""
    return simpy_s > _COMPILING_S or (simpy_s > _LOADING_S and (repeatable or TWIN.is_compiled()))


def _is_worth_processes(lifetimes: float, simpy_s: float, time_limit_s: float | None) -> bool:
    """Threads start at once, but take turns at the Python that prepares a lifetime."""
    may_be_short = lifetimes == math.inf or (time_limit_s or math.inf) < _LONG_LIMIT_S
    return not may_be_short and (lifetimes >= _MANY_LIFETIMES or simpy_s >= _LONG_SIMPY_S)
