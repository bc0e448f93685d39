"""Make a plan and store it. For a farm, make it hold, and on request follow it on fresh luck."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from policies.planned import Planned
from scenarios.derive.caution import Caution
from scenarios.planners import PLANNERS
from scenarios.slips import warnings_of
from simcore.engines.simpy.replay import Replay
from simcore.errors import Fault, InputError
from simcore.running.parallel import Pool
from simcore.running.replications import Runner
from windkeep.api.bench import Bench, without_the_plan
from windkeep.api.holding import Holding, Solve
from windkeep.api.planning import OpenCase
from windkeep.api.running import Effort, scenario_facts
from windkeep.api.simple_rules import calling_rules
from windkeep.results.base import Result
from windkeep.results.replay import PLAN_PREFIX, ReplayResult
from windkeep.results.replay_tables import replay_tables
from windkeep.store.folder import Folder
from windkeep.terminal import progress_bar, say


def make_plan(
    opened: OpenCase,
    kind: type[Result],
    solve: Solve,
    *,
    holding: type[Holding] | None,
    replay: bool,
    effort: Effort,
    out: Folder | None,
    options: dict[str, Any],
    files: Iterable[str] = (),
    finish: Callable[[Any], None] = lambda loaded: None,
) -> Any:
    """Without `holding` a farm's case is solved once. `finish` is given the case that the plan is of."""
    if opened.source is None:
        given = {"--workers": effort.workers, "--scheduler": effort.scheduler}
        if faults := [Fault("needs --replay, or a farm", flag) for flag in given if given[flag] is not None]:
            raise InputError(*faults)
        with opened.store(out, kind, files, **options) as store:
            plan = solve(opened.loaded, effort.time_limit)
            return store.save(plan, complete=not _ran_out(plan))
    options = {"planner": opened.planner, **options} if replay else options
    with (
        Pool(effort.workers, effort.scheduler) as pool,
        opened.store(out, ReplayResult if replay else kind, files, **options) as store,
    ):
        if pool.is_empty:
            say(f"The scheduler at {effort.scheduler} has no workers yet. Waiting for one.")
        bench = Bench(Runner(pool), effort.progress)
        if opened.is_edited:
            plan = solve(opened.loaded, effort.time_limit)
        else:
            opened, plan = _for_a_farm(opened, solve, holding, bench, effort.time_limit)
            finish(opened.loaded)
        return store.save(_replay(opened, plan, bench) if replay else plan, complete=not _ran_out(plan))


def _ran_out(plan: Result) -> bool:
    return plan.kind != "schedule" and plan.facts.get("status") == "time_limit"


def _for_a_farm(
    opened: OpenCase, solve: Solve, holding: type[Holding] | None, bench: Bench, time_limit: float | None
) -> tuple[OpenCase, Result]:
    """The clock starts once the room is measured. The case is written out even if it has no plan."""
    opened = opened.under(Caution(bench.room(opened.farm)))
    deadline = None if time_limit is None else time.monotonic() + time_limit
    held = (holding or Holding)(
        opened, solve, replace(bench, runner=replace(bench.runner, deadline=deadline))
    )
    try:
        if holding:
            plan = held.plan()
        else:
            plan, overload = solve(opened.loaded, time_limit), opened.derived.overload
            plan.facts["warnings"] = [*opened.derived.warnings, *([f"plan: {overload}"] if overload else [])]
    finally:
        held.opened.write()
    return held.opened, plan


def _replay(opened: OpenCase, plan: Result, bench: Bench) -> ReplayResult:
    farm, derived, scenario = opened.farm, opened.derived, opened.farm.scenario
    promise = opened.promise(plan)
    if promise.vessels and farm.plan.charter.booked_ahead is None:
        best = calling_rules(bench, farm, promise.vessels, promise.end_h, promise.end_penalty).best
        promise = replace(
            promise, on_call={name: best[name] for name in best if name not in promise.charters}
        )
    search = PLANNERS[opened.planner].part("windkeep.api.simple_rules:best_for_{name}")
    rule, by_rule = search(bench, farm, derived, promise)
    engine, replications = Replay(promise.start_h, promise.end_h), range(scenario.replications)
    with progress_bar("Replications", 3 * len(replications), bench.progress) as advance:
        bench = replace(bench, runner=replace(bench.runner, advance=advance))
        planned = bench.follow(derived, promise, replications)
        own, simple = bench.run([without_the_plan(derived, promise), by_rule], replications, engine)
    followed = Planned(jobs=tuple(job.order for job in promise.jobs), charters=promise.charters)
    facts = scenario_facts(scenario, engine, []) | {
        "planner": opened.planner,
        "start_h": promise.start_h,
        "end_h": promise.end_h,
        "left_out": promise.left_out,
        "compared_with": promise.compared_with,
        "simple_rule": rule,
        "on_call": promise.on_call,
        "notes": plan.notes,
        "planned_policy": {"name": Planned.name, **followed.model_dump(exclude_defaults=True)},
        "plan": plan.facts,
    }
    facts["warnings"] = [*plan.warnings, *warnings_of(scenario)]
    for key in ("years", "months"):
        facts.pop(key, None)
    confidence = plan.facts["trials"]["confidence"] if "trials" in plan.facts else 1
    tables = {PLAN_PREFIX + name: table for name, table in plan.tables.items()}
    return ReplayResult(facts, replay_tables(promise, confidence, planned, own, simple) | tables)
