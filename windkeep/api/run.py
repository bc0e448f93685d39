"""Simulate one scenario."""

import math
from collections.abc import Iterable, Mapping
from itertools import chain

import numpy as np
import pandas as pd

from scenarios.documents import Overrides, Source
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from scenarios.plugins import Plugin
from scenarios.slips import warnings_of
from scenarios.suggest import suggest
from simcore.accounts.events import Event
from simcore.accounts.metrics import METRICS, require_metrics
from simcore.calendar import Floats
from simcore.engines.engine import Engine
from simcore.engines.simpy.engine import SIMPY
from simcore.errors import Fault, InputError, OutOfTimeError
from simcore.policy import Policy
from simcore.running.memory import room_for
from simcore.running.precision import Precision
from simcore.running.replications import Batch, Runner
from simcore.scenario import MAX_REPLICATIONS, Scenario
from windkeep.api.mapping import map_facts
from windkeep.api.running import Effort, scenario_facts
from windkeep.api.spread import is_budget, lifetimes_to_split, split_spread
from windkeep.judge.evidence import Evidence, Shortfall
from windkeep.judge.horizon import LONGEST_BUDGET_MONTHS
from windkeep.judge.rounds import cap_of, faster_engine, next_look
from windkeep.judge.single import is_p90_known, too_few_events, too_few_for_p90
from windkeep.report.numbers import count
from windkeep.results.budget import moments
from windkeep.results.run import RunResult
from windkeep.results.run_tables import Collector, with_weather_access
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs
from windkeep.terminal import say

PRECISION_METRICS = ("availability_time", "cost_per_year")


def run(
    scenario: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    policy: Policy | type[Policy] | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    precision: float | Mapping[str, float] | None = None,
    engine: str | None = None,
    events: bool = False,
    monthly: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    out: Folder | None = None,
    resume: bool = False,
    progress: bool = False,
) -> RunResult:
    """Simulate a farm's lifetime many times.

    Args:
        scenario: A file, the name of a bundled example, or a dict of the same keys.
        variant: One of the scenario's `variants`.
        overrides: New values by dotted key, as `--set` gives them. None removes a key.
        policy: A policy of your own, in place of the scenario's.
        plugins: Python files or classes with policies that the scenario may name.
        replications: If neither this nor the scenario states them, 20, and more while rare events or a
            budget's P90 need them.
        precision: Go on past `replications` until the 95 % intervals lie within this share of their means:
            one number for time availability and cost, or a number for each metric that you name.
        engine: By default the fastest that can run the scenario.
        events: Keep the event log of the first replication.
        monthly: Ask for tables by year and month under ideal logistics too.
        workers: Local processes. By default one for each core.
        scheduler: The address of a Dask scheduler.
        time_limit: Seconds after which to stop, with the replications that are finished.
        out: A folder for the result and its report.
        resume: Go on with the unfinished work in `out`.
        progress: Show a progress bar.
    """
    effort, target = Effort(workers, scheduler, time_limit, progress), _precision(precision)
    loaded = effort.limited(load_scenario)(
        scenario,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        policy=policy,
        replications=replications,
        seed=seed,
    )
    farm = loaded.scenario
    lifetimes = math.inf if target else farm.replications + lifetimes_to_split(farm)
    chosen = choose_engine(
        farm, name=engine, lifetimes=lifetimes, alone=True, needs_log=events, time_limit_s=time_limit
    )
    batch = Batch("run", farm, range(farm.replications), chosen, monthly or chosen.always_monthly)
    options = {
        "engine": chosen.family,
        "precision": target and target.shares,
        "events": events,
        "monthly": batch.monthly,
    }
    with open_store(out, RunResult, Inputs.of_scenario(loaded, **options), resume) as store:
        if store.finished:
            return store.finished
        with effort.runner(chosen, farm, store.checkpoints, farm.replications) as runner:
            runner.pool.share(farm)  # so that each worker prepares it once
            collector = Collector(farm.calendar, batch.monthly)
            shortfall = _collect(runner, batch, target, collector)
            while not shortfall and (target or not loaded.stated_replications) and _is_open(farm, collector):
                more = range(collector.replications, next_look(collector.replications, cap_of(farm)))
                if engine in (None, "auto"):
                    chosen = faster_engine(chosen, [farm], 2 * more.stop, runner, say)
                runner.advance(0, more.stop)
                shortfall = _collect(
                    runner, batch._replace(replications=more, engine=chosen), None, collector
                )
            spread: dict[str, pd.DataFrame] = {}
            if not shortfall:
                may_add = not loaded.stated_replications
                spread, shortfall = split_spread(runner, chosen, farm, collector.replications, may_add)
            chosen.release()
        evidence = _evidence(farm, collector)
        tables = with_weather_access(collector.tables(Shortfall(evidence).unseen), farm) | spread
        if chosen.family == SIMPY.family and (events or out is not None):
            try:
                tables |= effort.limited(_event_tables)(chosen, farm, events)
            except OutOfTimeError:
                shortfall = f"{shortfall or ''} The time limit left no time for the event log.".lstrip()
        facts = scenario_facts(farm, chosen, warnings_of(farm, collector.pooled()))
        facts.update(variant=variant, replications=collector.replications)
        few = too_few_events(evidence) or too_few_for_p90(_budgeted_costs(farm, collector))
        facts.update(replications_needed=few and few.needed, too_few_of=few and few.of)
        if shortfall:
            facts["notes"].append(shortfall)
        facts |= {"contract": farm.contract.model_dump()} if farm.contract else {}
        facts |= {"steady_rates": not farm.farm.year_to_year_cv} if is_budget(farm) else {}
        facts |= map_facts(farm, chosen, effort, out)
        return store.save(RunResult(facts, tables), complete=not shortfall)


def _precision(stated: float | Mapping[str, float] | None) -> Precision | None:
    if stated is None:
        return None
    shares = stated if isinstance(stated, Mapping) else dict.fromkeys(PRECISION_METRICS, stated)
    for metric, share in shares.items():
        if metric not in METRICS:
            raise InputError(
                Fault(f"there is no metric {metric}", "--precision", suggestion=suggest(metric, METRICS))
            )
        if not 0 < share < 1:
            raise InputError(
                Fault(f"must lie between 0 and 1, not {share}", "--precision", suggestion="1 % is 0.01")
            )
    return Precision(shares) if shares else None


def _evidence(farm: Scenario, collector: Collector) -> Evidence:
    return Evidence.of(farm, collector.lifetimes(), collector.pooled())


def _budgeted_costs(farm: Scenario, collector: Collector) -> Floats:
    """Those of the first year, if the answer is a budget with a P90. Otherwise nothing varies."""
    return collector.first_years("cost_per_year") if collector.monthly and is_budget(farm) else np.zeros(1)


def _is_open(farm: Scenario, collector: Collector) -> bool:
    """Whether a run of unstated replications goes on: for its rare events, or a short one for its P90."""
    is_short = farm.calendar.months <= LONGEST_BUDGET_MONTHS
    lacks_p90 = is_short and not is_p90_known(_budgeted_costs(farm, collector))
    wants_more = lacks_p90 or too_few_events(_evidence(farm, collector)) is not None
    return wants_more and collector.replications < cap_of(farm)


def _collect(runner: Runner, batch: Batch, target: Precision | None, collector: Collector) -> str | None:
    """Add the batch's replications. It returns why there are fewer than were wanted, if there are."""
    least = batch.replications.stop
    further = batch._replace(replications=range(least, MAX_REPLICATIONS if target else least))
    wanted, room = least, None
    try:
        for _, tally in runner.each(chain(batch.split(), further.split())):
            metrics = collector.add(tally)
            room = room or room_for(least, collector.bytes_each, runner.deadline is not None)
            if target:
                require_metrics(target.shares, metrics, "--precision")
                target.add(metrics)
                wanted = max(least, target.replications_needed())
                runner.advance(0, total=wanted)
            if collector.replications >= wanted or (
                wanted > MAX_REPLICATIONS and collector.replications >= least
            ):
                break
            if collector.replications >= room:
                return f"The memory holds no more than {collector.replications:,} replications."
    except OutOfTimeError:
        if not collector.replications:
            raise
        return f"The time limit ended the run after {count(collector.replications, 'replication')}."
    if collector.replications < wanted:
        return f"The precision was not reached: it needs more than {MAX_REPLICATIONS:,} replications."
    return None


def _event_tables(engine: Engine, scenario: Scenario, keep_log: bool) -> dict[str, pd.DataFrame]:
    log = pd.DataFrame(engine.events(scenario, 0), columns=Event._fields)
    log = log.sort_values("start_h", kind="stable", ignore_index=True)
    if scenario.start:
        log = log.assign(
            **{end: moments(log[f"{end}_h"].to_numpy(), scenario.calendar) for end in ("start", "end")}
        )
    spans = log["kind"].isin(["stopped", "derated", "trip", "mobilisation", "hire", "port-call", "berth"])
    timeline = log[spans & (log["start_h"] < scenario.calendar.year_edges_h[1])].reset_index(drop=True)
    return {"timeline": timeline, "events": log} if keep_log else {"timeline": timeline}
