"""Make a plan and store it. A farm's plan is made to hold."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from scenarios.derive.caution import Caution
from simcore.engines.simpy.engine import SIMPY
from simcore.errors import Fault, InputError
from simcore.running.replications import Runner
from windkeep.api.bench import Bench
from windkeep.api.holding import Holding, Solve
from windkeep.api.mapping import map_facts
from windkeep.api.planning import OpenCase
from windkeep.api.replay import replay_plan
from windkeep.api.running import Effort
from windkeep.results.base import Result
from windkeep.results.replay import ReplayResult
from windkeep.store.folder import Folder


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
        effort.pool() as pool,
        opened.store(out, ReplayResult if replay else kind, files, **options) as store,
    ):
        bench = Bench(Runner(pool), effort.progress)
        if opened.is_edited:
            plan = solve(opened.loaded, effort.time_limit)
        else:
            opened, plan = _for_a_farm(opened, solve, holding, bench, effort.time_limit)
            finish(opened.loaded)
        if first_day := opened.farm.scenario.calendar.date_at(opened.derived.start_h):
            plan.facts["first_day"] = first_day.isoformat()
        result = replay_plan(opened, plan, bench) if replay else plan
        result.facts |= map_facts(opened.farm.scenario, SIMPY, effort, out)
        return store.save(result, complete=not _ran_out(plan))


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
