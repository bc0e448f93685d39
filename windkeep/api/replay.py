"""Follow a plan in the simulator, beside the scenario's own policy on the same random numbers."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, cast

from policies import Corrective
from policies.planned import Planned, PlannedOver
from scenarios.planners import PLANNERS
from simcore.accounts.tally import Key
from simcore.engines.simpy.replay import Replay
from simcore.errors import Fault, InputError
from simcore.running.checkpoints import Checkpoints
from simcore.running.parallel import Pool
from simcore.running.replications import Batch
from simcore.scenario import Scenario
from windkeep.api.planning import OpenCase
from windkeep.api.running import Effort, scenario_facts
from windkeep.results.base import Result
from windkeep.results.promises import Promise
from windkeep.results.replay import PLAN_PREFIX, ReplayResult
from windkeep.results.replay_tables import replay_tables
from windkeep.store.folder import Folder, Kind, Store


def with_replay(
    opened: OpenCase,
    replay: bool,
    replications: int | None,
    workers: int | None,
    scheduler: str | None,
    progress: bool,
) -> OpenCase:
    """With `replay`, a case whose store replays the plan that it is given, and keeps and returns that."""
    if not replay:
        options = {"--replications": replications, "--workers": workers, "--scheduler": scheduler}
        if faults := [Fault("needs --replay", flag) for flag, value in options.items() if value is not None]:
            raise InputError(*faults)
        return opened
    if opened.derived is None:
        cause = "needs a farm to simulate, and this is a planner's case"
        raise InputError(Fault(cause, "--replay", suggestion="Give a scenario, such as dinwoodie"))
    farm = opened.derived.farm
    derived = replace(
        opened.derived, farm=farm.builder.build(farm.document.with_options(replications=replications))
    )
    with Pool(workers, scheduler):  # so that a bad choice is refused before the planning
        effort = Effort(workers, scheduler, progress=progress)
        return _Replayed(opened.planner, opened.document, opened.loaded, derived, opened.write_to, effort)


@dataclass(frozen=True)
class _Replayed(OpenCase):
    effort: Effort = field(default_factory=Effort)

    @contextmanager
    def store(
        self, out: Folder | None, kind: type[Kind], files: Iterable[str] = (), **options: Any
    ) -> Iterator[Store[Kind]]:
        with super().store(out, ReplayResult, files, planner=self.planner, **options) as store:
            yield cast(Store[Kind], _ReplayingStore(self, store))

    def replay(self, plan: Result) -> ReplayResult:
        assert self.derived
        scenario = self.derived.farm.scenario
        promise_of = PLANNERS[self.planner].part("windkeep.results.promises:of_{name}")
        promise: Promise = promise_of(self.derived, self.loaded.case, plan)
        engine = Replay(promise.start_h, promise.end_h)
        followed = Planned(jobs=tuple(job.order for job in promise.jobs), charters=promise.charters)
        batches = [
            Batch(name, side, range(scenario.replications), engine)
            for name, side in _sides(scenario, promise, followed, engine.years).items()
        ]
        with self.effort.runner(engine, scenario, Checkpoints(), 2 * scenario.replications) as runner:
            planned, own = runner.tallies(batches)
        if Key("job_end_h", str(len(promise.jobs))) in planned.series:
            raise InputError(
                Fault("cannot tell the plan's jobs from those of a policy that uses order_visit", "--replay")
            )
        facts = scenario_facts(scenario, engine) | {
            "planner": self.planner,
            "start_h": promise.start_h,
            "end_h": promise.end_h,
            "left_out": promise.left_out,
            "compared_with": promise.compared_with,
            "notes": plan.notes,
            "planned_policy": {"name": Planned.name, **followed.model_dump(exclude_defaults=True)},
            "plan": plan.facts,
        }
        del facts["years"]
        tables = {PLAN_PREFIX + name: table for name, table in plan.tables.items()}
        return ReplayResult(facts, replay_tables(promise, planned, own) | tables)


@dataclass(frozen=True)
class _ReplayingStore:
    case: _Replayed
    store: Store[ReplayResult]

    def save(self, plan: Result, complete: bool = True) -> ReplayResult:
        return self.store.save(self.case.replay(plan), complete)


def _sides(scenario: Scenario, promise: Promise, followed: Planned, years: int) -> dict[str, Scenario]:
    """The farm that follows the plan, and the farm left to its own policy. Both count money as plans do."""
    site = scenario.site.model_copy(update=promise.site)
    own = scenario.model_copy(
        update={"years": years, "months": None, "finance": None, "contract": None, "site": site}
    )
    policy = own.policy
    if isinstance(policy, Planned):  # the new plan takes the place of the scenario's
        policy = Corrective(first=policy.first, service_overdue_days=policy.service_overdue_days)
    services = frozenset((turbine, task) for turbine in range(own.farm.turbines) for task in promise.services)
    over = PlannedOver(own=policy, services=services, jobs=followed.jobs, charters=followed.charters)
    vessels = dict(own.vessels)
    for name in promise.charters:
        if terms := vessels[name].charter:
            vessels[name] = vessels[name].model_copy(
                update={"charter": terms.model_copy(update={"arrives_on": ()})}
            )
    planned = own.model_copy(update={"policy": over, "vessels": vessels})
    if promise.own_jobs is not None:
        at_will = over.model_copy(update={"jobs": tuple(promise.own_jobs), "may_hold_jobs": True})
        own = own.model_copy(update={"policy": at_will})
    return {"planned": planned, "own": own}
