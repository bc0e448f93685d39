"""Follow a plan on fresh luck, beside the farm's own policy and the best simple rule."""

from dataclasses import replace

from policies.planned import Planned
from scenarios.planners import PLANNERS
from scenarios.slips import warnings_of
from simcore.engines.simpy.replay import Replay
from windkeep.api.bench import Bench, without_the_plan
from windkeep.api.planning import OpenCase
from windkeep.api.running import scenario_facts
from windkeep.api.simple_rules import calling_rules
from windkeep.results.base import Result
from windkeep.results.replay import PLAN_PREFIX, ReplayResult
from windkeep.results.replay_tables import replay_tables
from windkeep.terminal import progress_bar


def replay_plan(opened: OpenCase, plan: Result, bench: Bench) -> ReplayResult:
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
