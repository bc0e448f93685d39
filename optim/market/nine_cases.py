"""The nine cases of Mazidi et al. 2017 (section 3.2), derived from any case with a grid."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from optim.market.case import Job, MarketCase, sample_forced_outages
from optim.market.planner import Plan, plan_market
from optim.milp import Solver
from simcore.errors import InfeasibleError, OutOfTimeError

CASES = {
    "I": "Least system cost",
    "II": "The farm's objective",
    "III": "II, with the outages of I",
    "IV": "An alarm, with the outages of II",
    "V": "An alarm, with all else as in II",
    "VI": "II without wakes",
    "VII": "II round the clock",
    "VIII": "III with forced outages",
    "IX": "VI with two rounds",
}
_BUILDS_ON = {"III": "I", "IV": "II", "V": "II", "VIII": "I"}
_ALARM_HOUR = 48


class Study(NamedTuple):
    name: str
    stochastic: bool
    plan: Plan | InfeasibleError | OutOfTimeError


def derive(base: MarketCase, name: str, earlier: Mapping[str, Sequence[Job]], seed: int = 1) -> MarketCase:
    """One of the nine. The base's own alarms and forced outages, if any, serve for IV, V and VIII."""
    objective = "cooperative" if base.objective == "system-cost" else base.objective
    case = replace(
        base,
        objective=objective,
        alarms={},
        forced_outages=frozenset(),
        fixed=(),
        rounds=1,
        wake=True,
        from_hour=1,
    )
    first = next((turbine.name for turbine in base.turbines if turbine.work_h), None)
    alarms = base.alarms or ({first: min(_ALARM_HOUR, base.hours)} if first else {})
    jobs = earlier[_BUILDS_ON[name]] if name in _BUILDS_ON else ()
    outages = tuple(job for job in jobs if job.vessel is None)
    forced = base.forced_outages or sample_forced_outages(base.turbines, base.hours, seed)
    return {
        "I": replace(case, objective="system-cost"),
        "II": case,
        "III": replace(case, fixed=outages),
        "IV": replace(case, fixed=outages, alarms=alarms),
        "V": replace(case, fixed=tuple(job for job in jobs if job.unit not in alarms), alarms=alarms),
        "VI": replace(case, wake=False),
        "VII": replace(case, shift="00:00-24:00"),
        "VIII": replace(case, fixed=outages, forced_outages=forced),
        "IX": replace(case, wake=False, rounds=2),
    }[name]


def studies(base: MarketCase) -> list[tuple[str, bool]]:
    """Each case and whether it is stochastic. As in the paper, VIII and IX never are."""
    return [(name, False) for name in CASES] + [(name, True) for name in list(CASES)[:7] if base.levels]


def plan_nine_cases(base: MarketCase, solver: Solver, method: str, seed: int) -> Iterator[Study]:
    """Each case with its plan, or why it has none. They share the solver's time."""
    earlier: dict[bool, dict[str, list[Job]]] = {False: {}, True: {}}
    failures: dict[tuple[str | None, bool], InfeasibleError | OutOfTimeError] = {}
    waiting = studies(base)
    for done, (name, stochastic) in enumerate(waiting):
        if failure := failures.get((_BUILDS_ON.get(name), stochastic)):
            yield Study(
                name, stochastic, type(failure)(f"It builds on {_BUILDS_ON[name]}, which has no plan.")
            )
            continue
        case = derive(replace(base, stochastic=stochastic), name, earlier[stochastic], seed)
        # Many cases end early, so each may take twice its even share.
        share = solver.within(2 * solver.seconds_left / (len(waiting) - done + 1))
        try:
            plan = plan_market(case, share, method)
        except (InfeasibleError, OutOfTimeError) as error:
            failures[name, stochastic] = error
            yield Study(name, stochastic, error)
        else:
            earlier[stochastic][name] = plan.settlement.jobs
            yield Study(name, stochastic, plan)
