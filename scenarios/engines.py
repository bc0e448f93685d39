"""Which engine runs a scenario."""

import math

from scenarios.checks.size import expected_events
from scenarios.suggest import suggest
from simcore.engines.compiled.engine import COMPILED, COMPILING_S, CompiledEngine, seconds_to_start, slow_note
from simcore.engines.engine import Engine
from simcore.engines.ideal.engine import IDEAL
from simcore.engines.simpy.engine import SIMPY, SimpyEngine
from simcore.errors import Fault, InputError
from simcore.policy.blame import is_ours
from simcore.scenario import Scenario

_LOADING_S = 1.5
"""The least processor time that it takes to start the compiled engine."""
_MANY_LIFETIMES, _LONG_SIMPY_S, _LONG_LIMIT_S = 2500, 400, 30
"""What makes a run long enough to start processes for."""
_SIMPY_S_A_JOB, _SIMPY_S_A_YEAR = 50e-6, 5e-3
_OWN_POLICY_FACTOR = 3
"""A user's policy is as a rule asked about every waiting job each midnight."""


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

    `compiled` stands for the ideal-logistics engine too, where that applies. With `alone`, no other scenario
    will meet the same weather. If `repeatable`, the choice does not depend on what has been compiled before:
    the engines' last digits differ, and can turn a search.
    """
    names = [COMPILED.name, SIMPY.name, IDEAL.name]
    if name not in (None, "auto", *names):
        raise InputError(Fault(f"there is no engine {name}", "--engine", suggestion=suggest(name, names)))
    if name == SIMPY.name:
        return SIMPY
    reason = "it keeps no event log" if needs_log else next(filter(None, map(IDEAL.refusal, scenarios)), None)
    if not reason:
        return IDEAL
    if name == IDEAL.name or (reason := next(filter(None, map(COMPILED.refusal, scenarios)), None)):
        if name in names:
            cause = f"the {name} engine cannot run this scenario: {reason}"
            raise InputError(Fault(cause, "--engine", suggestion="Leave --engine out"))
        return SimpyEngine(slow_note(str(reason)))
    simpy_s, is_required = lifetimes * sum(map(_simpy_s, scenarios)), name == COMPILED.name
    if not (is_required or _is_worth_starting(scenarios, simpy_s, repeatable)):
        return SIMPY
    in_processes = alone and _is_worth_processes(lifetimes, simpy_s, time_limit_s)
    return CompiledEngine(
        scenarios, is_required, shares_lifetimes=not alone, runs_in_threads=not in_processes
    )


def _simpy_s(scenario: Scenario) -> float:
    years = float(scenario.calendar.month_years.sum())
    seconds = _SIMPY_S_A_JOB * sum(expected_events(scenario.farm, years).values()) + _SIMPY_S_A_YEAR * years
    return seconds if is_ours(type(scenario.policy).__module__) else _OWN_POLICY_FACTOR * seconds


def _is_worth_starting(scenarios: tuple[Scenario, ...], simpy_s: float, repeatable: bool) -> bool:
    """The two give the same lifetimes, so a short job does not wait for the compiler."""
    if simpy_s <= _LOADING_S:
        return False
    return repeatable or simpy_s > COMPILING_S or simpy_s > seconds_to_start(scenarios)


def _is_worth_processes(lifetimes: float, simpy_s: float, time_limit_s: float | None) -> bool:
    """Threads start at once, but take turns at the Python that prepares a lifetime."""
    may_be_short = lifetimes == math.inf or (time_limit_s or math.inf) < _LONG_LIMIT_S
    return not may_be_short and (lifetimes >= _MANY_LIFETIMES or simpy_s >= _LONG_SIMPY_S)
