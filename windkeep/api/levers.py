"""Rank the changes that an operator could make to a farm."""

from collections.abc import Iterable, Sequence

from scenarios.documents import Overrides, Source
from scenarios.engines import choose_engine
from scenarios.loading import load_scenario
from scenarios.plugins import Plugin
from scenarios.slips import warnings_of
from scenarios.studies.levers import Lever, derive_levers
from simcore.accounts.tally import Tally
from simcore.errors import Fault, InputError
from simcore.inputs.farm import task_name
from simcore.policy import Policy
from simcore.running.replications import Batch
from simcore.scenario import Scenario
from windkeep.api.mapping import map_facts
from windkeep.api.running import Effort, judged_facts
from windkeep.judge import Judge
from windkeep.judge.evidence import ENOUGH_EVENTS, Evidence
from windkeep.judge.horizon import looks_to_the_end, to_the_end, years_of
from windkeep.results.levers import LeversResult, levers_tables
from windkeep.store.folder import Folder, open_store
from windkeep.store.manifest import Inputs
from windkeep.terminal import say

PILOT = 8
"""Lifetimes that show which failures are large."""
LARGE_SHARE, MOST_FAILURES = 0.05, 6


def levers(
    scenario: Source,
    *,
    variant: str | None = None,
    overrides: Overrides | None = None,
    policy: Policy | type[Policy] | None = None,
    plugins: Iterable[Plugin] = (),
    replications: int | None = None,
    seed: int | None = None,
    engine: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = None,
    out: Folder | None = None,
    resume: bool = False,
    progress: bool = False,
) -> LeversResult:
    """Try each change alone on the same random numbers, and rank them by their gain.

    The arguments are those of `run`.
    """
    effort = Effort(workers, scheduler, time_limit, progress)
    loaded = effort.limited(load_scenario)(
        scenario,
        variant=variant,
        overrides=overrides,
        plugins=plugins,
        policy=policy,
        replications=replications,
        seed=seed,
    )
    base, derived = loaded.scenario, effort.limited(derive_levers)(loaded)
    chosen = choose_engine(base, name=engine)
    refused = [lever.name for lever, changed in derived if chosen.refusal(changed)]
    derived = [(lever, changed) for lever, changed in derived if lever.name not in refused]
    chosen = Judge.of(loaded, {lever.name: changed for lever, changed in derived}).choose_engine(engine)
    with open_store(out, LeversResult, Inputs.of_scenario(loaded, engine=chosen.family), resume) as store:
        if store.finished:
            return store.finished
        with effort.runner(chosen, base, store.checkpoints, None) as runner:
            life = to_the_end(base, base) if looks_to_the_end(base) else base
            (pilot,) = runner.tallies([Batch("pilot", life, range(min(PILOT, base.replications)), chosen)])
            large = _large_failures([lever for lever, _ in derived], life, pilot)
            derived = [(lever, changed) for lever, changed in derived if lever.task in (None, *large)]
            if not derived:
                raise InputError(Fault("has no vessels, teams or failures to change", loaded.document.file))
            judge = Judge.of(loaded, {lever.name: changed for lever, changed in derived})
            judge.may_change_engine = engine in (None, "auto")
            judgement = judge.judge(runner, chosen, say)
        warnings = warnings_of(base, judgement.period.base.pooled)
        facts = judged_facts(judgement, warnings, "work")
        facts["variant"] = variant
        if refused:
            facts["notes"].append(f"These need --engine simpy, and were left out: {'; '.join(refused)}.")
        tables = levers_tables([lever for lever, _ in derived], judgement)
        facts |= map_facts(base, judgement.engine, effort, out)
        return store.save(LeversResult(facts, tables), complete=not judgement.cut_short_by)


def _large_failures(derived: Sequence[Lever], scenario: Scenario, tally: Tally) -> list[str]:
    """By their parts and lost revenue, and the charters that they call, shared by hours of work.

    One that is too rare for the pilot to show counts for what the scenario expects of it.
    """

    def work_of(task: str) -> list[str]:
        """An ageing component answers for all the work on it."""
        stem = task.removesuffix("failure_replacement")
        own = {key.detail or key.item for key in tally.series if key[:2] == ("cost", "parts")}
        return sorted({task} | ({name for name in own if name.startswith(stem)} if stem != task else set()))

    failures = {lever.task: work_of(lever.task) for lever in derived if lever.task}
    costs = {
        task: sum((tally.total("lost_revenue", t) + tally.total("cost", "parts", t)).sum() for t in work)
        for task, work in failures.items()
    }
    least = LARGE_SHARE * sum(costs.values())
    vessels = {task_name(key): task.vessels for key, task in scenario.farm.tasks_by_key().items()}
    for name in (name for name, vessel in scenario.vessels.items() if vessel.charter):
        hire = sum(tally.total("cost", item, name).sum() for item in ("vessel", "mobilisation"))
        hours = {
            task: sum(tally.total("work_h", each).sum() for each in work)
            for task, work in failures.items()
            if name in vessels[task]
        }
        for task in filter(hours.get, hours):
            costs[task] += hire * hours[task] / sum(hours.values())
    pilot = Evidence.none_yet(scenario).with_more(tally)
    for name, event in pilot.events.items():
        if event.task in costs and (expected := event.per_lifetime * pilot.replications) < ENOUGH_EVENTS:
            each = pilot.size(name, "cost_and_lost_revenue_per_year") * years_of(scenario)
            costs[event.task] = max(costs[event.task], expected * each)
    large = [task for task in costs if costs[task] >= least]
    largest = sorted(costs, key=costs.__getitem__, reverse=True)
    return largest[: min(max(len(large), 3), MOST_FAILURES)]
